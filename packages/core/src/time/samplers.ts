// Receivers and probes, which read the solution as the steps pass.
import type { Mesh } from '@undula/mesh';
import type { FieldDescription } from '../problem/types.js';
import type { Solution } from '../solution/solution.js';
import type { OutputPlan } from './output.js';
import type { Recording } from './record.js';
import { SampleTable } from './sample-table.js';

export interface Sampler {
  /** The first point that was found outside the domain. */
  readonly outside: Float64Array | undefined;
  /** The next time that is wanted from a step that ends at `end`; it may lie beyond that. */
  nextTime(end: number): number;
  /** Reads the solution at the time that `nextTime` gave. */
  take(solution: Solution, time: number): void;
  result(): Recording;
}

function firstOutside(coordinates: Float64Array, cells: Int32Array, dimension: number): Float64Array | undefined {
  const point = cells.indexOf(-1);
  return point < 0 ? undefined : coordinates.slice(point * dimension, (point + 1) * dimension);
}

export class Receivers implements Sampler {
  outside: Float64Array | undefined;
  private readonly table: SampleTable;
  private readonly taken: number[] = [];
  private readonly count: number;
  private located: { mesh: Mesh; cells: Int32Array } | undefined;

  constructor(
    private readonly plan: NonNullable<OutputPlan['receivers']>,
    fields: readonly FieldDescription[],
    dimension: number,
  ) {
    this.count = plan.coordinates.length / dimension;
    this.table = new SampleTable(fields, this.count * (plan.times?.length ?? 0));
  }

  nextTime(end: number): number {
    if (this.plan.times) return this.plan.times[this.taken.length] ?? Infinity;
    if (this.taken.length === 0) return 0;
    return this.taken[this.taken.length - 1] < end ? end : Infinity;
  }

  take(solution: Solution, time: number): void {
    const { coordinates } = this.plan;
    const { mesh } = solution;
    if (this.located?.mesh !== mesh) {
      this.located = { mesh, cells: mesh.locateAll(coordinates) };
      this.outside ??= firstOutside(coordinates, this.located.cells, mesh.dimension);
    }
    const first = this.taken.length * this.count;
    this.table.fill(solution, coordinates, this.located.cells, (point) => first + point);
    this.taken.push(time);
  }

  result(): Recording {
    const times = Float64Array.from(this.taken);
    return { coordinates: this.plan.coordinates, times, fields: this.table.fields(times.length * this.count) };
  }
}

export class Probes implements Sampler {
  outside: Float64Array | undefined;
  private readonly table: SampleTable;
  private readonly byTime: Int32Array;
  private done = 0;

  constructor(
    private readonly plan: NonNullable<OutputPlan['probes']>,
    fields: readonly FieldDescription[],
  ) {
    const { times } = plan;
    this.table = new SampleTable(fields, times.length);
    this.byTime = Int32Array.from(times.keys()).sort((a, b) => times[a] - times[b] || a - b);
  }

  nextTime(): number {
    return this.done < this.byTime.length ? this.plan.times[this.byTime[this.done]] : Infinity;
  }

  take(solution: Solution, time: number): void {
    const first = this.done;
    while (this.nextTime() === time) this.done++;
    const rows = this.byTime.subarray(first, this.done);
    const { dimension } = solution.mesh;
    const coordinates = new Float64Array(rows.length * dimension);
    rows.forEach((row, i) => {
      coordinates.set(this.plan.coordinates.subarray(row * dimension, (row + 1) * dimension), i * dimension);
    });
    const cells = solution.mesh.locateAll(coordinates);
    this.outside ??= firstOutside(coordinates, cells, dimension);
    this.table.fill(solution, coordinates, cells, (point) => rows[point]);
  }

  result(): Recording {
    return { ...this.plan, fields: this.table.fields(this.plan.times.length) };
  }
}
