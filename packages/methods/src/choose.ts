import { defaultMemoryLimit, InputError, UndulaError } from '@undula/base';
import type { Method, Problem, SolveOptions } from '@undula/core';
import { fitDomain, fixesMesh, meshSettingsSchema, type ResolutionRequest, schema } from '@undula/core/method';
import { listMethods, loadFactory } from './catalogue.js';
import type { CatalogueOptions, MethodEntry, RankRequest } from './entry.js';
import { LAST_RESORT } from './ranks.js';
import { noMethodFits, type Refusal } from './refusals.js';

/** The options of `chooseMethod`. */
export interface ChooseOptions extends CatalogueOptions, RankRequest, Pick<SolveOptions, 'tolerance' | 'memoryLimit'> {
  /** Options without a name, such as `{ degree: 6 }`. Only methods that take them are considered. */
  readonly methodOptions?: object;
}

/** What `chooseMethod` chose. */
export interface MethodChoice {
  readonly method: Method;
  /** Why this one, in full sentences. */
  readonly reason: string;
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
  return {
    mesh: given.mesh,
    tolerance: given.tolerance ?? (fixesMesh(given.mesh) ? undefined : TYPICAL_TOLERANCE),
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
  const rivals = refusals.filter(({ rank }) => rank < LAST_RESORT);
  if (rivals.length === 0) {
    return `It is the ${othersRemain ? 'fastest' : 'only'} method for this kind of ${equation} problem.`;
  }
  const names = rivals.map(({ entry }) => entry.name).join(', ');
  const verb = rivals.length === 1 ? 'does' : 'do';
  return `It is the ${othersRemain ? 'fastest' : 'only'} method that fits; ${names} ${verb} not.`;
}

/** The methods that fit a problem, best first. Each rank is loaded only when it is reached. */
export class Shortlist {
  private readonly request: ResolutionRequest;
  private groups: ReturnType<typeof rankGroups> = [];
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
  }

  async first(): Promise<MethodChoice> {
    this.groups = rankGroups(await fitDomain(this.problem, this.request.mesh), this.options);
    const choice = await this.next(() => true);
    if (!choice) throw noMethodFits(this.problem.equation, this.refusals);
    return choice;
  }

  /** One after the `first`. Undefined where no method of an admitted rank is left. */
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
    const { methodOptions = {} } = options;
    const problemFor = (method: Method): Promise<Problem> => fitDomain(problem, request.mesh, method);
    const fitting = new Map<MethodEntry, Method>();
    for (const entry of entries) {
      const fits = async (method: Method): Promise<boolean> => {
        const support = await method.supports(await problemFor(method));
        if (!support.supported) this.refusals.push({ entry, rank, ...support });
        return support.supported;
      };
      const plain = (await entry.load())();
      if (!(await fits(plain))) continue;
      const factory = Object.keys(methodOptions).length > 0 ? await loadFactory(entry.name, options) : undefined;
      const method = factory
        ? await this.unlessRefused(entry, rank, () => factory(methodOptions, problem.constants))
        : plain;
      if (method && (method === plain || (await fits(method)))) fitting.set(entry, method);
    }
    // A first resolution may mean building a mesh, so it is made only where it can change the choice.
    const mustWeigh = fitting.size > 1 || (request.mesh !== undefined && this.groups.length > 0);
    const flopsOf = async (method: Method): Promise<number> => {
      const fitted = await problemFor(method);
      return method.cost(fitted, await method.firstResolution(fitted, request)).flops;
    };
    const candidates: Candidate[] = [];
    for (const [entry, method] of fitting) {
      const flops = mustWeigh ? await this.unlessRefused(entry, rank, () => flopsOf(method)) : 0;
      if (flops !== undefined) candidates.push({ method, rank, flops });
    }
    return candidates.sort((a, b) => a.flops - b.flops);
  }

  private async unlessRefused<T>(
    entry: MethodEntry,
    rank: number,
    action: () => T | Promise<T>,
  ): Promise<T | undefined> {
    try {
      return await action();
    } catch (error) {
      if (!(error instanceof UndulaError)) throw error;
      this.refusals.push({ entry, rank, reason: error.reason, fix: error.fix, path: error.path, error });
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
