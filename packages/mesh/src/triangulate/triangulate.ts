import { uniformLists } from '../build/assemble.js';
import { type MeshOptions, requireCells } from '../generate/options.js';
import { assembleOnLayout } from '../generate/planar-draft.js';
import { sideLength } from '../geometry/loop.js';
import { formatPoint } from '../geometry/scale.js';
import { bisect, sideBoxes } from '../geometry/side.js';
import { BoxTree } from '../locate/box-tree.js';
import type { Mesh } from '../mesh.js';
import { edgeSize, type Layout, VOID } from '../shapes/layout.js';
import { Refiner } from './refinement.js';
import { Skeleton } from './skeleton.js';
import { smooth } from './smoothing.js';
import { FRAME, nextOf, Triangulation } from './triangulation.js';
import { DEGREE, findWedges, type Wedge } from './wedges.js';

/** A circle has eight edges or more, however large the cells are. */
const MOST_ARC = 45 * DEGREE;
/** Lattice points keep this many sizes away from the layout's edges. */
const CLEARANCE = 0.55;

/** A skeleton of the layout's vertices, ready to be triangulated once its edges are divided. */
export function framedSkeleton(layout: Layout): Skeleton {
  const skeleton = new Skeleton(layout);
  for (let i = 0; i < FRAME.length; i += 2) skeleton.addFree(FRAME[i], FRAME[i + 1]);
  return skeleton;
}

/** Divides the edges evenly, except that those of a wedge have their first vertex at the same distance from its tip. */
function divideEdges(skeleton: Skeleton, sizes: readonly number[], wedges: ReadonlyMap<number, Wedge[]>): void {
  const { layout, sides } = skeleton;
  const shells = new Map<number, number>();
  for (const [edge, around] of wedges) {
    const pieces = skeleton.pieceCount(edge, 1, edgeSize(layout.edges[edge], sizes), MOST_ARC);
    const reach = sides[edge].piece(0, 1 / Math.max(2, pieces)).chord;
    for (const { corner } of around) shells.set(corner, Math.min(reach, shells.get(corner) ?? Infinity));
  }
  layout.edges.forEach((layoutEdge, edge) => {
    const side = sides[edge];
    const shellAt = (corner: number): number =>
      wedges.get(edge)?.some((wedge) => wedge.corner === corner)
        ? bisect((s) => side.piece(0, s).chord < (shells.get(corner) as number), 0, 1, 50)
        : 0;
    let [from, to] = [shellAt(layoutEdge.a), 1 - shellAt(layoutEdge.b)];
    // Shells that nearly meet share a vertex.
    if (to - from < 0.25 * Math.min(from, 1 - to)) from = to = (from + to) / 2;
    if (from > 0) skeleton.addOnEdge(edge, from);
    if (to < 1 && to > from) skeleton.addOnEdge(edge, to);
    skeleton.divide(edge, from, to, edgeSize(layoutEdge, sizes), MOST_ARC);
  });
}

/** Refuses a long, thin gap between edges, which good triangles could fill only by the million. */
function requireRoomForGaps({ layout, sides }: Skeleton, options: MeshOptions): void {
  const tree = new BoxTree(2, sideBoxes(sides));
  layout.edges.forEach(({ a, b, left, right, side: trueSide }, edge) => {
    const side = sides[edge];
    const gapAt = (s: number): number => {
      const point = side.point(s);
      const gaps = tree.near(point, point, 1e-4 * side.chord).map((other) => {
        const ends = [layout.edges[other].a, layout.edges[other].b];
        const zone = side.leftward(...sides[other].point(sides[other].nearest(...point))) > 0 ? left : right;
        return zone === VOID || ends.includes(a) || ends.includes(b) ? Infinity : sides[other].distance(...point);
      });
      return gaps.reduce((least, gap) => Math.min(least, gap), Infinity);
    };
    const gap = Math.max(gapAt(0.4), gapAt(0.6));
    if (gap < Infinity)
      requireCells(
        sideLength(side) / gap,
        2,
        options,
        `, to fill the thin gap at ${formatPoint(trueSide.point(0.5))},`,
      );
  });
}

/** Fills each zone with the equilateral lattice of its size, so that refinement has only the margins left to do. */
function addLattices(coarse: Triangulation, sizes: readonly number[]): void {
  const { skeleton, corners, parts, partZones } = coarse;
  const { points } = skeleton;
  const sides = skeleton.segments().map(({ a, b, edge }) => skeleton.side(a, b, edge));
  const tree = new BoxTree(2, sideBoxes(sides));
  const point = new Float64Array(2);
  const isClear = (room: number): boolean => {
    for (let k = tree.search(point, point, room); k-- > 0;)
      if (sides[tree.found[k]].distance(point[0], point[1]) < room) return false;
    return true;
  };
  parts.forEach((part, triangle) => {
    if (part === VOID) return;
    const size = sizes[partZones[part]];
    const pitch = (size * Math.sqrt(3)) / 2;
    const heights = corners.slice(3 * triangle, 3 * triangle + 3).map((vertex) => points[2 * vertex + 1]);
    for (let row = Math.floor(Math.min(...heights) / pitch); row * pitch <= Math.max(...heights); row++) {
      const y = row * pitch;
      let [left, right] = [Infinity, -Infinity];
      for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
        // Both triangles of an edge compute its crossing alike, so each point falls to one of them.
        const p = 2 * Math.min(corners[half], corners[nextOf(half)]);
        const q = 2 * Math.max(corners[half], corners[nextOf(half)]);
        if (points[p + 1] <= y === points[q + 1] <= y) continue;
        const x = points[p] + ((y - points[p + 1]) * (points[q] - points[p])) / (points[q + 1] - points[p + 1]);
        [left, right] = [Math.min(left, x), Math.max(right, x)];
      }
      const shift = (row & 1) / 2;
      for (let column = Math.ceil(left / size - shift); column < Math.ceil(right / size - shift); column++) {
        point[0] = (column + shift) * size;
        point[1] = y;
        if (isClear(CLEARANCE * size)) skeleton.addFree(point[0], y);
      }
    }
  });
}

function toMesh({ skeleton, corners, parts, partZones }: Triangulation): Mesh {
  const { layout } = skeleton;
  const zones = parts.filter((part) => part !== VOID).map((part) => partZones[part]);
  const cells = uniformLists(new Int32Array(corners.filter((_, half) => parts[(half / 3) | 0] !== VOID)), 3);
  const pieces = skeleton.segments().map(({ a, b, edge }) => ({ a, b, edge: layout.edges[edge] }));
  return assembleOnLayout(layout, { dimension: 2, vertices: skeleton.truePoints(), cells }, zones, pieces);
}

/** A quality triangulation of a layout, given the edge length in each zone. */
export function triangulate(layout: Layout, trueSizes: readonly number[], options: MeshOptions): Mesh {
  const skeleton = framedSkeleton(layout);
  const sizes = skeleton.localSizes(trueSizes);
  const wedges = findWedges(skeleton);
  requireRoomForGaps(skeleton, options);
  divideEdges(skeleton, sizes, wedges);
  addLattices(new Triangulation(skeleton), sizes);
  const refine = (mesh: Triangulation): boolean =>
    new Refiner(mesh, sizes, wedges, (count) => requireCells(count, 2, options)).run();
  for (let smoothed = false; ;) {
    const mesh = new Triangulation(skeleton);
    if (!refine(mesh)) continue;
    if (smoothed) return toMesh(mesh);
    smooth(mesh);
    smoothed = true;
    if (refine(mesh)) return toMesh(mesh);
  }
}
