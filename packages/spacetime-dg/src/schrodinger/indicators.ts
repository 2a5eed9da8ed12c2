// What a few steps of a march tell about its error, for the choice of a finer resolution.
import type { SchrodingerProblem } from '@undula/core';
import { Monomials } from './basis.js';
import type { Layout, Stage } from './layout.js';
import { NormTerms } from './measures.js';
import type { SlabState } from './state.js';

const SAMPLES = 5;

export interface Findings {
  /** The ratio of the highest powers of t and of x. Above 1, the steps are too long for the cells by this factor. */
  readonly imbalance: number;
  /** By cell of the last mesh: the largest size that ψ had there, over its largest at the final time. */
  readonly amplitudes: Float64Array;
}

export class Indicators {
  private largestDensities = new Float64Array(0);
  private peak = 0;
  private jumps = 0;
  private inSpace = 0;
  private inTime = 0;
  private power = 1;
  private states: SlabState[] = [];
  private arrivals: Float64Array[][] = [];

  constructor(private readonly problem: SchrodingerProblem) {}

  /** The DG norm of the error, but for its terms in the volume and at the final time. */
  get error(): number {
    return Math.sqrt(this.jumps);
  }

  get findings(): Findings {
    const { inSpace, inTime, power, peak } = this;
    return {
      imbalance: inSpace > 0 && inTime > 0 ? (inTime / inSpace) ** (0.5 / power) : 1,
      amplitudes: this.largestDensities.map((density) => (peak > 0 ? Math.sqrt(density / peak) : 1)),
    };
  }

  /** For every front. */
  watch({ columns, mesh }: Layout, front: Float64Array): void {
    if (this.largestDensities.length !== mesh.cellCount) this.largestDensities = new Float64Array(mesh.cellCount);
    const { cellMeasures } = mesh;
    this.peak = 0;
    for (const { cell, at, rule } of columns) {
      let mass = 0;
      for (let i = at; i < at + 2 * rule.count; i++) mass += front[i] * front[i];
      this.peak = Math.max(this.peak, mass / cellMeasures[cell]);
      this.largestDensities[cell] = Math.max(this.largestDensities[cell], mass / cellMeasures[cell]);
    }
  }

  /** Rough data are damped at once, so the first step counts by itself. The others stand for those between them. */
  wants({ steps }: Stage, step: number): boolean {
    return step === 0 || (steps - 1 - step) % Math.ceil(steps / SAMPLES) === 0;
  }

  /** `front` is what the step started from. */
  add(state: SlabState, step: number, front: Float64Array): void {
    const { columns, stage } = state.slab.layout;
    this.states.push(state);
    this.arrivals.push(
      columns.map(({ at, rootWeights }) =>
        front.slice(at, at + 2 * rootWeights.length).map((value, i) => value / rootWeights[i >> 1]),
      ),
    );
    if (step > 0 && step < stage.steps - 1) return;
    const terms = new NormTerms(this.problem);
    terms.addJumps(this.states, this.arrivals);
    this.jumps += ((terms.fronts + terms.walls + terms.boundary) * Math.max(1, step)) / this.states.length;
    for (const sampled of this.states) this.addPowers(sampled);
    [this.states, this.arrivals] = [[], []];
  }

  private addPowers({ slab, coefficients: solved }: SlabState): void {
    const { elements, mesh, stage } = slab.layout;
    this.power = Math.max(1, stage.degrees.reduce((a, b) => Math.max(a, b)) - 1);
    for (const [e, { cell, start, end }] of elements.entries()) {
      const { generators, coefficients, size } = slab.bases[e];
      if (!(generators instanceof Monomials)) return;
      const { indices, powers } = generators.monomials;
      const { data } = coefficients;
      for (let m = 0; m < indices.size; m++) {
        const inTime = powers[mesh.dimension][m];
        if (indices.degrees[m] !== this.power || inTime % this.power !== 0) continue;
        let [re, im] = [0, 0];
        for (let i = 2 * m * size, j = slab.offsets[e]; j < slab.offsets[e + 1]; i += 2, j += 2) {
          re += data[i] * solved[j] - data[i + 1] * solved[j + 1];
          im += data[i] * solved[j + 1] + data[i + 1] * solved[j];
        }
        this[inTime === 0 ? 'inSpace' : 'inTime'] += mesh.cellMeasures[cell] * (end - start) * (re * re + im * im);
      }
    }
  }
}
