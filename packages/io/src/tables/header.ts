import { looksNumeric } from './numbers.js';
import type { CsvText, Row } from './records.js';

const POSITION = /^([xyzrt]|time|from|to|thickness|value)\b/i;
const UNIT = /^([([].*[)\]]|-?|[kcmµμun]?[ms]|in|ft)$/;

/** `X (m)` and `x [m]` both name the column x. */
export function columnName(cell: string): string {
  return cell
    .replace(/[([].*/s, '')
    .replace(/[\u200b-\u200f\ufeff]/g, '')
    .trim()
    .toLowerCase();
}

function isUnitsRow({ cells }: Row, header: Row): boolean {
  return header.cells.every((name, at) => !POSITION.test(name) || /^value/i.test(name) || UNIT.test(cells[at] ?? ''));
}

export interface Layout {
  /** The row that names the columns. */
  readonly header: Row | undefined;
  /** Without a header, the last row of text above the numbers. */
  readonly title: Row | undefined;
  readonly body: Iterable<Row>;
}

/** Finds the header among any titles and comments above the first row of numbers. */
export function findLayout(csv: CsvText, isHeader: (names: string[]) => boolean): Layout {
  let header: Row | undefined;
  let title: Row | undefined;
  let firstLine = Infinity;
  // In a first column of labels, `#1` is a label.
  const isComment = ({ isComment, cells }: Row): boolean =>
    isComment && !(cells.length === header?.cells.length && /^\d+$/.test(cells[0]) && !POSITION.test(header.cells[0]));
  for (const row of csv.rows()) {
    const filled = row.cells.filter((cell) => cell !== '');
    const numbers = row.isComment ? 0 : filled.filter(looksNumeric).length;
    if (numbers === 0 && isHeader(row.cells.map(columnName))) {
      if (!row.isComment || !header || header.isComment) header = row;
    } else if (isComment(row) || (header && numbers === 0 && isUnitsRow(row, header))) continue;
    else if ((header && !header.isComment) || 2 * numbers > filled.length || looksNumeric(filled[0])) {
      firstLine = row.line;
      break;
    } else [header, title] = [undefined, row];
  }
  function* body(): Generator<Row> {
    for (const row of csv.rows()) if (row.line >= firstLine && !isComment(row)) yield row;
  }
  return { header, title: header ? undefined : title, body: body() };
}

export function requireWidth(csv: CsvText, row: Row, width: number, set: string): void {
  if (row.cells.length <= width) return;
  const fix =
    csv.delimiter === ','
      ? 'If these are decimal commas, write points, or put semicolons between the cells.'
      : 'Give every row the same columns.';
  throw csv.error('wrong-size', row.line, `This row has ${row.cells.length} cells, but ${set} has ${width}.`, fix);
}

export function requireOnce(csv: CsvText, header: Row, names: readonly string[], name: string): void {
  if (names.indexOf(name) === names.lastIndexOf(name)) return;
  throw csv.error('duplicate-column', header.line, `Two columns are called ${name}.`, 'Rename or remove one.');
}
