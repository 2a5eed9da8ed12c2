import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { suggestName } from '@undula/base';
import { Section } from './page.js';
import { consoleReport, type Suite } from './suite.js';

const writes = process.argv.includes('--write');
const suitesFolder = new URL('./suites/', import.meta.url);
const suiteNames = readdirSync(suitesFolder).map((file) => file.replace(/\.js$/, ''));

async function loadSuite(name: string): Promise<Suite> {
  return ((await import(new URL(`${name}.js`, suitesFolder).href)) as { default: Suite }).default;
}

function refuse(kind: string, name: string, known: string[]): never {
  console.error(`There is no ${kind} "${name}". ${suggestName(name, known)}`);
  process.exit(2);
}

/** A selection is a suite's name, or `suite/case`. */
async function runSelection(selection: string): Promise<void> {
  const [suiteName, ...rest] = selection.split('/');
  if (!suiteNames.includes(suiteName)) refuse('suite', suiteName, suiteNames);
  const cases = Object.keys(await loadSuite(suiteName));
  const only = rest.join('/');
  if (only && !cases.includes(only)) refuse('case', only, cases);
  for (const caseName of only ? [only] : cases) {
    console.log(`\n${suiteName}/${caseName}`);
    const args = [fileURLToPath(import.meta.url), '--case', suiteName, caseName, ...(writes ? ['--write'] : [])];
    if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
}

const args = process.argv.slice(2).filter((argument) => argument !== '--write');
if (args[0] === '--case') {
  const section = new Section(`${args[1]}/${args[2]}`);
  await (await loadSuite(args[1]))[args[2]](section.beside(consoleReport));
  if (writes) section.write();
} else {
  console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.versions.node}`);
  for (const selection of args.length > 0 ? args : suiteNames) await runSelection(selection);
}
