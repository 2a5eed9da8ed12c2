import { type Complex, InputError, underPath } from '@undula/base';
import { schema } from '@undula/core/method';
import { type DenseMatrix, multiply, type NonlinearEigenproblem } from '@undula/linalg';
import { type PeriodicPatch, periodicPatch } from '../patch/patch.js';
import type { BlochScheme, LocalBlock } from '../schemes/scheme.js';
import { assembleTerms, type BlochTerm } from './assemble.js';
import { condense } from './condense.js';
import { nearestRoot } from './nearest-root.js';
import { TermSum } from './term-sum.js';

export type { BlochTerm };

/** A discrete wave in one direction. */
export interface BlochWave {
  /** The discrete wavenumber. A positive imaginary part means decay in the direction of travel. */
  readonly wavenumber: Complex;
  /** The unknowns of the patch, as a column of length 1. Those of a translate by ξ have the factor exp(i kₙ d·ξ). */
  readonly vector: DenseMatrix;
  /** ‖T x‖ over the sum of the norms of its terms. */
  readonly residual: number;
}

/** A scheme on a periodic mesh at one wavenumber: T(z) = Σ exp(i z d·ξₙ) Aₙ for a direction d. */
export interface BlochOperator {
  readonly wavenumber: number;
  /** The order of T. */
  readonly unknowns: number;
  /** Where its rows belong. */
  readonly blocks: readonly LocalBlock[];
  readonly terms: readonly BlochTerm[];
  /** T and its derivative in the direction at this angle, for `contourEigenvalues` of `@undula/linalg`. */
  along(angle: number): Required<NonlinearEigenproblem>;
  /** The root of T nearest to the wavenumber. */
  wave(angle: number): BlochWave;
}

export const requirePositive = (key: string, value: number): number =>
  underPath([key], () => schema.number({ above: 0 }).parse(value));

/** A patch written as a plain object is checked and completed. */
export function requirePatch(patch: PeriodicPatch): PeriodicPatch {
  return Array.isArray(patch?.edges) ? patch : underPath(['patch'], () => periodicPatch(patch));
}

export class AssembledOperator implements BlochOperator {
  readonly unknowns: number;
  /** The longer translation. */
  readonly period: number;
  private sum: TermSum | undefined;

  private constructor(
    private readonly patch: PeriodicPatch,
    readonly wavenumber: number,
    readonly terms: readonly BlochTerm[],
    readonly blocks: readonly LocalBlock[],
  ) {
    this.unknowns = terms[0].matrix.rows;
    this.period = Math.max(...patch.translations.map((vector) => Math.hypot(...vector)));
  }

  static async assemble(given: PeriodicPatch, scheme: BlochScheme, wavenumber: number): Promise<AssembledOperator> {
    const patch = requirePatch(given);
    const k = requirePositive('wavenumber', wavenumber);
    if (typeof scheme?.localMatrices !== 'function') {
      throw new InputError('invalid-scheme', 'The scheme has no "localMatrices".', {
        fix: 'Give one such as trefftzVEMScheme({ degree: 4 }), and not the method itself.',
      });
    }
    const { terms, blocks } = assembleTerms(patch.translations, await scheme.localMatrices(patch, k));
    return new AssembledOperator(patch, k, terms, blocks);
  }

  along(angle: number): Required<NonlinearEigenproblem> {
    const turn = underPath(['angle'], () => schema.number().parse(angle));
    this.sum ??= new TermSum(this.terms, this.patch.translations);
    return this.sum.along(turn, 'fresh');
  }

  wave(angle: number): BlochWave {
    const problem = this.along(angle);
    const { value, vector } = nearestRoot(problem, this.wavenumber, this.period);
    const scale = this.terms.reduce((sum, { matrix }) => sum + matrix.norm(), 0);
    return { wavenumber: value, vector, residual: multiply(problem.matrix(value), vector).norm() / scale };
  }

  /** A function from an angle to its wavenumber, which is quickest if each angle is near the one before. */
  follower(): (angle: number) => Complex {
    const sum = new TermSum(condense(this.terms), this.patch.translations);
    let guess: DenseMatrix | undefined;
    return (angle) => {
      const { value, vector } = nearestRoot(sum.along(angle, 'reused'), this.wavenumber, this.period, guess);
      guess = vector;
      return value;
    };
  }
}

/** Assembles a scheme's matrices on a patch, once for all directions. */
export function blochOperator(patch: PeriodicPatch, scheme: BlochScheme, wavenumber: number): Promise<BlochOperator> {
  return AssembledOperator.assemble(patch, scheme, wavenumber);
}
