import { InputError } from '@undula/base';

/** A list of points, or their coordinates interleaved. */
export type PointsInput = Float64Array | readonly number[] | readonly ArrayLike<number>[];

export function flattenPoints(points: PointsInput, dimension: number): Float64Array {
  const refuse = (reason: string): InputError =>
    new InputError('wrong-size', reason, { fix: `Give ${dimension} coordinates for each point.` });
  if (points.length === 0 || typeof points[0] === 'number') {
    if (points.length % dimension !== 0) throw refuse(`${points.length} numbers are not a whole number of points.`);
    return points instanceof Float64Array ? points : Float64Array.from(points as readonly number[]);
  }
  const coordinates = new Float64Array(points.length * dimension);
  (points as readonly ArrayLike<number>[]).forEach((point, i) => {
    if (point.length !== dimension) throw refuse(`A point has ${point.length ?? 'no'} coordinates.`);
    coordinates.set(point, i * dimension);
  });
  return coordinates;
}
