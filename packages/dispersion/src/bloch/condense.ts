// Unknowns that couple to no translate of one another form a block of T that does not depend on z. Its Schur
// complement is again a sum over shifts, with the same roots, and so it is formed once for all directions.
import { SolverError } from '@undula/base';
import { DenseMatrix, lu, multiply } from '@undula/linalg';
import { plus } from '../patch/sites.js';
import type { BlochTerm } from './assemble.js';

/** Smaller matrices cost more to call than to factor. */
const LEAST_SIZE = 32;
/** The size of the inner unknowns for outer ones of size 1, beyond which they are too near a resonance to eliminate. */
const MOST_GROWTH = 300;

const isShifted = ({ shift }: BlochTerm): boolean => shift[0] !== 0 || shift[1] !== 0;

/** A large set of unknowns with no coupling across the period, taken greedily from those that have the least. */
function innerUnknowns(terms: readonly BlochTerm[], size: number): number[] {
  const across = new Uint8Array(size * size);
  for (const { data } of terms.filter(isShifted).map(({ matrix }) => matrix)) {
    for (let j = 0, at = 0; j < size; j++) {
      for (let i = 0; i < size; i++, at += 2)
        if (data[at] !== 0 || data[at + 1] !== 0) across[i + j * size] = across[j + i * size] = 1;
    }
  }
  const partners = Array.from({ length: size }, (_, j) => across.subarray(j * size, (j + 1) * size));
  const counts = partners.map((flags) => flags.reduce((sum, flag) => sum + flag, 0));
  const inner: number[] = [];
  for (const j of [...counts.keys()].sort((a, b) => counts[a] - counts[b]))
    if (!partners[j][j] && !inner.some((i) => partners[j][i])) inner.push(j);
  return inner;
}

function select(matrix: DenseMatrix, rows: readonly number[], columns: readonly number[]): DenseMatrix {
  const part = DenseMatrix.complex(rows.length, columns.length);
  let to = 0;
  for (const j of columns) {
    for (const i of rows) {
      part.data[to++] = matrix.data[2 * (i + j * matrix.rows)];
      part.data[to++] = matrix.data[2 * (i + j * matrix.rows) + 1];
    }
  }
  return part;
}

/** Terms of a smaller T with the same roots, or the same terms where that would gain little or lose digits. */
export function condense(terms: readonly BlochTerm[]): readonly BlochTerm[] {
  const size = terms[0].matrix.rows;
  const own = terms.find((term) => !isShifted(term));
  if (size < LEAST_SIZE || !own) return terms;
  const inner = innerUnknowns(terms, size);
  if (inner.length < size / 4 || inner.length === size) return terms;
  const eliminated = new Set(inner);
  const outer = Array.from({ length: size }, (_, i) => i).filter((i) => !eliminated.has(i));
  const parts = (rows: readonly number[], columns: readonly number[]): BlochTerm[] =>
    terms
      .map(({ shift, matrix }) => ({ shift, matrix: select(matrix, rows, columns) }))
      .filter(({ matrix }) => matrix.norm() > 0);

  let responses: BlochTerm[];
  try {
    const factors = lu(select(own.matrix, inner, inner));
    responses = parts(inner, outer).map(({ shift, matrix }) => ({ shift, matrix: factors.solve(matrix) }));
  } catch (error) {
    if (error instanceof SolverError) return terms;
    throw error;
  }
  if (responses.some(({ matrix }) => matrix.norm() > MOST_GROWTH * Math.sqrt(size))) return terms;

  const sums = new Map(parts(outer, outer).map((term) => [`${term.shift}`, term]));
  for (const coupling of parts(outer, inner)) {
    for (const response of responses) {
      const shift = plus(coupling.shift, response.shift);
      const sum = sums.get(`${shift}`) ?? { shift, matrix: DenseMatrix.complex(outer.length, outer.length) };
      multiply(coupling.matrix, response.matrix, { alpha: -1, beta: 1, into: sum.matrix });
      sums.set(`${shift}`, sum);
    }
  }
  return sums.size > 0 ? [...sums.values()] : terms;
}
