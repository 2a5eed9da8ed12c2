// Chooses the cells of a line: from the user's mesh, or from the local wavenumber and the smoothness of the data.
import { type Complex, complexAbs, complexDivide, complexScale, complexSqrt, complexSubtract } from '@undula/base';
import type { Fit } from './fit.js';
import { type Grid, MASS, STIFFNESS, TRANSVERSE } from './line.js';
import { intervalOf, mergeStops, valueOn } from './piecewise.js';

export interface GridPlan {
  readonly stops: readonly number[];
  readonly counts: readonly number[];
}

export interface GivenCells extends GridPlan {
  /** The modes may not ask for more. */
  readonly isPinned?: boolean;
}

/** The modes that a grid must serve: those with this `scale` and any shift between the two. */
export interface Spectrum {
  readonly scale: number;
  readonly shifts: readonly [number, number];
  /** Within this radius of a centre, the high modes are too small to need their own cells. */
  readonly core?: number;
}

/** Radians of a wave in one cell. The stencil has a pole at π. */
const WIDEST_PHASE = 2.2;
const WIDEST_DECAY = 4;
const HIGHEST_CHOSEN_ORDER = 24;
/** A panel with more cells than this follows its wavenumber in several steps. */
const CELLS_PER_STEP = 256;

const logFactorial = (n: number): number => (n < 2 ? 0 : Math.log(n) + logFactorial(n - 1));

/** The greatest rates between two points of a panel: of the lowest mode, of the highest one's decay, and of any change. */
function ratesOn(
  fit: Fit,
  panel: number,
  low: number,
  high: number,
  spectrum: Spectrum,
): { wave: number; decay: number; fastestDecay: number; any: number } {
  const rates = { wave: 0, decay: 0, fastestDecay: 0, any: 0 };
  const isConstant = [STIFFNESS, MASS, TRANSVERSE].every((channel) => fit.terms[panel * fit.channels + channel] <= 1);
  for (let i = 0; i <= (isConstant ? 0 : 6); i++) {
    const x = low + ((high - low) * i) / 6;
    const [a, k, b] = [STIFFNESS, MASS, TRANSVERSE].map((channel) => valueOn(fit, panel, channel, x));
    const rate = (shift: number): Complex =>
      complexSqrt(complexDivide(complexSubtract(complexScale(k, spectrum.scale), complexScale(b, shift)), a));
    const lowest = rate(spectrum.shifts[0]);
    const highest = rate(spectrum.shifts[1] * Math.min(1, x / (spectrum.core ?? x) || 1) ** 2);
    rates.wave = Math.max(rates.wave, lowest.re);
    rates.decay = Math.max(rates.decay, Math.abs(lowest.im));
    rates.fastestDecay = Math.max(rates.fastestDecay, Math.abs(highest.im));
    rates.any = Math.max(rates.any, complexAbs(lowest), complexAbs(highest));
  }
  return rates;
}

/** The radians that a wave turns through across the line. */
export function totalPhase(fit: Fit, spectrum: Spectrum): number {
  const { breaks } = fit;
  let phase = 0;
  for (let panel = 0; panel + 1 < breaks.length; panel++)
    phase += ratesOn(fit, panel, breaks[panel], breaks[panel + 1], spectrum).wave * (breaks[panel + 1] - breaks[panel]);
  return phase;
}

/** The phase per cell at which the relative error of the wavenumber, θ^order/(order + 1)!, is `error`. */
function phaseFor(error: number, order: number): number {
  return Math.exp((Math.log(Math.max(error, 1e-17)) + logFactorial(order + 1)) / order);
}

/** The decay across one cell at which the polynomial between its nodes is off by the size of the layer. */
export const steepestDecay = (order: number): number => Math.max(3, phaseFor(1, order));

/** The lowest order at which cells can be as wide as the stencil allows. */
export function orderFor(error: number, phase: number): number {
  let order = 12;
  while (order < HIGHEST_CHOSEN_ORDER && phaseFor(error / (1 + phase), order) < WIDEST_PHASE) order += 2;
  return order;
}

/** Adds stops for point sources. One that differs from a stop by rounding alone shares it. */
function withPoints(stops: ArrayLike<number>, points: readonly number[]): number[] {
  const inner = mergeStops(stops[0], stops[stops.length - 1], points).filter((x) => {
    const i = intervalOf(stops, x);
    return mergeStops(stops[i], stops[i + 1], [x]).length === 3;
  });
  return [...Array.from(stops), ...inner].sort((a, b) => a - b);
}

