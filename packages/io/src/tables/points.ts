import type { Problem } from '@undula/core';
import { quote } from '../text/quote.js';
import { columnName, findLayout, type Layout, requireOnce, requireWidth } from './header.js';
import { NumberReader } from './numbers.js';
import { CsvText, type Row } from './records.js';

/** Points that were read from a table. */
export interface PointList {
  /** The coordinates' names, then `t` if there are times. */
  readonly columns: readonly string[];
  /** Interleaved. */
  readonly coordinates: Float64Array;
  readonly times: Float64Array | null;
}

const AXES = ['x', 'y', 'z'];

export function coordinateNames({ domain, dimension }: Problem): string[] {
  return 'ball' in domain && domain.ball ? ['r'] : AXES.slice(0, dimension);
}

function namedColumns(csv: CsvText, header: Row, axes: readonly string[]): string[] {
  const written = header.cells.map(columnName);
  const radius = axes[0] === 'r' && !written.includes('r') ? 'x' : 'r';
  const names = written.map((name) => (name === 'time' && !written.includes('t') ? 't' : name === radius ? 'r' : name));
  for (const name of [...axes, 't']) requireOnce(csv, header, names, name);
  const missing = axes.find((axis) => !names.includes(axis));
  if (missing === undefined) return names;
  const reason = `There is no column ${missing} among ${quote(header.cells.join(', '))}.`;
  throw csv.error('missing-column', header.line, reason, `Name the columns ${axes.join(',')}.`);
}

/** Without a header the columns are the coordinates in order, and perhaps the time. */
function unnamedColumns(csv: CsvText, { title }: Layout, first: Row, axes: string[], timed: boolean): string[] {
  const width = first.cells.length;
  if (title && width > 1 && title.cells.length === width) return namedColumns(csv, title, axes);
  if (width === axes.length) return axes;
  if (timed && width === axes.length + 1) return [...axes, 't'];
  const commas = csv.delimiter === ',' && width > axes.length ? ', and write decimals with a point' : '';
  const reason = `This row has ${width} ${width === 1 ? 'cell' : 'cells'}, and no header says which is ${axes.join(' or ')}.`;
  throw csv.error('missing-column', first.line, reason, `Put the header ${axes.join(',')} above the points${commas}.`);
}

/**
 * Reads points for a problem from CSV text with the columns `x,y,z,t`, or `r` in a ball, as apply. Other columns are
 * ignored, but a coordinate that the problem lacks must be zero.
 */
export function parsePoints(source: string | Uint8Array, problem: Problem, options: { file?: string } = {}): PointList {
  const csv = new CsvText(source, options.file);
  const axes = coordinateNames(problem);
  const timed = problem.duration !== undefined;
  const layout = findLayout(csv, (names) => names.some((name) => AXES.includes(name) || name === 'r'));
  const numbers = new NumberReader(csv);
  const [coordinates, times]: number[][] = [[], []];
  let names = layout.header && namedColumns(csv, layout.header, axes);
  let columns: { axes: number[]; unused: number[]; time: number } | undefined;
  for (const row of layout.body) {
    const known = (names ??= unnamedColumns(csv, layout, row, axes, timed));
    columns ??= {
      axes: axes.map((axis) => known.indexOf(axis)),
      unused: AXES.slice(axes.length).flatMap((axis) => (known.includes(axis) ? known.indexOf(axis) : [])),
      time: timed ? known.indexOf('t') : -1,
    };
    const { cells, line } = row;
    requireWidth(csv, row, known.length, layout.header ? 'the header' : 'the first');
    for (const at of columns.axes) coordinates.push(numbers.read(cells[at], line, known[at]));
    if (columns.time >= 0) times.push(numbers.read(cells[columns.time], line, 't'));
    for (const at of columns.unused) {
      if (!cells[at] || numbers.read(cells[at], line, known[at]) === 0) continue;
      const reason = `This point has ${known[at]} = ${cells[at]}, but the problem has only ${axes.join(' and ')}.`;
      throw csv.error('wrong-size', line, reason, `Remove the column ${known[at]}.`);
    }
  }
  if (coordinates.length === 0) {
    const fix = `Write the header ${axes.join(',')} and one point on each line.`;
    throw csv.error('no-points', undefined, 'The file holds no points.', fix);
  }
  numbers.requireUnambiguous();
  return {
    columns: times.length > 0 ? [...axes, 't'] : axes,
    coordinates: Float64Array.from(coordinates),
    times: times.length > 0 ? Float64Array.from(times) : null,
  };
}
