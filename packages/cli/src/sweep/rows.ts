import { InputError, type Warning } from '@undula/base';
import { hasFarField, type Solution } from '@undula/core';
import { schema } from '@undula/core/method';
import { formatCsv, formatSolutionCsv, type PointList } from '@undula/io';

export interface Measures {
  readonly constant: string;
  readonly points: PointList | undefined;
  /** In degrees: a number, or a formula of the constants. */
  readonly farFieldAngle: string | undefined;
}

/** What one value adds to the table: a line for each point, or one. */
export interface Lines {
  readonly value: number;
  readonly header: string;
  readonly lines: readonly string[];
  readonly warnings: readonly Warning[];
}

type Cells = [name: string, value: number | string | null][];

function crossSectionOf(solution: Solution): number | null {
  try {
    return (solution as { crossSection?(): number }).crossSection?.() ?? null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function farFieldCells(solution: Solution, angle: string): Cells {
  if (!hasFarField(solution)) {
    throw new InputError('no-far-field', `${solution.method} gives no far field.`, {
      path: ['--far-field-angle'],
      fix: 'Choose another method.',
    });
  }
  const { re, im } = solution.farField((schema.number().parse(angle, solution.problem) * Math.PI) / 180);
  return [
    ['far_field_re', re],
    ['far_field_im', im],
  ];
}

export function linesOf(value: number, solution: Solution, { constant, points, farFieldAngle }: Measures): Lines {
  const { problem } = solution;
  const warnings = [...solution.warnings];
  const scatters = 'incident' in problem && problem.incident !== undefined;
  const cells: Cells = farFieldAngle === undefined ? [] : farFieldCells(solution, farFieldAngle);
  if (scatters) cells.push(['cross_section', crossSectionOf(solution)]);
  if (cells.some(([, cell]) => cell !== null) && hasFarField(solution)) warnings.push(...solution.farFieldWarnings);
  if (!points && farFieldAngle === undefined) cells.push(['norm', solution.errors({ against: 0 }).l2]);
  if (problem.exact.has(problem.fields[0].name)) cells.push(['error', solution.errors().relativeL2]);
  cells.push(['error_estimate', solution.errorEstimate], ['unknowns', solution.statistics.unknowns]);
  cells.push(['warnings', [...new Set(warnings.map(({ code }) => code))].join(' ')]);

  const split = (text: string): string[] => text.trimEnd().split('\n');
  const [name, start] = split(formatCsv([constant], [[value]]));
  const [names, end] = split(
    formatCsv(
      cells.map(([key]) => key),
      [cells.map(([, cell]) => cell)],
    ),
  );
  const [columns, ...samples] = points
    ? split(formatSolutionCsv(solution, { points, onWarning: (warning) => warnings.push(warning) }))
    : [undefined, undefined];
  const join = (...parts: (string | undefined)[]): string => parts.filter((part) => part !== undefined).join(',');
  return {
    value,
    header: join(name, columns, names),
    lines: samples.map((sample) => join(start, sample, end)),
    warnings,
  };
}
