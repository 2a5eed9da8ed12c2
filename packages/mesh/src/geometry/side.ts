import type { Curve, Point2 } from '../types.js';
import { clearBox, norm, rounding, widenBox } from './scale.js';

const scratch = /* @__PURE__ */ new Float64Array(4);

export function reverseCurve(curve: Curve): Curve {
  if (curve.kind === 'arc') return curve;
  const last = curve.nodes.length - 2;
  return { kind: 'polynomial', nodes: curve.nodes.map((_, i) => curve.nodes[last - i + 2 * (i % 2)]) };
}

/** +1 or -1 if the segment a-b crosses the ray from (x, y) toward +x, going up or down. Exact under swapping a and b. */
export function rayCrossing(ax: number, ay: number, bx: number, by: number, x: number, y: number): number {
  if (ay <= y) return by > y && (ax - x) * (by - y) > (bx - x) * (ay - y) ? 1 : 0;
  return by <= y && (bx - x) * (ay - y) > (ax - x) * (by - y) ? -1 : 0;
}

/**
 * A directed edge in the plane, straight or curved, with a parameter s from 0 at a to 1 at b.
 * A curve is held as its offset from the chord, so it meets its vertices exactly and stays accurate however short it is.
 */
export class Side {
  /** Half the angle of an arc, positive if it turns left; otherwise 0. */
  readonly halfAngle: number = 0;
  /** A piece of parameter length l stays within `bulge` l² of its own chord. */
  readonly bulge: number = 0;
  /** The offset of a polynomial in Newton's form, interleaved. */
  private readonly differences: Float64Array | undefined;

  constructor(
    readonly ax: number,
    readonly ay: number,
    readonly bx: number,
    readonly by: number,
    readonly curve?: Curve,
  ) {
    if (curve === undefined) return;
    const dx = bx - ax;
    const dy = by - ay;
    if (curve.kind === 'arc') {
      const across = dx * (curve.center[1] - ay) - dy * (curve.center[0] - ax);
      this.halfAngle = Math.atan((dx * dx + dy * dy) / (2 * across));
      this.bulge = 0.51 * curve.radius * this.halfAngle ** 2;
      return;
    }
    const order = curve.nodes.length / 2 - 1;
    const differences = curve.nodes.map((value, i) =>
      i % 2 ? value - ay - (dy * (i >> 1)) / order : value - ax - (dx * (i >> 1)) / order,
    );
    for (let level = 1; level <= order; level++) {
      for (let i = 2 * order + 1; i >= 2 * level; i--) {
        differences[i] = ((differences[i] - differences[i - 2]) * order) / level;
      }
    }
    this.differences = differences;
    const steps = 4 * order;
    this.offset(0, scratch);
    for (let i = 1; i <= steps; i++) {
      const [, , tx, ty] = scratch;
      this.offset(i / steps, scratch);
      this.bulge = Math.max(this.bulge, (steps * norm(scratch[2] - tx, scratch[3] - ty)) / 4);
    }
  }

  get chord(): number {
    return norm(this.bx - this.ax, this.by - this.ay);
  }

  /** The uncertainty of positions along the side. */
  get rounding(): number {
    return rounding(Math.max(Math.abs(this.ax), Math.abs(this.ay), Math.abs(this.bx), Math.abs(this.by)));
  }

  /** Writes the offset from the chord, then its derivative. */
  offset(s: number, out: Float64Array): void {
    const { halfAngle, differences } = this;
    let x = 0;
    let y = 0;
    let tx = 0;
    let ty = 0;
    if (differences) {
      const order = differences.length / 2 - 1;
      for (let i = order; i >= 0; i--) {
        const factor = s - i / order;
        tx = tx * factor + x;
        ty = ty * factor + y;
        x = x * factor + differences[2 * i];
        y = y * factor + differences[2 * i + 1];
      }
    } else if (halfAngle !== 0) {
      const dx = this.bx - this.ax;
      const dy = this.by - this.ay;
      const scale = 1 / Math.sin(halfAngle);
      const angle = (2 * s - 1) * halfAngle;
      const sine = Math.sin(angle);
      const along = 0.5 * sine * scale + 0.5 - s;
      const right = Math.sin(halfAngle * s) * Math.sin(halfAngle * (1 - s)) * scale;
      const alongRate = halfAngle * Math.cos(angle) * scale - 1;
      const rightRate = -halfAngle * sine * scale;
      x = along * dx + right * dy;
      y = along * dy - right * dx;
      tx = alongRate * dx + rightRate * dy;
      ty = alongRate * dy - rightRate * dx;
    }
    out[0] = x;
    out[1] = y;
    out[2] = tx;
    out[3] = ty;
  }

  /** Writes the position, then its derivative. */
  at(s: number, out: Float64Array): void {
    const dx = this.bx - this.ax;
    const dy = this.by - this.ay;
    this.offset(s, out);
    out[0] = s === 1 ? this.bx : s === 0 ? this.ax : this.ax + (s * dx + out[0]);
    out[1] = s === 1 ? this.by : s === 0 ? this.ay : this.ay + (s * dy + out[1]);
    out[2] += dx;
    out[3] += dy;
  }

  point(s: number): Point2 {
    this.at(s, scratch);
    return [scratch[0], scratch[1]];
  }

  tangent(s: number): Point2 {
    this.at(s, scratch);
    return [scratch[2], scratch[3]];
  }

  reversed(): Side {
    return new Side(this.bx, this.by, this.ax, this.ay, this.curve && reverseCurve(this.curve));
  }

