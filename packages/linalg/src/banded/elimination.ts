import type { BandedOptions } from './banded-matrix.js';
import { factorComplexTridiagonal, pivotNoise } from './tridiagonal.js';

export type Band = Omit<BandedOptions, 'data'> & { readonly size: number };

/**
 * Gaussian elimination with partial pivoting, in the storage of the matrix. Each active row is shifted left as it
 * loses its first entry, which makes room for the fill of row exchanges (Martin and Wilkinson, Solution of symmetric
 * and unsymmetric band equations, 1967). Row k ends as row k of U, with the inverse pivot first.
 */
export class Elimination {
  private readonly multipliers: Float64Array;
  /** How far below row k its pivot was found. */
  private readonly exchanges: Uint8Array | Int32Array;
  /** For each active row, from the first, the size of the terms that were subtracted from it. */
  private readonly cancelled: Float64Array;
  private readonly entry: number;
  /** The numbers in one row. */
  private readonly width: number;

  constructor(
    private readonly band: Band,
    readonly rows: Float64Array,
  ) {
    const { size, lower, upper, complex } = band;
    this.entry = complex ? 2 : 1;
    this.width = (lower + upper + 1) * this.entry;
    this.multipliers = new Float64Array(size * lower * this.entry);
    this.exchanges = lower < 256 ? new Uint8Array(size) : new Int32Array(size);
    this.cancelled = new Float64Array(lower + 1);
  }

  /** Returns the first pivot that is lost in rounding errors or is not finite, or -1. */
  factor(): number {
    const { size, lower, upper, complex } = this.band;
    const { rows, entry, width, cancelled, exchanges } = this;
    for (let i = Math.max(0, size - upper); i < size; i++) {
      rows.fill(0, i * width + (lower + size - i) * entry, (i + 1) * width);
    }
    for (let i = 0; i < Math.min(lower, size); i++) {
      const shift = (lower - i) * entry;
      rows.copyWithin(i * width, i * width + shift, (i + 1) * width).fill(0, (i + 1) * width - shift, (i + 1) * width);
    }
    if (complex && lower === 1 && upper === 1) return factorComplexTridiagonal(rows, this.multipliers, exchanges);
    cancelled.fill(0);
    for (let k = 0, top = 0; k < size; k++, top += width) {
      const below = Math.min(lower, size - 1 - k);
      let best = 0;
      let largest = 0;
      for (let i = 0, at = top; i <= below; i++, at += width) {
        const modulus = complex ? Math.abs(rows[at]) + Math.abs(rows[at + 1]) : Math.abs(rows[at]);
        if (!(modulus < Infinity)) return k;
        if (modulus > largest) {
          largest = modulus;
          best = i;
        }
      }
      if (!(largest > pivotNoise(k) * cancelled[best])) return k;
      exchanges[k] = best;
      if (best > 0) {
        for (let at = top, other = top + best * width; at < top + width; at++, other++) {
          const value = rows[at];
          rows[at] = rows[other];
          rows[other] = value;
        }
        cancelled[best] = cancelled[0];
      }
      if (complex) this.eliminateComplex(k, below, 1 / largest);
      else this.eliminateReal(k, below);
      cancelled[below] = 0;
    }
    return -1;
  }

  /** Overwrites the right-hand side that starts at x[start]. Real factors take any `step` between its entries. */
  solve(x: Float64Array, start: number, step: number): void {
    if (this.band.complex) this.solveComplex(x, start);
    else this.solveReal(x, start, step);
  }

  /** Overwrites x with the solution for the conjugate transpose: the steps of `solve`, transposed and in reverse. */
  solveAdjoint(x: Float64Array): void {
    const { size, lower, complex } = this.band;
    const { rows, entry, width, multipliers, exchanges } = this;
    /** x[to] -= conj(factors[at]) x[from]. */
    const subtract = (to: number, factors: Float64Array, at: number, from: number): void => {
      x[to] -= factors[at] * x[from];
      if (!complex) return;
      x[to] -= factors[at + 1] * x[from + 1];
      x[to + 1] -= factors[at] * x[from + 1] - factors[at + 1] * x[from];
    };
    for (let at = 0, top = 0; at < x.length; at += entry, top += width) {
      const re = x[at];
      x[at] *= rows[top];
      if (complex) {
        x[at] += rows[top + 1] * x[at + 1];
        x[at + 1] = rows[top] * x[at + 1] - rows[top + 1] * re;
      }
      for (let j = entry; j < Math.min(width, x.length - at); j += entry) subtract(at + j, rows, top + j, at);
    }
    for (let k = size - 1, at = k * entry; k >= 0; k--, at -= entry) {
      const below = Math.min(lower, size - 1 - k) * entry;
      for (let i = 0; i < below; i += entry) subtract(at, multipliers, at * lower + i, at + entry + i);
      for (let part = at; part < at + entry; part++) {
        const value = x[part];
        x[part] = x[part + exchanges[k] * entry];
        x[part + exchanges[k] * entry] = value;
      }
    }
  }

