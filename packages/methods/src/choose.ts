import { defaultMemoryLimit, formatPath, InputError, UndulaError } from '@undula/base';
import type { Method, Problem, SolveOptions } from '@undula/core';
import { meshSettingsSchema, type ResolutionRequest, schema } from '@undula/core/method';
import { listMethods, loadFactory } from './catalogue.js';
import type { CatalogueOptions, MethodEntry, RankRequest } from './entry.js';

export interface ChooseOptions extends CatalogueOptions, RankRequest, Pick<SolveOptions, 'tolerance' | 'memoryLimit'> {
  /** Options without a name, such as `{ degree: 6 }`. Only methods that take them are considered. */
  readonly methodOptions?: object;
}

export interface MethodChoice {
  readonly method: Method;
  /** Why this one, in full sentences. */
  readonly reason: string;
}

interface Refusal extends Pick<UndulaError, 'reason'>, Partial<Pick<UndulaError, 'fix' | 'path'>> {
  readonly name: string;
  /** Set where the method fits the problem, and failed on the options, the mesh or the memory. */
  readonly error?: UndulaError;
}

interface Candidate {
  readonly method: Method;
  readonly rank: number;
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
function rankGroups(problem: Problem, options: ChooseOptions): [rank: number, entries: MethodEntry[]][] {
  const groups = new Map<number, MethodEntry[]>();
  const request = { mesh: options.mesh, farField: options.farField };
  for (const entry of listMethods(options)) {
    if (!entry.equations.includes(problem.equation)) continue;
    const rank = typeof entry.rank === 'function' ? entry.rank(problem, request) : entry.rank;
    groups.set(rank, [...(groups.get(rank) ?? []), entry]);
  }
  return [...groups].sort(([a], [b]) => a - b);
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
  const errors = refusals.flatMap(({ error }) => error ?? []);
  const nearest =
    errors.find(({ code }) => code !== 'unknown-key') ??
    errors.find(({ fix }) => fix?.includes('Did you mean')) ??
    errors[0];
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

/** The methods that fit a problem, best first. Each rank is loaded only when it is reached. */
export class Shortlist {
  private readonly request: ResolutionRequest;
  private readonly groups: ReturnType<typeof rankGroups>;
  private readonly refusals: Refusal[] = [];
  private candidates: Candidate[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly options: ChooseOptions,
  ) {
    if (typeof problem?.with !== 'function') {
      throw new InputError('wrong-type', 'This is not a problem.', { fix: 'Make one with createProblem({ … }).' });
    }
    this.request = readRequest(problem, options);
    this.groups = rankGroups(problem, options);
  }

  async first(): Promise<MethodChoice> {
    const choice = await this.next(() => true);
    if (!choice) throw noMethodFits(this.problem.equation, this.refusals);
    return choice;
  }

  /** Undefined where no method of an admitted rank is left. */
  async next(admits: (rank: number) => boolean): Promise<MethodChoice | undefined> {
    while (this.candidates.length === 0 && this.groups.length > 0 && admits(this.groups[0][0])) {
      const [[rank, entries]] = this.groups.splice(0, 1);
      this.candidates = await this.examine(rank, entries);
    }
    const [best] = this.candidates;
    if (!best || !admits(best.rank)) return undefined;
    const reason = explain(this.problem.equation, this.candidates, this.refusals, this.groups.length > 0);
    this.candidates.shift();
    return { method: best.method, reason };
  }

  private async examine(rank: number, entries: MethodEntry[]): Promise<Candidate[]> {
    const { problem, request, options } = this;
    const fitting: Method[] = [];
    for (const entry of entries) {
      const plain = (await entry.load())();
      if (!this.isSupported(plain)) continue;
      const { methodOptions = {} } = options;
      if (Object.keys(methodOptions).length === 0) fitting.push(plain);
      else {
        const factory = await loadFactory(entry.name, options);
        const method = this.unlessRefused(entry.name, () => factory(methodOptions, problem.constants));
        if (method && this.isSupported(method)) fitting.push(method);
      }
    }
    // A first resolution may mean building a mesh, so it is made only where it can change the choice.
    const mustWeigh = fitting.length > 1 || (request.mesh !== undefined && this.groups.length > 0);
    const weigh = (method: Method): Candidate => ({
      method,
      rank,
      flops: mustWeigh ? method.cost(problem, method.firstResolution(problem, request)).flops : 0,
    });
    return fitting
      .flatMap((method) => this.unlessRefused(method.name, () => weigh(method)) ?? [])
      .sort((a, b) => a.flops - b.flops);
  }

  private isSupported(method: Method): boolean {
    const support = method.supports(this.problem);
    if (!support.supported) this.refusals.push({ name: method.name, ...support });
    return support.supported;
  }

  private unlessRefused<T>(name: string, action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof UndulaError)) throw error;
      this.refusals.push({ name, reason: error.reason, fix: error.fix, path: error.path, error });
      return undefined;
    }
  }
}

/**
 * The fastest method that fits the problem and the mesh. Methods are loaded in order of rank until one fits.
 * Where none does, the error gives each one's reason and what to change for it.
 */
export async function chooseMethod(problem: Problem, options: ChooseOptions = {}): Promise<MethodChoice> {
  return new Shortlist(problem, options).first();
}
