import { addTo } from '../build/groups.js';
import type { Segment } from '../triangulate/skeleton.js';
import { delaunay, FRAME, nextOf, previousOf, triangleOf } from '../triangulate/triangulation.js';

/** A point of a part's outline: the start of a segment, or where a Voronoi edge crosses it at the fraction t. */
export interface OutlineNode {
  readonly segment: Segment;
  readonly t: number;
  readonly isCrossing: boolean;
}

/** A connected piece of a seed's cell within the part, as nodes counter-clockwise. */
export interface Face {
  readonly seed: number;
  readonly nodes: number[];
  /** The positions in `nodes` from which the face runs along the outline. */
  readonly onOutline?: Set<number>;
}

/** Where the outline passes from the cell at the start of Delaunay half edge `half` into the one at its end. */
interface Crossing {
  readonly half: number;
  /** Grows along the Voronoi edge, counter-clockwise around the cell that is left. */
  readonly position: number;
  /** The nodes from here up to, but without, the next crossing. */
  readonly run: number[];
  next?: Crossing;
}

function outgoingHalves(corners: Uint32Array, siteCount: number): Int32Array {
  const outgoing = new Int32Array(siteCount).fill(-1);
  for (let half = 0; half < corners.length; half++) outgoing[corners[half]] = half;
  return outgoing;
}

/** Interleaved, with room for as many other points. */
function circumcenters(sites: Float64Array, corners: Uint32Array): Float64Array {
  const count = corners.length / 3;
  const centers = new Float64Array(4 * count);
  for (let triangle = 0; triangle < count; triangle++) {
    const a = 2 * corners[3 * triangle];
    const ux = sites[2 * corners[3 * triangle + 1]] - sites[a];
    const uy = sites[2 * corners[3 * triangle + 1] + 1] - sites[a + 1];
    const vx = sites[2 * corners[3 * triangle + 2]] - sites[a];
    const vy = sites[2 * corners[3 * triangle + 2] + 1] - sites[a + 1];
    const scale = 0.5 / (ux * vy - uy * vx);
    const u = ux * ux + uy * uy;
    const v = vx * vx + vy * vy;
    centers[2 * triangle] = sites[a] + scale * (vy * u - uy * v);
    centers[2 * triangle + 1] = sites[a + 1] + scale * (ux * v - vx * u);
  }
  return centers;
}

/**
 * The Voronoi diagram of some seeds, clipped to a part. The part's outlines are walked from cell to cell,
 * and the stretches within each cell are joined along the cell's own edges (Weiler and Atherton 1977).
 */
export class ClippedDiagram {
  /** Interleaved: the Voronoi vertices, then the nodes of the outline. */
  coordinates: Float64Array;
  readonly outlineNodes: OutlineNode[] = [];
  readonly voronoiCount: number;
  /** The faces that reach the outline. */
  readonly clipped: Face[] = [];
  /** For each cell that lies wholly inside, a half edge that leaves its seed. */
  private readonly inner: Int32Array;
  /** Outlines that no Voronoi edge crosses, with the seed whose cell holds them. */
  readonly uncrossed: Face[] = [];
  /** False if the seeds were so near a tie that the faces could not be traced. */
  isSound = true;
  private readonly sites: Float64Array;
  private readonly corners: Uint32Array;
  private readonly twins: Int32Array;
  private readonly outgoing: Int32Array;
  /** By the half edge that leaves the cell which is entered. */
  private readonly entries = new Map<number, Crossing[]>();

  /** The part is on the left of its `outlines`, whose vertices index `points`. */
  constructor(
    seeds: Float64Array,
    outlines: readonly (readonly Segment[])[],
    private readonly points: readonly number[],
  ) {
    this.sites = new Float64Array(seeds.length + FRAME.length);
    this.sites.set(seeds);
    this.sites.set(FRAME, seeds.length);
    const { triangles, halfedges } = delaunay(this.sites);
    [this.corners, this.twins] = [triangles, halfedges];
    this.outgoing = outgoingHalves(triangles, this.sites.length / 2);
    this.voronoiCount = triangles.length / 3;
    this.coordinates = circumcenters(this.sites, triangles);
    const crossings = outlines.flatMap((outline) => this.walk(outline));
    const traced = new Set<Crossing>();
    for (const crossing of crossings) if (!traced.has(crossing)) this.trace(crossing, traced);
    this.inner = this.findInnerCells(seeds.length / 2);
  }

