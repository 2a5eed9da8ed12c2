// The Dirac Assisted Tree as a solver of the tridiagonal system: fluxes go up, and the Diracs' strengths come down.
import type { Phase } from '@undula/base';
import { parallelFor, sharedArray } from '@undula/linalg';
import { type FixedEnds, ROW } from './rows.js';
import { residualOf } from './residual.js';
import { FLUXES, type LevelArrays, type LevelPlan } from './tree-level.js';
import { WORKER } from './worker.js';

export interface TreeShape {
  /** The intervals of the top level, N₀. */
  readonly intervals: number;
  readonly levels: number;
  /** Each interval has 2^split children. */
  readonly split: number;
}

/** The tree that a solve used. */
export interface DatTreeReport extends TreeShape {
  /** What a resonant subinterval made necessary: iterative refinement, another partition, or the direct solve. */
  readonly cure: 'none' | 'refined' | 'moved' | 'direct';
  /** The largest of the local and of the linking problems, in the 1-norm. Null unless they were asked for. */
  readonly conditionEstimate: { readonly local: number; readonly link: number } | null;
}

interface Work {
  readonly threads: number;
  readonly phase: Phase;
}

const NODES_PER_ITEM = 16384;
const ACCEPTED_RESIDUAL = 1e-13;
/** The loads are this small beside the terms of their rows only if the problem is nearly singular. */
const LEAST_LOAD = 1e-11;

export function leafCount({ intervals, levels, split }: TreeShape): number {
  return intervals * 2 ** ((levels - 1) * split);
}

class Tree {
  /** From the grid up to the root. */
  private readonly plans: LevelPlan[] = [];
  private readonly inputs: Float64Array[];

  constructor(
    shape: TreeShape,
    entries: Float64Array,
    private readonly fixed: FixedEnds,
    private readonly work: Work,
  ) {
    this.inputs = [entries];
    let intervalsBelow = entries.length / ROW - 1;
    for (let levels = shape.levels; levels >= 0; levels--) {
      const intervals = levels > 0 ? leafCount({ ...shape, levels }) : 0;
      this.plans.push({ intervals, intervalsBelow, fixed: levels === shape.levels ? fixed : undefined });
      if (levels > 0) this.inputs.push(sharedArray(Float64Array, FLUXES * (intervals + 1)));
      intervalsBelow = intervals;
    }
  }

  /**
   * Adds the solution for the rows' loads, or for `loads`, to the values in `state`, and renews its differences. Returns
   * the size of the rows' loads beside the terms that balance them.
   */
  async addSolution(state: Float64Array, loads: Float64Array = sharedArray(Float64Array, 0)): Promise<number> {
    const { plans, inputs } = this;
    let own: Float64Array = sharedArray(Float64Array, 2);
    for (let i = 0; i + 1 < plans.length; i++)
      await this.run(plans[i], 'raise', { below: inputs[i], own: inputs[i + 1], result: own, loads });
    for (let i = plans.length - 1; i >= 0; i--) {
      const result = i === 0 ? state : sharedArray(Float64Array, 2 * (plans[i].intervalsBelow + 1));
      // Neighbouring knots write to the same places, so the even ones go first.
      for (const first of [0, 1]) await this.run(plans[i], 'lower', { below: inputs[i], own, result, loads }, first, 2);
      own = result;
    }
    const nodes = state.length / 4;
    const parts = await parallelFor(WORKER, 'differences', {
      count: Math.ceil(nodes / NODES_PER_ITEM),
      input: { fixed: this.fixed, share: NODES_PER_ITEM },
      shared: { entries: inputs[0], state },
      ...this.work,
      expectedSeconds: 2e-8 * nodes,
      progress: () => 0.5,
    });
    return parts.reduce((sum, [part]) => sum + part, 0) / parts.reduce((most, [, part]) => Math.max(most, part), 0);
  }

  async conditionEstimate(): Promise<{ local: number; link: number }> {
    const unused = sharedArray(Float64Array, 0);
    const largest: number[] = [];
    for (const [i, plan] of this.plans.entries())
      largest.push(
        await this.run(plan, 'condition', { below: this.inputs[i], own: unused, result: unused, loads: unused }),
      );
    return { local: largest[0], link: Math.max(...largest.slice(1)) };
  }

  private async run(
    plan: LevelPlan,
    action: 'raise' | 'lower' | 'condition',
    shared: LevelArrays,
    first: number = 0,
    stride: number = 1,
  ): Promise<number> {
    const share = Math.ceil((NODES_PER_ITEM * (plan.intervals + 1)) / (2 * plan.intervalsBelow));
    const count = Math.ceil((plan.intervals + 1) / (share * stride));
    const input = { plan, action, first, stride, share };
    const results = await parallelFor(WORKER, 'treeLevel', {
      count,
      input,
      shared,
      ...this.work,
      expectedSeconds: 5e-8 * plan.intervalsBelow,
      progress: () => 0.5,
    });
    return Math.max(...results);
  }
}

/** Fills `state`, which starts as zero, unless there is no residual: then the direct solve is left to the caller. */
export async function solveByTree(
  entries: Float64Array,
  fixed: FixedEnds,
  state: Float64Array,
  wanted: TreeShape & { readonly conditionEstimate: boolean },
  work: Work,
): Promise<{ report: DatTreeReport; residual?: number }> {
  const { intervals, levels, split } = wanted;
  const moved = { intervals: intervals + 1, levels: Math.max(1, levels - 1), split };
  let conditionEstimate: DatTreeReport['conditionEstimate'] = null;
  for (const shape of [{ intervals, levels, split }, moved]) {
    if (leafCount(shape) >= entries.length / ROW) break;
    const tree = new Tree(shape, entries, fixed, work);
    if (shape === moved) state.fill(0);
    let loadShare = await tree.addSolution(state);
    if (wanted.conditionEstimate) conditionEstimate = await tree.conditionEstimate();
    let residual = await residualOf(entries, fixed, state, work);
    const needsRefinement = residual > ACCEPTED_RESIDUAL && residual < 1e-7;
    if (needsRefinement) {
      const loads = sharedArray(Float64Array, state.length / 2);
      await residualOf(entries, fixed, state, work, loads);
      loadShare = await tree.addSolution(state, loads);
      residual = await residualOf(entries, fixed, state, work);
    }
    if (!(residual <= ACCEPTED_RESIDUAL)) continue;
    if (loadShare < LEAST_LOAD) break;
    const cure = shape === moved ? 'moved' : needsRefinement ? 'refined' : 'none';
    return { report: { ...shape, cure, conditionEstimate }, residual };
  }
  return { report: { intervals, levels, split, cure: 'direct', conditionEstimate } };
}
