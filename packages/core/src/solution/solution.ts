import { type Complex, InputError, suggestName, type Warning, type WorkOptions } from '@undula/base';
import type { Points, Values } from '@undula/functions';
import type { Mesh } from '@undula/mesh';
import type { Zones } from '../data/data.js';
import type { DataInput, VectorInput } from '../data/reader.js';
import { formatPosition } from '../format.js';
import type { Problem } from '../problem/equations/index.js';
import type { FieldDescription } from '../problem/types.js';
import { TIME_TOLERANCE } from '../time/output.js';
import type { History, Recording, TimeRecord } from '../time/record.js';
import { measureErrors, type SolutionErrors } from './norms.js';
import { flattenPoints, type PointsInput } from './points.js';
import { sampleInBatches } from './sample-batches.js';

/** A field at one point: real or complex, a scalar or its components. */
export type FieldValue = number | Complex | number[] | Complex[];

/** What a solve took. */
export interface Statistics {
  readonly unknowns: number;
  /** `total`, and the time in each phase, over all the solves that a tolerance took. */
  readonly seconds: Readonly<Record<string, number>>;
  /** |b − Ax| / |b| of the linear system; null where none was solved. */
  readonly residual: number | null;
  /** The number of resolutions that were solved. */
  readonly solves: number;
}

/**
 * Component `c` at point `i` is at `i * components + c`. In a gradient, `c` is `component * dimension + axis`.
 * Values at points outside the domain are NaN, and `im` is null for a real field.
 */
export interface Samples extends Values {
  readonly count: number;
  readonly components: number;
  /** The cell of `mesh` that holds each point; -1 outside. */
  readonly cells: Int32Array;
}

/** Which field, at which time. */
export interface FieldOptions {
  /** The first field by default. */
  readonly field?: string;
  /** The solution's own by default. Another must have been kept: see `atTime`. */
  readonly time?: number;
}

/** The options of `sample` and `sampleGradient`. */
export interface SampleOptions extends FieldOptions {
  /** The cell to evaluate each point in. It saves the search, and picks a side of an interface. */
  readonly cells?: Int32Array;
}

/** The options of `sampleInParallel`. */
export interface ParallelSampleOptions extends FieldOptions, WorkOptions {
  /** The most threads to use; one for each core by default. */
  readonly threads?: number;
}

/** The options of `Solution.errors`. */
export interface ErrorOptions extends FieldOptions {
  /** Another solution or a datum. The problem's `exact` by default. */
  readonly against?: Solution | DataInput | VectorInput;
  /** Also measure the error of the gradient. */
  readonly gradient?: boolean;
}

/** What a method is asked for. Every point lies in its cell. */
export interface Evaluation {
  readonly field: string;
  readonly points: Points;
  readonly cells: Int32Array;
  readonly gradient: boolean;
}

/** What a method tells `Solution`'s constructor. */
export interface SolutionDetails {
  readonly method: string;
  readonly unknowns: number;
  readonly residual: number | null;
  readonly warnings?: readonly Warning[];
  /** Fields beyond the equation's own, such as a stress. */
  readonly extraFields?: readonly FieldDescription[];
  /** A figure that falls in step with the error, such as a residual. It sharpens `errorEstimate`. */
  readonly errorIndicator?: number;
  /** A relative L2 error that the method knows to be left. No estimate of this solution is lower. */
  readonly leastError?: number;
  /** Whether it is a smooth series that is dear to evaluate. Its distance from another is first judged from few points. */
  readonly isSeries?: boolean;
  /** From `Recorder.finish`, in a time-dependent solve. */
  readonly record?: TimeRecord;
}

/** A cell that is a box, cut into pieces in each of which the solution is smooth. */
export interface CellPieces {
  /** Ascending along each axis, from one side of the cell to the other. */
  readonly lines: readonly Float64Array[];
  /** The degree of a polynomial that would follow the solution across one piece. */
  readonly degree: number;
}

/** What `solve` learns about a solution after the method has made it. */
export interface Assessment {
  readonly errorEstimate: number | null;
  readonly toleranceMet: boolean | null;
  readonly seconds: Readonly<Record<string, number>>;
  readonly solves: number;
  readonly warnings: readonly Warning[];
  readonly methodReason?: string;
}

const assessments = new WeakMap<object, Assessment>();

export function assess(solution: Solution, assessment: Assessment): void {
  assessments.set(solution, assessment);
}

function extremes(values: Int32Array): [number, number] {
  let [least, greatest] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    least = Math.min(least, values[i]);
    greatest = Math.max(greatest, values[i]);
  }
  return [least, greatest];
}

