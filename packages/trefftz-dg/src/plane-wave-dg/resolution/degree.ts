/** The logarithm of |J_n(x)| for n ≥ x, by Debye's formula. It is the size of order n in a plane wave on a cell of kR = x. */
export function logTruncation(n: number, x: number): number {
  if (n <= x) return 0;
  const root = Math.sqrt(n * n - x * x);
  return Math.min(0, root - n * Math.acosh(n / x) - 0.5 * Math.log(2 * Math.PI * root));
}

/** The least degree whose first missing order is below exp(logError). */
export function degreeFor(kR: number, logError: number): number {
  let degree = Math.max(1, Math.ceil(kR));
  while (logTruncation(degree + 1, kR) > logError) degree++;
  return degree;
}

/** The largest kR that a degree resolves to exp(logError). */
export function reachOf(degree: number, logError: number): number {
  let kR = degree;
  while (logTruncation(degree + 1, kR) > logError) kR *= 0.95;
  return kR;
}
