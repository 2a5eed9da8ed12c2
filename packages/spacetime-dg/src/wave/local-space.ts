// The polynomials of one element, for those who go on alone.
import { InputError, underPath } from '@undula/base';
import { MultiIndices } from '@undula/functions';
import { DenseMatrix } from '@undula/linalg';
import { monomialCount } from '../engine/polynomials.js';
import { BasisLibrary } from './basis.js';
import { degreeSchema } from './options.js';

/** The space of `spacetimeBasis`, and its medium. */
export interface SpacetimeBasisOptions {
  readonly space?: 'full' | 'potential' | 'polynomial';
  /** The Taylor coefficients of g and r at 0, in the order of `MultiIndices.of(dimension, degree)`. Both start with 1. */
  readonly compressibility?: ArrayLike<number>;
  readonly density?: ArrayLike<number>;
}

/** Functions as the coefficients of monomials. */
export interface SpacetimeBasis {
  /** Of each monomial: the powers of the coordinates, and then that of time. */
  readonly exponents: readonly (readonly number[])[];
  /** A column for each function. Its rows are the monomials of the pressure, and then those of each velocity component. */
  readonly coefficients: DenseMatrix;
}

/** Polynomials that solve ∇p + r vₜ = 0 and ∇·v + g pₜ = 0: exactly if g = r = 1, and otherwise to their degree at 0. */
export function spacetimeBasis(
  dimension: 1 | 2 | 3,
  degree: number,
  options: SpacetimeBasisOptions = {},
): SpacetimeBasis {
  underPath(['degree'], () => degreeSchema.parse(degree));
  const length = monomialCount(dimension, degree);
  const taylor = (['compressibility', 'density'] as const).flatMap((key) => {
    const series = options[key] ?? [1];
    if (series[0] === 1) return Array.from({ length }, (_, m) => series[m] ?? 0);
    throw new InputError('invalid-value', `The series starts with ${series[0]}.`, {
      path: [key],
      fix: 'Scale it to start with 1.',
    });
  });
  const { size, start, rows, values } = new BasisLibrary({
    dimension,
    order: degree,
    space: options.space ?? 'full',
    family: 'monomial',
    profiles: [],
    degrees: Int32Array.of(degree),
    taylorAt: Int32Array.of(0),
    taylor: Float64Array.from(taylor),
  }).get(0);
  const { exponents } = MultiIndices.of(dimension + 1, degree);
  const coefficients = DenseMatrix.real((dimension + 1) * exponents.length, size);
  for (let j = 0; j < size; j++)
    for (let i = start[j]; i < start[j + 1]; i++) coefficients.data[j * coefficients.rows + rows[i]] = values[i];
  return { exponents, coefficients };
}
