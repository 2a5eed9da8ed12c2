// Finds panels on which functions known by their values are polynomials to rounding, and the places where they jump.
import { InputError } from '@undula/base';
import type { Values } from '@undula/functions';
import { emptyPiecewise, Interpolant, intervalOf, mergeStops, type Piecewise, TERMS } from './piecewise.js';

export interface FitRequest {
  /** The known jumps and the two ends, ascending. */
  readonly stops: readonly number[];
  /** All channels at points that lie strictly between stops. */
  sample(x: Float64Array): readonly Values[];
  /** Errors are relative to a channel's size on the panel, but to no less than this share of that between stops. */
  readonly floors: readonly number[];
  /** From this channel on, all are lines through one function, and share one size and one noise level. */
  readonly sharedFrom?: number;
  /** The first so many channels are kept. The others only shape the panels. */
  readonly kept: number;
  /** Every panel must also match the samples of a uniform scan, so that narrow features are seen. */
  readonly scan: number;
  readonly mostPanels: number;
}

/** A place where a channel is infinite, and the share of its integral that rounding hides there. */
export interface Singularity {
  readonly at: number;
  readonly channel: number;
  readonly share: number;
}

export interface Fit extends Piecewise {
  /** The given stops, and the jumps, kinks and singularities that were found. */
  readonly stops: readonly number[];
  /** By panel: roughly the distance over which Taylor series of the data converge. */
  readonly reach: Float64Array;
  /** A place that was still unresolved when the panels ran out. */
  readonly unresolvedAt: number | undefined;
  readonly singularities: readonly Singularity[];
}

interface Panel {
  readonly low: number;
  readonly high: number;
  readonly piece: number;
}

interface Leaf extends Panel {
  readonly coefficients: Float64Array;
  readonly terms: Uint8Array;
  readonly reach: number;
}

const ACCURACY = 1e-14;
const ROUNDING = 2 * Number.EPSILON;
/** Off centre, so that a jump at a round number never hides on a panel's end. */
const SPLIT = 0.4871;
const NARROWEST = 1e-13;
/** A panel of this share of its piece has closed in on a point where the data are not smooth. */
const EDGE_WIDTH = 1e-9;
const PROBES = [0.23, 0.52, 0.81];
/** The nodes, two points beside the ends, and five close points at each probe. */
const SAMPLES = TERMS + 2 + 5 * PROBES.length;
const BATCH = 512;
/** Deeper samples may lie beside a pole, and say nothing of a function's size. */
const SIZING_LEVELS = 12;

const sizeAt = ({ re, im }: Values, i: number): number => Math.abs(re[i]) + (im ? Math.abs(im[i]) : 0);

function fourthDifference(v: Float64Array | null, i: number): number {
  return v ? Math.abs(v[i] - 4 * v[i + 1] + 6 * v[i + 2] - 4 * v[i + 3] + v[i + 4]) : 0;
}

/** A bound on the rounding errors in the samples, which cancellation in a formula can make large. */
function noiseOf({ re, im }: Values, first: number): number {
  const [a, b, c] = PROBES.map((_, p) => fourthDifference(re, first + 5 * p) + fourthDifference(im, first + 5 * p));
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c)) / 2;
}

class Bisection {
  readonly leaves: Leaf[] = [];
  readonly singularities: Singularity[] = [];
  private readonly means: (number | undefined)[] = [];
  unresolvedAt: number | undefined;
  private readonly interpolant = new Interpolant();
  private readonly sizes: Float64Array;
  private readonly scanPoints: Float64Array;
  private readonly scanValues: readonly Values[];

  constructor(private readonly request: FitRequest) {
    const { stops, floors, scan } = request;
    const length = stops[stops.length - 1] - stops[0];
    this.scanPoints = Float64Array.from({ length: scan }, (_, i) => stops[0] + (length * (i + 0.437)) / scan);
    this.scanValues = request.sample(this.scanPoints);
    this.sizes = new Float64Array(floors.length * stops.length);
    this.scanPoints.forEach((x, i) => this.noteSizes(intervalOf(stops, x), this.scanValues, i, 1));

    let open: Panel[] = stops.slice(1).map((high, piece) => ({ low: stops[piece], high, piece }));
    for (let level = 0; open.length > 0; level++) {
      const isLast = this.leaves.length + 2 * open.length > request.mostPanels + 2 * stops.length;
      const next: Panel[] = [];
      for (let first = 0; first < open.length; first += BATCH)
        this.examine(open.slice(first, first + BATCH), level, isLast, next);
      open = next;
    }
    this.leaves.sort((a, b) => a.low - b.low);
  }

