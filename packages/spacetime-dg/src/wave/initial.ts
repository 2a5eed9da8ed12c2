import { InputError } from '@undula/base';
import type { WaveProblem } from '@undula/core';
import { formatPosition } from '@undula/core/method';
import { cellQuadrature } from '@undula/mesh';
import { batches } from '../engine/rules.js';
import type { Medium } from './medium.js';
import { pointOf, sampleData } from './sampling.js';

/** Of a cell's diameter: the step of the differences. */
const STEP = 1e-5;

/** Spaces of potentials hold only velocities for which ρv is a gradient. On others they converge slowly, or to another wave. */
export function requireGradient({ initial: { velocity } }: WaveProblem, medium: Medium, space: string): void {
  const { mesh } = medium;
  const n = mesh.dimension;
  if (n === 1 || velocity.every((part) => part.isZero)) return;
  let [largestCurl, largestSlope, position] = [0, 0, [0]];
  for (const batch of batches(mesh.cellMeasures.keys(), (cell) => cellQuadrature(mesh, cell, 2))) {
    const steps = Float64Array.from(batch.owners, (cell) => STEP * mesh.cellDiameters[cell]);
    const momentum = (axis: number, sign: number): Float64Array[] => {
      const coordinates = batch.coordinates.map((x, i) => (i % n === axis ? x + sign * steps[Math.floor(i / n)] : x));
      const points = { count: batch.count, dimension: n, coordinates };
      const { density } = medium.at(points, batch.owners);
      return velocity.map((part) => sampleData(part, mesh, points, batch.owners).map((value, q) => value * density[q]));
    };
    const slopes = velocity.map((_, axis) => {
      const [ahead, behind] = [momentum(axis, 1), momentum(axis, -1)];
      // The value itself counts as a slope, so that the rounding of a uniform flow is no curl.
      for (const values of ahead)
        for (let q = 0; q < batch.count; q++)
          largestSlope = Math.max(largestSlope, (1e-3 * STEP * Math.abs(values[q])) / steps[q]);
      return ahead.map((values, k) => values.map((value, q) => (value - behind[k][q]) / (2 * steps[q])));
    });
    for (let q = 0; q < batch.count; q++) {
      for (let i = 0; i < n * n; i++) {
        const [a, b] = [Math.floor(i / n), i % n];
        const curl = Math.abs(slopes[a][b][q] - slopes[b][a][q]);
        largestSlope = Math.max(largestSlope, Math.abs(slopes[a][b][q]));
        if (curl > largestCurl) [largestCurl, position] = [curl, pointOf(batch, q)];
      }
    }
  }
  if (largestCurl <= 1e-5 * largestSlope) return;
  const reason = `The space "${space}" needs density × velocity to be a gradient, and it has a curl at ${formatPosition(position)}.`;
  throw new InputError('unrepresentable-data', reason, {
    path: ['initial', 'velocity'],
    fix: 'Leave out the method\'s "space", "basis" and "profiles": the default space takes any data.',
  });
}
