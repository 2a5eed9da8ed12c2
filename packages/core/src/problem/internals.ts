import { InputError } from '@undula/base';
import type { Data } from '../data/data.js';
import type { Equation, EquationParts } from './equation.js';

/** What `core` knows of a problem beyond its public face. */
export interface ProblemInternals {
  readonly equation: Equation;
  readonly written: Readonly<Record<string, unknown>>;
  readonly parts: EquationParts;
  readonly allData: readonly Data[];
}

const internals = new WeakMap<object, ProblemInternals>();

export function rememberInternals(problem: object, details: ProblemInternals): void {
  internals.set(problem, details);
}

export function internalsOf(problem: object): ProblemInternals {
  const found = internals.get(problem);
  if (found) return found;
  throw new InputError('wrong-type', 'This is not a problem.', {
    fix: 'Make one with helmholtz({ … }) or createProblem({ … }), and change it with problem.with({ … }).',
  });
}
