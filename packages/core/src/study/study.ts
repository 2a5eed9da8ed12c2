import { defaultMemoryLimit, InputError, SolverError, type Warning } from '@undula/base';
import type { Problem } from '../problem/equations/index.js';
import { fitDomain } from '../problem/fit-domain.js';
import { internalsOf } from '../problem/internals.js';
import { meshSettingsSchema } from '../problem/mesh.js';
import * as schema from '../schema/builders.js';
import { isPlainMap, wrongType } from '../schema/values.js';
import type { Solution } from '../solution/solution.js';
import type { Method } from '../solve/method.js';
import { readSettings, type SolveOptions } from '../solve/options.js';
import { solve } from '../solve/solve.js';
import { decayRate } from './fit.js';
import { finerMeshes, higherDegrees, type Level, tighterTolerances } from './levels.js';

/** The options of `study`. */
export interface StudyOptions extends Omit<SolveOptions, 'method' | 'tolerance' | 'output' | 'onSnapshot'> {
  /** To vary or set the degree, give a function of it, such as `(degree) => planeWaveDG({ degree })`. */
  readonly method: Method | ((degree: number | undefined) => Method);
  /** `h` halves the cells, `p` raises the degree, and `hp` lets the method refine for ever tighter tolerances. `h` by default. */
  readonly refine?: 'h' | 'p' | 'hp';
  /** The number of rows: 4 for `h` and 6 otherwise by default. */
  readonly levels?: number;
  /** The degree for `h`, or the first for `p`. */
  readonly degree?: number;
}

/** One resolution of a study. */
export interface StudyRow {
  /** The typical edge length. What a study leaves to the method is null. */
  readonly size: number | null;
  readonly degree: number | null;
  readonly tolerance: number | null;
  readonly unknowns: number;
  readonly seconds: number;
  /** Relative, in L2. */
  readonly error: number;
  /** As the study's, from this row and the one before. */
  readonly order: number | null;
}

/** The errors and orders that `study` measured. */
export interface Study {
  readonly method: string;
  readonly refine: 'h' | 'p' | 'hp';
  /** Without `exact`, errors are measured against one more level. */
  readonly against: 'exact' | 'finer';
  readonly rows: readonly StudyRow[];
  /**
   * Fitted to the last three rows above rounding. The error goes as size^order for `h`, as 10^(−order · degree) for `p`,
   * and as unknowns^(−order) for `hp`.
   */
  readonly order: number | null;
  /** Those of the last row, and why the study ended early if it did. */
  readonly warnings: readonly Warning[];
}

type Measured = Omit<StudyRow, 'order'>;

const sequences = { h: finerMeshes, p: higherDegrees, hp: tighterTolerances };
const efforts: Record<Study['refine'], (row: Measured) => number> = {
  h: ({ size }) => -Math.log(size as number),
  p: ({ degree }) => Math.LN10 * (degree as number),
  hp: ({ unknowns }) => Math.log(unknowns),
};
/** One more degree gains too little to measure the last row by. */
const LEVELS_TO_REFERENCE = { h: 1, p: 3, hp: 2 };

const ownKeys = schema.object({
  optional: {
    refine: schema.choice('h', 'p', 'hp'),
    levels: schema.integer({ atLeast: 2, atMost: 40 }),
    degree: schema.integer({ atLeast: 0 }),
    mesh: meshSettingsSchema,
    timeLimit: schema.number({ above: 0 }),
    memoryLimit: schema.number({ above: 0 }),
  },
});

async function pickLevels(
  sequence: AsyncIterable<Level> | Iterable<Level>,
  count: number,
  further: number,
): Promise<Level[]> {
  const levels: Level[] = [];
  for await (const level of sequence) if (levels.push(level) === count + further) break;
  return levels.length > count ? [...levels.slice(0, count), levels[levels.length - 1]] : levels;
}

/** Solves a problem at finer and finer resolutions, and measures how its error falls. */
export async function study(given: Problem, options: StudyOptions): Promise<Study> {
  internalsOf(given);
  if (!isPlainMap(options)) throw wrongType('options with a method', options);
  const { method, refine: kind, levels: length, degree: start, mesh: settings, ...common } = options as StudyOptions;
  const limits = { timeLimit: common.timeLimit, memoryLimit: common.memoryLimit };
  const own = ownKeys.parse({ refine: kind, levels: length, degree: start, mesh: settings, ...limits }, given);
  const {
    refine = 'h',
    levels: count = refine === 'h' ? 4 : 6,
    degree,
    mesh,
    timeLimit = 600,
    memoryLimit = defaultMemoryLimit(),
  } = own;
  const first = typeof method === 'function' ? method(degree) : method;
  const problem = await fitDomain(given, mesh, first);
  const { name } = (await readSettings(problem, { ...common, method: first })).method;
  const hasExact = problem.exact.has(problem.fields[0].name);
  const sequence = sequences[refine]({ problem, method, mesh, degree, memoryLimit });

  const solved: [Level, Solution][] = [];
  const endings: Warning[] = [];
  const end = (cause: string, fix: string | undefined): number =>
    endings.push({ code: 'study-cut-short', message: `The study ends after ${solved.length} solves. ${cause}`, fix });
  let spent = 0;
  for (const level of await pickLevels(sequence, count, hasExact ? 0 : LEVELS_TO_REFERENCE[refine])) {
    const [before, last] = [solved.at(-2), solved.at(-1)].map((entry) => entry?.[1].statistics.seconds.total);
    if (before && last && spent + last * Math.max(1, last / before) > timeLimit) {
      end(`The next would pass the time limit of ${timeLimit} s.`, 'Raise "timeLimit", or begin with a coarser mesh.');
      break;
    }
    try {
      const solution = await solve(problem, {
        ...common,
        method: level.method,
        mesh: level.mesh,
        tolerance: level.tolerance ?? undefined,
      });
      solved.push([level, solution]);
      spent += solution.statistics.seconds.total;
      if (solution.toleranceMet === false) break;
    } catch (error) {
      if (!(error instanceof SolverError) || solved.length < 2) throw error;
      end(error.reason, error.fix);
      break;
    }
  }

  const against = hasExact ? undefined : solved.pop()?.[1];
  if (solved.length === 0) {
    throw new InputError('too-few-levels', `${name} offers too few resolutions of this kind.`, {
      path: ['refine'],
      fix: 'Refine "h" instead.',
    });
  }
  const measured = solved.map(([{ size, degree, tolerance }, solution]): Measured => {
    const { unknowns, seconds } = solution.statistics;
    // The finer solution's cells are the ones on which the difference is smooth.
    const { relativeL2: error } = against ? against.errors({ against: solution }) : solution.errors();
    return { size, degree, tolerance, unknowns, seconds: seconds.total, error };
  });
  const points = measured.map((row) => ({ effort: efforts[refine](row), error: row.error }));
  return {
    method: name,
    refine,
    against: hasExact ? 'exact' : 'finer',
    rows: measured.map((row, i) => ({ ...row, order: decayRate(points.slice(Math.max(0, i - 1), i + 1)) })),
    order: decayRate(points),
    warnings: [...solved[solved.length - 1][1].warnings, ...endings],
  };
}
