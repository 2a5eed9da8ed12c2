// A problem as a cavity. In its frame x runs along the aperture, and y towards it from the floor.
import { type Complex, InputError, type KeyPath, toComplex } from '@undula/base';
import type { HelmholtzProblem, Problem, Support } from '@undula/core';
import {
  type Condition,
  type Data,
  type Datum,
  gridBlocks,
  gridInterval,
  gridLines,
  type Zone,
} from '@undula/core/method';
import type { Points } from '@undula/functions';
import { Mesh } from '@undula/mesh';
import type { GroundPlane } from './aperture.js';
import type { CavityWaveletOptions } from './options.js';

export type Wall = Exclude<Condition, { kind: 'radiation' }>;
/** The side walls at the lower and upper x, the floor and the aperture. */
export type Side = 0 | 1 | 2 | 3;
export const WALLS = [0, 1, 2] as const;

export interface Outside {
  readonly wavenumber: Complex;
  readonly density: Complex;
  readonly groundPlane: GroundPlane;
}

const SIDES = ['xmin', 'xmax', 'ymin', 'ymax'];

const unsupported = (reason: string, fix: string, path: KeyPath): InputError =>
  new InputError('unsupported-problem', reason, { path, fix });

export class Cavity {
  /** The problem's axis that runs along the aperture. */
  readonly along: number;
  /** The frame's y is this times the problem's other coordinate. */
  readonly sign: number;
  readonly bounds: readonly (readonly [number, number])[];
  readonly walls: readonly Wall[];

  constructor(readonly problem: HelmholtzProblem) {
    const { domain, boundary } = problem;
    if (domain instanceof Mesh || domain.box?.length !== 2 || domain.holes?.length || domain.inclusions?.length)
      throw unsupported(
        'It needs a rectangle without holes or inclusions.',
        'Give a 2D "box", with "cuts" for the filling.',
        ['domain'],
      );
    const whole = boundary.get(domain.name ?? 'default');
    if (whole && whole.name !== 'default')
      throw unsupported(
        'It needs "radiation: aperture" on exactly one side.',
        'Name the sides, and use "default".',
        whole.path,
      );
    const conditions = SIDES.map((name) => (boundary.get(name) ?? boundary.get('default')) as Condition);
    const open = conditions.filter(({ kind }) => kind === 'radiation');
    if (open.length !== 1 || open[0].kind !== 'radiation' || open[0].type !== 'aperture')
      throw unsupported('It needs "radiation: aperture" on exactly one side.', 'Make the other three walls.', [
        'boundary',
      ]);
    const top = conditions.indexOf(open[0]);
    this.along = top < 2 ? 1 : 0;
    this.sign = top % 2 === 1 ? 1 : -1;
    const [low, high] = domain.box[1 - this.along];
    this.bounds = [domain.box[this.along] as [number, number], this.sign > 0 ? [low, high] : [-high, -low]];
    this.walls = [2 * this.along, 2 * this.along + 1, top ^ 1].map((side) => conditions[side] as Wall);
  }

  get top(): number {
    return this.bounds[1][1];
  }

  toFrame(point: ArrayLike<number>): [number, number] {
    return [point[this.along], this.sign * point[1 - this.along]];
  }

  /** From lines of the problem's axes to those of the frame's. */
  linesToFrame(lines: readonly ArrayLike<number>[]): Float64Array[] {
    return [Float64Array.from(lines[this.along]), this.flipped(lines[1 - this.along])];
  }

  linesFromFrame([x, y]: readonly ArrayLike<number>[]): Float64Array[] {
    const lines = [Float64Array.from(x), this.flipped(y)];
    return this.along === 0 ? lines : lines.reverse();
  }

