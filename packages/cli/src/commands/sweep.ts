import { InputError, underPath } from '@undula/base';
import { schema } from '@undula/core/method';
import { readPoints } from '@undula/io/node';
import { availableThreads } from '@undula/linalg';
import { type Command, ExitStatus } from '../command.js';
import { checkOutputs, type Formats, planOutputs, writeOutputs } from '../files/outputs.js';
import { located, openProblem } from '../files/problem.js';
import { requireFarField } from '../files/solution-outputs.js';
import { jsonOption, setOption, threadsOption } from '../options.js';
import { assignment } from '../sweep/crew.js';
import { plotFormats } from '../sweep/plot.js';
import { parseRange, parseShard, type Range, type Shard, valuesOfShard } from '../sweep/range.js';
import { fingerprint, SweepTable, stampPath } from '../sweep/table.js';
import { type Failure, type Job, type Outcome, outcomes, solveAll } from '../sweep/work.js';
import { counted } from '../terminal/format.js';
import { withProgress } from '../terminal/progress.js';

interface SweepFlags {
  readonly vary?: Range;
  readonly at?: string;
  readonly farFieldAngle?: string;
  readonly out: string[];
  readonly shard?: Shard;
  readonly restart?: boolean;
  readonly set: string[];
  readonly threads?: number;
  readonly json?: boolean;
}

const formats: Formats<SweepTable> = { ...plotFormats, '.csv': (table) => table.text() };
const FAILURES_SHOWN = 5;

/** Fills the table. Each kind of warning is shown once, since the table has them all. */
async function fill(table: SweepTable, job: Job, values: readonly number[]): Promise<Failure[]> {
  const { terminal } = job.context;
  const failures: Failure[] = [];
  const firstOfKind = new Map<string, Parameters<typeof terminal.warn>[0]>();
  await withProgress(terminal.streams.stderr, (onProgress) => {
    let done = 0;
    return located(job.file, () =>
      solveAll(job, values, (outcome) => {
        onProgress?.({ phase: 'sweep', fraction: ++done / values.length });
        if ('message' in outcome) return void failures.push(outcome);
        table.add(outcome);
        for (const warning of outcome.warnings) {
          const message = `First at ${job.measures.constant} = ${outcome.value}: ${warning.message}`;
          if (!firstOfKind.has(warning.code)) firstOfKind.set(warning.code, { ...warning, message });
        }
      }),
    );
  });
  for (const warning of firstOfKind.values()) terminal.warn(job.file.locate(warning));
  for (const { value, message } of failures.slice(0, FAILURES_SHOWN))
    terminal.note(`error: at ${job.measures.constant} = ${value}: ${message}`);
  if (failures.length > FAILURES_SHOWN)
    terminal.note(`error: ${counted(failures.length - FAILURES_SHOWN, 'more value')} failed.`);
  return failures;
}

function statusOf(table: SweepTable, failures: readonly Failure[]): number {
  if (failures.length > 0)
    return failures.every(({ isBadInput }) => isBadInput) ? ExitStatus.badInput : ExitStatus.failed;
  return table.groups().some(([line]) => line.includes('tolerance-not-met'))
    ? ExitStatus.toleranceNotMet
    : ExitStatus.done;
}

export const sweepCommand: Command<SweepFlags> = {
  description: 'solve a problem for a range of one constant',
  argument: ['<file>', 'a problem file'],
  options: [
    {
      flags: '--vary <name=range>',
      description: 'the constant and its values: k=1:20:100, k=1:1000:31:log or k=1,2,5',
      parse: parseRange,
    },
    { flags: '--at <points.csv>', description: 'the points at which to record the solution' },
    {
      flags: '--far-field-angle <degrees>',
      description: 'record the far field there; may be a formula of the constants',
    },
    {
      flags: '-o, --out <file>',
      description: 'write the table (.csv), which a rerun takes up, or plot it (.png, .svg)',
      repeats: true,
    },
    { flags: '--shard <i/n>', description: 'solve only every n-th value, from the i-th on', parse: parseShard },
    { flags: '--restart', description: 'replace the table in place of taking it up' },
    setOption,
    threadsOption,
    jsonOption,
  ],
  async run(
    path,
    {
      vary,
      at,
      farFieldAngle,
      out,
      shard = { index: 1, count: 1 },
      restart = false,
      set,
      json,
      threads = availableThreads(),
    },
    context,
  ) {
    const { terminal } = context;
    const outputs = planOutputs('--out', out, formats);
    const csv = outputs.find(({ extension }) => extension === '.csv')?.path;
    if (!vary)
      throw new InputError('missing-key', 'A sweep needs a range.', {
        path: ['--vary'],
        fix: 'Add --vary NAME=FROM:TO:COUNT.',
      });
    if (json && !csv)
      throw new InputError('unused-option', 'With --json, the table needs a file.', { fix: 'Add --out table.csv.' });
    const file = await openProblem(path, set, terminal);
    if (farFieldAngle !== undefined) {
      requireFarField(file.problem, '--far-field-angle');
      underPath(['--far-field-angle'], () => schema.number().parse(farFieldAngle, file.problem));
    }
    const points = at === undefined ? undefined : await readPoints(at, file.problem);
    const job = { file, context, threads, measures: { constant: vary.constant, points, farFieldAngle } };
    const assigned = assignment<Outcome>();
    if (assigned) {
      for await (const outcome of outcomes(job, assigned.values)) assigned.report(outcome);
      return ExitStatus.done;
    }

    await checkOutputs(
      [...outputs, ...(csv ? [{ path: stampPath(csv) }] : [])],
      [path, ...file.linkedFiles, ...(at === undefined ? [] : [at])],
    );
    // With no values this only checks the constant and the method, before a table is touched.
    await located(file, () => outcomes(job, []).next());
    const stamp = fingerprint({ document: file.document, measures: job.measures, shard }, file.linkedFiles);
    const linesPerValue = points ? points.coordinates.length / file.problem.dimension : 1;
    const table = csv ? await SweepTable.open(csv, stamp, linesPerValue, restart) : new SweepTable();
    const wanted = valuesOfShard(vary.values, shard);
    const missing = wanted.filter((value) => !table.has(value));
    const failures = await fill(table, job, missing);

    const { written, status } = await writeOutputs(table.groups().length > 0 ? outputs : [], table, context);
    const counts = {
      solved: missing.length - failures.length,
      resumed: wanted.length - missing.length,
      failed: failures.length,
    };
    if (json) terminal.printJson({ constant: vary.constant, ...counts, warnings: terminal.warnings, files: written });
    else if (!csv) terminal.printData(table.text());
    else
      terminal.print(
        `Solved for ${counted(counts.solved, 'value')} of ${vary.constant}${counts.resumed ? `, after ${counts.resumed} that the table held` : ''}.${written.length > 0 ? ` Wrote ${written.join(', ')}.` : ''}`,
      );
    return status || statusOf(table, failures);
  },
};
