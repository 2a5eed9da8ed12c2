// Data at points whose cells are known.
import { InputError, underPath } from '@undula/base';
import { type Data, meshZones, type Schema } from '@undula/core/method';
import type { Points } from '@undula/functions';
import type { Mesh } from '@undula/mesh';
import type { PerCell } from './options.js';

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

function byRegion(mesh: Mesh, given: Readonly<Record<string, number>>): Int32Array {
  const unknown = Object.keys(given).find((name) => name !== 'default' && !mesh.regions.has(name));
  if (unknown !== undefined) {
    const fix = `The names are: ${[...mesh.regions.keys(), 'default'].join(', ')}.`;
    throw new InputError('unknown-name', `There is no region "${unknown}".`, { path: [unknown], fix });
  }
  const { list, ofCell } = meshZones(mesh);
  const byZone = list.map((zone) => {
    const values = [...zone].filter((name) => Object.hasOwn(given, name)).map((name) => given[name]);
    if (values.length > 0) return Math.max(...values);
    if (given.default !== undefined) return given.default;
    throw new InputError('missing-value', 'Some cells have no value.', { fix: 'Add a "default".' });
  });
  return ofCell.map((zone) => byZone[zone]);
}

/** The whole numbers of the method's option `key`, by cell. */
export function readPerCell(mesh: Mesh, given: PerCell, key: string, check: Schema<number>): Int32Array {
  return underPath(['method', key], () => {
    const { cellCount: count, dimension } = mesh;
    if (typeof given === 'number') return new Int32Array(count).fill(given);
    if (typeof given === 'function') {
      const centers = { count, dimension, coordinates: mesh.cellCenters };
      return Int32Array.from({ length: count }, (_, cell) => check.parse(given(pointOf(centers, cell))));
    }
    if (!Array.isArray(given)) return byRegion(mesh, given as Record<string, number>);
    if (given.length === count) return Int32Array.from(given);
    const fix = 'Give one per cell of a fixed mesh, or give them by region.';
    throw new InputError('wrong-size', `There are ${given.length} values for ${count} cells.`, { fix });
  });
}
