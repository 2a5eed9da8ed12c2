// Splits panels until the polynomial through their Gauss points follows a datum, and finds its jumps on the way.
import { InputError, requireMemory } from '@undula/base';
import type { Data, Datum } from '@undula/core/method';
import type { Formula } from '@undula/functions';
import { dot8, POINTS, panelRule } from '../gauss.js';
import { ROUNDING } from '../positions.js';
import { MOST_PANELS, magnitudeOf, pointsAt } from './features.js';
import type { End, Line } from './line.js';

export interface ResolveOptions {
  readonly ends: readonly End[];
  /** Then it must be positive, and its reciprocal is followed too. */
  readonly isDiffusivity: boolean;
  readonly mayJump: boolean;
  readonly tolerance: number | undefined;
  readonly memoryLimit: number;
}

/** A panel that is not resolved yet. */
interface Reject {
  readonly low: number;
  readonly high: number;
  readonly parts: number;
  /** By how much the polynomial misses the ends. */
  readonly miss: number;
  /** What that may cost of the datum's integral. */
  readonly error: number;
  /** A step between two samples that looks like a jump: their places and values. */
  step: number[] | undefined;
}

/** A probe just inside each end of the panel, and the Gauss points between them. No jump can hide from these. */
const SAMPLES = POINTS + 2;
const CHUNK = 1024;
const MOST_PARTS = 8;
/** The share of the integral that one panel may get wrong without mattering. */
const NEGLIGIBLE = 1e-14;
/** The rounding noise of a formula, relative to the sum of its terms' sizes. */
const CANCELLATION = 1e-12;
const BYTES_PER_PANEL = 200;

const unchecked = (datum: Datum, x: Float64Array): Float64Array => datum.evaluateUnchecked(pointsAt(x)).re;

export class Resolver {
  /** The edges that were added, jumps included. */
  readonly edges: number[] = [];
  readonly jumps: number[] = [];
  /** Whether the diffusivity falls to zero at an end without flux, where that is allowed. */
  vanishes = false;
  readonly #rule = panelRule();
  readonly #atEnd = this.#rule.atStart.slice().reverse();
  readonly #magnitudes = new Map<Datum, Formula | undefined>();
  /** Gauss rules are accurate to about the square of this. */
  readonly #accuracy: number;
  /** The integral of its size, or of the reciprocal of a diffusivity: from the last round, and of accepted panels. */
  #scale = 0;
  #settled = 0;
  #unsettled = 0;

  constructor(
    private readonly line: Line,
    private readonly data: Data,
    private readonly options: ResolveOptions,
  ) {
    this.#accuracy = Math.min(1e-6, Math.max(1e-11, options.tolerance ?? 1e-6));
  }

  /** Yields now and then, so that the caller can report progress. */
  *run(edges: Float64Array): Generator<void> {
    let pending = new Float64Array(2 * (edges.length - 1));
    for (let i = 0; i < pending.length; i++) pending[i] = edges[(i + 1) >> 1];
    const abandoned: Reject[] = [];
    for (let count = edges.length; pending.length > 0; ) {
      const rejects: Reject[] = [];
      this.#unsettled = 0;
      for (let first = 0; first < pending.length; first += 2 * CHUNK) {
        for (const reject of this.#test(pending.subarray(first, first + 2 * CHUNK)))
          (reject.parts > 1 ? rejects : abandoned).push(reject);
        yield;
      }
      this.#scale = this.#settled + this.#unsettled;
      const added = rejects.reduce((total, { step, parts }) => total + (step ? 1 : parts - 1), 0);
      count += added;
      if (count > MOST_PANELS) return this.#judge([...abandoned, ...rejects]);
      const fix = 'Raise "memoryLimit", or average the data.';
      requireMemory('Resolving the fine scale', count * BYTES_PER_PANEL, fix, this.options.memoryLimit);
      pending = this.#split(rejects, 2 * (added + rejects.length));
    }
    this.#judge(abandoned);
  }

  #split(rejects: readonly Reject[], length: number): Float64Array<ArrayBuffer> {
    const halves = new Float64Array(length);
    let at = 0;
    for (const { low, high, parts, step } of rejects) {
      if (step) this.jumps.push(step[1]);
      halves[at++] = low;
      for (let j = 1; j < (step ? 2 : parts); j++) {
        const edge = step ? step[1] : low + ((high - low) * j) / parts;
        this.edges.push(edge);
        halves[at++] = edge;
        halves[at++] = edge;
      }
      halves[at++] = high;
    }
    return halves;
  }

