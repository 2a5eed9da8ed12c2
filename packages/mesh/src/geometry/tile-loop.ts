import { InputError } from '@undula/base';
import { triangulatePolygon } from '@undula/functions';
import { faces, hasArea, isFlat, isPinched, type Loop, loopMoments, sidesCross, turnAngle } from './loop.js';
import { asPatch, type Patch } from './patches.js';
import { formatPoint } from './scale.js';
import { Side } from './side.js';

const MOST_CUTS = 500;
/** A corner at which the outline turns by more than this is all but a cusp. */
const CUSP_TURN = 2.8;

function withoutHangingVertices(loop: Loop): Loop {
  const isCorner = (side: Side, i: number): boolean => {
    const before = loop.at(i - 1) as Side;
    return Boolean(before.curve ?? side.curve) || !isFlat(before, side, 1e-14);
  };
  const corners = loop.filter(isCorner);
  if (corners.length === loop.length || corners.length < 3) return loop;
  return corners.map((side, i) => {
    const next = corners[(i + 1) % corners.length];
    return side.curve ? side : new Side(side.ax, side.ay, next.ax, next.ay);
  });
}

function fan(loop: Loop, x: number, y: number): Patch[] | undefined {
  if (!loop.every((side) => faces(side, x, y))) return undefined;
  return loop.map((side) => [side, new Side(side.bx, side.by, x, y), new Side(x, y, side.ax, side.ay)]);
}

/** The triangle on three of the loop's corners, which has the loop's own side between consecutive ones. */
function triangleOn(loop: Loop, corners: readonly number[]): Loop {
  return corners.map((i, k) => {
    const j = corners[(k + 1) % 3];
    return (i + 1) % loop.length === j ? loop[i] : new Side(loop[i].ax, loop[i].ay, loop[j].ax, loop[j].ay);
  });
}

/** Whether side i is a curve whose chord runs through another vertex, as those of tangent circles can. */
function hasVertexOnChord(loop: Loop, i: number): boolean {
  const { ax, ay, bx, by, curve } = loop[i];
  if (!curve) return false;
  const chord = new Side(ax, ay, bx, by);
  const isInner = (j: number): boolean => j !== i && j !== (i + 1) % loop.length;
  return loop.some((other, j) => isInner(j) && chord.distance(other.ax, other.ay) <= 1e-6 * chord.chord);
}

function isFolded(loop: Loop, triangle: Loop): boolean {
  const pinches = (after: Side, i: number): boolean => {
    const before = triangle.at(i - 1) as Side;
    return isPinched(before, after) && !(loop.includes(before) && loop.includes(after));
  };
  if (!asPatch(triangle) || triangle.some(pinches)) return true;
  return !hasArea(triangle) && loop.some((_, i) => hasVertexOnChord(loop, i));
}

