// The file behind `{ table: PATH }`, as the matrix or the columns that a problem takes.
import type { Complex, FileLocation, KeyPath } from '@undula/base';
import { columnName, findLayout, requireOnce, requireWidth } from './header.js';
import { NumberReader } from './numbers.js';
import { CsvText, type Row } from './records.js';

type Value = number | Complex;

export interface DataTable {
  readonly table: Value[][] | Record<string, Value[]>;
  /** Where an entry stands: `[row, column]` of a matrix, or `[name, row]`. */
  readonly locate: (within: KeyPath) => FileLocation;
}

const POSITIONS = ['x', 'y', 'z', 'r', 'from', 'to', 'thickness'];
const UNSIGNED = String.raw`[\d.,]+(?:e[+-]?\d+)?`;
/** `1+2i`, or NumPy's `(1+2j)`. */
const COMPLEX = new RegExp(String.raw`^\(?([+-]?${UNSIGNED}(?= ?[+-]))? ?([+-]?) ?(${UNSIGNED})\*?[ij]\)?$`, 'i');

function readValue(numbers: NumberReader, { cells, line }: Row, at: number, column: string | number): Value {
  const cell = cells[at];
  const parts = cell?.length < 100 && /[ij]\)?$/i.test(cell) ? COMPLEX.exec(cell.replaceAll('−', '-')) : null;
  if (!parts) return numbers.read(cell, line, column);
  return { re: numbers.read(parts[1] ?? '0', line, column), im: numbers.read(parts[2] + parts[3], line, column) };
}

function readMatrix(csv: CsvText, body: Iterable<Row>, numbers: NumberReader, lines: number[]): Value[][] {
  const matrix: Value[][] = [];
  for (const row of body) {
    lines.push(row.line);
    matrix.push(row.cells.map((_, at) => readValue(numbers, row, at, at + 1)));
  }
  if (matrix.length > 0) return matrix;
  throw csv.error('empty-table', undefined, 'The file holds no numbers.', 'Write one row of values on each line.');
}

/** Of named columns only the positions and the values are read, so others may hold text. */
export function parseDataTable(source: string | Uint8Array, file: string | undefined, column: unknown): DataTable {
  const csv = new CsvText(source, file);
  const numbers = new NumberReader(csv);
  const lines: number[] = [];
  const { header, title, body } = findLayout(
    csv,
    (names) => names.length > 1 && names.some((n) => POSITIONS.includes(n)),
  );
  if (!header) {
    const table = readMatrix(csv, body, numbers, lines);
    if (title && title.cells.length > 1 && title.cells.length === table[0].length && csv.delimiter !== ' ') {
      const fix = 'Name a column x, thickness, or from and to. For a matrix of values, remove this row.';
      throw csv.error('missing-column', title.line, 'This header has no column of positions.', fix);
    }
    numbers.requireUnambiguous();
    return { table, locate: ([row]) => ({ file, line: lines[row as number] }) };
  }
  const names = header.cells.map(columnName);
  const others = names.filter((name) => name !== '' && !POSITIONS.includes(name));
  const wanted = typeof column === 'string' ? column : others.length === 1 ? others[0] : 'value';
  const valueName = columnName(wanted);
  if (!others.includes(valueName)) {
    const fix = others.length > 0 ? `Choose one with "column": ${others.slice(0, 24).join(', ')}.` : 'Add one.';
    throw csv.error('missing-column', header.line, `There is no column of values called ${valueName}.`, fix);
  }
  const used = names.flatMap((name, at) => (POSITIONS.includes(name) || name === valueName ? { name, at } : []));
  for (const { name } of used) requireOnce(csv, header, names, name);
  const columns = used.map((): Value[] => []);
  for (const row of body) {
    requireWidth(csv, row, names.length, 'the header');
    lines.push(row.line);
    for (const [i, { name, at }] of used.entries()) columns[i].push(readValue(numbers, row, at, name));
  }
  numbers.requireUnambiguous();
  return {
    table: Object.fromEntries(used.map(({ name }, i) => [name === valueName ? wanted : name, columns[i]])),
    locate: ([, row]) => ({ file, line: lines[row as number] ?? header.line }),
  };
}
