// Grids and degrees. Left to itself, the method takes cells of high degree and grades them towards every singularity.
import { requireMemory } from '@undula/base';
import { type Datum, fixesMesh, gridLines, type ResolutionRequest } from '@undula/core/method';
import { Axis } from './axis.js';
import type { Cavity, Outside } from './cavity.js';
import { type CavityWaveletOptions, MOST_DEGREE } from './options.js';
import type { Singularity } from './singularities.js';
import { type Survey, unresolvedShare } from './survey.js';
import { defaultCoarsestLevel } from './wavelet-basis.js';

/** What does not change from one resolution to the next. */
export interface Setting {
  readonly cavity: Cavity;
  readonly outside: Outside;
  readonly apertureSource: Datum | undefined;
  readonly survey: Survey;
  readonly singularities: readonly (readonly Singularity[])[];
  /** The largest of all. */
  readonly wavenumber: number;
}

export interface Resolution {
  readonly setting: Setting;
  readonly axes: readonly [Axis, Axis];
  /** The relative error aimed at, as a power of ten. Undefined on a grid that is not graded. */
  readonly digits?: number;
  /** The error that the smallest possible cells leave. */
  readonly leastError: number;
}

/** The size of each graded cell over that of the one before. */
const GRADING = 0.25;
/** Relative to the cavity. The rounding errors of thinner cells outweigh their use. */
const THINNEST = 2e-9;
const MOST_DATA_CELLS = 64;
const STEP_DIGITS = 1;

interface Cell {
  readonly from: number;
  readonly to: number;
  readonly degree: number;
}

const axisOf = (cells: readonly Cell[]): Axis =>
  new Axis(
    Float64Array.from([cells[0].from, ...cells.map(({ to }) => to)]),
    cells.map(({ degree }) => degree),
  );

const split = ({ from, to, degree }: Cell, count: number): Cell[] =>
  Array.from({ length: count }, (_, i) => ({
    from: from + ((to - from) * i) / count,
    to: i === count - 1 ? to : from + ((to - from) * (i + 1)) / count,
    degree,
  }));

const cellsOf = ({ lines, degrees }: Axis): Cell[] =>
  degrees.map((degree, c) => ({ from: lines[c], to: lines[c + 1], degree }));

/** The k h at which polynomials of a degree follow a wave to this error, and keep its phase over `phase` radians. */
function cellPhase(degree: number, error: number, phase: number): number {
  let oddFactorial = 1;
  for (let n = 1; n <= degree; n++) oddFactorial *= 2 * n + 1;
  // Few of the waves in a large cavity run along an axis, where they are shortest.
  const slack = Math.min(4, Math.max(1, phase / 20));
  const approximation = 2 * (slack * error * oddFactorial * Math.sqrt(2 * degree + 3)) ** (1 / (degree + 1));
  const dispersion =
    2 * ((error * 2 * oddFactorial ** 2) / ((2 * degree + 1) * Math.max(1, phase))) ** (1 / (2 * degree));
  return Math.min(approximation, dispersion, 1.5 * degree);
}

/** Halves the cells in which a datum is worst resolved. */
function followData(cells: Cell[], { profiles }: Survey, direction: number, error: number): Cell[] {
  const own = profiles.filter((profile) => profile.direction === direction);
  const length = cells[cells.length - 1].to - cells[0].from;
  const rate = (cell: Cell): { cell: Cell; share: number } => {
    const inside = own.filter(({ from, to }) => from < (cell.from + cell.to) / 2 && (cell.from + cell.to) / 2 < to);
    const share = Math.max(0, ...inside.map((profile) => unresolvedShare(profile, cell.from, cell.to, cell.degree)));
    return { cell, share: share * Math.sqrt((cell.to - cell.from) / length) };
  };
  const rated = cells.map(rate);
  for (let added = 0; added < MOST_DATA_CELLS; added++) {
    const worst = rated.reduce((best, { share }, i) => (share > rated[best].share ? i : best), 0);
    const { cell, share } = rated[worst];
    if (share <= Math.min(1e-3, 30 * error) || cell.to - cell.from < 1e-6 * length) break;
    rated.splice(worst, 1, ...split(cell, 2).map(rate));
  }
  return rated.map(({ cell }) => cell);
}

