import { InputError } from '@undula/base';

/** Which items wait for which. Item i is followed by `successors[start[i]]` up to `successors[start[i + 1]]`. */
export interface Dependencies {
  readonly start: Int32Array;
  readonly successors: Int32Array;
  readonly predecessorCounts: Int32Array;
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
  const dependencies = { start, successors, predecessorCounts };
  requireAcyclic(dependencies);
  return dependencies;
}

function requireAcyclic({ start, successors, predecessorCounts }: Dependencies): void {
  const waiting = predecessorCounts.slice();
  const ready = new Int32Array(waiting.length);
  let end = 0;
  for (let item = 0; item < waiting.length; item++) if (waiting[item] === 0) ready[end++] = item;
  for (let k = 0; k < end; k++) {
    for (let e = start[ready[k]]; e < start[ready[k] + 1]; e++) {
      if (--waiting[successors[e]] === 0) ready[end++] = successors[e];
    }
  }
  if (end === waiting.length) return;
  const stuck = waiting.findIndex((left) => left > 0);
  throw new InputError('cyclic-graph', `Item ${stuck} could never start: the edges that lead to it form a cycle.`, {
    fix: 'Remove an edge of that cycle.',
  });
}
