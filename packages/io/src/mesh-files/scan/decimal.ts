const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const SPLITTER = 2 ** 27 + 1;

/** `a * b - product` exactly, where `product` is the rounded `a * b` (Dekker, 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** The value of four ASCII digits loaded as one little-endian word, or -1 if any byte is not a digit. */
export function fourDigits(word: number): number {
  if (((word & 0xf0f0f0f0) | (((word + 0x06060606) & 0xf0f0f0f0) >>> 4)) !== 0x33333333) return -1;
  const digits = word & 0x0f0f0f0f;
  const pairs = (Math.imul(digits, 10) + (digits >>> 8)) & 0x00ff00ff;
  return (pairs & 0xff) * 100 + (pairs >>> 16);
}

/**
 * The double nearest to `(head * 10^tailDigits + tail) * 10^exponent`, for an integer `head` below 2^53.
 * NaN in the rare cases that twice the working precision cannot settle.
 */
export function roundDecimal(head: number, tail: number, tailDigits: number, exponent: number): number {
  if (exponent < -22 || exponent > 22 || tailDigits > 7) return head === 0 ? 0 : NaN;
  // Both operands are exact, so one operation rounds correctly (Clinger, 1990).
  if (tailDigits === 0) return exponent < 0 ? head / POWERS_OF_TEN[-exponent] : head * POWERS_OF_TEN[exponent];
  if (exponent > 0) return NaN;
  const shift = POWERS_OF_TEN[tailDigits];
  const high = head * shift;
  const low = productError(head, shift, high) + tail;
  const divisor = POWERS_OF_TEN[-exponent];
  const quotient = high / divisor;
  const product = quotient * divisor;
  const correction = (high - product - productError(quotient, divisor, product) + low) / divisor;
  const rounded = quotient + correction * (1 + 1e-12);
  return rounded === quotient + correction * (1 - 1e-12) ? rounded : NaN;
}
