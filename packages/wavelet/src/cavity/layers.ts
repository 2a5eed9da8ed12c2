// The operator of a layered filling, Kx ⊗ My + Mx ⊗ (Ky − Ry), by its 1D matrices.
import { BandedMatrix } from '@undula/linalg';
import { type Axis, elementOf, type Rule } from './axis.js';
import type { Grid } from './grid.js';

/** The complex matrix Σ_q weight coefficient f_a f_b of one cell, for f the values or the derivatives on [−1, 1]. */
export function weightedProducts(
  rule: Rule,
  table: Float64Array,
  coefficient: Float64Array,
  factor: number,
): Float64Array {
  const size = table.length / rule.count;
  const matrix = new Float64Array(2 * size * size);
  for (let q = 0; q < rule.count; q++) {
    for (let a = 0, e = 0; a < size; a++) {
      const weight = factor * rule.weights[q] * table[q * size + a];
      for (let b = 0; b < size; b++, e += 2) {
        matrix[e] += weight * table[q * size + b] * coefficient[2 * q];
        matrix[e + 1] += weight * table[q * size + b] * coefficient[2 * q + 1];
      }
    }
  }
  return matrix;
}

/** A matrix on an axis as its complex cell matrices, row by row. */
export type CellMatrices = readonly Float64Array[];

export interface Layers {
  /** Real, for each cell in x. */
  readonly massX: CellMatrices;
  readonly stiffnessX: CellMatrices;
  /** With the weight 1/ρ. */
  readonly massY: CellMatrices;
  readonly stiffnessY: CellMatrices;
  /** The mass matrix of −k²/ρ, and the floor's coefficient. */
  readonly reactionY: CellMatrices;
}

/** The filling averaged over x, which is the filling itself if that is layered. */
export function averageLayers(grid: Grid): Layers {
  const { x, y, cavity, isLayered } = grid;
  const columns = isLayered ? [0] : x.degrees.map((_, c) => c);
  const average = (count: number, values: (xs: Float64Array, cell: number) => Float64Array | null): Float64Array => {
    const mean = new Float64Array(2 * count);
    for (const c of columns) {
      const xs = isLayered ? Float64Array.of(x.lines[0] + x.length / 2) : grid.rulePoints(x, c);
      const all = values(xs, c);
      for (let i = 0; all && i < xs.length; i++) {
        const weight = isLayered ? 1 : (grid.rule(x, c).weights[i] * x.width(c)) / (2 * x.length);
        for (let e = 0; e < mean.length; e++) mean[e] += weight * all[i * mean.length + e];
      }
    }
    return mean;
  };
  const [massY, stiffnessY, reactionY]: Float64Array[][] = [[], [], []];
  for (let c = 0; c < y.cells; c++) {
    const [rule, ys, half] = [grid.rule(y, c), grid.rulePoints(y, c), y.width(c) / 2];
    const [inverse, square] = [0, 1].map((which) =>
      average(ys.length, (xs, cell) => grid.coefficients(grid.zone(cell, c), cavity.points(xs, ys))[which]),
    );
    massY.push(weightedProducts(rule, rule.values, inverse, half));
    stiffnessY.push(weightedProducts(rule, rule.slopes, inverse, 1 / half));
    reactionY.push(weightedProducts(rule, rule.values, square, -half));
  }
  const floor = average(1, (xs, cell) =>
    grid.wallCoefficient(cavity.walls[2], grid.zone(cell, 0), cavity.onSide(2, xs)),
  );
  for (const l of [0, 1]) reactionY[0][l] += floor[l];
  const alongX = (key: 'mass' | 'stiffness', power: number): CellMatrices =>
    x.degrees.map((degree, c) => {
      const matrix = elementOf(degree)[key];
      return new Float64Array(2 * matrix.length).map((_, e) =>
        e % 2 === 0 ? matrix[e >> 1] * (x.width(c) / 2) ** power : 0,
      );
    });
  return { massX: alongX('mass', 1), stiffnessX: alongX('stiffness', -1), massY, stiffnessY, reactionY };
}

/** The sum of these matrices on a range of nodes. */
export function assembleBand(
  axis: Axis,
  { first, count }: { first: number; count: number },
  ...parts: CellMatrices[]
): BandedMatrix {
  const band = new BandedMatrix(count, { lower: axis.maxDegree, upper: axis.maxDegree, complex: true });
  for (const cells of parts) {
    for (const [c, matrix] of cells.entries()) {
      const [size, start] = [axis.degrees[c] + 1, axis.offsets[c] - first];
      for (let a = Math.max(0, -start); a < Math.min(size, count - start); a++)
        for (let b = Math.max(0, -start); b < Math.min(size, count - start); b++)
          band.addValue(start + a, start + b, matrix[2 * (a * size + b)], matrix[2 * (a * size + b) + 1]);
    }
  }
  return band;
}

/**
 * result += A u along one column. A stiffness matrix acts on differences from the cell's first node: its entries are
 * huge in the thin cells of a graded grid, and their rounding errors would otherwise act on u itself.
 */
function addAlongY(
  y: Axis,
  cells: CellMatrices,
  onDifferences: boolean,
  u: Float64Array,
  start: number,
  result: Float64Array,
): void {
  for (let c = 0; c < y.cells; c++) {
    const matrix = cells[c];
    const size = y.degrees[c] + 1;
    const first = 2 * y.offsets[c];
    const baseRe = onDifferences ? u[start + first] : 0;
    const baseIm = onDifferences ? u[start + first + 1] : 0;
    for (let a = 0, e = 0; a < size; a++) {
      let re = 0;
      let im = 0;
      for (let at = start + first, end = at + 2 * size; at < end; at += 2, e += 2) {
        const valueRe = u[at] - baseRe;
        const valueIm = u[at + 1] - baseIm;
        re += matrix[e] * valueRe - matrix[e + 1] * valueIm;
        im += matrix[e] * valueIm + matrix[e + 1] * valueRe;
      }
      result[first + 2 * a] += re;
      result[first + 2 * a + 1] += im;
    }
  }
}

/** result = A u on all nodes, without the aperture's term. */
export function applyLayers({ x, y }: Grid, layers: Layers, u: Float64Array, result: Float64Array): void {
  const height = 2 * y.size;
  const column = (): Float64Array => new Float64Array(height);
  const difference = column();
  const [across, down] = [0, 1].map(() => Array.from({ length: x.maxDegree + 1 }, column));
  result.fill(0);
  for (let c = 0; c < x.cells; c++) {
    const [size, first] = [x.degrees[c] + 1, x.offsets[c] * height];
    if (c > 0) down[0].set(down[x.degrees[c - 1]]);
    for (let b = c > 0 ? 1 : 0; b < size; b++) {
      addAlongY(y, layers.stiffnessY, true, u, first + b * height, down[b].fill(0));
      addAlongY(y, layers.reactionY, false, u, first + b * height, down[b]);
      if (b === 0) continue;
      for (let j = 0; j < height; j++) difference[j] = u[first + b * height + j] - u[first + j];
      addAlongY(y, layers.massY, false, difference, 0, across[b].fill(0));
    }
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < size; b++) {
        const stiffness = layers.stiffnessX[c][2 * (a * size + b)];
        const mass = layers.massX[c][2 * (a * size + b)];
        const one = across[b];
        const other = down[b];
        for (let j = 0, to = first + a * height; j < height; j++, to++)
          result[to] += stiffness * one[j] + mass * other[j];
      }
    }
  }
}
