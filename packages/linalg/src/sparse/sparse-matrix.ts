import { InputError, requireMemory } from '@undula/base';
import { DenseMatrix } from '../dense/matrix.js';
import { isShared } from '../threads/plain-data.js';
import { type BlockGeometry, BlockPattern } from './block-pattern.js';
import { BlockCursor, BlockStorage } from './block-storage.js';
import { multiplyStorage } from './product.js';

/**
 * - `general`: factored by LU.
 * - `symmetric`: A = A^T, without conjugation. One triangle is stored, and factored by LDL^T.
 * - `nearly-symmetric`: both triangles are stored. One is factored by LDL^T and solutions are refined against the whole
 *   matrix; if that stalls, the whole is factored by LU.
 */
export type Symmetry = 'general' | 'symmetric' | 'nearly-symmetric';
const SYMMETRIES: readonly Symmetry[] = ['general', 'symmetric', 'nearly-symmetric'];

export interface SparseMatrixOptions {
  readonly complex: boolean;
  /** `general` by default. */
  readonly symmetry?: Symmetry;
}

export interface ScalarMatrixOptions extends SparseMatrixOptions {
  readonly geometry?: BlockGeometry;
}

/** Scalar rows in compressed form. Columns ascend within a row, and complex values are interleaved. */
export interface CompressedRows {
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** A square matrix of dense blocks. It starts as zero. */
export class SparseMatrix {
  readonly size: number;
  readonly complex: boolean;
  readonly symmetry: Symmetry;
  /** @internal */
  readonly storage: BlockStorage;
  private readonly borrowed = new Map<DenseMatrix | ArrayBufferLike, number>();
  private readonly cursor: BlockCursor;

  constructor(
    readonly pattern: BlockPattern,
    { complex, symmetry = 'general' }: SparseMatrixOptions,
  ) {
    if (!SYMMETRIES.includes(symmetry)) {
      throw new InputError('invalid-value', `There is no symmetry "${symmetry}".`, {
        fix: `Use one of ${SYMMETRIES.join(', ')}.`,
      });
    }
    this.size = pattern.size;
    this.complex = Boolean(complex);
    this.symmetry = symmetry;
    this.storage = new BlockStorage(pattern, complex, symmetry === 'symmetric');
    this.cursor = new BlockCursor(this.storage);
  }

  /** Repeated positions add up, and complex values are interleaved. For `symmetric`, give each off-diagonal pair once. */
  static fromTriplets(
    size: number,
    rows: ArrayLike<number>,
    columns: ArrayLike<number>,
    values: ArrayLike<number>,
    options: ScalarMatrixOptions,
  ): SparseMatrix {
    const width = options.complex ? 2 : 1;
    if (size >>> 0 !== size || size >= 2 ** 31) {
      throw new InputError('invalid-value', `The size is ${size}.`, { fix: 'Give a whole number from 0 up to 2^31.' });
    }
    if (columns.length !== rows.length || values.length !== width * rows.length) {
      const reason = `There are ${rows.length} row indices, ${columns.length} column indices and ${values.length} numbers.`;
      throw new InputError('size-mismatch', reason, {
        fix: `Give a row, a column and ${options.complex ? 'two numbers (re, im)' : 'a number'} for each value.`,
      });
    }
    requireMemory(`A sparse matrix of ${size} rows`, 48 * size + 80 * rows.length, 'Use fewer unknowns.');
    const edges = new Float64Array(2 * rows.length);
    for (let k = 0; k < rows.length; k++) {
      edges[2 * k] = rows[k];
      edges[2 * k + 1] = columns[k];
    }
    const matrix = new SparseMatrix(
      BlockPattern.fromEdges(new Uint8Array(size).fill(1), edges, options.geometry),
      options,
    );
    if (matrix.symmetry === 'symmetric') refuseBothTriangles(matrix.pattern, rows, columns);
    for (let k = 0; k < rows.length; k++) {
      matrix.addValue(rows[k], columns[k], values[width * k], options.complex ? values[2 * k + 1] : 0);
    }
    return matrix;
  }

