import { InputError, suggestName, underPath } from '@undula/base';
import { formatPosition, meshZones, schema } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import { cellCenter } from '../engine/edges.js';
import { MAX_DEGREE, type PerCell } from '../methods/options.js';

/** The value of an option in each cell. With `least`, it must be a whole number. */
export function valuesPerCell(key: string, given: PerCell, mesh: Mesh, least?: number): Float64Array {
  const path = ['method', key];
  const check = least === undefined ? schema.number() : schema.integer({ atLeast: least, atMost: MAX_DEGREE });
  const checked = (value: number): number => underPath(path, () => check.parse(value));
  const values = new Float64Array(mesh.cellCount);
  if (typeof given === 'number') return values.fill(checked(given));
  if (typeof given === 'function') return values.map((_, cell) => checked(given(cellCenter(mesh, cell))));
  if (Array.isArray(given)) {
    if (given.length === mesh.cellCount) return Float64Array.from(given, checked);
    const reason = `There are ${given.length} values for ${mesh.cellCount} cells.`;
    throw new InputError('wrong-size', reason, { path, fix: 'Give one per cell, one per region, or a function.' });
  }
  const byName = new Map(Object.entries(given));
  const unknown = [...byName.keys()].find((name) => name !== 'default' && !mesh.regions.has(name));
  if (unknown !== undefined) {
    const fix = suggestName(unknown, [...mesh.regions.keys(), 'default']);
    throw new InputError('unknown-region', `There is no region "${unknown}".`, { path: [...path, unknown], fix });
  }
  const { list, ofCell } = meshZones(mesh);
  return values.map((_, cell) => {
    const named = [...list[ofCell[cell]]].flatMap((name) => byName.get(name) ?? []);
    const value = named.length > 0 ? Math.max(...named) : byName.get('default');
    if (value !== undefined) return checked(value);
    const reason = `The cell at ${formatPosition(cellCenter(mesh, cell))} has no value.`;
    throw new InputError('missing-value', reason, { path, fix: 'Add "default".' });
  });
}
