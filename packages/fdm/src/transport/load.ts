// The source's share of the right-hand side, at the interior nodes.
import { Phase, type WorkOptions } from '@undula/base';
import type { DiffusionProblem } from '@undula/core';
import { samplingNodes, shareOfNode } from '../grid/block-axis.js';
import { type Blocks, findBlocks } from '../grid/blocks.js';
import { type DerivativeTerm, differenceWeights, exactTerms, sampleReal } from '../grid/derivatives.js';
import { linesOf, refineGrid, type SquareGrid } from '../grid/square-grid.js';

const HALF_STEPS = [-1, -0.5, 0, 0.5, 1];
const ROWS_AT_ONCE = 64;

/** The terms as one 5 by 5 kernel on the grid of half the spacing, x fastest. */
function kernelOf(terms: readonly DerivativeTerm[]): Float64Array {
  const kernel = new Float64Array(25);
  for (const [m, n, weight] of terms) {
    const [x, y] = [m, n].map((order) => differenceWeights(HALF_STEPS, order));
    for (let k = 0; k < 25; k++) kernel[k] += weight * x[k % 5] * y[Math.floor(k / 5)];
  }
  return kernel;
}

/** Writes the source on a range of grid lines. Where it jumps on a line, it takes the mean of the two sides. */
function sampleLines(
  { source }: DiffusionProblem,
  { axes: [x, y], counts, zone }: Blocks,
  first: number,
  end: number,
  f: Float64Array,
): void {
  if (counts[0] * counts[1] === 1) {
    sampleReal(source.in(zone(0, 0)), x.nodes, y.nodes.subarray(first, end), f);
    return;
  }
  const width = x.places[counts[0]] + 1;
  f.fill(0);
  for (let row = 0; row < counts[1]; row++) {
    const lowest = Math.ceil(y.places[row]);
    const skipped = Math.max(0, first - lowest);
    const heights = samplingNodes(y, row).subarray(skipped, Math.max(0, end - lowest));
    for (let column = 0; column < counts[0] && heights.length > 0; column++) {
      const along = samplingNodes(x, column);
      if (along.length === 0) continue;
      sampleReal(source.in(zone(column, row)), along, heights).forEach((value, k) => {
        const i = x.starts[column] + (k % along.length);
        const j = y.starts[row] + skipped + Math.floor(k / along.length);
        f[x.lineOf[i] + width * (y.lineOf[j] - first)] += shareOfNode(x, i) * shareOfNode(y, j) * value;
      });
    }
  }
}

/** Adds the kernel's sums over the five lines of f from `start` on. */
function addLine(load: Float64Array, kernel: Float64Array, f: Float64Array, start: number): void {
  const width = 2 * load.length + 3;
  for (let l = 0; l < 5; l++) {
    const [k0, k1, k2, k3, k4] = kernel.subarray(5 * l);
    for (let i = 0, at = (start + l) * width; i < load.length; i++, at += 2)
      load[i] += k0 * f[at] + k1 * f[at + 1] + k2 * f[at + 2] + k3 * f[at + 3] + k4 * f[at + 4];
  }
}

export async function sourceLoad(
  problem: DiffusionProblem,
  grid: SquareGrid,
  terms: readonly DerivativeTerm[],
  { exact, work }: { readonly exact: boolean; readonly work: WorkOptions },
): Promise<Float64Array> {
  const [nx, ny] = grid.cells.map((count) => count - 1);
  const { counts, zone } = findBlocks(problem, grid, [problem.source]);
  const datum = problem.source.in(zone(0, 0));
  const isOneFunction = counts[0] * counts[1] === 1;
  const phase = Phase.start('load', work);
  let load: Float64Array = new Float64Array(nx * ny);
  if (isOneFunction && datum.constant) load.fill(terms[0][2] * datum.constant.re);
  else if (isOneFunction && exact && datum.formula) {
    const [x, y] = linesOf(grid).map((lines) => lines.subarray(1, -1));
    load = exactTerms(datum, x, y, grid.h, terms);
  } else {
    const blocks = findBlocks(problem, refineGrid(grid, 2), [problem.source]);
    const kernel = kernelOf(terms);
    const f = new Float64Array((2 * nx + 3) * (2 * ROWS_AT_ONCE + 3));
    for (let first = 0; first < ny; first += ROWS_AT_ONCE) {
      const end = Math.min(ny, first + ROWS_AT_ONCE);
      sampleLines(problem, blocks, 2 * first, 2 * end + 3, f);
      for (let j = first; j < end; j++) addLine(load.subarray(nx * j, nx * (j + 1)), kernel, f, 2 * (j - first));
      if (phase.due) await phase.report(end / ny);
    }
  }
  phase.finish();
  return load;
}
