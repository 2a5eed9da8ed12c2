import type { KeyPath } from '@undula/base';
import { isList, isPlainMap } from '../schema/values.js';
import { Datum } from './datum.js';
import { type Bounds, type Table, tableReach } from './table.js';
import { readGrid } from './table-grid.js';
import { type TableContext, tableError, tableSchema } from './table-input.js';
import { readLayers } from './table-layers.js';

export type { TableInput } from './table-input.js';

function requireCover({ breakpoints }: Table, bounds: Bounds): void {
  breakpoints.forEach((lines, axis) => {
    if (!tableReach(lines, bounds, axis).some(Number.isFinite)) return;
    const span = (low: number, high: number): string => `from ${+low.toPrecision(12)} to ${+high.toPrecision(12)}`;
    const [own, needed] = [span(lines[0], lines[lines.length - 1]), span(bounds.lower[axis], bounds.upper[axis])];
    const reason = `The table covers ${'xyz'[axis]} ${own}, and the domain reaches ${needed}.`;
    throw tableError([], reason, 'Extend the table, or give it for one region only.');
  });
}

/** Errors have paths relative to the datum. A table for one region or boundary need not cover the whole domain. */
export function readTable(input: unknown, path: KeyPath, context: TableContext, isPartial: boolean): Datum {
  const keys = tableSchema.parse(input, context);
  const written = keys.table;
  if (!isList(written) && !isPlainMap(written)) {
    const fix = 'In a problem file, give a path with its extension, such as map.csv. In a program, give the values.';
    throw tableError(['table'], 'Expected a matrix of values, or columns by name.', fix);
  }
  const table = isList(written) ? readGrid(written, keys, context) : readLayers(written, keys, context);
  if (!isPartial) requireCover(table, context.bounds);
  return Datum.fromTable(table, context.bounds, path);
}
