import type { Series } from '@undula/io';
import { pictureFormats } from '../files/pictures.js';
import type { Formats } from '../files/outputs.js';
import type { SweepTable } from './table.js';

const COORDINATES = ['x', 'y', 'z', 'r', 't'];
const MOST_CURVES = 12;

/** The far field if there is one, or else the first field at each point, the cross-section, or the norm. */
function curves(table: SweepTable): { label: string; series: Series[] } {
  const header = (table.header ?? '').split(',');
  const groups = table
    .groups()
    .map((lines) => lines.map((line) => line.split(',').map((cell) => (cell === '' ? NaN : Number(cell)))));
  const place = header.filter((name, i) => i > 0 && COORDINATES.includes(name));
  const isFilled = (name: string): boolean => groups.some(([row]) => Number.isFinite(row[header.indexOf(name)]));
  const name =
    ['far_field_re', place.length > 0 ? header[place.length + 1] : '', 'cross_section'].find(
      (each) => header.includes(each) && (each !== 'cross_section' || isFilled(each)),
    ) ?? 'norm';
  const column = header.indexOf(name);
  const isComplex = name.endsWith('_re');
  const perPoint = column === place.length + 1 && place.length > 0;
  const series = groups[0].slice(0, perPoint ? MOST_CURVES : 1).map((first, point) => ({
    label: perPoint ? `(${first.slice(1, place.length + 1).join(', ')})` : undefined,
    x: groups.map(([row]) => row[0]),
    y: groups.map((rows) =>
      isComplex ? Math.hypot(rows[point][column], rows[point][column + 1]) : rows[point][column],
    ),
  }));
  const label = name.replace(/_re$/, '').replace(/^(far|cross)_/, '$1 ');
  return { label: isComplex ? `|${label}|` : label, series };
}

function spansDecades(lists: readonly ArrayLike<number>[]): boolean {
  const values = lists.flatMap((list) => Array.from(list)).filter(Number.isFinite);
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  return least > 0 && values.some((value) => value > 300 * least);
}

export const plotFormats: Formats<SweepTable> = pictureFormats<SweepTable>((table, { io }) => {
  const { label, series } = curves(table);
  const { x } = series[0];
  const isGeometric = x.length > 2 && x[0] > 0 && x[x.length - 1] - x[x.length - 2] > 5 * (x[1] - x[0]);
  return io.drawLines(series, {
    x: { label: table.header?.split(',')[0], log: isGeometric },
    y: { label, log: spansDecades(series.map(({ y }) => y)) },
  });
});
