import { addTo, edgeKey } from '../build/groups.js';
import { isValidLoop, type Loop, loopMoments } from '../geometry/loop.js';
import { rotated } from '../geometry/patches.js';
import { CORNER, FREE, type Segment, type Skeleton } from '../triangulate/skeleton.js';

export interface Tile {
  readonly part: number;
  /** Counter-clockwise; empty once the tile has been merged into another. */
  ring: number[];
  area: number;
}

/** A tile under this fraction of its part's mean area is merged into a neighbour. */
const SMALL_TILE = 0.3;
/** An edge under this fraction of the root of its tiles' area is collapsed. */
const SHORT_EDGE = 0.15;

/** Polygons on a skeleton, while they are rid of slivers. */
export class Tiling {
  readonly tiles: Tile[];
  /** The edges that lie along the layout. */
  readonly segments = new Map<number, Segment>();
  private readonly tilesAt = new Map<number, Tile[]>();

  constructor(
    private readonly skeleton: Skeleton,
    polygons: readonly { part: number; ring: number[] }[],
    chains: readonly number[][],
  ) {
    chains.forEach((chain, edge) => {
      for (let i = 1; i < chain.length; i++)
        this.segments.set(edgeKey(chain[i - 1], chain[i]), { a: chain[i - 1], b: chain[i], edge });
    });
    this.tiles = polygons.map(({ part, ring }) => ({ part, ring, area: loopMoments(this.loop(ring)).area }));
    for (const tile of this.tiles) for (const vertex of tile.ring) addTo(this.tilesAt, vertex, tile);
  }

  private layoutEdge(a: number, b: number): number {
    return this.skeleton.edgeOf[a] === FREE ? -1 : (this.segments.get(edgeKey(a, b))?.edge ?? -1);
  }

  loop(ring: readonly number[]): Loop {
    return ring.map((a, i) =>
      this.skeleton.side(a, ring[(i + 1) % ring.length], this.layoutEdge(a, ring[(i + 1) % ring.length])),
    );
  }

  private around(vertex: number): Tile[] {
    return [...new Set(this.tilesAt.get(vertex))].filter((tile) => tile.ring.includes(vertex));
  }

  private across(a: number, b: number): Tile | undefined {
    return this.around(a).find(({ ring }) => ring.at(ring.indexOf(a) - 1) === b);
  }

  /** Where a corner of the layout all but pinches a tile in two, bends the opposite edge to the corner. */
  cutNecks(): void {
    const { skeleton } = this;
    for (const tile of this.tiles) {
      for (const corner of tile.ring.filter((vertex) => skeleton.edgeOf[vertex] === CORNER)) {
        if (!tile.ring.includes(corner)) continue;
        const ring = rotated(tile.ring, tile.ring.indexOf(corner));
        const point = skeleton.point(corner);
        for (let i = 1; i + 1 < ring.length; i++) {
          const edge = skeleton.side(ring[i], ring[i + 1], -1);
          const reach = SHORT_EDGE * Math.min(Math.sqrt(Math.abs(tile.area)), edge.chord);
          const isNeck = this.layoutEdge(ring[i], ring[i + 1]) < 0 && edge.distance(...point) < reach;
          if (isNeck && this.cutNeck(tile, ring, i)) break;
        }
      }
    }
  }

  /** Bends the tile's edge i to its first vertex, if every tile stays valid. */
  private cutNeck(tile: Tile, ring: number[], i: number): boolean {
    const [corner] = ring;
    const other = this.across(ring[i], ring[i + 1]);
    if (!other || other.ring.includes(corner)) return false;
    const grown = [corner, ...rotated(other.ring, other.ring.indexOf(ring[i]))];
    const pieces = [ring.slice(0, i + 1), [corner, ...ring.slice(i + 1)]].filter((piece) => piece.length > 2);
    if (pieces.length === 0 || ![grown, ...pieces].every((piece) => isValidLoop(this.loop(piece)))) return false;
    if (pieces.length > 1) this.tiles.push({ ...tile });
    [other, tile, this.tiles[this.tiles.length - 1]].slice(0, pieces.length + 1).forEach((changed, k) => {
      changed.ring = k === 0 ? grown : pieces[k - 1];
      changed.area = loopMoments(this.loop(changed.ring)).area;
      for (const vertex of changed.ring) addTo(this.tilesAt, vertex, changed);
    });
    return true;
  }

