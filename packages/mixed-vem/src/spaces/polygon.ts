import type { DenseMatrix } from '@undula/linalg';
import { CellBasis, polynomialCount } from './cell-basis.js';
import type { EdgeRule } from './edge-rule.js';
import { sumOver, tabulate } from './small-matrices.js';

/** A cell's geometry, relative to its first vertex, so that cells which differ by a shift share it. */
export class Polygon {
  readonly sides: number;
  readonly area: number;
  /** Of the cell's rule. They add up to 1. */
  readonly weights: Float64Array;
  readonly lengths: Float64Array;
  readonly normals: Float64Array;
  readonly basis: CellBasis;
  /** Per axis: column j holds the derivative of basis function j. */
  readonly derivatives: readonly [DenseMatrix, DenseMatrix];
  private readonly onEdges: Float64Array;

  constructor(
    readonly corners: Float64Array,
    readonly points: Float64Array,
    weights: Float64Array,
    readonly rule: EdgeRule,
    degree: number,
  ) {
    const sides = corners.length / 2;
    const area = weights.reduce((total, weight) => total + weight, 0);
    this.sides = sides;
    this.area = area;
    this.weights = weights.map((weight) => weight / area);
    this.basis = new CellBasis(degree, points, this.weights);
    this.lengths = new Float64Array(sides);
    this.normals = new Float64Array(2 * sides);
    const { size } = this.basis;
    const count = rule.points.length;
    this.onEdges = new Float64Array(sides * count * size);
    for (let side = 0; side < sides; side++) {
      const [[x0, y0], [x1, y1]] = [this.pointOn(side, 0), this.pointOn(side, 1)];
      const length = Math.hypot(x1 - x0, y1 - y0);
      this.lengths[side] = length;
      this.normals[2 * side] = (y1 - y0) / length;
      this.normals[2 * side + 1] = (x0 - x1) / length;
      for (let g = 0; g < count; g++) {
        this.basis.evaluate(...this.pointOn(side, rule.points[g]), this.onEdges, (side * count + g) * size);
      }
    }
    // By parts: a function is orthogonal to the derivatives of those of lower degree, so only the boundary is left.
    const lowerCount = (j: number): number => polynomialCount(Math.floor((Math.sqrt(8 * j + 1) - 1) / 2) - 1);
    const derivative = (axis: number): DenseMatrix =>
      tabulate(size, size, (i, j) => {
        if (i >= lowerCount(j)) return 0;
        const along = (side: number): number => this.edgeMean(side, i, (g) => this.onEdge(side, g, j));
        return sumOver(sides, (side) => this.lengths[side] * this.normals[2 * side + axis] * along(side)) / area;
      });
    this.derivatives = [derivative(0), derivative(1)];
  }

  pointOn(side: number, share: number): [number, number] {
    const { corners } = this;
    const [a, b] = [2 * side, (2 * side + 2) % corners.length];
    return [corners[a] + share * (corners[b] - corners[a]), corners[a + 1] + share * (corners[b + 1] - corners[a + 1])];
  }

  /** The mean over a side of basis function i times a function of the Gauss point. */
  edgeMean(side: number, i: number, factor: (g: number) => number): number {
    const { weights } = this.rule;
    let total = 0;
    for (let g = 0; g < weights.length; g++) total += weights[g] * this.onEdge(side, g, i) * factor(g);
    return total;
  }

  /** The coefficient of basis function i in the derivative of function j. */
  slope(axis: number, i: number, j: number): number {
    return this.derivatives[axis].data[i + j * this.basis.size];
  }

  private onEdge(side: number, g: number, i: number): number {
    return this.onEdges[(side * this.rule.weights.length + g) * this.basis.size + i];
  }
}
