// Data at points whose cells are known.
import { type Data, meshZones, type PerCell, type Schema, valuesPerCell } from '@undula/core/method';
import type { Points } from '@undula/functions';
import type { Mesh } from '@undula/mesh';

/** The pressure and each component of the velocity, at points in these cells. */
export type FieldSampler = (points: Points, cells: Int32Array) => Float64Array[];

function pick(values: Float64Array, width: number, chosen: readonly number[]): Float64Array {
  const picked = new Float64Array(width * chosen.length);
  for (let i = 0; i < chosen.length; i++)
    for (let k = 0; k < width; k++) picked[width * i + k] = values[width * chosen[i] + k];
  return picked;
}

export function pickPoints({ dimension, coordinates, normals, time }: Points, chosen: readonly number[]): Points {
  return {
    count: chosen.length,
    dimension,
    coordinates: pick(coordinates, dimension, chosen),
    normals: normals && pick(normals, dimension, chosen),
    time: time instanceof Float64Array ? pick(time, 1, chosen) : time,
  };
}

export function groupBy<Key>(count: number, keyOf: (item: number) => Key): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  for (let item = 0; item < count; item++) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** At time 0, unless the points have their own. */
export function sampleData(data: Data, mesh: Mesh, points: Points, cells: Int32Array): Float64Array {
  const { list, ofCell } = meshZones(mesh);
  const timed = { ...points, time: points.time ?? 0 };
  if (list.length === 1) return data.in(list[0]).evaluateReal(timed);
  const values = new Float64Array(points.count);
  for (const [zone, chosen] of groupBy(points.count, (i) => ofCell[cells[i]])) {
    const part = data.in(list[zone]).evaluateReal(pickPoints(timed, chosen));
    for (let i = 0; i < chosen.length; i++) values[chosen[i]] = part[i];
  }
  return values;
}

export function dataSampler(fields: readonly Data[], mesh: Mesh): FieldSampler {
  return (points, cells) => fields.map((data) => sampleData(data, mesh, points, cells));
}

export function pointOf({ dimension, coordinates }: Points, i: number): number[] {
  return Array.from(coordinates.subarray(dimension * i, dimension * (i + 1)));
}

/** The whole numbers of the method's option `key`, by cell. */
export function readPerCell(mesh: Mesh, given: PerCell, key: string, check: Schema<number>): Int32Array {
  return Int32Array.from(valuesPerCell(key, given, mesh, check));
}
