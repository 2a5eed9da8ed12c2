import { addProduct, entryBytes, lane0, lane1, pair, swapLanes } from './entries';

/** (x, y) = (c x - conj(s) y, s x + c y), for contiguous vectors. */
export function rotate(complex: bool, n: i32, x: usize, y: usize, c: f64, s: v128): void {
  const bytes = <usize>n * entryBytes(complex), cosine = f64x2.splat(c), re = f64x2.splat(lane0(s));
  let i: usize = 0;
  if (complex) {
    const im = pair(-lane1(s), lane1(s));
    for (; i < bytes; i += 16) {
      const u = v128.load(x + i), v = v128.load(y + i);
      v128.store(x + i, addProduct(f64x2.sub(f64x2.mul(swapLanes(v), im), f64x2.mul(v, re)), u, cosine));
      v128.store(y + i, addProduct(addProduct(f64x2.mul(swapLanes(u), im), u, re), v, cosine));
    }
    return;
  }
  for (; i + 8 < bytes; i += 16) {
    const u = v128.load(x + i), v = v128.load(y + i);
    v128.store(x + i, f64x2.sub(f64x2.mul(u, cosine), f64x2.mul(v, re)));
    v128.store(y + i, addProduct(f64x2.mul(v, cosine), u, re));
  }
  if (i === bytes) return;
  // The same operations, so that an entry is rounded alike whatever the length.
  const u = v128.load64_zero(x + i), v = v128.load64_zero(y + i);
  v128.store64_lane(x + i, f64x2.sub(f64x2.mul(u, cosine), f64x2.mul(v, re)), 0);
  v128.store64_lane(y + i, addProduct(f64x2.mul(v, cosine), u, re), 0);
}
