// Dividing the duration into steps, for both equations.
import { InputError } from '@undula/base';
import { type Mesh, timeSlabs } from '@undula/mesh';

const MOST_STEPS = 1e8;

/** Of at most the length `longest`. `fix` is for a count that is absurd. */
export function stepCount(span: number, longest: number, fix: string): number {
  const count = Math.max(1, Math.ceil(span / longest - 1e-9));
  if (count <= MOST_STEPS) return count;
  const reason = `The duration would take ${count.toExponential(1)} steps on this mesh.`;
  throw new InputError('out-of-range', reason, { path: ['duration'], fix });
}

/** The fronts that the option `times` or `mesh.steps` sets; undefined with neither. */
export function givenTimes(
  mesh: Mesh,
  duration: number,
  times: readonly number[] | undefined,
  steps: number | undefined,
): Float64Array | undefined {
  if (times === undefined) return steps === undefined ? undefined : timeSlabs(mesh, { duration, steps }).times;
  if (steps !== undefined)
    throw new InputError('conflicting-keys', 'Both "times" and "mesh.steps" set the steps.', {
      path: ['method', 'times'],
      fix: 'Keep one of them.',
    });
  try {
    return timeSlabs(mesh, { duration, steps: times }).times;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.code, error.reason, {
      path: ['method', 'times', ...(error.path?.slice(1) ?? [])],
      fix: error.fix,
    });
  }
}

/** Cuts the time from `start` to `end` at `times`, and joins consecutive pieces of one length. */
export function evenRuns(
  start: number,
  end: number,
  times: Iterable<number>,
  duration: number,
): { from: number; to: number; count: number }[] {
  const slack = 1e-10 * duration;
  const fronts = [start, ...[...times].filter((time) => time > start + slack && time < end - slack), end];
  const runs = [];
  for (let first = 0, last = 1; last < fronts.length; last++) {
    const span = fronts[first + 1] - fronts[first];
    if (Math.abs(fronts[last + 1] - fronts[last] - span) < 1e-14 * duration) continue;
    runs.push({ from: fronts[first], to: fronts[last], count: last - first });
    first = last;
  }
  return runs;
}

/** Refuses changes of mesh that do not ascend within the duration. */
export function requireRemeshTimes(remesh: readonly { readonly time: number }[], duration: number): void {
  const bad = remesh.findIndex(({ time }, i) => !(time > (remesh[i - 1]?.time ?? 0) && time < duration));
  if (bad < 0) return;
  throw new InputError('out-of-range', `The mesh cannot change at ${remesh[bad].time}.`, {
    path: ['method', 'remesh', bad, 'time'],
    fix: `List ascending times between 0 and the duration, ${duration}.`,
  });
}
