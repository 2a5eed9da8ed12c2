// docs/papers holds a page for each paper, and docs/papers.md ends with a list of them.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { type Comparison, formatFigure, isReproduced, type Table } from './paper.js';

export interface RerunTable extends Omit<Table, 'rows'> {
  readonly rows: readonly Comparison[];
}

const folder = new URL('../../../docs/papers/', import.meta.url);
const list = new URL('../papers.md', folder);
const LIST_HEADING = '## Results\n';

const escaped = (text: string): string => text.replace(/[|<*_[{]/g, '\\$&');
const line = (...cells: string[]): string => `| ${cells.join(' | ')} |`;

function formatAllowance({ withinFactor, smallerIsFine }: Comparison): string {
  if (withinFactor === 1) return smallerIsFine ? 'at most' : 'equal';
  const margin = withinFactor < 2 ? `${Number((100 * (withinFactor - 1)).toPrecision(2))}%` : `× ${withinFactor}`;
  return smallerIsFine ? `${margin}, or less` : margin;
}

function formatTable({ title, origin, rows }: RerunTable): string {
  const causes = [...new Set(rows.filter((row) => !isReproduced(row)).map(({ remark }) => remark))];
  const lines = rows.map((row) => {
    const verdict = isReproduced(row) ? '' : `**missed** (${causes.indexOf(row.remark) + 1})`;
    return line(escaped(row.label), formatFigure(row.ours), formatFigure(row.reference), formatAllowance(row), verdict);
  });
  const notes = causes.map((cause, index) => `${index + 1}. ${escaped(cause ?? 'The cause is not known.')}`);
  const table = [line('Case', 'Ours', `Reference: ${origin}`, 'Allowed', ''), '|---|---|---|---|---|', ...lines];
  return [`## ${escaped(title)}`, table.join('\n'), notes.join('\n')].filter(Boolean).join('\n\n');
}

function writeList(): void {
  const lines = readdirSync(folder)
    .sort()
    .map((file) => {
      const [, met, all] = /^(\d+) of (\d+) figures/m.exec(readFileSync(new URL(file, folder), 'utf8')) ?? [];
      return line(`[${file.replace(/\.md$/, '')}](papers/${file})`, met, String(Number(all) - Number(met)));
    });
  const [introduction] = readFileSync(list, 'utf8').split(LIST_HEADING);
  const table = [line('Paper', 'Reproduced', 'Missed'), '|---|---|---|', ...lines].join('\n');
  writeFileSync(list, `${introduction}${LIST_HEADING}\n${table}\n`);
}

export function writePage(name: string, citation: string, tables: readonly RerunTable[]): void {
  const rows = tables.flatMap((table) => table.rows);
  const parts = [
    `# Reference cases: ${name}`,
    `${escaped(citation)}.`,
    `${rows.filter(isReproduced).length} of ${rows.length} figures are reproduced. ` +
      `Written by \`npm run papers -- ${name} --write\`; [the papers' tables](../papers.md) explains the columns.`,
    ...tables.map(formatTable),
  ];
  mkdirSync(folder, { recursive: true });
  writeFileSync(new URL(`${name}.md`, folder), `${parts.join('\n\n')}\n`);
  writeList();
}
