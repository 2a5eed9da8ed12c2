// What the data ask of a grid: where they jump, how fast they vary, and how short the waves are.
import { type Data, type Datum, gridLines } from '@undula/core/method';
import { gaussLegendre, type Values } from '@undula/functions';
import { legendre } from './axis.js';
import { Blocks, type Cavity, type Outside, type Side, WALLS } from './cavity.js';

/** A datum on a rectangle, or on a stretch of a side, seen along one axis. */
export interface Profile {
  readonly direction: number;
  readonly from: number;
  readonly to: number;
  readonly datum: Datum;
  readonly side?: Side;
  /** Entry n `lines` + l is the datum at position n on line l. */
  at(positions: ArrayLike<number>, line?: number): Values;
  readonly lines: number;
  /** The largest size that was seen. */
  scale: number;
}

export interface Survey {
  readonly blocks: Blocks;
  /** By axis of the frame: its ends, and all straight lines on which a datum jumps. */
  readonly stops: readonly number[][];
  /** Where the data of a side jump. */
  readonly sideJumps: readonly { readonly side: Side; readonly position: number }[];
  /** A datum that jumps along a curve, which no grid follows. */
  readonly curved: Datum | undefined;
  readonly profiles: readonly Profile[];
  /** The largest wavenumber that matters in a stretch of an axis. */
  wavenumber(direction: number, from: number, to: number): number;
}

const LINES = 48;
const SAMPLES = 192;

const evenly = (from: number, to: number, count: number): Float64Array =>
  new Float64Array(count).map((_, i) => from + ((to - from) * (i + 0.5)) / count);
const sizeAt = ({ re, im }: Values, i: number): number => Math.hypot(re[i], im?.[i] ?? 0);
const distance = ({ re, im }: Values, i: number, j: number): number =>
  Math.hypot(re[i] - re[j], im ? im[i] - im[j] : 0);

function profileOf(cavity: Cavity, datum: Datum, direction: number, box: number[][], side?: Side): Profile {
  const others = side === undefined ? evenly(box[1 - direction][0], box[1 - direction][1], LINES) : [0];
  const at = (positions: ArrayLike<number>, line?: number): Values => {
    if (side !== undefined) return datum.evaluateUnchecked(cavity.onSide(side, positions));
    const across = line === undefined ? others : [others[line]];
    if (direction === 0) return datum.evaluateUnchecked(cavity.points(positions, across));
    const { re, im } = datum.evaluateUnchecked(cavity.points(across, positions));
    const turn = (part: Float64Array): Float64Array =>
      part.map((_, e) => part[(e % across.length) * positions.length + Math.floor(e / across.length)]);
    return { re: turn(re), im: im && turn(im) };
  };
  return { direction, from: box[direction][0], to: box[direction][1], datum, side, at, lines: others.length, scale: 0 };
}

/** The jumps on each line. A difference that stands out from its neighbours is halved until it shrinks or is a point. */
function findJumps(profile: Profile): number[][] {
  const { from, to, lines } = profile;
  const positions = evenly(from, to, SAMPLES);
  positions[0] = from + 1e-7 * (to - from);
  positions[SAMPLES - 1] = to - 1e-7 * (to - from);
  const values = profile.at(positions);
  for (let e = 0; e < values.re.length; e++)
    if (sizeAt(values, e) < Infinity) profile.scale = Math.max(profile.scale, sizeAt(values, e));
  return Array.from({ length: lines }, (_, line) => {
    const steps = positions.subarray(1).map((_, n) => distance(values, n * lines + line, (n + 1) * lines + line));
    const found: number[] = [];
    for (let n = 0; n < steps.length; n++) {
      const beside = Math.min(steps[n - 1] ?? Infinity, steps[n + 1] ?? Infinity);
      const most = Math.max(steps[n - 1] ?? 0, steps[n + 1] ?? 0);
      if (!(steps[n] > 1e-9 * profile.scale && steps[n] > 1.5 * beside && steps[n] > 0.2 * most)) continue;
      let [low, high, step] = [positions[n], positions[n + 1], steps[n]];
      for (let pass = 0; pass < 52 && step > steps[n] / 8; pass++) {
        const middle = (low + high) / 2;
        const three = profile.at([low, middle, high], line);
        const [first, second] = [distance(three, 0, 1), distance(three, 1, 2)];
        [low, high, step] = first > second ? [low, middle, first] : [middle, high, second];
      }
      if (step > steps[n] / 8) found.push(high);
    }
    return found;
  });
}

/** The share of a datum in a cell that polynomials of a degree miss. */
export function unresolvedShare(profile: Profile, from: number, to: number, degree: number): number {
  const { points, weights } = gaussLegendre(degree + 9);
  const { re, im } = profile.at(points.map((t) => from + ((to - from) * (t + 1)) / 2));
  const { lines } = profile;
  const p = new Float64Array(degree + 9);
  const tails = new Float64Array(4 * 2 * lines);
  for (let q = 0; q < points.length; q++) {
    legendre(degree + 4, points[q], p);
    for (let n = 0; n < 4; n++) {
      const weight = weights[q] * p[degree + 1 + n] * Math.sqrt(degree + n + 1.5);
      for (let l = 0; l < lines; l++) {
        tails[2 * (n * lines + l)] += weight * re[q * lines + l];
        if (im) tails[2 * (n * lines + l) + 1] += weight * im[q * lines + l];
      }
    }
  }
  return tails.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0) / (profile.scale || 1);
}