  /** Row i has the values from `rowStart[i]` up to `rowStart[i + 1]`. Otherwise as `fromTriplets`. */
  static fromCompressedRows(
    size: number,
    rowStart: ArrayLike<number>,
    columns: ArrayLike<number>,
    values: ArrayLike<number>,
    options: ScalarMatrixOptions,
  ): SparseMatrix {
    const rows = new Int32Array(columns.length);
    let valid = rowStart.length === size + 1 && rowStart[0] === 0 && rowStart[size] === columns.length;
    for (let i = 0; valid && i < size; i++) {
      valid = Number.isInteger(rowStart[i]) && rowStart[i] <= rowStart[i + 1];
      rows.fill(i, rowStart[i], rowStart[i + 1]);
    }
    if (valid) return SparseMatrix.fromTriplets(size, rows, columns, values, options);
    throw new InputError('size-mismatch', 'The starts of the rows do not fit the matrix.', {
      fix: `Give ${size + 1} whole numbers that rise from 0 to ${columns.length}.`,
    });
  }

  /** Adds to block (i, j). For `symmetric`, give each off-diagonal pair once, in either order, and diagonal blocks whole. */
  addBlock(i: number, j: number, block: DenseMatrix): void {
    const { rows, columns, data: source } = block;
    const { data, offset, rowStep, columnStep } = this.open(i, j, rows, columns, block.complex);
    if (block.complex === this.complex && rowStep === this.storage.width && columnStep === rowStep * rows) {
      for (let k = 0; k < source.length; k++) data[offset + k] += source[k];
      return;
    }
    for (let c = 0, from = 0; c < columns; c++) {
      for (let r = 0, to = offset + c * columnStep; r < rows; r++, to += rowStep) {
        data[to] += source[from++];
        if (block.complex) data[to + 1] += source[from++];
      }
    }
  }

  /** `addBlock` for a block of size 1. */
  addValue(i: number, j: number, re: number, im: number = 0): void {
    const { data, offset } = this.open(i, j, 1, 1, im !== 0);
    data[offset] += re;
    if (im !== 0) data[offset + 1] += im;
  }

  /** Sets block (i, j) by reference, so a block given for many positions is stored once. Do not change it afterwards. */
  shareBlock(i: number, j: number, block: DenseMatrix): void {
    const entry = this.entryFor(i, j, block.rows, block.columns, block.complex);
    // Blocks from one piece of shared memory reach other threads as one array.
    const isPiece = block.complex === this.complex && isShared(block.data);
    const owner = isPiece ? block.data.buffer : block;
    let buffer = this.borrowed.get(owner);
    if (buffer === undefined) {
      const { data } = this.complex && !block.complex ? block.toComplex() : block;
      buffer = this.storage.borrow(isPiece ? new Float64Array(data.buffer, 0, data.buffer.byteLength / 8) : data);
      this.borrowed.set(owner, buffer);
    }
    this.storage.place(entry, i, j, buffer, isPiece ? block.data.byteOffset / 8 : 0);
    this.storage.revision++;
  }

  /** A copy of block (i, j), in either triangle. */
  getBlock(i: number, j: number): DenseMatrix {
    const { cursor, pattern } = this;
    const entry = this.findEntry(i, j);
    const [rows, columns] = [pattern.blockSize(i), pattern.blockSize(j)];
    const block = this.complex ? DenseMatrix.complex(rows, columns) : DenseMatrix.real(rows, columns);
    if (entry < 0 || !cursor.seek(entry, rows, columns)) return block;
    for (let c = 0, to = 0; c < columns; c++) {
      for (let r = 0, from = cursor.offset + c * cursor.columnStep; r < rows; r++, from += cursor.rowStep) {
        block.data[to++] = cursor.data[from];
        if (this.complex) block.data[to++] = cursor.data[from + 1];
      }
    }
    return block;
  }

