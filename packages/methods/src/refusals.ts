import { formatPath, InputError, type UndulaError } from '@undula/base';
import type { MethodEntry } from './entry.js';
import { LAST_RESORT } from './ranks.js';

export interface Refusal extends Pick<UndulaError, 'reason'>, Partial<Pick<UndulaError, 'fix' | 'path'>> {
  readonly entry: MethodEntry;
  readonly rank: number;
  /** Set where the method fits the problem, and failed on the options, the mesh or the memory. */
  readonly error?: UndulaError;
}

/** Advice to take another method is void where all have refused. */
function usefulFix({ fix, rank }: Refusal, refusals: readonly Refusal[]): string | undefined {
  const own = fix?.replace(/,? or (choose|use|try) [^.]*method[^.]*\./, '.');
  if (own === undefined || rank >= LAST_RESORT) return undefined;
  const words = own.split(/[^\w-]+/);
  return words.includes('method') || refusals.some(({ entry }) => words.includes(entry.name)) ? undefined : own;
}

function describe(refusal: Refusal, refusals: readonly Refusal[]): string {
  const { entry, reason, path } = refusal;
  const [, scope] = entry.summary.split(/: (.*)/);
  const advice = usefulFix(refusal, refusals) ?? (scope && `It is for ${scope}.`);
  return `\n  ${entry.name}${path ? ` (${formatPath(path)})` : ''}: ${reason}${advice ? ` ${advice}` : ''}`;
}

/** Lists the methods from the nearest to the farthest, each with its reason and what it could solve. */
export function noMethodFits(equation: string, refusals: readonly Refusal[]): UndulaError {
  // A method that fits the problem has the most useful complaint, the more so if it knows the options.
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
  const lines = refusals.map((refusal) => describe(refusal, refusals));
  const [{ path }] = refusals;
  const agreed = path && refusals.every((other) => formatPath(other.path ?? []) === formatPath(path));
  return new InputError('no-method', `No method can solve this problem.${lines.join('')}`, agreed ? { path } : {});
}
