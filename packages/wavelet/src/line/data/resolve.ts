// Splits panels until the polynomial through their Gauss points follows a datum, and finds its jumps on the way.
import { InputError, requireMemory } from '@undula/base';
import type { Data, Datum } from '@undula/core/method';
import type { Formula } from '@undula/functions';
import { ROUNDING } from '../positions.js';
import { MOST_PANELS, magnitudeOf, pointsAt } from './features.js';
import type { End, Line } from './line.js';
import { dominantStep, fillSamplePoints, MEASURES, measure, positionNoise, SAMPLES } from './probe.js';
import type { SeenPanels } from './seen-panels.js';

export interface ResolveOptions {
  readonly ends: readonly End[];
  /** Then it must be positive, and its reciprocal is followed too. */
  readonly isDiffusivity: boolean;
  readonly mayJump: boolean;
  readonly tolerance: number | undefined;
  readonly memoryLimit: number;
  /** Takes the samples of panels that are likely to stay whole. */
  readonly seen: SeenPanels;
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

const CHUNK = 1024;
/** Beyond this, panels are no longer split if all that are left hardly matter, as for sin(1/x). */
const MANY_PANELS = 2 ** 16;
const MOST_PARTS = 8;
/** The share of the integral that one panel may get wrong without mattering. */
const NEGLIGIBLE = 1e-14;
/** The rounding noise of a formula, relative to the sum of its terms' sizes. */
const CANCELLATION = 1e-12;
const BYTES_PER_PANEL = 200;
const [LAST, SETTLED, UNSETTLED] = [0, 1, 2];

const unchecked = (datum: Datum, x: Float64Array): Float64Array => datum.evaluateUnchecked(pointsAt(x)).re;

export class Resolver {
  /** The edges that each round added, ascending, jumps included. */
  readonly edges: Float64Array[] = [];
  readonly jumps: number[] = [];
  /** Whether the diffusivity falls to zero at an end without flux, where that is allowed. */
  vanishes = false;
  readonly #points = new Float64Array(CHUNK * SAMPLES);
  readonly #measures = new Float64Array(CHUNK * MEASURES);
  readonly #magnitudes = new Map<Datum, Formula | undefined>();
  /** Gauss rules are accurate to about the square of this. */
  readonly #accuracy: number;
  /** Of its size, or of the reciprocal of a diffusivity: in the last round, and over settled and unsettled panels. */
  readonly #integrals = new Float64Array(3);
  readonly #isDiffusivity: boolean;
  readonly #mayJump: boolean;
  /** The powers of the distance with which the influence of a source falls off at the two ends. */
  readonly #falloff: readonly number[];

  constructor(
    private readonly line: Line,
    private readonly data: Data,
    private readonly options: ResolveOptions,
  ) {
    this.#accuracy = Math.min(1e-6, Math.max(1e-11, options.tolerance ?? 1e-6));
    this.#isDiffusivity = options.isDiffusivity;
    this.#mayJump = options.mayJump;
    this.#falloff = [options.ends[0].isFixed ? 1 : Math.min(2, line.power), Number(options.ends[1].isFixed)];
  }

  /** Yields now and then, so that the caller can report progress. */
  *run(edges: Float64Array): Generator<void> {
    let pending = new Float64Array(2 * (edges.length - 1));
    for (let i = 0; i < pending.length; i++) pending[i] = edges[(i + 1) >> 1];
    const abandoned: Reject[] = [];
    for (let count = edges.length; pending.length > 0;) {
      const rejects: Reject[] = [];
      this.#integrals[UNSETTLED] = 0;
      let added = 0;
      for (let first = 0; first < pending.length; first += 2 * CHUNK) {
        const batch = this.#test(pending.subarray(first, first + 2 * CHUNK));
        for (const reject of batch) {
          (reject.parts > 1 ? rejects : abandoned).push(reject);
          if (reject.parts > 1) added += reject.step ? 1 : reject.parts - 1;
        }
        // One batch is often enough to show that the round cannot end well.
        if (count + added > MOST_PANELS && this.#integrals[LAST] > 0) this.#judge(batch);
        yield;
      }
      this.#integrals[LAST] = this.#integrals[SETTLED] + this.#integrals[UNSETTLED];
      count += added;
      const isGoodEnough = count > MANY_PANELS && this.#shareOf(rejects) < (this.options.tolerance ?? 1e-6) / 100;
      if (count > MOST_PANELS || isGoodEnough) return this.#judge([...abandoned, ...rejects]);
      const fix = 'Raise "memoryLimit", or average the data.';
      requireMemory('Resolving the fine scale', count * BYTES_PER_PANEL, fix, this.options.memoryLimit);
      pending = this.#split(rejects, added);
    }
    this.#judge(abandoned);
  }

  #split(rejects: readonly Reject[], added: number): Float64Array<ArrayBuffer> {
    const edges = new Float64Array(added);
    const pieces = new Float64Array(2 * (added + rejects.length));
    this.edges.push(edges);
    for (let i = 0, at = 0, e = 0; i < rejects.length; i++) {
      const { low, high, parts, step } = rejects[i];
      if (step) this.jumps.push(step[1]);
      pieces[at++] = low;
      for (let j = 1; j < (step ? 2 : parts); j++, at += 2)
        pieces[at] = pieces[at + 1] = edges[e++] = step ? step[1] : low + ((high - low) * j) / parts;
      pieces[at++] = high;
    }
    return pieces;
  }

