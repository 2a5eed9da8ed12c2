// Divides the duration into stages: one for each mesh and each length of step.
import { InputError } from '@undula/base';
import { timeSlabs } from '@undula/mesh';
import type { Stage } from './layout.js';

/** One mesh, from its time on. */
export type Period = Omit<Stage, 'height' | 'steps'>;

/** The user's steps or times, or else the longest step and the times at which one must end. */
export type Stepping =
  { readonly given: number | readonly number[] } | { readonly longest: number; readonly stops: readonly number[] };

const MOST_STEPS = 1e8;

function stepCount(span: number, longest: number): number {
  const count = Math.max(1, Math.ceil(span / longest - 1e-9));
  if (count <= MOST_STEPS) return count;
  throw new InputError('out-of-range', `The duration would take ${count.toExponential(1)} steps.`, {
    path: ['duration'],
    fix: 'Check the units of the duration, the potential and the domain: ħ and the mass are 1.',
  });
}

function givenTimes({ mesh }: Period, duration: number, steps: number | readonly number[]): Float64Array {
  try {
    return timeSlabs(mesh, { duration, steps }).times;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.code, error.reason, {
      path: ['method', 'times', ...(error.path?.slice(1) ?? [])],
      fix: error.fix,
    });
  }
}

export function planStages(periods: readonly Period[], duration: number, stepping: Stepping): Stage[] {
  const times = 'given' in stepping ? givenTimes(periods[0], duration, stepping.given) : stepping.stops;
  const slack = 1e-10 * duration;
  return periods.flatMap((period, index) => {
    const end = periods[index + 1]?.start ?? duration;
    const fronts = [period.start, ...times.filter((time) => time > period.start + slack && time < end - slack), end];
    const stages: Stage[] = [];
    for (let first = 0, last = 1; last < fronts.length; last++) {
      const span = fronts[first + 1] - fronts[first];
      if (Math.abs(fronts[last + 1] - fronts[last] - span) < 1e-14 * duration) continue;
      const steps = (last - first) * ('given' in stepping ? 1 : stepCount(span, stepping.longest));
      stages.push({ ...period, start: fronts[first], height: (fronts[last] - fronts[first]) / steps, steps });
      first = last;
    }
    return stages;
  });
}
