// Two complex lines are transformed at once. An element holds their two real parts, then their two imaginary parts.

export const ELEMENT: usize = 32;

export function re(element: usize): v128 {
  return v128.load(element);
}

export function im(element: usize): v128 {
  return v128.load(element, 16);
}

export function add(u: v128, v: v128): v128 {
  return f64x2.add(u, v);
}

export function sub(u: v128, v: v128): v128 {
  return f64x2.sub(u, v);
}

export function mul(u: v128, v: v128): v128 {
  return f64x2.mul(u, v);
}

export function put(element: usize, real: v128, imaginary: v128): void {
  v128.store(element, real);
  v128.store(element, imaginary, 16);
}

/** Stores the product with the complex number at `factor`. */
export function putProduct(element: usize, real: v128, imaginary: v128, factor: usize): void {
  const c = v128.load64_splat(factor), s = v128.load64_splat(factor, 8);
  put(element, sub(mul(real, c), mul(imaginary, s)), add(mul(real, s), mul(imaginary, c)));
}