  /** How much a source here moves the solution: little near a fixed end or the centre of a ball. */
  #influence(low: number, high: number): number {
    const { line } = this;
    const [lower, upper] = this.#falloff;
    const fromLow = (high - line.low) / line.length;
    return fromLow ** lower * (upper === 0 ? 1 : (line.high - low) / line.length);
  }

  #test(panels: Float64Array): Reject[] {
    const x = this.#points.subarray(0, (panels.length / 2) * SAMPLES);
    fillSamplePoints(panels, x);
    const values = this.line.evaluate(this.data, x);
    if (this.#isDiffusivity) this.line.requirePositive(values, x, this.data);
    measure(values, this.#isDiffusivity, this.#measures);
    const rejects = this.#reject(panels, values);
    const kept = this.#isDiffusivity ? rejects : this.#withoutCancellation(rejects);
    this.#narrowSteps(kept.filter(({ step }) => step));
    // The formula `x` may answer with the points themselves, which the next batch overwrites.
    if (kept.length < panels.length / 4 && values.buffer !== x.buffer) this.options.seen.add(panels, values);
    return kept;
  }

  #reject(panels: Float64Array, values: Float64Array): Reject[] {
    const measures = this.#measures;
    const integrals = this.#integrals;
    const isDiffusivity = this.#isDiffusivity;
    const { length } = this.line;
    const rejects: Reject[] = [];
    for (let p = 0, at = 0, m = 0; p < panels.length; p += 2, at += SAMPLES, m += MEASURES) {
      const low = panels[p];
      const high = panels[p + 1];
      const width = high - low;
      const miss = measures[m + 1];
      const relative = measures[m + 2];
      const integral = measures[m] * width * (isDiffusivity ? 1 : this.#influence(low, high));
      // A diffusivity also matters where it is large, and so adds little to the integral of its reciprocal.
      const least = NEGLIGIBLE * Math.min(integrals[LAST] / integral, isDiffusivity ? length / width : Infinity);
      const noise = positionNoise(values, at, high, width) * (isDiffusivity ? measures[m] : 1 / measures[m]);
      if (relative <= this.#accuracy || relative <= least || (relative <= noise && noise < 0.01)) {
        integrals[SETTLED] += integral;
        continue;
      }
      const narrowest = Math.max(1e-24 * length, 16 * ROUNDING * Math.abs(high));
      const wanted = Math.ceil(1.1 * Math.sqrt(Math.sqrt(Math.sqrt(relative / this.#accuracy))));
      const parts = Math.min(MOST_PARTS, wanted, Math.floor(width / narrowest)) | 0;
      integrals[parts > 1 ? UNSETTLED : SETTLED] += integral;
      const step = this.#mayJump && parts > 1 ? dominantStep(this.#points, values, at) : undefined;
      rejects.push({ low, high, parts, miss, error: integral * Math.min(0.5, relative), step });
    }
    return rejects;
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

  #shareOf(rejects: readonly Reject[]): number {
    return rejects.reduce((sum, { error }) => sum + error, 0) / this.#integrals[LAST];
  }

  /** Refuses the datum if the panels that stay unresolved matter. */
  #judge(unresolved: readonly Reject[]): void {
    const { line } = this;
    const { ends, isDiffusivity, tolerance = 1e-6 } = this.options;
    const reach = 1e-11 * (Math.abs(line.low) + Math.abs(line.high));
    const isInsulated = ({ isFixed, coefficient, value }: End): boolean => !isFixed && coefficient === 0 && value === 0;
    const isHarmless = ({ low, high, parts }: Reject): boolean =>
      isDiffusivity &&
      parts <= 1 &&
      ((isInsulated(ends[0]) && low - line.low < reach) || (isInsulated(ends[1]) && line.high - high < reach));
    const harmful = unresolved.filter((reject) => !isHarmless(reject));
    this.vanishes = this.#shareOf(unresolved.filter(isHarmless)) > 1e-9;
    const share = this.#shareOf(harmful);
    if (!(share > tolerance)) return;
    const worst = harmful.reduce((p, q) => (q.error > p.error ? q : p));
    const { path } = this.data;
    const near = `near ${line.place(worst.low)}`;
    const doubt = `${Math.min(1, share).toExponential(0)} of ${isDiffusivity ? 'the integral of 1/a' : 'its integral'} stays in doubt`;
    const looser = share < 1e-2 ? ', or loosen "tolerance"' : '';
    if (worst.parts > 1) {
      const reason = `Its fine scale cannot be resolved with ${MOST_PANELS} panels: it still varies within ${(worst.high - worst.low).toExponential(0)} ${near}.`;
      throw new InputError('unresolved', reason, {
        path,
        fix: 'Check its units, average it or remove its noise.',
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
