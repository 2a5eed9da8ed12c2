// Guesses from the data how fast the solution varies in space and in time.
import type { SchrodingerProblem } from '@undula/core';
import { type Data, meshZones, singularPoints } from '@undula/core/method';
import type { Points, Values } from '@undula/functions';
import { cellQuadrature, facetQuadrature, type Mesh } from '@undula/mesh';
import { batches } from '../engine/rules.js';
import { groupBy } from '../wave/sampling.js';

export interface Scales {
  readonly wavenumber: number;
  readonly frequency: number;
}

/** Points in one zone. */
interface Probe extends Points {
  readonly zone: number;
  readonly weights: Float64Array;
  readonly time: Float64Array;
}

type Sampler = (probe: Probe) => Values;

const PROBE_POINTS = [1500, 3000, 4000];

function largestOf(sampler: Sampler, probes: readonly Probe[]): number {
  let largest = 0;
  for (const { re, im } of probes.map(sampler))
    for (const [i, real] of re.entries()) largest = Math.max(largest, Math.hypot(real, im?.[i] ?? 0) || 0);
  return largest;
}

export class ScaleFinder {
  private readonly inside: Probe[];
  private readonly around: Probe[];
  private readonly extent: number;

  constructor(
    private readonly problem: SchrodingerProblem,
    private readonly mesh: Mesh,
    /** Where the data may have kinks, by axis, the last being time. */
    private readonly cuts: readonly (readonly number[])[],
    private readonly order: number,
  ) {
    const { ofCell } = meshZones(mesh);
    const n = mesh.dimension;
    const points = Math.max(1, Math.min(48, Math.round((PROBE_POINTS[n - 1] / mesh.cellCount) ** (1 / n))));
    const probes = (zone: number, items: number[], ruleOf: Parameters<typeof batches>[1]): Probe[] =>
      [...batches(items, ruleOf)].map((batch) => ({
        ...batch,
        zone,
        time: batch.weights.map((_, i) => problem.duration * (((i + 0.5) * Math.SQRT2) % 1)),
      }));
    // Grading, not smaller cells everywhere, follows what the data do at a singular corner.
    const graded = new Set(
      singularPoints(problem, mesh).flatMap(({ exponent, cells }) => (exponent % 1 > 1e-6 ? [...cells] : [])),
    );
    const zoneOf = (cell: number): number => (graded.has(cell) && 2 * graded.size < mesh.cellCount ? -1 : ofCell[cell]);
    const zoneOutside = (facet: number): number =>
      mesh.facetCells[2 * facet + 1] < 0 ? ofCell[mesh.facetCells[2 * facet]] : -1;
    this.inside = [...groupBy(mesh.cellCount, zoneOf)].flatMap(([zone, cells]) =>
      zone < 0 ? [] : probes(zone, cells, (cell) => cellQuadrature(mesh, cell, points)),
    );
    this.around = [...groupBy(mesh.facetCount, zoneOutside)].flatMap(([zone, facets]) =>
      zone < 0
        ? []
        : probes(zone, n === 1 ? facets.flatMap((facet) => new Array<number>(200).fill(facet)) : facets, (facet) =>
            facetQuadrature(mesh, facet, 6),
          ),
    );
    this.extent = Math.max(...mesh.upper.map((high, axis) => high - mesh.lower[axis]));
  }

  /** The rates that matter for this relative error. */
  find(error: number): Scales {
    const { problem, inside, around, extent } = this;
    const { duration, dimension: n } = problem;
    const initial: Sampler = (probe) =>
      this.sampler(problem.initial)({ ...probe, time: new Float64Array(probe.count) });
    const inSpace = (sampler: Sampler, level: number): number =>
      Math.hypot(...Array.from({ length: n }, (_, axis) => this.rate(sampler, inside, axis, level))) / n ** 0.25;
    const source = problem.source.isZero ? undefined : this.sampler(problem.source);
    const given = Math.max(inSpace(initial, error), source ? inSpace(source, error) : 0, Math.PI / extent);
    const peak = largestOf(initial, inside);
    const boundaryRates = [...problem.boundary.values()].map((condition) => {
      if (!('value' in condition) || condition.value.isZero) return 0;
      const sampler = this.sampler(condition.value);
      // The tail of a packet varies fast on the boundary, but is needed to fewer digits.
      const share = largestOf(sampler, around) / (peak * (condition.kind === 'dirichlet' ? 1 : given));
      return this.rate(sampler, around, n, error) * (share < 1 ? share ** (1 / this.order) : 1);
    });
    const driven = Math.max(0, ...boundaryRates, source ? this.rate(source, inside, n, error) : 0);
    const { lowest, mean, spread } = this.levels(initial);
    // A packet gains the potential that it runs down.
    const kinetic = Math.max(given ** 2 / 2, driven - lowest, given ** 2 / 4 + mean - lowest);
    const frequency = Math.max(Math.abs(given ** 2 / 2 + mean) + spread, Math.abs(mean), driven, 1 / duration);
    if (problem.potential.isPiecewiseConstant) return { wavenumber: Math.sqrt(2 * kinetic), frequency };
    // The potential counts only as far as the wave can enter it.
    const felt: Sampler = (probe) => ({
      re: this.sampler(problem.potential)(probe).re.map((v) => Math.atan((v - lowest) / kinetic)),
      im: null,
    });
    const level = Math.min(0.1, 30 * error);
    return {
      wavenumber: Math.max(Math.sqrt(2 * kinetic), inSpace(felt, level) / 2),
      frequency: Math.max(frequency, this.rate(felt, inside, n, level) / 2),
    };
  }

