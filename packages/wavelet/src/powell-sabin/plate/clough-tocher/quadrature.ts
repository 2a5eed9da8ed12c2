// Integrals of a datum against polynomials on each third. Parts of a third are split where the datum is rough, and
// along a jump where there is one, so the mesh need not follow it.
import type { Phase } from '@undula/base';
import { meshZones, type Zone } from '@undula/core/method';
import type { Points } from '@undula/functions';
import { dot } from '../../../multilevel/vectors.js';
import {
  BISECTIONS,
  findJumps,
  firstParts,
  type Jumps,
  type Part,
  pointsOf,
  quarter,
  rotate,
  shareOf,
} from './parts.js';
import type { CloughTocherSpace } from './space.js';

/** Unless `isChecked`, the points are close to edges, where the datum may be undefined. */
export type Integrand = (zone: Zone, points: Points, isChecked: boolean) => Float64Array;

export interface Accuracy {
  readonly accuracy: number;
  readonly scale?: number;
}

export interface Projection {
  /** For each third, the numbers that replace the weights of its rule times the datum, without the stretches. */
  readonly weights: Float64Array;
  /** The relative error that is left where the work reached its limit. */
  readonly error: number;
  /** A cell that a jump crosses, or -1. */
  readonly mixedCell: number;
}

const MOST_POINTS = 2 ** 22;
const MOST_LEVELS = 30;
const BATCH = 256;
/** A smooth datum differs from the polynomial through its samples by less than this share of its range. */
const SMOOTH = 1e-3;
const INSET = 1e-6;
/** s and t just inside the middles of the edges of a part and its corners, where that is checked. */
// biome-ignore format: pairs
const PROBES = [[0.5, 1 - INSET], [1 - INSET, 0.5], [INSET, 0.5], [INSET, 1 - INSET], [1 - INSET, 1 - INSET], [0.5, INSET]];
/** The error of a rule across a jump, over the jump times the area. */
const MISPLACED = 0.05;

/** Overwrites its second argument with the Lagrange polynomials of the nodes. */
function lagrange(nodes: Float64Array): (x: number, into: Float64Array) => Float64Array {
  const scales = nodes.map(
    (node) => 1 / nodes.reduce((all, other) => (other === node ? all : all * (node - other)), 1),
  );
  return (x, into) => {
    for (let i = 0, before = 1; i < nodes.length; before *= x - nodes[i++]) into[i] = scales[i] * before;
    for (let i = nodes.length - 1, after = 1; i >= 0; after *= x - nodes[i--]) into[i] *= after;
    return into;
  };
}

interface Measured {
  readonly part: Part;
  /** Its misfit times its area, or 0 where the datum is smooth. */
  readonly error: number;
  /** The edge whose middle has the largest misfit. */
  readonly edge: number;
}

class Integrator {
  readonly weights: Float64Array;
  /** ∫ |f| */
  total = 0;
  mixedCell = -1;
  /** The points of a part. */
  readonly count: number;
  /** Their barycentric coordinates of its first two corners, and those of the probes. */
  readonly #places: Float64Array;
  readonly #probes: Float64Array;
  readonly #plain: Float64Array;
  /** From the samples to the probes. */
  readonly #predictions: Float64Array[];
  readonly #inS: ReturnType<typeof lagrange>;
  readonly #inT: ReturnType<typeof lagrange>;
  readonly #ofS: Float64Array;
  readonly #ofT: Float64Array;

