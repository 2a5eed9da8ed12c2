import { readdirSync } from 'node:fs';
import { suggestName } from '@undula/base';
import { type RerunTable, writePage } from './pages.js';
import { isReproduced, type Paper, printTable } from './paper.js';

const papersFolder = new URL('./papers/', import.meta.url);
const paperNames = readdirSync(papersFolder).map((file) => file.replace(/\.js$/, ''));

function requireKnown(kind: string, name: string, known: string[]): void {
  if (known.includes(name)) return;
  console.error(`There is no ${kind} "${name}". ${suggestName(name, known)}`);
  process.exit(2);
}

// Each argument is a paper's name, or `paper/table`.
const selections = process.argv.slice(2).filter((argument) => argument !== '--write');
let missed = 0;
for (const selection of selections.length > 0 ? selections : paperNames) {
  const [name, only] = selection.split('/');
  requireKnown('paper', name, paperNames);
  const paper = ((await import(new URL(`${name}.js`, papersFolder).href)) as { default: Paper }).default;
  if (only) requireKnown('table', only, Object.keys(paper.tables));
  console.log(`\n== ${name}: ${paper.citation}`);
  const tables: RerunTable[] = [];
  for (const table of only ? [paper.tables[only]] : Object.values(paper.tables))
    tables.push({ ...table, rows: await printTable(table) });
  missed += tables.flatMap(({ rows }) => rows).filter((row) => !isReproduced(row)).length;
  if (!process.argv.includes('--write')) continue;
  if (only) console.error(`A page holds a whole paper, so none was written. To write it, select "${name}".`);
  // The reliability family is no paper: docs/accuracy.md has its table.
  else if (name !== 'reliability') writePage(name, paper.citation, tables);
}
console.log(`\n${missed} figures missed.`);
