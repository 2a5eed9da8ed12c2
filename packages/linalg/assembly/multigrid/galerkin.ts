// The coarse operator of src/multigrid/coarsening.ts. Blocks and weights are arrays that are `pitch` bytes apart.
import { addProduct } from '../dense/entries';

function at(array: usize, i: usize): v128 {
  return v128.load(array + i);
}

/** The block (west, sum, east) times the vector v. */
function product(west: v128, sum: v128, east: v128, v: usize): v128 {
  const here = v128.load(v);
  const along = addProduct(f64x2.mul(west, f64x2.sub(v128.load(v - 8), here)), east, f64x2.sub(v128.load(v + 8), here));
  return addProduct(along, sum, here);
}

/**
 * Adds the terms of one dropped line to the coarse blocks `own` and `beyond`. The kept line couples to it by `toward`,
 * and it couples `back`, `within` itself and `onward`. Its rows of A P sum to zero in each block, so add to no sum.
 */
export function absorbLine(
  n: i32, pitch: usize, toward: usize, back: usize, within: usize, onward: usize,
  near: usize, far: usize, deficit: usize, own: usize, beyond: usize,
): void {
  const east = pitch << 1;
  for (let i: usize = 0; i < <usize>n << 3; i += 16) {
    const w = at(toward, i), sum = at(toward + pitch, i), e = at(toward + east, i), weight = at(near, i);
    const left = addProduct(w, weight, at(within, i)), right = addProduct(e, weight, at(within + east, i));
    v128.store(own + i, addProduct(addProduct(at(own, i), left, at(near - 8, i)), weight, at(back, i)));
    v128.store(own + east + i, addProduct(addProduct(at(own + east, i), right, at(near + 8, i)), weight, at(back + east, i)));
    v128.store(own + pitch + i, f64x2.sub(at(own + pitch, i), product(w, sum, e, deficit + i)));
    v128.store(beyond + i, addProduct(f64x2.mul(left, at(far - 8, i)), weight, at(onward, i)));
    v128.store(beyond + east + i, addProduct(f64x2.mul(right, at(far + 8, i)), weight, at(onward + east, i)));
    v128.store(beyond + pitch + i, product(w, sum, e, far + i));
  }
}

/**
 * Moves just enough of a block's corner entries onto the line itself that the entry between them is not positive.
 * An M-matrix then stays one on every level. Without that, relaxation diverges where convection dominates.
 */
export function lumpCorners(n: i32, pitch: usize, own: usize, block: usize): void {
  const zero = f64x2.splat(0), one = f64x2.splat(1), east = pitch << 1;
  for (let i: usize = 0; i < <usize>n << 3; i += 16) {
    const w = at(block, i), sum = at(block + pitch, i), e = at(block + east, i), corners = f64x2.add(w, e);
    const positive = v128.and(f64x2.lt(corners, zero), f64x2.gt(sum, corners));
    const staying = v128.bitselect(f64x2.pmax(zero, f64x2.div(sum, corners)), one, positive);
    v128.store(own + i, addProduct(at(own, i), f64x2.sub(one, staying), w));
    v128.store(own + east + i, addProduct(at(own + east, i), f64x2.sub(one, staying), e));
    v128.store(block + i, f64x2.mul(w, staying));
    v128.store(block + east + i, f64x2.mul(e, staying));
  }
}

/** Sets line x to `sign` times line y. */
export function copyLine(n: i32, x: usize, y: usize, sign: f64): void {
  for (let i: usize = 0; i < <usize>n << 3; i += 16) v128.store(x + i, f64x2.mul(f64x2.splat(sign), at(y, i)));
}
