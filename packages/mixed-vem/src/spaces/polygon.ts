import { DenseMatrix } from '@undula/linalg';
import { CellBasis, polynomialCount } from './cell-basis.js';
import type { EdgeRule } from './edge-rule.js';

/** A side that is not its chord. It runs counter-clockwise as the share goes from 0 to 1. */
export interface CurvedSide {
  pointAt(share: number): [number, number];
  /** At the Gauss points of the edge rule, interleaved: the outward normal times the length per share. */
  readonly scaledNormals: Float64Array;
}

/** A cell's geometry, relative to its first vertex, so that cells which differ by a shift share it. */
export class Polygon {
  readonly sides: number;
  readonly area: number;
  /** Of the cell's rule. They add up to 1. */
  readonly weights: Float64Array;
  /** Of the chords. */
  readonly lengths: Float64Array;
  readonly normals: Float64Array;
  readonly basis: CellBasis;
  /** Per axis: column j holds the derivative of basis function j. */
  readonly derivatives: readonly [DenseMatrix, DenseMatrix];
  /** Basis function i at Gauss point g of a side is at `(side * count + g) * basis.size + i`. */
  readonly onEdges: Float64Array;

  constructor(
    readonly corners: Float64Array,
    readonly points: Float64Array,
    weights: Float64Array,
    readonly rule: EdgeRule,
    degree: number,
    private readonly curved: readonly (CurvedSide | undefined)[] = [],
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
      const next = (side + 1) % sides;
      const [dx, dy] = [corners[2 * next] - corners[2 * side], corners[2 * next + 1] - corners[2 * side + 1]];
      const length = Math.hypot(dx, dy);
      this.lengths[side] = length;
      this.normals[2 * side] = dy / length;
      this.normals[2 * side + 1] = -dx / length;
      for (let g = 0; g < count; g++) {
        const [x, y] = this.pointOn(side, rule.points[g]);
        this.basis.evaluate(x, y, this.onEdges, (side * count + g) * size);
      }
    }
    this.derivatives = [this.derivative(0, degree), this.derivative(1, degree)];
  }

  pointOn(side: number, share: number): [number, number] {
    const curve = this.curved[side];
    if (curve) return curve.pointAt(share);
    const { corners } = this;
    const [a, b] = [2 * side, (2 * side + 2) % corners.length];
    return [corners[a] + share * (corners[b] - corners[a]), corners[a + 1] + share * (corners[b + 1] - corners[a + 1])];
  }

  /** The weight of a Gauss point in the integral of a function times a component of the normal, over the area. */
  normalWeight(side: number, g: number, axis: number): number {
    const scaled = this.curved[side]?.scaledNormals[2 * g + axis] ?? this.lengths[side] * this.normals[2 * side + axis];
    return (this.rule.weights[g] * scaled) / this.area;
  }

  /** The mean over a straight side of basis function i times a function of the Gauss point. */
  edgeMean(side: number, i: number, factor: (g: number) => number): number {
    const { weights } = this.rule;
    let total = 0;
    for (let g = 0; g < weights.length; g++)
      total += weights[g] * this.onEdges[(side * weights.length + g) * this.basis.size + i] * factor(g);
    return total;
  }

  /** The coefficient of basis function i in the derivative of function j. */
  slope(axis: number, i: number, j: number): number {
    return this.derivatives[axis].data[i + j * this.basis.size];
  }

  /** By parts: a function is orthogonal to the derivatives of those of lower degree, so only the boundary is left. */
  private derivative(axis: number, degree: number): DenseMatrix {
    const { onEdges } = this;
    const { size } = this.basis;
    const matrix = DenseMatrix.real(size, size);
    const { data } = matrix;
    for (let side = 0, at = 0; side < this.sides; side++) {
      for (let g = 0; g < this.rule.weights.length; g++, at += size) {
        const weight = this.normalWeight(side, g, axis);
        for (let total = 1, j = 1; total <= degree; total++) {
          for (const lower = j, end = polynomialCount(total); j < end; j++) {
            const weighted = weight * onEdges[at + j];
            for (let i = 0; i < lower; i++) data[i + j * size] += weighted * onEdges[at + i];
          }
        }
      }
    }
    return matrix;
  }
}
