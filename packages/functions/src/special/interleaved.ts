// Arithmetic in place on the complex number (array[at], array[at + 1]).

export function setAt(array: Float64Array, at: number, re: number, im: number): void {
  array[at] = re;
  array[at + 1] = im;
}

export function multiplyAt(array: Float64Array, at: number, re: number, im: number): void {
  const a = array[at];
  const b = array[at + 1];
  array[at] = a * re - b * im;
  array[at + 1] = a * im + b * re;
}

/** Smith's algorithm. */
export function divideAt(array: Float64Array, at: number, re: number, im: number): void {
  const wide = Math.abs(re) >= Math.abs(im);
  const ratio = wide ? im / re : re / im;
  const scale = wide ? re + im * ratio : re * ratio + im;
  multiplyAt(array, at, wide ? 1 : ratio, wide ? -ratio : -1);
  array[at] /= scale;
  array[at + 1] /= scale;
}

/** Several times faster than `Math.hypot`, which is needed only near overflow and underflow. */
export function modulus(re: number, im: number): number {
  const square = re * re + im * im;
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(re, im);
}

/** A product in which a zero weight cancels an infinite value. */
export function weighted(weight: number, value: number): number {
  return weight === 0 ? 0 : weight * value;
}

/** Returns a function that lends the same array to every call, grown when it is too short. */
export function workspace(): (length: number) => Float64Array {
  let array = new Float64Array(0);
  return (length) => {
    if (array.length < length) array = new Float64Array(2 * length);
    return array;
  };
}