  #sample(panels: Float64Array): { x: Float64Array; values: Float64Array } {
    const { nodes } = this.#rule;
    const x = new Float64Array((panels.length / 2) * SAMPLES);
    for (let p = 0, at = 0; p < panels.length; p += 2, at += SAMPLES) {
      const low = panels[p];
      const width = panels[p + 1] - low;
      const inset = Math.min(width / 64, Math.max(1e-13 * width, 2 * ROUNDING * Math.abs(low + width / 2)));
      x[at] = low + inset;
      for (let g = 0; g < POINTS; g++) x[at + 1 + g] = low + width * nodes[g];
      x[at + SAMPLES - 1] = panels[p + 1] - inset;
    }
    const values = this.line.evaluate(this.data, x);
    if (this.options.isDiffusivity) this.line.requirePositive(values, x, this.data);
    return { x, values };
  }

  /** How much a source here moves the solution: little near a fixed end or the centre of a ball. */
  #influence(low: number, high: number): number {
    const { line, options } = this;
    if (options.isDiffusivity) return 1;
    const { power } = line;
    const fromLow = (high - line.low) / line.length;
    const lower = options.ends[0].isFixed ? fromLow : power === 0 ? 1 : fromLow ** Math.min(2, power);
    return options.ends[1].isFixed ? (lower * (line.high - low)) / line.length : lower;
  }

  #miss(values: Float64Array, at: number): number {
    const first = dot8(this.#rule.atStart, 0, values, at + 1) - values[at];
    return Math.max(Math.abs(first), Math.abs(dot8(this.#atEnd, 0, values, at + 1) - values[at + SAMPLES - 1]));
  }

  #test(panels: Float64Array): Reject[] {
    const { isDiffusivity, mayJump } = this.options;
    const { weights } = this.#rule;
    const { x, values } = this.#sample(panels);
    const sizes = new Float64Array(SAMPLES);
    const rejects: Reject[] = [];
    for (let p = 0, at = 0; p < panels.length; p += 2, at += SAMPLES) {
      const low = panels[p];
      const high = panels[p + 1];
      const width = high - low;
      if (isDiffusivity) for (let g = 0; g < SAMPLES; g++) sizes[g] = 1 / values[at + g];
      else for (let g = 0; g < SAMPLES; g++) sizes[g] = Math.abs(values[at + g]);
      const mean = dot8(weights, 0, sizes, 1);
      const miss = this.#miss(values, at);
      const relative = isDiffusivity
        ? Math.max(miss / dot8(weights, 0, values, at + 1), this.#miss(sizes, 0) / mean)
        : miss / mean;
      const integral = mean * width * this.#influence(low, high);
      const isResolved = miss === 0 || relative <= this.#accuracy;
      // A diffusivity also matters where it is large, and so adds little to the integral of its reciprocal.
      const least = NEGLIGIBLE * Math.min(this.#scale / integral, isDiffusivity ? this.line.length / width : Infinity);
      if (isResolved || relative <= least || miss <= positionNoise(values, at, high, width)) {
        this.#settled += integral;
        continue;
      }
      const narrowest = Math.max(1e-24 * this.line.length, 16 * ROUNDING * Math.abs(high));
      const wanted = Math.min(MOST_PARTS, Math.ceil(1.1 * (relative / this.#accuracy) ** (1 / POINTS)));
      const parts = Math.min(wanted, Math.floor(width / narrowest));
      if (parts > 1) this.#unsettled += integral;
      else this.#settled += integral;
      const step = mayJump && parts > 1 ? dominantStep(x, values, at) : undefined;
      rejects.push({ low, high, parts, miss, error: integral * Math.min(0.5, relative), step });
    }
    const kept = isDiffusivity ? rejects : this.#withoutCancellation(rejects);
    this.#narrowSteps(kept.filter(({ step }) => step));
    return kept;
  }

  /** A source derived from an exact solution may be nothing but the rounding errors of its terms. */
  #withoutCancellation(rejects: Reject[]): Reject[] {
    if (rejects.length === 0) return rejects;
    const middles = Float64Array.from(rejects, ({ low, high }) => (low + high) / 2);
    const sizes = this.line.evaluate(this.data, middles, (datum, x) => {
      if (!this.#magnitudes.has(datum)) this.#magnitudes.set(datum, datum.formula && magnitudeOf(datum.formula));
      return this.#magnitudes.get(datum)?.evaluate(pointsAt(x)).re ?? new Float64Array(x.length);
    });
    return rejects.filter(({ miss }, i) => !(miss <= CANCELLATION * sizes[i] && sizes[i] < Infinity));
  }

  /** Bisects each step down to rounding, and forgets those that melt away. */
  #narrowSteps(rejects: readonly Reject[]): void {
    const least = 1e-3 * Number.EPSILON * this.line.length;
    let open = rejects.map((reject) => {
      const step = reject.step as number[];
      return { reject, step, height: Math.abs(step[3] - step[2]) };
    });
    while (open.length > 0) {
      const middles = new Float64Array(open.length);
      for (let i = 0; i < open.length; i++) middles[i] = (open[i].step[0] + open[i].step[1]) / 2;
      const values = this.line.evaluate(this.data, middles, unchecked);
      open = open.filter(({ reject, step, height }, i) => {
        if (middles[i] === step[0] || middles[i] === step[1] || step[1] - step[0] <= least) return false;
        const side = Math.abs(values[i] - step[2]) < Math.abs(values[i] - step[3]) ? 0 : 1;
        step[side] = middles[i];
        step[2 + side] = values[i];
        if (Math.abs(step[3] - step[2]) < height / 4) reject.step = undefined;
        return reject.step !== undefined && Number.isFinite(values[i]);
      });
    }
  }

  /** Refuses the datum if the panels that stay unresolved matter. */
  #judge(unresolved: readonly Reject[]): void {
    const { line } = this;
    const { ends, isDiffusivity, tolerance = 1e-6 } = this.options;
    const isInsulated = ({ isFixed, coefficient, value }: End): boolean => !isFixed && coefficient === 0 && value === 0;
    const isHarmless = ({ low, high, parts }: Reject): boolean =>
      isDiffusivity &&
      parts <= 1 &&
      ((isInsulated(ends[0]) && low - line.low < 1e-11 * line.length) ||
        (isInsulated(ends[1]) && line.high - high < 1e-11 * line.length));
    const shareOf = (list: readonly Reject[]): number => list.reduce((sum, { error }) => sum + error, 0) / this.#scale;
    const harmful = unresolved.filter((reject) => !isHarmless(reject));
    this.vanishes = shareOf(unresolved.filter(isHarmless)) > 1e-9;
    const share = shareOf(harmful);
    if (!(share > tolerance)) return;
    const worst = harmful.reduce((p, q) => (q.error > p.error ? q : p));
    const { path } = this.data;
    const near = `near ${line.place(worst.low)}`;
    const doubt = `${Math.min(1, share).toExponential(0)} of ${isDiffusivity ? 'the integral of 1/a' : 'its integral'} stays in doubt`;
    const looser = share < 1e-2 ? ', or loosen "tolerance"' : '';
    if (worst.parts > 1) {
      const reason = `Its fine scale cannot be resolved: it still varies within ${(worst.high - worst.low).toExponential(0)} ${near}, and ${doubt}.`;
      throw new InputError('unresolved', reason, {
        path,
        fix: `Check its units, average it or remove its noise${looser}.`,
      });
    }
    if (isDiffusivity) {
      const fix = `Keep it above zero${looser}.`;
      throw new InputError('not-positive', `The diffusivity falls to zero ${near}, and ${doubt}.`, { path, fix });
    }
    const fix = `Give an integrable one, move the singularity to 0, where numbers are finest${looser}.`;
    throw new InputError('unresolved', `It is too singular ${near}: ${doubt}.`, { path, fix });
  }
}

/** What the rounding of positions does to the values. */
function positionNoise(values: Float64Array, at: number, position: number, width: number): number {
  const slope = Math.abs(values[at + POINTS] - values[at + 1]) / width;
  return slope * Math.min(1e-3 * width, 8 * ROUNDING * Math.abs(position));
}

function dominantStep(x: Float64Array, values: Float64Array, at: number): number[] | undefined {
  let variation = 0;
  let height = 0;
  let where = at;
  for (let i = at; i < at + SAMPLES - 1; i++) {
    const change = Math.abs(values[i + 1] - values[i]);
    variation += change;
    if (change <= height) continue;
    height = change;
    where = i;
  }
  return height > 0.45 * variation ? [x[where], x[where + 1], values[where], values[where + 1]] : undefined;
}