/** The constrained Delaunay triangulation of the polygon of chords; undefined if that is not simple. */
function triangulateChords(loop: Loop): number[][] | undefined {
  let corners: Int32Array;
  try {
    corners = triangulatePolygon(loop.flatMap(({ ax, ay }) => [ax, ay]));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  const n = loop.length;
  const apexes = new Map<number, number>();
  const add = (a: number, b: number, c: number): unknown =>
    apexes
      .set(a * n + b, c)
      .set(b * n + c, a)
      .set(c * n + a, b);
  const angleAt = (c: number, a: number, b: number): number => {
    const [ux, uy, vx, vy] = [
      loop[a].ax - loop[c].ax,
      loop[a].ay - loop[c].ay,
      loop[b].ax - loop[c].ax,
      loop[b].ay - loop[c].ay,
    ];
    return Math.atan2(Math.abs(ux * vy - uy * vx), ux * vx + uy * vy);
  };
  for (let i = 0; i < corners.length; i += 3) add(corners[i], corners[i + 1], corners[i + 2]);
  for (const open = [...apexes.keys()]; open.length > 0;) {
    const key = open.pop() as number;
    const [a, b] = [Math.floor(key / n), key % n];
    const [c, d] = [apexes.get(key), apexes.get(b * n + a)];
    if (c === undefined || d === undefined || angleAt(c, a, b) + angleAt(d, a, b) < Math.PI + 1e-6) continue;
    apexes.delete(key);
    apexes.delete(b * n + a);
    add(a, d, c);
    add(d, b, c);
    open.push(a * n + d, d * n + b, b * n + c, c * n + a);
  }
  const triangles = [...apexes]
    .map(([key, c]) => [Math.floor(key / n), key % n, c])
    .filter(([a, b, c]) => a < b && a < c);
  return triangles.every(([, b, c]) => b < c) && triangles.length === n - 2 ? triangles : undefined;
}

/** Where to cut which side of a triangle that folds: the longer side of a cusp opposite the other's end, or else its most bent one in half. */
function unfoldingCut(loop: Loop, triangle: Loop): [Side, number] {
  for (const [i, after] of triangle.entries()) {
    const before = triangle.at(i - 1) as Side;
    if (!loop.includes(before) || !loop.includes(after) || Math.abs(turnAngle(before, after)) < CUSP_TURN) continue;
    const cut: [Side, number] =
      before.chord > after.chord
        ? [before, before.nearest(after.bx, after.by)]
        : [after, after.nearest(before.ax, before.ay)];
    if (cut[1] > 0.02 && cut[1] < 0.98) return cut;
  }
  return [triangle.reduce((most, side) => (side.bulge > most.bulge ? side : most)), 0.5];
}

/** The curves whose chords touch a vertex or cross the chord of a less bent side; or the most bent of all. */
function untanglingCuts(loop: Loop): [Side, number][] {
  const chords = loop.map(({ ax, ay, bx, by }) => new Side(ax, ay, bx, by));
  const tangled = loop.filter(
    (side, i) =>
      hasVertexOnChord(loop, i) ||
      (side.curve && chords.some((chord, j) => loop[j].bulge <= side.bulge && sidesCross(chords[i], chord))),
  );
  const most = Math.max(...loop.map((side) => side.bulge));
  return (tangled.length > 0 ? tangled : loop.filter((side) => side.bulge > most / 2)).map((side) => [side, 0.5]);
}

/**
 * Triangles that tile a valid loop, by the indices of the sides that start at their corners. Triangles that fit together
 * and do not fold tile it exactly, so curves are cut until none folds. `cut` makes the cuts and returns the new loop.
 */
export function triangulateLoop(whole: Loop, cut: (places: (number | undefined)[]) => Loop): number[][] {
  for (let loop = whole; loop.length <= whole.length + MOST_CUTS;) {
    const triangles = triangulateChords(loop);
    const folded = triangles
      ?.map((corners) => triangleOn(loop, corners))
      .filter((triangle) => isFolded(loop, triangle));
    if (triangles && folded?.length === 0) return triangles;
    const curved = folded?.filter((triangle) => triangle.some((side) => side.curve));
    const cuts = new Map(
      curved?.length ? curved.map((triangle) => unfoldingCut(loop, triangle)) : untanglingCuts(loop),
    );
    if (cuts.size === 0) break;
    loop = cut(loop.map((side) => cuts.get(side)));
  }
  const reason = `The cell at ${formatPoint(whole[0].point(0))} is too distorted to be divided into triangles.`;
  throw new InputError('degenerate-cell', reason, { fix: 'Use smaller cells there.' });
}

/** Patches that tile a valid loop. */
export function tileLoop(whole: Loop): Patch[] {
  let loop = whole.length > 3 ? withoutHangingVertices(whole) : whole;
  if (loop.length === 3 && !loop.some((side) => side.curve)) return [loop];
  const single = asPatch(loop);
  if (single) return [single];
  const cut = (places: (number | undefined)[]): Loop => {
    loop = places.flatMap((s, i) => (s === undefined ? loop[i] : [loop[i].piece(0, s), loop[i].piece(s, 1)]));
    return loop;
  };
  return (
    fan(loop, ...loopMoments(loop).center) ??
    triangulateLoop(loop, cut).map((corners) => asPatch(triangleOn(loop, corners)) as Patch)
  );
}
