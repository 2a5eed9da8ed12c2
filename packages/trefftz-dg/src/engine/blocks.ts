// Parts of complex dense matrices.
import type { Complex } from '@undula/base';
import { DenseMatrix, multiply } from '@undula/linalg';
import { fromPlain } from './jobs.js';

/** Memory for one temporary matrix after another. Allocating each afresh costs about as much as computing it. */
export class Room {
  private data = new Float64Array(0);

  /** Its entries are undefined, and it is valid until the next call. */
  numbers(length: number): Float64Array {
    if (this.data.length < length) this.data = new Float64Array(Math.ceil(1.5 * length));
    return this.data.subarray(0, length);
  }

  matrix(rows: number, columns: number, complex: boolean = true): DenseMatrix {
    return fromPlain({ rows, columns, complex, data: this.numbers(rows * columns * (complex ? 2 : 1)) });
  }
}

/** Without a copy. */
export function columnsOf({ rows, data }: DenseMatrix, start: number, end: number): DenseMatrix {
  return DenseMatrix.complex(rows, end - start, data.subarray(2 * start * rows, 2 * end * rows));
}

export function sideBySide(rows: number, blocks: readonly DenseMatrix[]): DenseMatrix {
  const joined = DenseMatrix.complex(
    rows,
    blocks.reduce((total, { columns }) => total + columns, 0),
  );
  let at = 0;
  for (const { data } of blocks) {
    joined.data.set(data, at);
    at += data.length;
  }
  return joined;
}

export function scale({ data }: DenseMatrix, { re, im }: Complex): void {
  for (let i = 0; i < data.length; i += 2) {
    const real = data[i];
    data[i] = re * real - im * data[i + 1];
    data[i + 1] = re * data[i + 1] + im * real;
  }
}

/** to[toRow + i, :] += factor · from[fromRow + i, :] for complex matrices. */
export function addRows(
  to: DenseMatrix,
  toRow: number,
  from: DenseMatrix,
  fromRow: number,
  count: number,
  factor: number = 1,
): void {
  for (let column = 0; column < to.columns; column++) {
    const [target, source] = [2 * (column * to.rows + toRow), 2 * (column * from.rows + fromRow)];
    for (let i = 0; i < 2 * count; i++) to.data[target + i] += factor * from.data[source + i];
  }
}

export function columnNorms(matrix: DenseMatrix): number[] {
  return Array.from({ length: matrix.columns }, (_, j) => columnsOf(matrix, j, j + 1).norm());
}

/** Σ A Bᵀ for tall A and B, multiplied in batches so that the large result is seldom touched. */
export class ProductSum {
  private readonly sum: DenseMatrix;
  private waiting: [DenseMatrix, DenseMatrix][] = [];

  constructor(size: number) {
    this.sum = DenseMatrix.complex(size, size);
  }

  add(left: DenseMatrix, right: DenseMatrix): void {
    this.waiting.push([left, right]);
    if (this.waiting.length * left.columns > this.sum.rows) this.total();
  }

  total(): DenseMatrix {
    if (this.waiting.length === 0) return this.sum;
    const [left, right] = [0, 1].map((side) =>
      sideBySide(
        this.sum.rows,
        this.waiting.map((pair) => pair[side]),
      ),
    );
    this.waiting = [];
    return multiply(left, right, { right: 'transpose', beta: 1, into: this.sum });
  }
}
