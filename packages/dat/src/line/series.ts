// Power series in t = (x − node)/h, and the recurrence that solves (A U′)′ + K U = F in them.

export const HIGHEST_ORDER = 40;
const LENGTH = HIGHEST_ORDER + 2;

export class Series {
  readonly re: Float64Array = new Float64Array(LENGTH);
  /** Zero within `terms` unless `complex`. */
  readonly im: Float64Array = new Float64Array(LENGTH);
  terms: number = 0;
  complex: boolean = false;

  /** Becomes the first `most` terms of `from` about the point t. */
  recenter(from: Series, t: number, most: number): void {
    const terms = Math.min(most, from.terms);
    shiftPowers(from.re, from.terms, t, this.re, terms);
    if (from.complex) shiftPowers(from.im, from.terms, t, this.im, terms);
    else if (this.complex) this.im.fill(0);
    this.terms = terms;
    this.complex = from.complex;
  }

  clear(): void {
    this.re.fill(0);
    this.im.fill(0);
    this.terms = 0;
    this.complex = false;
  }
}

function shiftPowers(from: Float64Array, terms: number, t: number, out: Float64Array, wanted: number): void {
  for (let j = 0; j < terms; j++) out[j] = from[j];
  for (let i = 0; i < wanted; i++) {
    let sum = out[terms - 1];
    for (let j = terms - 2; j >= i; j--) out[j] = sum = out[j] + t * sum;
  }
}

/** Fills `u` from its first two terms, for real A and K. */
function continueReal(
  a: Series,
  k: Series,
  f: Float64Array,
  sourceTerms: number,
  u: Float64Array,
  order: number,
): void {
  const { re: A, terms: aTerms } = a;
  const { re: K, terms: kTerms } = k;
  for (let n = 0; n <= order - 2; n++) {
    let mass = n < sourceTerms ? f[n] : 0;
    let flux = 0;
    for (let j = Math.min(n, kTerms - 1); j >= 0; j--) mass -= K[j] * u[n - j];
    for (let j = Math.min(n + 1, aTerms - 1); j >= 1; j--) flux += (n + 2 - j) * A[j] * u[n + 2 - j];
    u[n + 2] = (mass - (n + 1) * flux) * (1 / ((n + 1) * (n + 2) * A[0]));
  }
}

/** Two sourceless solutions in one pass, which share the loads of A and K. */
function continuePair(a: Series, k: Series, u: Float64Array, v: Float64Array, order: number): void {
  const { re: A, terms: aTerms } = a;
  const { re: K, terms: kTerms } = k;
  for (let n = 0; n <= order - 2; n++) {
    let p = 0;
    let q = 0;
    for (let j = Math.min(n, kTerms - 1); j >= 0; j--) {
      p += K[j] * u[n - j];
      q += K[j] * v[n - j];
    }
    for (let j = Math.min(n + 1, aTerms - 1); j >= 1; j--) {
      const weight = (n + 1) * (n + 2 - j) * A[j];
      p += weight * u[n + 2 - j];
      q += weight * v[n + 2 - j];
    }
    const factor = -1 / ((n + 1) * (n + 2) * A[0]);
    u[n + 2] = p * factor;
    v[n + 2] = q * factor;
  }
}

function continueComplex(
  a: Series,
  k: Series,
  f: Series,
  sourceTerms: number,
  { re, im }: Series,
  order: number,
): void {
  const norm = a.re[0] * a.re[0] + a.im[0] * a.im[0];
  for (let n = 0; n <= order - 2; n++) {
    let sumRe = n < sourceTerms ? f.re[n] : 0;
    let sumIm = n < sourceTerms ? f.im[n] : 0;
    for (let j = Math.min(n, k.terms - 1); j >= 0; j--) {
      sumRe -= k.re[j] * re[n - j] - k.im[j] * im[n - j];
      sumIm -= k.re[j] * im[n - j] + k.im[j] * re[n - j];
    }
    for (let j = Math.min(n + 1, a.terms - 1); j >= 1; j--) {
      const i = n + 2 - j;
      sumRe -= (n + 1) * i * (a.re[j] * re[i] - a.im[j] * im[i]);
      sumIm -= (n + 1) * i * (a.re[j] * im[i] + a.im[j] * re[i]);
    }
    const factor = 1 / ((n + 1) * (n + 2) * norm);
    re[n + 2] = (sumRe * a.re[0] + sumIm * a.im[0]) * factor;
    im[n + 2] = (sumIm * a.re[0] - sumRe * a.im[0]) * factor;
  }
}

