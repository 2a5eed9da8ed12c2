// Ascending lists of positions on a line.
import { gridInterval } from '@undula/core/method';

/** Two positions this close, relative to their size, differ by rounding. */
export const ROUNDING = 16 * Number.EPSILON;

export function sorted(...lists: readonly ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(lists.reduce((total, list) => total + list.length, 0));
  let filled = 0;
  for (const list of lists) {
    all.set(list, filled);
    filled += list.length;
  }
  return all.sort();
}

/** Two ascending lists as one. */
export function interleave(first: Float64Array, second: Float64Array): Float64Array {
  const all = new Float64Array(first.length + second.length);
  for (let i = 0, j = 0; i + j < all.length;) {
    if (j === second.length || (i < first.length && first[i] < second[j])) all[i + j] = first[i++];
    else all[i + j] = second[j++];
  }
  return all;
}

/** All of `kept`, and those of `others` that lie between its ends and further than rounding or `gap` from a neighbour. */
export function merge(kept: ArrayLike<number>, others: ArrayLike<number>, gap: number = 0): Float64Array {
  const all = new Float64Array(kept.length + others.length);
  all[0] = kept[0];
  let count = 1;
  for (let i = 1, j = 0; i < kept.length; i++) {
    const next = kept[i];
    for (; j < others.length && others[j] < next; j++) {
      const x = others[j];
      const least = gap + ROUNDING * Math.abs(x);
      if (x - all[count - 1] > least && next - x > least) all[count++] = x;
    }
    all[count++] = next;
  }
  return all.subarray(0, count);
}

/** Cuts interval i into `partsOf(i)` equal parts. */
export function subdivide(edges: ArrayLike<number>, partsOf: (interval: number) => number): Float64Array {
  const parts = new Int32Array(edges.length - 1);
  let count = 1;
  for (let i = 0; i < parts.length; i++) count += parts[i] = Math.max(1, partsOf(i));
  const result = new Float64Array(count);
  for (let i = 0, at = 0; i < parts.length; i++)
    for (let j = 0; j < parts[i]; j++) result[at++] = edges[i] + ((edges[i + 1] - edges[i]) * j) / parts[i];
  result[count - 1] = edges[parts.length];
  return result;
}

/** Cuts each interval into equal parts of at most this width. */
export function limitWidth(edges: ArrayLike<number>, width: number): Float64Array {
  return subdivide(edges, (i) => Math.ceil(((edges[i + 1] - edges[i]) / width) * (1 - 1e-9)));
}

export function nearestIndex(edges: ArrayLike<number>, x: number): number {
  const i = gridInterval(edges, x);
  return x - edges[i] <= edges[i + 1] - x ? i : i + 1;
}

export function midpoints(edges: Float64Array): Float64Array {
  return edges.subarray(1).map((high, i) => (edges[i] + high) / 2);
}
