import { InputError, type Phase, suggestName } from '@undula/base';
import { runAlone } from './alone.js';
import { type Dependencies, listDependencies } from './dependencies.js';
import { isShared, requirePlainData, sharedCopy } from './plain-data.js';
import { usableThreads } from './platform.js';
import type { NumberArray, Task, WorkerModule } from './task.js';

type ResultOf<T> = T extends Task<never, never, infer Result> ? Awaited<Result> : never;
type InputOf<T> = T extends (input: infer Input, ...rest: never[]) => unknown ? Input : never;
type SharedOf<T> = T extends (input: never, shared: infer Shared, ...rest: never[]) => unknown ? Shared : never;

export interface ParallelOptions<T> {
  /** The items are numbered from 0 up to this. */
  readonly count: number;
  /** Plain data, which the task must not change. */
  readonly input: InputOf<T>;
  /** The typed arrays that the task writes, by name. One from `sharedArray` is used in place, and any other is copied. */
  readonly shared?: SharedOf<T>;
  /** The most threads to use, the calling one included. 1 by default. */
  readonly threads?: number;
  /** A rough time on one thread. Without it, workers are called only after the first items have shown the pace. */
  readonly expectedSeconds?: number;
  /** Gets the progress, and its signal stops the job. The caller starts and finishes it. */
  readonly phase?: Phase;
  /** The fraction that is done, where the share of finished items would mislead. */
  readonly progress?: () => number;
  /** Takes each result other than `undefined`, in the order of the items. The results are then not kept. */
  readonly onResult?: (result: ResultOf<T>, item: number) => void;
}

export interface GraphOptions<T> extends ParallelOptions<T> {
  /** Pairs of items, as before, after, before, after, ... An item sees all that those before it wrote. */
  readonly edges: ArrayLike<number>;
  /** How often to run the whole graph, with the threads prepared once. 1 by default. */
  readonly rounds?: number;
  /** Runs on the calling thread while the others wait, and may read and write `shared`. `false` ends the job. */
  readonly afterRound?: (round: number) => unknown;
  /**
   * Runs on the calling thread as each round begins, before it joins the others. It must leave that round's data alone,
   * and may use only those arrays of `shared` that come from `sharedArray`: the threads work on copies of the rest.
   */
  readonly duringRound?: (round: number) => void;
}

function requireWhole(key: string, value: number, least: number): void {
  if (Number.isInteger(value) && value >= least && value < 2 ** 30) return;
  const fix = `Give a whole number, ${least} or more.`;
  throw new InputError('invalid-value', `The value is ${value}.`, { path: [key], fix });
}

/** The threads that a job gets at most, if `wanted` is valid. */
export function threadCount(wanted: number = 1): number {
  requireWhole('threads', wanted, 1);
  return usableThreads(wanted);
}

async function run<T>(
  workerModule: WorkerModule<unknown>,
  task: string,
  options: Omit<GraphOptions<T>, 'edges'>,
  dependencies?: Dependencies,
): Promise<ResultOf<T>[]> {
  const module = workerModule as WorkerModule<Record<string, Task>>;
  const { count, input, rounds = 1, expectedSeconds = 0, phase, progress, afterRound, duringRound } = options;
  if (typeof module.tasks[task] !== 'function') {
    const fix = suggestName(task, Object.keys(module.tasks));
    throw new InputError('unknown-name', `The worker module has no task "${task}".`, { fix });
  }
  requireWhole('rounds', rounds, 0);
  requirePlainData(input, 'input');
  const threads = threadCount(options.threads);
  const given = Object.entries((options.shared ?? {}) as Record<string, NumberArray>);
  for (const [name, values] of given) {
    if (ArrayBuffer.isView(values)) continue;
    throw new InputError('invalid-value', 'This is not a typed array.', {
      path: ['shared', name],
      fix: 'Move it to `input`.',
    });
  }
  const copied = threads > 1 ? given.filter(([, values]) => !isShared(values)) : [];
  const shared = Object.fromEntries([...given, ...copied.map(([name, values]) => [name, sharedCopy(values)] as const)]);
  const copyBack = (): void => {
    for (const [name, values] of copied) values.set(shared[name]);
  };
  const betweenRounds = async (round: number): Promise<unknown> => {
    copyBack();
    const verdict = await afterRound?.(round);
    for (const [name, values] of copied) shared[name].set(values);
    return verdict;
  };
  const onResult = options.onResult as ((result: unknown, item: number) => void) | undefined;
  const plan = { module, task, input, shared, rounds, expectedSeconds, phase, progress, onResult, duringRound };
  if (threads === 1) return (await runAlone({ ...plan, afterRound }, count, dependencies?.order)) as ResultOf<T>[];
  const { runTogether } = await import('./job.js');
  const results = await runTogether({ ...plan, afterRound: afterRound && betweenRounds }, count, threads, dependencies);
  copyBack();
  return results as ResultOf<T>[];
}

/** Runs a task for each of `count` independent items, and returns their results in order. */
export async function parallelFor<Tasks, Name extends keyof Tasks & string>(
  module: WorkerModule<Tasks>,
  task: Name,
  options: ParallelOptions<Tasks[Name]>,
): Promise<ResultOf<Tasks[Name]>[]> {
  requireWhole('count', options.count, 0);
  return run(module, task, { ...options, rounds: 1 });
}

/** Runs a task for each item once those before it are done, and returns the results of the last round. */
export async function parallelGraph<Tasks, Name extends keyof Tasks & string>(
  module: WorkerModule<Tasks>,
  task: Name,
  options: GraphOptions<Tasks[Name]>,
): Promise<ResultOf<Tasks[Name]>[]> {
  requireWhole('count', options.count, 0);
  return run(module, task, options, listDependencies(options.count, options.edges));
}