/** The data at a node, and the three solutions that span all others there. */
export class LocalSolutions {
  /** The series of a, h²K and h²F. */
  readonly a: Series = new Series();
  readonly k: Series = new Series();
  readonly f: Series = new Series();
  /** E₀ = 1 + 0t + …, tE₁ = t + …, and P = 0 + 0t + …, which alone has the source. */
  readonly even: Series = new Series();
  readonly odd: Series = new Series();
  readonly forced: Series = new Series();

  constructor(readonly order: number) {
    this.even.re[0] = this.odd.re[1] = 1;
    this.even.terms = this.odd.terms = this.forced.terms = order + 1;
  }

  solveSourceless(): void {
    const { a, k, f, even, odd, order } = this;
    const complex = a.complex || k.complex;
    if (complex) {
      continueComplex(a, k, f, 0, even, order);
      continueComplex(a, k, f, 0, odd, order);
    } else continuePair(a, k, even.re, odd.re, order);
    if (even.complex && !complex) for (const { im } of [even, odd]) im.fill(0);
    even.complex = odd.complex = complex;
  }

  solveForced(): void {
    const { a, k, f, forced, order } = this;
    const wasComplex = forced.complex;
    forced.complex = a.complex || k.complex || f.complex;
    if (a.complex || k.complex) {
      continueComplex(a, k, f, f.terms, forced, order);
      return;
    }
    continueReal(a, k, f.re, f.terms, forced.re, order);
    if (f.complex) continueReal(a, k, f.im, f.terms, forced.im, order);
    else if (wasComplex) forced.im.fill(0);
  }
}

/** Writes the sums of the terms from the second power on, at t = 1 and at t = −1, as two complex numbers. */
export function tailSums({ re, im, terms, complex }: Series, out: Float64Array): void {
  let even = re[terms - 1];
  let odd = 0;
  for (let j = terms - 3; j >= 2; j -= 2) {
    even += re[j];
    odd += re[j + 1];
  }
  out[0] = even + odd;
  out[2] = even - odd;
  out[1] = out[3] = 0;
  if (!complex) return;
  even = im[terms - 1];
  odd = 0;
  for (let j = terms - 3; j >= 2; j -= 2) {
    even += im[j];
    odd += im[j + 1];
  }
  out[1] = even + odd;
  out[3] = even - odd;
}

/** Writes R(1) and R(−1), where R = 1/E₁. With `scratch`, R is its series cut at the degree of E₁. */
export function reciprocals(odd: Series, out: Float64Array, scratch?: Series): void {
  if (!scratch) {
    tailSums(odd, out);
    for (let side = 0; side < 4; side += 2) {
      const re = 1 + (1 - side) * out[side];
      const im = (1 - side) * out[side + 1];
      const factor = 1 / (re * re + im * im);
      out[side] = re * factor;
      out[side + 1] = -im * factor;
    }
    return;
  }
  const { re, im } = scratch;
  re[0] = out[0] = out[2] = 1;
  im[0] = out[1] = out[3] = 0;
  for (let n = 1, sign = -1; n < odd.terms - 1; n++, sign = -sign) {
    re[n] = im[n] = 0;
    for (let j = 1; j <= n; j++) {
      re[n] -= odd.re[j + 1] * re[n - j] - odd.im[j + 1] * im[n - j];
      im[n] -= odd.re[j + 1] * im[n - j] + odd.im[j + 1] * re[n - j];
    }
    out[0] += re[n];
    out[1] += im[n];
    out[2] += sign * re[n];
    out[3] += sign * im[n];
  }
}
