import { InputError, underPath } from '@undula/base';
import type { Method } from '@undula/core';
import { type Schema, schema } from '@undula/core/method';
import { type LineMethod, lineMethod } from '../line/driver/method.js';
import { AUTOMATIC_DEGREE, HIGHEST_DEGREE, type LineOptions, lineOptionSchemas } from '../line/driver/options.js';
import type { Scheme } from '../line/driver/prepared.js';
import type { Operator } from '../line/galerkin/operator.js';
import { harmonicSpace, linearSpace } from '../line/galerkin/space.js';
import { directSolver, krylovSolver, type Solver } from '../line/solvers/solver.js';
import { multilevelPreconditioner } from '../multilevel/index.js';
import { WaveletMultiscaleSolution } from './solution.js';
import { SpecialSpace } from './space.js';
import { waveletBasis } from './wavelets.js';

/** The options of `waveletMultiscale`. */
export interface WaveletMultiscaleOptions extends LineOptions {
  /**
   * `wavelet` is the space of Feng and Han, and the default on a given mesh. In `harmonic`, the default with a
   * tolerance, the flux is a polynomial in each cell. `linear` is the finite element baseline.
   */
  readonly basis?: 'wavelet' | 'harmonic' | 'linear';
  /** Of the harmonic basis, from 1 to 7; 5 by default. Degree 1 is the classical multiscale finite element method. */
  readonly degree?: number;
  /** `direct` by default. `cg` iterates in the wavelet basis. */
  readonly solver?: 'direct' | 'cg';
}

const NAME = 'wavelet-multiscale';

function optionsSchemaOf(): Schema<WaveletMultiscaleOptions> {
  const optional = {
    basis: schema
      .choice('wavelet', 'harmonic', 'linear')
      .describe('wavelet on a given mesh, harmonic with a tolerance'),
    degree: schema.integer({ atLeast: 1, atMost: HIGHEST_DEGREE }).describe('Of the harmonic basis'),
    solver: schema.choice('direct', 'cg').describe('cg iterates in the wavelet basis'),
    ...lineOptionSchemas(),
  };
  return schema.object({ optional }).map((options) => {
    const { degree, solver, basis = degree === undefined ? 'wavelet' : 'harmonic' } = options;
    if (degree !== undefined && basis !== 'harmonic')
      throw new InputError('invalid-value', `The ${basis} basis has no degree.`, {
        path: ['degree'],
        fix: 'Leave it out.',
      });
    if (solver !== 'cg' || basis !== 'harmonic') return options;
    const fix = 'Leave out "degree" and "basis", or use the direct solver.';
    throw new InputError('invalid-value', 'The harmonic basis has no wavelets to iterate in.', {
      path: ['solver'],
      fix,
    });
  });
}

function waveletSolver(operator: Operator): Solver {
  const { synthesis, scales } = waveletBasis(operator);
  const weights = scales.map((scale) => scale * scale);
  return krylovSolver(operator, multilevelPreconditioner(synthesis, weights));
}

function schemeOf(options: WaveletMultiscaleOptions, hasTolerance: boolean): Scheme<WaveletMultiscaleSolution> {
  const iterates = options.solver === 'cg';
  const isHarmonic = options.degree !== undefined || (hasTolerance && !iterates);
  const { basis = isHarmonic ? 'harmonic' : 'wavelet', degree = AUTOMATIC_DEGREE } = options;
  const width = { wavelet: 2, harmonic: degree, linear: 1 }[basis];
  return {
    name: NAME,
    width,
    unknownsPerCell: width,
    order: basis === 'harmonic' ? degree + 1 : 2,
    fitsBreaks: false,
    isNested: false,
    space(panels) {
      if (basis === 'harmonic') return harmonicSpace(panels, degree);
      return basis === 'linear' ? linearSpace(panels) : new SpecialSpace(panels);
    },
    solver: iterates ? waveletSolver : directSolver,
    solution: (problem, result, load) => new WaveletMultiscaleSolution(problem, result, load),
  };
}

export function defineMultiscale(written: WaveletMultiscaleOptions): LineMethod<WaveletMultiscaleSolution> {
  const optionsSchema = optionsSchemaOf();
  const options = underPath(['method'], () => optionsSchema.parse(written));
  return {
    name: NAME,
    shape: 'interval',
    optionsSchema,
    options,
    scheme: (hasTolerance) => schemeOf(options, hasTolerance),
  };
}

/** Diffusion on an interval with coefficients that jump or oscillate far below the mesh size. */
export function waveletMultiscale(options: WaveletMultiscaleOptions = {}): Method<WaveletMultiscaleSolution> {
  return lineMethod(defineMultiscale(options));
}
