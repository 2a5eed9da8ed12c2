import { overflowError } from './checks.js';

/** The power of two that brings `largest` near 2^target. */
export function exponentToward(target: number, largest: number): number {
  return largest === 0 ? 0 : target - Math.round(Math.log2(largest));
}

/** Multiplies by 2^exponent, which is exact unless it underflows. `what` names the values if they overflow. */
export function scaleByPowerOfTwo(values: Float64Array, exponent: number, what: string = 'The matrix'): void {
  if (exponent === 0) return;
  // 2^exponent itself may be out of range.
  const half = Math.trunc(exponent / 2);
  const [first, second] = [2 ** half, 2 ** (exponent - half)];
  for (let i = 0; i < values.length; i++) {
    values[i] = values[i] * first * second;
    if (!Number.isFinite(values[i])) throw overflowError(what);
  }
}
