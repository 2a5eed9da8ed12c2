// Meshes of triangles without hanging vertices, which a C1 element needs.
import { triangulatePolygon } from '@undula/functions';
import { type Curve, createMesh, facetPoint, type Mesh } from '@undula/mesh';
import { followedEdges } from './edges.js';

/** A part of a facet of the first mesh, between two values of its parameter. */
interface Span {
  readonly ends: readonly [number, number];
  readonly facet: number;
  readonly from: number;
  readonly to: number;
}

/** The facets that carry a name or a curve. */
function spansOf(mesh: Mesh): Map<number, Span> {
  const facets = [...mesh.curves.keys(), ...[...mesh.boundaries.values()].flatMap((group) => Array.from(group))];
  const ends = (facet: number): [number, number] => [mesh.facetVertices[2 * facet], mesh.facetVertices[2 * facet + 1]];
  return new Map(facets.map((facet) => [facet, { ends: ends(facet), facet, from: 0, to: 1 }]));
}

function partOfCurve(mesh: Mesh, curve: Curve, { facet, from, to }: Span): Curve {
  if (curve.kind === 'arc') return curve;
  const degree = curve.nodes.length / 2 - 1;
  const nodes = Array.from({ length: degree + 1 }, (_, k) =>
    facetPoint(mesh, facet, from + ((to - from) * k) / degree),
  );
  return { kind: 'polynomial', nodes: Float64Array.from(nodes.flat()) };
}

/** New triangles with the names and curves of `mesh`. */
function inherit(
  mesh: Mesh,
  vertices: ArrayLike<number>,
  triangles: Int32Array,
  parents: Int32Array,
  spans: Iterable<Span>,
): Mesh {
  const ofFacet = new Map<number, Span[]>();
  for (const span of spans) {
    if (!ofFacet.has(span.facet)) ofFacet.set(span.facet, []);
    ofFacet.get(span.facet)?.push(span);
  }
  const partsOf = (facet: number): Span[] => ofFacet.get(facet) ?? [];
  const all = parents.map((_, cell) => cell);
  const childrenOf = (cells: Int32Array): Int32Array => {
    const isMember = new Uint8Array(mesh.cellCount);
    for (const cell of cells) isMember[cell] = 1;
    return all.filter((cell) => isMember[parents[cell]]);
  };
  return createMesh({
    dimension: 2,
    vertices,
    cells: { start: new Int32Array(parents.length + 1).map((_, cell) => 3 * cell), vertices: triangles },
    regions: new Map([...mesh.regions].map(([name, cells]) => [name, childrenOf(cells)])),
    boundaries: new Map(
      [...mesh.boundaries].map(([name, facets]) => [
        name,
        Array.from(facets)
          .flatMap(partsOf)
          .map(({ ends }) => ends),
      ]),
    ),
    curves: [...mesh.curves].flatMap(([facet, curve]) =>
      partsOf(facet).map((span) => ({ vertices: span.ends, curve: partOfCurve(mesh, curve, span) })),
    ),
  });
}

function isStar(points: readonly number[][], [x, y]: readonly number[]): boolean {
  return points.every((a, i) => {
    const b = points[(i + 1) % points.length];
    return (a[0] - x) * (b[1] - y) > (a[1] - y) * (b[0] - x);
  });
}

/** Cuts polygons into triangles. A rectangle along the axes is cut from its lowest corner, so a grid gives a lattice. */
export function triangulate(mesh: Mesh): Mesh {
  const vertices = Array.from(mesh.vertices);
  const triangles: number[] = [];
  const parents: number[] = [];
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const ring = Array.from(mesh.cellVertices.subarray(mesh.cellVertexStart[cell], mesh.cellVertexStart[cell + 1]));
    const points = ring.map((v) => [mesh.vertices[2 * v], mesh.vertices[2 * v + 1]]);
    const isRectangle =
      ring.length === 4 && points.every(([x, y], i) => x === points[(i + 1) % 4][0] || y === points[(i + 1) % 4][1]);
    const lowest = points.reduce((best, [x, y], i) => (x <= points[best][0] && y <= points[best][1] ? i : best), 0);
    const center = Array.from(mesh.cellCenters.subarray(2 * cell, 2 * cell + 2));
    // Triangles between the vertices alone would be slivers, which a curved edge may cross.
    const isFanned = (ring.length > 4 || (ring.length === 4 && mesh.curvedCells.has(cell))) && isStar(points, center);
    if (isFanned) ring.push(vertices.push(...center) / 2 - 1);
    const corners = isFanned
      ? points.flatMap((_, i) => [i, (i + 1) % points.length, points.length])
      : isRectangle
        ? [0, 1, 2, 0, 2, 3].map((i) => (i + lowest) % 4)
        : triangulatePolygon(points.flat());
    for (const corner of corners) triangles.push(ring[corner]);
    while (3 * parents.length < triangles.length) parents.push(cell);
  }
  return inherit(mesh, vertices, Int32Array.from(triangles), Int32Array.from(parents), spansOf(mesh).values());
}

