import { formatPath, InputError, type KeyPath } from '@undula/base';
import { canShareMemory } from './platform.js';
import type { NumberArray } from './task.js';

export interface ArrayKind<Values> {
  new (buffer: ArrayBufferLike, offset?: number, length?: number): Values;
  readonly BYTES_PER_ELEMENT: number;
}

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

export function isNumberArray(value: unknown): value is NumberArray {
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
