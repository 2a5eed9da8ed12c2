/**
 * `Elimination.factor` for a complex tridiagonal matrix, with the active row in registers. `rows` has zeros outside
 * the matrix, and its first row is already shifted left.
 */
export function factorComplexTridiagonal(
  rows: Float64Array,
  multipliers: Float64Array,
  exchanges: Uint8Array | Int32Array,
): number {
  const size = exchanges.length;
  // The active row is (a, b, 0), and the next one is (p, q, r).
  let ar = rows[0];
  let ai = rows[1];
  let br = rows[2];
  let bi = rows[3];
  let cancelled = 0;
  for (let k = 0, top = 0; k < size; k++, top += 6) {
    const more = k < size - 1;
    const pr = more ? rows[top + 6] : 0;
    const pi = more ? rows[top + 7] : 0;
    const qr = more ? rows[top + 8] : 0;
    const qi = more ? rows[top + 9] : 0;
    const rr = more ? rows[top + 10] : 0;
    const ri = more ? rows[top + 11] : 0;
    const own = Math.abs(ar) + Math.abs(ai);
    const next = Math.abs(pr) + Math.abs(pi);
    const exchange = next > own;
    if (!(own + next < Infinity) || (!exchange && own <= pivotNoise(k) * cancelled)) return k;
    const scale = 1 / (exchange ? next : own);
    const re = (exchange ? pr : ar) * scale;
    const im = (exchange ? pi : ai) * scale;
    const weight = scale / (re * re + im * im);
    const inverseRe = re * weight;
    const inverseIm = -im * weight;
    const c = exchange ? ar * inverseRe - ai * inverseIm : pr * inverseRe - pi * inverseIm;
    const s = exchange ? ar * inverseIm + ai * inverseRe : pr * inverseIm + pi * inverseRe;
    exchanges[k] = exchange ? 1 : 0;
    multipliers[2 * k] = c;
    multipliers[2 * k + 1] = s;
    rows[top] = inverseRe;
    rows[top + 1] = inverseIm;
    rows[top + 2] = exchange ? qr : br;
    rows[top + 3] = exchange ? qi : bi;
    rows[top + 4] = exchange ? rr : 0;
    rows[top + 5] = exchange ? ri : 0;
    if (exchange) {
      cancelled = (Math.abs(c) + Math.abs(s)) * (Math.abs(qr) + Math.abs(qi) + Math.abs(rr) + Math.abs(ri));
      ar = br - (c * qr - s * qi);
      ai = bi - (c * qi + s * qr);
      br = s * ri - c * rr;
      bi = -c * ri - s * rr;
    } else {
      cancelled = (Math.abs(c) + Math.abs(s)) * (Math.abs(br) + Math.abs(bi));
      ar = qr - (c * br - s * bi);
      ai = qi - (c * bi + s * br);
      br = rr;
      bi = ri;
    }
  }
  return -1;
}

/** The relative rounding error in pivot k: those of the steps add up like a random walk. */
export function pivotNoise(k: number): number {
  return 4 * Number.EPSILON * Math.sqrt(k);
}