  /** All pairs of these coordinates, y fastest, with the normal of a side if they lie on one. */
  points(xs: ArrayLike<number>, ys: ArrayLike<number>, side?: Side): Points {
    const { along, sign } = this;
    const count = xs.length * ys.length;
    const coordinates = new Float64Array(2 * count);
    for (let i = 0, at = 0; i < xs.length; i++) {
      for (let j = 0; j < ys.length; j++, at += 2) {
        coordinates[at + along] = xs[i];
        coordinates[at + 1 - along] = sign * ys[j];
      }
    }
    if (side === undefined) return { count, dimension: 2, coordinates };
    const [axis, value] = side < 2 ? [along, 2 * side - 1] : [1 - along, sign * (2 * side - 5)];
    return { count, dimension: 2, coordinates, normals: coordinates.map((_, at) => (at % 2 === axis ? value : 0)) };
  }

  /** Points at these positions along a side. */
  onSide(side: Side, positions: ArrayLike<number>): Points {
    const level = [this.bounds[side >> 1][side & 1]];
    return side < 2 ? this.points(level, positions, side) : this.points(positions, level, side);
  }

  private flipped(lines: ArrayLike<number>): Float64Array {
    const copy = Float64Array.from(lines, (value) => this.sign * value + 0);
    return this.sign > 0 ? copy : copy.reverse();
  }
}

/** The rectangles in each of which every datum is one function. */
export class Blocks {
  readonly stops: readonly Float64Array[];
  readonly mesh: Mesh;
  readonly #zones: readonly Zone[];
  readonly #counts: readonly number[];

  /** `lines` are in the frame. */
  constructor(
    private readonly cavity: Cavity,
    lines: readonly Float64Array[],
  ) {
    const { stops, zones, mesh } = gridBlocks(cavity.problem, cavity.linesFromFrame(lines));
    this.stops = cavity.linesToFrame(stops);
    this.mesh = mesh;
    this.#zones = zones;
    this.#counts = this.stops.map(({ length }) => length - 1);
  }

  zone(i: number, j: number): Zone {
    const [columns, rows] = this.#counts;
    const row = this.cavity.sign > 0 ? j : rows - 1 - j;
    return this.#zones[this.cavity.along === 0 ? i + columns * row : row + rows * i];
  }

  zoneAt(x: number, y: number): Zone {
    return this.zone(gridInterval(this.stops[0], x), gridInterval(this.stops[1], y));
  }

  /** The zone that touches a side at a position along it. */
  zoneOn(side: Side, position: number): Zone {
    const level = this.cavity.bounds[side >> 1][side & 1];
    return side < 2 ? this.zoneAt(level, position) : this.zoneAt(position, level);
  }

