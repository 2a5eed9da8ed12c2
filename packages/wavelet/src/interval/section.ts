// The corner of the two-scale matrix in which the boundary matters (Lemma 5.8 and Theorem 5.14).
import type { Bank } from './bank.js';
import { firstClosed } from './boundary-scaling.js';
import type { HalfLine } from './half-line.js';
import {
  combine,
  largest,
  leastSquares,
  padded,
  type Rows,
  range,
  remainders,
  splitSpace,
  transpose,
  trimmed,
  unit,
  widthOf,
} from './rows.js';

/** The boundary rows of the duals. All later duals are those of the line. */
export interface DualRows {
  readonly first: number;
  readonly firstWavelet: number;
  readonly scaling: Rows;
  readonly wavelets: Rows;
}

export class Section {
  /** The fine functions from this place on are sums of interior functions alone. */
  readonly window: number;
  readonly scaling: Rows;
  readonly interiorWavelets: Rows;
  readonly #dualFirst: number;
  readonly #dualFirstWavelet: number;

  /** `firstWavelet` is the line's first wavelet that is kept. The window has at least `least` fine functions. */
  constructor(
    readonly bank: Bank,
    readonly side: HalfLine,
    readonly level: number,
    readonly firstWavelet: number,
    least: number = 0,
  ) {
    const { primal, dual } = bank;
    const touched = Math.max(dual.lowPass.reach(side.first), dual.highPass.reach(firstWavelet));
    this.window = Math.max(least, side.place(touched), side.count, ...[0, level].map((j) => widthOf(side.rows(j))));
    const end = side.indexAt(this.window);
    this.#dualFirst = firstClosed(dual, Math.max(side.first, dual.lowPass.firstBeyond(end)));
    this.#dualFirstWavelet = Math.max(firstWavelet, dual.highPass.firstBeyond(Math.max(end, this.#dualFirst)));
    this.scaling = range(0, side.place(this.#dualFirst)).map((place) => side.row(level, place));
    this.interiorWavelets = range(firstWavelet, this.#dualFirstWavelet).map((index) =>
      side.rowOf(primal.highPass.stencil(index)),
    );
  }

  /** An orthonormal basis of what the scaling functions and interior wavelets miss: one row per boundary wavelet. */
  gap(): number[][] {
    const missed = remainders(range(0, this.window).map(unit), [...this.scaling, ...this.interiorWavelets]);
    return splitSpace(missed, widthOf(missed), 1e-7).span;
  }

  /** Null if these boundary wavelets, which lie in the window, do not complete a basis. */
  duals(wavelets: Rows): DualRows | null {
    const { side, window, scaling } = this;
    const all = [...scaling, ...wavelets, ...this.interiorWavelets];
    const expansions = leastSquares(range(0, window).map(unit), all);
    const errors = expansions.map((weights, i) => combine([1, -1], [combine(weights, all), unit(i)]));
    if (!(largest(errors) < 1e-9) || largest(expansions) * largest(all) > 1e9) return null;
    const { lowPass, highPass } = this.bank.dual;
    const rows = transpose(expansions, all.length).map((row, i) => {
      const pastWavelets = i - scaling.length - wavelets.length;
      if (i < side.count || (i >= scaling.length && pastWavelets < 0)) return trimmed(row);
      const stencil =
        pastWavelets < 0 ? lowPass.stencil(side.indexAt(i)) : highPass.stencil(this.firstWavelet + pastWavelets);
      return trimmed([...padded(row, window), ...side.rowOf(stencil).slice(window)]);
    });
    return {
      first: this.#dualFirst,
      firstWavelet: this.#dualFirstWavelet,
      scaling: rows.slice(0, scaling.length),
      wavelets: rows.slice(scaling.length),
    };
  }
}
