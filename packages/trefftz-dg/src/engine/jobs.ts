// What the engine's work on the worker pool has in common. Only plain data passes between threads.
import type { WorkOptions } from '@undula/base';
import { DenseMatrix, sharedArray, type Thread } from '@undula/linalg';

export interface Work extends WorkOptions {
  readonly threads: number;
}

/** Of one thread on the blocks of a cell, roughly. It tells whether workers pay. */
export const FLOPS_PER_SECOND = 6e9;

export type PlainMatrix = Pick<DenseMatrix, 'rows' | 'columns' | 'complex' | 'data'>;

export function toPlain({ rows, columns, complex, data }: PlainMatrix): PlainMatrix {
  return { rows, columns, complex, data };
}

/** Without a copy. */
export function fromPlain({ rows, columns, complex, data }: PlainMatrix): DenseMatrix {
  return complex ? DenseMatrix.complex(rows, columns, data) : DenseMatrix.real(rows, columns, data);
}

/** For a result that is alone in its buffer, and that the task does not use again. */
export function handOver(matrix: DenseMatrix, thread: Thread): PlainMatrix {
  thread.transfer(matrix.data.buffer as ArrayBuffer);
  return toPlain(matrix);
}

/** Zeroed arrays of these lengths, which all threads of the work can write. */
export function commonArrays(lengths: readonly number[], { threads }: Work): Float64Array[] {
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const pool = threads > 1 ? sharedArray(Float64Array, total) : new Float64Array(total);
  let end = 0;
  return lengths.map((length) => pool.subarray(end, (end += length)));
}