/** A solved problem, as a function. `V` is the value of its first field at a point. */
export abstract class Solution<V extends FieldValue = FieldValue> {
  readonly method: string;
  readonly fields: readonly FieldDescription[];
  /** See `SolutionDetails`. Null where the method has none. */
  readonly errorIndicator: number | null;
  /** @internal */
  readonly leastError: number;
  /** @internal */
  readonly isSeries: boolean;

  protected constructor(
    readonly problem: Problem,
    private readonly details: SolutionDetails,
  ) {
    this.method = details.method;
    this.fields = [...problem.fields, ...(details.extraFields ?? [])];
    this.errorIndicator = details.errorIndicator ?? null;
    this.leastError = details.leastError ?? 0;
    this.isSeries = details.isSeries ?? false;
  }

  /**
   * Cells that cover the domain and carry its regions; norms and output work cell by cell. A method on a fine
   * grid may group its cells into patches.
   */
  abstract get mesh(): Mesh;

  /** The degree of a polynomial that would follow the solution across this cell. */
  abstract cellDegree(cell: number): number;

  /** The values are laid out as in `Samples`. */
  protected abstract evaluate(evaluation: Evaluation): Values;

  /** Null where the solution is smooth in the whole cell. */
  cellPieces(_cell: number): CellPieces | null {
    return null;
  }

  /** For a method whose interfaces cross the cells: the zone of each point, as `ofCell`. Norms then follow it. */
  zonesAt?(points: Points): Zones;

  /** The final time, or that of a snapshot. Undefined for a problem without time. */
  get time(): number | undefined {
    return this.problem.duration;
  }

  /** Those of `output.snapshots`, unless they went to `onSnapshot`. */
  get snapshots(): readonly Solution[] {
    return this.details.record?.snapshots ?? [];
  }

  /** Null without `output.receivers`. */
  get receivers(): Recording | null {
    return this.details.record?.receivers ?? null;
  }

  /** Null without `output.probes`. */
  get probes(): Recording | null {
    return this.details.record?.probes ?? null;
  }

  /** What the method measures at each step, such as `energy` or `mass`. */
  get histories(): Readonly<Record<string, History>> {
    return this.details.record?.histories ?? {};
  }

  /** Why the method was chosen, in full sentences. Null where it was given. */
  get methodReason(): string | null {
    return assessments.get(this)?.methodReason ?? null;
  }

  /** The estimated relative L2 error, made without `exact`. Null where no estimate was made. */
  get errorEstimate(): number | null {
    return assessments.get(this)?.errorEstimate ?? null;
  }

  /** Null where there was no tolerance. */
  get toleranceMet(): boolean | null {
    return assessments.get(this)?.toleranceMet ?? null;
  }

  get warnings(): readonly Warning[] {
    return [this.problem, this.details, this.details.record, assessments.get(this)].flatMap(
      (source) => source?.warnings ?? [],
    );
  }

  get statistics(): Statistics {
    const { seconds = {}, solves = 1 } = assessments.get(this) ?? {};
    return { unknowns: this.details.unknowns, residual: this.details.residual, seconds, solves };
  }

  field(name: string = this.fields[0].name): FieldDescription {
    const field = this.fields.find((candidate) => candidate.name === name);
    if (field) return field;
    const fix = suggestName(
      name,
      this.fields.map((known) => known.name),
    );
    throw new InputError('unknown-field', `The solution has no field "${name}".`, { path: ['field'], fix });
  }

  /** The solution at its own time, at that of a kept snapshot, or with `output.keepHistory` at any. */
  atTime(time: number): Solution {
    const { duration } = this.problem;
    const path = ['time'];
    if (duration === undefined || this.time === undefined)
      throw new InputError('not-time-dependent', 'This problem has no time.', { path, fix: 'Leave it out.' });
    if (Math.abs(time - this.time) <= TIME_TOLERANCE * duration) return this;
    const kept = this.details.record?.find(time);
    if (kept) return kept;
    if (!(time >= 0 && time <= duration)) {
      const reason = `The time ${time} is not between 0 and the duration, ${duration}.`;
      throw new InputError('out-of-range', reason, { path, fix: 'Choose an earlier one, or lengthen "duration".' });
    }
    throw new InputError('time-not-kept', `This solution is that at t = ${this.time}, and t = ${time} was not kept.`, {
      path,
      fix: 'Ask for it before solving, with "snapshots", "receivers", "probes" or "keepHistory" in "output".',
    });
  }

