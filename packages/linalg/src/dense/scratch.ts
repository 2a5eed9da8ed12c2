import type { Pointer } from '../kernels/core.js';
import { HEAP_START, Kernels } from '../kernels/kernels.js';
import { requireFinite } from './checks.js';
import { DenseMatrix } from './matrix.js';

/**
 * The sizes of the memory that is kept between calls. A larger call gets its own, which is freed after it. It starts
 * small, because the engine answers tens of megabytes, used or not, with a full garbage collection.
 */
const KEPT_BYTES = [2 ** 22, 2 ** 24, 2 ** 26];
const ALIGNMENT = 64;
/** Room to align the arrays of one call. */
const PADDING = 16 * ALIGNMENT;

let kept: Scratch | undefined;

export function entryBytes(complex: boolean): number {
  return complex ? 16 : 8;
}

/** Kernel memory for one synchronous call. Its contents are undefined at first, and lost at the next `Scratch.open`. */
export class Scratch extends Kernels {
  private top: Pointer = HEAP_START;

  static open(bytes: number): Scratch {
    if (!kept || HEAP_START + bytes + PADDING > kept.floats.byteLength) {
      const size = KEPT_BYTES.find((size) => size >= bytes);
      if (size === undefined) return new Scratch(HEAP_START + bytes + PADDING);
      kept = new Scratch(HEAP_START + size + PADDING);
    }
    kept.top = HEAP_START;
    return kept;
  }

  take(bytes: number): Pointer {
    const address = this.top;
    this.top += Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    return address;
  }

  /** Copies a matrix in, as a complex one if asked. */
  put(a: DenseMatrix, complex: boolean = a.complex): Pointer {
    const { data } = a;
    const address = this.take(a.rows * a.columns * entryBytes(complex));
    const { floats } = this;
    if (complex === a.complex) floats.set(data, address / 8);
    else {
      for (let i = 0, to = address / 8; i < data.length; i++, to += 2) {
        floats[to] = data[i];
        floats[to + 1] = 0;
      }
    }
    return address;
  }

  /** The largest real or imaginary part of `a`, from its copy at `address`. Throws if one is not finite. */
  largestPart(a: DenseMatrix, address: Pointer): number {
    const largest = this.exports.largestValue(address, a.data.length);
    if (Number.isNaN(largest)) requireFinite(a, 'the matrix');
    return largest;
  }

  putIntegers(values: Int32Array): Pointer {
    const address = this.take(values.byteLength);
    this.integers.set(values, address / 4);
    return address;
  }

  getFloats(address: Pointer, count: number): Float64Array {
    return this.floats.slice(address / 8, address / 8 + count);
  }

  getIntegers(address: Pointer, count: number): Int32Array {
    return this.integers.slice(address / 4, address / 4 + count);
  }

  /** Copies a matrix out, to a new one or `into` one of that size and kind. */
  get(address: Pointer, rows: number, columns: number, complex: boolean, into?: DenseMatrix): DenseMatrix {
    if (into) {
      into.data.set(this.floats.subarray(address / 8, address / 8 + into.data.length));
      return into;
    }
    if (complex) return DenseMatrix.complex(rows, columns, this.getFloats(address, 2 * rows * columns));
    return DenseMatrix.real(rows, columns, this.getFloats(address, rows * columns));
  }

  isFinite(address: Pointer, entries: number, complex: boolean): boolean {
    return this.exports.largestValue(address, complex ? 2 * entries : entries) >= 0;
  }
}
