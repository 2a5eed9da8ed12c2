// A list, a matrix or a list of matrices, as values on a uniform grid.
import type { KeyPath } from '@undula/base';
import { isList } from '../schema/values.js';
import type { Table } from './table.js';
import { refuseKeys, type TableContext, type TableKeys, tableBox, tableError, ValueStore } from './table-input.js';

interface Row {
  readonly entries: ArrayLike<unknown>;
  readonly path: KeyPath;
}

/** The innermost lists in order, and the length of the first list at each level, innermost first. */
function flatten(table: ArrayLike<unknown>, ragged: boolean): { rows: Row[]; shape: number[] } {
  const shape: number[] = [];
  for (let list: unknown = table; isList(list) && shape.length < 3; list = list[0]) shape.unshift(list.length);
  const rows: Row[] = [];
  const visit = (list: unknown, path: KeyPath, level: number): void => {
    if (!isList(list)) throw tableError(path, 'This is a single value among rows.', 'Write each row as a list.');
    if (!ragged && list.length !== shape[level]) {
      const reason = `This ${level === 0 ? 'row' : 'matrix'} has the length ${list.length}, and the first has ${shape[level]}.`;
      throw tableError(path, reason, 'Fill the table, or give its size with "cells". Decimal commas need semicolons.');
    }
    if (level === 0) rows.push({ entries: list, path });
    else for (let i = 0; i < list.length; i++) visit(list[i], [...path, i], level - 1);
  };
  visit(table, ['table'], shape.length - 1);
  return { rows, shape };
}

function cellsPerAxis({ cells }: TableKeys, shape: number[], count: number, dimension: number): number[] {
  if (count === 0) throw tableError(['table'], 'The table is empty.', 'Give at least one value.');
  const isOneLine = shape.filter((length) => length > 1).length <= 1;
  const sizes = cells ?? (dimension === 1 && isOneLine ? [count] : shape);
  const described = `${sizes.join(' × ')} cells`;
  if (sizes.length > dimension) {
    const fix = dimension === 1 ? 'Give one row or column, or name the columns, as in x,value.' : 'Give one matrix.';
    throw tableError([cells ? 'cells' : 'table'], `${described} do not fit a ${dimension}-dimensional domain.`, fix);
  }
  if (sizes.reduce((product, size) => product * size) !== count) {
    throw tableError(['cells'], `The table has ${count} values for ${described}.`, 'Give one value for each cell.');
  }
  return Array.from({ length: dimension }, (_, axis) => sizes[axis] ?? 1);
}

function uniformLines([low, high]: readonly number[], cells: number): Float64Array {
  return new Float64Array(cells + 1).map((_, i) => (i === cells ? high : low + ((high - low) * i) / cells));
}

export function readGrid(table: ArrayLike<unknown>, keys: TableKeys, context: TableContext): Table {
  refuseKeys(keys, ['column', 'axis', 'interpolation'], 'a table without named columns');
  const box = tableBox(keys, context.bounds);
  const { rows, shape } = flatten(table, keys.cells !== undefined);
  const count = rows.reduce((sum, { entries }) => sum + entries.length, 0);
  const cells = cellsPerAxis(keys, shape, count, box.length);
  const [nx, ny = 1] = cells;
  const store = new ValueStore(count, context, keys.scale);
  let read = 0;
  for (const { entries, path } of rows) {
    for (let i = 0; i < entries.length; i++, read++) {
      const row = Math.floor(read / nx) % ny;
      store.set(keys.firstRow === 'bottom' ? read : read + (ny - 1 - 2 * row) * nx, entries[i], path, i);
    }
  }
  return {
    breakpoints: box.map((ends, axis) => uniformLines(ends, cells[axis])),
    values: { re: store.re, im: store.im },
  };
}
