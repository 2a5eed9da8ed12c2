import { InputError } from '@undula/base';
import type { Picture, Series } from '@undula/io';
import { availableThreads } from '@undula/linalg';
import { type Comparison, compare } from '@undula/methods';
import { type Command, ExitStatus } from '../command.js';
import { checkOutputs, type Formats, planOutputs, writeOutputs } from '../files/outputs.js';
import { pictureFormats } from '../files/pictures.js';
import { located, openProblem } from '../files/problem.js';
import { finiteNumber, jsonOption, setOption, threadsOption } from '../options.js';
import { columnName, formatColumns, formatCount, formatError, formatNumber } from '../terminal/format.js';
import { withProgress } from '../terminal/progress.js';

interface CompareFlags {
  readonly method: string[];
  readonly tolerances?: number[];
  readonly out: string[];
  readonly set: string[];
  readonly threads?: number;
  readonly json?: boolean;
}

const COLUMNS = ['method', 'tolerance', 'toleranceMet', 'unknowns', 'seconds', 'errorEstimate', 'error'] as const;

/** Up to five, a decade or more apart, that end at the file's own. */
function ladderTo(tolerance: number): number[] {
  const decades = Math.max(0, Math.round(Math.log10(1e-2 / tolerance)));
  const step = Math.max(1, Math.ceil(decades / 4));
  return Array.from({ length: Math.floor(decades / step) + 1 }, (_, i) =>
    Number((tolerance * 10 ** (i * step)).toPrecision(6)),
  );
}

function reportAsText({ rows, reference, remarks }: Comparison): string {
  const optional = (value: number | null): string => (value === null ? 'none' : formatError(value));
  const against = reference
    ? `a solution by ${reference.method} (estimate ${optional(reference.errorEstimate)})`
    : '"exact"';
  const table = rows.map((row, i) => [
    rows[i - 1]?.method === row.method ? '' : row.method,
    formatError(row.tolerance) + (row.toleranceMet ? '' : ' (not met)'),
    formatCount(row.unknowns),
    formatNumber(row.seconds, 2),
    optional(row.errorEstimate),
    formatError(row.error),
  ]);
  const header = ['method', 'tolerance', 'unknowns', 'seconds', 'estimate', 'error'];
  const notes = remarks.map(({ method, reason }) => `${method}: ${reason}`).join('\n');
  return [`Relative L2 errors against ${against}`, formatColumns([header, ...table]), notes]
    .filter(Boolean)
    .join('\n\n');
}

function curves({ rows }: Comparison, key: 'unknowns' | 'seconds'): Series[] {
  return [...new Set(rows.map(({ method }) => method))].map((label) => {
    const own = rows.filter(({ method }) => method === label);
    return { label, x: own.map((row) => row[key]), y: own.map(({ error }) => error || NaN) };
  });
}

const formats: Formats<Comparison> = {
  ...pictureFormats<Comparison>((result, { io }) => {
    const y = { label: 'Relative L2 error', log: true };
    const panel = (key: 'unknowns' | 'seconds', label: string): Picture =>
      io.drawLines(curves(result, key), {
        title: `Error against ${key}`,
        x: { label, log: true },
        y,
        width: 800,
        height: 600,
      });
    return io.drawSideBySide([panel('unknowns', 'Unknowns'), panel('seconds', 'Seconds')]);
  }),
  '.csv': ({ rows }, { io }) =>
    io.formatCsv(
      COLUMNS.map(columnName),
      rows.map((row) => COLUMNS.map((key) => row[key])),
    ),
};

export const compareCommand: Command<CompareFlags> = {
  description: 'solve a problem by every method that fits, to a range of tolerances',
  argument: ['<file>', 'a problem file; its mesh and method are left aside'],
  options: [
    { flags: '--method <name>', description: 'a method to try, in place of all', repeats: true },
    {
      flags: '--tolerances <list>',
      description: "such as 1e-3,1e-6; by default from 1e-2 to the file's own, or to 1e-6",
      parse: (text) => text.split(',').map(finiteNumber),
    },
    { flags: '-o, --out <file>', description: 'write the table (.csv) or plot it (.png, .svg)', repeats: true },
    setOption,
    threadsOption,
    jsonOption,
  ],
  async run(path, { method, tolerances: given, out, set, json, threads = availableThreads() }, context) {
    const { terminal, methods, signal } = context;
    const outputs = planOutputs('--out', out, formats);
    const file = await openProblem(path, set, terminal);
    await checkOutputs(outputs, [path, ...file.linkedFiles]);
    const { tolerance, timeLimit, memoryLimit } = file.options;
    const tolerances = given ?? (tolerance === undefined ? undefined : ladderTo(tolerance));
    const options = {
      among: method.length > 0 ? method : undefined,
      tolerances,
      timeLimit,
      memoryLimit,
      methods,
      threads,
      signal,
    };
    const result = await withProgress(terminal.streams.stderr, (onProgress) =>
      located(file, () => compare(file.problem, { ...options, onProgress })),
    );
    if (result.rows.length === 0) {
      const reasons = result.remarks.map((remark) => `\n  ${remark.method}: ${remark.reason}`);
      throw new InputError('no-method', `No method solved this problem.${reasons.join('')}`, {
        location: { file: path },
      });
    }
    for (const warning of result.warnings) terminal.warn(file.locate(warning));
    const { written, status } = await writeOutputs(outputs, result, context);
    if (!json) terminal.print(reportAsText(result));
    else if (status === ExitStatus.done) terminal.printJson({ ...result, warnings: terminal.warnings, files: written });
    return status;
  },
};
