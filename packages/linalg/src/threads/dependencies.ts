import { InputError } from '@undula/base';

/** Which items wait for which. Item i is followed by `successors[start[i]]` up to `successors[start[i + 1]]`. */
export interface Dependencies {
  readonly start: Int32Array;
  readonly successors: Int32Array;
  readonly predecessorCounts: Int32Array;
  /** The items in an order that one thread can follow. */
  readonly order: Int32Array;
}

export function listDependencies(count: number, edges: ArrayLike<number>): Dependencies {
  if (edges.length % 2 !== 0) {
    throw new InputError('size-mismatch', `The list of edges has odd length ${edges.length}.`, {
      fix: 'Give pairs of items: before, after, before, after, ...',
    });
  }
  const start = new Int32Array(count + 1);
  const predecessorCounts = new Int32Array(count);
  for (let k = 0; k < edges.length; k++) {
    const item = edges[k];
    if (item >>> 0 !== item || item >= count) {
      throw new InputError('out-of-range', `Edge ${k >> 1} has the item ${item}.`, {
        fix: `Give whole numbers from 0 to ${count - 1}.`,
      });
    }
    if (k % 2 === 0) start[item + 1]++;
    else predecessorCounts[item]++;
  }
  for (let item = 0; item < count; item++) start[item + 1] += start[item];
  const successors = new Int32Array(edges.length / 2);
  const next = start.slice();
  for (let k = 0; k < edges.length; k += 2) successors[next[edges[k]]++] = edges[k + 1];
  return { start, successors, predecessorCounts, order: orderItems(start, successors, predecessorCounts) };
}

/** Goes on, where it can, to an item that the last one made ready, whose data are in the cache. Refuses a cycle. */
function orderItems(start: Int32Array, successors: Int32Array, predecessorCounts: Int32Array): Int32Array {
  const waiting = predecessorCounts.slice();
  const ready = new Int32Array(waiting.length);
  let end = 0;
  for (let item = 0; item < waiting.length; item++) if (waiting[item] === 0) ready[end++] = item;
  const order = new Int32Array(waiting.length);
  let done = 0;
  for (let head = 0, next = -1; next >= 0 || head < end;) {
    const item = next >= 0 ? next : ready[head++];
    order[done++] = item;
    next = -1;
    for (let e = start[item]; e < start[item + 1]; e++) {
      if (--waiting[successors[e]] > 0) continue;
      if (next < 0) next = successors[e];
      else ready[end++] = successors[e];
    }
  }
  if (done === waiting.length) return order;
  const stuck = waiting.findIndex((left) => left > 0);
  throw new InputError('cyclic-graph', `Item ${stuck} could never start: the edges that lead to it form a cycle.`, {
    fix: 'Remove an edge of that cycle.',
  });
}
