import { addProduct } from '../dense/entries';

/** Adding this rounds to an integer, and leaves that integer in the low bits. */
const ROUNDER: f64 = 6755399441055744;
/** pi/2 in three parts. The first two have 33 bits, so their products with an integer below 2^20 are exact. */
const HALF_PI_HIGH: f64 = 1.5707963267341256;
const HALF_PI_MIDDLE: f64 = 6.077100506303966e-11;
const HALF_PI_LOW: f64 = 2.0222662487959506e-21;

// Offsets in the table of constants. V8 rebuilds a literal vector at each use, which costs more than loading it.
const TO_TURNS: usize = 0, SHIFT: usize = 16, HIGH: usize = 32, MIDDLE: usize = 48, LOW: usize = 64, LIMIT: usize = 80;
const ODD: usize = 96, EVEN: usize = 192;

function put(at: usize, value: f64): usize {
  v128.store(at, f64x2.splat(value));
  return at + 16;
}

function fillTable(table: usize, limit: f64): void {
  put(put(put(put(put(put(table, 2 / Math.PI), ROUNDER), -HALF_PI_HIGH), -HALF_PI_MIDDLE), -HALF_PI_LOW), limit);
  // Minimax polynomials on |r| <= pi/4, highest power first, with the coefficients published in FDLIBM.
  let at = put(put(put(table + ODD, 1.58969099521155e-10), -2.5050760253406863e-8), 2.7557313707070068e-6);
  at = put(put(put(at, -1.984126982985795e-4), 8.33333333332249e-3), -0.16666666666666632);
  at = put(put(put(at, -1.1359647557788195e-11), 2.087572321298175e-9), -2.7557314351390663e-7);
  put(put(put(put(put(at, 2.480158728947673e-5), -1.388888888887411e-3), 4.16666666666666e-2), -0.5), 1);
}

/** Two steps of Horner's rule. */
function horner(higher: v128, z: v128, coefficients: usize): v128 {
  return addProduct(v128.load(coefficients, 16), addProduct(v128.load(coefficients), higher, z), z);
}

/**
 * Sines and cosines of `count` angles, rounded up to an even number. Returns false if an angle is NaN or beyond
 * `limit` (at most 1.6e6), where the reduction is not exact; the caller must redo those. `table` takes 320 bytes.
 */
export function sincos(count: i32, angles: usize, sines: usize, cosines: usize, limit: f64, table: usize): bool {
  fillTable(table, limit);
  const bytes = <usize>count << 3;
  let reduced = i64x2.splat(-1);
  for (let i: usize = 0; i < bytes; i += 16) {
    const x = v128.load(angles + i), shift = v128.load(table, SHIFT);
    reduced = v128.and(reduced, f64x2.le(f64x2.abs(x), v128.load(table, LIMIT)));
    const quadrant = addProduct(shift, x, v128.load(table, TO_TURNS)), turns = f64x2.sub(quadrant, shift);
    let r = addProduct(x, turns, v128.load(table, HIGH));
    r = addProduct(addProduct(r, turns, v128.load(table, MIDDLE)), turns, v128.load(table, LOW));

    const z = f64x2.mul(r, r);
    let odd = addProduct(v128.load(table, ODD + 16), v128.load(table, ODD), z);
    odd = horner(horner(odd, z, table + ODD + 32), z, table + ODD + 64);
    let even = addProduct(v128.load(table, EVEN + 16), v128.load(table, EVEN), z);
    even = horner(horner(even, z, table + EVEN + 32), z, table + EVEN + 64);
    const sine = addProduct(r, f64x2.mul(r, z), odd), cosine = horner(even, z, table + EVEN + 96);

    // Bit 0 of the quadrant exchanges the two and negates the cosine; bit 1 negates both.
    const bit0 = i64x2.shl(quadrant, 63), bit1 = i64x2.shl(i64x2.shr_u(quadrant, 1), 63);
    const mask = i32x4.shr_s(v128.shuffle<i32>(bit0, bit0, 1, 1, 3, 3), 31);
    const exchange = v128.xor(v128.and(v128.xor(sine, cosine), mask), bit1);
    v128.store(sines + i, v128.xor(sine, exchange));
    v128.store(cosines + i, v128.xor(v128.xor(cosine, exchange), bit0));
  }
  return i64x2.all_true(reduced);
}