  at(point: ArrayLike<number> | number, options?: Omit<FieldOptions, 'field'>): V;
  at(point: ArrayLike<number> | number, options: FieldOptions): FieldValue;
  at(point: ArrayLike<number> | number, options: FieldOptions = {}): FieldValue {
    return this.valuesAt(point, options, false)[0];
  }

  /** The derivative along each axis. */
  gradientAt(point: ArrayLike<number> | number, options?: Omit<FieldOptions, 'field'>): V[];
  gradientAt(point: ArrayLike<number> | number, options: FieldOptions): FieldValue[];
  gradientAt(point: ArrayLike<number> | number, options: FieldOptions = {}): FieldValue[] {
    return this.valuesAt(point, options, true);
  }

  /** Values at many points, given as a list of points or as interleaved coordinates. */
  sample(points: PointsInput, options: SampleOptions = {}): Samples {
    return this.collect(points, options, false);
  }

  /** `sample` with progress and a signal. A method that can shares the points among threads; others use the calling one. */
  sampleInParallel(points: PointsInput, options: ParallelSampleOptions = {}): Promise<Samples> {
    return sampleInBatches(this, points, options);
  }

  sampleGradient(points: PointsInput, options: SampleOptions = {}): Samples {
    return this.collect(points, options, true);
  }

  errors(options: ErrorOptions = {}): SolutionErrors {
    return measureErrors(options.time === undefined ? this : this.atTime(options.time), options);
  }

  private valuesAt(point: ArrayLike<number> | number, options: FieldOptions, gradient: boolean): FieldValue[] {
    const position = typeof point === 'number' ? [point] : point;
    const { re, im, cells } = this.collect([position], options, gradient);
    if (cells[0] < 0) {
      throw new InputError('outside-domain', `${formatPosition(position)} is outside the domain.`, {
        fix: 'Choose a point inside, or use sample(), which gives NaN outside.',
      });
    }
    const { components, vector } = this.field(options.field);
    const axes = gradient ? this.problem.dimension : 1;
    const value = (i: number): number | Complex => (im ? { re: re[i], im: im[i] } : re[i]);
    return Array.from({ length: axes }, (_, axis) =>
      vector || components > 1 ? Array.from({ length: components }, (_, c) => value(c * axes + axis)) : value(axis),
    ) as FieldValue[];
  }

  private collect(input: PointsInput, options: SampleOptions, gradient: boolean): Samples {
    const source = options.time === undefined ? this : this.atTime(options.time);
    if (source !== this) {
      const cells = source.mesh === this.mesh ? options.cells : undefined;
      return source.collect(input, { field: options.field, cells }, gradient);
    }
    const { dimension } = this.problem;
    const field = this.field(options.field);
    const coordinates = flattenPoints(input, dimension);
    const count = coordinates.length / dimension;
    const cells = options.cells ?? this.mesh.locateAll(coordinates);
    const [least, greatest] = extremes(cells);
    if (cells.length !== count || greatest >= this.mesh.cellCount) {
      const fix = 'Give one cell of solution.mesh for each point.';
      throw new InputError('wrong-size', `"cells" does not fit the ${count} points.`, { path: ['cells'], fix });
    }
    const components = field.components * (gradient ? dimension : 1);
    const evaluate = (at: Float64Array, within: Int32Array): Values => {
      const points = { count: within.length, dimension, coordinates: at, time: this.time };
      return this.evaluate({ field: field.name, points, cells: within, gradient });
    };
    if (count > 0 && least >= 0) return { count, components, cells, ...evaluate(coordinates, cells) };

    const inside = Int32Array.from(cells.keys()).filter((i) => cells[i] >= 0);
    const re = new Float64Array(count * components).fill(NaN);
    const im = field.complex ? re.slice() : null;
    if (inside.length === 0) return { count, components, cells, re, im };
    const kept = new Float64Array(inside.length * dimension);
    for (let j = 0; j < inside.length; j++) {
      for (let axis = 0; axis < dimension; axis++)
        kept[j * dimension + axis] = coordinates[inside[j] * dimension + axis];
    }
    const values = evaluate(
      kept,
      inside.map((i) => cells[i]),
    );
    for (let j = 0; j < inside.length; j++) {
      for (let c = 0; c < components; c++) {
        re[inside[j] * components + c] = values.re[j * components + c];
        if (im) im[inside[j] * components + c] = values.im?.[j * components + c] ?? 0;
      }
    }
    return { count, components, cells, re, im };
  }
}
