import { type ArrayKind, isNumberArray, isShared } from './plain-data.js';
import type { NumberArray } from './task.js';

const SLAB_BYTES = 2 ** 28;
/** A shared kernel memory cannot grow, so it is made about four times as large as its expected use. */
const WRITTEN_SHARE = 0.25;

/** A copy of plain data with its typed arrays in shared memory, so that any number of workers cost one copy. */
export class SharedCopy<Data> {
  readonly data: Data;
  /** The shared memory that the copy refers to, each with the bytes that it is likely to occupy. */
  readonly buffers = new Map<ArrayBufferLike, number>();
  private readonly copies = new Map<unknown, unknown>();
  private slab: SharedArrayBuffer | undefined;
  private used = 0;

  constructor(original: Data) {
    this.data = this.copy(original) as Data;
  }

  private copy(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (this.copies.has(value)) return this.copies.get(value);
    if (value instanceof WebAssembly.Memory) {
      this.buffers.set(value.buffer, WRITTEN_SHARE * value.buffer.byteLength);
      return value;
    }
    if (isNumberArray(value)) {
      const values = isShared(value) ? value : this.pack(value);
      this.buffers.set(values.buffer, values.buffer.byteLength);
      this.copies.set(value, values);
      return values;
    }
    if (Array.isArray(value)) {
      const copy = value.slice();
      this.copies.set(value, copy);
      for (let k = 0; k < copy.length; k++) copy[k] = this.copy(copy[k]);
      return copy;
    }
    const copy: Record<string, unknown> = { ...value };
    this.copies.set(value, copy);
    for (const key of Object.keys(copy)) copy[key] = this.copy(copy[key]);
    return copy;
  }

  private pack(values: NumberArray): NumberArray {
    const bytes = 8 * Math.ceil(values.byteLength / 8);
    if (!this.slab || this.used + bytes > this.slab.byteLength) {
      const grown = Math.min(SLAB_BYTES, 2 * (this.slab?.byteLength ?? 2 ** 15));
      this.slab = new SharedArrayBuffer(Math.max(bytes, grown));
      this.used = 0;
    }
    const packed = new (values.constructor as ArrayKind<NumberArray>)(this.slab, this.used, values.length);
    packed.set(values);
    this.used += bytes;
    return packed;
  }
}
