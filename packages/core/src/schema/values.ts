import { InputError } from '@undula/base';

/** Keys and values, as opposed to a list, a class instance or a scalar. */
export function isPlainMap(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

function describeValue(value: unknown): string {
  if (value === null || value === undefined) return 'nothing';
  if (isList(value)) return `a list of ${value.length}`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value !== 'object') return String(value);
  const keys = Object.keys(value);
  return keys.length === 0 ? 'an empty map' : `a map with the keys ${keys.slice(0, 4).join(', ')}`;
}

export function wrongType(expected: string, value: unknown, fix: string = `Write ${expected} here.`): InputError {
  return new InputError('wrong-type', `Expected ${expected}, but found ${describeValue(value)}.`, { fix });
}

/** Freezes lists and maps, and those within them. */
export function freeze<T>(value: T): T {
  if (!(Array.isArray(value) || isPlainMap(value)) || Object.isFrozen(value)) return value;
  Object.values(Object.freeze(value)).forEach(freeze);
  return value;
}

/** A copy that later changes to the caller's lists and maps do not reach. */
export function snapshot<T>(value: T, depth: number = 0): T {
  if (depth > 64) throw new InputError('too-deep', 'The input is nested more than 64 deep, or contains itself.');
  if (isList(value)) return Array.from(value, (item) => snapshot(item, depth + 1)) as T;
  if (!isPlainMap(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, snapshot(item, depth + 1)])) as T;
}