function gradedAxis(
  setting: Setting,
  direction: number,
  digits: number,
  fixedDegree: number | undefined,
): { axis: Axis; leastError: number } {
  const { survey, cavity, wavenumber } = setting;
  const error = 10 ** -digits;
  const lengths = cavity.bounds.map(([low, high]) => high - low);
  const length = lengths[direction];
  const phase = wavenumber * Math.max(...lengths);
  // The solution varies on this scale however long the waves are.
  const reach = Math.min(...lengths, 4 / wavenumber);
  // Beside a singularity, each degree gains half a digit at this grading.
  const nearDegree = fixedDegree ?? Math.min(MOST_DEGREE, Math.max(3, Math.round(Math.max(digits, 2 * digits - 4.6))));
  const waveDegree =
    fixedDegree ?? Math.min(MOST_DEGREE, Math.max(nearDegree, Math.round(Math.min(10, phase / 15) + digits + 1)));
  const thinnest = Math.max(
    THINNEST * Math.max(...lengths),
    1e5 * Number.EPSILON * Math.max(...cavity.bounds[direction].map(Math.abs)),
  );

  let leastError = 0;
  const targets = setting.singularities[direction].map(({ position, order, scale = 0 }) => {
    const wanted = Math.max(scale, Math.min(reach, reach * 2 * (10 * error) ** (1 / order)));
    if (wanted < thinnest && scale === 0)
      leastError = Math.max(leastError, 0.3 * (thinnest / (reach * nearDegree ** 2)) ** order);
    return { position, size: Math.max(wanted, thinnest), order };
  });
  const stops = [...survey.stops[direction]];
  for (const { position } of targets)
    if (stops.every((stop) => Math.abs(stop - position) > thinnest)) stops.push(position);
  stops.sort((a, b) => a - b);

  const waves = stops.slice(1).flatMap((to, n) => {
    const from = stops[n];
    const local = survey.wavenumber(direction, from, to) * (to - from);
    const count = Math.max(1, Math.ceil(local / cellPhase(waveDegree, error, phase)));
    requireMemory(
      `A side of ${Math.round(local / (2 * Math.PI))} wavelengths`,
      16 * (count * waveDegree) ** 2,
      'Check the units of the wavenumber and the domain.',
    );
    // A short stretch, as of a table, needs less.
    let degree = waveDegree;
    const across = local / count + (8 * (to - from)) / (count * reach);
    while (
      !fixedDegree &&
      degree > Math.max(2, nearDegree - 1 - Math.log2(reach / (to - from)) / 2) &&
      cellPhase(degree - 1, error, phase) > across
    )
      degree--;
    return split({ from, to, degree }, count);
  });

  // A cell is cut until it is small enough for every singularity that it touches, and not too long for those nearby.
  const ratio = fixedDegree ? Math.max(GRADING, 1 / (1 + 4 * (30 * error) ** (1 / (fixedDegree + 1)))) : GRADING;
  const grade = (cell: Cell): Cell[] => {
    const { from, to } = cell;
    for (const { position, size } of targets) {
      const gap = Math.max(0, from - position, position - to);
      if (to - from <= 1.001 * Math.max(size, gap * (1 / ratio - 1))) continue;
      const touchesBoth = targets.some(
        (other) =>
          to - from > other.size && Math.abs(other.position - (position < (from + to) / 2 ? to : from)) <= thinnest,
      );
      const step =
        touchesBoth && gap <= thinnest
          ? (to - from) / 2
          : Math.max((gap + to - from) * ratio - gap, Math.min((to - from) / 2, gap));
      const cut = position < (from + to) / 2 ? from + step : to - step;
      return [...grade({ ...cell, to: cut }), ...grade({ ...cell, from: cut })];
    }
    return [cell];
  };
  // The error of a cell falls with its size, so the small ones need a lower degree.
  const lowered = (cell: Cell): Cell => {
    const { from, to } = cell;
    const local = survey.wavenumber(direction, from, to) * (to - from);
    const distances = targets.map(({ position }) => Math.max(Math.abs(to - position), Math.abs(from - position)));
    const nearest = Math.min(...distances);
    const order = Math.min(
      4 / 3,
      ...targets.filter((_, i) => distances[i] < 4 * nearest).map((target) => target.order),
    );
    const gain = order * Math.log10(reach / nearest);
    let { degree } = cell;
    const least = Math.max(Math.min(3, degree), nearDegree - Math.floor(1.4 * Math.max(0, gain)));
    while (!fixedDegree && degree > least && cellPhase(degree - 1, error, phase) > local) degree--;
    return { from, to, degree };
  };
  const cells = followData(waves.flatMap(grade).map(lowered), survey, direction, error);
  const widest = survey.curved ? length / (8 * 2 ** ((digits - 3) / STEP_DIGITS)) : Infinity;
  return {
    axis: axisOf(cells.flatMap((cell) => split(cell, Math.max(1, Math.ceil((cell.to - cell.from) / widest))))),
    leastError,
  };
}

