import type { Phase } from '@undula/base';
import type { BlockGeometry } from '../block-pattern.js';
import { type Graph, LEFT, OUTSIDE, Random, RIGHT } from './graph.js';
import { MinimumDegree } from './minimum-degree.js';
import { MultilevelBisector } from './multilevel.js';
import { SeparatorRefiner } from './refinement.js';
import { applyCut, geometricSweeps, type Sweep, SweepCutter } from './sweeps.js';

const T = (globalThis as any).TUNE ?? {};
/** Pieces with no more vertices than this are ordered by minimum degree. */
const LEAF_COUNT = T.leaf ?? 48;
/**
 * A separator of weight s leads to work in proportion to s^3, and looking for a better one takes work in proportion
 * to the edges of the piece. Each search is made only where the first is this many times the second.
 */
const WORTH_REFINING = T.refine ?? 3;
const WORTH_MULTILEVEL = T.ml ?? 20;
const WORTH_MULTILEVEL_BESIDE_GEOMETRY = T.mlg ?? 300;
const MAX_MULTILEVEL_TRIALS = T.trials ?? 4;

/** A fill-reducing order: the vertex to eliminate at each step. */
export async function nestedDissection(
  graph: Graph,
  geometry: BlockGeometry | undefined,
  seed: number,
  progress: (fraction: number) => Promise<void>,
  phase: Phase,
): Promise<Int32Array> {
  const order = new Int32Array(graph.count);
  const sides = new Uint8Array(graph.count);
  const sparseCount = setDenseVerticesAside(graph, order, sides);
  const bisector = new Bisector(
    graph,
    sides,
    geometry && sparseCount > LEAF_COUNT ? geometricSweeps(graph, geometry, sides) : [],
    seed,
  );
  const leaves = new MinimumDegree(graph);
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
    if (phase.due) await progress(first / graph.count);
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

/** Tries cheap separators first, and dearer ones as far as the work at stake repays them. */
class Bisector {
  private readonly cutter: SweepCutter;
  private readonly refiner: SeparatorRefiner;
  private readonly random: Random;
  private multilevel: MultilevelBisector | undefined;
  private readonly bestSides: Uint8Array;
  private bestCost = Infinity;

  constructor(
    private readonly graph: Graph,
    private readonly sides: Uint8Array,
    private readonly sweeps: Sweep[],
    seed: number,
  ) {
    this.cutter = new SweepCutter(graph.count);
    this.refiner = new SeparatorRefiner(graph.count);
    this.random = new Random(seed);
    this.bestSides = new Uint8Array(graph.count);
  }

  /** Sets the sides of these vertices; false where nothing separates them, as in a clique. */
  bisect(vertices: Int32Array): boolean {
    const { graph, sides, cutter, refiner, bestSides } = this;
    const cuts = this.sweeps.map((sweep) => cutter.bestCut(graph, vertices, sweep)).sort((a, b) => a.cost - b.cost);
    const geometric = cuts.length > 0 && cuts[0].cost < Infinity;
    const searchCut = (root: number) => cutter.bestCut(graph, vertices, cutter.search(graph, vertices, sides, root));
    if (!geometric) cutter.search(graph, vertices, sides, vertices[this.random.below(vertices.length)]);
    const firstCut = geometric ? cuts[0] : searchCut(cutter.farthest);
    applyCut(firstCut, vertices, sides);

    // An even cut costs four times the weight of its separator.
    const stake = (firstCut.cost / 4) ** 3 / ((vertices.length * graph.start[graph.count]) / graph.count);
    if (stake < WORTH_REFINING && geometric) return true;
    this.bestCost = Infinity;
    this.offer(vertices, refiner.refine(graph, vertices, sides, stake < WORTH_REFINING ? 0.5 : 2));

    const worth = geometric ? WORTH_MULTILEVEL_BESIDE_GEOMETRY : WORTH_MULTILEVEL;
    if (stake > worth / 4) {
      for (const cut of geometric ? cuts.slice(1, 4) : [searchCut(cutter.farthest)]) {
        applyCut(cut, vertices, sides);
        this.offer(vertices, refiner.refine(graph, vertices, sides, 2));
      }
    }
    for (let trial = 0; trial < MAX_MULTILEVEL_TRIALS && stake > worth * 4 ** trial; trial++) {
      this.multilevel ??= new MultilevelBisector(graph, cutter, refiner, this.random);
      this.offer(vertices, this.multilevel.bisect(vertices, sides));
    }
    if (this.bestCost === Infinity) return false;
    for (let k = 0; k < vertices.length; k++) sides[vertices[k]] = bestSides[k];
    return true;
  }

  private offer(vertices: Int32Array, cost: number): void {
    if (cost >= this.bestCost) return;
    const { sides, bestSides } = this;
    this.bestCost = cost;
    for (let k = 0; k < vertices.length; k++) bestSides[k] = sides[vertices[k]];
  }
}
