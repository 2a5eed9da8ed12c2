import { InputError } from '@undula/base';
import { packLists } from '../build/assemble.js';
import { cellsPerAxis, type MeshOptions } from '../generate/options.js';
import { assembleOnLayout } from '../generate/planar-draft.js';
import type { Mesh } from '../mesh.js';
import { edgeSize, type Layout, VOID } from '../shapes/layout.js';
import { CORNER, type Segment, type Skeleton } from '../triangulate/skeleton.js';
import { framedSkeleton } from '../triangulate/triangulate.js';
import { nextOf, Triangulation, triangleOf } from '../triangulate/triangulation.js';
import { DEGREE } from '../triangulate/wedges.js';
import type { ClippedDiagram } from './clip.js';
import { hexagonSeeds, type Part, type Random, randomSeeds, relaxedDiagram, seededRandom } from './seeds.js';
import { Tiling } from './tiling.js';

const DEFAULT_SEED = 1;
/** An attempt fails only by a tie in rounding, or where a chord passes a vertex that its arc does not. */
const MOST_ATTEMPTS = 12;

/** A polygon whose vertex i is followed by a stretch of layout edge `edges[i]`, or by a straight edge if that is -1. */
interface Outline {
  readonly part: number;
  readonly vertices: number[];
  readonly edges: number[];
}

function partsOf(mesh: Triangulation, sizes: readonly number[]): Part[] {
  const { corners, twins, edges } = mesh;
  const parts = mesh.partZones.map((zone): Part => ({ zone, size: sizes[zone], outlines: [], triangles: [] }));
  const walked = new Uint8Array(corners.length);
  for (let first = 0; first < corners.length; first++) {
    if (mesh.parts[triangleOf(first)] === VOID) continue;
    const part = parts[mesh.parts[triangleOf(first)]];
    part.triangles.push(corners[first]);
    if (edges[first] < 0 || walked[first]) continue;
    const outline: Segment[] = [];
    for (let half = first; !walked[half];) {
      walked[half] = 1;
      outline.push(mesh.segment(half));
      for (half = nextOf(half); edges[half] < 0;) half = nextOf(twins[half]);
    }
    part.outlines.push(outline);
  }
  return parts;
}

/** Adds the diagram's vertices to the skeleton. The chords' own vertices are left out, since the arcs are exact. */
function outlinesOf(skeleton: Skeleton, diagram: ClippedDiagram, part: number): Outline[] {
  const numbers = new Int32Array(diagram.voronoiCount + diagram.outlineNodes.length).fill(-1);
  const vertexOf = (node: number): number => {
    if (node < diagram.voronoiCount)
      return skeleton.addFree(diagram.coordinates[2 * node], diagram.coordinates[2 * node + 1]);
    const { segment, t, isCrossing } = diagram.outlineNodes[node - diagram.voronoiCount];
    const { a, b, edge } = segment;
    if (!isCrossing) return skeleton.edgeOf[a] === CORNER ? a : -1;
    return skeleton.addOnEdge(edge, (1 - t) * skeleton.parameter(a, edge) + t * skeleton.parameter(b, edge));
  };
  return [...diagram.faces(), ...diagram.uncrossed].map(({ nodes, onOutline }) => {
    const outline: Outline = { part, vertices: [], edges: [] };
    nodes.forEach((node, i) => {
      if (numbers[node] < 0) numbers[node] = vertexOf(node);
      if (numbers[node] < 0) return;
      outline.vertices.push(numbers[node]);
      outline.edges.push(onOutline?.has(i) ? diagram.outlineNodes[node - diagram.voronoiCount].segment.edge : -1);
    });
    // A cap cut off an arc needs a third vertex.
    const [a, b] = outline.vertices;
    if (outline.vertices.length === 2) skeleton.addMidpoint({ a, b, edge: Math.max(...outline.edges) });
    return outline;
  });
}

/** For each vertex of a chain that all but coincides with a neighbour or an end, the vertex that stands for it. */
function twinsOn(skeleton: Skeleton, chains: readonly number[][], sizes: readonly number[]): Map<number, number> {
  const twins = new Map<number, number>();
  chains.forEach((chain, edge) => {
    const reach = 1e-3 * Math.min(edgeSize(skeleton.layout.edges[edge], sizes), skeleton.sides[edge].chord);
    let last = chain[0];
    for (const vertex of chain.slice(1, -1)) {
      const twin = [chain[chain.length - 1], last].find((other) => skeleton.distance(vertex, other) < reach);
      if (twin === undefined) last = vertex;
      else twins.set(vertex, twin);
    }
  });
  return twins;
}