  /** The next half edge counter-clockwise around the seed that this one leaves. */
  private turn(half: number): number {
    return this.twins[previousOf(half)];
  }

  /** Positive if the vertex is nearer to the end of the half edge than to its start. */
  private beyond(half: number, vertex: number): number {
    const { sites, points } = this;
    const i = 2 * this.corners[half];
    const j = 2 * this.corners[nextOf(half)];
    return (
      (points[2 * vertex] - (sites[i] + sites[j]) / 2) * (sites[j] - sites[i]) +
      (points[2 * vertex + 1] - (sites[i + 1] + sites[j + 1]) / 2) * (sites[j + 1] - sites[i + 1])
    );
  }

  /** The half edge through whose Voronoi edge the line from a to b first leaves the seed's cell, and where. */
  private exit(seed: number, a: number, b: number): { half: number; t: number } | undefined {
    let first: { half: number; t: number } | undefined;
    let half = this.outgoing[seed];
    do {
      const end = this.beyond(half, b);
      const start = end > 0 ? this.beyond(half, a) : 0;
      const t = start < 0 ? start / (start - end) : 0;
      if (end > 0 && (a === b || end > start) && t < (first?.t ?? Infinity)) first = { half, t };
      half = this.turn(half);
    } while (half !== this.outgoing[seed]);
    return first;
  }

  private addNode(segment: Segment, t: number, isCrossing: boolean): number {
    const { points } = this;
    const { a, b } = segment;
    const node = this.voronoiCount + this.outlineNodes.push({ segment, t, isCrossing }) - 1;
    if (2 * node === this.coordinates.length) {
      const wider = new Float64Array(4 * node);
      wider.set(this.coordinates);
      this.coordinates = wider;
    }
    this.coordinates[2 * node] = points[2 * a] + t * (points[2 * b] - points[2 * a]);
    this.coordinates[2 * node + 1] = points[2 * a + 1] + t * (points[2 * b + 1] - points[2 * a + 1]);
    return node;
  }

  private walk(outline: readonly Segment[]): Crossing[] {
    const { sites, corners } = this;
    const origin = outline[0].a;
    let seed = corners.find((corner) => 2 * corner < sites.length - FRAME.length) as number;
    for (let step = this.exit(seed, origin, origin); step; step = this.exit(seed, origin, origin))
      seed = corners[nextOf(step.half)];
    const start = seed;
    const crossings: Crossing[] = [];
    const opening: number[] = [];
    let run = opening;
    for (const segment of outline) {
      run.push(this.addNode(segment, 0, false));
      for (let step = this.exit(seed, segment.a, segment.b); step; step = this.exit(seed, segment.a, segment.b)) {
        const left = seed;
        const node = this.addNode(segment, step.t, true);
        seed = corners[nextOf(step.half)];
        const { coordinates } = this;
        const position =
          (sites[2 * seed] - sites[2 * left]) * (coordinates[2 * node + 1] - sites[2 * left + 1]) -
          (sites[2 * seed + 1] - sites[2 * left + 1]) * (coordinates[2 * node] - sites[2 * left]);
        run = [node];
        crossings.push({ half: step.half, position, run });
      }
    }
    this.isSound &&= seed === start;
    if (crossings.length === 0) this.uncrossed.push({ seed, nodes: opening, onOutline: new Set(opening.keys()) });
    else for (const node of opening) run.push(node);
    crossings.forEach((crossing, i) => {
      crossing.next = crossings[(i + 1) % crossings.length];
      addTo(this.entries, this.twins[crossing.half], crossing);
    });
    return crossings;
  }

  private trace(first: Crossing, traced: Set<Crossing>): void {
    const seed = this.corners[nextOf(first.half)];
    const face = { seed, nodes: [] as number[], onOutline: new Set<number>() };
    let entry: Crossing | undefined = first;
    do {
      traced.add(entry);
      for (const node of entry.run) face.onOutline.add(face.nodes.push(node) - 1);
      const exit = entry.next as Crossing;
      face.nodes.push(exit.run[0]);
      entry = this.corners[exit.half] === seed ? this.entryAfter(exit, face.nodes) : undefined;
    } while (entry && !traced.has(entry));
    if (entry === first) this.clipped.push(face);
    else this.isSound = false;
  }

