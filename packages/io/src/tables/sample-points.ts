// Fields of a solution at a list of points, from the solution itself or from what its solve recorded.
import { InputError } from '@undula/base';
import type { FieldDescription, Samples, Solution } from '@undula/core';
import { defaultPoints } from './default-points.js';

export interface PointsAndTimes {
  /** Interleaved. */
  readonly coordinates: Float64Array;
  readonly times?: Float64Array | null;
}

export interface SampledPoints extends Required<PointsAndTimes> {
  /** -1 outside the domain or the time span. */
  readonly cells: Int32Array;
  /** A row for each point: every component of every field, a complex one as two numbers. NaN outside. */
  readonly values: Float64Array;
  /** The solution's own warnings already tell of the points that are outside. */
  readonly isReported: boolean;
}

type Recording = NonNullable<Solution['probes']>;

const TIME_ROUNDING = 1e-10;

/** A row for each receiver at each time, as the recording has them. */
function receiverRows({ coordinates, times }: Recording, dimension: number): Required<PointsAndTimes> {
  const count = coordinates.length / dimension;
  return {
    coordinates: new Float64Array(coordinates.length * times.length).map((_, i) => coordinates[i % coordinates.length]),
    times: new Float64Array(count * times.length).map((_, row) => times[Math.floor(row / count)]),
  };
}

function matchingProbes({ probes }: Solution, coordinates: Float64Array, times: Float64Array): Recording | undefined {
  const same = (a: Float64Array, b: Float64Array): boolean => a.length === b.length && a.every((v, i) => v === b[i]);
  return probes && same(probes.coordinates, coordinates) && same(probes.times, times) ? probes : undefined;
}

/** The points inside the domain, grouped by their time. */
function groupByTime(cells: Int32Array, times: Float64Array | undefined): Map<number | undefined, number[]> {
  const groups = new Map<number | undefined, number[]>();
  cells.forEach((cell, point) => {
    if (cell < 0) return;
    const group = groups.get(times?.[point]);
    if (group) group.push(point);
    else groups.set(times?.[point], [point]);
  });
  return groups;
}

class Rows {
  readonly values: Float64Array;
  private readonly width: number;

  constructor(
    private readonly solution: Solution,
    private readonly fields: readonly FieldDescription[],
    private readonly cells: Int32Array,
  ) {
    this.width = fields.reduce((sum, { components, complex }) => sum + components * (complex ? 2 : 1), 0);
    this.values = new Float64Array(cells.length * this.width).fill(NaN);
  }

  /** Entry `i` of each field's values goes to the row `points[i]`. */
  fill(points: ArrayLike<number>, valuesOf: (field: string) => Pick<Samples, 're' | 'im'> | undefined): void {
    const { values, width, cells } = this;
    let column = 0;
    for (const { name, components, complex } of this.fields) {
      const field = valuesOf(name);
      for (let c = 0; c < components; c++, column += complex ? 2 : 1) {
        for (let i = 0; field && i < points.length; i++) {
          if (cells[points[i]] < 0) continue;
          values[points[i] * width + column] = field.re[i * components + c];
          if (complex) values[points[i] * width + column + 1] = field.im?.[i * components + c] ?? 0;
        }
      }
    }
  }

  sample(coordinates: Float64Array, times: Float64Array | undefined): void {
    const { dimension } = this.solution.problem;
    for (const [time, group] of groupByTime(this.cells, times)) {
      const at = new Float64Array(group.length * dimension);
      for (let i = 0; i < at.length; i++)
        at[i] = coordinates[group[Math.floor(i / dimension)] * dimension + (i % dimension)];
      const cells = Int32Array.from(group, (point) => this.cells[point]);
      this.fill(group, (field) => this.solution.sample(at, { field, time, cells }));
    }
  }
}

export function samplePoints(
  solution: Solution,
  fields: readonly FieldDescription[],
  given: PointsAndTimes | undefined,
): SampledPoints {
  const { dimension, duration = 0 } = solution.problem;
  const receivers = given ? null : solution.receivers;
  const points = given ?? (receivers ? receiverRows(receivers, dimension) : { coordinates: defaultPoints(solution) });
  const { coordinates } = points;
  const times = duration > 0 ? (points.times ?? null) : null;
  const cells = solution.mesh.locateAll(coordinates);
  if (times && times.length !== cells.length) {
    const reason = `There are ${times.length} times for ${cells.length} points.`;
    throw new InputError('wrong-size', reason, { path: ['points', 'times'], fix: 'Give one for each point.' });
  }
  const clamped = times?.map((time) => Math.min(duration, Math.max(0, time)));
  const recording = receivers ?? (clamped && matchingProbes(solution, coordinates, clamped));
  const isReported = recording !== undefined && cells.includes(-1);
  clamped?.forEach((time, point) => {
    if (!(Math.abs(time - (times?.[point] ?? 0)) <= TIME_ROUNDING * duration)) cells[point] = -1;
  });
  const rows = new Rows(solution, fields, cells);
  if (recording) rows.fill(Int32Array.from(cells.keys()), (field) => recording.fields[field]);
  else rows.sample(coordinates, clamped);
  return { coordinates, times, cells, values: rows.values, isReported };
}
