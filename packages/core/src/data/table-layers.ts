// Columns by name, as layers across one axis.
import { suggestName, underPath } from '@undula/base';
import type { Values } from '@undula/functions';
import * as schema from '../schema/builders.js';
import { isList } from '../schema/values.js';
import type { Table } from './table.js';
import { refuseKeys, type TableContext, type TableKeys, tableBox, tableError, ValueStore } from './table-input.js';

type Columns = Record<string, unknown>;

/** Layer `i` lies between `lines[i]` and `lines[i + 1]`, and has the value in `rows[i]`. */
interface Layers {
  readonly lines: number[];
  readonly rows: number[];
}

const POSITIONS = ['x', 'y', 'z', 'r', 'from', 'to', 'thickness'];
const FORMS = ['x', 'y', 'z', 'r', 'from,to', 'thickness'];
/** How far two ends may be apart and still meet, relative to the whole length. */
const ROUNDING = 1e-9;

function valueColumn(columns: Columns, { column }: TableKeys): [string, ArrayLike<unknown>] {
  const others = Object.keys(columns).filter((name) => !POSITIONS.includes(name));
  const name = column ?? (others.length === 1 ? others[0] : 'value');
  if (!others.includes(name)) {
    throw tableError([column ? 'column' : 'table'], `There is no column "${name}".`, suggestName(name, others));
  }
  const values = columns[name];
  if (isList(values) && values.length > 0) return [name, values];
  throw tableError(['table', name], 'The column holds no values.', 'Give a list of one or more.');
}

function fromThickness(thickness: number[], start: number): Layers {
  const layers: Layers = { lines: [start], rows: [] };
  // Compensated, so that a million layers still end where the domain does.
  let [sum, lost] = [0, 0];
  thickness.forEach((width, row) => {
    if (width < 0) throw tableError(['table', 'thickness', row], `The thickness is ${width}.`, 'Give a positive one.');
    const next = sum + (width - lost);
    [sum, lost] = [next, next - sum - (width - lost)];
    if (width === 0 || start + sum <= layers.lines[layers.rows.length]) return;
    layers.lines.push(start + sum);
    layers.rows.push(row);
  });
  return layers;
}

function fromRanges(from: number[], to: number[]): Layers {
  const [low, high] = [Math.min, Math.max].map((end) => from.map((value, row) => end(value, to[row])));
  const rows = [...low.keys()].filter((row) => high[row] > low[row]).sort((a, b) => low[a] - low[b]);
  const lines = [...rows.map((row) => low[row]), high[rows[rows.length - 1]]];
  for (let i = 1; i < rows.length; i++) {
    const [end, start] = [high[rows[i - 1]], lines[i]];
    if (start > lines[i - 1] && Math.abs(start - end) <= ROUNDING * (lines[rows.length] - lines[0])) continue;
    const reason = `This layer starts at ${start}, and the one below it ends at ${end}.`;
    throw tableError(['table', 'from', rows[i]], reason, 'Leave no gap and no overlap.');
  }
  return { lines, rows };
}

/** A position given twice is a jump. The last step goes on to `end`. */
function fromPositions(positions: number[], name: string, end: number, interpolation?: 'step' | 'linear'): Layers {
  const layers: Layers = { lines: [positions[0]], rows: [] };
  const last = positions.length - 1;
  if (!interpolation && last > 0 && Math.abs(positions[last] - end) <= ROUNDING * (end - positions[0])) {
    const reason = 'The last position is the end of the domain, so these look like samples and not like layers.';
    const fix = 'Add "interpolation: linear", or "interpolation: step" for values that hold up to the next position.';
    throw tableError(['table', name, last], reason, fix);
  }
  positions.forEach((position, row) => {
    const next = row < last ? positions[row + 1] : interpolation === 'linear' ? position : Math.max(position, end);
    if (next < position) {
      throw tableError(['table', name, row + 1], `${next} comes after ${position}.`, `Sort the rows by ${name}.`);
    }
    if (next === position) return;
    layers.lines.push(next);
    layers.rows.push(row);
  });
  return layers;
}

function pick({ re, im }: Values, rows: readonly number[], shift: number): Values {
  const of = (part: Float64Array): Float64Array => Float64Array.from(rows, (row) => part[row + shift]);
  return { re: of(re), im: im && of(im) };
}

export function readLayers(columns: Columns, keys: TableKeys, context: TableContext): Table {
  const form = POSITIONS.filter((name) => columns[name] !== undefined).join(',');
  if (!FORMS.includes(form)) {
    const reason = form ? `The columns ${form} do not describe layers.` : 'There is no column of positions.';
    throw tableError(['table'], reason, 'Give x, or from and to, or thickness. For a map, give a matrix of values.');
  }
  const sampled = form.length === 1;
  refuseKeys(keys, ['cells', 'firstRow', sampled ? 'axis' : 'interpolation'], `a table with the column ${form}`);
  const box = tableBox(keys, context.bounds);
  const axisName = sampled ? form : (keys.axis ?? 'x');
  const axis = axisName === 'r' && box.length === 1 ? 0 : 'xyz'.indexOf(axisName);
  if (axis < 0 || axis >= box.length) {
    const reason = `A ${box.length}-dimensional domain has no axis ${axisName}.`;
    throw tableError([sampled ? 'table' : 'axis'], reason, `Use ${[...'xyz'.slice(0, box.length)].join(' or ')}.`);
  }
  const [valueName, entries] = valueColumn(columns, keys);
  const store = new ValueStore(entries.length, context, keys.scale);
  for (let row = 0; row < entries.length; row++) store.set(row, entries[row], ['table', valueName], row);

  const numbers = schema.list(schema.number(), { atLeast: entries.length, atMost: entries.length });
  const read = (name: string): number[] => underPath(['table', name], () => numbers.parse(columns[name], context));
  const { lines, rows } = sampled
    ? fromPositions(read(form), form, box[axis][1], keys.interpolation)
    : form === 'thickness'
      ? fromThickness(read(form), box[axis][0])
      : fromRanges(read('from'), read('to'));
  if (rows.length === 0) throw tableError(['table'], 'The table spans no length.', 'Check its positions.');
  return {
    breakpoints: box.map((ends, each) => Float64Array.from(each === axis ? lines : ends)),
    values: pick(store, rows, 0),
    ...(keys.interpolation === 'linear' && { ramp: { axis, upperValues: pick(store, rows, 1) } }),
  };
}
