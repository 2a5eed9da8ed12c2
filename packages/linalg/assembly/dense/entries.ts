// Matrices are column-major, and a complex entry is re, im in one vector. Pointers are byte addresses.
// Leading dimensions (`ld...`) count entries; strides count bytes and may be negative.

// Operations. Bit 0 transposes and bit 1 conjugates.
export const NONE = 0;
export const TRANSPOSE = 1;
export const CONJUGATE = 2;
export const ADJOINT = 3;

export const LEFT = 0;
export const RIGHT = 1;
export const LOWER = 0;
export const UPPER = 1;

export const EPSILON: f64 = f64.EPSILON;

export function entryBytes(complex: bool): usize {
  return complex ? 16 : 8;
}

export function entryAt(complex: bool, a: usize, lda: i32, row: i32, column: i32): usize {
  return a + (<usize>row + <usize>column * <usize>lda) * entryBytes(complex);
}

export function lane0(v: v128): f64 {
  return f64x2.extract_lane(v, 0);
}

export function lane1(v: v128): f64 {
  return f64x2.extract_lane(v, 1);
}

export function pair(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

export function swapLanes(v: v128): v128 {
  return v128.shuffle<f64>(v, v, 1, 0);
}

export function firstLanes(u: v128, v: v128): v128 {
  return v128.shuffle<f64>(u, v, 0, 2);
}

export function secondLanes(u: v128, v: v128): v128 {
  return v128.shuffle<f64>(u, v, 1, 3);
}

/** sum + u v, lane by lane: rounded once where the engine has a fused multiply-add, and otherwise twice. */
export function addProduct(sum: v128, u: v128, v: v128): v128 {
  return f64x2.relaxed_madd(u, v, sum);
}

/** An entry as a complex number. */
export function loadEntry(complex: bool, p: usize): v128 {
  return complex ? v128.load(p) : v128.load64_zero(p);
}

export function storeEntry(complex: bool, p: usize, z: v128): void {
  if (complex) v128.store(p, z);
  else store<f64>(p, lane0(z));
}

export function conjugate(z: v128): v128 {
  return f64x2.mul(z, f64x2(1, -1));
}

export function timesI(z: v128): v128 {
  return f64x2.mul(swapLanes(z), f64x2(-1, 1));
}

/** Not fused, so that it commutes and z conj(z) is real. */
export function times(z: v128, w: v128): v128 {
  return f64x2.add(f64x2.mul(z, firstLanes(w, w)), f64x2.mul(timesI(z), secondLanes(w, w)));
}

export function timesReal(z: v128, factor: f64): v128 {
  return f64x2.mul(z, f64x2.splat(factor));
}

/** |re| + |im|: within a factor sqrt(2) of the modulus, and cheap. */
export function magnitude(z: v128): f64 {
  return abs(lane0(z)) + abs(lane1(z));
}

export function modulus(z: v128): f64 {
  const size = magnitude(z);
  if (size === 0) return 0;
  const unit = f64x2.div(z, f64x2.splat(size));
  return size * sqrt(lane0(unit) * lane0(unit) + lane1(unit) * lane1(unit));
}

/** 1 / z by Smith's algorithm, which squares nothing. */
export function reciprocal(z: v128): v128 {
  const re = lane0(z), im = lane1(z);
  if (im === 0) return pair(1 / re, 0);
  if (abs(re) >= abs(im)) {
    const ratio = im / re, scale = 1 / (re + im * ratio);
    return pair(scale, -ratio * scale);
  }
  const ratio = re / im, scale = 1 / (re * ratio + im);
  return pair(ratio * scale, -scale);
}

export function loadAt(array: usize, i: i32): f64 {
  return load<f64>(array + (<usize>i << 3));
}

export function storeAt(array: usize, i: i32, value: f64): void {
  store<f64>(array + (<usize>i << 3), value);
}
