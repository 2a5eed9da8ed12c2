import { InputError, nearestName, suggestName } from '@undula/base';
import { hasFarField, type Problem, type Solution } from '@undula/core';
import type { PointList, SolutionPictureOptions } from '@undula/io';
import type { Formats, WriteContext } from './outputs.js';
import { pictureFormats } from './pictures.js';

/** A solution, and how the user wants it written. */
export interface Result {
  readonly solution: Solution;
  readonly points: PointList | undefined;
  readonly picture: SolutionPictureOptions;
}

export function solutionCsv({ solution, points }: Result, { io, onWarning }: WriteContext): string {
  return io.formatSolutionCsv(solution, { points, onWarning });
}

export const solutionFormats: Formats<Result> = {
  ...pictureFormats<Result>(({ solution, picture }, { io }) => io.drawSolution(solution, picture)),
  '.vtu': ({ solution }, { io, onWarning }) => io.formatSolutionVtu(solution, { onWarning }),
  '.csv': solutionCsv,
};

function withFarField({ solution }: Result, { onWarning }: WriteContext): Solution {
  if (hasFarField(solution)) for (const warning of solution.farFieldWarnings) onWarning(warning);
  return solution;
}

export const farFieldFormats: Formats<Result> = {
  '.csv': (result, context) => context.io.formatFarFieldCsv(withFarField(result, context)),
  ...pictureFormats<Result>((result, context) => {
    const { title, width } = result.picture;
    return context.io.drawFarField(withFarField(result, context), { title, width });
  }),
};

/** Refuses, before the solve, a problem that has no far field by any method. */
export function requireFarField(problem: Problem, option: string = '--far-field'): void {
  const isOpen = [...problem.boundary.values()].some(({ kind }) => kind === 'impedance' || kind === 'radiation');
  const [reason, fix] =
    problem.duration !== undefined || !problem.fields[0].complex
      ? [`the ${problem.equation} equation is not time-harmonic`, 'Leave the option out.']
      : [!isOpen && 'no boundary lets waves out', 'Give the outer boundary "radiation: dtn" or "impedance: 0".'];
  if (reason) throw new InputError('no-far-field', `There is no far field: ${reason}.`, { path: [option], fix });
}

/** A method may add fields to the equation's, so before the solve only a misspelling can be refused. */
export function refuseMisspeltField({ fields }: Problem, field: string | undefined): void {
  const names = fields.map(({ name }) => name);
  if (field === undefined || names.includes(field)) return;
  const nearest = nearestName(field, names);
  if (nearest === undefined || field.startsWith(`${nearest}_`) || Math.abs(field.length - nearest.length) > 1) return;
  throw new InputError('unknown-field', `The solution has no field "${field}".`, {
    path: ['--field'],
    fix: suggestName(field, names),
  });
}
