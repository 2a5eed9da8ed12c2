import { defaultMemoryLimit, formatPath, InputError, UndulaError } from '@undula/base';
import type { Method, Problem, SolveOptions } from '@undula/core';
import { meshSettingsSchema, type ResolutionRequest, schema } from '@undula/core/method';
import { listMethods } from './catalogue.js';
import type { CatalogueOptions, MethodEntry } from './entry.js';

export interface ChooseOptions extends CatalogueOptions, Pick<SolveOptions, 'mesh' | 'tolerance' | 'memoryLimit'> {}

export interface MethodChoice {
  readonly method: Method;
  /** Why this one, in full sentences. */
  readonly reason: string;
}

interface Refusal extends Pick<UndulaError, 'reason'>, Partial<Pick<UndulaError, 'fix' | 'path'>> {
  readonly name: string;
  /** Set where the method fits the problem, and failed on the mesh or the memory. */
  readonly error?: UndulaError;
}

interface Candidate {
  readonly method: Method;
  readonly flops: number;
}

/** Costs are compared at this tolerance where nothing sets the resolution. */
const TYPICAL_TOLERANCE = 1e-4;

function readRequest(problem: Problem, { mesh, tolerance, memoryLimit }: ChooseOptions): ResolutionRequest {
  const positive = schema.number({ above: 0 });
  const keys = { mesh: meshSettingsSchema, tolerance: schema.number({ above: 0, below: 1 }), memoryLimit: positive };
  const given = schema.object({ optional: keys }).parse({ mesh, tolerance, memoryLimit }, problem);
  const meshIsFixed = (given.mesh?.cells ?? given.mesh?.size ?? given.mesh?.refine) !== undefined;
  return {
    mesh: given.mesh,
    tolerance: given.tolerance ?? (meshIsFixed ? undefined : TYPICAL_TOLERANCE),
    memoryLimit: given.memoryLimit ?? defaultMemoryLimit(),
  };
}

/** The methods for the problem's equation in groups of equal rank, best first. */
function rankGroups(problem: Problem, options: CatalogueOptions): MethodEntry[][] {
  const groups = new Map<number, MethodEntry[]>();
  for (const entry of listMethods(options)) {
    if (!entry.equations.includes(problem.equation)) continue;
    const rank = typeof entry.rank === 'function' ? entry.rank(problem) : entry.rank;
    groups.set(rank, [...(groups.get(rank) ?? []), entry]);
  }
  return [...groups].sort(([a], [b]) => a - b).map(([, entries]) => entries);
}

function weigh(method: Method, problem: Problem, request: ResolutionRequest): Candidate | Refusal {
  try {
    return { method, flops: method.cost(problem, method.firstResolution(problem, request)).flops };
  } catch (error) {
    if (!(error instanceof UndulaError)) throw error;
    return { name: method.name, reason: error.reason, fix: error.fix, path: error.path, error };
  }
}

function explain(equation: string, [best, next]: Candidate[], refusals: Refusal[], othersRemain: boolean): string {
  if (next) {
    const ratio = Number((next.flops / best.flops).toPrecision(2));
    const margin = ratio > 1 ? `${ratio} times as much` : 'about as much';
    return `It needs the least work of the methods that fit: ${next.method.name} needs ${margin}.`;
  }
  if (refusals.length === 0) {
    return `It is the ${othersRemain ? 'fastest' : 'only'} method for this kind of ${equation} problem.`;
  }
  const names = refusals.map(({ name }) => name).join(', ');
  const verb = refusals.length === 1 ? 'does' : 'do';
  return `It is the ${othersRemain ? 'fastest' : 'only'} method that fits; ${names} ${verb} not.`;
}

function noMethodFits(equation: string, refusals: Refusal[]): UndulaError {
  // A method that fits the problem has the most useful complaint.
  const nearest = refusals.find(({ error }) => error)?.error;
  if (nearest) return nearest;
  if (refusals.length === 0) {
    return new InputError('no-method', `The catalogue has no method for the ${equation} equation.`, {
      path: ['equation'],
      fix: 'Add one of your own.',
    });
  }
  const lines = refusals.map(({ name, reason, fix, path }) =>
    [`\n  ${name}${path ? ` (${formatPath(path)})` : ''}:`, reason, fix].filter(Boolean).join(' '),
  );
  const [{ path }] = refusals;
  const agreed = path && refusals.every((other) => formatPath(other.path ?? []) === formatPath(path));
  return new InputError('no-method', `No method can solve this problem.${lines.join('')}`, agreed ? { path } : {});
}

/**
 * The fastest method that fits the problem and the mesh. Methods are loaded in order of rank until one fits.
 * Where none does, the error gives each one's reason and what to change for it.
 */
export async function chooseMethod(problem: Problem, options: ChooseOptions = {}): Promise<MethodChoice> {
  if (typeof problem?.with !== 'function') {
    throw new InputError('wrong-type', 'This is not a problem.', { fix: 'Make one with createProblem({ … }).' });
  }
  const request = readRequest(problem, options);
  const groups = rankGroups(problem, options);
  const refusals: Refusal[] = [];
  for (const group of groups) {
    const fitting: Method[] = [];
    for (const entry of group) {
      const method = (await entry.load())();
      const support = method.supports(problem);
      if (support.supported) fitting.push(method);
      else refusals.push({ name: entry.name, ...support });
    }
    const othersRemain = group !== groups.at(-1);
    // A first resolution may mean building a mesh, so it is made only where it can change the choice.
    const mustWeigh = fitting.length > 1 || (request.mesh !== undefined && othersRemain);
    const candidates: Candidate[] = [];
    for (const method of fitting) {
      const outcome = mustWeigh ? weigh(method, problem, request) : { method, flops: 0 };
      if ('method' in outcome) candidates.push(outcome);
      else refusals.push(outcome);
    }
    if (candidates.length === 0) continue;
    candidates.sort((a, b) => a.flops - b.flops);
    return { method: candidates[0].method, reason: explain(problem.equation, candidates, refusals, othersRemain) };
  }
  throw noMethodFits(problem.equation, refusals);
}