  mergeSmallTiles(): void {
    const areas = new Map<number, number[]>();
    for (const { part, area } of this.tiles) addTo(areas, part, area);
    const means = new Map(
      [...areas].map(([part, list]) => [part, list.reduce((sum, area) => sum + area) / list.length]),
    );
    const isSmall = (tile: Tile): boolean => tile.area < SMALL_TILE * (means.get(tile.part) as number);
    for (const tile of this.tiles.filter(isSmall).sort((p, q) => p.area - q.area)) {
      if (!isSmall(tile)) continue;
      const shared = new Map<Tile, number>();
      tile.ring.forEach((a, i) => {
        const b = tile.ring[(i + 1) % tile.ring.length];
        const other = this.across(a, b);
        if (other && other !== tile && this.layoutEdge(a, b) < 0)
          shared.set(other, (shared.get(other) ?? 0) + this.skeleton.distance(a, b));
      });
      for (const [other] of [...shared].sort((p, q) => q[1] - p[1])) if (this.merge(tile, other)) break;
    }
  }

  private merge(tile: Tile, into: Tile): boolean {
    const isShared = (i: number): boolean => {
      const at = into.ring.indexOf(tile.ring.at(i) as number);
      return at >= 0 && into.ring.at(at - 1) === tile.ring[(i + 1) % tile.ring.length];
    };
    const start = tile.ring.findIndex((_, i) => isShared(i - 1) && !isShared(i));
    const count = tile.ring.filter((_, i) => isShared(i)).length;
    const own = rotated(tile.ring, start).slice(0, tile.ring.length - count + 1);
    const ring = [
      ...own.slice(0, -1),
      ...rotated(into.ring, into.ring.indexOf(own[own.length - 1])).slice(0, into.ring.length - count),
    ];
    if (new Set(ring).size < ring.length || !isValidLoop(this.loop(ring))) return false;
    for (const vertex of own) addTo(this.tilesAt, vertex, into);
    [into.ring, tile.ring] = [ring, []];
    into.area += tile.area;
    return true;
  }

  collapseShortEdges(): void {
    const { skeleton } = this;
    const short: { a: number; b: number; length: number }[] = [];
    for (const { ring, area } of this.tiles) {
      ring.forEach((a, i) => {
        const b = ring[(i + 1) % ring.length];
        const length = skeleton.distance(a, b);
        if (length < SHORT_EDGE * Math.sqrt(Math.abs(area))) short.push({ a, b, length });
      });
    }
    for (const { a, b } of short.sort((p, q) => p.length - q.length)) if (!this.collapse(a, b)) this.collapse(b, a);
  }

  private neighbours(vertex: number): number[] {
    return this.around(vertex).flatMap(({ ring }) => [
      ring.at(ring.indexOf(vertex) - 1) as number,
      ring[(ring.indexOf(vertex) + 1) % ring.length],
    ]);
  }

  /** Moves `from` onto `to`, if that keeps the layout as it is and every tile valid. */
  private collapse(from: number, to: number): boolean {
    const { skeleton, segments } = this;
    const edge = skeleton.edgeOf[from];
    const [own, theirs] = [this.neighbours(from), this.neighbours(to)];
    if (edge === CORNER || (edge !== FREE && this.layoutEdge(from, to) !== edge)) return false;
    if (!own.includes(to) || own.some((vertex) => theirs.includes(vertex))) return false;
    const moves = edge === FREE && skeleton.edgeOf[to] === FREE;
    const tiles = [...new Set([...this.around(from), ...this.around(to)])];
    if (tiles.some(({ area }) => skeleton.distance(from, to) > 3 * SHORT_EDGE * Math.sqrt(Math.abs(area))))
      return false;
    const rings = tiles.map(({ ring }) =>
      ring.map((vertex) => (vertex === from ? to : vertex)).filter((vertex, i, all) => vertex !== all.at(i - 1)),
    );
    const before = own.find((vertex) => vertex !== to && this.layoutEdge(from, vertex) >= 0);
    const place = skeleton.point(to);
    if (before !== undefined) segments.set(edgeKey(before, to), { a: before, b: to, edge });
    if (moves)
      for (const axis of [0, 1]) skeleton.points[2 * to + axis] = (place[axis] + skeleton.points[2 * from + axis]) / 2;
    if (!rings.every((ring) => new Set(ring).size === ring.length && isValidLoop(this.loop(ring)))) {
      if (before !== undefined) segments.delete(edgeKey(before, to));
      [skeleton.points[2 * to], skeleton.points[2 * to + 1]] = place;
      return false;
    }
    if (before !== undefined) for (const end of [before, to]) segments.delete(edgeKey(from, end));
    tiles.forEach((tile, i) => {
      tile.ring = rings[i];
      addTo(this.tilesAt, to, tile);
    });
    return true;
  }

  /** Whether every tile on the layout's edges is valid. The others are convex cells, changed only when that was valid. */
  isValid(): boolean {
    const { edgeOf } = this.skeleton;
    return this.tiles.every(
      ({ ring }) => ring.every((vertex) => edgeOf[vertex] === FREE) || isValidLoop(this.loop(ring)),
    );
  }
}
