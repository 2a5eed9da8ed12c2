import { InputError } from '@undula/base';
import { faces, isFlat, type Loop, loopContains, loopMoments, sidesCross, turnAngle } from './loop.js';
import { formatPoint } from './scale.js';
import { Side } from './side.js';

/**
 * Three or four sides, as the image of the unit square under transfinite (Coons) interpolation.
 * The first side is t = 0. With three sides, t = 1 collapses to the opposite corner.
 */
export type Patch = Loop;

const scratch = /* @__PURE__ */ new Float64Array(4);
const mapped = /* @__PURE__ */ new Float64Array(3);
const MOST_EASINGS = 12;
/** A corner at which the outline turns by more than this is all but a cusp. */
const CUSP_TURN = 2.8;

/** Writes the position, then the Jacobian determinant. */
export function mapPatch(patch: Patch, s: number, t: number, out: Float64Array): void {
  const bottom = patch[0];
  const right = patch[1];
  const left = patch[patch.length - 1];
  const ux = bottom.bx - bottom.ax;
  const uy = bottom.by - bottom.ay;
  const vx = left.ax - bottom.ax;
  const vy = left.ay - bottom.ay;
  const wx = right.bx - left.ax - ux;
  const wy = right.by - left.ay - uy;
  let xs = ux + t * wx;
  let ys = uy + t * wy;
  let xt = vx + s * wx;
  let yt = vy + s * wy;
  let x = s * xs + t * vx;
  let y = s * ys + t * vy;
  for (let i = 0; i < patch.length; i++) {
    const side = patch[i];
    if (!side.curve) continue;
    const sign = i < 2 ? 1 : -1;
    const alongS = side !== right && side !== left;
    const along = alongS ? s : t;
    const across = alongS ? t : s;
    const rises = side === right || (alongS && i === 2);
    const blend = rises ? across : 1 - across;
    side.offset(sign > 0 ? along : 1 - along, scratch);
    x += blend * scratch[0];
    y += blend * scratch[1];
    const blendRate = rises ? 1 : -1;
    xs += alongS ? sign * blend * scratch[2] : blendRate * scratch[0];
    ys += alongS ? sign * blend * scratch[3] : blendRate * scratch[1];
    xt += alongS ? blendRate * scratch[0] : sign * blend * scratch[2];
    yt += alongS ? blendRate * scratch[1] : sign * blend * scratch[3];
  }
  out[0] = bottom.ax + x;
  out[1] = bottom.ay + y;
  out[2] = xs * yt - xt * ys;
}

const CURVED_SAMPLES = [1e-3, 0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95, 0.999];
const STRAIGHT_SAMPLES = [1e-9, 1 - 1e-9];

function isOneToOne(patch: Patch): boolean {
  const samples = patch.some((side) => side.curve) ? CURVED_SAMPLES : STRAIGHT_SAMPLES;
  for (const s of samples) {
    for (const t of samples) {
      mapPatch(patch, s, t, mapped);
      if (!(mapped[2] > 0)) return false;
    }
  }
  return true;
}

export function rotated<T>(items: readonly T[], first: number): T[] {
  return [...items.slice(first), ...items.slice(0, first)];
}

/** The loop as one patch, if it has three or four sides and the map does not fold. */
export function asPatch(loop: Loop): Patch | undefined {
  if (loop.length === 4) return isOneToOne(loop) ? loop : undefined;
  if (loop.length !== 3) return undefined;
  const first = Math.max(
    0,
    loop.findIndex((side) => side.curve),
  );
  for (let turn = 0; turn < 3; turn++) {
    const patch = rotated(loop, (first + turn) % 3);
    if (isOneToOne(patch)) return patch;
  }
  return undefined;
}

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

/** Area over squared perimeter: 1 for an equilateral triangle. */
function roundness(triangle: Loop): number {
  return (
    (12 * Math.sqrt(3) * loopMoments(triangle).area) / (triangle[0].chord + triangle[1].chord + triangle[2].chord) ** 2
  );
}

