import { SolverError } from '@undula/base';
import type { BandedMatrix } from './banded-matrix.js';
import type { Band } from './elimination.js';

export function requireFiniteBand({ size, lower, upper, complex, data }: BandedMatrix): void {
  if (allFinite(data)) return;
  for (let at = 0; at < data.length; at++) {
    if (Number.isFinite(data[at])) continue;
    const index = complex ? Math.floor(at / 2) : at;
    const i = Math.floor(index / (lower + upper + 1));
    const j = index - i * (lower + upper) - lower;
    if (j < 0 || j >= size) continue;
    const fix = 'Check the data that it was computed from.';
    throw new SolverError('not-finite', `Entry (${i}, ${j}) of the matrix is ${data[at]}.`, { fix });
  }
}

export function lostPivotError(what: string, pivot: number, { size }: Band): SolverError {
  const reason = `${what} is singular to working precision: pivot ${pivot} of ${size} vanishes.`;
  const fix = 'Check for a resonance, or for boundary conditions that leave a constant free.';
  return new SolverError('singular-matrix', reason, { fix });
}

export function allFinite(values: Float64Array): boolean {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += 0 * values[i];
  return sum === 0;
}