export function surveyData(cavity: Cavity, outside: Outside, apertureSource: Datum | undefined): Survey {
  const { problem, bounds } = cavity;
  const stops = cavity.linesToFrame(gridLines(problem, { cells: 1, alignCuts: true })).map((lines) => [...lines]);
  const addStop = (direction: number, position: number): void => {
    const [low, high] = bounds[direction];
    const gap = 1e-9 * (high - low);
    if (position > low && position < high && stops[direction].every((stop) => Math.abs(stop - position) > gap))
      stops[direction].push(position);
  };
  let curved: Datum | undefined;
  const sideJumps: { side: Side; position: number }[] = [];
  /** Whether the profile's jumps all lie on straight lines, which become stops. */
  const scan = (profile: Profile): boolean => {
    if (profile.datum.table) return true;
    const jumps = findJumps(profile);
    const gap = 1e-10 * (profile.to - profile.from);
    // A curve that is symmetric meets two lines at the same position, so a straight line must meet three neighbours.
    const has = (line: number, position: number): boolean =>
      jumps[line]?.some((other) => Math.abs(other - position) <= gap);
    const isStraight = (line: number, position: number): boolean =>
      profile.side !== undefined ||
      [-2, -1, 0].some((first) => [0, 1, 2].every((n) => has(line + first + n, position)));
    let allStraight = true;
    for (const [line, positions] of jumps.entries()) {
      for (const position of positions) {
        if (isStraight(line, position)) addStop(profile.direction, position);
        else allStraight = false;
        if (profile.side !== undefined) sideJumps.push({ side: profile.side, position });
      }
    }
    if (!allStraight) curved ??= profile.datum;
    return allStraight;
  };
  const whole = bounds.map((ends) => [...ends]);
  if (!('cuts' in problem.domain && problem.domain.cuts))
    for (const condition of problem.regions.values())
      for (const direction of [0, 1]) scan(profileOf(cavity, condition, direction, whole));
  const sorted = (): Float64Array[] => stops.map((list) => Float64Array.from(list).sort());
  const blocks = new Blocks(
    cavity,
    curved ? bounds.map(([low, high]) => new Float64Array(33).map((_, i) => low + ((high - low) * i) / 32)) : sorted(),
  );

  const volume: Data[] = [problem.wavenumber, problem.density, problem.source];
  for (const { breakpoints } of volume.flatMap(({ tables }) => tables))
    for (const [direction, lines] of cavity.linesToFrame(breakpoints).entries())
      for (const line of lines) addStop(direction, line);
  const profiles: Profile[] = [];
  const [xs, ys] = blocks.stops;
  const look = (datum: Datum, direction: number, box: number[][], side?: Side): void => {
    if (datum.constant) return;
    const profile = profileOf(cavity, datum, direction, box, side);
    if (scan(profile) && !datum.table) profiles.push(profile);
  };
  for (let i = 1; i < xs.length; i++) {
    for (let j = 1; j < ys.length; j++) {
      const [box, zone] = [
        [
          [xs[i - 1], xs[i]],
          [ys[j - 1], ys[j]],
        ],
        blocks.zone(i - 1, j - 1),
      ];
      for (const data of volume) for (const direction of [0, 1]) look(data.in(zone), direction, box);
      for (const side of WALLS) {
        const wall = cavity.walls[side];
        if (![i === 1, i === xs.length - 1, j === 1][side]) continue;
        for (const data of wall.kind === 'robin' ? [wall.value, wall.coefficient] : [wall.value])
          look(data.in(zone), side < 2 ? 1 : 0, box, side);
      }
    }
  }
  if (apertureSource) look(apertureSource, 0, whole, 3);

  const all = sorted();
  const probes = all.map((lines) =>
    [...lines.subarray(1)].map((to, n) => evenly(lines[n], to, Math.ceil(24 / (lines.length - 1)))),
  );
  const peaks = probes.map((list) => list.map(() => 0));
  for (const [i, across] of probes[0].entries()) {
    for (const [j, down] of probes[1].entries()) {
      const datum = problem.wavenumber.in(blocks.zoneAt(across[0], down[0]));
      const values = datum.evaluate(cavity.points(across, down));
      const peak = values.re.reduce((most, _, e) => Math.max(most, sizeAt(values, e)), 0);
      peaks[0][i] = Math.max(peaks[0][i], peak, Math.hypot(outside.wavenumber.re, outside.wavenumber.im));
      peaks[1][j] = Math.max(peaks[1][j], peak);
    }
  }
  // A wave that is guided along one layer decays as fast into the next.
  const wavenumber = (direction: number, from: number, to: number): number =>
    peaks[direction].reduce(
      (most, peak, n) => Math.max(most, all[direction][n] < to && all[direction][n + 1] > from ? peak : peak / 2),
      0,
    );
  return { blocks, stops: all.map((lines) => [...lines]), sideJumps, curved, profiles, wavenumber };
}
