import { InputError } from '@undula/base';
import { finiteNumber, wholeNumber } from '../options.js';

export interface Range {
  readonly constant: string;
  readonly values: readonly number[];
}

const MOST_VALUES = 1_000_000;

function spread(from: number, to: number, count: number, spacing: string | undefined): number[] {
  if (spacing !== undefined && (spacing !== 'log' || !(from * to > 0))) {
    throw new InputError('invalid-value', 'Only "log" may follow the count, and its ends must have one sign.');
  }
  const at = (s: number): number => (spacing ? from * (to / from) ** s : from + (to - from) * s);
  // Rounded, so that 0.3 is written as that, and a finer range meets the values of a coarser one.
  const tidy = (value: number): number =>
    !spacing && Math.abs(value) < 1e-14 * Math.abs(to - from) ? 0 : Number(value.toPrecision(14));
  return Array.from({ length: count }, (_, i) => (i === 0 ? from : i === count - 1 ? to : tidy(at(i / (count - 1)))));
}

/** `k=1:20:100`, `k=1:1000:31:log` or `k=1,2,5`. */
export function parseRange(text: string): Range {
  const [, constant, written] = /^\s*([^=\s]+)\s*=(.+)$/.exec(text) ?? [];
  const parts = written?.split(':') ?? [];
  if (![1, 3, 4].includes(parts.length)) {
    throw new InputError('invalid-value', `"${text}" is not a range.`, {
      fix: 'Write NAME=FROM:TO:COUNT, or NAME=A,B,C.',
    });
  }
  const values =
    parts.length === 1
      ? written.split(',').map(finiteNumber)
      : spread(finiteNumber(parts[0]), finiteNumber(parts[1]), wholeNumber(2, MOST_VALUES)(parts[2]), parts[3]);
  return { constant, values: [...new Set(values)] };
}

export interface Shard {
  readonly index: number;
  readonly count: number;
}

export function parseShard(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError('invalid-value', `"${text}" is not a shard.`, {
    fix: 'Write i/n with i from 1 to n, such as 2/8.',
  });
}

/** Every n-th value, so that each shard gets its share of the costly end. */
export function valuesOfShard(values: readonly number[], { index, count }: Shard): number[] {
  return values.filter((_, i) => i % count === index - 1);
}
