// Finds where data jump, so that cells and steps can end there, and whether they do anything else.
import type { SchrodingerProblem, WaveProblem } from '@undula/core';
import { type Data, type Datum, describeDomain } from '@undula/core/method';

type Marched = SchrodingerProblem | WaveProblem;

type Sampled = Pick<Datum, 'evaluateUnchecked'>;

/** Coordinates, then the time. */
export type Event = readonly number[];
export type Segment = readonly [Event, Event];

const HALVINGS = 52;
export const SCAN_POINTS = 2048;
const SCAN_LINES = 24;
const MOST_JUMPS = 400;

/** Any jump of a complex value is also one of this mix of its parts, barring a coincidence. */
export function valuesAt(datum: Sampled, events: readonly Event[]): Float64Array {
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

export function between([a, b]: Segment, share: number): Event {
  return a.map((x, axis) => x + share * (b[axis] - x));
}

/** Halves each segment towards its steeper half. Only a jump keeps its size; a pole grows, and is not one. */
export function jumpsOn(datum: Sampled, segments: readonly Segment[], seen: Float64Array): Event[] {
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

export function scan(datum: Sampled, line: Segment, points: number): Event[] {
  const events = Array.from({ length: points }, (_, i) => between(line, (i + 0.5) / points));
  const values = valuesAt(datum, events);
  const rise = (i: number): number => Math.abs(values[i + 1] - values[i]) || 0;
  const suspects = events.flatMap((event, i): Segment[] =>
    rise(i) > rise(i - 1) + rise(i + 1) ? [[event, events[i + 1]]] : [],
  );
  return jumpsOn(datum, suspects.slice(0, MOST_JUMPS), values);
}

/** Tables tell their breakpoints themselves. */
export function mayJump({ constant, table }: Datum): boolean {
  return constant === undefined && !table;
}

/** The derivative of a formula that may have kinks, which are its jumps. */
function slopesOf({ formula }: Datum, axis: number): Sampled[] {
  if (!formula || !/\b(abs|min|max)\b/.test(formula.text)) return [];
  const slope = formula.derivative((['x', 'y', 'z'] as const)[axis]);
  return [{ evaluateUnchecked: (points) => slope.evaluate(points) }];
}

export function distinct(values: number[], low: number, high: number): number[] {
  const gap = 1e-9 * (high - low);
  return values
    .sort((a, b) => a - b)
    .filter((x, i) => x > low + gap && x < high - gap && (i === 0 || x - values[i - 1] > gap));
}

/** Where the data jump or have a kink along an axis of the domain's bounding box. */
export function jumpLines({ domain, duration }: Marched, data: readonly Data[], axis: number): number[] {
  const { lower, upper } = describeDomain(domain);
  const lines = lower.length === 1 ? 3 : SCAN_LINES;
  const found = data
    .flatMap(({ given }) => given)
    .filter(mayJump)
    .flatMap((datum) => [datum, ...slopesOf(datum, axis)])
    .flatMap((datum) =>
      Array.from({ length: lines }, (_, i) => {
        const share = (k: number): number => ((i + 0.5) * Math.sqrt([2, 3, 5, 7][k])) % 1;
        const through = [...lower.map((low, k) => low + share(k) * (upper[k] - low)), share(3) * duration];
        const line = [through.with(axis, lower[axis]), through.with(axis, upper[axis])] as const;
        return scan(datum, line, lower.length === 1 ? SCAN_POINTS : SCAN_POINTS / 8).map((event) => event[axis]);
      }).flat(),
    );
  return distinct(found, lower[axis], upper[axis]);
}

const PROBES = 256;

/** Values at points spread over the bounding box, which are moved by a share of it. */
function probe(problem: Marched, datum: Datum, share: number, time: number): Float64Array {
  const { lower, upper } = describeDomain(problem.domain);
  const n = problem.dimension;
  const coordinates = Float64Array.from({ length: n * PROBES }, (_, i) => {
    const axis = i % n;
    const fraction = 0.001 + 0.998 * ((Math.floor(i / n) * Math.sqrt([2, 3, 5][axis]) + 0.3) % 1);
    return lower[axis] + (fraction + share * (1 + axis / 7)) * (upper[axis] - lower[axis]);
  });
  return datum.evaluateUnchecked({ count: PROBES, dimension: n, coordinates, time }).re;
}

function countChanges(before: Float64Array, after: Float64Array): number {
  return before.reduce((count, value, i) => count + Number(Math.abs(after[i] - value) > 1e-14 * Math.abs(value)), 0);
}

export function changesInTime(problem: Marched, datum: Datum): boolean {
  if (datum.formula || datum.table) return datum.mayDependOn('t');
  return [0.318, 1].some(
    (share) => countChanges(probe(problem, datum, 0, 0), probe(problem, datum, 0, share * problem.duration)) > 0,
  );
}

/** A datum that only jumps changes at almost none of the points. */
export function variesSmoothly(problem: Marched, datum: Datum): boolean {
  if (datum.constant) return false;
  const times = datum.mayDependOn('t') ? [0.0318, 0.318, 0.577, 0.873].map((share) => share * problem.duration) : [0];
  return times.some(
    (time) => countChanges(probe(problem, datum, 0, time), probe(problem, datum, 1e-6, time * (1 + 1e-6))) > 1,
  );
}
