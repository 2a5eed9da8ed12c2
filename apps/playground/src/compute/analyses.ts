// The plots that take many solves.
import type { Study } from '@undula/core';
import { drawLines, formatCsv } from '@undula/io';
import { compare, study } from '@undula/methods';
import { warningOf, withProblem } from './open.js';
import { plotOf } from './plots.js';
import type { JobContext, Plots, Source } from './protocol.js';

/** Seconds, where the file sets no `timeLimit`: for a whole study, and for each method of a comparison. */
const TIME_LIMITS = { study: 30, compare: 8 };
const TOLERANCES = [1e-1, 1e-2, 1e-3, 1e-4];
const ERROR_AXIS = { label: 'Relative L2 error', log: true };
const EFFORTS = { h: ['size', 'Cell size'], p: ['degree', 'Degree'], hp: ['unknowns', 'Unknowns'] } as const;

function tableOf<Row extends object>(rows: readonly Row[], keys: readonly (keyof Row & string)[]): string {
  return formatCsv(
    keys,
    rows.map((row) => keys.map((key) => row[key] as string | number | null)),
  );
}

function lawOf({ refine, order }: Study): string {
  if (order === null) return 'Too few errors are above rounding to fit an order.';
  if (refine === 'p') return `Each degree gains ${order.toFixed(2)} digits.`;
  return `The error goes as ${refine === 'h' ? `size^${order.toFixed(2)}` : `unknowns^${(-order).toFixed(2)}`}.`;
}

export function studyConvergence(
  { source, refine }: { source: Source; refine: Study['refine'] },
  context: JobContext,
): Promise<Plots> {
  return withProblem(source, context, async ({ problem, options, named, work }) => {
    const { mesh, timeLimit = TIME_LIMITS.study } = options;
    const levels = refine === 'p' ? 5 : 3 + Number(refine === 'hp');
    const result = await study(problem, { ...work, method: named, mesh, timeLimit, refine, levels });
    const { rows, order } = result;
    const [key, label] = EFFORTS[refine];
    const picture = drawLines([{ x: rows.map((row) => row[key] ?? NaN), y: rows.map(({ error }) => error || NaN) }], {
      title: `${result.method}: ${refine} convergence`,
      x: { label, log: refine !== 'p' },
      y: ERROR_AXIS,
      slopes: order !== null && refine === 'h' ? [Math.round(2 * order) / 2] : [],
    });
    const against = `Errors are against ${result.against === 'exact' ? 'the exact' : 'a finer'} solution.`;
    return {
      plots: [plotOf(picture)],
      note: [`${lawOf(result)} ${against}`, ...result.warnings.map((warning) => warningOf(warning).text)].join('\n'),
      csv: tableOf(rows, ['size', 'degree', 'tolerance', 'unknowns', 'seconds', 'error', 'order']),
    };
  });
}

export function compareMethods({ source }: { source: Source }, context: JobContext): Promise<Plots> {
  return withProblem(source, context, async ({ problem, options, work }) => {
    const { timeLimit = TIME_LIMITS.compare } = options;
    const { rows, reference, remarks, warnings } = await compare(problem, {
      ...work,
      timeLimit,
      tolerances: TOLERANCES,
    });
    const methods = [...new Set(rows.map(({ method }) => method))];
    const against = (key: 'unknowns' | 'seconds', label: string): ReturnType<typeof plotOf> => {
      const series = methods.map((name) => {
        const own = rows.filter(({ method }) => method === name);
        return { label: name, x: own.map((row) => row[key]), y: own.map(({ error }) => error || NaN) };
      });
      const title = `Error against ${key}`;
      return plotOf(drawLines(series, { title, x: { label, log: true }, y: ERROR_AXIS, width: 700, height: 600 }));
    };
    const estimate = reference?.errorEstimate?.toExponential(1) ?? 'unknown';
    const notes = [
      reference
        ? `Errors are against a solve by ${reference.method}, whose own estimate is ${estimate}.`
        : 'Errors are against the exact solution.',
      ...warnings.map((warning) => warningOf(warning).text),
      ...remarks.map(({ method, reason }) => `${method}: ${reason}`),
    ];
    return {
      plots: rows.length > 0 ? [against('unknowns', 'Unknowns'), against('seconds', 'Seconds')] : [],
      note: notes.join('\n'),
      csv: tableOf(rows, ['method', 'tolerance', 'unknowns', 'seconds', 'error']),
    };
  });
}
