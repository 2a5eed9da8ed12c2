import { Expansion } from './expansion.js';
import { cellCount, type Line, type Mode } from './line.js';
import {
  type End,
  fillRows,
  type FixedEnds,
  fixedEnds,
  joinRows,
  LOAD,
  LOWER,
  type NodeJump,
  relativeResidual,
  type ResidualArrays,
  residualOn,
  ROW,
  sizeAt,
  UPPER,
} from './rows.js';
import { type SweepArrays, sweep, sweepHalf } from './sweep.js';
import { type LevelArrays, type LevelPlan, TreeLevel } from './tree-level.js';

/** An item is `share` nodes. */
export function stencils(
  input: { line: Line; mode: Mode; share: number; onlyLoads: boolean },
  rows: { entries: Float64Array; shares: Float64Array },
): (item: number) => void {
  const { line, mode, share, onlyLoads } = input;
  const expansion = new Expansion(line);
  return (item) => {
    expansion.select(mode);
    fillRows(expansion, rows, item * share, (item + 1) * share, onlyLoads);
  };
}

/** An item is an end of the line. */
export function sweepStage(input: { fixed: FixedEnds; stage: number }, arrays: SweepArrays): (end: number) => number {
  return (end) => sweepHalf(arrays, input.fixed, end, input.stage);
}

/** An item is `share` nodes. */
export function residual(
  { fixed, share }: { fixed: FixedEnds; share: number },
  arrays: ResidualArrays,
): (item: number) => number[] {
  return (item) => residualOn(arrays, fixed, item * share, (item + 1) * share);
}

/** An item is `share` of the knots `first`, `first + stride`, … Returns their largest condition number, if asked. */
export function treeLevel(
  input: { plan: LevelPlan; action: 'raise' | 'lower' | 'condition'; first: number; stride: number; share: number },
  arrays: LevelArrays,
): (item: number) => number {
  const { plan, action, first, stride, share } = input;
  const level = new TreeLevel(plan, arrays);
  // Only a correction, which has its own loads, finds values on the grid before the even knots.
  const isZero = first === 0 && !(plan.fixed && arrays.loads.length > 0);
  return (item) => {
    let largest = 0;
    const start = first + item * share * stride;
    for (let knot = start; knot <= plan.intervals && knot < start + share * stride; knot += stride) {
      if (action === 'raise') level.raise(knot);
      else if (action === 'lower') level.lower(knot, isZero);
      else largest = Math.max(largest, level.condition(knot));
    }
    return largest;
  };
}

/** An item is `share` nodes. Renews their differences, and returns the sum of their relative loads and the largest value. */
export function differences(
  { fixed, share }: { fixed: FixedEnds; share: number },
  { entries, state }: { entries: Float64Array; state: Float64Array },
): (item: number) => number[] {
  const last = state.length / 4 - 1;
  return (item) => {
    let loads = 0;
    let largest = 0;
    for (let node = item * share; node < (item + 1) * share && node <= last; node++) {
      const row = ROW * node;
      const at = 4 * node;
      if (node < last) {
        state[at + 2] = state[at + 4] - state[at];
        state[at + 3] = state[at + 5] - state[at + 1];
      }
      const isFixed = (node === 0 && fixed[0]) || (node === last && fixed[1]);
      loads +=
        sizeAt(entries, row + LOAD) / (isFixed ? 1 : sizeAt(entries, row + LOWER) + sizeAt(entries, row + UPPER));
      largest = Math.max(largest, sizeAt(state, at));
    }
    return [loads, largest];
  };
}

export interface ModeProblem extends Mode {
  readonly ends: readonly End[];
  readonly jumps: readonly NodeJump[];
}

export interface SweepResult {
  /** From a singular system; see `sweepHalf`. */
  readonly distance: number;
  readonly residual: number;
}

/** An item is the problems from `groups[item]` up to the next group, which have one operator. */
export function modes(
  input: { line: Line; problems: readonly ModeProblem[]; groups: readonly number[] },
  { states }: { states: Float64Array },
): (item: number) => SweepResult {
  const { line, problems, groups } = input;
  const nodes = cellCount(line.grid) + 1;
  const expansion = new Expansion(line);
  const rows = { entries: new Float64Array(ROW * nodes), shares: new Float64Array(ROW * line.grid.stops.length) };
  const scratch = new Float64Array(2 * nodes);
  const relations = new Float64Array(12);
  const residuals = new Float64Array(0);
  return (item) => {
    let [distance, worst] = [1, 0];
    for (let i = groups[item]; i < groups[item + 1]; i++) {
      const problem = problems[i];
      const state = states.subarray(4 * nodes * i, 4 * nodes * (i + 1));
      const isFirst = i === groups[item];
      const isUnloaded =
        !isFirst && [problem, problems[i - 1]].every(({ source, jumps }) => source < 0 && !jumps.length);
      expansion.select(problem);
      if (!isUnloaded) fillRows(expansion, rows, 0, nodes, !isFirst);
      joinRows(line.grid, rows, problem.ends, problem.jumps);
      const fixed = fixedEnds(problem.ends);
      distance = Math.min(distance, sweep({ entries: rows.entries, state, scratch, relations }, fixed));
      worst = Math.max(
        worst,
        relativeResidual([residualOn({ entries: rows.entries, state, residuals }, fixed, 0, nodes)]),
      );
    }
    return { distance, residual: worst };
  };
}