  private eliminateReal(k: number, below: number): void {
    const { rows, width, multipliers, cancelled } = this;
    const top = k * width;
    const inverse = 1 / rows[top];
    rows[top] = inverse;
    let sum = 0;
    for (let j = 1; j < width; j++) sum += Math.abs(rows[top + j]);
    for (let i = 0, row = top + width; i < below; i++, row += width) {
      const factor = rows[row] * inverse;
      multipliers[k * this.band.lower + i] = factor;
      for (let j = 1; j < width; j++) rows[row + j - 1] = rows[row + j] - factor * rows[top + j];
      rows[row + width - 1] = 0;
      cancelled[i] = this.remembered(i + 1) + Math.abs(factor) * sum;
    }
  }

  private eliminateComplex(k: number, below: number, scale: number): void {
    const { rows, width, multipliers, cancelled } = this;
    const top = k * width;
    const re = rows[top] * scale;
    const im = rows[top + 1] * scale;
    const weight = scale / (re * re + im * im);
    const inverseRe = re * weight;
    const inverseIm = -im * weight;
    rows[top] = inverseRe;
    rows[top + 1] = inverseIm;
    let sum = 0;
    for (let j = 2; j < width; j++) sum += Math.abs(rows[top + j]);
    for (let i = 0, row = top + width, at = 2 * k * this.band.lower; i < below; i++, row += width, at += 2) {
      const c = rows[row] * inverseRe - rows[row + 1] * inverseIm;
      const s = rows[row] * inverseIm + rows[row + 1] * inverseRe;
      multipliers[at] = c;
      multipliers[at + 1] = s;
      for (let j = 2; j < width; j += 2) {
        const a = rows[top + j];
        const b = rows[top + j + 1];
        rows[row + j - 2] = rows[row + j] - (c * a - s * b);
        rows[row + j - 1] = rows[row + j + 1] - (c * b + s * a);
      }
      rows[row + width - 2] = 0;
      rows[row + width - 1] = 0;
      cancelled[i] = this.remembered(i + 1) + (Math.abs(c) + Math.abs(s)) * sum;
    }
  }

  /** Old terms fade, since the columns that they touched leave the band. */
  private remembered(row: number): number {
    return this.cancelled[row] * (1 - 1 / this.band.lower);
  }

  private solveReal(x: Float64Array, start: number, step: number): void {
    const { size, lower } = this.band;
    const { rows, width, multipliers, exchanges } = this;
    for (let k = 0, at = start; k < size; k++, at += step) {
      const other = at + exchanges[k] * step;
      const value = x[other];
      x[other] = x[at];
      x[at] = value;
      const below = Math.min(lower, size - 1 - k);
      for (let i = 0, to = at + step; i < below; i++, to += step) x[to] -= multipliers[k * lower + i] * value;
    }
    for (let k = size - 1, at = start + k * step; k >= 0; k--, at -= step) {
      let value = x[at];
      for (let j = Math.min(width, size - k) - 1; j > 0; j--) value -= rows[k * width + j] * x[at + j * step];
      x[at] = value * rows[k * width];
    }
  }

  private solveComplex(x: Float64Array, start: number): void {
    const { size, lower } = this.band;
    const { rows, width, multipliers, exchanges } = this;
    for (let k = 0, at = start; k < size; k++, at += 2) {
      const other = at + 2 * exchanges[k];
      const re = x[other];
      const im = x[other + 1];
      x[other] = x[at];
      x[other + 1] = x[at + 1];
      x[at] = re;
      x[at + 1] = im;
      const end = at + 2 * Math.min(lower, size - 1 - k);
      for (let to = at + 2, from = 2 * k * lower; to <= end; to += 2, from += 2) {
        x[to] -= multipliers[from] * re - multipliers[from + 1] * im;
        x[to + 1] -= multipliers[from] * im + multipliers[from + 1] * re;
      }
    }
    for (let k = size - 1, at = start + 2 * k, top = k * width; k >= 0; k--, at -= 2, top -= width) {
      let re = x[at];
      let im = x[at + 1];
      for (let j = Math.min(width, 2 * (size - k)) - 2; j > 0; j -= 2) {
        re -= rows[top + j] * x[at + j] - rows[top + j + 1] * x[at + j + 1];
        im -= rows[top + j] * x[at + j + 1] + rows[top + j + 1] * x[at + j];
      }
      x[at] = re * rows[top] - im * rows[top + 1];
      x[at + 1] = re * rows[top + 1] + im * rows[top];
    }
  }
}
