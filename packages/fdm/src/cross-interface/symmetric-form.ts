// The conservative scheme of order 6. In a cell with the corner 0, its neighbours 1 and 2, and the opposite corner 3,
//   a (5 u0 − 2 u1 − 2 u2 − u3) = h² Σ ν_mn f_mn + h Σ_edges Σ μ_n q_n + O(h⁸),
// where f_mn and q_n are the Taylor coefficients at corner 0 of the source and of the outward flux, in coordinates that
// run from 0 to 1 across the cell. A row is the sum over the cells at a node, in which the fluxes leave only their jumps.
import type { Phase } from '@undula/base';
import type { DiffusionProblem } from '@undula/core';
import type { Datum } from '@undula/core/method';
import { type BlockAxis, samplingNodes } from '../grid/block-axis.js';
import { type Blocks, blockValues, findBlocks, isConstantInBlocks } from '../grid/blocks.js';
import {
  type DerivativeTerm,
  exactTerms,
  type LocalAxis,
  realTaylor,
  sampleReal,
  tensorPoints,
} from '../grid/derivatives.js';
import type { Layout, Segment } from './layout.js';

const MU = [3, 1 / 2, 0, 0, -2 / 5, -2 / 3, -10 / 7];
/** ν_mn at 6 m + n. */
const NU = [
  [3 / 2, 1 / 2, 1 / 4, 3 / 20, 1 / 10, 1 / 14],
  [1 / 2, 1 / 6, 7 / 60, 1 / 12, 17 / 210, 0],
  [1 / 4, 7 / 60, 1 / 15, 3 / 70, 0, 0],
  [3 / 20, 1 / 12, 3 / 70, 0, 0, 0],
  [1 / 10, 17 / 210, 0, 0, 0, 0],
  [1 / 14, 0, 0, 0, 0, 0],
].flat();
/** The sum over four cells of one block: Theorem 2.1. */
const REGULAR_TERMS: DerivativeTerm[] = [
  [0, 0, 6],
  [2, 0, 1 / 2],
  [0, 2, 1 / 2],
  [4, 0, 1 / 60],
  [0, 4, 1 / 60],
  [2, 2, 1 / 15],
];
const ROWS_AT_ONCE = 64;

/** The function that writes the stencils of grid line j, from the first unknown on. */
export function symmetricStencils({
  axes,
  counts,
  copyOf,
  diffusivity,
  first,
  last,
  grid,
}: Layout): (j: number, line: Float64Array) => void {
  const [x, y] = axes;
  // Cell i is at i + 1, between two cells of no conductance.
  const [below, above] = [0, 1].map(() => new Float64Array(grid.cells[0] + 2));
  const readCells = (cells: Float64Array, j: number): void => {
    if (j < 0 || j >= grid.cells[1]) cells.fill(0);
    else {
      const row = counts[0] * y.blockOf[copyOf[1][j]];
      for (let i = 0; i < grid.cells[0]; i++) cells[i + 1] = diffusivity[row + x.blockOf[copyOf[0][i]]];
    }
  };
  return (j, line) => {
    readCells(below, j - 1);
    readCells(above, j);
    for (let i = first[0], at = 0; i <= last[0]; i++, at += 9) {
      line[at] = -below[i];
      line[at + 1] = -2 * (below[i] + below[i + 1]);
      line[at + 2] = -below[i + 1];
      line[at + 3] = -2 * (below[i] + above[i]);
      line[at + 4] = 5 * (below[i] + below[i + 1] + (above[i] + above[i + 1]));
      line[at + 5] = -2 * (below[i + 1] + above[i + 1]);
      line[at + 6] = -above[i];
      line[at + 7] = -2 * (above[i] + above[i + 1]);
      line[at + 8] = -above[i + 1];
    }
  };
}

/** Visits the cells that lie whole in one block, by the copies of their lower left corner. */
function eachCell([x, y]: readonly BlockAxis[], visit: (i: number, j: number) => void): void {
  for (let j = 0; j + 1 < y.nodes.length; j++) {
    if (y.blockOf[j] !== y.blockOf[j + 1]) continue;
    for (let i = 0; i + 1 < x.nodes.length; i++) if (x.blockOf[i] === x.blockOf[i + 1]) visit(i, j);
  }
}

