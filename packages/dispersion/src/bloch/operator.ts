import { type Complex, InputError, underPath } from '@undula/base';
import { schema } from '@undula/core/method';
import { DenseMatrix, multiply, type NonlinearEigenproblem } from '@undula/linalg';
import { type PeriodicPatch, periodicPatch } from '../patch/patch.js';
import { offsetOf, type Vector } from '../patch/sites.js';
import type { BlochScheme, LocalBlock } from '../schemes/scheme.js';
import { assembleTerms, type BlochTerm } from './assemble.js';
import { nearestRoot } from './nearest-root.js';

export type { BlochTerm };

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

/** The entries of a term that are not zero. In a large patch, few unknowns reach a translate. */
interface PackedTerm {
  readonly offset: Vector;
  readonly places: Int32Array;
  readonly data: Float64Array;
}

function pack({ data }: DenseMatrix, offset: Vector): PackedTerm {
  const places: number[] = [];
  for (let at = 0; at < data.length; at += 2) if (data[at] !== 0 || data[at + 1] !== 0) places.push(at);
  return { offset, places: Int32Array.from(places), data };
}

function addTerm(sum: Float64Array, { places, data }: PackedTerm, re: number, im: number): void {
  for (let i = 0; i < places.length; i++) {
    const at = places[i];
    sum[at] += re * data[at] - im * data[at + 1];
    sum[at + 1] += re * data[at + 1] + im * data[at];
  }
}

/** T(z) or T′(z) along a unit vector, added to `into`. */
function sumTerms(terms: readonly PackedTerm[], d: Vector, z: Complex, order: 0 | 1, into: DenseMatrix): DenseMatrix {
  for (const term of terms) {
    const reach = d[0] * term.offset[0] + d[1] * term.offset[1];
    const modulus = Math.exp(-z.im * reach);
    const re = modulus * Math.cos(z.re * reach);
    const im = modulus * Math.sin(z.re * reach);
    if (order === 0) addTerm(into.data, term, re, im);
    else if (reach !== 0) addTerm(into.data, term, -reach * im, reach * re);
  }
  return into;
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
  private readonly packed: readonly PackedTerm[];

  private constructor(
    { translations }: PeriodicPatch,
    readonly wavenumber: number,
    readonly terms: readonly BlochTerm[],
    readonly blocks: readonly LocalBlock[],
  ) {
    this.unknowns = terms[0].matrix.rows;
    this.period = Math.max(...translations.map((vector) => Math.hypot(...vector)));
    this.packed = terms.map(({ shift, matrix }) => pack(matrix, offsetOf(translations, shift)));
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
    return this.problem(turn, () => DenseMatrix.complex(this.unknowns, this.unknowns));
  }

  wave(angle: number): BlochWave {
    const problem = this.along(angle);
    const { value, vector } = nearestRoot(problem, this.wavenumber, this.period);
    const scale = this.terms.reduce((sum, { matrix }) => sum + matrix.norm(), 0);
    return { wavenumber: value, vector, residual: multiply(problem.matrix(value), vector).norm() / scale };
  }

  /** A function from an angle to its wavenumber, which is quickest if each angle is near the one before. */
  follower(): (angle: number) => Complex {
    const room = [0, 1].map(() => DenseMatrix.complex(this.unknowns, this.unknowns));
    const cleared = (order: number): DenseMatrix => {
      room[order].data.fill(0);
      return room[order];
    };
    let guess: DenseMatrix | undefined;
    return (angle) => {
      const { value, vector } = nearestRoot(this.problem(angle, cleared), this.wavenumber, this.period, guess);
      guess = vector;
      return value;
    };
  }

  private problem(angle: number, zeros: (order: number) => DenseMatrix): Required<NonlinearEigenproblem> {
    const direction: Vector = [Math.cos(angle), Math.sin(angle)];
    return {
      matrix: (z) => sumTerms(this.packed, direction, z, 0, zeros(0)),
      derivative: (z) => sumTerms(this.packed, direction, z, 1, zeros(1)),
    };
  }
}

/** Assembles a scheme's matrices on a patch, once for all directions. */
export function blochOperator(patch: PeriodicPatch, scheme: BlochScheme, wavenumber: number): Promise<BlochOperator> {
  return AssembledOperator.assemble(patch, scheme, wavenumber);
}
