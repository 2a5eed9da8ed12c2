import { InputError, underPath } from '@undula/base';
import type { Method } from '@undula/core';
import { type Schema, schema } from '@undula/core/method';
import { type LineMethod, lineMethod } from '../line/driver/method.js';
import { AUTOMATIC_DEGREE, HIGHEST_DEGREE, type LineOptions, lineOptionSchemas } from '../line/driver/options.js';
import type { Scheme } from '../line/driver/prepared.js';
import { harmonicSpace, linearSpace } from '../line/galerkin/space.js';
import { directSolver, krylovSolver } from '../line/solvers/solver.js';
import { jacobiSolver, type RadialScaling, radialPreconditioner } from './hierarchy.js';
import { RadialHierarchicalSolution } from './solution.js';

/** The options of `radialHierarchical`. */
export interface RadialHierarchicalOptions extends LineOptions {
  /** 1 is Liu's space, and the default on a given mesh. With a tolerance the default is 5. At most 7. */
  readonly degree?: number;
  /** `direct` by default. The others iterate in the modified hierarchical basis, which has degree 1. */
  readonly solver?: 'direct' | 'cg' | 'jacobi';
  /** Of that basis; `energy` by default. */
  readonly scaling?: RadialScaling;
}

const NAME = 'radial-hierarchical';

export function scalingSchema(): Schema<RadialScaling> {
  return schema.choice('energy', 'diagonal', 'dyadic').describe('Of the hierarchical functions');
}

function optionsSchemaOf(): Schema<RadialHierarchicalOptions> {
  const optional = {
    degree: schema.integer({ atLeast: 1, atMost: HIGHEST_DEGREE }).describe('1 on a given mesh, 5 with a tolerance'),
    solver: schema.choice('direct', 'cg', 'jacobi').describe('Elimination, or an iteration in the hierarchical basis'),
    scaling: scalingSchema(),
    ...lineOptionSchemas(),
  };
  return schema.object({ optional }).map((options) => {
    const { degree = 1, solver = 'direct', scaling } = options;
    if (solver === 'direct' && scaling) {
      const fix = 'Choose the solver "cg" or "jacobi", or leave this out.';
      throw new InputError('invalid-value', 'The direct solver scales nothing.', { path: ['scaling'], fix });
    }
    if (solver === 'direct' || degree === 1) return options;
    const fix = 'Leave it out, or use the direct solver.';
    throw new InputError('invalid-value', 'The hierarchical basis has degree 1.', { path: ['degree'], fix });
  });
}

function schemeOf(options: RadialHierarchicalOptions, hasTolerance: boolean): Scheme<RadialHierarchicalSolution> {
  const { solver = 'direct', scaling = 'energy' } = options;
  const { degree = hasTolerance && solver === 'direct' ? AUTOMATIC_DEGREE : 1 } = options;
  return {
    name: NAME,
    width: degree,
    unknownsPerCell: degree,
    order: degree + 1,
    fitsBreaks: degree === 1,
    isNested: solver !== 'direct',
    space(panels) {
      if (degree > 1) return harmonicSpace(panels, degree);
      if (panels.cells > 1) return linearSpace(panels, true);
      const reason = 'Functions of degree 1 are constant on the first cell, and there is no other.';
      throw new InputError('invalid-value', reason, { path: ['mesh'], fix: 'Give at least two cells.' });
    },
    solver(operator) {
      if (solver === 'direct') return directSolver(operator);
      return (solver === 'cg' ? krylovSolver : jacobiSolver)(operator, radialPreconditioner(operator, scaling));
    },
    solution: (problem, result) => new RadialHierarchicalSolution(problem, result),
  };
}

export function defineRadial(written: RadialHierarchicalOptions): LineMethod<RadialHierarchicalSolution> {
  const optionsSchema = optionsSchemaOf();
  const options = underPath(['method'], () => optionsSchema.parse(written));
  return {
    name: NAME,
    shape: 'ball',
    optionsSchema,
    options,
    scheme: (hasTolerance) => schemeOf(options, hasTolerance),
  };
}

/** Radial diffusion in a ball of any dimension. */
export function radialHierarchical(options: RadialHierarchicalOptions = {}): Method<RadialHierarchicalSolution> {
  return lineMethod(defineRadial(options));
}
