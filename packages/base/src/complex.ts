/** A complex number. It is plain data, and never changes. */
export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** The number re + i·im. */
export function complex(re: number, im: number = 0): Complex {
  return { re, im };
}

/** A real number as a complex one; a complex one as it is. */
export function toComplex(value: number | Complex): Complex {
  return typeof value === 'number' ? { re: value, im: 0 } : value;
}

/** a + b. */
export function complexAdd(a: Complex, b: Complex): Complex {
  return { re: a.re + b.re, im: a.im + b.im };
}

/** a − b. */
export function complexSubtract(a: Complex, b: Complex): Complex {
  return { re: a.re - b.re, im: a.im - b.im };
}

/** a · b. */
export function complexMultiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

/** a times a real factor. */
export function complexScale(a: Complex, factor: number): Complex {
  return { re: a.re * factor, im: a.im * factor };
}

/** Smith's algorithm, which does not overflow where the quotient is finite. */
export function complexDivide(a: Complex, b: Complex): Complex {
  if (Math.abs(b.re) >= Math.abs(b.im)) {
    const ratio = b.im / b.re;
    const scale = b.re + b.im * ratio;
    return { re: (a.re + a.im * ratio) / scale, im: (a.im - a.re * ratio) / scale };
  }
  const ratio = b.re / b.im;
  const scale = b.re * ratio + b.im;
  return { re: (a.re * ratio + a.im) / scale, im: (a.im * ratio - a.re) / scale };
}

/** The modulus, without overflow. */
export function complexAbs(a: Complex): number {
  return Math.hypot(a.re, a.im);
}

/** e^a. */
export function complexExp(a: Complex): Complex {
  const modulus = Math.exp(a.re);
  return { re: modulus * Math.cos(a.im), im: modulus * Math.sin(a.im) };
}

/** The principal root: its real part is never negative. */
export function complexSqrt(a: Complex): Complex {
  const larger = Math.sqrt((complexAbs(a) + Math.abs(a.re)) / 2);
  if (larger === 0) return { re: 0, im: 0 };
  const smaller = Math.abs(a.im) / (2 * larger);
  const sign = a.im < 0 ? -1 : 1;
  return a.re >= 0 ? { re: larger, im: sign * smaller } : { re: smaller, im: sign * larger };
}
