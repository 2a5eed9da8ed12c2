import { InputError } from '@undula/base';
import { facetCorners, facetSide } from '../geometry/cells.js';
import { loopContains, sidesCross } from '../geometry/loop.js';
import { formatPoint, norm } from '../geometry/scale.js';
import { type Side, sideBetween, sideBoxes } from '../geometry/side.js';
import { BoxTree } from '../locate/box-tree.js';
import type { Mesh } from '../mesh.js';
import { facetQuadrature } from '../quadrature.js';
import type { Point2 } from '../types.js';
import { type Draft, listAt, overlapError, packLists } from './assemble.js';
import { EdgeCurves } from './edge-curves.js';
import { edgeKey } from './groups.js';
import type { Topology } from './topology.js';

/** A vertex this near an edge, relative to its distance from the edge's ends, lies on it. Files keep 6 digits or more. */
const ON_EDGE = 1e-5;

function outerFacets({ facetCells }: Pick<Topology, 'facetCells'>): number[] {
  const facets: number[] = [];
  for (let facet = 0; 2 * facet < facetCells.length; facet++) if (facetCells[2 * facet + 1] < 0) facets.push(facet);
  return facets;
}

/** Finds, for each side, those that come near it. */
function neighbourSearch(sides: readonly Side[]): { tree: BoxTree; near: (i: number) => number[] } {
  const boxes = sideBoxes(sides);
  const tree = new BoxTree(2, boxes.slice());
  const near = (i: number): number[] =>
    tree
      .near(boxes.subarray(4 * i), boxes.subarray(4 * i + 2), ON_EDGE * sides[i].chord + sides[i].rounding)
      .filter((j) => j !== i);
  return { tree, near };
}

/** Whether `other` has its end s inside `side` and runs along it from there. Gives the parameter on `side`. */
function hangingParameter(side: Side, other: Side, s: number): number | undefined {
  const [x, y] = other.point(s);
  const fromEnds = Math.min(norm(x - side.ax, y - side.ay), norm(x - side.bx, y - side.by));
  if (fromEnds <= ON_EDGE * Math.min(side.chord, other.chord) + side.rounding) return undefined;
  if (side.distance(x, y) > ON_EDGE * fromEnds + side.rounding) return undefined;
  const along = side.nearest(x, y);
  const [[ux, uy], [vx, vy]] = [side.tangent(along), other.tangent(s)];
  const parallel = Math.abs(ux * vy - uy * vx) < (side.curve ? 0.5 : 1e-2) * norm(ux, uy) * norm(vx, vy);
  return parallel ? along : undefined;
}

/** The 2D draft with each vertex that lies inside a neighbour's edge added to that neighbour; undefined if there is none. */
export function adoptHangingVertices(draft: Draft, topology: Topology): Draft | undefined {
  const { facetVertices, facetCells } = topology;
  const { curves = new EdgeCurves() } = draft;
  const facets = outerFacets(topology);
  const sides = facets.map((facet) => {
    const [a, b] = facetVertices.subarray(2 * facet, 2 * facet + 2);
    return sideBetween(draft.vertices, a, b, curves.get(a, b));
  });
  const { near } = neighbourSearch(sides);
  const paths = new Map<number, number[]>();
  facets.forEach((facet, i) => {
    const own = listAt(draft.cells, facetCells[2 * facet]);
    // On the far wall of a thin strip of cells, a vertex is near the edge too.
    const isBeyond = (point: Point2): boolean =>
      sides[i].leftward(...point) > 4 * sides[i].rounding && !loopContains(curves.loop(draft.vertices, own), ...point);
    const found = new Map<number, number>();
    for (const j of near(i)) {
      for (const end of [0, 1]) {
        const vertex = facetVertices[2 * facets[j] + end];
        const along = own.includes(vertex) ? undefined : hangingParameter(sides[i], sides[j], end);
        if (along !== undefined && !isBeyond(sides[j].point(end))) found.set(along, vertex);
      }
    }
    if (found.size === 0) return;
    const stops = [...found.set(0, facetVertices[2 * facet]).set(1, facetVertices[2 * facet + 1])].sort(
      (p, q) => p[0] - q[0],
    );
    const path = stops.map(([, vertex]) => vertex);
    paths.set(edgeKey(path[0], path[path.length - 1]), path);
    for (let k = 1; k < path.length; k++) {
      if (!curves.get(path[k - 1], path[k]))
        curves.set(path[k - 1], path[k], sides[i].piece(stops[k - 1][0], stops[k][0]).curve);
    }
  });
  if (paths.size === 0) return undefined;
  const pathOf = (a: number, b: number): number[] => paths.get(edgeKey(a, b)) ?? [a, b];
  const cells = Array.from(draft.cells.start.subarray(1), (_, cell) => {
    const corners = [...listAt(draft.cells, cell)];
    return corners.flatMap((a, i) => pathOf(a, corners[(i + 1) % corners.length]).slice(0, -1));
  });
  const boundaries = new Map(draft.boundaries);
  for (const [name, lists] of boundaries) {
    const whole = Array.from(lists.start.subarray(1), (_, i) =>
      pathOf(lists.vertices[2 * i], lists.vertices[2 * i + 1]),
    );
    boundaries.set(name, packLists(whole.flatMap((path) => path.slice(1).map((b, k) => [path[k], b]))));
  }
  return { ...draft, cells: packLists(cells), boundaries };
}

