// Small linear systems in whole numbers. At a contrast of 1e12, floating point cannot tell their rank.

const FRACTION_BITS = 256;

/** The numbers times one power of two, which makes them all whole. */
export function toWhole(values: readonly number[]): bigint[] {
  const least = Math.min(...values.filter((value) => value !== 0).map(Math.abs));
  const half = Math.ceil((54 - Math.log2(least)) / 2);
  return values.map((value) => BigInt(value * 2 ** half * 2 ** half));
}

/**
 * A solution of consistent equations, each given as its coefficients and then its right-hand side. Unknowns that are
 * left free, which are the latest possible, are 0. This is Gauss-Jordan elimination without fractions (Bareiss, 1968).
 */
export function solveExactly(equations: readonly (readonly bigint[])[]): number[] {
  let rows = equations.map((row) => [...row]);
  const size = rows[0].length - 1;
  const pivotRows: number[] = [];
  let previous = 1n;
  for (let column = 0; column < size; column++) {
    const at = rows.findIndex((row, k) => row[column] !== 0n && !pivotRows.includes(k));
    pivotRows.push(at);
    if (at < 0) continue;
    const [pivot, divisor] = [rows[at], previous];
    rows = rows.map((row) =>
      row === pivot ? row : row.map((value, k) => (value * pivot[column] - pivot[k] * row[column]) / divisor),
    );
    previous = pivot[column];
  }
  return pivotRows.map((at) =>
    at < 0 ? 0 : Number((rows[at][size] << BigInt(FRACTION_BITS)) / previous) / 2 ** FRACTION_BITS,
  );
}
