// Without a tolerance nothing measures the error, and the scheme quietly damps whatever its elements cannot hold.
import type { Warning } from '@undula/base';
import type { WaveProblem } from '@undula/core';
import { dataWavenumber, resolvingPhase } from './scales.js';
import type { Stage } from './stages.js';

/** An expected relative error above this is reported. */
const UNRESOLVED = 0.1;

/** A share of the energy whose loss is worth a warning. */
const LARGE_LOSS = 0.05;

/** Between rigid and free walls, all energy that goes is an error: the one that builds up over a long run. */
export function dampingWarnings({ boundary }: WaveProblem, energy: ArrayLike<number>): Warning[] {
  const isClosed = [...boundary.values()].every(
    (condition) => (condition.kind === 'dirichlet' || condition.kind === 'neumann') && condition.value.isZero,
  );
  const lost = 1 - energy[energy.length - 1] / energy[0];
  if (!(isClosed && lost > LARGE_LOSS)) return [];
  const message = `The energy, which the problem conserves, has fallen by ${(100 * lost).toFixed(0)}%.`;
  const fix = 'Use more cells or a higher degree, or give a "tolerance".';
  return [{ code: 'unresolved', message, fix, path: ['mesh'] }];
}

/** Judges by the finest cell and the highest degree, since a graded mesh may well be fine just where the data are. */
export function unresolvedWarnings(problem: WaveProblem, { medium, degrees, substeps, height }: Stage): Warning[] {
  const { cellDiameters, dimension } = medium.mesh;
  const degree = degrees.reduce((a, b) => Math.max(a, b));
  const aim = { order: Math.min(degree, 5) + 1, error: UNRESOLVED, graded: new Set<number>(), isRough: true };
  const longest = resolvingPhase(degree, UNRESOLVED) / dataWavenumber(problem, medium, aim);
  const size = cellDiameters.reduce((a, b) => Math.min(a, b)) / Math.sqrt(dimension);
  const slowest = medium.largestSpeed.reduce((a, b) => Math.min(a, b));
  const step = substeps ? height / substeps.reduce((a, b) => Math.max(a, b)) : 0;
  const finding = (subject: string): string =>
    `${subject} for the data at degree ${degree}, so a good part of the wave may be damped or misplaced.`;
  const others = 'raise the degree, or give a "tolerance".';
  if (size > longest) {
    const fix = `Use cells well below ${longest.toPrecision(2)} across, ${others}`;
    return [{ code: 'unresolved', message: finding('The cells are too large'), fix, path: ['mesh'] }];
  }
  if (slowest * step <= 2 * longest) return [];
  const fix = `Use well over ${Math.ceil((problem.duration * slowest) / longest)} "steps", ${others}`;
  return [{ code: 'unresolved', message: finding('The steps are too long'), fix, path: ['mesh'] }];
}
