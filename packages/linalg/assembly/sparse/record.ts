// The factors A = L D V^T are a list of records, one per panel of pivots. A record stands alone:
//
//   i32 pivots, height, bytes, unused
//   f64 the largest value of D^-1, unused
//   L        height x pivots, of which only the part below the diagonal counts; the diagonal is 1
//   V        likewise; absent in a symmetric factorisation, where V = L
//   D^-1     two entries per pivot: the diagonal, and the one below it, which is zero except in a 2 x 2 pivot
//   rows     i32 the row of the matrix for each row of L
//   columns  i32 the column of the matrix for each row of V; absent if symmetric
//   i32 bytes again, to walk backwards
import { entryBytes } from '../dense/entries';

const HEADER_BYTES: usize = 32;

export function aligned(bytes: usize): usize {
  return (bytes + 15) & ~15;
}

export function recordPivots(record: usize): i32 {
  return load<i32>(record);
}

export function recordHeight(record: usize): i32 {
  return load<i32>(record, 4);
}

export function recordBytes(record: usize): usize {
  return load<u32>(record, 8);
}

/** L, or V if `second`. */
export function recordFactor(complex: bool, record: usize, second: bool): usize {
  return record + HEADER_BYTES + (second ? <usize>recordPivots(record) * recordHeight(record) * entryBytes(complex) : 0);
}

export function recordInverse(complex: bool, symmetric: bool, record: usize): usize {
  return record + HEADER_BYTES + (<usize>recordPivots(record) * recordHeight(record) * entryBytes(complex) << (symmetric ? 0 : 1));
}

/** The rows, or the columns if `second`. */
export function recordIndices(complex: bool, symmetric: bool, record: usize, second: bool): usize {
  const rows = recordInverse(complex, symmetric, record) + 2 * <usize>recordPivots(record) * entryBytes(complex);
  return rows + (second ? <usize>recordHeight(record) << 2 : 0);
}