/** The right-hand sides at all nodes of the grid, x fastest. Those beside an interface off the grid are incomplete. */
export class SymmetricLoad {
  readonly values: Float64Array;
  private readonly width: number;
  private readonly h: number;
  private readonly samples: Float64Array[];

  constructor(
    private readonly layout: Layout,
    private readonly exact: boolean,
  ) {
    const { cells, h } = layout.grid;
    this.width = cells[0] + 1;
    this.h = h;
    this.samples = [0, 1].map(() => new Float64Array(this.width * (ROWS_AT_ONCE + 2)));
    this.values = new Float64Array(this.width * (cells[1] + 1));
  }

  async addSource(problem: DiffusionProblem, phase: Phase): Promise<void> {
    const { source } = problem;
    if (source.isZero) return;
    // These terms do not involve the diffusivity, so the lines of its table need no one-sided rule.
    const blocks = findBlocks(problem, this.layout.grid, [source]);
    if (isConstantInBlocks(source)) return this.addConstants(blockValues(source, blocks), blocks);
    const [x, y] = blocks.axes;
    for (let row = 0; row < blocks.counts[1]; row++) {
      for (let column = 0; column < blocks.counts[0]; column++) {
        const datum = source.in(blocks.zone(column, row));
        const [along, heights] = [samplingNodes(x, column), samplingNodes(y, row)];
        const corner = [x.lineOf[x.starts[column]], y.lineOf[y.starts[row]]];
        for (let j = 0; j + 2 < heights.length && along.length > 2; j += ROWS_AT_ONCE) {
          this.addRegular(
            datum,
            along,
            heights.subarray(j, j + ROWS_AT_ONCE + 2),
            corner[0] + this.width * (corner[1] + j),
          );
          if (phase.due)
            await phase.report((row + (column + j / heights.length) / blocks.counts[0]) / blocks.counts[1]);
        }
        this.addRim(datum, along, heights, corner);
        if (phase.due) await phase.report((row + (column + 1) / blocks.counts[0]) / blocks.counts[1]);
      }
    }
  }

  addFluxes(segments: readonly Segment[]): void {
    const { sides, counts, zone } = this.layout;
    for (const { axis, stop, block, jump } of segments) this.addEdges(jump.flux, jump.normal, -1, axis, stop, block);
    for (const { axis, isUpper, normal, condition } of sides) {
      if (condition.kind !== 'neumann') continue;
      const layer = isUpper ? counts[axis] - 1 : 0;
      for (let block = 0; block < counts[1 - axis]; block++) {
        const datum = condition.value.in(axis === 0 ? zone(layer, block) : zone(block, layer));
        this.addEdges(datum, normal, 1, axis, isUpper ? counts[axis] : 0, block);
      }
    }
  }

  /** Moves the known part of the nodal values to the right-hand side. */
  subtractKnown(known: Float64Array): void {
    const { values, width } = this;
    const { axes, diffusivity, counts } = this.layout;
    const [x, y] = axes;
    const stride = x.nodes.length;
    eachCell(axes, (i, j) => {
      const at = i + stride * j;
      const u0 = known[at];
      const u1 = known[at + 1];
      const u2 = known[at + stride];
      const u3 = known[at + stride + 1];
      if (u0 === u1 && u0 === u2 && u0 === u3) return;
      const a = diffusivity[x.blockOf[i] + counts[0] * y.blockOf[j]];
      const node = x.lineOf[i] + width * y.lineOf[j];
      values[node] -= a * (2 * (u0 - u1 + (u0 - u2)) + (u0 - u3));
      values[node + 1] -= a * (2 * (u1 - u0 + (u1 - u3)) + (u1 - u2));
      values[node + width] -= a * (2 * (u2 - u0 + (u2 - u3)) + (u2 - u1));
      values[node + width + 1] -= a * (2 * (u3 - u1 + (u3 - u2)) + (u3 - u0));
    });
  }

  private addConstants(sources: Float64Array, { axes, counts }: Blocks): void {
    const { values, width, h } = this;
    const [x, y] = axes;
    eachCell(axes, (i, j) => {
      const share = NU[0] * h * h * sources[x.blockOf[i] + counts[0] * y.blockOf[j]];
      const node = x.lineOf[i] + width * y.lineOf[j];
      values[node] += share;
      values[node + 1] += share;
      values[node + width] += share;
      values[node + width + 1] += share;
    });
  }