  /** A copy of the scalar rows from `first` up to `end`, with both triangles and every value of the pattern, zero or not. */
  toCompressedRows(first: number = 0, end: number = this.size): CompressedRows {
    if (!(Number.isInteger(first) && Number.isInteger(end) && 0 <= first && first <= end && end <= this.size)) {
      throw new InputError('out-of-range', `A matrix of ${this.size} rows has no rows from ${first} up to ${end}.`);
    }
    const { cursor, pattern } = this;
    const { blockStart, entryStart, entryColumns } = pattern;
    const { width } = this.storage;
    const visitRows = (visit: (row: number, block: number, entry: number) => void): void => {
      for (let row = first, i = 0; row < end; row++) {
        while (blockStart[i + 1] <= row) i++;
        for (let entry = entryStart[i]; entry < entryStart[i + 1]; entry++) visit(row, i, entry);
      }
    };
    const rowStart = new Int32Array(end - first + 1);
    let count = 0;
    visitRows((row, _, entry) => {
      count += pattern.blockSize(entryColumns[entry]);
      rowStart[row - first + 1] = count;
    });
    requireMemory('A copy of these rows', count * (4 + 8 * width), 'Take fewer rows at a time.');
    const columns = new Int32Array(count);
    const values = new Float64Array(width * count);
    count = 0;
    visitRows((row, i, entry) => {
      const j = entryColumns[entry];
      const stored = cursor.seek(entry, pattern.blockSize(i), pattern.blockSize(j));
      let from = cursor.offset + (row - blockStart[i]) * cursor.rowStep;
      for (let column = blockStart[j]; column < blockStart[j + 1]; column++, count++, from += cursor.columnStep) {
        columns[count] = column;
        for (let part = 0; stored && part < width; part++) values[width * count + part] = cursor.data[from + part];
      }
    });
    return { rowStart, columns, values };
  }

  /** A x, which is complex if either is. */
  multiply(x: DenseMatrix): DenseMatrix {
    requireRows(this, x);
    return multiplyStorage(this.storage, x);
  }

  private open(i: number, j: number, rows: number, columns: number, complex: boolean): BlockCursor {
    const entry = this.entryFor(i, j, rows, columns, complex);
    this.storage.own(entry, i, j);
    this.storage.revision++;
    this.cursor.seek(entry, rows, columns);
    return this.cursor;
  }

  private findEntry(i: number, j: number): number {
    const count = this.pattern.blockCount;
    if (i >>> 0 === i && j >>> 0 === j && i < count && j < count) return this.pattern.findEntry(i, j);
    throw new InputError('out-of-range', `There is no block (${i}, ${j}).`, {
      fix: `Give whole numbers from 0 to ${count - 1}.`,
    });
  }

  private entryFor(i: number, j: number, rows: number, columns: number, complex: boolean): number {
    const { pattern } = this;
    const entry = this.findEntry(i, j);
    if (entry < 0) {
      throw new InputError('out-of-range', `Block (${i}, ${j}) is not in the pattern.`, {
        fix: 'Add this pair to the edges of the pattern.',
      });
    }
    if (rows !== pattern.blockSize(i) || columns !== pattern.blockSize(j)) {
      const expected = `${pattern.blockSize(i)} by ${pattern.blockSize(j)}`;
      throw new InputError(
        'size-mismatch',
        `Block (${i}, ${j}) is ${expected}, but the one given is ${rows} by ${columns}.`,
      );
    }
    if (complex && !this.complex) {
      throw new InputError('complex-into-real', `Block (${i}, ${j}) is complex, but the matrix is real.`, {
        fix: 'Make the matrix with complex: true.',
      });
    }
    return entry;
  }
}

export function requireRows(matrix: SparseMatrix, x: DenseMatrix): void {
  if (x.rows === matrix.size) return;
  throw new InputError(
    'size-mismatch',
    `The sparse matrix has ${matrix.size} rows and columns, but the dense one has ${x.rows} rows.`,
  );
}

/** A whole symmetric matrix given as one triangle would silently double its off-diagonal values. */
function refuseBothTriangles(pattern: BlockPattern, rows: ArrayLike<number>, columns: ArrayLike<number>): void {
  const given = new Uint8Array(pattern.entryColumns.length);
  let missing = given.length - pattern.size;
  if (missing === 0) return;
  for (let k = 0; k < rows.length; k++) {
    const entry = pattern.findEntry(rows[k], columns[k]);
    if (rows[k] !== columns[k] && given[entry] === 0) missing--;
    given[entry] = 1;
  }
  if (missing > 0) return;
  throw new InputError('invalid-value', 'Both triangles of a symmetric matrix are given.', {
    fix: "Give one triangle, or use the symmetry 'nearly-symmetric', which takes both.",
  });
}
