// The sparse maps before and after an FFT. A term of a table is a complex factor, then the byte offset of its element
// as a 32-bit integer. `step` is the distance between results.
import { add, ELEMENT, im, mul, put, putProduct, re, sub } from './elements';

const TERM: usize = 24;

/** Each result is one term. */
export function pick(count: i32, table: usize, x: usize, y: usize, step: usize): void {
  for (let k = 0; k < count; k++, table += TERM, y += step) {
    const a = x + load<u32>(table, 16);
    putProduct(y, re(a), im(a), table);
  }
}

/** Each result is the sum of two terms. */
export function combine(count: i32, table: usize, x: usize, y: usize, step: usize): void {
  for (let k = 0; k < count; k++, table += 2 * TERM, y += step) {
    const a = x + load<u32>(table, 16), b = x + load<u32>(table, 40);
    const c = v128.load64_splat(table), s = v128.load64_splat(table, 8);
    const d = v128.load64_splat(table, 24), t = v128.load64_splat(table, 32);
    const ar = re(a), ai = im(a), br = re(b), bi = im(b);
    const real = add(sub(mul(ar, c), mul(ai, s)), sub(mul(br, d), mul(bi, t)));
    put(y, real, add(add(mul(ar, s), mul(ai, c)), add(mul(br, t), mul(bi, d))));
  }
}

/** x[j] + x[n - 1 - j] and x[j] - x[n - 1 - j], up to and including the middle. */
export function fold(n: i32, x: usize, sums: usize, differences: usize): void {
  for (let z = x + <usize>(n - 1) * ELEMENT; x <= z; x += ELEMENT, z -= ELEMENT, sums += ELEMENT, differences += ELEMENT) {
    const ar = re(x), ai = im(x), br = re(z), bi = im(z);
    put(sums, add(ar, br), add(ai, bi));
    put(differences, sub(ar, br), sub(ai, bi));
  }
}
