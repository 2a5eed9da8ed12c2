// The projector of a cell and the consistent part of its matrix. D holds the unknowns of the cell's functions and F
// their fluxes, tested with the functions that the unknowns stand for.
import { SolverError } from '@undula/base';
import { DenseMatrix, lu, multiply, singularValues } from '@undula/linalg';
import { activeTerms } from './discretisation.js';
import { mayResonate, type Outline, perTerm, type Traces } from './traces.js';
import { addAt, scaleRows, temporary } from './vectors.js';

/** Forms are bilinear for real or Bessel functions, and sesquilinear for plane waves. */
export type Pairing = 'transpose' | 'adjoint';

export interface Projection {
  readonly projector: DenseMatrix;
  /** Half of the consistent part: the whole is this plus its transpose or adjoint. It is temporary. */
  readonly half: DenseMatrix;
  readonly isResonant: boolean;
}

/** Below this many radians the energy of a constant is too small to determine it. */
const NEARLY_STATIC = 0.1;
/** No cell of fewer radians has a Neumann eigenvalue, unless it is nearly pinched in two. */
const LEAST_NEUMANN = 0.7;
/** Ordinary projectors stay below this size, with functions of unit norm. */
const ORDINARY = 300;
/** A projector of this size costs as many digits. */
const RESONANT = 1e4;
/** Plane waves have fewer digits to lose. */
const FAINT = 1e-3;
/** Few waves only approximate an eigenfunction, so its trace stays this large and yet spoils the solution. */
const FAINT_WITH_FEW = 1e-2;
/** Waves are few if their degree exceeds the cell's radians by less than this. */
const SPARE_DEGREES = 4.5;

/** The Robin coefficients η to try. The paper's projector has η = 0, and fails at the cell's Neumann eigenvalues. */
function shiftsFor({ radians }: Outline, pairing: Pairing): number[] {
  if (radians < NEARLY_STATIC) return pairing === 'adjoint' ? [0, 0.05] : [0.05];
  return [0, 0.37 * radians, 1.1 * radians];
}

/** The symmetric or Hermitian matrix with this upper triangle. */
function mirrorUpper({ rows, complex, data }: DenseMatrix, pairing: Pairing): void {
  const width = complex ? 2 : 1;
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < j; i++) {
      const [upper, lower] = [width * (j * rows + i), width * (i * rows + j)];
      data[lower] = data[upper];
      if (complex) data[lower + 1] = pairing === 'adjoint' ? -data[upper + 1] : data[upper + 1];
    }
  }
}

/**
 * Πv has the energy of v against every function of the cell, plus η times the boundary product. `test` takes series
 * to the cell's unknowns.
 */
export function project(
  outline: Outline,
  { values, fluxes }: Traces,
  test: (series: DenseMatrix) => DenseMatrix,
  pairing: Pairing,
): Projection {
  const active = perTerm(outline, ({ space }, term) => (term < activeTerms(space) ? 1 : 0));
  const kept = scaleRows(values, active, temporary);
  const lengths = perTerm(outline, ({ length }) => length);
  const tested = test(fluxes);
  const projectorWith = (shift: number): DenseMatrix => {
    const tests = shift === 0 ? fluxes : fluxes.clone();
    if (outline.radians === 0) for (let i = 0; i < tests.rows; i++) tests.data[i] = lengths[i] * values.data[i];
    else if (shift > 0)
      addAt(
        tests,
        scaleRows(
          values,
          lengths.map((length) => shift * length),
        ),
        0,
      );
    return lu(multiply(tests, kept, { left: pairing })).solve((shift === 0 ? tested : test(tests))[pairing]());
  };

  let projector: DenseMatrix | undefined;
  let size = Infinity;
  for (const shift of shiftsFor(outline, pairing)) {
    try {
      const candidate = projectorWith(shift);
      const defect =
        shift === 0 && outline.radians > LEAST_NEUMANN ? neumannCloseness(outline, kept, fluxes, pairing) : 0;
      const measure = Math.max(candidate.norm() / Math.sqrt(candidate.rows), defect);
      if (measure < size) [projector, size] = [candidate, measure];
      if (size < ORDINARY || outline.radians < LEAST_NEUMANN) break;
    } catch (error) {
      if (!(error instanceof SolverError)) throw error;
    }
  }
  if (!projector) {
    const nothing = DenseMatrix.real(0, 0);
    return { projector: nothing, half: nothing, isResonant: true };
  }
  // Truncation, curved sides and rounding leave DᵀF unsymmetric. Taking its upper triangle charges the difference to
  // the later of each two functions, whose coefficient is the smaller, so the matrix is symmetric at no loss.
  const energy = multiply(kept, fluxes, { left: pairing, into: temporary(kept.columns, kept.columns, kept.complex) });
  mirrorUpper(energy, pairing);
  multiply(projector, energy, { left: pairing, alpha: -0.5, beta: 1, into: tested });
  const half = multiply(tested, projector, { into: temporary(tested.rows, tested.rows, tested.complex) });
  const isResonant =
    mayResonate(outline) && (pairing === 'adjoint' ? hasFaintTrace(outline, kept, lengths) : size > RESONANT);
  return { projector, half, isResonant };
}

/** Whether some function of unit norm nearly vanishes on the boundary. */
function hasFaintTrace({ radians }: Outline, values: DenseMatrix, lengths: Float64Array): boolean {
  const limit = (values.columns - 1) / 2 < radians + SPARE_DEGREES ? FAINT_WITH_FEW : FAINT;
  return Math.min(...singularValues(scaleRows(values, lengths.map(Math.sqrt)))) < limit;
}

/** Grows without bound near an eigenvalue, even where a well resolved eigenfunction keeps the projector small. */
function neumannCloseness({ radians }: Outline, values: DenseMatrix, fluxes: DenseMatrix, pairing: Pairing): number {
  const inverse = lu(multiply(fluxes, values, { left: pairing })).solve(DenseMatrix.identity(values.columns));
  return 0.1 * radians * inverse.norm();
}

/** half + halfᵀ, or with the adjoint. */
export function wholeOf(half: DenseMatrix, pairing: Pairing): DenseMatrix {
  const whole = half[pairing]();
  addAt(whole, half, 0);
  return whole;
}
