import { fileLimits, requireSize } from '../limits.js';

/** One entry of a table. */
export type CsvValue = number | string | boolean | null | undefined;

function formatCell(cell: CsvValue): string {
  if (typeof cell !== 'string') return cell === null || cell === undefined || Number.isNaN(cell) ? '' : String(cell);
  // A spreadsheet would run text that starts like a formula. The apostrophe is its own mark for text.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]|^[\s#%/]|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Numbers are written with the fewest digits that read back exactly. NaN, null and undefined are empty cells. */
export function formatCsv(header: readonly string[], rows: Iterable<ArrayLike<CsvValue>>): string {
  const lines = [header.map(formatCell).join(',')];
  let length = lines[0].length;
  for (const row of rows) {
    const cells: string[] = [];
    for (let i = 0; i < row.length; i++) cells.push(formatCell(row[i]));
    const line = cells.join(',');
    length += line.length + 1;
    requireSize('The CSV text', length, fileLimits.textBytes, undefined, 'Write fewer rows to each file.');
    lines.push(line);
  }
  return `${lines.join('\n')}\n`;
}
