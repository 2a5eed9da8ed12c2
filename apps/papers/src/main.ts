import { readdirSync } from 'node:fs';
import { suggestName } from '@undula/base';
import { type Paper, printTable } from './paper.js';

const papersFolder = new URL('./papers/', import.meta.url);
const paperNames = readdirSync(papersFolder).map((file) => file.replace(/\.js$/, ''));

function requireKnown(kind: string, name: string, known: string[]): void {
  if (known.includes(name)) return;
  console.error(`There is no ${kind} "${name}". ${suggestName(name, known)}`);
  process.exit(2);
}

// Each argument is a paper's name, or `paper/table`.
const selections = process.argv.slice(2);
let missed = 0;
for (const selection of selections.length > 0 ? selections : paperNames) {
  const [name, only] = selection.split('/');
  requireKnown('paper', name, paperNames);
  const paper = ((await import(new URL(`${name}.js`, papersFolder).href)) as { default: Paper }).default;
  if (only) requireKnown('table', only, Object.keys(paper.tables));
  console.log(`\n== ${name}: ${paper.citation}`);
  for (const key of only ? [only] : Object.keys(paper.tables)) missed += await printTable(paper.tables[key]);
}
console.log(`\n${missed} figures missed.`);
