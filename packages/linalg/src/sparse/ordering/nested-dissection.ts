import type { Phase } from '@undula/base';
import type { BlockGeometry } from '../block-pattern.js';
import { type Graph, LEFT, OUTSIDE, RIGHT } from './graph.js';
import { MinimumDegree } from './minimum-degree.js';

/** Pieces with no more vertices than this are ordered by minimum degree. */
const LEAF_COUNT = 64;
/** The part of the phase that the order takes; the symbolic factorisation follows. */
const PHASE_SHARE = 0.8;

/** A fill-reducing order: the vertex to eliminate at each step. */
export async function nestedDissection(
  graph: Graph,
  geometry: BlockGeometry | undefined,
  phase: Phase,
): Promise<Int32Array> {
  const order = new Int32Array(graph.count);
  const sides = new Uint8Array(graph.count);
  const sparseCount = setDenseVerticesAside(graph, order, sides);
  const leaves = new MinimumDegree(graph);
  if (sparseCount <= LEAF_COUNT) {
    leaves.order(order.subarray(0, sparseCount));
    return order;
  }
  const { Bisector } = await import('./bisector.js');
  const bisector = new Bisector(graph, sides, geometry);
  const scratch = new Int32Array(sparseCount);
  const pending = [0, sparseCount];
  while (pending.length > 0) {
    const [first, end] = pending.splice(-2);
    const vertices = order.subarray(first, end);
    if (vertices.length <= LEAF_COUNT) leaves.order(vertices);
    else if (bisector.bisect(vertices)) {
      const [left, right] = arrange(vertices, sides, scratch);
      pending.push(first + left, first + left + right, first, first + left);
    }
    if (phase.due) await phase.report((PHASE_SHARE * first) / graph.count);
  }
  return order;
}

/** A vertex tied to a whole boundary or more would be in every separator and hide all distances, so it goes last. */
function setDenseVerticesAside({ count, start }: Graph, order: Int32Array, sides: Uint8Array): number {
  const limit = Math.max((3 * start[count]) / count, Math.sqrt(count), 16);
  let sparseCount = 0;
  for (let v = 0, last = count; v < count; v++) {
    if (start[v + 1] - start[v] <= limit) order[sparseCount++] = v;
    else {
      order[--last] = v;
      sides[v] = OUTSIDE;
    }
  }
  return sparseCount;
}

/** Sorts the vertices into left half, right half and separator, takes the separator out, and counts the halves. */
function arrange(vertices: Int32Array, sides: Uint8Array, scratch: Int32Array): [number, number] {
  let left = 0;
  let right = 0;
  let last = vertices.length;
  for (let k = 0; k < vertices.length; k++) {
    const v = vertices[k];
    if (sides[v] === LEFT) vertices[left++] = v;
    else if (sides[v] === RIGHT) scratch[right++] = v;
    else {
      scratch[--last] = v;
      sides[v] = OUTSIDE;
    }
  }
  for (let k = 0; k < right; k++) vertices[left + k] = scratch[k];
  for (let k = left + right, from = vertices.length; from > last; k++) vertices[k] = scratch[--from];
  return [left, right];
}
