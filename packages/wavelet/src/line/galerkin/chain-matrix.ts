import { BandedMatrix, type LinearOperator } from '@undula/linalg';

/**
 * A banded matrix that also knows its product with the constant function. Products are taken of differences, and pivots
 * come from that row sum (Grassmann, Taksar and Heyman 1985). So neither a fine mesh nor a high contrast loses digits.
 */
export class ChainMatrix implements LinearOperator {
  readonly complex = false;
  readonly size: number;
  /** Row by row, the entries (i, i − reach) to (i, i + reach). */
  readonly entries: Float64Array;
  /** The matrix times `constant`. */
  readonly rowSums: Float64Array;

  constructor(
    /** The coefficients of the function 1: one for a value at a node, and zero for the others. */
    readonly constant: Float64Array,
    readonly reach: number,
  ) {
    this.size = constant.length;
    this.entries = new Float64Array(this.size * (2 * reach + 1));
    this.rowSums = new Float64Array(this.size);
  }

  /** The place of (i, j) in `entries`. */
  indexOf(i: number, j: number): number {
    return 2 * this.reach * i + this.reach + j;
  }

  diagonal(): Float64Array {
    const values = new Float64Array(this.size);
    for (let i = 0; i < values.length; i++) values[i] = this.entries[this.indexOf(i, i)];
    return values;
  }

  toBanded(): BandedMatrix {
    const { size, reach, entries } = this;
    return new BandedMatrix(size, { lower: reach, upper: reach, complex: false, data: entries.slice() });
  }

  apply(x: Float64Array, y: Float64Array): void {
    const { size, reach } = this;
    if (size < 4 * reach || (reach !== 1 && reach !== 3)) return this.#applyRows(0, size, x, y);
    this.#applyRows(0, reach, x, y);
    (reach === 1 ? applyThree : applySeven)(this, x, y);
    this.#applyRows(size - reach, size, x, y);
  }

  /** Each row takes its differences from the nearest value at or before it. Any number would be right. */
  #applyRows(from: number, to: number, x: Float64Array, y: Float64Array): void {
    const { size, reach, entries, rowSums, constant } = this;
    const before = from > 0 ? constant.lastIndexOf(1, from) : -1;
    let level = before < 0 ? 0 : x[before];
    for (let i = from, row = reach + 2 * reach * from; i < to; i++, row += 2 * reach) {
      if (constant[i] !== 0) level = x[i];
      let sum = rowSums[i] * level;
      const last = i + reach < size ? i + reach : size - 1;
      for (let j = i > reach ? i - reach : 0; j <= last; j++) sum += entries[row + j] * (x[j] - constant[j] * level);
      y[i] = sum;
    }
  }

  /** The inverse, by elimination without pivoting. A zero pivot makes its results NaN or infinite. */
  factor(): LinearOperator {
    const { size, reach, constant } = this;
    const lu = this.entries.slice();
    const sums = this.rowSums.slice();
    for (let k = 0, row = reach; k < size; k++, row += 2 * reach) {
      const last = Math.min(size - 1, k + reach);
      let pivot = lu[row + k];
      if (constant[k] !== 0) {
        pivot = sums[k];
        for (let j = k + 1; j <= last; j++) pivot -= constant[j] * lu[row + j];
      }
      lu[row + k] = 1 / pivot;
      for (let i = k + 1, other = row + 2 * reach; i <= last; i++, other += 2 * reach) {
        if (lu[other + k] === 0) continue;
        const multiplier = lu[other + k] / pivot;
        lu[other + k] = multiplier;
        for (let j = k + 1; j <= last; j++) lu[other + j] -= multiplier * lu[row + j];
        sums[i] -= multiplier * sums[k];
      }
    }
    return { size, complex: false, apply: (b, x) => substitute(lu, reach, b, x) };
  }
}

/** The inner rows of a tridiagonal matrix, whose unknowns are all values. */
function applyThree({ size, entries, rowSums }: ChainMatrix, x: Float64Array, y: Float64Array): void {
  for (let i = 1, e = 3; i < size - 1; i++, e += 3)
    y[i] = rowSums[i] * x[i] + entries[e] * (x[i - 1] - x[i]) + entries[e + 2] * (x[i + 1] - x[i]);
}

/** The inner rows of seven diagonals. */
function applySeven({ size, entries: a, rowSums, constant: z }: ChainMatrix, x: Float64Array, y: Float64Array): void {
  let level = z[2] !== 0 ? x[2] : z[1] !== 0 ? x[1] : z[0] * x[0];
  for (let i = 3, e = 21; i < size - 3; i++, e += 7) {
    if (z[i] !== 0) level = x[i];
    const below =
      a[e] * (x[i - 3] - z[i - 3] * level) +
      a[e + 1] * (x[i - 2] - z[i - 2] * level) +
      a[e + 2] * (x[i - 1] - z[i - 1] * level);
    const above =
      a[e + 4] * (x[i + 1] - z[i + 1] * level) +
      a[e + 5] * (x[i + 2] - z[i + 2] * level) +
      a[e + 6] * (x[i + 3] - z[i + 3] * level);
    y[i] = rowSums[i] * level + a[e + 3] * (x[i] - z[i] * level) + below + above;
  }
}

function substitute(lu: Float64Array, reach: number, b: Float64Array, x: Float64Array): void {
  const size = b.length;
  for (let i = 0, row = reach; i < size; i++, row += 2 * reach) {
    let sum = b[i];
    for (let j = i > reach ? i - reach : 0; j < i; j++) sum -= lu[row + j] * x[j];
    x[i] = sum;
  }
  for (let i = size - 1, row = reach + 2 * reach * i; i >= 0; i--, row -= 2 * reach) {
    let sum = x[i];
    for (let j = i + reach < size ? i + reach : size - 1; j > i; j--) sum -= lu[row + j] * x[j];
    x[i] = sum * lu[row + i];
  }
}
