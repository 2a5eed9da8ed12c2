import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, readFileSync, statSync } from 'node:fs';
import { InputError, SolverError } from '@undula/base';
import { saveFile } from '../files/outputs.js';
import type { Lines } from './rows.js';

/** Changes with anything that would change a row. */
export function fingerprint(settings: object, files: readonly string[]): string {
  const hash = createHash('sha256').update(JSON.stringify(settings));
  for (const file of files) hash.update(statSync(file).isFile() ? readFileSync(file) : '');
  return hash.digest('hex');
}

/** Says which sweep the table beside it belongs to. */
export const stampPath = (path: string): string => `${path}.sweep`;

/** The rows of a sweep. With a file, each is added to it as it comes, and those already there are taken up. */
export class SweepTable {
  header: string | undefined;
  private readonly byValue = new Map<number, readonly string[]>();

  constructor(private readonly path?: string) {}

  static async open(path: string, stamp: string, linesPerValue: number, restart: boolean): Promise<SweepTable> {
    const table = new SweepTable(path);
    const text = !restart && existsSync(path) && statSync(path).isFile() ? readFileSync(path, 'utf8') : '';
    const stampText = `${JSON.stringify({ version: 1, fingerprint: stamp })}\n`;
    if (text !== '' && (!existsSync(stampPath(path)) || readFileSync(stampPath(path), 'utf8') !== stampText)) {
      throw new InputError(
        'other-sweep',
        `"${path}" holds something other than this sweep: its problem, points or shard differ.`,
        {
          path: ['--out'],
          fix: 'Name another file, or add --restart to replace it.',
        },
      );
    }
    table.takeUp(text, linesPerValue);
    await saveFile(path, table.text());
    await saveFile(stampPath(path), stampText);
    return table;
  }

  has(value: number): boolean {
    return this.byValue.has(value);
  }

  add({ value, header, lines }: Lines): void {
    const added = this.header === undefined ? [header, ...lines] : lines;
    this.header ??= header;
    this.byValue.set(value, lines);
    try {
      if (this.path) appendFileSync(this.path, `${added.join('\n')}\n`);
    } catch (error) {
      const fix = 'Make room, and run the same command again to go on.';
      throw new SolverError('cannot-write', `"${this.path}" cannot be written: ${(error as Error).message}.`, { fix });
    }
  }

  /** The lines of each value, in ascending order. */
  groups(): (readonly string[])[] {
    return [...this.byValue].sort(([a], [b]) => a - b).map(([, lines]) => lines);
  }

  text(): string {
    return this.header === undefined ? '' : `${[this.header, ...this.groups().flat()].join('\n')}\n`;
  }

  /** A kill can leave half a line, or only some of a value's lines. Such a value is solved again. */
  private takeUp(text: string, linesPerValue: number): void {
    const [header, ...lines] = text.split(/\r?\n/).slice(0, -1);
    this.header = header;
    const found = new Map<number, string[]>();
    for (const line of lines) {
      const cells = line.split(',');
      const value = Number(cells[0]);
      if (cells.length !== header.split(',').length || Number.isNaN(value)) continue;
      if (!found.has(value)) found.set(value, []);
      found.get(value)?.push(line);
    }
    for (const [value, own] of found) if (own.length === linesPerValue) this.byValue.set(value, own);
  }
}
