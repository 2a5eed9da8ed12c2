import { InputError } from '@undula/base';
import { overflowError, requireFinite } from '../dense/checks.js';
import { DenseMatrix } from '../dense/matrix.js';
import { countLines, type Lines } from '../transforms/batches.js';
import type { BandedMatrix } from './banded-matrix.js';
import { allFinite, lostPivotError, requireFiniteBand } from './checks.js';
import { type Band, Elimination } from './elimination.js';

/** The matrices `base + shifts[m] * shifted`, one for each mode m of a separable problem. */
export interface ShiftedSystems {
  readonly base: BandedMatrix;
  /** The identity by default. */
  readonly shifted?: BandedMatrix;
  /** Complex shifts are given as one column. */
  readonly shifts: Float64Array | DenseMatrix;
}

/** Rows are copied out this many at a time, so that whole cache lines are used. */
const PANEL = 8;

/** The entries of a, or of the identity, in the layout of a band that contains it. */
function widened(a: BandedMatrix | undefined, { size, lower, upper, complex }: Band): Float64Array {
  const entry = complex ? 2 : 1;
  const data = new Float64Array(size * (lower + upper + 1) * entry);
  for (let i = 0; i < size; i++) {
    for (let j = Math.max(0, i - lower); j <= Math.min(size - 1, i + upper); j++) {
      const { re, im } = a ? a.get(i, j) : { re: i === j ? 1 : 0, im: 0 };
      const at = (i * (lower + upper) + lower + j) * entry;
      data[at] = re;
      if (complex) data[at + 1] = im;
    }
  }
  return data;
}

/** sum = a + (re + i im) b. */
function addShifted(sum: Float64Array, a: Float64Array, b: Float64Array, re: number, im: number): void {
  if (im === 0) {
    for (let i = 0; i < sum.length; i++) sum[i] = a[i] + re * b[i];
    return;
  }
  for (let i = 0; i < sum.length; i += 2) {
    sum[i] = a[i] + re * b[i] - im * b[i + 1];
    sum[i + 1] = a[i + 1] + re * b[i + 1] + im * b[i];
  }
}

/** Copies rows of b, from row `first`, to the columns of a panel, or back. */
function copyRows(b: DenseMatrix, first: number, panel: Float64Array, back: boolean): void {
  const { rows, columns, complex, data } = b;
  const entry = complex ? 2 : 1;
  const count = Math.min(PANEL, rows - first);
  for (let j = 0; j < columns; j++) {
    for (
      let i = 0, at = (j * rows + first) * entry, to = j * entry;
      i < count;
      i++, at += entry, to += columns * entry
    ) {
      if (back) data[at] = panel[to];
      else panel[to] = data[at];
      if (!complex) continue;
      if (back) data[at + 1] = panel[to + 1];
      else panel[to + 1] = data[at + 1];
    }
  }
}

/** Overwrites column m of b, or row m, with the solution of system m, and returns b. No factors are kept. */
export function solveShifted(systems: ShiftedSystems, b: DenseMatrix, lines: Lines = 'columns'): DenseMatrix {
  const { base, shifted, shifts: given } = systems;
  const shifts = given instanceof DenseMatrix ? given : DenseMatrix.real(given.length, 1, given);
  const { size } = base;
  const count = countLines(b, lines, size);
  if (shifts.rows !== count || shifts.columns !== 1) {
    const reason = `There are ${shifts.rows} shifts for ${count} ${lines}.`;
    throw new InputError('size-mismatch', reason, { path: ['shifts'], fix: 'Give one shift for each system.' });
  }
  if (shifted && shifted.size !== size) {
    const reason = `It has order ${shifted.size}, and the base has order ${size}.`;
    throw new InputError('size-mismatch', reason, { path: ['shifted'] });
  }
  const complex = base.complex || shifts.complex || (shifted?.complex ?? false);
  if (complex && !b.complex) {
    const reason = 'The systems are complex, and the right-hand side is real.';
    throw new InputError('complex-into-real', reason, { fix: 'Use toComplex() first.' });
  }
  for (const matrix of [base, shifted ?? base]) requireFiniteBand(matrix);
  requireFinite(shifts, 'the shifts');
  requireFinite(b, 'the right-hand side');

  const [lower, upper] = [Math.max(base.lower, shifted?.lower ?? 0), Math.max(base.upper, shifted?.upper ?? 0)];
  const band = { size, lower, upper, complex };
  const [constant, linear] = [widened(base, band), widened(shifted, band)];
  const elimination = new Elimination(band, new Float64Array(constant.length));
  const step = b.complex ? 2 : 1;
  const x = lines === 'rows' ? new Float64Array(PANEL * size * step) : b.data;
  for (let m = 0; m < count; m++) {
    const { re, im } = shifts.get(m, 0);
    addShifted(elimination.rows, constant, linear, re, im);
    const lost = elimination.factor();
    if (lost >= 0) throw lostPivotError(`System ${m}`, lost, band);
    if (lines === 'rows' && m % PANEL === 0) copyRows(b, m, x, false);
    const start = (lines === 'rows' ? m % PANEL : m) * size * step;
    elimination.solve(x, start, step);
    if (b.complex && !complex) elimination.solve(x, start + 1, step);
    if (lines === 'rows' && (m % PANEL === PANEL - 1 || m === count - 1)) copyRows(b, m - (m % PANEL), x, true);
  }
  if (!allFinite(b.data)) throw overflowError('The solution');
  return b;
}
