import { type Complex, InputError, requireMemory } from '@undula/base';

/** Smaller matrices are not worth a look at the machine's memory. */
const LARGE_LENGTH = 2 ** 25;

function isCount(n: number): boolean {
  return Number.isInteger(n) && n >= 0;
}

function storage(rows: number, columns: number, complex: boolean, data: Float64Array | undefined): Float64Array {
  if (!isCount(rows) || !isCount(columns)) {
    const fix = 'Give whole numbers that are not negative.';
    throw new InputError('invalid-size', `A matrix cannot have ${rows} rows and ${columns} columns.`, { fix });
  }
  const length = rows * columns * (complex ? 2 : 1);
  if (data === undefined) {
    if (length > LARGE_LENGTH)
      requireMemory(`A dense ${rows} by ${columns} matrix`, 8 * length, 'Use a sparse matrix.');
    return new Float64Array(length);
  }
  if (!(data instanceof Float64Array)) {
    const fix = 'Convert it with Float64Array.from, or use DenseMatrix.fromRows.';
    throw new InputError('invalid-type', 'The data of a matrix must be a Float64Array.', { fix });
  }
  if (data.length !== length) {
    const reason = `A ${complex ? 'complex' : 'real'} ${rows} by ${columns} matrix holds ${length} numbers, not ${data.length}.`;
    const fix = `List the entries column by column${complex ? ', each as its real and imaginary part' : ''}.`;
    throw new InputError('size-mismatch', reason, { fix });
  }
  return data;
}

/** A real or complex matrix. `data` is column-major, and a complex entry is its real part, then its imaginary part. */
export class DenseMatrix {
  readonly data: Float64Array;

  private constructor(
    readonly rows: number,
    readonly columns: number,
    readonly complex: boolean,
    data?: Float64Array,
  ) {
    this.data = storage(rows, columns, complex, data);
  }

  /** Zeros, or a matrix that uses `data` without copying it. */
  static real(rows: number, columns: number, data?: Float64Array): DenseMatrix {
    return new DenseMatrix(rows, columns, false, data);
  }

  /** Zeros, or a matrix that uses `data` without copying it. */
  static complex(rows: number, columns: number, data?: Float64Array): DenseMatrix {
    return new DenseMatrix(rows, columns, true, data);
  }

  static identity(n: number): DenseMatrix {
    const identity = DenseMatrix.real(n, n);
    for (let i = 0; i < n; i++) identity.data[i * (n + 1)] = 1;
    return identity;
  }

  /** The result is complex if any entry is given as a `Complex`. */
  static fromRows(rows: readonly (readonly (number | Complex)[])[]): DenseMatrix {
    const columns = rows[0]?.length ?? 0;
    const complex = rows.some((row) => row.some((entry) => typeof entry !== 'number'));
    const matrix = new DenseMatrix(rows.length, columns, complex);
    rows.forEach((row, i) => {
      if (row.length !== columns) {
        const reason = `Row ${i} has ${row.length} entries, and row 0 has ${columns}.`;
        throw new InputError('size-mismatch', reason, { fix: 'Give rows of one length.' });
      }
      row.forEach((entry, j) => {
        if (typeof entry === 'number') matrix.set(i, j, entry);
        else if (typeof entry?.re === 'number' && typeof entry.im === 'number') matrix.set(i, j, entry.re, entry.im);
        else throw new InputError('invalid-type', `Entry (${i}, ${j}) is neither a number nor { re, im }.`);
      });
    });
    return matrix;
  }

  get(i: number, j: number): Complex {
    const at = this.offset(i, j);
    return { re: this.data[at], im: this.complex ? this.data[at + 1] : 0 };
  }

  set(i: number, j: number, re: number, im: number = 0): void {
    const at = this.offset(i, j);
    if (this.complex) this.data[at + 1] = im;
    else if (im !== 0) {
      const reason = `Entry (${i}, ${j}) of a real matrix cannot have the imaginary part ${im}.`;
      throw new InputError('complex-into-real', reason, { fix: 'Use toComplex() first.' });
    }
    this.data[at] = re;
  }

  clone(): DenseMatrix {
    return new DenseMatrix(this.rows, this.columns, this.complex, this.data.slice());
  }

  /** A complex copy. */
  toComplex(): DenseMatrix {
    if (this.complex) return this.clone();
    const copy = DenseMatrix.complex(this.rows, this.columns);
    for (let i = 0; i < this.data.length; i++) copy.data[2 * i] = this.data[i];
    return copy;
  }

  transpose(): DenseMatrix {
    return this.flipped(false);
  }

  /** The conjugate transpose. */
  adjoint(): DenseMatrix {
    return this.flipped(true);
  }

  /** A copy of the `rows` by `columns` block whose first entry is (`row`, `column`). */
  block(row: number, column: number, rows: number, columns: number): DenseMatrix {
    if (!isCount(row) || !isCount(column) || row + rows > this.rows || column + columns > this.columns) {
      throw this.outside(`The ${rows} by ${columns} block at (${row}, ${column})`);
    }
    const block = new DenseMatrix(rows, columns, this.complex);
    const width = this.complex ? 2 : 1;
    const { data } = this;
    for (let j = 0, to = 0; j < columns; j++) {
      const start = (row + (column + j) * this.rows) * width;
      for (let from = start, end = start + rows * width; from < end; from++) block.data[to++] = data[from];
    }
    return block;
  }

  /** The Frobenius norm. */
  norm(): number {
    const sum = this.sumOfSquares(1);
    if (sum > 1e-280 && sum < 1e300) return Math.sqrt(sum);
    const scale = sum < 1 ? 2 ** 600 : 2 ** -600;
    return Math.sqrt(this.sumOfSquares(scale)) / scale;
  }

  private sumOfSquares(scale: number): number {
    const { data } = this;
    let sum = 0;
    for (let i = 0; i < data.length; i++) sum += scale * data[i] * (scale * data[i]);
    return sum;
  }

  private flipped(conjugate: boolean): DenseMatrix {
    const { rows, columns, complex, data } = this;
    const result = new DenseMatrix(columns, rows, complex);
    const out = result.data;
    for (let i = 0, to = 0; i < rows; i++) {
      for (let from = i, end = rows * columns; from < end; from += rows) {
        if (complex) {
          out[to++] = data[2 * from];
          out[to++] = conjugate ? 0 - data[2 * from + 1] : data[2 * from + 1];
        } else out[to++] = data[from];
      }
    }
    return result;
  }

  private offset(i: number, j: number): number {
    if (i >>> 0 !== i || j >>> 0 !== j || i >= this.rows || j >= this.columns) throw this.outside(`Entry (${i}, ${j})`);
    return (i + j * this.rows) * (this.complex ? 2 : 1);
  }

  private outside(what: string): InputError {
    const reason = `${what} is not within a ${this.rows} by ${this.columns} matrix.`;
    return new InputError('out-of-range', reason, { fix: 'Rows and columns count from 0.' });
  }
}
