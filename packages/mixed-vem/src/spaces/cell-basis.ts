import { legendreSequence } from '@undula/functions';
import { dot } from './small-matrices.js';

/** A squared norm that orthogonalising leaves below this share has lost digits. */
const CANCELS = 0.01;

/** The dimension of the polynomials of at most this degree in two variables; 0 for degree −1. */
export function polynomialCount(degree: number): number {
  return ((degree + 1) * (degree + 2)) / 2;
}

/** Polynomials that are orthonormal in the mean over one cell, by rising degree. The first is 1. */
export class CellBasis {
  readonly size: number;
  readonly center: readonly [number, number];
  /** At the points of the rule: function i at point q is at `q * size + i`. */
  readonly values: Float64Array;
  /** The triangular map that makes the cell round, so that thin cells are as well conditioned as others. */
  private readonly map: readonly [number, number, number];
  /** Row i holds function i in products of Legendre polynomials. */
  private readonly coefficients: Float64Array;
  private readonly alongX: Float64Array;
  private readonly alongY: Float64Array;

  /** The weights add up to 1, and the rule is exact to twice the degree. */
  constructor(
    private readonly degree: number,
    points: Float64Array,
    weights: Float64Array,
  ) {
    const size = polynomialCount(degree);
    const count = weights.length;
    const mean = (f: (x: number, y: number) => number): number =>
      weights.reduce((total, weight, q) => total + weight * f(points[2 * q], points[2 * q + 1]), 0);
    const [cx, cy] = [mean((x) => x), mean((_, y) => y)];
    const xx = mean((x) => (x - cx) ** 2);
    const shear = mean((x, y) => (x - cx) * (y - cy)) / xx;
    const yy = mean((x, y) => (y - cy - shear * (x - cx)) ** 2);
    this.size = size;
    this.center = [cx, cy];
    this.map = [1 / Math.sqrt(3 * xx), shear, 1 / Math.sqrt(3 * yy)];
    this.alongX = new Float64Array(degree + 1);
    this.alongY = new Float64Array(degree + 1);
    this.values = new Float64Array(count * size);
    this.coefficients = new Float64Array(size * size);
    for (let q = 0; q < count; q++) this.products(points[2 * q], points[2 * q + 1], this.values, q * size);
    this.orthonormalise(weights);
  }

  /** Writes all the functions at one point into `into`, from `at` on. */
  evaluate(x: number, y: number, into: Float64Array, at: number = 0): void {
    const { size, coefficients } = this;
    this.products(x, y, into, at);
    for (let i = size - 1; i >= 0; i--) {
      let value = 0;
      for (let j = 0; j <= i; j++) value += coefficients[i * size + j] * into[at + j];
      into[at + i] = value;
    }
  }

  private products(x: number, y: number, into: Float64Array, start: number): void {
    const { center, map, alongX, alongY, degree } = this;
    legendreSequence(map[0] * (x - center[0]), alongX);
    legendreSequence(map[2] * (y - center[1] - map[1] * (x - center[0])), alongY);
    for (let total = 0, at = start; total <= degree; total++) {
      for (let b = 0; b <= total; b++) into[at++] = alongX[total - b] * alongY[b];
    }
  }

  /** Gram–Schmidt, repeated where it cancels. It works on rows of √w times the values, which lie together in memory. */
  private orthonormalise(weights: Float64Array): void {
    const { size, values, coefficients } = this;
    const count = weights.length;
    const roots = weights.map(Math.sqrt);
    const rows = new Float64Array(size * count);
    for (let i = 0; i < size; i++) {
      const row = i * count;
      for (let q = 0; q < count; q++) rows[row + q] = roots[q] * values[q * size + i];
      coefficients[i * size + i] = 1;
      let squared = dot(rows, row, rows, row, count);
      for (let pass = 0, before = Infinity; pass < 2 && squared < CANCELS * before; pass++) {
        for (let j = 0; j < i; j++) {
          const factor = dot(rows, row, rows, j * count, count);
          for (let q = 0; q < count; q++) rows[row + q] -= factor * rows[j * count + q];
          for (let l = 0; l <= j; l++) coefficients[i * size + l] -= factor * coefficients[j * size + l];
        }
        before = squared;
        squared = dot(rows, row, rows, row, count);
      }
      const scale = i === 0 ? 1 : 1 / Math.sqrt(squared);
      for (let l = 0; l <= i; l++) coefficients[i * size + l] *= scale;
      for (let q = 0; q < count; q++) {
        rows[row + q] *= scale;
        values[q * size + i] = rows[row + q] / roots[q];
      }
    }
  }
}