/** A cell by its three vertices among the given coordinates, and by its cell in the first mesh. */
export type Marker = (corners: Int32Array, vertices: readonly number[], parent: number, halvings: number) => boolean;

/** Red-green-blue refinement: a triangle is cut into four, or at its longest edge first, so angles stay bounded. */
class Refiner {
  readonly vertices: number[];
  readonly spans: Map<number, Span>;
  /** Eight numbers each: the vertices, the edges that follow them, the first mesh's cell, and halvings of the area. */
  cells: Int32Array;
  /** Two vertices each. */
  private readonly edges: number[];

  constructor(private readonly mesh: Mesh) {
    this.vertices = Array.from(mesh.vertices);
    this.edges = Array.from(mesh.facetVertices);
    this.spans = spansOf(mesh);
    this.cells = new Int32Array(8 * mesh.cellCount);
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      for (let i = 0; i < 3; i++) {
        this.cells[8 * cell + i] = mesh.cellVertices[3 * cell + i];
        this.cells[8 * cell + 3 + i] = mesh.cellFacets[3 * cell + i];
      }
      this.cells[8 * cell + 6] = cell;
    }
  }

  /** False if no cell was marked. */
  refine(isMarked: Marker): boolean {
    const { cells, edges } = this;
    const isCut = new Uint8Array(edges.length / 2);
    for (let at = 0; at < cells.length; at += 8)
      if (isMarked(cells.subarray(at, at + 3), this.vertices, cells[at + 6], cells[at + 7]))
        isCut[cells[at + 3]] = isCut[cells[at + 4]] = isCut[cells[at + 5]] = 1;
    if (!isCut.includes(1)) return false;
    const longest = new Uint8Array(cells.length / 8).map((_, cell) => this.longestEdge(8 * cell));
    let count = 0;
    for (let isClosed = false; !isClosed;) {
      [isClosed, count] = [true, 0];
      for (let at = 0; at < cells.length; at += 8) {
        const cuts = isCut[cells[at + 3]] + isCut[cells[at + 4]] + isCut[cells[at + 5]];
        const edge = cells[at + 3 + longest[at >> 3]];
        count += 1 + cuts;
        if (cuts === 0 || isCut[edge]) continue;
        isCut[edge] = 1;
        isClosed = false;
      }
    }
    const secondHalves = new Int32Array(isCut.length).map((_, edge) => (isCut[edge] ? this.halve(edge) : -1));
    this.cells = this.cutCells(longest, secondHalves, count);
    return true;
  }

  private longestEdge(at: number): number {
    const { cells, vertices } = this;
    let best = 0;
    for (let i = 0, most = 0; i < 3; i++) {
      const a = 2 * cells[at + i];
      const b = 2 * cells[at + ((i + 1) % 3)];
      const square = (vertices[a] - vertices[b]) ** 2 + (vertices[a + 1] - vertices[b + 1]) ** 2;
      if (square <= most * (1 + 1e-6)) continue;
      best = i;
      most = square;
    }
    return best;
  }

  private addEdge(a: number, b: number): number {
    return this.edges.push(a, b) / 2 - 1;
  }

  /** The edge keeps its first half. Returns the second, which starts at the new vertex. */
  private halve(edge: number): number {
    const { vertices, edges, spans, mesh } = this;
    const a = edges[2 * edge];
    const b = edges[2 * edge + 1];
    const middle = vertices.length / 2;
    const span = spans.get(edge);
    const s = span ? (span.from + span.to) / 2 : 0.5;
    if (span && mesh.curves.has(span.facet)) vertices.push(...facetPoint(mesh, span.facet, s));
    else vertices.push((vertices[2 * a] + vertices[2 * b]) / 2, (vertices[2 * a + 1] + vertices[2 * b + 1]) / 2);
    edges[2 * edge + 1] = middle;
    const second = this.addEdge(middle, b);
    if (span)
      spans.set(edge, { ...span, ends: [a, middle], to: s }).set(second, { ...span, ends: [middle, b], from: s });
    return second;
  }

  private cutCells(longest: Uint8Array, secondHalves: Int32Array, count: number): Int32Array {
    const { cells, edges } = this;
    const finer = new Int32Array(8 * count);
    let [at, end] = [0, 0];
    const emit = (a: number, b: number, c: number, ab: number, bc: number, ca: number, halvings: number): void => {
      finer[end++] = a;
      finer[end++] = b;
      finer[end++] = c;
      finer[end++] = ab;
      finer[end++] = bc;
      finer[end++] = ca;
      finer[end++] = cells[at + 6];
      finer[end++] = cells[at + 7] + halvings;
    };
    const middleOf = (edge: number): number => edges[2 * edge + 1];
    const halfAt = (edge: number, vertex: number): number => (edges[2 * edge] === vertex ? edge : secondHalves[edge]);
    /** A half of a cell, which is halved again if its old edge ab is cut. */
    const emitHalf = (a: number, b: number, c: number, ab: number, bc: number, ca: number): void => {
      if (secondHalves[ab] < 0) return emit(a, b, c, ab, bc, ca, 1);
      const inner = this.addEdge(middleOf(ab), c);
      emit(a, middleOf(ab), c, halfAt(ab, a), inner, ca, 2);
      emit(middleOf(ab), b, c, halfAt(ab, b), bc, inner, 2);
    };
    for (; at < cells.length; at += 8) {
      const i = longest[at >> 3];
      const a = cells[at + i];
      const b = cells[at + ((i + 1) % 3)];
      const c = cells[at + ((i + 2) % 3)];
      const ab = cells[at + 3 + i];
      const bc = cells[at + 3 + ((i + 1) % 3)];
      const ca = cells[at + 3 + ((i + 2) % 3)];
      const p = middleOf(ab);
      if (secondHalves[ab] < 0) emit(a, b, c, ab, bc, ca, 0);
      else if (secondHalves[bc] < 0 || secondHalves[ca] < 0) {
        const inner = this.addEdge(p, c);
        emitHalf(b, c, p, bc, inner, halfAt(ab, b));
        emitHalf(c, a, p, ca, halfAt(ab, a), inner);
      } else {
        const q = middleOf(bc);
        const r = middleOf(ca);
        const pq = this.addEdge(p, q);
        const qr = this.addEdge(q, r);
        const rp = this.addEdge(r, p);
        emit(a, p, r, halfAt(ab, a), rp, halfAt(ca, a), 2);
        emit(p, b, q, halfAt(ab, b), halfAt(bc, b), pq, 2);
        emit(r, q, c, qr, halfAt(bc, c), halfAt(ca, c), 2);
        emit(p, q, r, pq, qr, rp, 2);
      }
    }
    return finer;
  }
}

