import { InputError, type KeyPath, suggestName } from '@undula/base';
import type { Interval } from './picture.js';

export function invalidOption(path: KeyPath, reason: string, fix?: string): InputError {
  return new InputError('invalid-value', reason, { path, fix });
}

export function checkChoice(key: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw invalidOption([key], `"${value}" is not known.`, suggestName(String(value), choices));
}

export function checkInterval(path: KeyPath, interval: Interval | undefined): void {
  if (interval === undefined) return;
  if (interval.length === 2 && interval.every(Number.isFinite) && interval[0] < interval[1]) return;
  throw invalidOption(path, `[${String(interval)}] is not a range.`, 'Give two finite numbers, the lower one first.');
}

export function checkPixels(key: string, value: number | undefined, least: number): void {
  const most = 8000;
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return;
  throw invalidOption([key], `The ${key} is ${value}.`, `Give a whole number of pixels from ${least} to ${most}.`);
}
