// Solves with a run of records. The `count` right-hand sides are interleaved: each row of the matrix has `count`
// consecutive entries. A record's rows are gathered as the columns of T, in `work`, which takes (count + 1) x height entries.
import { LOWER, NONE, RIGHT, TRANSPOSE, entryAt, entryBytes, loadEntry, magnitude, storeEntry, times } from '../dense/entries';
import { subtractProduct } from '../dense/gemm';
import { addColumns, addDots, dot } from '../dense/matrix-vector';
import { trsm } from '../dense/trsm';
import { addMultiple, scaleVector } from '../dense/vectors';
import { copyBytes } from './fronts';
import { recordBytes, recordFactor, recordHeight, recordIndices, recordInverse, recordPivots } from './record';

/** Fewer right-hand sides than this go one at a time. */
const MANY = 4;

/** Copies `bytes` from each of the rows of x listed from `first` up to `end`, to the same places in t. */
function gatherRows(indices: usize, first: i32, end: i32, bytes: usize, x: usize, stride: usize, t: usize): void {
  for (let i = <usize>first; i < <usize>end; i++) {
    const from = x + <usize>load<u32>(indices + (i << 2)) * stride, to = t + i * bytes;
    if (bytes === 16) v128.store(to, v128.load(from));
    else if (bytes === 8) store<f64>(to, load<f64>(from));
    else copyBytes(to, from, bytes);
  }
}

function scatterRows(indices: usize, end: i32, bytes: usize, x: usize, stride: usize, t: usize): void {
  for (let i: usize = 0; i < <usize>end; i++, t += bytes) {
    const to = x + <usize>load<u32>(indices + (i << 2)) * stride;
    if (bytes === 16) v128.store(to, v128.load(t));
    else if (bytes === 8) store<f64>(to, load<f64>(t));
    else copyBytes(to, t, bytes);
  }
}

function forwardOne(complex: bool, pivots: i32, height: i32, l: usize, t: usize, negated: usize): void {
  const entry = entryBytes(complex);
  for (let j = 0; j < pivots; j++) {
    const factor = f64x2.neg(loadEntry(complex, t + <usize>j * entry));
    storeEntry(complex, negated + <usize>j * entry, factor);
    addMultiple(complex, pivots - j - 1, factor, entryAt(complex, l, height, j + 1, j), t + <usize>(j + 1) * entry);
  }
  addColumns(complex, height - pivots, pivots, l + <usize>pivots * entry, height, negated, t + <usize>pivots * entry);
}

function backwardOne(complex: bool, pivots: i32, height: i32, v: usize, t: usize): void {
  const entry = entryBytes(complex);
  scaleVector(complex, pivots, f64x2(-1, 0), t);
  addDots(complex, false, height - pivots, pivots, v + <usize>pivots * entry, height, t + <usize>pivots * entry, t);
  for (let j = pivots - 1; j >= 0; j--) {
    const own = t + <usize>j * entry;
    const later = dot(complex, false, pivots - j - 1, entryAt(complex, v, height, j + 1, j), own + entry);
    storeEntry(complex, own, f64x2.neg(f64x2.add(loadEntry(complex, own), later)));
  }
}

function applyInverse(complex: bool, pivots: i32, inverse: usize, count: i32, t: usize): void {
  const entry = entryBytes(complex), stride = <usize>count * entry;
  for (let j = 0; j < pivots; j++, t += stride, inverse += 2 * entry) {
    const first = loadEntry(complex, inverse), mixed = loadEntry(complex, inverse + entry);
    if (magnitude(mixed) === 0) {
      scaleVector(complex, count, first, t);
      continue;
    }
    const second = loadEntry(complex, (inverse += 2 * entry));
    for (const end = t + stride; t < end; t += entry) {
      const x = loadEntry(complex, t), y = loadEntry(complex, t + stride);
      storeEntry(complex, t, f64x2.add(times(x, first), times(y, mixed)));
      storeEntry(complex, t + stride, f64x2.add(times(x, mixed), times(y, second)));
    }
    j++;
  }
}

/** y = L^-1 y, or V^-1 y if `transposed`, which a symmetric factorisation never is. */
export function substituteForward(
  complex: bool, symmetric: bool, transposed: bool, first: usize, end: usize, count: i32, y: usize, work: usize,
): void {
  const batch = count < MANY ? 1 : count, bytes = <usize>batch * entryBytes(complex), stride = <usize>count * entryBytes(complex);
  for (let record = first; record < end; record += recordBytes(record)) {
    const pivots = recordPivots(record), height = recordHeight(record);
    const l = recordFactor(complex, record, transposed), rows = recordIndices(complex, symmetric, record, transposed);
    for (let offset: usize = 0; offset < stride; offset += bytes) {
      gatherRows(rows, 0, height, bytes, y + offset, stride, work);
      if (batch === 1) forwardOne(complex, pivots, height, l, work, work + <usize>height * bytes);
      else {
        trsm(complex, RIGHT, LOWER, TRANSPOSE, true, batch, pivots, l, height, work, batch);
        const below = entryAt(complex, l, height, pivots, 0), rest = work + <usize>pivots * bytes;
        subtractProduct(complex, NONE, TRANSPOSE, batch, height - pivots, pivots, work, batch, below, height, rest, batch);
      }
      scatterRows(rows, height, bytes, y + offset, stride, work);
    }
  }
}

/** x = V^-T D^-1 y, or L^-T D^-1 y if `transposed`. If the factorisation is symmetric, x may be y. */
export function substituteBackward(
  complex: bool, symmetric: bool, transposed: bool, first: usize, end: usize, count: i32, y: usize, x: usize, work: usize,
): void {
  const batch = count < MANY ? 1 : count, bytes = <usize>batch * entryBytes(complex), stride = <usize>count * entryBytes(complex);
  const second = !symmetric && !transposed;
  for (let record = end; record > first; ) {
    record -= load<u32>(record - 4);
    const pivots = recordPivots(record), height = recordHeight(record);
    const v = recordFactor(complex, record, second), columns = recordIndices(complex, symmetric, record, second);
    for (let offset: usize = 0; offset < stride; offset += bytes) {
      gatherRows(recordIndices(complex, symmetric, record, transposed), 0, pivots, bytes, y + offset, stride, work);
      applyInverse(complex, pivots, recordInverse(complex, symmetric, record), batch, work);
      gatherRows(columns, pivots, height, bytes, x + offset, stride, work);
      if (batch === 1) backwardOne(complex, pivots, height, v, work);
      else {
        const below = entryAt(complex, v, height, pivots, 0), rest = work + <usize>pivots * bytes;
        subtractProduct(complex, NONE, NONE, batch, pivots, height - pivots, rest, batch, below, height, work, batch);
        trsm(complex, RIGHT, LOWER, NONE, true, batch, pivots, v, height, work, batch);
      }
      scatterRows(columns, pivots, bytes, x + offset, stride, work);
    }
  }
}
