import type { Points } from '@undula/functions';

/** The exponents of all monomials up to a total degree, three to a monomial, by rising degree. */
function exponentTable(dimension: number, degree: number): Int32Array {
  const exponents: number[] = [];
  for (let total = 0; total <= degree; total++) {
    for (let k = 0; k <= (dimension > 2 ? total : 0); k++) {
      for (let j = 0; j <= (dimension > 1 ? total - k : 0); j++) exponents.push(total - j - k, j, k);
    }
  }
  return Int32Array.from(exponents);
}

/** The place in that table of the monomial of a total degree with the exponents j of y and k of z. */
function placeOf(dimension: number, total: number, j: number, k: number): number {
  if (dimension < 3) return dimension === 1 ? total : (total * (total + 1)) / 2 + j;
  return (total * (total + 1) * (total + 2)) / 6 + k * (total + 1) - (k * (k - 1)) / 2 + j;
}

const tables = new Map<number, Int32Array>();
const STRIDE = 64;
/** For each axis: T_n, then its first and its second derivative, `STRIDE` apart. */
const factors = new Float64Array(9 * STRIDE);

/** Products of Chebyshev polynomials up to a total degree, on the bounding box of some points. */
export class BoxPolynomials {
  readonly size: number;
  readonly exponents: Int32Array;
  private readonly middle: number[] = [];
  private readonly inverseHalf: number[] = [];

  constructor(
    { count, dimension, coordinates }: Points,
    readonly degree: number,
  ) {
    this.exponents = tables.get(4 * degree + dimension) ?? exponentTable(dimension, degree);
    tables.set(4 * degree + dimension, this.exponents);
    this.size = this.exponents.length / 3;
    for (let axis = 0; axis < dimension; axis++) {
      let [low, high] = [Infinity, -Infinity];
      for (let i = 0; i < count; i++) {
        low = Math.min(low, coordinates[i * dimension + axis]);
        high = Math.max(high, coordinates[i * dimension + axis]);
      }
      this.middle.push((low + high) / 2);
      this.inverseHalf.push(2 / (high - low));
    }
  }

  /** Sets the point at which `derivative` evaluates, for all instances. */
  moveTo(coordinates: Float64Array, at: number): void {
    for (let axis = 0; axis < 3; axis++) {
      const [value, slope, curvature] = [3 * axis * STRIDE, (3 * axis + 1) * STRIDE, (3 * axis + 2) * STRIDE];
      factors[value] = 1;
      if (axis >= this.middle.length) continue;
      const scale = this.inverseHalf[axis];
      const s = (coordinates[at + axis] - this.middle[axis]) * scale;
      factors[value + 1] = s;
      factors[slope + 1] = scale;
      for (let n = 2; n <= this.degree; n++) {
        factors[value + n] = 2 * s * factors[value + n - 1] - factors[value + n - 2];
        factors[slope + n] =
          2 * s * factors[slope + n - 1] + 2 * scale * factors[value + n - 1] - factors[slope + n - 2];
        factors[curvature + n] =
          2 * s * factors[curvature + n - 1] + 4 * scale * factors[slope + n - 1] - factors[curvature + n - 2];
      }
    }
  }

  /** Polynomial j, differentiated up to twice along each axis. */
  derivative(j: number, dx: number, dy: number, dz: number): number {
    const { exponents } = this;
    return (
      factors[dx * STRIDE + exponents[3 * j]] *
      factors[(3 + dy) * STRIDE + exponents[3 * j + 1]] *
      factors[(6 + dz) * STRIDE + exponents[3 * j + 2]]
    );
  }

  /** The complex coefficients of a combination's derivative along one axis. T′_n is 2n times the sum of T_{n−1}, T_{n−3}, …, with T_0 halved. */
  differentiate(coefficients: Float64Array, axis: number): Float64Array {
    const { exponents, size } = this;
    const result = new Float64Array(2 * size);
    const [di, dj, dk] = [Number(axis === 0), Number(axis === 1), Number(axis === 2)];
    for (let from = 0; from < size; from++) {
      const n = exponents[3 * from + axis];
      for (let step = 1; step <= n; step += 2) {
        const j = exponents[3 * from + 1] - step * dj;
        const k = exponents[3 * from + 2] - step * dk;
        const to = placeOf(this.middle.length, exponents[3 * from] - step * di + j + k, j, k);
        const weight = (step === n ? n : 2 * n) * this.inverseHalf[axis];
        result[2 * to] += weight * coefficients[2 * from];
        result[2 * to + 1] += weight * coefficients[2 * from + 1];
      }
    }
    return result;
  }

  totalDegree(j: number): number {
    return this.exponents[3 * j] + this.exponents[3 * j + 1] + this.exponents[3 * j + 2];
  }
}
