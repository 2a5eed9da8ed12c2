// Takes a problem's data through the stages, and serves its output on the way.
import { SolverError } from '@undula/base';
import type { WaveProblem } from '@undula/core';
import { facetConditions, Recorder, type SolveContext } from '@undula/core/method';
import { BlockState } from './field.js';
import { requireGradient } from './initial.js';
import { addInitialLoads, BoundaryLoads } from './loads.js';
import { measureStep, NormParts, pressureJumps } from './measures.js';
import { type Settings, spaceOf } from './options.js';
import { dataSampler, type FieldSampler } from './sampling.js';
import { type Step, WaveDGSolution } from './solution.js';
import type { PreparedStage, Stage, StageStore } from './stages.js';
import { dampingWarnings, unresolvedWarnings } from './unresolved.js';

/** Quadrature of a medium or a curve that the mesh barely resolves may add a little energy. */
const GROWTH_LIMIT = 1.02;
const RESIDUAL_LIMIT = 1e-6;
const UNSTABLE_FIX =
  'Lower the degree, take shorter steps or "substeps: auto", or refine where the medium varies fast.';

export class March {
  private readonly kept: Step[] = [];
  private readonly losses = new NormParts();
  private readonly totals = { steps: 0, elements: 0, tents: 0, cachedTents: 0, unknowns: 0 };
  /** The scheme is dissipative: while no boundary drives it, its energy stays below this. */
  private energyBound = Infinity;
  private residual: number | null = null;
  private conditionEstimate: number | null = null;

  constructor(
    private readonly problem: WaveProblem,
    private readonly settings: Settings,
    private readonly context: SolveContext,
  ) {}

  async run(
    stages: readonly Stage[],
    store: StageStore,
    unknowns: number,
    needsIndicator: boolean,
  ): Promise<WaveDGSolution> {
    const { problem, settings, context, kept } = this;
    const space = spaceOf(settings);
    if (space !== 'full' && settings.checkInitial !== false) requireGradient(problem, stages[0].medium, space);
    const method = settings.name;
    const recorder = new Recorder(problem, context, { method, unknowns });
    // The recorder's phase covers all later stages, whose own phases would start and end inside it.
    const quiet = { ...context, onProgress: undefined };
    for (const [i, stage] of stages.entries())
      await this.runStage(stage, stages[i + 1]?.start ?? problem.duration, await store.get(stage, quiet), recorder);
    // The jumps miss errors that travel with the wave, so only a part of their fall is trusted.
    const errorIndicator = needsIndicator ? pressureJumps(kept[kept.length - 1].state) ** 0.75 : undefined;
    const { unknowns: counted, ...totals } = this.totals;
    const record = recorder.finish();
    const warnings = needsIndicator
      ? []
      : [...unresolvedWarnings(problem, stages[0]), ...dampingWarnings(problem, record.histories.energy.values)].slice(
          0,
          1,
        );
    const details = { method, unknowns: counted, residual: this.residual, errorIndicator, warnings, record };
    const marching = stages[0].substeps ? 'slabs' : 'tents';
    return new WaveDGSolution(
      problem,
      details,
      { marching, ...totals, conditionEstimate: this.conditionEstimate },
      kept,
    );
  }

  /** The values that the next step starts from. */
  private valuesBefore({ medium: { mesh } }: Stage): FieldSampler {
    const { pressure, velocity } = this.problem.initial;
    return this.kept[this.kept.length - 1]?.state.finalValues(mesh) ?? dataSampler([pressure, ...velocity], mesh);
  }

  private async runStage(
    stage: Stage,
    end: number,
    { geometry, stepper, tents, cachedTents }: PreparedStage,
    recorder: Recorder,
  ): Promise<void> {
    const { problem, settings, kept, totals } = this;
    const { medium, steps, height } = stage;
    const boundary = new BoundaryLoads(geometry, facetConditions(problem, medium.mesh));
    const timeOf = (step: number): number => (step === steps ? end : stage.start + step * height);
    const residual = await stepper.march(
      {
        steps,
        load: (step, loads) => {
          loads.isLoaded.fill(0);
          const energy = step === 0 ? addInitialLoads(geometry, medium, this.valuesBefore(stage), loads) : 0;
          if (timeOf(step) === 0) this.log(recorder, 0, energy);
          if (step === 0) this.energyBound = energy;
          if (boundary.add(timeOf(step), loads)) this.energyBound = Infinity;
        },
        done: async (step, coefficients, energy) => {
          const { keepHistory } = recorder.plan;
          let state: BlockState | undefined;
          const makeState = (): BlockState =>
            (state ??= new BlockState(geometry, Float64Array.from(coefficients), timeOf(step)));
          if (settings.losses) measureStep(makeState(), medium, this.valuesBefore(stage), this.losses);
          if (keepHistory || settings.losses || step === steps - 1)
            kept[keepHistory ? kept.length : 0] = { state: makeState(), medium };
          this.log(recorder, timeOf(step + 1), energy);
          this.checkGrowth(timeOf(step + 1), energy);
          await recorder.step(timeOf(step + 1), makeState);
        },
      },
      this.context,
    );
    const { block, offsets } = geometry.scheme;
    totals.steps += steps;
    totals.elements += steps * block.elementCount;
    totals.unknowns += steps * offsets[block.elementCount];
    totals.tents += steps * tents;
    totals.cachedTents += steps * cachedTents;
    if (residual !== null && residual > RESIDUAL_LIMIT)
      throw new SolverError(
        'inaccurate-solve',
        `A slab was solved only to a residual of ${residual.toExponential(1)}.`,
        { fix: UNSTABLE_FIX },
      );
    if (residual !== null) this.residual = Math.max(residual, this.residual ?? 0);
    if (stepper.conditionEstimate !== null)
      this.conditionEstimate = Math.max(stepper.conditionEstimate, this.conditionEstimate ?? 0);
  }

  private checkGrowth(time: number, energy: number): void {
    if (this.energyBound === Infinity) this.energyBound = energy;
    if (energy > GROWTH_LIMIT * this.energyBound)
      throw new SolverError(
        'inaccurate-solve',
        `The energy has grown by t = ${time}, though nothing drives the wave.`,
        { fix: UNSTABLE_FIX },
      );
  }

  private log(recorder: Recorder, time: number, energy: number): void {
    if (!Number.isFinite(energy)) {
      const fix = 'Lower the degree, or use units in which the data are nearer to 1.';
      throw new SolverError('not-finite', `The energy is ${energy} at t = ${time}.`, { fix });
    }
    recorder.log(time, { energy });
    if (!this.settings.losses) return;
    const { fronts, walls, boundary, volume } = this.losses;
    recorder.log(time, { frontLoss: fronts, interfaceLoss: walls, boundaryLoss: boundary, volumeLoss: volume });
  }
}
