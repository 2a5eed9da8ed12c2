// Marching on tents: which operators to keep, and the rounds of the threads.
import { Phase } from '@undula/base';
import type { SolveContext } from '@undula/core/method';
import { parallelFor, parallelGraph, sharedArray } from '@undula/linalg';
import type { Run, Stepper } from '../engine/stepper.js';
import { congruenceClasses } from './classes.js';
import { groupBy } from './sampling.js';
import { type Scheme, sizeOf } from './scheme.js';
import { batchEdges, planBatches } from './tent-batches.js';
import * as tasks from './tents.worker.js';

const WORKER = { tasks, load: () => import('./tents.generated.js') };

/** Building an operator costs about as much as solving its tent this often. */
const WORTH_KEEPING = 4;
const MULTIPLICATIONS_PER_SECOND = 1e9;

export interface TentSchedule {
  readonly tentStart: Int32Array;
  readonly levelStart: Int32Array;
}

export class TentStepper implements Stepper {
  readonly conditionEstimate = null;
  private operators: Float64Array = new Float64Array(0);
  private readonly plan: tasks.TentPlan;

  constructor(
    private readonly scheme: Scheme,
    private readonly schedule: TentSchedule,
  ) {
    const { prismIsLast, prismStart, elementCount } = scheme.block;
    const reachesTop = new Uint8Array(elementCount);
    for (let element = 0; element < elementCount; element++)
      for (let prism = prismStart[element]; prism < prismStart[element + 1]; prism++)
        reachesTop[element] |= prismIsLast[prism];
    const { tentStart } = schedule;
    this.plan = { scheme, tentStart, reachesTop, operatorAt: new Int32Array(tentStart.length - 1).fill(-1) };
  }

  get cachedTents(): number {
    return this.plan.operatorAt.reduce((count, at) => count + Number(at >= 0), 0);
  }

  /** Keeps the operators of the classes of tents that are solved most often, as far as the bytes reach. */
  async cache(steps: number, bytes: number, context: SolveContext, phase: Phase): Promise<void> {
    if (bytes === 0) return;
    const { plan } = this;
    const classOf = congruenceClasses(this.scheme, plan.tentStart);
    const classes = [...groupBy(classOf.length, (tent) => classOf[tent]).values()].sort((a, b) => b.length - a.length);
    const tents: number[] = [];
    let [length, work] = [0, 0];
    for (const members of classes) {
      const needed = this.operatorLength(members[0]);
      if (members.length * steps < WORTH_KEEPING || length + needed > Math.min(bytes / 8, 2 ** 30)) continue;
      work += WORTH_KEEPING * this.work(members[0]);
      for (const tent of members) plan.operatorAt[tent] = length;
      tents.push(members[0]);
      length += needed;
    }
    this.operators = sharedArray(Float64Array, length);
    await parallelFor(WORKER, 'buildOperators', {
      count: tents.length,
      input: { ...plan, tents: Int32Array.from(tents) },
      shared: { operators: this.operators },
      threads: context.threads,
      expectedSeconds: work / MULTIPLICATIONS_PER_SECOND,
      phase,
    });
  }

  async march(run: Run, { threads, signal }: SolveContext): Promise<null> {
    const { offsets, block } = this.scheme;
    const total = offsets[block.elementCount];
    const { batches, work } = planBatches(this.plan, this.schedule.levelStart, (tent) => this.work(tent));
    const { batchStart } = batches;
    const shared: tasks.TentState = {
      operators: this.operators,
      coefficients: sharedArray(Float64Array, 2 * total),
      loads: sharedArray(Float64Array, total),
      isLoaded: sharedArray(Uint8Array, block.elementCount),
      energies: sharedArray(Float64Array, batchStart.length - 1),
    };
    const loads = { values: shared.loads, isLoaded: shared.isLoaded };
    run.load(0, loads);
    await parallelGraph(WORKER, 'marchTents', {
      count: batchStart.length - 1,
      edges: batchEdges(this.plan, batches),
      input: { ...this.plan, ...batches },
      shared,
      threads,
      rounds: run.steps,
      expectedSeconds: (run.steps * work) / MULTIPLICATIONS_PER_SECOND,
      // The recorder reports the progress. This phase only lets the signal stop a long block.
      phase: Phase.start('marching', { signal }),
      async afterRound(round) {
        const from = (round % 2) * total;
        await run.done(
          round,
          shared.coefficients.subarray(from, from + total),
          shared.energies.reduce((a, b) => a + b),
        );
        if (round + 1 < run.steps) run.load(round + 1, loads);
      },
    });
    return null;
  }

  dispose(): void {
    this.operators = new Float64Array(0);
  }

  private unknowns(tent: number): number {
    const { tentStart } = this.plan;
    return this.scheme.offsets[tentStart[tent + 1]] - this.scheme.offsets[tentStart[tent]];
  }

  private operatorLength(tent: number): number {
    const { tentStart, reachesTop } = this.plan;
    let length = this.unknowns(tent) * (tasks.inputCount(this.plan, tent) + this.unknowns(tent));
    for (let element = tentStart[tent]; element < tentStart[tent + 1]; element++)
      length += reachesTop[element] * sizeOf(this.scheme, element) ** 2;
    return length;
  }

  private work(tent: number): number {
    return this.operatorLength(tent) * (this.plan.operatorAt[tent] < 0 ? 12 : 1) + 200;
  }
}