/** The triangle at the end of side i, if cutting it off leaves a valid loop. */
function earAt(loop: Loop, i: number): Loop | undefined {
  const [first, second, ...rest] = rotated(loop, i);
  const diagonal = new Side(second.bx, second.by, first.ax, first.ay);
  const ear = [first, second, diagonal];
  if (!asPatch(ear) || roundness(ear) < 1e-12) return undefined;
  const clearance = 1e-9 * diagonal.chord + diagonal.rounding;
  const blocks = (x: number, y: number): boolean => loopContains(ear, x, y) || diagonal.distance(x, y) <= clearance;
  const blocked = rest.some(
    (side, j) =>
      (j > 0 && blocks(side.ax, side.ay)) ||
      (side.curve && loopContains(ear, ...side.point(0.5))) ||
      sidesCross(diagonal, side),
  );
  return blocked ? undefined : ear;
}

/** Triangles that tile the loop, by the indices of the sides that start at their corners; none if its curves are too long. */
export function clipEars(loop: Loop): number[][] | undefined {
  const sides = [...loop];
  const corners = sides.map((_, i) => i);
  const triangles: number[][] = [];
  for (let from = 0; sides.length > 3; ) {
    const n = sides.length;
    let best: { at: number; ear: Loop; score: number } | undefined;
    for (let step = 0; step < n && !(best && step >= 12); step++) {
      const at = (from + step) % n;
      const ear = earAt(sides, at);
      const score = ear ? roundness(ear) : 0;
      if (ear && score > (best?.score ?? 0)) best = { at, ear, score };
    }
    if (!best) return undefined;
    const tip = (best.at + 1) % n;
    triangles.push([corners[best.at], corners[tip], corners[(tip + 1) % n]]);
    sides[best.at] = best.ear[2].reversed();
    sides.splice(tip, 1);
    corners.splice(tip, 1);
    from = tip;
  }
  return asPatch(sides) ? [...triangles, corners] : undefined;
}

function fan(loop: Loop, x: number, y: number): Patch[] | undefined {
  if (!loop.every((side) => faces(side, x, y))) return undefined;
  return loop.map((side) => [side, new Side(side.bx, side.by, x, y), new Side(x, y, side.ax, side.ay)]);
}

/** Where to cut each side, if at all, so that ears are easier to find: the sides of a cusp to one length, else long curves in half. */
export function easingCuts(loop: Loop): (number | undefined)[] {
  const matching = loop.map((side, i) => {
    const [before, after] = [loop.at(i - 1) as Side, loop[(i + 1) % loop.length]];
    const exceeds = (other: Side, turn: number): boolean =>
      Boolean(side.curve ?? other.curve) && Math.abs(turn) > CUSP_TURN && side.chord > 1.05 * other.chord;
    if (exceeds(before, turnAngle(before, side))) return side.nearest(before.ax, before.ay);
    return exceeds(after, turnAngle(side, after)) ? side.nearest(after.bx, after.by) : 0;
  });
  const isInner = (s: number): boolean => s > 1e-9 && s < 0.99;
  if (matching.some(isInner)) return matching.map((s) => (isInner(s) ? s : undefined));
  const most = Math.max(...loop.map((side) => side.bulge));
  return loop.map((side) => (side.curve && side.bulge > most / 4 ? 0.5 : undefined));
}

/** Calls `attempt` until it gives a result, with `ease` between the calls. */
export function withEasing<T>(loop: Loop, attempt: () => T | undefined, ease: () => void): T {
  for (let round = 0; round <= MOST_EASINGS; round++) {
    const result = attempt();
    if (result) return result;
    ease();
  }
  const reason = `The cell at ${formatPoint(loop[0].point(0))} is too distorted to be divided into triangles.`;
  throw new InputError('degenerate-cell', reason, { fix: 'Use smaller cells there.' });
}

/** Patches that tile a valid loop. */
export function tileLoop(whole: Loop): Patch[] {
  let loop = whole.length > 3 ? withoutHangingVertices(whole) : whole;
  if (loop.length === 3 && !loop.some((side) => side.curve)) return [loop];
  const single = asPatch(loop);
  if (single) return [single];
  const between = (i: number, j: number): Side =>
    (i + 1) % loop.length === j ? loop[i] : new Side(loop[i].ax, loop[i].ay, loop[j].ax, loop[j].ay);
  const clip = (): Patch[] | undefined =>
    clipEars(loop)?.map(([i, j, k]) => asPatch([between(i, j), between(j, k), between(k, i)]) as Patch);
  const ease = (): void => {
    loop = easingCuts(loop).flatMap((s, i) => (s === undefined ? loop[i] : [loop[i].piece(0, s), loop[i].piece(s, 1)]));
  };
  return fan(loop, ...loopMoments(loop).center) ?? withEasing(loop, clip, ease);
}