  constructor(
    private readonly space: CloughTocherSpace,
    private readonly integrand: Integrand,
  ) {
    const { along, outward } = space.element;
    this.#plain = space.element.weights;
    this.count = this.#plain.length;
    this.weights = new Float64Array(3 * space.mesh.cellCount * this.count);
    this.#places = Float64Array.from(
      [...outward.points].flatMap((t) => [...along.points].flatMap((s) => [t - t * s, t * s])),
    );
    this.#probes = Float64Array.from(PROBES.flatMap(([s, t]) => [t - t * s, t * s]));
    [this.#inS, this.#inT] = [lagrange(along.points), lagrange(outward.points)];
    [this.#ofS, this.#ofT] = [along.points.slice(), along.points.slice()];
    this.#predictions = PROBES.map(([s, t]) =>
      Float64Array.from([...this.#inT(t, this.#ofT)].flatMap((a) => [...this.#inS(s, this.#ofS)].map((b) => a * b))),
    );
  }

  /** Adds the parts, which lie in one zone, or with the sign −1 takes them back. */
  add(zone: Zone, parts: readonly Part[], sign: number): Measured[] {
    const { count } = this;
    const values = this.integrand(zone, pointsOf(this.space, parts, this.#places), true);
    const probed = this.integrand(zone, pointsOf(this.space, parts, this.#probes), false);
    return parts.map((part, n) => {
      const samples = values.subarray(n * count, (n + 1) * count);
      this.#accumulate(part, this.#places, this.#plain, samples, sign);
      let [low, high, misfit, edge] = [Infinity, -Infinity, 0, 0];
      for (let k = 0; k < count; k++) {
        low = Math.min(low, samples[k]);
        high = Math.max(high, samples[k]);
      }
      for (let i = 0; i < PROBES.length; i++) {
        const difference = Math.abs(dot(this.#predictions[i], samples) - probed[n * PROBES.length + i]);
        if (!(difference > misfit && difference < Infinity)) continue;
        misfit = difference;
        if (i < 3) edge = i;
      }
      const isRough = misfit > SMOOTH * (high - low) + 1e-10 * Math.abs(high);
      return { part, edge, error: isRough ? misfit * this.#areaOf(part) : 0 };
    });
  }

  /**
   * After a cut along the chord of a curved jump, a thin cap lies on one edge of a part. This adds such parts by a rule
   * that breaks at the jump on each ray from the opposite corner, if its error is within `bound`. Returns the others.
   */
  addCapped(zone: Zone, measured: readonly Measured[], bound: number): Part[] {
    const { along } = this.space.element;
    const { points: nodes, weights } = along;
    const rays = nodes.length;
    const parts = measured.map(({ part, edge }) => rotate(part, edge));
    const { at, before } = this.#findJumps(zone, parts, rays, (ray, t) => [t - t * nodes[ray], t * nodes[ray]]);
    const [toStart, toEnd] = [0, 1].map((s) => this.#inS(s, this.#ofS).slice());
    const [places, rule] = [4, 2].map((width) => new Float64Array(width * this.count));
    const isAdded = (part: Part, n: number): boolean => {
      const breaks = at.subarray(n * rays, (n + 1) * rays);
      const misfit = Math.max(Math.abs(dot(toStart, breaks) - 1), Math.abs(dot(toEnd, breaks) - 1));
      if (!(misfit * measured[n].error <= bound + INSET * measured[n].error)) return false;
      for (let k = 0; k < rule.length; k++) {
        const [ray, j] = [Math.floor(k / rays) % rays, k % rays];
        const [from, to] = k < this.count ? [0, breaks[ray]] : [breaks[ray], 1];
        const t = from + (to - from) * nodes[j];
        places[2 * k] = t - t * nodes[ray];
        places[2 * k + 1] = t * nodes[ray];
        rule[k] = weights[ray] * weights[j] * (to - from) * t;
      }
      const samples = this.integrand(zone, pointsOf(this.space, [part], places), true);
      const isSmooth = breaks.every(
        (_, ray) =>
          Math.abs(dot(toEnd, samples.subarray(ray * rays)) - before[n * rays + ray]) * this.#areaOf(part) <=
          bound + SMOOTH * measured[n].error,
      );
      if (isSmooth) this.#accumulate(part, places, rule, samples, 1);
      return isSmooth;
    };
    return parts.filter((part, n) => !isAdded(part, n));
  }

  /** Quarters each part, at the jump of an edge that has one. */
  split(zone: Zone, parts: readonly Part[]): Part[] {
    if (parts.length === 0) return [];
    const { at } = this.#findJumps(zone, parts, 3, (edge, s) =>
      edge === 0 ? [1 - s, s] : edge === 1 ? [0, 1 - s] : [s, 0],
    );
    const cuts = at.map((s, e) => {
      if (!(s > INSET && s < 1 - INSET)) return 0.5;
      if (this.mixedCell < 0) this.mixedCell = Math.floor(parts[Math.floor(e / 3)][0] / 3);
      return s;
    });
    return parts.flatMap((part, n) => quarter(part, cuts.subarray(3 * n, 3 * n + 3)));
  }

  /** On the same lines in each part, drawn in a little from its edges. */
  #findJumps(
    zone: Zone,
    parts: readonly Part[],
    lines: number,
    placeOn: (line: number, parameter: number) => [number, number],
  ): Jumps {
    const places = new Float64Array(2 * lines * parts.length);
    return findJumps(lines * parts.length, (parameters) => {
      for (let e = 0; e < parameters.length; e++) {
        const place = placeOn(e % lines, parameters[e]);
        places[2 * e] = 1e-9 + (1 - 3e-9) * place[0];
        places[2 * e + 1] = 1e-9 + (1 - 3e-9) * place[1];
      }
      return this.integrand(zone, pointsOf(this.space, parts, places, 2 * lines), false);
    });
  }

  #areaOf(part: Part): number {
    return (shareOf(part) * this.space.determinant(Math.floor(part[0] / 3))) / 6;
  }

  #accumulate(part: Part, places: Float64Array, rule: Float64Array, samples: Float64Array, sign: number): void {
    const { weights, count } = this;
    const [third, p0, q0, p1, q1, p2, q2] = part;
    const [share, area] = [shareOf(part), this.#areaOf(part)];
    const isWhole = share === 1 && rule === this.#plain;
    for (let k = 0; k < rule.length; k++) {
      const weight = sign * share * rule[k] * samples[k];
      this.total += 2 * sign * area * rule[k] * Math.abs(samples[k]);
      if (isWhole) weights[third * count + k] += weight;
      if (isWhole || weight === 0) continue;
      const p = p2 + places[2 * k] * (p0 - p2) + places[2 * k + 1] * (p1 - p2);
      const q = q2 + places[2 * k] * (q0 - q2) + places[2 * k + 1] * (q1 - q2);
      const ofS = this.#inS(q / (p + q), this.#ofS);
      const ofT = this.#inT(p + q, this.#ofT);
      for (let j = 0, at = third * count; j < ofT.length; j++)
        for (let i = 0, factor = weight * ofT[j]; i < ofS.length; i++) weights[at++] += factor * ofS[i];
    }
  }
}

/** To about `accuracy` times ∫ |f|, or times `scale` if that is larger. */
export async function project(
  space: CloughTocherSpace,
  integrand: Integrand,
  { accuracy, scale = 0 }: Accuracy,
  phase: Phase,
): Promise<Projection> {
  const integrator = new Integrator(space, integrand);
  const { list, ofCell } = meshZones(space.mesh);
  const inBatches = async <T>(parts: readonly Part[], act: (zone: Zone, batch: Part[]) => T[]): Promise<T[]> => {
    const results: T[][] = [];
    for (const [zone, members] of Map.groupBy(parts, (part) => ofCell[Math.floor(part[0] / 3)])) {
      for (let first = 0; first < members.length; first += BATCH) {
        results.push(act(list[zone], members.slice(first, first + BATCH)));
        if (phase.due) await phase.report(0);
      }
    }
    return results.flat();
  };
  let parts = firstParts(space);
  for (let level = 0, work = 0; ; level++) {
    const measured = await inBatches(parts, (zone, batch) => integrator.add(zone, batch, 1));
    const total = Math.max(scale, integrator.total);
    // Along a jump the errors of the parts mostly cancel, and their sum goes as this bound to the power 3/4.
    const bound = accuracy ** (4 / 3) * total;
    const rough = measured.filter(({ error }) => error > bound);
    work += rough.length * (5 * integrator.count + 10 * BISECTIONS);
    if (rough.length === 0 || work > MOST_POINTS || level === MOST_LEVELS) {
      const { weights, mixedCell } = integrator;
      const left = level === MOST_LEVELS ? 0 : Math.sqrt(rough.reduce((sum, { error }) => sum + error ** 2, 0));
      return { weights, mixedCell, error: total > 0 ? (MISPLACED * left) / total : 0 };
    }
    parts = await inBatches(
      rough.map(({ part }) => part),
      (zone, batch) => integrator.split(zone, integrator.addCapped(zone, integrator.add(zone, batch, -1), bound)),
    );
  }
}
