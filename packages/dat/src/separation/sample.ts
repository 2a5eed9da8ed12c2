// The problem's data at points given by their coordinates along and across the line.
import { type Complex, complex } from '@undula/base';
import type { Data, Datum } from '@undula/core/method';
import type { Points, Values } from '@undula/functions';
import { intervalOf } from '../line/piecewise.js';
import { dimensionOf, type Geometry, place } from './geometry.js';

/** The direction of the normal: that of s or of t, or the opposite. */
export interface Facing {
  readonly of: 's' | 't';
  readonly sign: number;
}

/** Every pair of an s and a t, with s fastest. */
export function pointsAt(geometry: Geometry, s: ArrayLike<number>, t: ArrayLike<number>, facing?: Facing): Points {
  const dimension = dimensionOf(geometry);
  const count = s.length * t.length;
  const coordinates = new Float64Array(count * dimension);
  const normals = facing && new Float64Array(count * dimension);
  const atOrigin = { ...geometry, center: [0, 0] };
  for (let j = 0, point = 0; j < t.length; j++) {
    for (let i = 0; i < s.length; i++, point++) {
      place(geometry, s[i], t[j], coordinates, point);
      if (!facing || !normals) continue;
      if (facing.of === 't') place(atOrigin, 0, facing.sign, normals, point);
      else place(atOrigin, facing.sign, geometry.kind === 'polar' ? t[j] : 0, normals, point);
    }
  }
  return { count, dimension, coordinates, normals };
}

function gather(from: Float64Array, indices: readonly number[], dimension: number): Float64Array {
  const result = new Float64Array(indices.length * dimension);
  for (let i = 0; i < indices.length; i++)
    for (let axis = 0; axis < dimension; axis++) result[i * dimension + axis] = from[indices[i] * dimension + axis];
  return result;
}

/** At the points of `pointsAt`, each from the function of its block. */
export function sample(
  geometry: Geometry,
  data: Data | ((block: number) => Datum),
  s: ArrayLike<number>,
  t: ArrayLike<number>,
  facing?: Facing,
): Values {
  const { along, across, zones } = geometry;
  const points = pointsAt(geometry, s, t, facing);
  const datumIn = typeof data === 'function' ? data : (block: number) => data.in(zones[block]);
  if (zones.length === 1) return datumIn(0).evaluate(points);
  const members = new Map<Datum, number[]>();
  const byBlock: (number[] | undefined)[] = [];
  const blockAlong = Int32Array.from(s, (value) => intervalOf(along, value));
  for (let j = 0, point = 0; j < t.length; j++) {
    const row = intervalOf(across, t[j]) * (along.length - 1);
    for (let i = 0; i < s.length; i++, point++) {
      const block = row + blockAlong[i];
      let list = byBlock[block];
      if (!list) {
        const datum = datumIn(block);
        list = byBlock[block] = members.get(datum) ?? [];
        members.set(datum, list);
      }
      list.push(point);
    }
  }
  const { count, dimension, coordinates, normals } = points;
  const re = new Float64Array(count);
  let im: Float64Array | null = null;
  for (const [datum, list] of members) {
    const values = datum.evaluate({
      count: list.length,
      dimension,
      coordinates: gather(coordinates, list, dimension),
      normals: normals && gather(normals, list, dimension),
    });
    for (let i = 0; i < list.length; i++) re[list[i]] = values.re[i];
    if (!values.im) continue;
    im ??= new Float64Array(count);
    for (let i = 0; i < list.length; i++) im[list[i]] = values.im[i];
  }
  return { re, im };
}

export function entryOf({ re, im }: Values, i: number): Complex {
  return complex(re[i], im ? im[i] : 0);
}

export function valuesFrom(count: number, entry: (i: number) => Complex): Values {
  const values = { re: new Float64Array(count), im: new Float64Array(count) };
  for (let i = 0; i < count; i++) {
    const { re, im } = entry(i);
    values.re[i] = re;
    values.im[i] = im;
  }
  return values.im.some((im) => im !== 0) ? values : { re: values.re, im: null };
}

/** Splits samples into lines of `length` entries that lie `stride` apart and start `offset` apart. */
export function splitLines({ re, im }: Values, length: number, stride: number, offset: number): Values[] {
  const line = (from: Float64Array, j: number): Float64Array =>
    new Float64Array(length).map((_, i) => from[j * offset + i * stride]);
  return Array.from({ length: re.length / length }, (_, j) => ({ re: line(re, j), im: im && line(im, j) }));
}

/** Points that spread over each block and keep off its edges. */
export function spread(stops: readonly number[], count: number): Float64Array {
  const length = stops[stops.length - 1] - stops[0];
  const points = stops.slice(1).flatMap((high, block) => {
    const width = high - stops[block];
    const share = Math.ceil((count * width) / length);
    return Array.from({ length: share }, (_, i) => stops[block] + (width * (i + 0.463)) / share);
  });
  return Float64Array.from(points);
}
