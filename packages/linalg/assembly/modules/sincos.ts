import { addProduct } from '../dense/entries';

/** Adding this rounds to an integer, and leaves that integer in the low bits. */
const ROUNDER: f64 = 6755399441055744;
/** pi/2 in three parts. The first two have 33 bits, so their products with an integer below 2^20 are exact. */
const HALF_PI_HIGH: f64 = 1.5707963267341256;
const HALF_PI_MIDDLE: f64 = 6.077100506303966e-11;
const HALF_PI_LOW: f64 = 2.0222662487959506e-21;

function horner(higher: v128, z: v128, coefficient: f64): v128 {
  return addProduct(f64x2.splat(coefficient), higher, z);
}

/**
 * Sines and cosines of `count` angles, rounded up to an even number. Returns false if an angle is NaN or beyond
 * `limit` (at most 1.6e6), where the reduction is not exact; the caller must redo those.
 */
export function sincos(count: i32, angles: usize, sines: usize, cosines: usize, limit: f64): bool {
  const bytes = <usize>count << 3;
  let reduced = i64x2.splat(-1);
  for (let i: usize = 0; i < bytes; i += 16) {
    const x = v128.load(angles + i);
    reduced = v128.and(reduced, f64x2.le(f64x2.abs(x), f64x2.splat(limit)));
    const quadrant = horner(x, f64x2.splat(2 / Math.PI), ROUNDER), turns = f64x2.sub(quadrant, f64x2.splat(ROUNDER));
    let r = f64x2.sub(x, f64x2.mul(turns, f64x2.splat(HALF_PI_HIGH)));
    r = f64x2.sub(r, f64x2.mul(turns, f64x2.splat(HALF_PI_MIDDLE)));
    r = f64x2.sub(r, f64x2.mul(turns, f64x2.splat(HALF_PI_LOW)));

    // Minimax polynomials on |r| <= pi/4, with the coefficients published in FDLIBM.
    const z = f64x2.mul(r, r);
    let odd = horner(f64x2.splat(1.58969099521155e-10), z, -2.5050760253406863e-8);
    odd = horner(horner(odd, z, 2.7557313707070068e-6), z, -1.984126982985795e-4);
    odd = horner(horner(odd, z, 8.33333333332249e-3), z, -0.16666666666666632);
    let even = horner(f64x2.splat(-1.1359647557788195e-11), z, 2.087572321298175e-9);
    even = horner(horner(even, z, -2.7557314351390663e-7), z, 2.480158728947673e-5);
    even = horner(horner(horner(even, z, -1.388888888887411e-3), z, 4.16666666666666e-2), z, -0.5);
    const sine = addProduct(r, f64x2.mul(r, z), odd), cosine = horner(even, z, 1);

    // Bit 0 of the quadrant exchanges the two and negates the cosine; bit 1 negates both.
    const bit0 = i64x2.shl(quadrant, 63), bit1 = i64x2.shl(i64x2.shr_u(quadrant, 1), 63);
    const mask = i32x4.shr_s(v128.shuffle<i32>(bit0, bit0, 1, 1, 3, 3), 31);
    const exchange = v128.xor(v128.and(v128.xor(sine, cosine), mask), bit1);
    v128.store(sines + i, v128.xor(sine, exchange));
    v128.store(cosines + i, v128.xor(v128.xor(cosine, exchange), bit0));
  }
  return i64x2.all_true(reduced);
}
