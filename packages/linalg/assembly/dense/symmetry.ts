import { entryBytes, loadEntry, magnitude, pair } from './entries';

/** The index i + j n of the first entry with |a_ij - a_ji| > limit, or |a_ij - conj(a_ji)| > limit; -1 if none. */
export function findAsymmetry(complex: bool, conjugated: bool, n: i32, a: usize, limit: f64): i32 {
  const entry = entryBytes(complex), stride = <usize>n * entry, signs = pair(1, conjugated ? -1 : 1);
  for (let j = 0; j < n; j++, a += stride + entry) {
    for (let i = j, below = a, right = a; i < n; i++, below += entry, right += stride) {
      const mirrored = f64x2.mul(loadEntry(complex, right), signs);
      if (magnitude(f64x2.sub(loadEntry(complex, below), mirrored)) > limit) return i + j * n;
    }
  }
  return -1;
}
