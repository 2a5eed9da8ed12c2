import { InputError, underPath } from '@undula/base';
import type { Method, SchrodingerProblem } from '@undula/core';
import { March } from './march.js';
import { NAME, optionsSchema, type SchrodingerDGOptions } from './options.js';
import { type Resolution, Resolver } from './resolution.js';
import type { SchrodingerDGSolution } from './solution.js';
import { Stepper } from './stepper.js';
import { supports } from './supports.js';

export function readOptions(given: SchrodingerDGOptions): SchrodingerDGOptions {
  const options = underPath(['method'], () => optionsSchema.parse(given));
  const refuse = (key: string, reason: string, fix: string): never => {
    throw new InputError('conflicting-keys', reason, { path: ['method', key], fix });
  };
  if (options.marching === 'tents')
    refuse(
      'marching',
      'Tents need a finite speed of propagation, and the Schrödinger equation has none.',
      'Use "marching: slabs", with "substeps" for local steps in time.',
    );
  if (options.wavenumbers !== undefined && options.space !== 'exponential')
    refuse('wavenumbers', 'Only exponentials have wavenumbers.', 'Add "space: exponential", or leave them out.');
  if (Array.isArray(options.wavenumbers) && options.degree !== undefined)
    refuse('degree', 'The list of wave vectors sets the space.', 'Leave it out.');
  return options;
}

function requireSupport(problem: SchrodingerProblem, options: SchrodingerDGOptions): void {
  const support = supports(problem, options);
  if (!support.supported)
    throw new InputError('unsupported-problem', support.reason, { path: support.path, fix: support.fix });
}

/** Space-time ultra-weak DG, for the Schrödinger equation with any real potential (Gómez and Moiola 2024). */
export function schrodingerDG(given: SchrodingerDGOptions = {}): Method<SchrodingerDGSolution> {
  const options = readOptions(given);
  const method: Method<SchrodingerDGSolution, SchrodingerProblem, Resolution> = {
    name: NAME,
    optionsSchema,
    hasResolution: options.degree !== undefined || Array.isArray(options.wavenumbers),
    supports: (problem) => supports(problem, options),
    firstResolution: (problem, request) => new Resolver(problem, options, request).first(),
    finerResolution: (problem, resolution, refinement) =>
      new Resolver(problem, options, refinement).finer(resolution, refinement),
    cost: (_problem, { cost }) => cost,
    async prepare(prepared, resolution, preparing) {
      const first = await Stepper.prepare(prepared, resolution.stages[0], options, preparing);
      // A march may replace the stepper's system and factors, so marches take turns.
      let turn: Promise<unknown> = Promise.resolve();
      return {
        solve(problem, context) {
          const result = turn.then(() => {
            requireSupport(problem, options);
            return new March(problem, options, resolution, context).run(first);
          });
          turn = result.catch(() => undefined);
          return result;
        },
        dispose: () => first.solver.dispose(),
      };
    },
  };
  return method;
}
