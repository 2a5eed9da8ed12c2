import { SolverError } from '@undula/base';
import { BlockCursor } from './block-storage.js';
import { magnitudes } from './magnitudes.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** Powers of two, so that diag(rows) A diag(columns) is exact, and has values near 1 in every row and column. */
export interface Scaling {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
  /** The largest row sum of the scaled matrix. */
  readonly norm: number;
  /** Whether a more cautious scaling exists, which is to be tried before the matrix is doubted. */
  readonly isBold: boolean;
}

type Scales = Pick<Scaling, 'rows' | 'columns'>;

const MAX_SWEEPS = 16;
/** Scaling stops when the largest values of all rows and columns are within this factor of each other. */
const SPREAD = 16;

export function equilibrate(matrix: SparseMatrix, symmetric: boolean, bold: boolean): Scaling {
  const saddle = scaleSaddlePoint(matrix, symmetric, bold);
  const rows = saddle?.rows ?? new Float64Array(matrix.size).fill(1);
  const columns = saddle?.columns ?? (symmetric ? rows : rows.slice());
  return { rows, columns, norm: balance(matrix, { rows, columns }), isBold: bold && saddle !== undefined };
}

/**
 * Ruiz, "A scaling algorithm to equilibrate both rows and columns norms in matrices", 2001. It works in place, leaves
 * out the unknowns whose scales are zero, and keeps symmetry if `rows` and `columns` are one array.
 * Returns the largest row sum.
 */
function balance(matrix: SparseMatrix, { rows, columns }: Scales): number {
  const symmetric = rows === columns;
  for (let sweep = 1; ; sweep++) {
    const { rowMaxima, columnMaxima, rowSums } = magnitudes(matrix, rows, columns);
    let least = Infinity;
    let most = 0;
    let norm = 0;
    for (let i = 0; i < rows.length; i++) {
      if (!(rowSums[i] < Infinity)) refuseNotFinite(i);
      if (rows[i] === 0) continue;
      if (rowMaxima[i] === 0 || columnMaxima[i] === 0) refuseZero(rowMaxima[i] === 0 ? 'row' : 'column', i);
      least = Math.min(least, rowMaxima[i], columnMaxima[i]);
      most = Math.max(most, rowMaxima[i], columnMaxima[i]);
      norm = Math.max(norm, rowSums[i]);
    }
    if (most <= SPREAD * least || sweep === MAX_SWEEPS) return norm * scaleAll({ rows, columns }, most);
    for (let i = 0; i < rows.length; i++) {
      rows[i] *= inverseRoot(symmetric ? Math.max(rowMaxima[i], columnMaxima[i]) : rowMaxima[i]);
      if (!symmetric) columns[i] *= inverseRoot(columnMaxima[i]);
    }
  }
}

/**
 * [M B; C 0] counts as balanced however small M is, but then most of its pivots are delayed. So M is scaled first, and
 * the unknowns with a zero diagonal are fitted to it. A `bold` scaling balances M row by row, which delays the fewest
 * pivots but loses digits where M has a high contrast; the other scales M as a whole. Undefined for any other form.
 */
function scaleSaddlePoint(matrix: SparseMatrix, symmetric: boolean, bold: boolean): Scales | undefined {
  const rows = markNonzeroDiagonal(matrix);
  if (!rows.includes(0) || !rows.includes(1)) return undefined;
  const columns = symmetric ? rows : rows.slice();
  if (bold) balance(matrix, { rows, columns });
  else
    scaleAll(
      { rows, columns },
      magnitudes(matrix, rows, columns).rowMaxima.reduce((a, b) => Math.max(a, b)),
    );
  // The second round is for constraints on the constraints, such as a mean pressure.
  for (let round = 0; round < 2 && rows.includes(0); round++) {
    const pending = rows.map((scale) => (scale === 0 ? 1 : 0));
    const { rowMaxima } = magnitudes(matrix, pending, columns);
    const columnMaxima = symmetric ? rowMaxima : magnitudes(matrix, rows, pending).columnMaxima;
    const fitted = rowMaxima.map((most, i) => (most > 0 && columnMaxima[i] > 0 ? 1 : 0));
    if (magnitudes(matrix, fitted, fitted).rowMaxima.some((most) => most > 0)) return undefined;
    for (let i = 0; i < rows.length; i++) {
      if (fitted[i] === 0) continue;
      rows[i] = inverseRoot(rowMaxima[i]) ** 2;
      columns[i] = inverseRoot(columnMaxima[i]) ** 2;
    }
  }
  return rows.includes(0) ? undefined : { rows, columns };
}

/** Brings a value of this size to about 1, and returns the factor by which that changes the scaled matrix. */
function scaleAll({ rows, columns }: Scales, size: number): number {
  const factor = inverseRoot(size);
  for (const scales of new Set([rows, columns])) for (let i = 0; i < scales.length; i++) scales[i] *= factor;
  return factor * factor;
}

function markNonzeroDiagonal({ pattern, storage, complex }: SparseMatrix): Float64Array {
  const marks = new Float64Array(pattern.size);
  const cursor = new BlockCursor(storage);
  for (let block = 0; block < pattern.blockCount; block++) {
    const size = pattern.blockSize(block);
    if (!cursor.seek(pattern.findEntry(block, block), size, size)) continue;
    for (let k = 0, at = cursor.offset; k < size; k++, at += cursor.rowStep + cursor.columnStep) {
      if (cursor.data[at] !== 0 || (complex && cursor.data[at + 1] !== 0)) marks[pattern.blockStart[block] + k] = 1;
    }
  }
  return marks;
}

const POWER_OFFSET = 540;
let powersOfTwo: Float64Array | undefined;

/** A power of two near 1 / sqrt(value), and 1 for zero. */
function inverseRoot(value: number): number {
  powersOfTwo ??= new Float64Array(2 * POWER_OFFSET).map((_, k) => 2 ** (k - POWER_OFFSET));
  return value > 0 && value < Infinity ? powersOfTwo[POWER_OFFSET - Math.round(Math.log2(value) / 2)] : 1;
}

function refuseNotFinite(row: number): never {
  throw new SolverError('not-finite', `Row ${row} of the matrix holds a value that is not finite.`, {
    fix: 'Look for a NaN or an overflow in the coefficients.',
  });
}

function refuseZero(line: 'row' | 'column', index: number): never {
  throw new SolverError('singular-matrix', `The matrix is singular: its ${line} ${index} is zero.`, {
    fix: 'Check that every unknown has an equation and appears in one.',
  });
}
