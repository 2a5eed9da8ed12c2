import type { Study, StudyRow } from '@undula/core';
import { availableThreads } from '@undula/linalg';
import { study } from '@undula/methods';
import { type Command, ExitStatus } from '../command.js';
import { checkOutputs, type Formats, planOutputs, writeOutputs } from '../files/outputs.js';
import { pictureFormats } from '../files/pictures.js';
import { located, openProblem, writtenMethod } from '../files/problem.js';
import { jsonOption, oneOf, setOption, threadsOption, wholeNumber } from '../options.js';
import { formatColumns, formatCount, formatError, formatNumber } from '../terminal/format.js';
import { withProgress } from '../terminal/progress.js';

interface StudyFlags {
  readonly refine?: Study['refine'];
  readonly levels?: number;
  readonly out: string[];
  readonly set: string[];
  readonly threads?: number;
  readonly json?: boolean;
}

const COLUMNS = ['size', 'degree', 'tolerance', 'unknowns', 'seconds', 'error', 'order'] as const;
const FORMATS: Record<keyof StudyRow, (value: number) => string> = {
  size: formatNumber,
  degree: String,
  tolerance: formatError,
  unknowns: formatCount,
  seconds: (value) => formatNumber(value, 2),
  error: (value) => value.toExponential(2).replace('+', ''),
  order: (value) => value.toFixed(2),
};
const AXES = { h: ['size', 'Cell size'], p: ['degree', 'Degree'], hp: ['unknowns', 'Unknowns'] } as const;

function law({ refine, order }: Study): string {
  if (order === null) return 'No order can be fitted: too few errors are above rounding.';
  const fitted = order.toFixed(2);
  if (refine === 'h') return `Fitted order ${fitted}: the error goes as size^${fitted}.`;
  if (refine === 'p') return `Fitted order ${fitted}: each degree gains that many digits.`;
  return `Fitted order ${fitted}: the error goes as unknowns^${(-order).toFixed(2)}.`;
}

function reportAsText(result: Study): string {
  const { method, against, rows } = result;
  const shown = COLUMNS.filter((key) => rows.some((row) => row[key] !== null));
  const table = rows.map((row) => shown.map((key) => (row[key] === null ? '' : FORMATS[key](row[key]))));
  const reference = against === 'exact' ? '"exact"' : 'a finer solution';
  return `${method}: relative L2 errors against ${reference}\n\n${formatColumns([shown, ...table])}\n\n${law(result)}`;
}

const formats: Formats<Study> = {
  ...pictureFormats<Study>(({ method, refine, rows, order }, { io }) => {
    const [key, label] = AXES[refine];
    const series = { x: rows.map((row) => row[key] ?? NaN), y: rows.map(({ error }) => error || NaN) };
    const slopes = order !== null && refine === 'h' ? [Math.round(2 * order) / 2] : [];
    return io.drawLines([series], {
      title: `${method}: ${refine} convergence`,
      x: { label, log: refine !== 'p' },
      y: { label: 'Relative L2 error', log: true },
      slopes,
    });
  }),
  '.csv': ({ rows }, { io }) =>
    io.formatCsv(
      COLUMNS,
      rows.map((row) => COLUMNS.map((key) => row[key])),
    ),
};

export const studyCommand: Command<StudyFlags> = {
  description: 'measure how the error falls as the resolution rises',
  argument: ['<file>', 'a problem file; its mesh and degree are the first level'],
  options: [
    {
      flags: '--refine <kind>',
      description: 'h halves the cells (the default), p raises the degree, hp tightens the tolerance',
      parse: oneOf(['h', 'p', 'hp']),
    },
    {
      flags: '--levels <count>',
      description: 'the number of rows; 4 for h, and otherwise 6',
      parse: wholeNumber(2, 40),
    },
    { flags: '-o, --out <file>', description: 'write the table (.csv) or plot it (.png, .svg)', repeats: true },
    setOption,
    threadsOption,
    jsonOption,
  ],
  async run(path, { refine, levels, out, set, json, threads = availableThreads() }, context) {
    const { terminal, methods, signal } = context;
    const outputs = planOutputs('--out', out, formats);
    const file = await openProblem(path, set, terminal);
    await checkOutputs(outputs, [path, ...file.linkedFiles]);
    const { tolerance: _tolerance, output: _output, ...limits } = file.options;
    const options = { ...limits, method: writtenMethod(file), refine, levels, methods, threads, signal };
    const result = await withProgress(terminal.streams.stderr, (onProgress) =>
      located(file, () => study(file.problem, { ...options, onProgress })),
    );
    for (const warning of result.warnings) terminal.warn(file.locate(warning));
    const { written, status } = await writeOutputs(outputs, result, context);
    if (!json) terminal.print(reportAsText(result));
    else if (status === ExitStatus.done) terminal.printJson({ ...result, warnings: terminal.warnings, files: written });
    return status;
  },
};
