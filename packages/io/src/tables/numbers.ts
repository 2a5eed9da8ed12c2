// Numbers in CSV cells, as people and spreadsheets of any country write them.
import { InputError } from '@undula/base';
import { parseFormula } from '@undula/functions';
import { fileLimits } from '../limits.js';
import { quote } from '../text/quote.js';
import type { CsvText } from './records.js';

type Mark = '.' | ',';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** A thousand and more in one country, and about one in another. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([ '’.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;
const LONGEST_NUMBER = 400;

function multipleOfPi(text: string): number {
  try {
    const value = parseFormula(text).constant;
    return value?.im === 0 ? value.re : NaN;
  } catch (error) {
    if (error instanceof InputError) return NaN;
    throw error;
  }
}

/** The cell in ASCII, without separators of thousands, and with an `e` for Fortran's `D`. */
function tidy(cell: string): string {
  const text = cell
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/\s/g, ' ')
    .replace(/^'|[\u200b-\u200f\ufeff]/g, '')
    .replace(/(?<=[\d.])d(?=[+-]?\d+$)/i, 'e');
  const separator = AMBIGUOUS.test(text) ? undefined : GROUPED.exec(text)?.[1];
  return separator ? text.replaceAll(separator, '') : text;
}

function valueOf(text: string): number {
  const pointed = text.replace(',', '.');
  if (PLAIN.test(pointed)) return Number(pointed);
  return /π|\bpi\b/.test(text) ? multipleOfPi(pointed) : NaN;
}

/** True also for a number that cannot be used, so that its row is not passed over as a title. */
export function looksNumeric(cell: string): boolean {
  if (cell.length > LONGEST_NUMBER) return false;
  return !Number.isNaN(valueOf(tidy(cell))) || /^[(+\-−]*([.,]?\d\S*|nan|inf(inity)?|#?n\/?a)$/i.test(cell);
}

export class NumberReader {
  private count = 0;
  /** The marks that some cell shows to be decimal. */
  private readonly decimal = new Set<Mark>();
  private readonly doubtful = new Map<Mark, { cell: string; line: number }>();

  constructor(private readonly csv: CsvText) {}

  /** `column` is its name or number, for messages. */
  read(cell: string | undefined, line: number, column: string | number): number {
    if (++this.count > fileLimits.csvNumbers) {
      throw this.csv.error('too-large', line, `A file may hold ${fileLimits.csvNumbers} numbers.`, 'Use fewer.');
    }
    if (!cell) throw this.csv.error('missing-value', line, `Column ${column} is empty.`, 'Fill it, or remove the row.');
    const text = cell.length > LONGEST_NUMBER ? '' : PLAIN.test(cell) ? cell : tidy(cell);
    const value = valueOf(text);
    if (!Number.isFinite(value)) {
      const reason = `${quote(cell)} in column ${column} is not a finite number.`;
      throw this.csv.error('not-a-number', line, reason, 'Write it as 0.25 or 2.5e-1, without a unit.');
    }
    const mark = text.includes(',') ? ',' : text.includes('.') ? '.' : undefined;
    if (mark && !this.decimal.has(mark) && !AMBIGUOUS.test(text)) this.decimal.add(mark);
    else if (mark && !this.doubtful.has(mark) && AMBIGUOUS.test(text)) this.doubtful.set(mark, { cell, line });
    return value;
  }

  /** Refuses a cell such as 1,234 unless the rest of the file, or else its delimiter, shows its mark to be decimal. */
  requireUnambiguous(): void {
    const usual: Mark = this.csv.delimiter === ';' ? ',' : '.';
    for (const [mark, { cell, line }] of this.doubtful) {
      if (this.decimal.size > 0 ? this.decimal.size === 1 && this.decimal.has(mark) : mark === usual) continue;
      const [small, large] = [cell.replace(',', '.'), cell.replace(mark, '')];
      const fix = `Write ${small}0 or ${large}, and use one decimal mark throughout.`;
      throw this.csv.error('ambiguous-number', line, `${quote(cell)} may mean ${small} or ${large}.`, fix);
    }
  }
}
