import type { Warning } from '@undula/base';
import type { Solution, SolutionErrors } from '@undula/core';
import { counted, formatColumns, formatCount, formatError, formatNumber } from './format.js';

export interface SolveReport {
  readonly solution: Solution;
  /** Null where the problem has no `exact`. */
  readonly errors: SolutionErrors | null;
  readonly warnings: readonly Warning[];
  readonly files: readonly string[];
}

export function reportAsJson({ solution, errors, warnings, files }: SolveReport): object {
  const { method, methodReason, errorEstimate, toleranceMet } = solution;
  const { unknowns, seconds, solves, residual } = solution.statistics;
  return {
    method,
    methodReason,
    unknowns,
    solves,
    residual,
    seconds,
    errorEstimate,
    toleranceMet,
    errors: errors && { relativeL2: errors.relativeL2, max: errors.max },
    warnings,
    files,
  };
}

function describeTime({ total, ...phases }: Readonly<Record<string, number>>): string {
  const longest = Object.entries(phases)
    .filter(([, seconds]) => seconds >= 0.1 * total)
    .sort(([, a], [, b]) => b - a)
    .map(([phase, seconds]) => `${phase} ${Math.round((100 * seconds) / total)}%`);
  return `${formatNumber(total, 2)} s${longest.length > 0 ? ` (${longest.join(', ')})` : ''}`;
}

function describeEstimate({ errorEstimate, toleranceMet }: Solution): string {
  if (errorEstimate === null) return toleranceMet === null ? 'none; give a "tolerance" to get one' : 'none';
  const verdict = toleranceMet === null ? '' : toleranceMet ? ', within the tolerance' : ', ABOVE the tolerance';
  return `${formatError(errorEstimate)} (relative L2)${verdict}`;
}

export function reportAsText({ solution, errors, files }: SolveReport): string {
  const { method, methodReason } = solution;
  const { unknowns, seconds, solves } = solution.statistics;
  const rows = [
    ['Method', methodReason ? `${method}. ${methodReason}` : method],
    ['Unknowns', formatCount(unknowns) + (solves > 1 ? `, after ${counted(solves, 'solve')}` : '')],
    ['Error estimate', describeEstimate(solution)],
    errors && [
      'Error',
      `${formatError(errors.relativeL2)} (relative L2), ${formatError(errors.max)} (max), against "exact"`,
    ],
    ['Time', describeTime(seconds)],
    files.length > 0 && ['Wrote', files.join(', ')],
  ];
  return formatColumns(rows.filter((row) => Array.isArray(row)));
}
