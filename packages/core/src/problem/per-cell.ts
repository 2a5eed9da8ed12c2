// A method's option that may differ from cell to cell.
import { InputError, suggestName, underPath } from '@undula/base';
import type { Mesh } from '@undula/mesh';
import { meshZones, regionKey } from '../data/data.js';
import { formatPosition } from '../format.js';
import * as schema from '../schema/builders.js';
import type { Schema } from '../schema/schema.js';

/** One value, one per region with `default`, a list with one per cell, or a function of the cell's centre. */
export type PerCell = number | Readonly<Record<string, number>> | readonly number[] | ((center: number[]) => number);

/** Of an option whose value in each cell must fit `value`. */
export function perCellSchema(value: Schema<number>): Schema<PerCell> {
  const callback = schema.callback<(center: number[]) => number>();
  return schema.either({ scalar: value, map: schema.record(value), list: schema.list(value), function: callback });
}

/** The value of the method's option `key` in each cell. Each must fit `check`. */
export function valuesPerCell(
  key: string,
  given: PerCell,
  mesh: Mesh,
  check: Schema<number> = schema.number(),
): Float64Array {
  const { cellCount, dimension } = mesh;
  const centerOf = (cell: number): number[] => [...mesh.cellCenters.subarray(dimension * cell, dimension * (cell + 1))];
  const values = new Float64Array(cellCount);
  return underPath(['method', key], () => {
    if (typeof given === 'number') return values.fill(check.parse(given));
    if (typeof given === 'function') return values.map((_, cell) => check.parse(given(centerOf(cell))));
    if (Array.isArray(given)) {
      if (given.length === cellCount) return values.map((_, cell) => check.parse(given[cell]));
      const fix = 'Give one per cell of a fixed mesh, one per region, or a function.';
      throw new InputError('wrong-size', `There are ${given.length} values for ${cellCount} cells.`, { fix });
    }
    const byName = new Map(Object.entries(given));
    const unknown = byName.keys().find((name) => name !== 'default' && !mesh.regions.has(name));
    if (unknown !== undefined) {
      const fix = suggestName(unknown, [...mesh.regions.keys(), 'default']);
      throw new InputError('unknown-region', `There is no region "${unknown}".`, { path: [unknown], fix });
    }
    const { list, ofCell } = meshZones(mesh);
    const byZone = list.map((zone, index) => {
      const value = byName.get(regionKey(zone, byName));
      if (value !== undefined) return check.parse(value);
      const reason = `The cell at ${formatPosition(centerOf(ofCell.indexOf(index)))} has no value.`;
      throw new InputError('missing-value', reason, { fix: 'Add "default".' });
    });
    return values.map((_, cell) => byZone[ofCell[cell]]);
  });
}
