// Without a tolerance nothing measures the error, and the scheme quietly damps whatever its elements cannot hold.
import type { Warning } from '@undula/base';
import type { WaveProblem } from '@undula/core';
import { dataWavenumber, resolvingPhase } from './scales.js';
import type { Stage } from './stages.js';

/** An expected relative error above this is reported. */
const UNRESOLVED = 0.1;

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
