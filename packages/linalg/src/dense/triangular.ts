import { LEFT, LOWER, RIGHT, UPPER } from '../kernels/core.js';
import {
  overflowError,
  requireFinite,
  requireRightHandSide,
  requireSquare,
  requireTarget,
  singularError,
} from './checks.js';
import type { DenseMatrix } from './matrix.js';
import { type Operation, operationCode, unknownChoice } from './options.js';
import { entryBytes, Scratch } from './scratch.js';

export interface TriangularOptions {
  /** The triangle of `t` that is read. */
  readonly triangle: 'lower' | 'upper';
  /** `left`, the default, solves op(t) x = b; `right` solves x op(t) = b. */
  readonly side?: 'left' | 'right';
  readonly operation?: Operation;
  /** Takes the diagonal to be ones, without reading it. */
  readonly unitDiagonal?: boolean;
  /** Receives the solution, which saves allocating it. It may be `b`, and is unchanged if the call throws. */
  readonly into?: DenseMatrix;
}

function checkDiagonal(t: DenseMatrix): void {
  for (let i = 0; i < t.rows; i++) {
    const at = i * (t.rows + 1);
    const size = t.complex ? Math.abs(t.data[2 * at]) + Math.abs(t.data[2 * at + 1]) : Math.abs(t.data[at]);
    if (size === 0) throw singularError(i);
    if (size === Infinity) requireFinite(t, 'the triangular matrix', (row, column) => row === column);
  }
}

/** Solves a triangular system for every column (or, on the right side, every row) of `b`. */
export function solveTriangular(t: DenseMatrix, b: DenseMatrix, options: TriangularOptions): DenseMatrix {
  const { triangle, side = 'left', operation, unitDiagonal = false, into } = options;
  if (triangle !== 'lower' && triangle !== 'upper') throw unknownChoice('triangle', triangle, ['lower', 'upper']);
  if (side !== 'left' && side !== 'right') throw unknownChoice('side', side, ['left', 'right']);
  const op = operationCode(operation, 'operation');
  requireSquare(t, 'A triangular solve');
  requireRightHandSide(b, t.rows, side === 'left' ? 'rows' : 'columns');
  if (!unitDiagonal) checkDiagonal(t);
  if (into) requireTarget(into, b.rows, b.columns, t.complex || b.complex);

  const complex = into ? into.complex : t.complex || b.complex;
  // The rows of a complex matrix are pairs of real rows, so a real triangle on the right can stay real.
  const stacked = side === 'right' && b.complex && !t.complex;
  const arithmetic = complex && !stacked;
  const rows = stacked ? 2 * b.rows : b.rows;
  const entries = b.rows * b.columns;

  const scratch = Scratch.open((t.rows * t.rows + entries) * entryBytes(complex));
  const matrix = scratch.put(t, arithmetic);
  const x = scratch.put(b, complex);
  const sideCode = side === 'left' ? LEFT : RIGHT;
  const half = triangle === 'lower' ? LOWER : UPPER;
  scratch.exports.trsm(arithmetic, sideCode, half, op, unitDiagonal, rows, b.columns, matrix, t.rows, x, rows);
  if (scratch.isFinite(x, entries, complex)) return scratch.get(x, b.rows, b.columns, complex, into);

  requireFinite(t, 'the triangular matrix', (i, j) => (i === j ? !unitDiagonal : i > j === (half === LOWER)));
  requireFinite(b, 'the right-hand side');
  throw overflowError('The solution');
}
