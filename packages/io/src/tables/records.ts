// Splits CSV text into rows of cells, whatever a spreadsheet or a script put between them.
import { InputError } from '@undula/base';
import { fileLimits } from '../limits.js';
import { plainText } from '../text/lines.js';

export interface Row {
  readonly line: number;
  /** Trimmed, and without the empty ones at the end. */
  readonly cells: readonly string[];
  /** It starts with `#` or `%`. NumPy writes its header that way. */
  readonly isComment: boolean;
}

/** A space stands for any run of blanks. A line break stands for none: the file has one column. */
export type Delimiter = ',' | ';' | '\t' | '|' | ' ' | '\n';

/** A spreadsheet's `#N/A` or `#REF!` is a cell. */
const COMMENT = /^\s*(?!#N\/A|#NV\b|#[A-Z/0]+[!?])(#+|%+|\/\/)/;
const SIGNS: readonly (readonly [Delimiter, RegExp])[] = [
  [';', /;/],
  ['\t', /[^,\s] *\t\s*[^,\s]/],
  ['|', /\|/],
  // Numbers with decimal commas between blanks. Blanks inside a label, as in "probe 1,0,1", do not count.
  [' ', /^(?=.*\d,\d)(?!.*(, | ,))[^a-df-z ]+( +[^a-df-z ]+)+$/i],
  [',', /,/],
  [' ', /\S +\S/],
];
const SAMPLE_CHARACTERS = 1 << 16;

function detectDelimiter(text: string): Delimiter {
  const start = text.slice(0, SAMPLE_CHARACTERS).replace(/"[^"]*"/g, 'q');
  const lines = start
    .split('\n')
    .map((line) => line.trim().slice(0, 1000))
    .filter((line) => /[^\s,;]/.test(line) && !COMMENT.test(line));
  // A lone name above lines such as 0,5 makes those commas decimal.
  const lone = lines.findIndex((line) => /^(x|r|value)( ?[([][^,]*)?$/i.test(line));
  if (lone >= 0 && lines.slice(lone + 1).every((line) => !/[;\t|]|\..*,|,.*[.,]/.test(line))) return '\n';
  // Titles come first and may hold anything, so the later lines vote, and the last breaks a tie.
  const voters = lines.slice(0, 200).slice(-9);
  const votes = (sign: RegExp): number =>
    voters.reduce((sum, line, i) => sum + (sign.test(line) ? (i === voters.length - 1 ? 1.5 : 1) : 0), 0);
  const found = SIGNS.find(([, sign]) => 2 * votes(sign) > voters.length);
  return found?.[0] ?? ',';
}

export class CsvText {
  readonly delimiter: Delimiter;
  private readonly text: string;

  constructor(
    source: string | Uint8Array,
    readonly file: string | undefined,
  ) {
    const text = plainText(source, file);
    const declared = /^"?sep=([,;\t| ])"?[,;]*(?=\n)/i.exec(text);
    this.text = text.slice(declared?.[0].length ?? 0);
    this.delimiter = (declared?.[1] as Delimiter | undefined) ?? detectDelimiter(this.text);
  }

  error(code: string, line: number | undefined, reason: string, fix: string): InputError {
    return new InputError(code, reason, { location: { file: this.file, line }, fix });
  }

  /** The rows that hold anything. */
  *rows(): Generator<Row> {
    const { text } = this;
    for (let start = 0, line = 1; start < text.length; line++) {
      let end = text.indexOf('\n', start);
      if (end < 0) end = text.length;
      if (end - start > fileLimits.csvRowLength) {
        throw this.error('too-large', line, `A row may have ${fileLimits.csvRowLength} characters.`, 'Break it up.');
      }
      const written = text.slice(start, end);
      const mark = COMMENT.exec(written)?.[0];
      const first = line;
      let cells: string[];
      if (mark === undefined && written.includes('"')) {
        [cells, end] = this.quotedCells(start, line);
        line += text.slice(start, end).split('\n').length - 1;
      } else {
        const body = mark === undefined ? written : written.slice(mark.length).replaceAll('"', '');
        cells = this.delimiter === ' ' ? body.trim().split(/\s+/) : body.split(this.delimiter);
      }
      for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
      while (cells.at(-1) === '') cells.pop();
      if (cells.length > 0) yield { line: first, cells, isComment: mark !== undefined };
      start = end + 1;
    }
  }

  /** The cells of a row with quotes, and where it ends. A quoted cell may hold delimiters and line breaks. */
  private quotedCells(start: number, line: number): [string[], number] {
    const { text, delimiter } = this;
    const cells: string[] = [];
    for (let at = start; ; at++) {
      while (text[at] === ' ') at++;
      let cell = '';
      while (text[at] === '"') {
        const closing = text.indexOf('"', at + 1);
        if (closing < 0) throw this.error('syntax', line, 'A quote is never closed.', 'Close it, or remove it.');
        cell += text.slice(at + 1, text[closing + 1] === '"' ? closing + 1 : closing);
        at = closing + 1;
      }
      const from = at;
      while (at < text.length && text[at] !== delimiter && text[at] !== '\n') at++;
      cells.push(cell + text.slice(from, at));
      if (at >= text.length || text[at] === '\n') return [cells, at];
    }
  }
}
