import { edgeKey } from '../build/groups.js';
import { faces, hasArea, isValidLoop, type Loop, loopMoments } from '../geometry/loop.js';
import { asPatch, mapPatch, type Patch } from '../geometry/patches.js';
import { Side, sideBetween } from '../geometry/side.js';
import { triangulateLoop } from '../geometry/tile-loop.js';
import type { Curve, Point2 } from '../types.js';
import type { PolygonEditor, Ring } from './editor.js';

/** A new edge may meet an old one at an angle whose sine is this, and no flatter. */
export const LEAST_SINE = 0.05;
/** The order of the curved edges inside a cell that straight ones cannot divide. */
const INNER_ORDER = 6;
// biome-ignore format: a table
const TRIANGLE_MIDDLES: readonly Point2[] = [[0.5, 0], [0.5, 0.5], [0, 0.5]];
// biome-ignore format: a table
const SQUARE_MIDDLES: readonly Point2[] = [[0.5, 0], [1, 0.5], [0.5, 1], [0, 0.5]];
const SQUARE_CENTER: Point2 = [0.5, 0.5];

/** Triangles that tile a ring, whose curved edges are cut as often as that takes. The chord of a curve gets a hanging vertex. */
export function triangulateRing(editor: PolygonEditor, whole: Ring): Ring[] {
  let ring = editor.current(whole);
  const triangles = triangulateLoop(editor.loop(ring), (places) => {
    places.forEach((s, i) => {
      if (s !== undefined) editor.split(ring[i], ring[(i + 1) % ring.length], s);
    });
    ring = editor.current(ring);
    return editor.loop(ring);
  });
  const middles = new Map<number, number>();
  const pathFrom = (i: number, j: number): number[] => {
    const [a, b] = [ring[i], ring[j]];
    if ((i + 1) % ring.length === j || !editor.isTaken(a, b)) return [a];
    const key = edgeKey(a, b);
    if (!middles.has(key)) middles.set(key, editor.addPoint(sideBetween(editor.points, a, b).point(0.5)));
    return [a, middles.get(key) as number];
  };
  return triangles.map((corners) => corners.flatMap((i, k) => pathFrom(i, corners[(k + 1) % 3])));
}

/** Whether straight lines from a point reach all of a loop from inside. */
export function isStarAround(loop: Loop, [x, y]: Point2): boolean {
  return loop.every((side) => faces(side, x, y, LEAST_SINE));
}

type Halves = [number[], number[]][];

/** The child at each corner: half a side, half the next side, then `rest`. */
function cornerRings(halves: Halves, rest: number[]): Ring[] {
  return halves.map(([first], i) => [...(halves.at(i - 1) as number[][])[1], ...first.slice(1), ...rest]);
}

function quarterTriangle(halves: Halves): Ring[] {
  return [...cornerRings(halves, []), halves.map(([, second]) => second[0])];
}

/** Makes the edge a-b the image of a line in the patch's square or triangle. */
function bendEdge(editor: PolygonEditor, patch: Patch, a: number, b: number, from: Point2, to: Point2): void {
  const nodes = new Float64Array(2 * INNER_ORDER + 2);
  const mapped = new Float64Array(3);
  for (let i = 0; i <= INNER_ORDER; i++) {
    const [s, t] = from.map((value, axis) => value + ((to[axis] - value) * i) / INNER_ORDER);
    mapPatch(patch, patch.length === 3 ? s / (1 - t) : s, t, mapped);
    nodes.set(mapped.subarray(0, 2), 2 * i);
  }
  const curve: Curve = { kind: 'polynomial', nodes };
  editor.curves.set(a, b, curve);
}

/** The four images of the quarters of a patch, for a cell that bends too much for straight cuts. */
function quarterPatch(editor: PolygonEditor, ring: Ring): Ring[] | undefined {
  const loop = editor.loop(ring);
  const patch = asPatch(loop);
  if (!patch) return undefined;
  const n = ring.length;
  const first = loop.indexOf(patch[0]);
  const paths = ring.map((_, i) => editor.currentPath([ring[(first + i) % n], ring[(first + i + 1) % n]]));
  const isHalved = (path: number[], i: number): boolean =>
    path.length === 2 ||
    (path.length === 3 &&
      new Side(...editor.point(path[1]), ...patch[i].point(0.5)).chord <= 1e-9 * patch[i].chord + patch[i].rounding);
  if (!paths.every(isHalved)) return undefined;
  const halves = paths.map((path) => editor.halve([path[0], path[path.length - 1]]));
  const middles = halves.map(([, second]) => second[0]);
  const mapped = new Float64Array(3);
  mapPatch(patch, 0.5, 0.5, mapped);
  const center = n === 4 ? editor.addPoint([mapped[0], mapped[1]]) : undefined;
  const ends = middles.map((_, i) => center ?? middles[(i + 1) % 3]);
  if (middles.some((middle, i) => editor.isTaken(middle, ends[i]))) return undefined;
  middles.forEach((middle, i) => {
    const [from, to] =
      n === 4 ? [SQUARE_MIDDLES[i], SQUARE_CENTER] : [TRIANGLE_MIDDLES[i], TRIANGLE_MIDDLES[(i + 1) % 3]];
    bendEdge(editor, patch, middle, ends[i], from, to);
  });
  const children = center === undefined ? quarterTriangle(halves) : cornerRings(halves, [center]);
  // The new edges only interpolate the patch's lines, which is not enough in a thin cell.
  if (children.every((child) => isSound(editor, child))) return children;
  for (const [i, middle] of middles.entries()) editor.curves.delete(middle, ends[i]);
  return undefined;
}

/** Whether a cell is clear of itself, and has no corner that a new edge nearly closes. */
function isSound(editor: PolygonEditor, ring: Ring): boolean {
  const loop = editor.loop(ring);
  return loop.length === 3 ? hasArea(loop) && asPatch(loop) !== undefined : isValidLoop(loop);
}

function quarterStraight(editor: PolygonEditor, ring: Ring): Ring[] | undefined {
  const sides = editor.sidesOf(ring);
  const curved = editor.curves.size > 0 && ring.some((a, i) => editor.curves.get(a, ring[(i + 1) % ring.length]));
  if (sides.length === 3) {
    const children = quarterTriangle(sides.map((path) => editor.halve(path)));
    return !curved || children.every((child) => isSound(editor, child)) ? children : undefined;
  }
  const loop = editor.loop(ring);
  // The mean of the corners is the centre of the bilinear map, so a quadrilateral's children tend to parallelograms.
  const mean = [0, 1].map((axis) =>
    sides.reduce((sum, [corner]) => sum + editor.points[2 * corner + axis] / sides.length, 0),
  ) as Point2;
  const convex = !curved && sides.length === 4 && asPatch(editor.loop(sides.map(([corner]) => corner)));
  const center = convex ? mean : loopMoments(loop).center;
  if (!convex && !isStarAround(loop, center)) return undefined;
  return cornerRings(
    sides.map((path) => editor.halve(path)),
    [editor.addPoint(center)],
  );
}

/** Cells of about half the size: four for a triangle or quadrilateral, and one per corner for other polygons. */
export function halvePolygon(editor: PolygonEditor, ring: Ring): Ring[] {
  const direct = (cell: Ring): Ring[] | undefined => quarterStraight(editor, cell) ?? quarterPatch(editor, cell);
  return direct(ring) ?? triangulateRing(editor, ring).flatMap((triangle) => direct(triangle) ?? [triangle]);
}