/** The tiling in which each polygon also has the vertices that the part across an interface put on it. */
function conform(
  skeleton: Skeleton,
  outlines: readonly Outline[],
  chains: number[][],
  sizes: readonly number[],
): Tiling {
  const places = new Map(
    chains.flatMap((chain) => chain.slice(1, -1).map((vertex, i): [number, number] => [vertex, i + 1])),
  );
  const twins = twinsOn(skeleton, chains, sizes);
  const polygons = outlines.map(({ part, vertices, edges }) => {
    const ring = vertices.flatMap((a, i) => {
      const chain = chains[edges[i]];
      if (!chain) return [a];
      const [from, to] = [a, vertices[(i + 1) % vertices.length]].map(
        (end) => places.get(end) ?? (end === chain[0] ? 0 : chain.length - 1),
      );
      return from < to ? chain.slice(from, to) : chain.slice(to + 1, from + 1).reverse();
    });
    return {
      part,
      ring: ring.map((vertex) => twins.get(vertex) ?? vertex).filter((vertex, i, all) => vertex !== all.at(i - 1)),
    };
  });
  const welded = chains.map((chain) => chain.filter((vertex) => !twins.has(vertex)));
  return new Tiling(
    skeleton,
    polygons.filter(({ ring }) => ring.length > 0),
    welded,
  );
}

/** Fewer on large meshes, whose cells are already even after a dozen. */
function lloydIterations(seedCount: number): number {
  return Math.max(12, Math.min(40, Math.round(2e5 / seedCount)));
}

function attemptMesh(
  layout: Layout,
  trueSizes: readonly number[],
  options: MeshOptions,
  attempt: number,
  random: Random,
): Mesh | undefined {
  const skeleton = framedSkeleton(layout);
  const sizes = skeleton.localSizes(trueSizes);
  layout.edges.forEach((layoutEdge, edge) => {
    const size = edgeSize(layoutEdge, sizes);
    skeleton.divide(edge, 0, 1, layoutEdge.side.curve ? size / 3 : size, (8 * DEGREE) / (1 + attempt));
  });
  const parts = partsOf(new Triangulation(skeleton), sizes);
  const chordVertices = skeleton.edgeOf.length;
  let outlines: Outline[] = [];
  for (const [i, part] of parts.entries()) {
    const hexagonal = options.shape === 'hexagon';
    const seeds = hexagonal
      ? hexagonSeeds(skeleton, part, cellsPerAxis(options, 2), 1e-7 * 4 ** attempt)
      : randomSeeds(skeleton, part, random);
    const diagram = relaxedDiagram(skeleton, part, seeds, hexagonal ? 0 : lloydIterations(seeds.length / 2), random);
    if (!diagram) return undefined;
    outlines = outlines.concat(outlinesOf(skeleton, diagram, i));
  }
  const tiling = conform(
    skeleton,
    outlines,
    skeleton.chains((vertex) => vertex >= chordVertices),
    sizes,
  );
  tiling.cutNecks();
  tiling.mergeSmallTiles();
  for (let pass = 0; pass < 2; pass++) tiling.collapseShortEdges();
  const tiles = tiling.tiles.filter(({ ring }) => ring.length > 0);
  if (!tiling.isValid()) return undefined;
  const draft = {
    dimension: 2,
    vertices: skeleton.truePoints(),
    cells: packLists(tiles.map(({ ring }) => ring)),
  } as const;
  const pieces = [...tiling.segments.values()].map(({ a, b, edge }) => ({ a, b, edge: layout.edges[edge] }));
  return assembleOnLayout(
    layout,
    draft,
    tiles.map(({ part }) => parts[part].zone),
    pieces,
  );
}

/** Voronoi-Lloyd cells or hexagons, clipped to a layout, given the root of the cell area in each zone. */
export function polygonMesh(layout: Layout, sizes: readonly number[], options: MeshOptions): Mesh {
  const random = seededRandom(options.seed ?? DEFAULT_SEED);
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const mesh = attemptMesh(layout, sizes, options, attempt, random);
    if (mesh) return mesh;
  }
  throw new InputError('meshing-failed', `No valid ${options.shape} mesh of this size was found for the shape.`, {
    path: ['shape'],
    fix: 'Choose a size nearer to that of its smallest parts, or the shape simplex.',
  });
}
