import { type Complex, InputError, type KeyPath } from '@undula/base';
import type { Points, Values } from '@undula/functions';

/** What a callback is given: the variables of a formula. The object is reused, so do not keep it. */
export interface CallbackPoint {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly t: number;
  readonly r: number;
  readonly theta: number;
  readonly nx: number;
  readonly ny: number;
  readonly nz: number;
}

/** A datum as a function, such as `({ x, y }) => x * y`. */
export type Callback = (point: CallbackPoint) => number | boolean | Complex;

class MovingPoint implements CallbackPoint {
  x = 0;
  y = 0;
  z = 0;
  t = 0;
  nx = 0;
  ny = 0;
  nz = 0;

  get r(): number {
    return Math.hypot(this.x, this.y, this.z);
  }

  get theta(): number {
    return Math.atan2(this.y, this.x);
  }
}

export function evaluateCallback(callback: Callback, points: Points, path: KeyPath): Values {
  const { count, dimension, coordinates, normals, time = 0 } = points;
  const re = new Float64Array(count);
  let im: Float64Array | null = null;
  const point = new MovingPoint();
  for (let i = 0, at = 0; i < count; i++, at += dimension) {
    point.x = coordinates[at];
    if (dimension > 1) point.y = coordinates[at + 1];
    if (dimension > 2) point.z = coordinates[at + 2];
    point.t = typeof time === 'number' ? time : time[i];
    if (normals) {
      point.nx = normals[at];
      if (dimension > 1) point.ny = normals[at + 1];
      if (dimension > 2) point.nz = normals[at + 2];
    }
    const value = callback(point);
    if (typeof value === 'number' || typeof value === 'boolean') {
      re[i] = Number(value);
    } else if (typeof value?.re === 'number' && typeof value.im === 'number') {
      im ??= new Float64Array(count);
      re[i] = value.re;
      im[i] = value.im;
    } else {
      throw new InputError('wrong-type', 'The callback returned neither a number nor { re, im }.', {
        path,
        fix: 'Write it as ({ x, y }) => value.',
      });
    }
  }
  return { re, im };
}