  /** Follows the cell's edges from where the outline leaves it to where it next comes in, adding the vertices passed. */
  private entryAfter(exit: Crossing, nodes: number[]): Crossing | undefined {
    for (let half = exit.half, from = exit.position; ; half = this.turn(half), from = -Infinity) {
      // Seen from the cell that is entered, positions have the other sign.
      const ahead = (this.entries.get(half) ?? []).filter((entry) => -entry.position >= from);
      if (ahead.length > 0) return ahead.reduce((best, entry) => (entry.position > best.position ? entry : best));
      if (half === exit.half && from === -Infinity) return undefined;
      nodes.push(triangleOf(half));
    }
  }

  /** Cells that the outline misses are inside if one of their vertices is. */
  private findInnerCells(seedCount: number): Int32Array {
    const { corners, twins } = this;
    const done = new Uint8Array(this.outgoing.length).fill(1, seedCount);
    for (const half of this.entries.keys()) done[corners[half]] = 1;
    const inner = new Int32Array(seedCount);
    let count = 0;
    const reach = (half: number): void => {
      if (done[corners[half]]) return;
      done[corners[half]] = 1;
      inner[count++] = half;
    };
    for (const { nodes } of this.clipped) {
      for (const node of nodes) if (node < this.voronoiCount) for (let i = 0; i < 3; i++) reach(3 * node + i);
    }
    for (let i = 0; i < count; i++) {
      let half = inner[i];
      do {
        half = twins[previousOf(half)];
        reach(nextOf(half));
      } while (half !== inner[i]);
    }
    return inner.subarray(0, count);
  }

  /** Every face but the uncrossed ones. */
  faces(): Face[] {
    const whole = Array.from(this.inner, (first) => {
      const nodes = [triangleOf(first)];
      for (let half = this.turn(first); half !== first; half = this.turn(half)) nodes.push(triangleOf(half));
      return { seed: this.corners[first], nodes };
    });
    return this.clipped.concat(whole);
  }

  /** The centroid of each seed's largest face, interleaved; the seed itself if it has none. */
  centroids(): Float64Array {
    const centroids = this.sites.slice();
    const largest = new Float64Array(this.outgoing.length);
    for (const { seed, nodes } of this.clipped) {
      const { area, x, y } = this.moments(nodes);
      if (area <= largest[seed]) continue;
      largest[seed] = area;
      centroids[2 * seed] = x;
      centroids[2 * seed + 1] = y;
    }
    for (let i = 0; i < this.inner.length; i++) this.moveToCentroid(this.inner[i], centroids);
    return centroids;
  }

  /** Moves the seed that a half edge leaves to the centroid of its whole cell. */
  private moveToCentroid(first: number, sites: Float64Array): void {
    const { coordinates, twins } = this;
    const at = 2 * this.corners[first];
    let ax = coordinates[2 * triangleOf(first)] - sites[at];
    let ay = coordinates[2 * triangleOf(first) + 1] - sites[at + 1];
    let twice = 0;
    let x = 0;
    let y = 0;
    let half = first;
    do {
      half = twins[previousOf(half)];
      const bx = coordinates[2 * triangleOf(half)] - sites[at];
      const by = coordinates[2 * triangleOf(half) + 1] - sites[at + 1];
      const swept = ax * by - ay * bx;
      twice += swept;
      x += swept * (ax + bx);
      y += swept * (ay + by);
      ax = bx;
      ay = by;
    } while (half !== first);
    if (!(twice > 0)) return;
    sites[at] += x / (3 * twice);
    sites[at + 1] += y / (3 * twice);
  }

  /** The signed area of a polygon of nodes, and its centroid. */
  moments(nodes: readonly number[]): { area: number; x: number; y: number } {
    const p = this.coordinates;
    const x0 = p[2 * nodes[0]];
    const y0 = p[2 * nodes[0] + 1];
    let twice = 0;
    let x = 0;
    let y = 0;
    for (let i = 2; i < nodes.length; i++) {
      const ax = p[2 * nodes[i - 1]] - x0;
      const ay = p[2 * nodes[i - 1] + 1] - y0;
      const bx = p[2 * nodes[i]] - x0;
      const by = p[2 * nodes[i] + 1] - y0;
      twice += ax * by - ay * bx;
      x += (ax * by - ay * bx) * (ax + bx);
      y += (ax * by - ay * bx) * (ay + by);
    }
    return { area: twice / 2, x: x0 + x / (3 * twice), y: y0 + y / (3 * twice) };
  }
}
