// Takes a problem's data through the stages, and serves its output on the way.
import { SolverError, type Warning } from '@undula/base';
import type { SchrodingerProblem } from '@undula/core';
import { Recorder, type SolveContext } from '@undula/core/method';
import { Indicators } from './indicators.js';
import type { Layout, Stage } from './layout.js';
import { NormTerms } from './measures.js';
import { NAME, type SchrodingerDGOptions } from './options.js';
import type { Resolution } from './resolution.js';
import { boundaryValue, type Slab } from './slab.js';
import { SchrodingerDGSolution } from './solution.js';
import { SlabState } from './state.js';
import { Stepper } from './stepper.js';
import { sumOfSquares } from './tables.js';

const ILL_CONDITIONED = 1e10;
/** A share of the mass whose loss is worth a warning. */
const LARGE_LOSS = 0.02;

/** √weight × the values of each cell. */
export function frontOf({ columns, frontLength }: Layout, values: readonly Float64Array[]): Float64Array {
  const front = new Float64Array(frontLength);
  for (const { cell, at, rootWeights } of columns)
    for (let i = 0; i < values[cell].length; i++) front[at + i] = rootWeights[i >> 1] * values[cell][i];
  return front;
}

export class March {
  private readonly kept: SlabState[] = [];
  private readonly losses: NormTerms | undefined;
  private readonly indicators: Indicators | undefined;
  private readonly totals = { steps: 0, elements: 0, factorisations: 0 };
  private readonly mass = { first: 0, last: 0, isConserved: true };
  private unknowns = 0;
  private residual = 0;
  private conditionEstimate: number | null = null;

  constructor(
    private readonly problem: SchrodingerProblem,
    private readonly options: SchrodingerDGOptions,
    private readonly resolution: Resolution,
    private readonly context: SolveContext,
  ) {
    this.indicators = resolution.isTrial ? new Indicators(problem) : undefined;
    this.losses = options.losses ? new NormTerms(problem) : undefined;
  }

  async run(first: Stepper): Promise<SchrodingerDGSolution> {
    const { problem, options, context, mass } = this;
    const { stages, cost } = this.resolution;
    const recorder = new Recorder(problem, context, { method: NAME, unknowns: cost.unknowns });
    for (const [i, stage] of stages.entries()) {
      const stepper = i === 0 ? first : await Stepper.prepare(problem, stage, options, this.quiet);
      try {
        await this.runStage(stage, stages[i + 1]?.start ?? problem.duration, stepper, recorder);
      } finally {
        if (i > 0) stepper.solver.dispose();
      }
    }
    const lost = mass.isConserved && mass.first > 0 ? Math.abs(1 - mass.last / mass.first) : 0;
    const details = {
      method: NAME,
      unknowns: this.unknowns,
      residual: this.residual,
      warnings: this.warnings(lost),
      errorIndicator: this.indicators?.error,
      // The norms of two functions differ by no more than their distance.
      leastError: lost / 2,
      record: recorder.finish(),
    };
    const march = { space: stages[0].space, ...this.totals, conditionEstimate: this.conditionEstimate };
    return new SchrodingerDGSolution(problem, details, march, this.kept, this.indicators?.findings);
  }

  /** The recorder's phase covers all later work, whose own phases would start and end inside it. */
  private get quiet(): SolveContext {
    return { ...this.context, onProgress: undefined };
  }

  private async runStage(stage: Stage, end: number, stepper: Stepper, recorder: Recorder): Promise<void> {
    const { problem, kept, totals, quiet, losses } = this;
    const { layout, solver } = stepper;
    const { steps, height } = stage;
    const front = frontOf(layout, kept.at(-1)?.finalValues(layout) ?? layout.bottom.complex(problem.initial, 0));
    if (stage.start === 0) this.log(recorder, 0, front);
    const watcher = layout.mesh.dimension > 1 ? this.indicators : undefined;
    watcher?.watch(layout, front);
    const timeOf = (step: number): number => (step === steps ? end : stage.start + step * height);
    let [load, coefficients] = [new Float64Array(0), new Float64Array(0)];
    let slab: Slab | undefined;
    for (let step = 0; step < steps; step++) {
      const start = timeOf(step);
      const system = await stepper.systemAt(problem, start, quiet);
      if (slab !== system.slab) {
        this.mass.isConserved &&= this.conserves(system.slab);
        [load, coefficients] = [new Float64Array(system.slab.length), new Float64Array(system.slab.length)];
      }
      slab = system.slab;
      system.load(problem, start, front, load);
      this.residual = Math.max(this.residual, await solver.solve(system, load, coefficients, quiet));
      const solved = coefficients;
      let state: SlabState | undefined;
      const makeState = (): SlabState => (state ??= new SlabState(system.slab, solved.slice(), start));
      if (recorder.plan.keepHistory) kept.push(makeState());
      else if (step === steps - 1) kept[0] = makeState();
      if (this.indicators?.wants(stage, step)) this.indicators.add(makeState(), step, front);
      system.advance(coefficients, front);
      watcher?.watch(layout, front);
      losses?.add([makeState()]);
      this.log(recorder, timeOf(step + 1), front);
      this.unknowns += slab.length / 2;
      await recorder.step(timeOf(step + 1), makeState);
    }
    totals.steps += steps;
    totals.elements += steps * layout.elements.length;
    totals.factorisations += solver.factorisations;
    if (solver.conditionEstimate !== null)
      this.conditionEstimate = Math.max(solver.conditionEstimate, this.conditionEstimate ?? 0);
  }

  private conserves({ layout, robin }: Slab): boolean {
    const absorbs = robin.some((walls) => walls?.some((a) => a.some((value, k) => k % 2 === 1 && value < 0)));
    return !absorbs && this.problem.source.isZero && !layout.sides.some((side) => boundaryValue(this.problem, side));
  }

  private log(recorder: Recorder, time: number, front: Float64Array): void {
    const mass = sumOfSquares(front);
    if (!Number.isFinite(mass)) {
      const fix = 'Lower the degree, or use units in which the data are nearer to 1.';
      throw new SolverError('not-finite', `The mass is ${mass} at t = ${time}.`, { fix });
    }
    this.mass[time === 0 ? 'first' : 'last'] = mass;
    recorder.log(time, { mass });
    if (!this.losses) return;
    const { fronts, walls, boundary, volume } = this.losses;
    recorder.log(time, { frontLoss: fronts, interfaceLoss: walls, boundaryLoss: boundary, volumeLoss: volume });
  }

  private warnings(lost: number): Warning[] {
    const warnings: Warning[] = [];
    if (lost > LARGE_LOSS)
      warnings.push({
        code: 'unresolved',
        message: `The mass, which the problem conserves, has changed by ${(100 * lost).toFixed(0)}%.`,
        fix: 'Use more cells, more steps or a higher degree, or give a "tolerance".',
      });
    if (this.options.space === 'exponential' && (this.conditionEstimate ?? 0) > ILL_CONDITIONED)
      warnings.push({
        code: 'ill-conditioned',
        message: `The exponentials are nearly dependent: the condition number is ${this.conditionEstimate?.toExponential(1)}.`,
        fix: 'Use larger cells or wavenumbers, a lower degree, or "space: trefftz".',
        path: ['method', 'space'],
      });
    return warnings;
  }
}