  /** At the inner nodes of a patch whose first node is `origin`. */
  private addRegular(datum: Datum, x: Float64Array, y: Float64Array, origin: number): void {
    const { values, width, h } = this;
    const n = x.length;
    if (this.exact && datum.formula) {
      exactTerms(datum, x.subarray(1, -1), y.subarray(1, -1), h, REGULAR_TERMS).forEach((sum, k) => {
        values[origin + 1 + (k % (n - 2)) + width * (1 + Math.floor(k / (n - 2)))] += h * h * sum;
      });
      return;
    }
    const [midX, midY] = [x, y].map((nodes) => nodes.slice(1).map((high, k) => (nodes[k] + high) / 2));
    const f = sampleReal(datum, x, y, this.samples[0]);
    const centers = sampleReal(datum, midX, midY, this.samples[1]);
    for (let j = 1; j + 1 < y.length; j++) {
      for (let i = 1, at = 1 + n * j, cell = 1 + (n - 1) * j; i + 1 < n; i++, at++, cell++) {
        const edges = f[at - 1] + f[at + 1] + f[at - n] + f[at + n];
        const corners = f[at - n - 1] + f[at - n + 1] + f[at + n - 1] + f[at + n + 1];
        const between = centers[cell] + centers[cell - 1] + centers[cell - n] + centers[cell - n + 1];
        values[origin + i + width * j] += ((h * h) / 60) * (148 * f[at] + 4 * edges + corners + 48 * between);
      }
    }
  }

  /** At the nodes on the edge of a block, from the cells inside it. */
  private addRim(datum: Datum, x: Float64Array, y: Float64Array, corner: readonly number[]): void {
    const { first, last } = this.layout;
    for (const [sx, sy] of [
      [1, 1],
      [-1, 1],
      [1, -1],
      [-1, -1],
    ]) {
      const [centers, nodes]: number[][] = [[], []];
      for (let j = 0; j < y.length; j++) {
        for (let i = 0; i < x.length; i += j === 0 || j === y.length - 1 ? 1 : Math.max(1, x.length - 1)) {
          const [p, q] = [corner[0] + i, corner[1] + j];
          const hasCell = i + sx >= 0 && i + sx < x.length && j + sy >= 0 && j + sy < y.length;
          if (!hasCell || p < first[0] || p > last[0] || q < first[1] || q > last[1]) continue;
          centers.push(x[i], y[j]);
          nodes.push(p + this.width * q);
        }
      }
      if (nodes.length === 0) continue;
      const axes = [this.intoCell(sx), this.intoCell(sy)] as const;
      this.addMoments(
        nodes,
        realTaylor(datum, Float64Array.from(centers), { axes, degree: 5, exact: this.exact }),
        NU,
        this.h ** 2,
      );
    }
  }

  /** A flux on the cell edges along one block of a stop. */
  private addEdges(
    flux: Datum,
    normal: readonly number[],
    sign: number,
    axis: number,
    stop: number,
    block: number,
  ): void {
    const [across, along] = [this.layout.axes[axis], this.layout.axes[1 - axis]];
    if (flux.isZero || !Number.isInteger(across.places[stop])) return;
    const strides = [1, this.width];
    for (const direction of [1, -1]) {
      const [from, to] = [along.starts[block] + Number(direction < 0), along.starts[block + 1] - Number(direction > 0)];
      const [positions, level] = [along.nodes.subarray(from, to), [across.stops[stop]]];
      const { coordinates } = axis === 0 ? tensorPoints(level, positions) : tensorPoints(positions, level);
      const axes =
        axis === 0 ? ([null, this.intoCell(direction)] as const) : ([this.intoCell(direction), null] as const);
      const nodes = Array.from(
        along.lineOf.subarray(from, to),
        (line) => line * strides[1 - axis] + across.places[stop] * strides[axis],
      );
      this.addMoments(
        nodes,
        realTaylor(flux, coordinates, { axes, degree: 6, normal, exact: this.exact }),
        MU,
        sign * this.h,
      );
    }
  }

  private intoCell(direction: number): LocalAxis {
    return { step: direction * this.h, window: [0, 1] };
  }

  private addMoments(nodes: readonly number[], series: Float64Array, moments: readonly number[], factor: number): void {
    for (let p = 0; p < nodes.length; p++) {
      let sum = 0;
      for (let k = 0; k < moments.length; k++) sum += moments[k] * series[p * moments.length + k];
      this.values[nodes[p]] += factor * sum;
    }
  }
}
