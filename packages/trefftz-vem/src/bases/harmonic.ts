import type { Basis, BasisValues } from './basis.js';

let polynomials = new Float64Array(0);
let slopes = new Float64Array(0);

/** The coefficients of z q_n = Σ h_jn q_j, column after column, from Gram–Schmidt run twice. */
function arnoldi(degree: number, points: Float64Array, weights: Float64Array): Float64Array {
  const length = points.length;
  const total = weights.reduce((sum, weight) => sum + weight);
  const q = new Float64Array((degree + 1) * length);
  for (let i = 0; i < weights.length; i++) q[2 * i] = Math.sqrt(weights[i] / total);
  const hessenberg = new Float64Array(degree * (degree + 3));
  for (let n = 0, column = 0; n < degree; column += 2 * (n + 2), n++) {
    const next = (n + 1) * length;
    for (let i = 0, last = n * length; i < length; i += 2) {
      q[next + i] = points[i] * q[last + i] - points[i + 1] * q[last + i + 1];
      q[next + i + 1] = points[i] * q[last + i + 1] + points[i + 1] * q[last + i];
    }
    for (let pass = 0; pass < 2; pass++) {
      for (let j = 0, at = 0; j <= n; j++, at += length) {
        let re = 0;
        let im = 0;
        for (let i = 0; i < length; i += 2) {
          re += q[at + i] * q[next + i] + q[at + i + 1] * q[next + i + 1];
          im += q[at + i] * q[next + i + 1] - q[at + i + 1] * q[next + i];
        }
        for (let i = 0; i < length; i += 2) {
          q[next + i] -= re * q[at + i] - im * q[at + i + 1];
          q[next + i + 1] -= re * q[at + i + 1] + im * q[at + i];
        }
        hessenberg[column + 2 * j] += re;
        hessenberg[column + 2 * j + 1] += im;
      }
    }
    let squared = 0;
    for (let i = 0; i < length; i++) squared += q[next + i] ** 2;
    const norm = Math.sqrt(squared);
    for (let i = 0; i < length; i++) q[next + i] /= norm;
    hessenberg[column + 2 * n + 2] = norm;
  }
  return hessenberg;
}

/**
 * 1 and the real and imaginary parts of polynomials in z that are orthonormal on the cell's boundary. Plain powers lose
 * all digits on thin cells.
 */
export class HarmonicBasis implements Basis {
  readonly size: number;
  readonly complex = false;
  readonly isWellConditioned = true;
  private readonly hessenberg: Float64Array;

  constructor(
    private readonly degree: number,
    points: Float64Array,
    weights: Float64Array,
  ) {
    this.size = 2 * degree + 1;
    this.hessenberg = arnoldi(degree, points, weights);
    if (polynomials.length <= this.size)
      [polynomials, slopes] = [new Float64Array(2 * this.size), new Float64Array(2 * this.size)];
  }

  evaluate(x: number, y: number, gradient: boolean, { value, dx, dy }: BasisValues): void {
    polynomials[0] = value[0] = 1;
    dx[0] = dy[0] = 0;
    this.recur(x, y, polynomials, false);
    for (let j = 1; j < this.size; j++) value[j] = polynomials[j + 1];
    if (!gradient) return;
    this.recur(x, y, slopes, true);
    for (let j = 1; j < this.size; j += 2) {
      dx[j] = dy[j + 1] = slopes[j + 1];
      dx[j + 1] = slopes[j + 2];
      dy[j] = -slopes[j + 2];
    }
  }

  private recur(x: number, y: number, q: Float64Array, isDerivative: boolean): void {
    const { hessenberg: h, degree } = this;
    for (let n = 0, at = 0; n < 2 * degree; n += 2, at += 2) {
      let re = x * q[n] - y * q[n + 1] + (isDerivative ? polynomials[n] : 0);
      let im = x * q[n + 1] + y * q[n] + (isDerivative ? polynomials[n + 1] : 0);
      for (let j = 0; j <= n; j += 2, at += 2) {
        re -= h[at] * q[j] - h[at + 1] * q[j + 1];
        im -= h[at] * q[j + 1] + h[at + 1] * q[j];
      }
      q[n + 2] = re / h[at];
      q[n + 3] = im / h[at];
    }
  }
}
