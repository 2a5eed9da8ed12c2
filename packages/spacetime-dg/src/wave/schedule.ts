// Divides the duration into stages: one for each mesh and each length of step.
import { underPath } from '@undula/base';
import { tentRises } from '@undula/mesh';
import { evenRuns, givenTimes, stepCount } from '../engine/schedule.js';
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

const TOO_MANY_STEPS = 'Check the units of the duration, the speed and the domain.';

function localSteps({ mesh, largestSpeed }: Medium, { substeps = 1 }: Settings, height: number): Int32Array {
  if (substeps !== 'auto') return readPerCell(mesh, substeps, 'substeps', substepsSchema);
  // Powers of two, so that the steps of neighbours nest.
  return Int32Array.from(
    largestSpeed,
    (speed, cell) => 2 ** Math.min(6, Math.max(0, Math.round(Math.log2((speed * height) / mesh.cellDiameters[cell])))),
  );
}

export function planStages(
  periods: readonly Period[],
  settings: Settings,
  marching: 'slabs' | 'tents',
  steps: number | undefined,
): Stage[] {
  const { duration } = periods[0].medium.problem;
  const times = givenTimes(periods[0].medium.mesh, duration, settings.times, steps);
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
      return [stage(start, end, stepCount(end - start, height, TOO_MANY_STEPS))];
    }
    return evenRuns(start, end, times, duration).map(({ from, to, count }) => stage(from, to, count));
  });
}