  private slot(piece: number, channel: number): number {
    const { floors, sharedFrom = Infinity } = this.request;
    return channel >= sharedFrom ? sharedFrom : piece * floors.length + channel;
  }

  private noteSizes(piece: number, values: readonly Values[], first: number, count: number): void {
    for (let channel = 0; channel < values.length; channel++) {
      const slot = this.slot(piece, channel);
      for (let i = first; i < first + count; i++)
        this.sizes[slot] = Math.max(this.sizes[slot], sizeAt(values[channel], i));
    }
  }

  private narrowest({ low, high, piece }: Panel): number {
    const { stops } = this.request;
    return Math.max(NARROWEST * (stops[piece + 1] - stops[piece]), 512 * ROUNDING * Math.max(-low, high));
  }

  private examine(panels: readonly Panel[], level: number, isLast: boolean, next: Panel[]): void {
    const x = new Float64Array(panels.length * SAMPLES);
    let at = 0;
    for (const panel of panels) {
      const { low, high } = panel;
      const width = high - low;
      const inset = Math.min(width / 8, 2 * this.narrowest(panel));
      const step = Math.min(width / 64, Math.max(1e-7 * width, 4.3 * ROUNDING * Math.max(-low, high)));
      for (const node of this.interpolant.nodes) x[at++] = low + (width * (node + 1)) / 2;
      x[at++] = low + inset;
      x[at++] = high - inset;
      for (const probe of PROBES) for (let i = 0; i < 5; i++) x[at++] = low + probe * width + i * step;
    }
    const values = level < SIZING_LEVELS ? this.request.sample(x) : this.sampleBesidePoles(x, panels);
    if (level < SIZING_LEVELS) panels.forEach(({ piece }, p) => this.noteSizes(piece, values, p * SAMPLES, TERMS));
    panels.forEach((panel, p) => {
      const { low, high, piece } = panel;
      const isNarrowest = high - low <= 2 * this.narrowest(panel);
      const leaf = this.approximate(panel, x, values, p * SAMPLES, isLast || isNarrowest, isNarrowest);
      if (leaf) this.leaves.push(leaf);
      const middle = low + SPLIT * (high - low);
      if (!leaf) next.push({ low, high: middle, piece }, { low: middle, high, piece });
    });
  }

  /** Closing in on an integrable singularity, a sample may hit it. The samples then move by a rounding or two. */
  private sampleBesidePoles(x: Float64Array, panels: readonly Panel[]): readonly Values[] {
    for (let attempt = 0; ; attempt++) {
      try {
        return this.request.sample(x);
      } catch (error) {
        if (attempt === 4 || !(error instanceof InputError) || error.code !== 'not-finite') throw error;
        x.forEach((at, i) => {
          const { low, high } = panels[Math.floor(i / SAMPLES)];
          x[i] += Math.sign(low + SPLIT * (high - low) - at || 1) * ROUNDING * Math.max(Math.abs(at), high - low);
        });
      }
    }
  }

  /** The share of a channel's integral that a constant on this panel, the last at a singularity, may miss. */
  private noteSingularity({ low, high }: Panel, channel: number): void {
    const { stops } = this.request;
    const scanned = this.scanValues[channel];
    const mean = (this.means[channel] ??=
      scanned.re.reduce((sum, _, i) => sum + sizeAt(scanned, i), 0) / scanned.re.length);
    const variation = this.interpolant.chebyshev.reduce((sum, term, i) => (i < 2 ? 0 : sum + Math.abs(term)), 0);
    const share = (4 * (high - low) * variation) / (mean * (stops[stops.length - 1] - stops[0]));
    if (share > ACCURACY && share < Infinity) this.singularities.push({ at: (low + high) / 2, channel, share });
  }

