import { formatPath, InputError, type KeyPath } from '@undula/base';
import { canShareMemory } from './platform.js';
import type { NumberArray } from './task.js';

interface ArrayKind<Values> {
  new (buffer: ArrayBufferLike, offset?: number, length?: number): Values;
  readonly BYTES_PER_ELEMENT: number;
}

const SLAB_BYTES = 2 ** 28;
/** A shared kernel memory cannot grow, so it is made about four times as large as its expected use. */
const WRITTEN_SHARE = 0.25;

/** Zeros that every thread can read and write, or an ordinary array where there are no threads. */
export function sharedArray<Values extends NumberArray>(kind: ArrayKind<Values>, length: number): Values {
  const bytes = length * kind.BYTES_PER_ELEMENT;
  return new kind(canShareMemory() ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes));
}

export function isShared({ buffer }: NumberArray): boolean {
  return typeof SharedArrayBuffer === 'function' && buffer instanceof SharedArrayBuffer;
}

export function sharedCopy<Values extends NumberArray>(values: Values): Values {
  const copy = sharedArray(values.constructor as unknown as ArrayKind<Values>, values.length);
  copy.set(values);
  return copy;
}

function isNumberArray(value: unknown): value is NumberArray {
  return ArrayBuffer.isView(value) && 'length' in value;
}

function isContainer(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The path to a value that would not reach another thread as it is, and that value. */
function findUnfit(value: unknown, seen: Set<unknown>): [KeyPath, unknown] | undefined {
  if (typeof value === 'function' || typeof value === 'symbol') return [[], value];
  if (typeof value !== 'object' || value === null || isNumberArray(value) || seen.has(value)) return undefined;
  if (value instanceof WebAssembly.Memory) return undefined;
  if (!isContainer(value)) return [[], value];
  seen.add(value);
  const keys = Array.isArray(value) ? undefined : Object.keys(value);
  for (let k = 0, count = (keys ?? (value as unknown[])).length; k < count; k++) {
    const key = keys ? keys[k] : k;
    const unfit = findUnfit((value as Record<string | number, unknown>)[key], seen);
    if (unfit) return [[key, ...unfit[0]], unfit[1]];
  }
  return undefined;
}

/** Checked on one thread too, so that a task cannot work there and fail on two. */
export function requirePlainData(value: unknown, name: string): void {
  const unfit = findUnfit(value, new Set());
  if (!unfit) return;
  const [path, part] = unfit;
  const kind = typeof part === 'object' ? `an instance of ${part?.constructor?.name}` : `a ${typeof part}`;
  throw new InputError(
    'not-plain-data',
    `${formatPath([name, ...path])} is ${kind}, which cannot pass between threads.`,
    {
      fix: 'Use numbers, strings, arrays, typed arrays and plain objects. Give a formula as toJSON(), and sample a callback first.',
    },
  );
}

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
