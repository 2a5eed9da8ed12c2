// Finds where data jump, so that cells and steps can end there.
import { InputError } from '@undula/base';
import type { SchrodingerProblem } from '@undula/core';
import { type Datum, describeDomain, formatPosition, meshZones } from '@undula/core/method';
import { cellQuadrature, facetQuadrature, type Mesh } from '@undula/mesh';
import { groupBy } from '../wave/sampling.js';

/** Coordinates, then the time. */
type Event = readonly number[];
type Segment = readonly [Event, Event];

const HALVINGS = 52;
const SCAN_POINTS = 2048;
const SCAN_LINES = 24;
const MOST_JUMPS = 400;

/** Any jump of a complex value is also one of this mix of its parts, barring a coincidence. */
function valuesAt(datum: Datum, events: readonly Event[]): Float64Array {
  const n = events[0].length - 1;
  const [coordinates, time] = [new Float64Array(n * events.length), new Float64Array(events.length)];
  for (const [i, event] of events.entries()) {
    for (let axis = 0; axis < n; axis++) coordinates[n * i + axis] = event[axis];
    time[i] = event[n];
  }
  const normals = new Float64Array(coordinates.length).fill(1 / Math.sqrt(n));
  const { re, im } = datum.evaluateUnchecked({ count: events.length, dimension: n, coordinates, normals, time });
  return im ? re.map((value, i) => value + Math.SQRT1_2 * im[i]) : re;
}

function between([a, b]: Segment, share: number): Event {
  return a.map((x, axis) => x + share * (b[axis] - x));
}

/** Halves each segment towards its steeper half. Only a jump keeps its size; a pole grows, and is not one. */
function jumpsOn(datum: Datum, segments: readonly Segment[], seen: Float64Array): Event[] {
  const rounding = 1e-13 * seen.reduce((largest, value) => (Math.abs(value) > largest ? Math.abs(value) : largest), 0);
  if (segments.length === 0) return [];
  const [left, right] = [0, 1].map((end) =>
    valuesAt(
      datum,
      segments.map((segment) => segment[end]),
    ),
  );
  let open = segments.map((ends, i) => ({ ends, low: left[i], high: right[i], rise: Math.abs(right[i] - left[i]) }));
  for (let halving = 0; halving < HALVINGS; halving++) {
    open = open.filter(({ low, high, rise }) => {
      const step = Math.abs(high - low);
      return step > Math.max(0.02 * rise, 1e-9 * Math.abs(high), rounding) && step < 100 * rise;
    });
    if (open.length === 0) break;
    const middles = open.map(({ ends }) => between(ends, 0.5));
    const values = valuesAt(datum, middles);
    open = open.map(({ ends, low, high, rise }, i) =>
      Math.abs(values[i] - low) < Math.abs(values[i] - high)
        ? { ends: [middles[i], ends[1]], low: values[i], high, rise }
        : { ends: [ends[0], middles[i]], low, high: values[i], rise },
    );
  }
  return open.map(({ ends }) => ends[1]);
}

function scan(datum: Datum, line: Segment, points: number): Event[] {
  const events = Array.from({ length: points }, (_, i) => between(line, (i + 0.5) / points));
  const values = valuesAt(datum, events);
  const rise = (i: number): number => Math.abs(values[i + 1] - values[i]) || 0;
  const suspects = events.flatMap((event, i): Segment[] =>
    rise(i) > rise(i - 1) + rise(i + 1) ? [[event, events[i + 1]]] : [],
  );
  return jumpsOn(datum, suspects.slice(0, MOST_JUMPS), values);
}

/** Tables tell their breakpoints themselves. */
function mayJump({ constant, table }: Datum): boolean {
  return constant === undefined && !table;
}

function distinct(values: number[], low: number, high: number): number[] {
  const gap = 1e-9 * (high - low);
  return values
    .sort((a, b) => a - b)
    .filter((x, i) => x > low + gap && x < high - gap && (i === 0 || x - values[i - 1] > gap));
}

