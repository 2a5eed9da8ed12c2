import { InputError } from '@undula/base';
import type { SolveOptions } from '@undula/core';
import type { PointList, ProblemFile } from '@undula/io';
import { availableThreads } from '@undula/linalg';
import { readPoints } from '@undula/io/node';
import { solve } from '@undula/methods';
import { type Command, ExitStatus } from '../command.js';
import { checkOutputs, planOutputs, writeContext, writeOutputs } from '../files/outputs.js';
import { type MarchingPlan, planMarching } from '../files/marching.js';
import { located, openProblem, writtenMethod } from '../files/problem.js';
import {
  farFieldFormats,
  historyFormats,
  refuseMisspeltField,
  requireFarField,
  solutionCsv,
  solutionFormats,
} from '../files/solution-outputs.js';
import { jsonOption, setOption, threadsOption } from '../options.js';
import { type PictureFlags, pictureOptions, readPictureFlags } from '../picture-options.js';
import { readSolverFlags, type SolverFlags, solverOptions } from '../solver-options.js';
import { withProgress } from '../terminal/progress.js';
import { reportAsJson, reportAsText } from '../terminal/solve-report.js';

interface SolveFlags extends PictureFlags, SolverFlags {
  readonly out: string[];
  readonly farField: string[];
  readonly history: string[];
  readonly final?: boolean;
  readonly at?: string;
  readonly set: string[];
  readonly threads?: number;
  readonly json?: boolean;
}

/** A time-dependent solve keeps only what is asked for beforehand, so points that have times become probes. */
function solveOptions(
  { problem, options }: ProblemFile,
  points: PointList | undefined,
  { snapshots, onSnapshot }: MarchingPlan,
): Omit<SolveOptions, 'method'> {
  const { duration } = problem;
  if (duration === undefined) return options;
  const times = points?.times?.map((time) => Math.min(duration, Math.max(0, time)));
  const probes = points && times ? { points: points.coordinates, times } : options.output?.probes;
  return { ...options, output: { ...options.output, probes, snapshots }, onSnapshot };
}

export const solveCommand: Command<SolveFlags> = {
  description: 'solve a problem file, and print a summary',
  argument: ['<file>', 'a problem file (YAML or JSON)'],
  options: [
    {
      flags: '-o, --out <file>',
      description: 'write the solution (.png, .svg, .vtu, .csv; in time .pvd, .gif)',
      repeats: true,
    },
    { flags: '--at <points.csv>', description: 'the points that the CSV holds; printed if there is no --out FILE.csv' },
    { flags: '--far-field <file>', description: 'write the far field (.csv) or plot it (.png, .svg)', repeats: true },
    { flags: '--history <file>', description: 'write the energy or mass in time (.csv, .png, .svg)', repeats: true },
    { flags: '--final', description: 'in one dimension, draw the final state in place of the x-t picture' },
    setOption,
    threadsOption,
    ...solverOptions,
    jsonOption,
    ...pictureOptions,
  ],
  async run(path, flags, context) {
    const { terminal, methods, signal } = context;
    const { at, json, threads = availableThreads() } = flags;
    const solutionOutputs = planOutputs('--out', flags.out, solutionFormats);
    const outputs = [
      ...solutionOutputs,
      ...planOutputs('--far-field', flags.farField, farFieldFormats),
      ...planOutputs('--history', flags.history, historyFormats),
    ];
    const printsTable = at !== undefined && !solutionOutputs.some(({ extension }) => extension === '.csv');
    if (printsTable && json) {
      const fix = 'Add --out values.csv.';
      throw new InputError('unused-option', 'With --json, the values need a file.', { path: ['--at'], fix });
    }

    const file = await openProblem(path, flags.set, terminal);
    const { problem } = file;
    const picture = readPictureFlags(flags);
    refuseMisspeltField(problem, flags.field);
    if (flags.farField.length > 0) requireFarField(problem);
    const points = at === undefined ? undefined : await readPoints(at, problem);
    const plan = await planMarching(file, solutionOutputs, { ...flags, picture }, terminal);
    await checkOutputs(
      [...outputs, ...plan.sideFiles.map((side) => ({ path: side }))],
      [path, ...file.linkedFiles, ...(at === undefined ? [] : [at])],
    );

    const backend = await readSolverFlags(flags);
    const choice = { method: writtenMethod(file), methods, farField: flags.farField.length > 0 };
    const solution = await withProgress(terminal.streams.stderr, (onProgress) =>
      located(file, () =>
        solve(problem, { ...backend, ...solveOptions(file, points, plan), ...choice, threads, onProgress, signal }),
      ),
    );
    for (const warning of solution.warnings) terminal.warn(file.locate(warning));

    const result = { solution, points, picture, marching: plan.marching };
    const { written, status } = await writeOutputs(outputs, result, context);
    if (printsTable) terminal.printData(solutionCsv(result, await writeContext(terminal)));
    const errors = problem.exact.has(problem.fields[0].name) ? await located(file, () => solution.errors()) : null;
    const report = { solution, errors, warnings: terminal.warnings, files: written };
    if (!json) terminal[printsTable ? 'note' : 'print'](reportAsText(report));
    else if (status === ExitStatus.done) terminal.printJson(reportAsJson(report));
    return status || (solution.toleranceMet === false ? ExitStatus.toleranceNotMet : ExitStatus.done);
  },
};
