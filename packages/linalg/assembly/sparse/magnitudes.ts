// A line of the matrix (a row or a column) has a scale, and gathers the largest and the sum of its scaled values.
// Each of the three is an array, and they lie `stride` bytes apart.
import { entryBytes, firstLanes, lane0, lane1, loadEntry, magnitude, secondLanes } from '../dense/entries';

function twoMagnitudes(complex: bool, a: usize): v128 {
  const first = f64x2.abs(v128.load(a));
  if (!complex) return first;
  const second = f64x2.abs(v128.load(a, 16));
  return f64x2.add(firstLanes(first, second), secondLanes(first, second));
}

/** Adds a block to the lines of its rows and of its columns. Sums take `share` of each value. */
export function measureBlock(
  complex: bool, rows: i32, columns: i32, a: usize, share: f64, firstRow: usize, column: usize, stride: usize,
): void {
  const entry = entryBytes(complex), end = firstRow + (<usize>rows << 3), shares = f64x2.splat(share);
  for (; columns > 0; columns--, column += 8) {
    const scale = f64x2.splat(load<f64>(column));
    let most = f64x2.splat(0), sum = most, row = firstRow;
    for (; row + 8 < end; row += 16, a += 2 * entry) {
      const values = f64x2.mul(f64x2.mul(twoMagnitudes(complex, a), v128.load(row)), scale);
      most = f64x2.pmax(most, values);
      sum = f64x2.add(sum, values);
      v128.store(row + stride, f64x2.pmax(v128.load(row + stride), values));
      v128.store(row + 2 * stride, f64x2.add(v128.load(row + 2 * stride), f64x2.mul(shares, values)));
    }
    let last: f64 = 0;
    if (row < end) {
      last = magnitude(loadEntry(complex, a)) * load<f64>(row) * lane0(scale);
      a += entry;
      store<f64>(row + stride, max(load<f64>(row + stride), last));
      store<f64>(row + 2 * stride, load<f64>(row + 2 * stride) + share * last);
    }
    store<f64>(column + stride, max(max(load<f64>(column + stride), last), max(lane0(most), lane1(most))));
    store<f64>(column + 2 * stride, load<f64>(column + 2 * stride) + share * (lane0(sum) + lane1(sum) + last));
  }
}