  /** The data in the blocks of row j. */
  row(data: Data, j: number): Datum[] {
    return Array.from({ length: this.#counts[0] }, (_, i) => data.in(this.zone(i, j)));
  }
}

const PROBES = 61;

/** The one value that a coefficient has along the aperture. */
function valueAtAperture(cavity: Cavity, key: 'wavenumber' | 'density'): Complex {
  const [[low, high], [floor, top]] = cavity.bounds;
  const { problem } = cavity;
  const inside = top - 1e-9 * (top - floor);
  const across = (from: number, to: number): number[] =>
    Array.from({ length: PROBES }, (_, n) => from + ((to - from) * (n + 0.5)) / PROBES);
  const stretches: { datum: Datum; probes: number[] }[] = [];
  if ('cuts' in problem.domain && problem.domain.cuts) {
    const blocks = new Blocks(cavity, cavity.linesToFrame(gridLines(problem, { cells: 1 })));
    const [xs, ys] = blocks.stops;
    stretches.push(
      ...blocks.row(problem[key], ys.length - 2).map((datum, i) => ({ datum, probes: across(xs[i], xs[i + 1]) })),
    );
  } else {
    for (const x of across(low, high)) {
      const names = [...problem.regions].filter(
        ([, condition]) => condition.evaluateReal(cavity.points([x], [inside]))[0] !== 0,
      );
      stretches.push({ datum: problem[key].in(new Set(names.map(([name]) => name))), probes: [x] });
    }
  }
  const values = stretches.flatMap(({ datum, probes }) => {
    if (datum.constant) return [datum.constant];
    const [near, on] = [inside, top].map((y) => datum.evaluateUnchecked(cavity.points(probes, [y])));
    // A formula that jumps on the aperture itself means the value inside.
    const { re, im } =
      Math.abs(on.re[0] - near.re[0]) <= 1e-6 * Math.abs(near.re[0])
        ? on
        : datum.evaluate(cavity.points(probes, [inside]));
    return Array.from(re, (value, n) => ({ re: value, im: im?.[n] ?? 0 }));
  });
  const [first] = values;
  const size = Math.hypot(first.re, first.im);
  const isEven = values.every(({ re, im }) => Math.hypot(re - first.re, im - first.im) <= 1e-9 * size);
  if (isEven && first.re > 0) return first;
  const fault = isEven ? 'has no positive real part at' : 'varies along';
  const fix = `Give that of the half-plane as the method's option "outside: { ${key} }".`;
  throw unsupported(`The ${key} ${fault} the aperture, so it cannot continue outside.`, fix, [key]);
}

export function readOutside(cavity: Cavity, { outside = {} }: CavityWaveletOptions): Outside {
  const [first, second] = cavity.walls;
  const shared =
    first.kind === second.kind && (first.kind === 'dirichlet' || first.kind === 'neumann') ? first.kind : undefined;
  const { groundPlane = shared } = outside;
  if (!groundPlane || (groundPlane === 'dirichlet' && shared !== 'dirichlet')) {
    throw unsupported(
      groundPlane
        ? 'A Dirichlet ground plane needs Dirichlet side walls.'
        : 'The side walls do not tell the condition of the ground plane.',
      'Make both Dirichlet or both Neumann, or give the method the option "outside: { groundPlane: neumann }".',
      (first.kind === 'dirichlet' ? second : first).path,
    );
  }
  const [wavenumber, density] = (['wavenumber', 'density'] as const).map((key) =>
    toComplex(outside[key] ?? valueAtAperture(cavity, key)),
  );
  return { wavenumber, density, groundPlane };
}

/** Refuses data that may change between the solves of one set-up. */
export function checkLoads(cavity: Cavity): void {
  const { jumps, incident } = cavity.problem;
  if (jumps.length > 0) throw unsupported('It takes no jumps.', 'Leave them out.', ['jumps']);
  if (!incident) return;
  const absorbing = cavity.walls.find(({ kind }) => kind === 'impedance');
  if (absorbing)
    throw unsupported(
      'The incident wave reaches no impedance wall of a cavity.',
      'Write the wall as "robin".',
      absorbing.path,
    );
  const towards = `${cavity.sign > 0 ? 'lower' : 'higher'} ${'yx'[cavity.along]}`;
  if (incident.kind === 'planeWave' && cavity.toFrame(incident.direction)[1] > 1e-12)
    throw unsupported('The plane wave travels away from the ground plane.', `Direct it towards ${towards}.`, [
      'incident',
      'planeWave',
    ]);
  if (incident.kind === 'pointSource' && !(cavity.toFrame(incident.position)[1] > cavity.top))
    throw unsupported(
      'The point source is not above the ground plane.',
      'A source in the cavity goes into "pointSources".',
      ['incident', 'pointSource'],
    );
}

export function supports(problem: Problem, options: CavityWaveletOptions): Support {
  if (problem.equation !== 'helmholtz')
    return { supported: false, reason: `It solves helmholtz, not ${problem.equation}.` };
  try {
    const cavity = new Cavity(problem);
    checkLoads(cavity);
    readOutside(cavity, options);
    return { supported: true };
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'unsupported-problem') throw error;
    return { supported: false, reason: error.reason, fix: error.fix, path: error.path };
  }
}
