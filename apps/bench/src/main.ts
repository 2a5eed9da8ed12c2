import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { suggestName } from '@undula/base';
import { casesOf, suiteNames } from './catalogue.js';
import { blasWarnings, describeMachine, writeSummary } from './summary.js';

const USAGE = `npm run bench -- [SUITE | SUITE/CASE]... [--write] [--list]

Runs the named benchmarks, or all of them, beside the peers that are installed.

  --write  records the results and plots in docs/benchmarks.md
  --list   names the cases, and runs none`;
const FLAGS = ['--write', '--list', '--help'];

function requireKnown(kind: string, name: string, known: readonly string[]): void {
  if (known.includes(name)) return;
  console.error(`There is no ${kind} "${name}". ${suggestName(name, known)}`);
  process.exit(2);
}

/** The cases of some selections, each a suite's name or `suite/case`. */
async function select(selections: readonly string[]): Promise<string[]> {
  const chosen: string[] = [];
  for (const selection of selections) {
    const [suiteName] = selection.split('/');
    requireKnown('suite', suiteName, suiteNames);
    const cases = await casesOf(suiteName);
    if (selection !== suiteName) requireKnown('case', selection, cases);
    chosen.push(...(selection === suiteName ? cases : [selection]));
  }
  return chosen;
}

/** Returns the verdicts on the case's targets, and `FAILED` if it ended with an error. */
function runCase(name: string, flags: readonly string[]): string[] {
  console.log(`\n${name}`);
  const [suiteName, ...rest] = name.split('/');
  const args = [fileURLToPath(new URL('run-case.js', import.meta.url)), suiteName, rest.join('/'), ...flags];
  const { status, output } = spawnSync(process.execPath, args, { stdio: ['inherit', 'inherit', 'inherit', 'pipe'] });
  if (status !== 0) process.exitCode = 1;
  const verdicts = String(output?.[3] ?? '').split('\n');
  return [...verdicts.filter(Boolean), ...(status === 0 ? [] : ['FAILED'])];
}

function runAll(cases: readonly string[], flags: readonly string[]): void {
  console.log([describeMachine(), ...blasWarnings()].join('\n'));
  const verdicts = cases.flatMap((name) => runCase(name, flags).map((verdict) => ({ name, verdict })));
  const count = (word: string): number => verdicts.filter(({ verdict }) => verdict.startsWith(word)).length;
  console.log(`\nTargets met: ${count('met')}. Missed: ${count('MISSED')}. Cases that failed: ${count('FAILED')}.`);
  for (const { name, verdict } of verdicts) if (!verdict.startsWith('met')) console.log(`  ${name} ${verdict}`);
}

const { flags = [], selections = suiteNames } = Object.groupBy(process.argv.slice(2), (word) =>
  word.startsWith('-') ? 'flags' : 'selections',
);
for (const flag of flags) requireKnown('option', flag, FLAGS);
if (flags.includes('--help')) console.log(USAGE);
else if (flags.includes('--list')) console.log((await select(selections)).join('\n'));
else {
  runAll(await select(selections), flags);
  if (flags.includes('--write')) {
    const existing = await select(suiteNames);
    writeSummary((name) => existing.includes(name));
  }
}