function gradedResolution(setting: Setting, digits: number, degree: number | undefined): Resolution {
  const [x, y] = [0, 1].map((direction) =>
    gradedAxis(setting, direction, digits, degree ?? (setting.survey.curved && 3)),
  );
  return { setting, axes: [x.axis, y.axis], digits, leastError: Math.max(x.leastError, y.leastError) };
}

function onLines(setting: Setting, lines: Float64Array[], degree: number): Resolution {
  const [x, y] = setting.cavity.linesToFrame(lines).map((each) => Axis.uniform(each, degree));
  return { setting, axes: [x, y], leastError: 0 };
}

export function firstResolution(
  setting: Setting,
  options: CavityWaveletOptions,
  request: ResolutionRequest,
): Resolution {
  const { cavity, wavenumber } = setting;
  const { mesh, memoryLimit, tolerance } = request;
  const given = gridLines(cavity.problem, { ...mesh, alignCuts: true, memoryLimit });
  if (fixesMesh(request.mesh)) return onLines(setting, given, options.degree ?? 2);
  if (options.basis === 'wavelet' || options.basis === 'nodal') {
    const lengths = cavity.bounds.map(([low, high]) => high - low);
    const longest = Math.max(...lengths);
    const coarsest = 2 ** (options.coarsestLevel ?? defaultCoarsestLevel(wavenumber, longest));
    const cells = lengths.map((length) => 4 * Math.max(2, Math.round((coarsest * length) / longest)));
    const lines = gridLines(cavity.problem, {
      cells: cavity.along === 0 ? cells : cells.reverse(),
      alignCuts: true,
      memoryLimit,
    });
    return onLines(setting, lines, options.degree ?? 2);
  }
  const digits = Math.max(2, -Math.log10(tolerance ?? 1e-3) + 0.9);
  return gradedResolution(
    setting,
    setting.survey.curved ? Math.min(digits - 0.6, 3.5) : Math.min(digits, 10),
    options.degree,
  );
}

export function finerResolution(
  resolution: Resolution,
  options: CavityWaveletOptions,
  request: ResolutionRequest & { onlyToEstimate: boolean },
): Resolution | null {
  const { setting, digits, axes } = resolution;
  if (digits !== undefined) return digits > 12 ? null : gradedResolution(setting, digits + STEP_DIGITS, options.degree);
  const degree = axes[0].maxDegree;
  const change = (each: (cell: Cell) => Cell[]): Resolution => {
    const [x, y] = axes.map((axis) => axisOf(cellsOf(axis).flatMap(each)));
    return { ...resolution, axes: [x, y] };
  };
  // The rim's singularity gives way only to a doubled degree.
  if (
    fixesMesh(request.mesh) &&
    options.degree === undefined &&
    options.basis !== 'wavelet' &&
    2 * degree <= MOST_DEGREE
  )
    return change((cell) => [{ ...cell, degree: 2 * degree }]);
  return fixesMesh(request.mesh) && !request.onlyToEstimate ? null : change((cell) => split(cell, 2));
}
