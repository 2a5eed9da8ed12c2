import type { Loop } from './loop.js';

/**
 * Three or four sides, as the image of the unit square under transfinite (Coons) interpolation.
 * The first side is t = 0. With three sides, t = 1 collapses to the opposite corner.
 */
export type Patch = Loop;

const scratch = /* @__PURE__ */ new Float64Array(4);
const mapped = /* @__PURE__ */ new Float64Array(3);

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
const QUADRILATERAL_SAMPLES = [1e-9, 1 - 1e-9];
/** Near the collapsed corner, the Jacobian of a thin triangle is lost in rounding. */
const TRIANGLE_SAMPLES = [0];

function isOneToOne(patch: Patch): boolean {
  const straight = patch.length === 3 ? TRIANGLE_SAMPLES : QUADRILATERAL_SAMPLES;
  const samples = patch.some((side) => side.curve) ? CURVED_SAMPLES : straight;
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
