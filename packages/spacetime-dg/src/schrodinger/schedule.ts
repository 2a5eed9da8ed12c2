// Divides the duration into stages: one for each mesh and each length of step.
import { evenRuns, givenTimes, stepCount } from '../engine/schedule.js';
import type { Stage } from './layout.js';

/** One mesh, from its time on. */
export type Period = Omit<Stage, 'height' | 'steps'>;

/** The user's steps or times, or else the longest step and the times at which one must end. */
export interface Stepping {
  readonly times: readonly number[] | undefined;
  readonly steps: number | undefined;
  readonly longest: number;
  readonly stops: readonly number[];
}

const TOO_MANY_STEPS = 'Check the units of the duration, the potential and the domain: ħ and the mass are 1.';

export function planStages(periods: readonly Period[], duration: number, stepping: Stepping): Stage[] {
  const given = givenTimes(periods[0].mesh, duration, stepping.times, stepping.steps);
  return periods.flatMap((period, index) => {
    const end = periods[index + 1]?.start ?? duration;
    return evenRuns(period.start, end, given ?? stepping.stops, duration).map(({ from, to, count }) => {
      const steps = count * (given ? 1 : stepCount((to - from) / count, stepping.longest, TOO_MANY_STEPS));
      return { ...period, start: from, height: (to - from) / steps, steps };
    });
  });
}
