import { type Complex, InputError } from '@undula/base';
import { DenseMatrix } from '../dense/matrix.js';
import { type LinearOperator, requireCount, requireVector } from '../iterative/operator.js';

export interface BandedOptions {
  /** The number of diagonals below the main one. */
  readonly lower: number;
  readonly upper: number;
  readonly complex: boolean;
  /** Used without a copy. Zeros by default. */
  readonly data?: Float64Array;
}

/**
 * A square banded matrix. `data` lists, row by row, the entries (i, i - lower) to (i, i + upper); a complex one is its
 * real part, then its imaginary part. Places that fall outside the matrix are ignored.
 */
export class BandedMatrix implements LinearOperator {
  readonly lower: number;
  readonly upper: number;
  readonly complex: boolean;
  readonly data: Float64Array;

  constructor(
    readonly size: number,
    { lower, upper, complex, data }: BandedOptions,
  ) {
    requireCount('size', size, 0);
    requireCount('lower', lower, 0);
    requireCount('upper', upper, 0);
    this.lower = lower;
    this.upper = upper;
    this.complex = Boolean(complex);
    const length = size * (lower + upper + 1) * (complex ? 2 : 1);
    if (data && data.length !== length) {
      const fix = `List ${lower + upper + 1} ${complex ? 'complex ' : ''}entries for every row, the first and last too.`;
      throw new InputError('size-mismatch', `The band holds ${length} numbers, not ${data.length}.`, { fix });
    }
    this.data = DenseMatrix.real(length, 1, data).data;
  }

  static tridiagonal(size: number, options: Pick<BandedOptions, 'complex' | 'data'>): BandedMatrix {
    return new BandedMatrix(size, { ...options, lower: 1, upper: 1 });
  }

  get(i: number, j: number): Complex {
    const at = this.offset(i, j);
    return at < 0 ? { re: 0, im: 0 } : { re: this.data[at], im: this.complex ? this.data[at + 1] : 0 };
  }

  addValue(i: number, j: number, re: number, im: number = 0): void {
    const at = this.offset(i, j);
    if (at < 0) {
      const reason = `Entry (${i}, ${j}) is outside a band of ${this.lower} lower and ${this.upper} upper diagonals.`;
      throw new InputError('out-of-range', reason, { fix: 'Create the matrix with a wider band.' });
    }
    if (this.complex) this.data[at + 1] += im;
    else if (im !== 0) {
      const reason = `Entry (${i}, ${j}) of a real matrix cannot have the imaginary part ${im}.`;
      throw new InputError('complex-into-real', reason, { fix: 'Create the matrix with complex: true.' });
    }
    this.data[at] += re;
  }

  apply(x: Float64Array, y: Float64Array): void {
    this.multiply(x, y, false);
  }

  applyAdjoint(x: Float64Array, y: Float64Array): void {
    this.multiply(x, y, true);
  }

  private multiply(x: Float64Array, y: Float64Array, adjoint: boolean): void {
    requireVector(this, x, 'The vector');
    requireVector(this, y, 'The result');
    const { size, lower, upper, complex, data } = this;
    const [before, after, step, sign] = adjoint ? [upper, lower, lower + upper, -1] : [lower, upper, 1, 1];
    for (let i = 0; i < size; i++) {
      const first = Math.max(0, i - before);
      const last = Math.min(size - 1, i + after);
      let at = i * (lower + upper + 1) + lower + (first - i) * step;
      let re = 0;
      let im = 0;
      if (complex) {
        for (let j = first; j <= last; j++, at += step) {
          re += data[2 * at] * x[2 * j] - sign * data[2 * at + 1] * x[2 * j + 1];
          im += data[2 * at] * x[2 * j + 1] + sign * data[2 * at + 1] * x[2 * j];
        }
        y[2 * i] = re;
        y[2 * i + 1] = im;
      } else {
        for (let j = first; j <= last; j++, at += step) re += data[at] * x[j];
        y[i] = re;
      }
    }
  }

  /** Negative outside the band. */
  private offset(i: number, j: number): number {
    const { size, lower, upper } = this;
    if (i >>> 0 !== i || j >>> 0 !== j || i >= size || j >= size) {
      const reason = `Entry (${i}, ${j}) is not within a matrix of order ${size}.`;
      throw new InputError('out-of-range', reason, { fix: 'Rows and columns count from 0.' });
    }
    return j < i - lower || j > i + upper ? -1 : (i * (lower + upper) + lower + j) * (this.complex ? 2 : 1);
  }
}
