import { InputError } from '@undula/base';

/** The cost of a Bessel function grows with its order. */
const HIGHEST_ORDER = 1e6;

export function requireOrder(order: number): void {
  if (Math.abs(order) <= HIGHEST_ORDER) return;
  throw new InputError('invalid-argument', `The order of a Bessel function is ${order}.`, {
    fix: `Give a real order from -${HIGHEST_ORDER} to ${HIGHEST_ORDER}.`,
  });
}

/** How many of the orders order0, order0 + 1, ... are negative. */
export function negativeCount(order0: number, count: number): number {
  return order0 < 0 ? Math.min(count, Math.ceil(-order0)) : 0;
}

/**
 * How far above the order `top` Miller's backward recurrence must start. Its error at `top` is the inverse square of the
 * growth of a forward solution over that distance (Olver 1964).
 */
export function millerMargin(top: number, re: number, im: number): number {
  const stepRe = (2 * re) / (re * re + im * im);
  const stepIm = (-2 * im) / (re * re + im * im);
  let pRe = 1;
  let pIm = 0;
  let belowRe = 0;
  let belowIm = 0;
  let margin = 1;
  for (; pRe * pRe + pIm * pIm < 1e18; margin++) {
    const aboveRe = (top + margin) * (stepRe * pRe - stepIm * pIm) - belowRe;
    const aboveIm = (top + margin) * (stepRe * pIm + stepIm * pRe) - belowIm;
    belowRe = pRe;
    belowIm = pIm;
    pRe = aboveRe;
    pIm = aboveIm;
  }
  return margin;
}