/** Quarters the marked triangles, and then their marked children, until none is. Old vertices keep their numbers. */
export function refineWhile(mesh: Mesh, isMarked: Marker): Mesh {
  const refiner = new Refiner(mesh);
  while (refiner.refine(isMarked));
  const { cells, vertices, spans } = refiner;
  const parents = new Int32Array(cells.length / 8).map((_, cell) => cells[8 * cell + 6]);
  const triangles = new Int32Array(3 * parents.length).map((_, at) => cells[8 * ((at / 3) | 0) + (at % 3)]);
  return inherit(mesh, vertices, triangles, parents, spans.values());
}

/** At a cusp, no cell is ever fine enough. */
const MOST_ROUNDS = 5;

/** Refines the cells that are too thin for the bend of their curved edges. */
export function withGentleCurves(mesh: Mesh, rounds: number = MOST_ROUNDS): Mesh {
  const followed = followedEdges(mesh);
  if (rounds === 0 || followed.size === mesh.curves.size) return mesh;
  const bent = [...mesh.curves.keys()].filter((facet) => !followed.has(facet));
  const cells = new Set(bent.flatMap((facet) => Array.from(mesh.facetCells.subarray(2 * facet, 2 * facet + 2))));
  const finer = refineWhile(mesh, (_corners, _vertices, parent, halvings) => halvings === 0 && cells.has(parent));
  return withGentleCurves(finer, rounds - 1);
}
