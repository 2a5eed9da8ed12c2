// What both elements do with the data of a problem.
import { InputError } from '@undula/base';
import { type Data, formatPosition, meshZones } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';

/** The value in each cell of data that are constant in its region; otherwise NaN. */
export function cellConstants(data: Data, mesh: Mesh): Float64Array {
  const { list, ofCell } = meshZones(mesh);
  const constants = list.map((zone) => data.in(zone).constant?.re ?? NaN);
  return new Float64Array(mesh.cellCount).map((_, cell) => constants[ofCell[cell]]);
}

function materialError(rigidity: number, poisson: number, position: Float64Array): InputError {
  const place = formatPosition(position);
  if (rigidity > 0) {
    const fix = 'It must lie between -1 and 0.5.';
    return new InputError('out-of-range', `Poisson's ratio is ${poisson} at ${place}.`, { path: ['poisson'], fix });
  }
  const fix = 'It must be positive everywhere; cut a hole where there is no plate.';
  return new InputError('not-positive', `The rigidity is ${rigidity} at ${place}.`, { path: ['rigidity'], fix });
}

/** Checks the samples from `first` up to `end`. */
export function checkMaterial(
  d: Float64Array,
  nu: Float64Array,
  points: Float64Array,
  first: number,
  end: number,
): void {
  for (let i = first; i < end; i++)
    if (!(d[i] > 0 && nu[i] > -1 && nu[i] < 0.5)) throw materialError(d[i], nu[i], points.subarray(2 * i, 2 * i + 2));
}

export function cellOfLoad(mesh: Mesh, at: readonly number[], index: number): number {
  const cell = mesh.locate(at);
  if (cell >= 0) return cell;
  throw new InputError('outside-domain', `The point load at ${formatPosition(at)} is not on the plate.`, {
    path: ['pointSources', index, 'at'],
    fix: 'Move it inside.',
  });
}
