// Divides the duration into stages: one for each mesh and each length of step.
import { InputError, underPath } from '@undula/base';
import { tentRises, timeSlabs } from '@undula/mesh';
import type { Medium } from './medium.js';
import { typicalSize } from './meshing.js';
import { type Settings, substepsSchema } from './options.js';
import { readPerCell } from './sampling.js';
import type { Stage } from './stages.js';

/** One mesh, from its time on. */
export interface Period {
  readonly start: number;
  readonly medium: Medium;
  readonly degrees: Int32Array;
}

/**
 * The height of a block of tents. On an even mesh each vertex gets one tent, so that there are few operators, and
 * congruent ones. On an uneven one the small cells take several tents to one of the large ones.
 */
function blockHeight({ mesh, largestSpeed }: Medium, slope: number | undefined): number {
  const rises = tentRises(mesh, { speed: largestSpeed, slope });
  const least = rises.reduce((a, b) => Math.min(a, b));
  const mean = rises.length / rises.reduce((sum, rise) => sum + 1 / rise, 0);
  if (least > 0.7 * mean) return least;
  // Needlessly thin tents add dissipation, so the cells that fill the domain set the height, within a bound on the block's size.
  const [weighted, weights] = [1, 0].map((power) =>
    rises.reduce((sum, rise) => sum + (rise / mean) ** (mesh.dimension + power), 0),
  );
  return mean * Math.min(8, (1.4 * weighted) / weights);
}

function slabHeight({ mesh, largestSpeed }: Medium, { substeps }: Settings): number {
  const speed = largestSpeed.reduce((a, b) => (substeps === 'auto' ? Math.min(a, b) : Math.max(a, b)));
  return typicalSize(mesh) / speed;
}

const MOST_STEPS = 1e8;

function stepCount(span: number, height: number): number {
  const count = Math.max(1, Math.ceil(span / height - 1e-9));
  if (count <= MOST_STEPS) return count;
  throw new InputError('out-of-range', `The duration would take ${count.toExponential(1)} steps on this mesh.`, {
    path: ['duration'],
    fix: 'Check the units of the duration, the speed and the domain.',
  });
}

function localSteps({ mesh, largestSpeed }: Medium, { substeps = 1 }: Settings, height: number): Int32Array {
  if (substeps !== 'auto') return readPerCell(mesh, substeps, 'substeps', substepsSchema);
  // Powers of two, so that the steps of neighbours nest.
  return Int32Array.from(
    largestSpeed,
    (speed, cell) => 2 ** Math.min(6, Math.max(0, Math.round(Math.log2((speed * height) / mesh.cellDiameters[cell])))),
  );
}

function givenTimes(
  { mesh, problem }: Medium,
  { times }: Settings,
  steps: number | undefined,
): Float64Array | undefined {
  const { duration } = problem;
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

export function planStages(
  periods: readonly Period[],
  settings: Settings,
  marching: 'slabs' | 'tents',
  steps: number | undefined,
): Stage[] {
  const { duration } = periods[0].medium.problem;
  const times = givenTimes(periods[0].medium, settings, steps);
  const slack = 1e-10 * duration;
  return periods.flatMap(({ start, medium, degrees }, index) => {
    const end = periods[index + 1]?.start ?? duration;
    const stage = (from: number, to: number, count: number): Stage => {
      const height = (to - from) / count;
      return {
        medium,
        degrees,
        start: from,
        height,
        steps: count,
        substeps: marching === 'slabs' ? localSteps(medium, settings, height) : null,
      };
    };
    if (!times) {
      const height =
        marching === 'slabs'
          ? slabHeight(medium, settings)
          : underPath(['method'], () => blockHeight(medium, settings.slope));
      return [stage(start, end, stepCount(end - start, height))];
    }
    const fronts = [start, ...times.filter((time) => time > start + slack && time < end - slack), end];
    const stages: Stage[] = [];
    for (let first = 0, last = 1; last < fronts.length; last++) {
      const isAlike =
        Math.abs(fronts[last + 1] - fronts[last] - (fronts[first + 1] - fronts[first])) < 1e-14 * duration;
      if (isAlike) continue;
      stages.push(stage(fronts[first], fronts[last], last - first));
      first = last;
    }
    return stages;
  });
}