  private sampler(data: Data): Sampler {
    const { list } = meshZones(this.mesh);
    return (probe) => {
      // A boundary value need not be given in the regions that its boundary does not touch.
      const isGiven = data.path[0] !== 'boundary' || data.given.length < 2;
      return (isGiven ? data.in(list[probe.zone]) : data.given[0]).evaluateUnchecked(probe);
    };
  }

  /** Of the potential: nearly its least value, and its mean and deviation under |ψ₀|². */
  private levels(initial: Sampler): { lowest: number; mean: number; spread: number } {
    const all: number[] = [];
    let [mass, first, second] = [0, 0, 0];
    for (const probe of this.inside) {
      const { re, im } = initial(probe);
      for (const [i, v] of this.sampler(this.problem.potential)(probe).re.entries()) {
        const weight = probe.weights[i] * (re[i] ** 2 + (im?.[i] ?? 0) ** 2);
        if (!Number.isFinite(weight * v)) continue;
        all.push(v);
        [mass, first, second] = [mass + weight, first + weight * v, second + weight * v * v];
      }
    }
    const lowest = Float64Array.from(all).sort()[Math.floor(all.length / 50)] ?? 0;
    if (mass === 0) return { lowest, mean: lowest, spread: 0 };
    return { lowest, mean: first / mass, spread: Math.sqrt(Math.max(0, second / mass - (first / mass) ** 2)) };
  }

  /** The k for which differences of a high order, of the size (kδ)^order, reach `level`. Spacings grow, so that none aliases. */
  private rate(sampler: Sampler, probes: readonly Probe[], axis: number, level: number): number {
    const span = axis === this.mesh.dimension ? this.problem.duration : this.extent;
    const phase = level ** (1 / this.order);
    let rate = 0;
    for (let spacing = span / 2 ** 15; spacing * this.order < span;) {
      const reached = this.differences(sampler, probes, axis, spacing) ** (1 / this.order);
      if (Number.isNaN(reached)) break;
      rate = reached / spacing;
      if (reached > 0.7 * phase) break;
      spacing *= Math.min(4, phase / reached);
    }
    return rate;
  }

  /** Relative to the values. Stencils that leave the zone or cross a cut are left out. */
  private differences(sampler: Sampler, probes: readonly Probe[], axis: number, spacing: number): number {
    const { mesh, order, cuts, problem } = this;
    const n = mesh.dimension;
    const { ofCell } = meshZones(mesh);
    const reach = (order * spacing) / 2;
    let [sum, norm] = [0, 0];
    for (const probe of probes) {
      const moved = (shift: number): Probe => {
        const values = (axis === n ? probe.time : probe.coordinates).slice();
        for (let i = axis % n; i < values.length; i += axis === n ? 1 : n) values[i] += shift;
        return axis === n ? { ...probe, time: values } : { ...probe, coordinates: values };
      };
      const ends = axis === n ? [] : [-reach, reach].map((shift) => mesh.locateAll(moved(shift).coordinates));
      const [real, imaginary, squares] = [0, 1, 2].map(() => new Float64Array(probe.count));
      for (let j = 0, weight = 1; j <= order; weight *= (j - order) / (j + 1), j++) {
        const { re, im } = sampler(moved(j * spacing - reach));
        for (let i = 0; i < probe.count; i++) {
          real[i] += weight * re[i];
          if (im) imaginary[i] += weight * im[i];
          squares[i] += (re[i] ** 2 + (im ? im[i] ** 2 : 0)) / (order + 1);
        }
      }
      for (let i = 0; i < probe.count; i++) {
        const x = axis === n ? probe.time[i] : probe.coordinates[n * i + axis];
        const stays =
          axis === n
            ? x > reach && x < problem.duration - reach
            : ends.every((cells) => ofCell[cells[i]] === probe.zone);
        if (!stays || !Number.isFinite(squares[i]) || cuts[axis].some((cut) => Math.abs(x - cut) <= reach)) continue;
        sum += probe.weights[i] * (real[i] ** 2 + imaginary[i] ** 2);
        norm += probe.weights[i] * squares[i];
      }
    }
    return Math.sqrt(sum / norm);
  }
}
