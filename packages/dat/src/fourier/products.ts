// Sums of products of a function of s and a function of t. On a grid of points such a sum is one matrix product.
import { complexMultiply } from '@undula/base';
import { DenseMatrix, multiply } from '@undula/linalg';
import { type Wave, waveFactor } from './corner-waves.js';
import type { ModalSeries } from './series.js';

export interface Products {
  readonly count: number;
  /** The coordinate whose factors fade, and so decide how many terms matter. */
  readonly leading: number;
  /** Writes at most `most` complex factors from `out[at]` on, and returns their number. The rest are zero. */
  write(coordinate: number, x: number, derivative: boolean, most: number, out: Float64Array, at: number): number;
}

export function seriesProducts({ basis, profiles }: ModalSeries, leading: number): Products {
  const real = new Float64Array(profiles.length);
  return {
    count: profiles.length,
    leading,
    write(coordinate, x, derivative, most, out, at) {
      if (coordinate !== leading) basis.write(x, real, 0, most, derivative);
      for (let j = 0; j < most; j++) {
        if (coordinate !== leading) {
          out[at + 2 * j] = real[j];
          out[at + 2 * j + 1] = 0;
        } else if (profiles[j].hasFadedAt(x)) return j;
        else profiles[j].write(x, derivative, out, at + 2 * j);
      }
      return most;
    },
  };
}

export function waveProducts(waves: readonly Wave[]): Products {
  return {
    count: waves.length,
    leading: 0,
    write(coordinate, x, derivative, most, out, at) {
      for (let j = 0; j < most; j++) {
        let factor = waveFactor(waves[j], coordinate, x);
        if (coordinate === 0) factor = complexMultiply(factor, waves[j].amplitude);
        if (derivative) factor = complexMultiply(factor, waves[j].rates[coordinate]);
        out[at + 2 * j] = factor.re;
        out[at + 2 * j + 1] = factor.im;
      }
      return most;
    },
  };
}

/** A matrix product is so much faster that it may fill a grid this many times the size of the points. */
const GRID_WASTE = 32;
const MOST_TABLE_ENTRIES = 2 ** 23;

function distinct(values: Float64Array): { list: number[]; index: Int32Array } {
  const places = new Map<number, number>();
  const index = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    let place = i > 0 && values[i] === values[i - 1] ? index[i - 1] : places.get(values[i]);
    if (place === undefined) places.set(values[i], (place = places.size));
    index[i] = place;
  }
  return { list: [...places.keys()], index };
}

/** The complex sums at points given by s and t. `derivative` is the coordinate to differentiate in, or −1. */
export function sumProducts(
  sums: readonly Products[],
  coordinates: readonly Float64Array[],
  derivative: number,
): Float64Array {
  const { length } = coordinates[0];
  const terms = sums.reduce((total, { count }) => total + count, 0);
  const result = new Float64Array(2 * length);
  if (terms === 0) return result;
  const axes = coordinates.map(distinct);
  const [rows, columns] = axes.map(({ list }) => list.length);
  if (
    rows * columns <= GRID_WASTE * length &&
    Math.max(rows * columns, terms * (rows + columns)) <= MOST_TABLE_ENTRIES
  ) {
    const [left, right] = axes.map(({ list }, coordinate) => {
      const table = DenseMatrix.complex(terms, list.length);
      let at = 0;
      for (const x of list) {
        for (const sum of sums) {
          sum.write(coordinate, x, derivative === coordinate, sum.count, table.data, at);
          at += 2 * sum.count;
        }
      }
      return table;
    });
    const { data } = multiply(left, right, { left: 'transpose' });
    for (let i = 0; i < length; i++) {
      const at = 2 * (axes[0].index[i] + rows * axes[1].index[i]);
      result[2 * i] = data[at];
      result[2 * i + 1] = data[at + 1];
    }
    return result;
  }
  const [first, second] = [new Float64Array(2 * terms), new Float64Array(2 * terms)];
  for (const sum of sums) {
    const [leading, other] = [sum.leading, 1 - sum.leading];
    for (let i = 0; i < length; i++) {
      const count = sum.write(leading, coordinates[leading][i], derivative === leading, sum.count, first, 0);
      sum.write(other, coordinates[other][i], derivative === other, count, second, 0);
      for (let j = 0; j < 2 * count; j += 2) {
        result[2 * i] += first[j] * second[j] - first[j + 1] * second[j + 1];
        result[2 * i + 1] += first[j] * second[j + 1] + first[j + 1] * second[j];
      }
    }
  }
  return result;
}
