import { clearBox, widenBox } from '../geometry/scale.js';
import type { Segment, Skeleton } from '../triangulate/skeleton.js';
import { ClippedDiagram, type Face } from './clip.js';

/** A connected part of the domain between edges of the layout. Each has a Voronoi diagram of its own. */
export interface Part {
  readonly zone: number;
  /** Local; a cell has about its square as area. */
  readonly size: number;
  readonly outlines: Segment[][];
  /** The corners of triangles that tile it. */
  readonly triangles: number[];
}

export type Random = () => number;

/** Lloyd's iteration converges about twice as fast when it overshoots the centroids. */
const OVERSHOOT = 1.7;
const MOST_PINNINGS = 8;

/** Uniform on [0, 1): a Weyl sequence through the finaliser of MurmurHash3. */
export function seededRandom(seed: number): Random {
  let state = Math.imul(seed | 0, 0x2c1b3c6d) ^ (seed / 2 ** 32);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** One random point in each of about area / size² equal shares of the part. A thin part gets enough for its length. */
export function randomSeeds(skeleton: Skeleton, { size, outlines, triangles }: Part, random: Random): number[] {
  const corners = (t: number): number[][] => triangles.slice(3 * t, 3 * t + 3).map((vertex) => skeleton.point(vertex));
  const areas = Array.from({ length: triangles.length / 3 }, (_, t) => {
    const [a, b, c] = corners(t);
    return ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
  });
  const area = areas.reduce((sum, value) => sum + value);
  const perimeter = outlines.flat().reduce((sum, { a, b }) => sum + skeleton.distance(a, b), 0);
  // Four cells around a hole are far better shaped than two half rings.
  const least = outlines.length > 1 ? 2 * outlines.length : 1;
  const count = Math.max(least, Math.round(area / size ** 2), Math.floor(perimeter / (4 * size)));
  const seeds: number[] = [];
  for (let i = 0, t = 0, passed = areas[0]; i < count; i++) {
    for (const share = (area * (i + random())) / count; passed < share && t + 1 < areas.length;) passed += areas[++t];
    const [a, b, c] = corners(t);
    const [u, v] = [Math.sqrt(random()), random()];
    seeds.push(...[0, 1].map((axis) => a[axis] + u * (b[axis] - a[axis]) + u * v * (c[axis] - b[axis])));
  }
  return seeds;
}

/** The centres of hexagons near a part, on a lattice that fits the layout's bounding box. */
export function hexagonSeeds(
  skeleton: Skeleton,
  { size, triangles }: Part,
  counts: readonly number[] | undefined,
  shift: number,
): number[] {
  const { layout, points } = skeleton;
  const box = new Float64Array(4);
  clearBox(box, 2);
  for (const vertex of triangles) widenBox(box, 2, 0, points, 2 * vertex);
  const [width, height] = layout.upper.map((high, axis) => skeleton.localLength(high - layout.lower[axis]));
  const columns = counts?.[0] ?? Math.max(1, Math.round(width / (size * (4 / 3) ** 0.25)));
  const rows = counts?.[1] ?? Math.max(1, Math.round(height / (size * (3 / 4) ** 0.25)));
  const range = (axis: number, extent: number, count: number): number[] =>
    [box[axis], box[2 + axis]].map((value, end) =>
      Math.max(0, Math.min(count - 1, Math.floor((value / extent + 0.5) * count) + 2 * end - 1)),
    );
  const [[left, right], [bottom, top]] = [range(0, width, columns), range(1, height, rows)];
  const seeds: number[] = [];
  for (let j = bottom; j <= top; j++) {
    for (let i = left; i <= right; i++) {
      // The shift keeps the hexagons' edges off the domain's own.
      const stagger = rows === 1 ? 0.5 : 0.25 + (j % 2) / 2;
      seeds.push(width * ((i + stagger + shift) / columns - 0.5), height * ((j + 0.5 + 0.618 * shift) / rows - 0.5));
    }
  }
  return seeds;
}

/** Moves each seed after the first `pinned` toward the centroid of the largest face of its cell. */
function lloydStep(
  diagram: ClippedDiagram,
  seeds: Float64Array,
  pinned: number,
  step: number,
  jitter: () => number,
): void {
  const targets = diagram.centroids();
  for (let i = 2 * pinned; i < seeds.length; i++) seeds[i] += step * (targets[i] - seeds[i]) + jitter();
}

/** The outlines of holes that lie wholly within one cell, loose or touching its rim, which a polygon cannot have. */
function strandedHoles(diagram: ClippedDiagram): Face[] {
  const loops = [...diagram.uncrossed];
  for (const { seed, nodes, onOutline } of [...diagram.clipped, ...diagram.uncrossed]) {
    const seen = new Map<number, number>();
    for (const i of onOutline ?? []) {
      const { segment, isCrossing } = diagram.outlineNodes[nodes[i] - diagram.voronoiCount];
      if (isCrossing) continue;
      const before = seen.get(segment.a);
      if (before !== undefined)
        loops.push(
          { seed, nodes: nodes.slice(before, i) },
          { seed, nodes: [...nodes.slice(i), ...nodes.slice(0, before)] },
        );
      seen.set(segment.a, i);
    }
  }
  return loops.filter(({ nodes }) => diagram.moments(nodes).area < 0);
}

/** Two close seeds whose common edge runs through a hole: by its centre at first, and later across its outline. */
function seedPair(diagram: ClippedDiagram, { nodes }: Face, round: number, random: Random): number[] {
  const { area, x, y } = diagram.moments(nodes);
  const [reach, angle] = [0.02 * Math.sqrt(-area), 2 * Math.PI * random()];
  if (round === 0)
    return [1, -1].flatMap((sign) => [x + sign * reach * Math.cos(angle), y + sign * reach * Math.sin(angle)]);
  const i = Math.floor(random() * nodes.length);
  const [a, b] = [nodes[i], nodes[(i + 1) % nodes.length]].map((node) =>
    diagram.coordinates.slice(2 * node, 2 * node + 2),
  );
  return [0.4, 0.6].flatMap((t) => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])]);
}

/** The diagram after Lloyd's iteration, with seeds added so that an edge meets every hole; undefined if that fails. */
export function relaxedDiagram(
  skeleton: Skeleton,
  part: Part,
  first: number[],
  iterations: number,
  random: Random,
): ClippedDiagram | undefined {
  let seeds = Float64Array.from(first);
  let pinned = 0;
  // A symmetric domain would otherwise draw edges exactly through its corners.
  const jitter = (): number => 1e-6 * part.size * (random() - 0.5);
  for (let round = 0; round < MOST_PINNINGS; round++) {
    let diagram = new ClippedDiagram(seeds, part.outlines, skeleton.points);
    for (let left = round === 0 ? iterations : Math.min(8, iterations); left > 0; left--) {
      lloydStep(diagram, seeds, pinned, left > 2 ? OVERSHOOT : 1, jitter);
      diagram = new ClippedDiagram(seeds, part.outlines, skeleton.points);
    }
    if (!diagram.isSound) return undefined;
    const holes = strandedHoles(diagram);
    if (holes.length === 0) return diagram;
    const hosts = new Set(holes.map(({ seed }) => seed));
    const kept = seeds.filter((_, i) => i >> 1 < pinned || !hosts.has(i >> 1));
    seeds = Float64Array.from([...holes.flatMap((hole) => seedPair(diagram, hole, round, random)), ...kept]);
    pinned += 2 * holes.length;
  }
  return undefined;
}