/** A grid on which the error is about `error`. */
export function automaticGrid(
  fit: Fit,
  spectrum: Spectrum,
  points: readonly number[],
  order: number,
  error: number,
): GridPlan {
  const wavePhase = Math.min(WIDEST_PHASE, phaseFor(error / (1 + totalPhase(fit, spectrum)), order));
  const decayPhase = Math.min(WIDEST_DECAY, phaseFor(error, order));
  const shareOfReach = Math.max(error, 1e-17) ** (1 / order);
  const cellsFor = (panel: number, low: number, high: number): number => {
    const { wave, any } = ratesOn(fit, panel, low, high, spectrum);
    const density = Math.max(wave / wavePhase, any / decayPhase, 1 / (shareOfReach * fit.reach[panel]));
    return Math.max(1, Math.ceil((high - low) * density));
  };
  const coarse = withPoints(fit.breaks, points);
  const stops = [coarse[0]];
  const counts: number[] = [];
  coarse.slice(1).forEach((high, i) => {
    const low = coarse[i];
    const panel = intervalOf(fit.breaks, low);
    const cells = cellsFor(panel, low, high);
    const parts = Math.min(16, Math.ceil(cells / CELLS_PER_STEP));
    for (let part = 1; part <= parts; part++) {
      const end = part === parts ? high : low + ((high - low) * part) / parts;
      counts.push(parts === 1 ? cells : cellsFor(panel, stops[stops.length - 1], end));
      stops.push(end);
    }
  });
  return { stops, counts };
}

/**
 * The given cells, with nodes moved onto the data's jumps and the point sources. Where a Taylor series of the data
 * would diverge within one cell, as beside a singularity, the data's own panels take over. In 2D the highest mode's
 * layers may ask for more cells too.
 */
export function givenGrid(
  fit: Fit,
  spectrum: Spectrum,
  given: GivenCells,
  points: readonly number[],
  order: number,
): GridPlan {
  const { breaks, reach } = fit;
  const stepIn = (block: number): number => (given.stops[block + 1] - given.stops[block]) / given.counts[block];
  const isRough = (panel: number): boolean => reach[panel] < stepIn(intervalOf(given.stops, breaks[panel]));
  const rough = breaks.filter((_, i) => i > 0 && i + 1 < breaks.length && (isRough(i - 1) || isRough(i)));
  const stops = withPoints(
    [...new Set([...fit.stops, ...rough])].sort((a, b) => a - b),
    [...points, ...given.stops],
  );
  const followsModes = !given.isPinned && spectrum.shifts[1] > spectrum.shifts[0];
  const counts = stops.slice(1).map((high, i) => {
    const low = stops[i];
    const block = intervalOf(given.stops, (low + high) / 2);
    const node = (x: number): number => Math.round((x - given.stops[block]) / stepIn(block));
    const panel = intervalOf(breaks, low);
    const forData = isRough(panel) ? Math.ceil((2 * (high - low)) / reach[panel]) : 1;
    let decay = 0;
    for (let at = panel; followsModes && breaks[at] < high; at++) {
      const rates = ratesOn(fit, at, Math.max(low, breaks[at]), Math.min(high, breaks[at + 1]), spectrum);
      decay = Math.max(decay, rates.fastestDecay);
    }
    const forModes = Math.ceil(((high - low) * decay) / steepestDecay(order));
    // Rounding both ends keeps the total, but must not leave a short segment with cells much wider than the rest.
    return Math.max(forData, forModes, node(high) - node(low), Math.ceil((high - low) / (1.25 * stepIn(block))));
  });
  return { stops, counts };
}

export interface WaveResolution {
  /** The widest cell, in radians of the wave, and the error that the cells add up to. */
  widest: number;
  at: number;
  error: number;
  /** The steepest decay in one cell, of the lowest mode and of the highest. */
  layer: { decay: number; at: number; error: number };
  fastestDecay: number;
}

export function waveResolution(fit: Fit, spectrum: Spectrum, plan: GridPlan, order: number): WaveResolution {
  const found = { widest: 0, at: 0, error: 0, layer: { decay: 0, at: 0, error: 0 }, fastestDecay: 0 };
  const errorOf = (phase: number): number => Math.exp(order * Math.log(phase) - logFactorial(order + 1));
  const { breaks } = fit;
  plan.counts.forEach((count, segment) => {
    const [start, end] = [plan.stops[segment], plan.stops[segment + 1]];
    for (let panel = intervalOf(breaks, start); breaks[panel] < end; panel++) {
      const [low, high] = [Math.max(start, breaks[panel]), Math.min(end, breaks[panel + 1])];
      const { wave, decay: rate, fastestDecay } = ratesOn(fit, panel, low, high, spectrum);
      found.fastestDecay = Math.max(found.fastestDecay, (fastestDecay * (end - start)) / count);
      const [phase, decay] = [(wave * (end - start)) / count, (rate * (end - start)) / count];
      if (decay > found.layer.decay) found.layer = { decay, at: (low + high) / 2, error: errorOf(decay) };
      if (phase > found.widest) Object.assign(found, { widest: phase, at: (low + high) / 2 });
      found.error += wave * (high - low) * errorOf(phase);
    }
  });
  return found;
}

export function plannedCells({ counts }: GridPlan): number {
  return counts.reduce((total, count) => total + count, 0);
}

export function toGrid({ stops, counts }: GridPlan): Grid {
  const firstNode = new Int32Array(stops.length);
  counts.forEach((count, i) => (firstNode[i + 1] = firstNode[i] + count));
  return { stops: Float64Array.from(stops), firstNode };
}

export function nearestStop(stops: ArrayLike<number>, x: number): number {
  const i = intervalOf(stops, x);
  return x - stops[i] <= stops[i + 1] - x ? i : i + 1;
}
