// A domain as a line, along which the medium may vary, times a direction across it, along which it does not.
import type { KeyPath } from '@undula/base';
import { buildMesh, type HelmholtzProblem } from '@undula/core';
import {
  type Condition,
  type Datum,
  facetConditions,
  facetPosition,
  gridBlocks,
  gridLines,
  meshZones,
  type Zone,
} from '@undula/core/method';
import { Mesh, type Shape } from '@undula/mesh';
import { roundestBetween } from '../line/fit.js';
import { mergeStops } from '../line/piecewise.js';

export interface Refusal {
  readonly supported: false;
  readonly reason: string;
  readonly fix?: string;
  readonly path?: KeyPath;
}

export function refuse(reason: string, path: KeyPath, fix?: string): Refusal {
  return { supported: false, reason, path, fix };
}

/** s is the coordinate along the line, and t that across: the other axis, or the angle. */
export interface Geometry {
  readonly kind: 'interval' | 'ball' | 'rectangle' | 'polar';
  /** Of a rectangle: the axis of s. */
  readonly axis: number;
  readonly center: readonly number[];
  /** The edges of the blocks. */
  readonly along: readonly number[];
  readonly across: readonly number[];
  /** By block, s fastest. */
  readonly zones: readonly Zone[];
  /** Lengths across grow as s to this power. */
  readonly power: number;
  /** At the two ends of s. A centre has none. */
  readonly ends: readonly (Condition | undefined)[];
  /** Of a rectangle: at the two ends of t. */
  readonly sides: readonly Condition[];
}

const REGION_SCAN = 16384;
const OTHER_METHOD = 'Choose a method for general domains, such as "plane-wave-dg".';

/** The places on an interval where a region's condition changes. */
function regionEdges(condition: Datum, low: number, high: number): number[] {
  const holds = (coordinates: Float64Array): Float64Array =>
    condition
      .evaluateReal({ count: coordinates.length, dimension: 1, coordinates })
      .map((value) => Number(value !== 0));
  const x = Float64Array.from(
    { length: REGION_SCAN + 1 },
    (_, i) => low + ((high - low) * Math.min(REGION_SCAN - 1e-6, i + 1e-6)) / REGION_SCAN,
  );
  const scanned = holds(x);
  const changes = [...x.keys()].filter((i) => i > 0 && scanned[i] !== scanned[i - 1]);
  const [left, right] = [1, 0].map((back) => Float64Array.from(changes, (i) => x[i - back]));
  for (let step = 0; step < 44 && changes.length > 0; step++) {
    const middle = left.map((value, j) => (value + right[j]) / 2);
    holds(middle).forEach((value, j) => ((value === scanned[changes[j]] ? right : left)[j] = middle[j]));
  }
  return [...changes.map((_, j) => roundestBetween(left[j], right[j])), ...(condition.table?.breakpoints[0] ?? [])];
}

/** The condition of the facets at which `isThere` holds. Null if they have several. */
function conditionWhere(
  problem: HelmholtzProblem,
  mesh: Mesh,
  isThere: (position: number[]) => boolean,
): Condition | undefined | null {
  const found = new Set(
    facetConditions(problem, mesh).filter((condition, facet) => condition && isThere(facetPosition(mesh, facet))),
  );
  return found.size > 1 ? null : [...found][0];
}

export function boxGeometry(problem: HelmholtzProblem, shape: Shape, axis: number): Geometry | Refusal {
  const lines = gridLines(problem, { cells: 1 });
  if (problem.regions.size > 0 && !shape.cuts) {
    if (problem.dimension > 1)
      return refuse(
        'Its regions need straight edges at known places.',
        ['regions'],
        'Give the edges as "cuts" of the box.',
      );
    const [low, high] = lines[0];
    const edges = [...problem.regions.values()].flatMap((condition) => regionEdges(condition, low, high));
    lines[0] = Float64Array.from(mergeStops(low, high, edges));
  }
  const { stops, zones, mesh } = gridBlocks(problem, lines);
  const conditionsOn = (on: number): (Condition | undefined | null)[] => {
    const [low, high] = [stops[on][0], stops[on][stops[on].length - 1]];
    const gap = 0.25 * Math.min(stops[on][1] - low, high - stops[on][stops[on].length - 2]);
    return [low, high].map((end) => conditionWhere(problem, mesh, (position) => Math.abs(position[on] - end) < gap));
  };
  const along = stops[axis];
  const ends = conditionsOn(axis) as Condition[];
  if (problem.dimension === 1) {
    const power = (shape.ball?.dimension ?? 1) - 1;
    return {
      kind: shape.ball ? 'ball' : 'interval',
      axis,
      center: [0],
      along,
      across: [0, 1],
      zones,
      power,
      ends,
      sides: [],
    };
  }
  const across = stops[1 - axis];
  const [n, m] = [along.length - 1, across.length - 1];
  const ordered = axis === 0 ? zones : zones.map((_, i) => zones[Math.floor(i / n) + m * (i % n)]);
  const sides = conditionsOn(1 - axis) as Condition[];
  return { kind: 'rectangle', axis, center: [0, 0], along, across, zones: ordered, power: 0, ends, sides };
}

