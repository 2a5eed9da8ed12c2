import type { Complex } from '@undula/base';
import { DenseMatrix, type NonlinearEigenproblem } from '@undula/linalg';
import { offsetOf, type Translations, type PatchVector } from '../patch/sites.js';
import type { BlochTerm } from './assemble.js';

/** A term with the places of its entries that are not zero. In a large patch, few unknowns reach a translate. */
interface PackedTerm {
  readonly offset: PatchVector;
  readonly places: Int32Array;
  readonly data: Float64Array;
}

function pack({ data }: DenseMatrix, offset: PatchVector): PackedTerm {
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

/** T(z) = Σ exp(i z d·ξₙ) Aₙ and its derivative. */
export class TermSum {
  private readonly packed: readonly PackedTerm[];
  private readonly size: number;
  private readonly room: DenseMatrix[] = [];

  constructor(terms: readonly BlochTerm[], translations: Translations) {
    this.size = terms[0].matrix.rows;
    this.packed = terms
      .map(({ shift, matrix }) => pack(matrix, offsetOf(translations, shift)))
      .filter(({ places }) => places.length > 0);
  }

  /** With `reused` storage, a matrix is valid until the next call. */
  along(angle: number, storage: 'fresh' | 'reused'): Required<NonlinearEigenproblem> {
    const [x, y] = [Math.cos(angle), Math.sin(angle)];
    const evaluate = (z: Complex, order: 0 | 1): DenseMatrix => {
      const zeros = (): DenseMatrix => DenseMatrix.complex(this.size, this.size);
      const sum = storage === 'fresh' ? zeros() : (this.room[order] ??= zeros());
      sum.data.fill(0);
      for (const term of this.packed) {
        const reach = x * term.offset[0] + y * term.offset[1];
        const modulus = Math.exp(-z.im * reach);
        const re = modulus * Math.cos(z.re * reach);
        const im = modulus * Math.sin(z.re * reach);
        if (order === 0) addTerm(sum.data, term, re, im);
        else if (reach !== 0) addTerm(sum.data, term, -reach * im, reach * re);
      }
      return sum;
    };
    return { matrix: (z) => evaluate(z, 0), derivative: (z) => evaluate(z, 1) };
  }
}
