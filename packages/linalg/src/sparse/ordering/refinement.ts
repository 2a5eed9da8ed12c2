import { GainHeap } from './gain-heap.js';
import { bisectionCost, type Graph, LEFT, RIGHT, SEPARATOR } from './graph.js';

const MAX_PASSES = 12;
/** The share of the weight below which a half gives up no more vertices. */
const SMALLEST_HALF = 0.2;

/**
 * Shortens a vertex separator by moves in the manner of Fiduccia and Mattheyses: a separator vertex joins one half,
 * and its neighbours in the other half join the separator. A pass moves vertices one way only, which lets a separator
 * slide over long stretches of equal cost, and is undone back to the best state that it met.
 */
export class SeparatorRefiner {
  private readonly heap: GainHeap;
  private readonly separator: Int32Array;
  private separatorCount = 0;
  /** A vertex that left the separator, or the complement of one that joined it. */
  private readonly moves: Int32Array;
  private readonly totals = new Float64Array(3);

  constructor(capacity: number) {
    this.heap = new GainHeap(capacity);
    this.separator = new Int32Array(2 * capacity);
    this.moves = new Int32Array(2 * capacity);
  }

  /** The weight of the last separator. */
  get weight(): number {
    return this.totals[SEPARATOR];
  }

  /** Improves `sides` on these vertices and returns the cost. `patience` scales how long a pass goes on without gain. */
  refine(graph: Graph, vertices: Int32Array, sides: Uint8Array, patience: number): number {
    const { totals, separator } = this;
    const { weights } = graph;
    let left = 0;
    let right = 0;
    let middle = 0;
    let count = 0;
    for (let k = 0; k < vertices.length; k++) {
      const v = vertices[k];
      if (sides[v] === LEFT) left += weights[v];
      else if (sides[v] === RIGHT) right += weights[v];
      else {
        middle += weights[v];
        separator[count++] = v;
      }
    }
    totals[LEFT] = left;
    totals[RIGHT] = right;
    totals[SEPARATOR] = middle;
    this.separatorCount = count;
    let into = left < right ? LEFT : RIGHT;
    for (let pass = 0, failures = 0; patience > 0 && pass < MAX_PASSES && failures < 2; pass++) {
      failures = this.pass(graph, sides, into, 4 + patience * this.separatorCount) ? 0 : failures + 1;
      into = 1 - into;
    }
    return bisectionCost(totals[LEFT], totals[RIGHT], totals[SEPARATOR]);
  }

  private pass(graph: Graph, sides: Uint8Array, into: number, limit: number): boolean {
    const { heap, moves, totals, separator } = this;
    const { start, neighbours, weights } = graph;
    const from = 1 - into;
    for (let k = 0; k < this.separatorCount; k++) heap.insert(separator[k], gain(graph, sides, separator[k], from));
    let grown = totals[into];
    let shrunk = totals[from];
    let middle = totals[SEPARATOR];
    const floor = SMALLEST_HALF * (grown + shrunk);
    let best = bisectionCost(grown, shrunk, middle);
    let moveCount = 0;
    let keptMoves = 0;
    for (let idle = 0; heap.size > 0 && idle < limit && (shrunk > floor || heap.topGain > 0); idle++) {
      const v = heap.top;
      heap.remove(v);
      sides[v] = into;
      grown += weights[v];
      middle -= weights[v];
      moves[moveCount++] = v;
      for (let e = start[v], end = start[v + 1]; e < end; e++) {
        const u = neighbours[e];
        if (sides[u] !== from) continue;
        this.pull(graph, sides, u, from);
        shrunk -= weights[u];
        middle += weights[u];
        moves[moveCount++] = ~u;
      }
      const cost = bisectionCost(grown, shrunk, middle);
      if (cost >= best) continue;
      best = cost;
      keptMoves = moveCount;
      idle = -1;
      totals[into] = grown;
      totals[from] = shrunk;
      totals[SEPARATOR] = middle;
    }
    heap.clear();
    this.keep(sides, from, keptMoves, moveCount);
    return keptMoves > 0;
  }

  private pull({ start, neighbours, weights }: Graph, sides: Uint8Array, vertex: number, from: number): void {
    const weight = weights[vertex];
    let ownGain = weight;
    sides[vertex] = SEPARATOR;
    for (let e = start[vertex], end = start[vertex + 1]; e < end; e++) {
      const u = neighbours[e];
      if (sides[u] === from) ownGain -= weights[u];
      else if (sides[u] === SEPARATOR) this.heap.change(u, weight);
    }
    this.heap.insert(vertex, ownGain);
  }

  /** Undoes the moves after the first `keptMoves`, and lists the separator anew. */
  private keep(sides: Uint8Array, from: number, keptMoves: number, moveCount: number): void {
    const { moves, separator } = this;
    for (let k = moveCount - 1; k >= keptMoves; k--) {
      if (moves[k] >= 0) sides[moves[k]] = SEPARATOR;
      else sides[~moves[k]] = from;
    }
    let count = 0;
    for (let k = 0; k < this.separatorCount; k++)
      if (sides[separator[k]] === SEPARATOR) separator[count++] = separator[k];
    for (let k = 0; k < keptMoves; k++)
      if (moves[k] < 0 && sides[~moves[k]] === SEPARATOR) separator[count++] = ~moves[k];
    this.separatorCount = count;
  }
}

function gain({ start, neighbours, weights }: Graph, sides: Uint8Array, vertex: number, from: number): number {
  let sum = weights[vertex];
  for (let e = start[vertex], end = start[vertex + 1]; e < end; e++) {
    if (sides[neighbours[e]] === from) sum -= weights[neighbours[e]];
  }
  return sum;
}
