// What the wavenumber and the grid together mean for the accuracy.
import { complexAbs, complexMultiply, InputError, SolverError, type Warning } from '@undula/base';
import { describeGrid } from '../grid/square-grid.js';
import { type Grid, gridOfSize } from './grid.js';
import type { Medium, Side } from './medium.js';

/** The relative error of k² on the grid is at most this times (kh)⁶. */
export const DISPERSION = 2.6e-6;
/** Below this many points per wavelength, the error falls erratically. */
const FEWEST_POINTS = 4;

/** The wavenumber of mode m along an axis. It turns by mπ, and by atan(α/μ) at each end. */
function modeWavenumber(m: number, length: number, sides: readonly Side[]): number {
  const turn = (mu: number): number =>
    sides.reduce(
      (sum, { kind, alpha }) => sum + (kind === 'dirichlet' ? Math.PI / 2 : Math.atan2(alpha.re, mu)),
      m * Math.PI,
    );
  if (sides.every(({ kind }) => kind !== 'robin')) return turn(1) / length;
  let [low, high] = [0, ((m + 1) * Math.PI) / length];
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    [low, high] = middle * length < turn(middle) ? [middle, high] : [low, middle];
  }
  return low > 0 ? low : NaN;
}

/** The nearest eigenfrequency of a box whose sides absorb nothing, and its distance in k². */
export function nearestResonance({
  wavenumber,
  sides,
  coarsest,
}: Medium): { frequency: number; gap: number } | undefined {
  const lengths = coarsest.cells.map((count) => count * coarsest.h);
  const counts = lengths.map((length) => Math.floor((complexAbs(wavenumber) * length) / Math.PI) + 3);
  if (sides.some(({ alpha }) => alpha.im !== 0) || counts[0] * counts[1] > 1e8) return undefined;
  const [alongX, alongY] = lengths.map((length, axis) =>
    new Float64Array(counts[axis]).map((_, m) => modeWavenumber(m, length, sides.slice(2 * axis, 2 * axis + 2)) ** 2),
  );
  const { re, im } = complexMultiply(wavenumber, wavenumber);
  let nearest = Infinity;
  for (const x of alongX) for (const y of alongY) if (Math.abs(x + y - re) < Math.abs(nearest - re)) nearest = x + y;
  return { frequency: Math.sqrt(nearest), gap: Math.hypot(nearest - re, im) };
}

function checkResonance(medium: Medium, grid: Grid): Warning[] {
  const resonance = nearestResonance(medium);
  if (!resonance) return [];
  const { frequency, gap } = resonance;
  const k = complexAbs(medium.wavenumber);
  const spacing = (4 * Math.PI) / (grid.cells[0] * grid.cells[1] * grid.h ** 2);
  const details = {
    path: ['wavenumber'],
    fix: 'Change the wavenumber, give it an imaginary part, or let one side absorb.',
  };
  if (gap <= 1e-14 * (k * k + spacing))
    throw new SolverError(
      'singular-matrix',
      `${k} is an eigenfrequency of the box, so there is no unique solution.`,
      details,
    );
  const error = (DISPERSION * k * k * (k * grid.h) ** 6) / gap;
  if (gap > 0.01 * Math.min(spacing, frequency ** 2 || spacing) && error < 0.1) return [];
  const effect =
    error < 0.1
      ? 'The order stays 6, but errors and changes of k are magnified'
      : 'Order 6 sets in only on a finer grid';
  const message = `The wavenumber is within ${(gap / (k + frequency)).toExponential(1)} of the eigenfrequency ${frequency.toPrecision(8)} of the box. ${effect}.`;
  return [{ code: 'near-resonance', message, ...details }];
}

/** Throws where the solution would mean nothing. */
export function checkWaves(medium: Medium, grid: Grid): Warning[] {
  const k = complexAbs(medium.wavenumber);
  const points = (2 * Math.PI) / (k * grid.h);
  if (points >= FEWEST_POINTS) return checkResonance(medium, grid);
  const message = `The grid has ${points.toPrecision(2)} points per wavelength, and order 6 sets in at ${FEWEST_POINTS}.`;
  const details = {
    path: ['mesh'],
    fix: `Use "${describeGrid(gridOfSize(grid, 1 / k))}" or more, or give a "tolerance" in place of the mesh.`,
  };
  if (points < 1) throw new InputError('cells-too-large', message, details);
  return [{ code: 'unresolved', message, ...details }];
}
