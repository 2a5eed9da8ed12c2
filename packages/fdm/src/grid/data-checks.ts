// Data and blocks of a diffusion problem that lower the order of a scheme.
import type { Warning } from '@undula/base';
import type { DiffusionProblem } from '@undula/core';
import { formatPosition } from '@undula/core/method';
import { samplingNodes } from './block-axis.js';
import { type Blocks, findBlocks, isConstantInBlocks } from './blocks.js';
import { sampleReal, tensorPoints } from './derivatives.js';
import { largestModulus } from './numbers.js';
import type { Side } from './sides.js';
import { difference, eighthDifference, roughSourceWarning } from './smoothness.js';
import type { SquareGrid } from './square-grid.js';

/** The source is scanned on at most this many grid lines each way. */
const SCANNED_LINES = 48;
/** Relative to the solution. */
const LEAST_MISFIT = 1e-6;

/** Looks for a source that jumps, or varies within a cell, away from its cuts and the lines of its tables. */
export function sourceWarnings(problem: DiffusionProblem, grid: SquareGrid): Warning[] {
  const { source } = problem;
  if (source.isZero || isConstantInBlocks(source)) return [];
  const { axes, counts, zone } = findBlocks(problem, grid, [source]);
  const spacing = Math.ceil(Math.max(...grid.cells) / SCANNED_LINES);
  let [size, worst, position] = [0, 0, [0, 0]];
  for (let block = 0; block < counts[0] * counts[1]; block++) {
    const place = [block % counts[0], Math.floor(block / counts[0])];
    const nodes = axes.map((axis, k) => samplingNodes(axis, place[k]).subarray(1, -1));
    for (const axis of [0, 1]) {
      const [x, y] = nodes.map((all, k) => (k === axis ? all : all.filter((_, i) => i % spacing === 0)));
      if (nodes[axis].length < 9 || x.length * y.length === 0) continue;
      const f = sampleReal(source.in(zone(place[0], place[1])), x, y);
      size = Math.max(size, largestModulus(f));
      for (let j = 4 * axis; j < y.length - 4 * axis; j++) {
        for (let i = 4 - 4 * axis; i < x.length - 4 + 4 * axis; i++) {
          const eighth = eighthDifference(f, i + x.length * j, axis === 0 ? 1 : x.length);
          if (eighth > worst) [worst, position] = [eighth, [x[i], y[j]]];
        }
      }
    }
  }
  return roughSourceWarning(worst / size, position, 'Put a straight jump on "cuts", with a source for each side.');
}

/** Where two Dirichlet values differ at a corner, u has no limit. `values` are those of the solution. */
export function cornerWarnings(
  sides: readonly Side[],
  { axes, counts, zone }: Blocks,
  values: Float64Array,
): Warning[] {
  for (let corner = 0; corner < 4; corner++) {
    const ends = [corner & 1, corner >> 1];
    const pair = ends.map((end, axis) => sides[2 * axis + end]);
    if (pair.some(({ condition }) => condition.kind !== 'dirichlet')) continue;
    const [x, y] = ends.map((end, axis) => axes[axis].stops[end * counts[axis]]);
    const own = zone(ends[0] * (counts[0] - 1), ends[1] * (counts[1] - 1));
    const [a, b] = pair.map(
      ({ condition, normal }) => condition.value.in(own).evaluateReal(tensorPoints([x], [y], normal))[0],
    );
    if (a === b || Math.abs(a - b) <= LEAST_MISFIT * largestModulus(values)) continue;
    const message = `The Dirichlet values of the two sides differ at ${formatPosition([x, y])}, so the solution is singular there. Expect order 1 in L2, not 6.`;
    const fix = 'Make them agree, or give a "tolerance".';
    return [{ code: 'incompatible-data', message, position: [x, y], fix, path: ['boundary'] }];
  }
  return [];
}

/** Whether the differences of this order are rounding wherever a block has room for them, which one must have. */
function isPolynomial(values: Float64Array, [x, y]: Blocks['axes'], order: number): boolean {
  const width = x.nodes.length;
  const floor = 1e-10 * largestModulus(values);
  let hasRoom = false;
  for (let at = 0; at < values.length; at++) {
    for (let axis = 0; axis < 2; axis++) {
      const { blockOf } = axis === 0 ? x : y;
      const copy = axis === 0 ? at % width : Math.floor(at / width);
      if (copy + order >= blockOf.length || blockOf[copy + order] !== blockOf[copy]) continue;
      if (Math.abs(difference(values, at, axis === 0 ? 1 : width, order)) > floor) return false;
      hasRoom = true;
    }
  }
  return hasRoom;
}

/** Interpolation on n nodes has the order n, and stays within one block. */
export function thinBlockWarnings(
  { source }: DiffusionProblem,
  { axes, counts }: Blocks,
  values: Float64Array,
  order: number,
): Warning[] {
  const widths = axes.flatMap(({ starts }) => Array.from(starts.subarray(1), (start, block) => start - starts[block]));
  const nodes = widths.reduce((least, width) => Math.min(least, width));
  if (nodes >= order || counts[0] * counts[1] === 1 || (source.isZero && isPolynomial(values, axes, nodes))) return [];
  const message = `A block is only ${nodes} nodes wide. The nodes keep order ${order}, but between them expect order ${nodes} in that block.`;
  return [{ code: 'reduced-order', message, fix: `Give each block ${order} cells or more.`, path: ['mesh'] }];
}
