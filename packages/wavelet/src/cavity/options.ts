import { type Complex, InputError } from '@undula/base';
import type { Callback } from '@undula/core';
import { type Schema, schema } from '@undula/core/method';

export const NAME = 'cavity-wavelet';
export const MOST_DEGREE = 20;

/** The options of `cavityWavelet`. */
export interface CavityWaveletOptions {
  /** Of the elements. 2 on a given mesh without a tolerance, and otherwise chosen. */
  readonly degree?: number;
  /** The half-plane beyond the aperture. Its medium is by default the one just inside. */
  readonly outside?: {
    readonly wavenumber?: number | Complex;
    readonly density?: number | Complex;
    /** By default the condition of the two side walls. */
    readonly groundPlane?: 'dirichlet' | 'neumann';
  };
  /** g in q = T u/ρ + g on the aperture, beside what an incident wave adds. */
  readonly apertureSource?: number | string | Callback;
  /** `direct` by default, unless a filling that is not layered has very many unknowns, or `basis` is given. */
  readonly solver?: 'direct' | 'gmres';
  /** The basis that GMRES works in. `modal`, the default, inverts the nearest layered cavity. */
  readonly basis?: 'modal' | 'wavelet' | 'nodal';
  /** The wavelets start where the longer side has 2 to this power cells. By default about two cells per wavelength. */
  readonly coarsestLevel?: number;
  /** At a Dirichlet wall, as values on the nodes after the wall's own. `published` is that of Michelle's tables. */
  readonly boundaryWavelet?: 'published' | readonly number[];
}

export const optionsSchema: Schema<CavityWaveletOptions> = schema
  .object({
    optional: {
      degree: schema.integer({ atLeast: 1, atMost: MOST_DEGREE }).describe('The degree of the elements'),
      outside: schema
        .object({
          optional: {
            wavenumber: schema.complex(),
            density: schema.complex(),
            groundPlane: schema.choice('dirichlet', 'neumann'),
          },
        })
        .describe('The half-plane beyond the aperture, where it differs from the filling'),
      apertureSource: schema
        .either({ scalar: schema.name(), function: schema.callback() })
        .describe('g in q = T u/ρ + g on the aperture'),
      solver: schema.choice('direct', 'gmres'),
      basis: schema.choice('modal', 'wavelet', 'nodal').describe('The basis that GMRES works in'),
      coarsestLevel: schema.integer({ atLeast: 1, atMost: 20 }).describe('The level at which the wavelets start'),
      boundaryWavelet: schema
        .either({ scalar: schema.choice('published'), list: schema.list(schema.number(), { atLeast: 1 }) })
        .describe('The wavelet at a Dirichlet wall, as values on the nodes after it'),
    },
  })
  .map((given) => {
    const options = given as CavityWaveletOptions;
    const { degree = 2, solver, basis, outside } = options;
    const refuse = (path: string[], reason: string, fix: string): never => {
      throw new InputError('invalid-value', reason, { path, fix });
    };
    if (basis === 'wavelet' && degree !== 2)
      refuse(['degree'], 'The wavelets are quadratic.', 'Leave out "degree" or "basis".');
    if (basis && solver === 'direct')
      refuse(['basis'], 'The direct solver has no use for a basis.', 'Leave out "solver".');
    for (const key of ['coarsestLevel', 'boundaryWavelet'] as const)
      if (options[key] !== undefined && basis !== 'wavelet')
        refuse([key], 'Only wavelets have one.', 'Add "basis: wavelet".');
    for (const key of ['wavenumber', 'density'] as const) {
      const value = outside?.[key] as Complex | undefined;
      if (value && !(value.re > 0)) refuse(['outside', key], `Its real part is ${value.re}.`, 'Make it positive.');
    }
    return options;
  });