function unjoinedError(draft: Draft, cells: number[], where: ArrayLike<number>): InputError {
  const [a, b] = cells.map((cell) => draft.cellTags?.[cell] ?? cell);
  const hanging = draft.dimension === 3 ? ' Hanging nodes are supported in 2D only.' : '';
  return new InputError(
    'unjoined-cells',
    `Cells ${a} and ${b} touch at ${formatPoint(where)} but do not share their nodes there.${hanging}`,
    {
      fix: 'Join the parts (BooleanFragments or Coherence Mesh in Gmsh). If a slit is meant, put its sides in a named boundary group.',
    },
  );
}

/**
 * Positive cells that pair up along their inner edges cover each point as often as the outline winds around it.
 * So nothing overlaps if the outline does not cross itself and has winding number 0 just outside each of its chains.
 */
function checkPlanarOutline(mesh: Mesh, draft: Draft, named: Set<number>): void {
  const facets = outerFacets(mesh);
  const sides = facets.map((facet) => facetSide(mesh, facet));
  const { tree, near } = neighbourSearch(sides);
  const cellOf = (i: number): number => mesh.facetCells[2 * facets[i]];
  const next = new Int32Array(sides.length).fill(-1);
  const settled = new Uint8Array(sides.length);
  sides.forEach((side, i) => {
    const reach = ON_EDGE * side.chord;
    const meeting: number[] = [];
    for (const j of near(i)) {
      const other = sides[j];
      const startsAtEnd = norm(other.ax - side.bx, other.ay - side.by) <= reach;
      if (startsAtEnd) meeting.push(j);
      const gap =
        startsAtEnd && norm(other.bx - side.ax, other.by - side.ay) <= reach
          ? other.leftward(...side.point(0.5))
          : Infinity;
      // The two walls of a very thin strip of cells also run against each other, but they have the cells between them.
      if (gap >= -reach && gap <= side.rounding + 1e-3 * reach && cellOf(i) !== cellOf(j)) {
        if (!named.has(facets[i]) && !named.has(facets[j]))
          throw unjoinedError(draft, [cellOf(i), cellOf(j)], side.point(0.5));
        settled[i] = 1;
      } else {
        const crossing = j > i && sidesCross(side, other);
        if (crossing) throw overlapError(draft, [cellOf(i), cellOf(j)], crossing);
      }
    }
    if (meeting.length === 1) next[i] = meeting[0];
  });
  sides.forEach((side, i) => {
    if (settled[i]) return;
    for (let j = i; j >= 0 && !settled[j]; j = next[j]) settled[j] = 1;
    const [[mx, my], [tx, ty]] = [side.point(0.5), side.tangent(0.5)];
    const step = 1e-11 + (2 * side.rounding) / side.chord;
    const point = [mx + step * ty, my - step * tx];
    const winding = tree
      .near(point, [Infinity, point[1]])
      .reduce((sum, j) => sum + sides[j].crossings(point[0], point[1]), 0);
    if (winding === 0) return;
    const other = mesh.locate(point);
    throw overlapError(draft, other < 0 || other === cellOf(i) ? [cellOf(i)] : [cellOf(i), other], [mx, my]);
  });
}

/** In 1D and 3D: no other cell may lie just outside an outer facet, unless the facet is the named side of a slit. */
function checkByProbing(mesh: Mesh, draft: Draft, named: Set<number>): void {
  const { dimension, locator } = mesh;
  const hasOuterFacet = (cell: number, test: (facet: number) => boolean): boolean =>
    mesh.cellFacets
      .subarray(mesh.cellFacetStart[cell], mesh.cellFacetStart[cell + 1])
      .some((facet) => mesh.facetCells[2 * facet + 1] < 0 && test(facet));
  for (const facet of outerFacets(mesh)) {
    const cell = mesh.facetCells[2 * facet];
    const { coordinates, normals, weights } = facetQuadrature(mesh, facet, 1);
    const size = dimension === 1 ? mesh.cellMeasures[cell] : Math.sqrt(weights[0]);
    const probe = (distance: number): number => {
      const point = coordinates.map((value, axis) => value + distance * normals[axis]);
      return (
        locator.tree
          .near(point, point)
          .find((other) => other !== cell && locator.gap(other, point, 0) <= 1e-3 * Math.abs(distance)) ?? -1
      );
    };
    const other = probe(ON_EDGE * size);
    if (other < 0) continue;
    if (probe(-ON_EDGE * size) >= 0) throw overlapError(draft, [cell, other], coordinates);
    // A slit has nodes of its own on each side; a face with hanging nodes has not.
    const corners = facetCorners(mesh, facet);
    const isTwin = (twin: number): boolean =>
      (named.has(facet) || named.has(twin)) &&
      facetCorners(mesh, twin).length === corners.length &&
      facetQuadrature(mesh, twin, 1).coordinates.every(
        (value, axis) => Math.abs(value - coordinates[axis]) <= ON_EDGE * size,
      );
    if (!hasOuterFacet(other, isTwin)) throw unjoinedError(draft, [cell, other], coordinates);
  }
}

/** Refuses cells that overlap, or that touch without sharing their vertices. */
export function checkOutline(mesh: Mesh, draft: Draft): void {
  const named = new Set([...mesh.boundaries.values()].flatMap((facets) => [...facets]));
  (mesh.dimension === 2 ? checkPlanarOutline : checkByProbing)(mesh, draft, named);
}