function innerShapes({ holes = [], inclusions = [] }: Shape): { shape: Shape; isHole: boolean }[] {
  return [
    ...holes.map((shape) => ({ shape, isHole: true })),
    ...inclusions.flatMap((shape) => [{ shape, isHole: false }, ...innerShapes(shape)]),
  ];
}

function polarGeometry(
  problem: HelmholtzProblem,
  shape: Shape,
  { center, radius }: NonNullable<Shape['disc']>,
): Geometry | Refusal {
  const inner = innerShapes(shape);
  const isConcentric = ({ disc }: Shape): boolean =>
    disc !== undefined && Math.hypot(disc.center[0] - center[0], disc.center[1] - center[1]) <= 1e-14 * radius;
  if (!inner.every(({ shape }) => isConcentric(shape)))
    return refuse(
      'The problem is not separable: its holes and inclusions are not circles about the centre.',
      ['domain'],
      OTHER_METHOD,
    );
  if (problem.regions.size > 0)
    return refuse('Its regions in a disc must be rings with exact edges.', ['regions'], 'Give them as "inclusions".');
  const radii = inner.map(({ shape }) => shape.disc?.radius ?? 0);
  const along = mergeStops(radii[inner.findIndex(({ isHole }) => isHole)] ?? 0, radius, radii);
  const mesh = buildMesh(problem, { size: radius / 2 });
  const { list, ofCell } = meshZones(mesh);
  const middles = along
    .slice(1)
    .flatMap((high, i) => [0.6, 0.8].map((part, axis) => center[axis] + (part * (along[i] + high)) / 2));
  const zones = Array.from(mesh.locateAll(Float64Array.from(middles)), (cell) => list[ofCell[cell]]);
  const isOuter = ([x, y]: number[]): boolean => Math.hypot(x - center[0], y - center[1]) > (along[0] + radius) / 2;
  const ends = [false, true].map(
    (outer) => conditionWhere(problem, mesh, (position) => isOuter(position) === outer) ?? undefined,
  );
  return {
    kind: 'polar',
    axis: 0,
    center,
    along,
    across: [-Math.PI, Math.PI],
    zones,
    power: 1,
    ends,
    sides: [],
  };
}

/** Every way to see the domain as a line times a direction across it. */
export function candidateGeometries(problem: HelmholtzProblem): (() => Geometry | Refusal)[] {
  const { domain, dimension } = problem;
  if (!(domain instanceof Mesh) && dimension < 3) {
    const { disc } = domain;
    if (disc) return [() => polarGeometry(problem, domain, disc)];
    if ((domain.box ?? domain.ball) && innerShapes(domain).length === 0)
      return (dimension === 1 ? [0] : [0, 1]).map((axis) => () => boxGeometry(problem, domain, axis));
  }
  const reason = 'The problem is not separable: its domain is no interval, ball, plain rectangle, disc or annulus.';
  return [
    () => refuse(reason, ['domain'], dimension === 1 ? 'Give the interval as a "box" with "cuts".' : OTHER_METHOD),
  ];
}

/** The coordinates of the point (s, t). */
export function place({ kind, axis, center }: Geometry, s: number, t: number, out: Float64Array, point: number): void {
  if (kind === 'polar') {
    out[2 * point] = center[0] + s * Math.cos(t);
    out[2 * point + 1] = center[1] + s * Math.sin(t);
  } else if (kind === 'rectangle') {
    out[2 * point + axis] = s;
    out[2 * point + 1 - axis] = t;
  } else out[point] = s;
}

export function dimensionOf({ kind }: Geometry): number {
  return kind === 'polar' || kind === 'rectangle' ? 2 : 1;
}

export function positionOf(
  geometry: Geometry,
  s: number,
  t: number = (geometry.across[0] + lastOf(geometry.across)) / 2,
): number[] {
  const position = new Float64Array(dimensionOf(geometry));
  place(geometry, s, t, position, 0);
  return [...position];
}

export function coordinatesOf({ kind, axis, center }: Geometry, x: number, y: number): [s: number, t: number] {
  if (kind === 'polar')
    return [Math.sqrt((x - center[0]) ** 2 + (y - center[1]) ** 2), Math.atan2(y - center[1], x - center[0])];
  return axis === 0 ? [x, y] : [y, x];
}

export function lastOf(values: ArrayLike<number>): number {
  return values[values.length - 1];
}

/** The factor s^power of the equation, made 1 at the outer end. */
export function weightAt({ power, along }: Geometry, s: number): number {
  return power === 0 ? 1 : (s / lastOf(along)) ** power;
}