  /** The same curve between two parameters. */
  piece(from: number, to: number): Side {
    let { curve } = this;
    const [a, b] = [this.point(from), this.point(to)];
    if (curve?.kind === 'polynomial') {
      const order = curve.nodes.length / 2 - 1;
      const nodes = new Float64Array(curve.nodes.length);
      for (let i = 0; i <= order; i++) nodes.set(i === order ? b : this.point(from + ((to - from) * i) / order), 2 * i);
      curve = this.bulge * (to - from) ** 2 > this.rounding ? { kind: 'polynomial', nodes } : undefined;
    }
    return new Side(a[0], a[1], b[0], b[1], curve);
  }

  /** The parameter of the side's nearest point. */
  nearest(x: number, y: number): number {
    const dx = this.bx - this.ax;
    const dy = this.by - this.ay;
    const squared = dx * dx + dy * dy;
    let s = ((x - this.ax) * dx + (y - this.ay) * dy) / squared;
    if (this.halfAngle !== 0) {
      const right = ((x - this.ax) * dy - (y - this.ay) * dx) / squared;
      const slope = Math.tan(this.halfAngle);
      s = 0.5 + Math.atan2((s - 0.5) * slope, 0.5 + right * slope) / (2 * this.halfAngle);
    } else if (this.differences) {
      s = this.nearestOnPolynomial(x, y, this.differences.length * 2);
    }
    return Math.max(0, Math.min(1, s));
  }

  private nearestOnPolynomial(x: number, y: number, samples: number): number {
    let s = 0;
    let least = Infinity;
    for (let i = 0; i <= samples; i++) {
      this.at(i / samples, scratch);
      const distance = norm(x - scratch[0], y - scratch[1]);
      if (distance < least) [least, s] = [distance, i / samples];
    }
    const [low, high] = [Math.max(0, s - 1 / samples), Math.min(1, s + 1 / samples)];
    for (let step = 0; step < 12; step++) {
      this.at(s, scratch);
      const change =
        ((x - scratch[0]) * scratch[2] + (y - scratch[1]) * scratch[3]) / (scratch[2] ** 2 + scratch[3] ** 2);
      s = Math.max(low, Math.min(high, s + change));
      if (!(Math.abs(change) > 1e-15)) break;
    }
    return s;
  }

  distance(x: number, y: number): number {
    this.at(this.nearest(x, y), scratch);
    return norm(x - scratch[0], y - scratch[1]);
  }

  /** How far the point is to the left of the side, or of its tangent at the nearer end. */
  leftward(x: number, y: number): number {
    this.at(this.nearest(x, y), scratch);
    return (scratch[2] * (y - scratch[1]) - scratch[3] * (x - scratch[0])) / norm(scratch[2], scratch[3]);
  }

  /** The signed number of times that the side crosses the ray from (x, y) toward +x. */
  crossings(x: number, y: number): number {
    return this.pieceCrossings(x, y, 0, 1, this.ax, this.ay, this.bx, this.by);
  }

  private pieceCrossings(
    x: number,
    y: number,
    from: number,
    to: number,
    ax: number,
    ay: number,
    bx: number,
    by: number,
  ): number {
    const reach = this.bulge * (to - from) ** 2;
    const clear =
      reach <= Number.EPSILON * (Math.abs(ax) + Math.abs(ay)) ||
      to - from < 1e-8 ||
      Math.abs((bx - ax) * (y - ay) - (by - ay) * (x - ax)) > reach * norm(bx - ax, by - ay) ||
      Math.abs(2 * x - ax - bx) > Math.abs(bx - ax) + 2 * reach ||
      Math.abs(2 * y - ay - by) > Math.abs(by - ay) + 2 * reach;
    if (clear) return rayCrossing(ax, ay, bx, by, x, y);
    const middle = (from + to) / 2;
    this.at(middle, scratch);
    const mx = scratch[0];
    const my = scratch[1];
    return (
      this.pieceCrossings(x, y, from, middle, ax, ay, mx, my) + this.pieceCrossings(x, y, middle, to, mx, my, bx, by)
    );
  }

  /** Widens the box at `at` to hold the side, tightly. */
  widen(box: Float64Array, at = 0): void {
    widenBox(box, 2, at, [this.ax, this.ay], 0);
    widenBox(box, 2, at, [this.bx, this.by], 0);
    if (!this.curve) return;
    const steps = this.differences?.length ?? 1;
    let before = this.tangent(0);
    for (let i = 1; i <= steps; i++) {
      const after = this.tangent(i / steps);
      for (let axis = 0; axis < 2; axis++) {
        if (before[axis] * after[axis] > 0) continue;
        const turn = bisect((s) => this.tangent(s)[axis] * before[axis] > 0, (i - 1) / steps, i / steps, 30);
        widenBox(box, 2, at, this.point(turn), 0);
      }
      before = after;
    }
  }
}

/** The place between `low`, where `holds` is true, and `high`, where it is not. */
export function bisect(holds: (s: number) => boolean, low: number, high: number, steps: number): number {
  for (let step = 0; step < steps; step++) {
    const middle = (low + high) / 2;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** The side between two of these interleaved points. */
export function sideBetween(points: ArrayLike<number>, a: number, b: number, curve?: Curve): Side {
  return new Side(points[2 * a], points[2 * a + 1], points[2 * b], points[2 * b + 1], curve);
}

/** The bounding box of each side, one after another. */
export function sideBoxes(sides: readonly Side[]): Float64Array {
  const boxes = new Float64Array(4 * sides.length);
  sides.forEach((side, i) => {
    clearBox(boxes, 2, 4 * i);
    side.widen(boxes, 4 * i);
  });
  return boxes;
}
