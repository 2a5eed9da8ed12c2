import { InputError, nearestName, suggestName } from '@undula/base';
import { hasFarField, type Problem, type Solution } from '@undula/core';
import type { Film, PointList, SolutionPictureOptions } from '@undula/io';
import type { Formats, WriteContext } from './outputs.js';
import { pictureFormats } from './pictures.js';

/** What was made of the snapshots while marching. */
export interface Marching {
  readonly spacetime?: Film;
  readonly animation?: Film;
  /** The text of each `.pvd` file so far. */
  readonly series: Map<string, string>;
}

/** A solution, and how the user wants it written. */
export interface Result {
  readonly solution: Solution;
  readonly points: PointList | undefined;
  readonly picture: SolutionPictureOptions;
  readonly marching: Marching;
}

/** A name such as `stress` stands for all of `stress_xx`, `stress_xy` and so on. */
function fieldsNamed({ fields }: Solution, field: string | undefined, onWarning: WriteContext['onWarning']): string[] {
  if (field === undefined) return [];
  const names = fields.map(({ name }) => name);
  const family = names.filter((name) => name === field || name.startsWith(`${field}_`));
  if (family.length === 0)
    onWarning({
      code: 'unknown-field',
      message: `The solution has no field "${field}" to add to the CSV.`,
      fix: suggestName(field, names),
    });
  return family;
}

export function solutionCsv({ solution, points, picture }: Result, { io, onWarning }: WriteContext): string {
  const extraFields = fieldsNamed(solution, picture.field, onWarning);
  return io.formatSolutionCsv(solution, { points, extraFields, onWarning });
}

export const solutionFormats: Formats<Result> = {
  ...pictureFormats<Result>(
    ({ solution, picture, marching }, { io }) =>
      marching.spacetime?.drawSpacetime() ?? io.drawSolution(solution, picture),
  ),
  '.vtu': ({ solution }, { io, onWarning }) => io.formatSolutionVtu(solution, { onWarning }),
  '.csv': solutionCsv,
  '.gif': ({ marching }, { io, onWarning }) => {
    const frames = marching.animation?.frames() ?? [];
    for (const warning of frames[0].warnings) onWarning(warning);
    return io.formatGif(frames);
  },
  '.pvd': ({ marching }, { path }) => marching.series.get(path ?? '') ?? '',
};

type History = Solution['histories'][string];

function historiesOf({ solution }: Result): [string, History][] {
  const histories = Object.entries(solution.histories);
  if (histories.length > 0) return histories;
  throw new InputError('no-history', `${solution.method} keeps no history.`, { path: ['--history'] });
}

export const historyFormats: Formats<Result> = {
  '.csv': (result, { io }) => {
    const histories = historiesOf(result);
    const byTime = histories.map(([, { times, values }]) => new Map(Array.from(times, (time, i) => [time, values[i]])));
    const times = [...new Set(byTime.flatMap((values) => [...values.keys()]))].sort((a, b) => a - b);
    return io.formatCsv(
      ['t', ...histories.map(([name]) => name)],
      times.map((time) => [time, ...byTime.map((values) => values.get(time))]),
    );
  },
  ...pictureFormats<Result>((result, { io }) => {
    const { title, width } = result.picture;
    return io.drawLines(
      historiesOf(result).map(([label, { times, values }]) => ({ label, x: times, y: values })),
      { title, width, x: { label: 't' } },
    );
  }),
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
