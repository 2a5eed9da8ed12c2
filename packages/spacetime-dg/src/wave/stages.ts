// A stage is a run of equal steps on one mesh. Its block and its operators are made once.
import { Phase } from '@undula/base';
import { facetConditions, type SolveContext } from '@undula/core/method';
import { pitchTents } from '@undula/mesh';
import { slabLayout } from '../engine/slab-layout.js';
import type { Stepper } from '../engine/stepper.js';
import { tentLayout } from '../engine/tent-layout.js';
import { discretise } from './discretise.js';
import { BlockGeometry } from './field.js';
import type { Medium } from './medium.js';
import type { Settings } from './options.js';
import { assembleSlab, type SlabSystem, SlabStepper } from './slab-stepper.js';
import { TentStepper } from './tent-stepper.js';

export interface Stage {
  readonly medium: Medium;
  /** By cell. */
  readonly degrees: Int32Array;
  /** By cell on slabs; null on tents. */
  readonly substeps: Int32Array | null;
  readonly start: number;
  readonly height: number;
  readonly steps: number;
}

export interface PreparedStage {
  readonly geometry: BlockGeometry;
  readonly stepper: Stepper;
  /** In one step. */
  readonly tents: number;
  readonly cachedTents: number;
}

export function cacheBytes({ cache = 2 ** 29 }: Settings, memoryLimit: number): number {
  return cache === false ? 0 : Math.min(cache, memoryLimit / 4);
}

export async function assembleStage(
  { medium, degrees, height }: Stage,
  substeps: Int32Array,
  settings: Settings,
  phase: Phase,
): Promise<{ geometry: BlockGeometry; system: SlabSystem }> {
  const { mesh, problem } = medium;
  const conditions = facetConditions(problem, mesh);
  const scheme = await discretise(
    { medium, settings, conditions, degrees },
    slabLayout({ mesh, substeps }, height),
    phase,
  );
  return { geometry: new BlockGeometry(mesh, scheme), system: await assembleSlab(scheme, phase) };
}

export async function prepareStage(stage: Stage, settings: Settings, context: SolveContext): Promise<PreparedStage> {
  const { medium, degrees, substeps, height } = stage;
  const { mesh, problem } = medium;
  const phase = Phase.start('assembly', context);
  if (substeps) {
    const { geometry, system } = await assembleStage(stage, substeps, settings, phase);
    phase.finish();
    const stepper = await SlabStepper.factor(geometry.scheme, system, context, settings.conditionEstimate === true);
    return { geometry, stepper, tents: 0, cachedTents: 0 };
  }
  const { memoryLimit } = context;
  const tents = pitchTents(mesh, { duration: height, speed: medium.largestSpeed, slope: settings.slope, memoryLimit });
  const layout = tentLayout(tents, medium.isInterface);
  const scheme = await discretise(
    { medium, settings, conditions: facetConditions(problem, mesh), degrees },
    layout,
    phase,
  );
  phase.finish();
  const caching = Phase.start('factorisation', context);
  const stepper = new TentStepper(scheme, { tentStart: layout.tentStart, levelStart: tents.levelStart });
  await stepper.cache(stage.steps, cacheBytes(settings, memoryLimit), context, caching);
  caching.finish();
  return { geometry: new BlockGeometry(mesh, scheme), stepper, tents: tents.count, cachedTents: stepper.cachedTents };
}

/** How many prepared stages are kept, for steps that come again and for further solves. */
const KEPT_STAGES = 2;

export class StageStore {
  private kept: { stage: Stage; prepared: PreparedStage }[] = [];

  constructor(private readonly settings: Settings) {}

  async get(stage: Stage, context: SolveContext): Promise<PreparedStage> {
    const isLike = ({ medium, height }: Stage): boolean =>
      medium === stage.medium && Math.abs(height / stage.height - 1) < 1e-12;
    const known = this.kept.find((entry) => isLike(entry.stage));
    this.kept = this.kept.filter((entry) => entry !== known);
    if (this.kept.length === KEPT_STAGES) this.kept.shift()?.prepared.stepper.dispose();
    const entry = known ?? { stage, prepared: await prepareStage(stage, this.settings, context) };
    this.kept.push(entry);
    return entry.prepared;
  }

  dispose(): void {
    for (const { prepared } of this.kept.splice(0)) prepared.stepper.dispose();
  }
}
