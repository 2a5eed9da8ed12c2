import { addDots } from '../dense/matrix-vector';

/** For each record (rows, columns, a, x, y) of five 32-bit integers in turn: y += Aᵀx, all complex. */
export function addTransposedProducts(count: i32, records: usize): void {
  for (; count > 0; count--, records += 20) {
    const rows = load<i32>(records), columns = load<i32>(records, 4);
    addDots(true, false, rows, columns, load<u32>(records, 8), rows, load<u32>(records, 12), load<u32>(records, 16));
  }
}
