import { InputError } from '@undula/base';
import { isList, wrongType } from '../schema/values.js';

/** A list of points, or their coordinates interleaved. */
export type PointsInput = Float64Array | readonly number[] | readonly ArrayLike<number>[];

/** Checks points, and interleaves their coordinates. */
export function flattenPoints(points: PointsInput, dimension: number): Float64Array {
  const refuse = (reason: string): InputError =>
    new InputError('wrong-size', reason, { fix: `Give ${dimension} coordinates for each point.` });
  if (!isList(points)) throw wrongType('a list of points', points);
  if (points instanceof Float64Array || points.every((entry) => typeof entry === 'number')) {
    if (points.length % dimension !== 0) throw refuse(`${points.length} numbers are not a whole number of points.`);
    return points instanceof Float64Array ? points : Float64Array.from(points);
  }
  const coordinates = new Float64Array(points.length * dimension);
  (points as readonly ArrayLike<number>[]).forEach((point, i) => {
    if (!isList(point)) throw wrongType('a point, as a list of coordinates', point);
    if (point.length !== dimension) throw refuse(`A point has ${point.length} coordinates.`);
    coordinates.set(point, i * dimension);
  });
  return coordinates;
}