  private approximate(
    panel: Panel,
    x: Float64Array,
    values: readonly Values[],
    first: number,
    isForced: boolean,
    isNarrowest: boolean,
  ): Leaf | undefined {
    const { interpolant, scanPoints } = this;
    const { floors, kept, sharedFrom = Infinity } = this.request;
    const noises = values.map((own) => noiseOf(own, first + TERMS + 2));
    const sharedNoise = 2 * Math.max(0, ...noises.slice(sharedFrom));
    const { low, high, piece } = panel;
    const half = (high - low) / 2;
    const coefficients = new Float64Array(2 * TERMS * kept);
    const terms = new Uint8Array(kept);
    const firstScanned = intervalOf(scanPoints, low);
    let decay = Infinity;
    for (let channel = 0; channel < values.length; channel++) {
      const own = values[channel];
      const scanned = this.scanValues[channel];
      interpolant.fit(own, first);
      let size = floors[channel] * this.sizes[this.slot(piece, channel)];
      for (let i = 0; i < TERMS; i++) size = Math.max(size, sizeAt(own, first + i));
      const slope = (interpolant.size(1) + 4 * interpolant.size(2)) / half;
      const noise =
        (channel >= sharedFrom ? sharedNoise : noises[channel]) +
        (isNarrowest ? 0 : (ROUNDING / 4) * Math.max(-low, high) * slope);
      const allowed = ACCURACY * size + noise;
      const matches = (at: number, { re, im }: Values, i: number): boolean =>
        interpolant.misfit((at - low) / half - 1, re[i], im ? im[i] : 0) <= 16 * allowed;
      let isResolved = interpolant.termsAbove(allowed) <= TERMS - 3;
      for (let i = first + TERMS; isResolved && i < first + TERMS + 2; i++) isResolved = matches(x[i], own, i);
      for (let i = firstScanned; isResolved && i < scanPoints.length && scanPoints[i] < high; i++)
        isResolved = scanPoints[i] <= low || matches(scanPoints[i], scanned, i);
      if (!isResolved && !isForced) return undefined;
      if (!isResolved && !isNarrowest) this.unresolvedAt ??= low + half;

      const count = isResolved && !isNarrowest ? interpolant.termsAbove(ROUNDING * size + noise / 2) : 1;
      for (let j = 3; j < count; j++)
        if (interpolant.size(j) > allowed) decay = Math.min(decay, (size / interpolant.size(j)) ** (1 / j));
      if (channel >= kept) continue;
      if (isNarrowest) this.noteSingularity(panel, channel);
      terms[channel] = count;
      interpolant.writePowers(count, coefficients, 2 * TERMS * channel);
    }
    return { low, high, piece, coefficients, terms, reach: (Math.max(1, decay) * half) / 2 };
  }
}

/** The number with the fewest digits in an interval, which is most likely the one that the user wrote. */
export function roundestBetween(low: number, high: number): number {
  if (low <= 0 && high >= 0) return 0;
  for (let digits = 1; digits < 17; digits++) {
    const rounded = Number(((low + high) / 2).toPrecision(digits));
    if (rounded >= low && rounded <= high) return rounded;
  }
  return (low + high) / 2;
}

/** The narrowest panel of each run of very narrow ones, unless the run reaches a stop. */
function findEdges(leaves: readonly Leaf[], stops: readonly number[]): number[] {
  const width = ({ low, high }: Panel): number => high - low;
  const isNarrow = (leaf: Leaf): boolean =>
    width(leaf) < Math.max(EDGE_WIDTH * (stops[leaf.piece + 1] - stops[leaf.piece]), 1e-12 * Math.abs(leaf.low));
  const edges: number[] = [];
  for (let i = 0; i < leaves.length; i++) {
    if (!isNarrow(leaves[i])) continue;
    const { low, piece } = leaves[i];
    let best = leaves[i];
    while (leaves[i + 1]?.piece === piece && isNarrow(leaves[i + 1]))
      if (width(leaves[++i]) < width(best)) best = leaves[i];
    if (low > stops[piece] && leaves[i].high < stops[piece + 1])
      edges.push(roundestBetween(best.low - width(best), best.high + width(best)));
  }
  return edges;
}

export function fitPanels(request: FitRequest): Fit {
  let { stops } = request;
  let bisection = new Bisection(request);
  const edges = findEdges(bisection.leaves, stops);
  if (edges.length > 0) {
    stops = mergeStops(stops[0], stops[stops.length - 1], [...stops, ...edges]);
    bisection = new Bisection({ ...request, stops });
  }
  const { leaves, unresolvedAt, singularities } = bisection;
  const result = emptyPiecewise(Float64Array.from([stops[0], ...leaves.map(({ high }) => high)]), request.kept);
  leaves.forEach(({ coefficients, terms }, panel) => {
    result.coefficients.set(coefficients, panel * coefficients.length);
    result.terms.set(terms, panel * terms.length);
  });
  return { ...result, stops, reach: Float64Array.from(leaves, ({ reach }) => reach), unresolvedAt, singularities };
}
