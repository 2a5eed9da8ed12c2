import { DenseMatrix } from '../dense/matrix.js';
import { entryBytes, Scratch } from '../dense/scratch.js';
import { NONE, TRANSPOSE } from '../kernels/index.js';
import type { BlockPattern } from './block-pattern.js';
import { type BlockStorage, forEachBlock } from './block-storage.js';

const BATCH_COLUMNS = 64;

/** From a mean block size of 6 on, copying the blocks to the kernels pays. */
export function suitsKernels({ size, blockCount }: BlockPattern): boolean {
  return size >= 6 * blockCount;
}

export function widestBlock(pattern: BlockPattern): number {
  let widest = 0;
  for (let i = 0; i < pattern.blockCount; i++) widest = Math.max(widest, pattern.blockSize(i));
  return widest;
}

/** The real parts of all columns, then the imaginary parts: a real matrix acts on them separately. */
export function splitParts(x: DenseMatrix): DenseMatrix {
  const parts = DenseMatrix.real(x.rows, 2 * x.columns);
  for (let k = 0, count = x.data.length / 2; k < count; k++) {
    parts.data[k] = x.data[2 * k];
    parts.data[count + k] = x.data[2 * k + 1];
  }
  return parts;
}

export function joinParts(parts: DenseMatrix): DenseMatrix {
  const x = DenseMatrix.complex(parts.rows, parts.columns / 2);
  for (let k = 0, count = x.data.length / 2; k < count; k++) {
    x.data[2 * k] = parts.data[k];
    x.data[2 * k + 1] = parts.data[count + k];
  }
  return x;
}

export function zeros(rows: number, columns: number, complex: boolean, data?: Float64Array): DenseMatrix {
  return complex ? DenseMatrix.complex(rows, columns, data) : DenseMatrix.real(rows, columns, data);
}

/** Up to `count` columns from `first` on, without a copy. */
export function columnsOf(x: DenseMatrix, first: number, count: number): DenseMatrix {
  const length = x.rows * (x.complex ? 2 : 1);
  const end = Math.min(x.columns, first + count);
  return zeros(x.rows, end - first, x.complex, x.data.subarray(first * length, end * length));
}

export function multiplyStorage(storage: BlockStorage, x: DenseMatrix): DenseMatrix {
  const complex = storage.width === 2;
  if (x.complex && !complex) return joinParts(multiplyStorage(storage, splitParts(x)));
  if (complex && !x.complex) return multiplyStorage(storage, x.toComplex());
  const y = zeros(storage.pattern.size, x.columns, complex);
  const batch = suitsKernels(storage.pattern) ? BATCH_COLUMNS : 1;
  for (let c = 0; c < x.columns; c += batch) {
    if (batch > 1) multiplyInKernels(storage, columnsOf(x, c, batch), columnsOf(y, c, batch));
    else if (storage.pattern.isScalar) multiplyScalars(storage, columnsOf(x, c, 1).data, columnsOf(y, c, 1).data);
    else multiplySmallBlocks(storage, columnsOf(x, c, 1).data, columnsOf(y, c, 1).data);
  }
  return y;
}

function multiplyScalars(
  { pattern, buffers, bufferOf, offsets, width }: BlockStorage,
  x: Float64Array,
  y: Float64Array,
): void {
  const { size, entryStart, entryColumns } = pattern;
  for (let i = 0; i < size; i++) {
    let re = 0;
    let im = 0;
    for (let entry = entryStart[i], end = entryStart[i + 1]; entry < end; entry++) {
      if (bufferOf[entry] < 0) continue;
      const data = buffers[bufferOf[entry]];
      const at = offsets[entry] ^ (offsets[entry] >> 31);
      const j = width * entryColumns[entry];
      if (width === 1) re += data[at] * x[j];
      else {
        re += data[at] * x[j] - data[at + 1] * x[j + 1];
        im += data[at] * x[j + 1] + data[at + 1] * x[j];
      }
    }
    y[width * i] = re;
    if (width === 2) y[2 * i + 1] = im;
  }
}

function multiplySmallBlocks(storage: BlockStorage, x: Float64Array, y: Float64Array): void {
  const complex = storage.width === 2;
  forEachBlock(storage, ({ data, offset, rowStep, columnStep }, top, bottom, left, right) => {
    for (let r = top; r < bottom; r++) {
      for (let c = left, at = offset + (r - top) * rowStep; c < right; c++, at += columnStep) {
        if (complex) {
          y[2 * r] += data[at] * x[2 * c] - data[at + 1] * x[2 * c + 1];
          y[2 * r + 1] += data[at] * x[2 * c + 1] + data[at + 1] * x[2 * c];
        } else y[r] += data[at] * x[c];
      }
    }
  });
}

function multiplyInKernels(
  { pattern, buffers, bufferOf, offsets, width, symmetric }: BlockStorage,
  x: DenseMatrix,
  y: DenseMatrix,
): void {
  const { size, blockCount, blockStart, entryStart, entryColumns } = pattern;
  const { complex } = x;
  const bytes = entryBytes(complex);
  const widest = widestBlock(pattern);
  const scratch = Scratch.open(2 * x.data.byteLength + widest * widest * bytes);
  const source = scratch.put(x);
  const target = scratch.put(y);
  const block = scratch.take(widest * widest * bytes);
  const addProduct = (op: number, i: number, j: number, storedRows: number): void => {
    // biome-ignore format: one operand on each line
    scratch.exports.gemm(
      complex, op, NONE, pattern.blockSize(i), x.columns, pattern.blockSize(j),
      1, 0,
      block, storedRows,
      source + blockStart[j] * bytes, size,
      1, 0,
      target + blockStart[i] * bytes, size,
    );
  };
  for (let i = 0; i < blockCount; i++) {
    const rows = pattern.blockSize(i);
    for (let entry = entryStart[i]; entry < entryStart[i + 1]; entry++) {
      const j = entryColumns[entry];
      const columns = pattern.blockSize(j);
      const offset = offsets[entry];
      if (bufferOf[entry] < 0 || offset < 0) continue;
      scratch.floats.set(buffers[bufferOf[entry]].subarray(offset, offset + width * rows * columns), block / 8);
      addProduct(NONE, i, j, rows);
      if (symmetric && i !== j) addProduct(TRANSPOSE, j, i, rows);
    }
  }
  y.data.set(scratch.floats.subarray(target / 8, target / 8 + y.data.length));
}
