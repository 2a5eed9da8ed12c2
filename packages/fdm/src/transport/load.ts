// The source's share of the right-hand side, at the interior nodes.
import { Phase, type WorkOptions } from '@undula/base';
import type { DiffusionProblem } from '@undula/core';
import { samplingNodes } from '../grid/block-axis.js';
import { findBlocks } from '../grid/blocks.js';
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

/** The source at all nodes of a grid. Where it jumps on a grid line, it takes the mean of the two sides. */
async function sampleSource(problem: DiffusionProblem, grid: SquareGrid, phase: Phase): Promise<Float64Array> {
  const { axes, counts, zone } = findBlocks(problem, grid, [problem.source]);
  const [x, y] = axes;
  const width = grid.cells[0] + 1;
  const [shareX, shareY] = axes.map(({ lineOf }) =>
    Float64Array.from(lineOf, (line, copy) => (line === lineOf[copy - 1] || line === lineOf[copy + 1] ? 0.5 : 1)),
  );
  const f = new Float64Array(width * (grid.cells[1] + 1));
  for (let row = 0; row < counts[1]; row++) {
    const heights = samplingNodes(y, row);
    for (let first = 0; first < heights.length; first += ROWS_AT_ONCE) {
      const strip = heights.subarray(first, first + ROWS_AT_ONCE);
      for (let column = 0; column < counts[0]; column++) {
        const along = samplingNodes(x, column);
        if (along.length === 0) continue;
        const values = sampleReal(problem.source.in(zone(column, row)), along, strip);
        const start = x.starts[column];
        for (let j = 0, at = 0; j < strip.length; j++) {
          const copy = y.starts[row] + first + j;
          const offset = width * y.lineOf[copy] + x.lineOf[start];
          for (let i = 0; i < along.length; i++) f[offset + i] += shareY[copy] * shareX[start + i] * values[at++];
        }
      }
      if (phase.due) await phase.report((y.starts[row] + first) / y.nodes.length);
    }
  }
  return f;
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
    const f = await sampleSource(problem, refineGrid(grid, 2), phase);
    const kernel = kernelOf(terms);
    const width = 2 * nx + 3;
    for (let j = 0; j < ny; j++) {
      for (let l = 0; l < 5; l++) {
        const [k0, k1, k2, k3, k4] = kernel.subarray(5 * l);
        for (let i = 0, at = (2 * j + l) * width; i < nx; i++, at += 2)
          load[i + nx * j] += k0 * f[at] + k1 * f[at + 1] + k2 * f[at + 2] + k3 * f[at + 3] + k4 * f[at + 4];
      }
    }
  }
  phase.finish();
  return load;
}