/** Where the potential or the source jumps along an axis of the domain's bounding box. */
export function jumpLines({ domain, potential, source, duration }: SchrodingerProblem, axis: number): number[] {
  const { lower, upper } = describeDomain(domain);
  const lines = lower.length === 1 ? 3 : SCAN_LINES;
  const found = [...potential.given, ...source.given].filter(mayJump).flatMap((datum) =>
    Array.from({ length: lines }, (_, i) => {
      const share = (k: number): number => ((i + 0.5) * Math.sqrt([2, 3, 5, 7][k])) % 1;
      const through = [...lower.map((low, k) => low + share(k) * (upper[k] - low)), share(3) * duration];
      const line = [through.with(axis, lower[axis]), through.with(axis, upper[axis])] as const;
      return scan(datum, line, lower.length === 1 ? SCAN_POINTS : SCAN_POINTS / 8).map((event) => event[axis]);
    }).flat(),
  );
  return distinct(found, lower[axis], upper[axis]);
}

/** The times at which the potential, the source or a boundary datum is switched. */
export function jumpTimes({ potential, source, boundary, duration }: SchrodingerProblem, mesh: Mesh): number[] {
  const n = mesh.dimension;
  const spread = (items: number[]): number[] => items.filter((_, i) => i % Math.ceil(items.length / 8) === 0);
  const outer = Array.from({ length: mesh.facetCount }, (_, facet) => facet).filter(
    (facet) => mesh.facetCells[2 * facet + 1] < 0,
  );
  const inside = spread([...mesh.cellDiameters.keys()]).map((cell) => [
    ...mesh.cellCenters.subarray(n * cell, n * cell + n),
  ]);
  const around = spread(outer).map((facet) => [...facetQuadrature(mesh, facet, 1).coordinates.subarray(0, n)]);
  const onBoundary = [...boundary.values()].flatMap((condition) => [
    ...('value' in condition ? condition.value.given : []),
    ...(condition.kind === 'robin' ? condition.coefficient.given : []),
  ]);
  const timesOf = (data: readonly Datum[], places: number[][]): number[] =>
    data
      .filter((datum) => mayJump(datum) && datum.mayDependOn('t'))
      .flatMap((datum) =>
        places.flatMap((x) =>
          scan(
            datum,
            [
              [...x, 0],
              [...x, duration],
            ],
            SCAN_POINTS / 4,
          ),
        ),
      )
      .map((event) => event[n]);
  return distinct(
    [...timesOf([...potential.given, ...source.given], inside), ...timesOf(onBoundary, around)],
    0,
    duration,
  );
}

/** Points that cover a cell, and come close to its corners if it is known to be convex. */
function surveyOf(mesh: Mesh, cell: number, time: number): Event[] {
  const { dimension: n, cellVertexStart, cellVertices, vertices, cellCenters } = mesh;
  const { count, coordinates } = cellQuadrature(mesh, cell, [4, 3, 2][n - 1]);
  const at = (points: Float64Array, i: number): Event => [...points.subarray(n * i, n * i + n), time];
  const corners = Array.from(cellVertices.subarray(cellVertexStart[cell], cellVertexStart[cell + 1]));
  const isConvex = mesh.grid || (corners.length === n + 1 && mesh.curves.size + mesh.curvedCells.size === 0);
  return [
    ...Array.from({ length: count }, (_, q) => at(coordinates, q)),
    ...(isConvex ? corners.map((vertex) => between([at(vertices, vertex), at(cellCenters, cell)], 1e-4)) : []),
  ];
}

export function refuseJumpsInCells({ potential }: SchrodingerProblem, mesh: Mesh, time: number): void {
  const { list, ofCell } = meshZones(mesh);
  for (const [zone, cells] of groupBy(mesh.cellCount, (cell) => ofCell[cell])) {
    const datum = potential.in(list[zone]);
    if (datum.constant) continue;
    const surveys = cells.map((cell) => surveyOf(mesh, cell, time));
    const values = valuesAt(datum, surveys.flat());
    let at = 0;
    const segments = surveys.map((events): Segment => {
      const own = values.subarray(at, at + events.length);
      at += events.length;
      const [low, high] = [Math.min(...own), Math.max(...own)].map((value) => events[Math.max(0, own.indexOf(value))]);
      return [low, high];
    });
    const [jump] = jumpsOn(datum, segments, values);
    if (!jump) continue;
    throw new InputError(
      'jump-inside-cell',
      `The potential jumps inside a cell, near ${formatPosition(jump.slice(0, -1))}.`,
      {
        path: datum.path,
        fix: 'Put the interface into the domain with "cuts" or "inclusions", or use a mesh that follows it.',
      },
    );
  }
}
