// Scaling functions on [0, ∞): a few boundary functions, then the shifts. All follows from their two-scale rows.
import type { Stencil } from './filter.js';
import { MOMENTS, type Refinable } from './refinable.js';
import {
  combine,
  divide,
  dot,
  largest,
  memoised,
  minusIdentity,
  padded,
  type Row,
  type Rows,
  range,
  scaled,
  transpose,
  widthOf,
  zeros,
} from './rows.js';

const MOST_PASSES = 5000;

export class HalfLine {
  /** The number of boundary functions. */
  readonly count: number;
  /** The boundary functions of a level in the functions of the next. */
  readonly rows: (level: number) => Rows;
  readonly #gram: (level: number) => Rows;
  readonly #moments: (level: number) => Rows;
  #extent: number | undefined;

  /** `first` is the number on the line of the first shift. The rows are the same on all levels from `steadyFrom`. */
  constructor(
    readonly line: Refinable,
    readonly first: number,
    rows: (level: number) => Rows,
    readonly steadyFrom: number = 0,
  ) {
    const perLevel = <T>(compute: (level: number) => T): ((level: number) => T) => {
      const known = memoised(compute);
      return (level) => known(Math.min(level, steadyFrom));
    };
    this.rows = perLevel(rows);
    this.count = this.rows(steadyFrom).length;
    this.#gram = perLevel((level) => this.solveGram(level));
    this.#moments = perLevel((level) => this.solveMoments(level));
  }

  /** The place in this list of the line's function `index`. */
  place(index: number): number {
    return index - this.first + this.count;
  }

  indexAt(place: number): number {
    return place + this.first - this.count;
  }

  /** A stencil of the line as a row. Entries before the first shift are dropped. */
  rowOf({ start, values }: Stencil): number[] {
    const skipped = Math.max(0, this.first - start);
    return [...zeros(this.place(start + skipped)), ...values.slice(skipped)];
  }

  /** Of any function, by its place. */
  row(level: number, place: number): Row {
    return place < this.count ? this.rows(level)[place] : this.rowOf(this.line.lowPass.stencil(this.indexAt(place)));
  }

  /** The boundary functions vanish beyond this many cells. */
  get extent(): number {
    if (this.#extent !== undefined) return this.#extent;
    const width = Math.max(widthOf(this.rows(0)), widthOf(this.rows(this.steadyFrom)));
    this.#extent = Math.max(0, ...range(this.count, width).map((i) => this.line.support(this.indexAt(i))[1] / 2));
    return this.#extent;
  }

  /** The functions from this place on meet no boundary function. */
  get overlap(): number {
    const { extent, line } = this;
    const shifts = Math.ceil(extent - Math.min(...line.supports.map(([low]) => low)));
    return Math.max(this.count, this.place(shifts * line.multiplicity));
  }

  /** The inner products of the first `size` functions. */
  gram(level: number, size: number): number[][] {
    return this.withShifts(this.#gram(level), size);
  }

  /** ∫ xᵖ f with x in cells, by place. */
  moments(level: number, place: number): Row {
    return place < this.count ? this.#moments(level)[place] : this.line.momentsAt(this.indexAt(place));
  }

  /** The boundary functions at x cells from the end. */
  valuesAt(level: number, x: number): Row {
    if (x >= this.extent) return zeros(this.count);
    const doubled = 2 * Math.max(x, 2 ** -52);
    const fine = combine([1, 1], [this.valuesAt(level + 1, doubled), this.rowOf(this.line.valuesAt(doubled))]);
    return this.rows(level).map((row) => Math.SQRT2 * dot(row, fine));
  }

  private withShifts(boundary: Rows, size: number): number[][] {
    return range(0, size).map((i) =>
      range(0, size).map((j) =>
        Math.min(i, j) < this.count
          ? (boundary[Math.min(i, j)][Math.max(i, j)] ?? 0)
          : this.line.gram(this.indexAt(i), this.indexAt(j)),
      ),
    );
  }

  /** The fixed point of G = R G Rᵀ (Theorem 5.10). */
  private solveGram(level: number): Rows {
    const rows = range(0, this.overlap).map((place) => this.row(level, place));
    const isSteady = level >= this.steadyFrom;
    const fine = this.withShifts(isSteady ? range(0, this.count).map(() => []) : this.#gram(level + 1), widthOf(rows));
    for (let pass = 0; ; pass++) {
      const gram = range(0, this.count).map((i) => {
        const image = combine(rows[i], fine);
        return rows.map((row) => dot(row, image));
      });
      let change = 0;
      for (const [i, row] of gram.entries()) {
        for (let j = i; j < Math.min(row.length, fine.length); j++) {
          change = Math.max(change, Math.abs(row[j] - fine[i][j]));
          fine[i][j] = row[j];
          fine[j][i] = row[j];
        }
      }
      if (!isSteady || change <= 2e-16 * largest(gram) || pass > (change < 1e-13 * largest(gram) ? 150 : MOST_PASSES))
        return gram;
    }
  }

  private solveMoments(level: number): Rows {
    const rows = this.rows(level);
    const isSteady = level >= this.steadyFrom;
    const fine = range(0, widthOf(rows)).map((place) =>
      isSteady && place < this.count ? zeros(MOMENTS) : this.moments(level + 1, place),
    );
    const sums = rows.map((row) => padded(combine(row, fine), MOMENTS));
    const byDegree = transpose(sums, MOMENTS).map((known, p) =>
      isSteady
        ? divide([scaled(known, -1)], transpose(minusIdentity(rows, 2 ** (p + 0.5))))[0]
        : scaled(known, 2 ** (-p - 0.5)),
    );
    return transpose(byDegree, this.count);
  }
}
