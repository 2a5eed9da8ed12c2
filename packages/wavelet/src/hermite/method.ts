import { InputError, underPath } from '@undula/base';
import type { Method } from '@undula/core';
import { type Schema, schema } from '@undula/core/method';
import { type LineMethod, lineMethod } from '../line/driver/method.js';
import { type LineOptions, lineOptionSchemas } from '../line/driver/options.js';
import type { Scheme } from '../line/driver/prepared.js';
import { linearSpace } from '../line/galerkin/space.js';
import { LineSolution } from '../line/solution.js';
import { directSolver, krylovSolver } from '../line/solvers/solver.js';
import { type HermitePreconditionerOptions, hermitePreconditioner } from './preconditioners.js';
import { hermiteSpace } from './space.js';

/** The options of `hermiteWavelet`. */
export interface HermiteWaveletOptions extends LineOptions, Pick<HermitePreconditionerOptions, 'scaling'> {
  /** 3, or 1 for linear elements, whose wavelets are the hierarchical hats. */
  readonly degree?: 1 | 3;
  /** `direct` by default. The others are conjugate gradients: in the wavelet basis, with BPX, or plain. */
  readonly solver?: 'direct' | 'wavelet' | 'bpx' | 'cg';
}

/** A solution of `hermiteWavelet`. */
export type HermiteWaveletSolution = LineSolution;

const NAME = 'hermite-wavelet';

export function scalingSchema(): Schema<'energy' | 'diagonal' | 'seminorm'> {
  return schema.choice('energy', 'diagonal', 'seminorm').describe('Of the multilevel functions');
}

function optionsSchemaOf(): Schema<HermiteWaveletOptions> {
  const degree = schema.integer({ atLeast: 1, atMost: 3 }).map((value) => {
    if (value === 1 || value === 3) return value;
    throw new InputError('invalid-value', 'There are no elements of degree 2.', { fix: 'Give 3, or 1.' });
  });
  const optional = {
    degree: degree.describe('3, or 1 for linear elements'),
    solver: schema.choice('direct', 'wavelet', 'bpx', 'cg').describe('Elimination, or one of three iterations'),
    scaling: scalingSchema(),
    ...lineOptionSchemas(),
  };
  return schema.object({ optional }).map((options) => {
    if (!options.scaling || options.solver === 'wavelet' || options.solver === 'bpx') return options;
    const fix = 'Choose the solver "wavelet" or "bpx", or leave this out.';
    throw new InputError('invalid-value', 'This solver scales nothing.', { path: ['scaling'], fix });
  });
}

function schemeOf({ degree = 3, solver = 'direct', scaling }: HermiteWaveletOptions): Scheme {
  return {
    name: NAME,
    width: degree,
    unknownsPerCell: (degree + 1) / 2,
    order: degree + 1,
    fitsBreaks: true,
    isNested: solver !== 'direct',
    space: degree === 1 ? linearSpace : hermiteSpace,
    solver(operator) {
      if (solver === 'direct') return directSolver(operator);
      return krylovSolver(
        operator,
        solver === 'cg' ? undefined : hermitePreconditioner(operator, { kind: solver, scaling }),
      );
    },
    solution: (problem, result) => new LineSolution(problem, result),
  };
}

export function defineHermite(written: HermiteWaveletOptions): LineMethod<HermiteWaveletSolution> {
  const optionsSchema = optionsSchemaOf();
  const options = underPath(['method'], () => optionsSchema.parse(written));
  return { name: NAME, shape: 'interval', optionsSchema, options, scheme: () => schemeOf(options) };
}

/** Diffusion on an interval by Hermite cubics, of order 4, with wavelet and BPX preconditioners. */
export function hermiteWavelet(options: HermiteWaveletOptions = {}): Method<HermiteWaveletSolution> {
  return lineMethod(defineHermite(options));
}
