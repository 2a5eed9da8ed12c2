import { NONE, TRANSPOSE, entryAt, entryBytes, loadEntry } from '../dense/entries';
import { subtractProduct, subtractProductLower } from '../dense/gemm';
import { largestValue } from '../dense/vectors';
import { copyBytes } from './fronts';
import { Panel, scaleColumn, tryGeneralPivot, trySymmetricPivot } from './pivoting';
import { aligned, recordFactor, recordIndices, recordInverse } from './record';

/** Goes round the candidates until the panel is full or none of them is safe. */
function choosePivots(p: Panel, symmetric: bool, width: i32): i32 {
  let pivots = 0;
  for (let c = 0, failures = 0; pivots < width && failures < p.candidates - pivots; ) {
    const taken = symmetric ? trySymmetricPivot(p, pivots, c) : tryGeneralPivot(p, pivots, c);
    pivots += taken;
    failures = taken > 0 ? 0 : failures + 1;
    if (++c >= p.candidates || c < pivots) c = pivots;
  }
  return pivots;
}

function finishRecord(p: Panel, symmetric: bool, pivots: i32, record: usize): void {
  const complex = p.complex, indexBytes = <usize>p.height << 2;
  store<i32>(record, pivots);
  store<i32>(record, p.height, 4);
  store<f64>(record, largestValue(p.inverse, pivots * (complex ? 4 : 2)), 16);
  copyBytes(recordInverse(complex, symmetric, record), p.inverse, 2 * <usize>pivots * entryBytes(complex));
  let indices = recordIndices(complex, symmetric, record, false);
  copyBytes(indices, p.rows, indexBytes);
  if (!symmetric) {
    copyBytes((indices += indexBytes), p.columns, indexBytes);
    for (let j = 0; j < pivots; j++) {
      const inverse = loadEntry(complex, entryAt(complex, p.inverse, 2, 0, j));
      scaleColumn(p, j + 1, inverse, p.w, j, recordFactor(complex, record, true), j);
    }
  }
  const bytes = aligned(indices + indexBytes + 4 - record);
  store<u32>(record, bytes, 8);
  store<u32>(record + bytes - 4, bytes);
}

/**
 * Eliminates up to `width` of the first `candidates` unknowns of the front A, or one more to finish a 2 x 2 pivot.
 * The pivots move to its head, along with their `rows` and `columns`, and their factors go to `record`. Returns how many
 * there were. The rest of the front is left for `applyPanel`. `work` takes 128 bytes and (height + 3) (width + 1) entries.
 */
export function factorPanel(
  complex: bool, symmetric: bool, threshold: f64, width: i32, height: i32, candidates: i32,
  a: usize, lda: i32, rows: usize, columns: usize, record: usize, work: usize,
): i32 {
  const p = changetype<Panel>(work), slots = <usize>(width + 1) * entryBytes(complex);
  p.complex = complex;
  p.threshold = threshold;
  p.height = height;
  p.candidates = candidates;
  p.a = a;
  p.lda = lda;
  p.rows = rows;
  p.columns = columns;
  p.l = recordFactor(complex, record, false);
  p.w = work + 128;
  p.inverse = p.w + <usize>height * slots;
  p.coefficients = p.inverse + 2 * slots;

  const pivots = choosePivots(p, symmetric, width);
  if (pivots > 0) finishRecord(p, symmetric, pivots, record);
  return pivots;
}

/**
 * Subtracts L W^T, as `factorPanel` left them in `work`, from the columns after the pivots, from `first` up to `end`.
 * An entry is rounded alike however the columns are divided, provided that no part of several has fewer than four.
 */
export function applyPanel(symmetric: bool, pivots: i32, work: usize, first: i32, end: i32): void {
  const p = changetype<Panel>(work), complex = p.complex, height = p.height;
  const left = pivots + first, top = symmetric ? left : pivots, rows = height - top;
  const l = entryAt(complex, p.l, height, top, 0), w = entryAt(complex, p.w, height, left, 0);
  const c = entryAt(complex, p.a, p.lda, top, left);
  if (symmetric) subtractProductLower(complex, NONE, TRANSPOSE, rows, end - first, pivots, l, height, w, height, c, p.lda);
  else subtractProduct(complex, NONE, TRANSPOSE, rows, end - first, pivots, l, height, w, height, c, p.lda);
}
