import { defaultMemoryLimit, InputError, throwIfAborted } from '@undula/base';
import type { ProblemFile } from '@undula/io';
import { sweep } from '@undula/methods';
import type { Context } from '../command.js';
import { writtenMethod } from '../files/problem.js';
import { Crew } from './crew.js';
import { type Lines, linesOf, type Measures } from './rows.js';

export interface Failure {
  readonly value: number;
  readonly message: string;
  readonly isBadInput: boolean;
}

export type Outcome = Lines | Failure;

export interface Job {
  readonly file: ProblemFile;
  readonly measures: Measures;
  readonly context: Context;
  /** The most values that are solved at once, which share the memory. */
  readonly threads: number;
}

/** Less work than this is done before a helper would have started. */
const WORTH_HELP_MS = 1500;

/** Solves for each value on this thread. */
export async function* outcomes(
  { file, measures, context, threads }: Job,
  values: Iterable<number>,
): AsyncGenerator<Outcome> {
  const { problem, document, options } = file;
  const { constant, points } = measures;
  // As written, so that their formulas follow the constant.
  const written = Object.fromEntries(Object.keys(options).map((key) => [key, document[key]]));
  const probes = points?.times &&
    problem.duration !== undefined && { output: { probes: { points: points.coordinates, times: points.times } } };
  const { methods, signal } = context;
  const memoryLimit = (options.memoryLimit ?? defaultMemoryLimit()) / threads;
  for await (const { value, solution, error } of sweep(problem, {
    ...written,
    ...probes,
    method: writtenMethod(file),
    farField: measures.farFieldAngle !== undefined,
    constant,
    values,
    methods,
    signal,
    memoryLimit,
  })) {
    yield solution
      ? linesOf(value, solution, measures)
      : { value, message: file.locate(error).message, isBadInput: error instanceof InputError };
  }
}

/** Solves for all the values, with helpers where that pays. */
export async function solveAll(job: Job, values: readonly number[], take: (outcome: Outcome) => void): Promise<void> {
  const { args, signal } = job.context;
  const open = new Set(values);
  const settle = (outcome: Outcome): void => {
    // A value may have needed more than a share of the memory.
    if ('message' in outcome && !outcome.isBadInput && job.threads > 1) return;
    if (open.delete(outcome.value)) take(outcome);
  };
  const crew = new Crew<Outcome>(values);
  try {
    let last = performance.now();
    for await (const outcome of outcomes(job, crew.values)) {
      settle(outcome);
      if (args && (performance.now() - last) * crew.waiting > WORTH_HELP_MS)
        crew.hire(Math.min(job.threads, crew.waiting) - 1, args);
      (await crew.collect()).forEach(settle);
      last = performance.now();
    }
    for (let ended = false; !ended; throwIfAborted(signal)) {
      ended = await crew.ended();
      (await crew.collect()).forEach(settle);
    }
  } finally {
    await crew.dismiss();
  }
  if (open.size > 0) for await (const outcome of outcomes({ ...job, threads: 1 }, open)) take(outcome);
}
