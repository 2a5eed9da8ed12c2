import { InputError } from '@undula/base';
import type { LinearMap } from './linear-map.js';
import { StridedSums, type Tap } from './strided-sums.js';

/** A function written in consecutive fine functions, the first of which is number `start`. */
export interface BandColumn {
  readonly start: number;
  readonly values: ArrayLike<number>;
}

/** The columns are `left`, then `filters` repeated `count` times, each time `shift` rows lower, then `right`. */
export interface FilterColumns {
  readonly rows: number;
  readonly left?: readonly BandColumn[];
  readonly filters: readonly BandColumn[];
  readonly count: number;
  readonly shift: number;
  readonly right?: readonly BandColumn[];
}

/** Entries as (output, input, weight), outside the periodic part. */
class Corners {
  readonly #entries: number[] = [];

  push(output: number, input: number, weight: number): void {
    this.#entries.push(output, input, weight);
  }

  add(x: Float64Array, xStart: number, y: Float64Array, yStart: number, width: number): void {
    const entries = this.#entries;
    for (let e = 0; e < entries.length; e += 3) {
      const to = yStart + (entries[e] | 0) * width;
      const from = xStart + (entries[e + 1] | 0) * width;
      const weight = entries[e + 2];
      for (let l = 0; l < width; l++) y[to + l] += weight * x[from + l];
    }
  }
}

function tapsOf({ start, values }: BandColumn): Tap[] {
  return Array.from(values, (weight, i) => ({ index: start + i, weight })).filter(({ weight }) => weight !== 0);
}

/** A two-scale matrix on an interval: a periodic band with its own columns at each end. Its storage is O(1). */
export class FilterMap implements LinearMap {
  readonly rows: number;
  readonly columns: number;
  readonly #shape: Required<FilterColumns>;
  readonly #band: StridedSums;
  readonly #corners = new Corners();
  readonly #transposedBand: StridedSums;
  readonly #transposedCorners = new Corners();

  constructor({ rows, left = [], filters, count, shift, right = [] }: FilterColumns) {
    const period = filters.length;
    this.rows = rows;
    this.columns = left.length + count * period + right.length;
    this.#shape = { rows, left, filters, count, shift, right };
    const inRange = (row: number): number => {
      if (row >= 0 && row < rows) return row;
      throw new InputError('size-mismatch', `A column reaches row ${row} of a matrix with ${rows} rows.`);
    };
    for (const [i, column] of [...left, ...right].entries()) {
      const j = i < left.length ? i : i + count * period;
      for (const { index, weight } of tapsOf(column)) {
        this.#corners.push(inRange(index), j, weight);
        this.#transposedCorners.push(j, index, weight);
      }
    }

    const gathers = count > 0 ? filters.map((filter, f) => ({ output: left.length + f, taps: tapsOf(filter) })) : [];
    this.#transposedBand = new StridedSums(gathers, { count, inputStep: shift, outputStep: period });

    // Row m shift + phase takes a tap from repeat m - lag. The band is the range of m in which all those exist.
    const terms = gathers.flatMap(({ output, taps }) =>
      taps.map(({ index, weight }) => {
        inRange(inRange(index) + (count - 1) * shift);
        return { column: output, index, weight, lag: Math.floor(index / shift) };
      }),
    );
    const first = Math.max(0, ...terms.map(({ lag }) => lag));
    const end = Math.max(first, count + Math.min(first, ...terms.map(({ lag }) => lag)));
    const phases = Array.from({ length: shift }, (_, phase) => ({
      output: first * shift + phase,
      taps: terms
        .filter(({ index }) => index % shift === phase)
        .map(({ column, weight, lag }) => ({ index: column + (first - lag) * period, weight })),
    }));
    this.#band = new StridedSums(phases, { count: end - first, inputStep: period, outputStep: shift });
    for (const { column, index, weight, lag } of terms) {
      const push = (k: number): void => this.#corners.push(index + k * shift, column + k * period, weight);
      for (let k = 0; k < Math.min(count, first - lag); k++) push(k);
      for (let k = end - lag; k < count; k++) push(k);
    }
  }

  column(j: number): BandColumn {
    const { left, filters, count, shift, right } = this.#shape;
    const inner = j - left.length;
    if (inner < 0) return left[j];
    if (inner >= count * filters.length) return right[inner - count * filters.length];
    const { start, values } = filters[inner % filters.length];
    return { start: start + shift * Math.floor(inner / filters.length), values };
  }

  addProduct(x: Float64Array, xStart: number, y: Float64Array, yStart: number, width: number): void {
    this.#band.add(x, xStart, y, yStart, width);
    this.#corners.add(x, xStart, y, yStart, width);
  }

  addTransposedProduct(x: Float64Array, xStart: number, y: Float64Array, yStart: number, width: number): void {
    this.#transposedBand.add(x, xStart, y, yStart, width);
    this.#transposedCorners.add(x, xStart, y, yStart, width);
  }
}
