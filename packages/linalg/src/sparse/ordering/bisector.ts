import type { BlockGeometry } from '../block-pattern.js';
import { type Graph, Random, restoreSides, saveSides } from './graph.js';
import { MultilevelBisector } from './multilevel.js';
import { SeparatorRefiner } from './refinement.js';
import { applyCut, geometricSweeps, type Sweep, type SweepCut, SweepCutter } from './sweeps.js';

/**
 * A separator of weight s leads to work in proportion to s^3, and looking for a better one takes work in proportion
 * to the edges of the piece. Each search is made only where the first is this many times the second.
 */
const WORTH_REFINING = 2;
const WORTH_OTHER_CUTS = 40;
const WORTH_MULTILEVEL = 120;
const WORTH_MULTILEVEL_BESIDE_GEOMETRY = 1500;
const MAX_MULTILEVEL_TRIALS = 4;
/** A multilevel search costs as much as this many more edges, and the first one more still, while its code is cold. */
const MULTILEVEL_OVERHEAD = 1e4;
const FIRST_MULTILEVEL_OVERHEAD = 1e6;
/** After this many pieces, a direction that has hardly ever given the best cut is dropped. */
const TRIAL_PIECES = 32;

/** Tries cheap separators first, and dearer ones as far as the work at stake repays them. */
export class Bisector {
  private readonly sweeps: Sweep[];
  private readonly cutter: SweepCutter;
  private readonly refiner: SeparatorRefiner;
  private readonly random = new Random(0);
  private multilevel: MultilevelBisector | undefined;
  private readonly bestSides: Uint8Array;
  private bestCost = Infinity;
  private readonly wins = new Map<Sweep, number>();
  private pieces = 0;

  constructor(
    private readonly graph: Graph,
    private readonly sides: Uint8Array,
    geometry: BlockGeometry | undefined,
  ) {
    this.sweeps = geometry ? geometricSweeps(graph, geometry, sides) : [];
    this.cutter = new SweepCutter(graph.count);
    this.refiner = new SeparatorRefiner(graph.count);
    this.bestSides = new Uint8Array(graph.count);
  }

  /** Sets the sides of these vertices; false where nothing separates them, as in a clique. */
  bisect(vertices: Int32Array): boolean {
    const { graph, sides, cutter, refiner } = this;
    const cuts = this.geometricCuts(vertices);
    const geometric = cuts.length > 0;
    const firstCut = geometric ? cuts[0] : this.searchCut(vertices);
    applyCut(firstCut, vertices, sides);

    const edges = (vertices.length * graph.start[graph.count]) / graph.count;
    const isCheap = stake(firstCut.cost) < WORTH_REFINING * edges;
    if (isCheap && geometric) return true;
    this.bestCost = Infinity;
    this.offer(vertices, refiner.refine(graph, vertices, sides, isCheap ? 0.5 : 2));

    const worth = geometric ? WORTH_MULTILEVEL_BESIDE_GEOMETRY : WORTH_MULTILEVEL;
    if (stake(this.bestCost) > WORTH_OTHER_CUTS * edges) {
      for (const cut of [...cuts.slice(1, 3), this.searchCut(vertices)]) {
        applyCut(cut, vertices, sides);
        this.offer(vertices, refiner.refine(graph, vertices, sides, 2));
      }
    }
    for (let trial = 0; trial < MAX_MULTILEVEL_TRIALS; trial++) {
      const overhead = this.multilevel ? MULTILEVEL_OVERHEAD : FIRST_MULTILEVEL_OVERHEAD;
      if (stake(this.bestCost) < worth * 8 ** trial * (edges + overhead)) break;
      this.multilevel ??= new MultilevelBisector(graph, cutter, refiner, this.random);
      this.offer(vertices, this.multilevel.bisect(vertices, sides));
    }
    if (this.bestCost === Infinity) return false;
    restoreSides(vertices, this.bestSides, sides);
    return true;
  }

  /** The best cut across the levels of a search from a far end of the piece. It needs no geometry, and none misleads it. */
  private searchCut(vertices: Int32Array): SweepCut {
    const { graph, sides, cutter } = this;
    cutter.search(graph, vertices, sides, vertices[this.random.below(vertices.length)]);
    return cutter.bestCut(graph, vertices, cutter.search(graph, vertices, sides, cutter.farthest));
  }

  /** The best cut across each useful direction, the cheapest first. */
  private geometricCuts(vertices: Int32Array): SweepCut[] {
    const { wins, pieces } = this;
    // Each piece of the first few levels, and now and then a later one, gives all directions a chance.
    const triesAll = pieces < TRIAL_PIECES || pieces % 16 === 0 || TRIAL_PIECES * vertices.length > this.graph.count;
    const cuts = this.sweeps
      .filter((sweep) => triesAll || 16 * this.sweeps.length * (wins.get(sweep) ?? 0) > pieces)
      .map((sweep) => this.cutter.bestCut(this.graph, vertices, sweep))
      .filter((cut) => cut.cost < Infinity)
      .sort((a, b) => a.cost - b.cost);
    this.pieces++;
    if (cuts.length > 0) wins.set(cuts[0].sweep, (wins.get(cuts[0].sweep) ?? 0) + 1);
    return cuts;
  }

  private offer(vertices: Int32Array, cost: number): void {
    if (cost >= this.bestCost) return;
    this.bestCost = cost;
    saveSides(vertices, this.sides, this.bestSides);
  }
}

/** An even cut costs four times the weight of its separator. */
function stake(cost: number): number {
  return (cost * cost * cost) / 64;
}
