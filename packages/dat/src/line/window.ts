// One small tridiagonal system of the tree, with two right-hand sides.

/** The offsets in a row: three entries, the fill from pivoting, and the two right-hand sides. All are complex. */
export const BELOW = 0;
export const DIAGONAL = 2;
export const ABOVE = 4;
const FILL = 6;
export const SOURCE = 8;
export const DIRAC = 10;
export const WIDTH = 12;

/** Larger systems have their condition number estimated from this many columns of the inverse. */
const MOST_COLUMNS = 64;

/**
 * Elimination with partial pivoting, for the first right-hand side or both. The solutions replace them; a singular
 * system gives NaN.
 */
export function solveWindow(rows: Float64Array, size: number, sides: 1 | 2): void {
  const end = WIDTH * size;
  const sidesEnd = SOURCE + 2 * sides;
  // The row in hand, from its diagonal on. The pivot row is stored divided by its pivot.
  let dRe = rows[DIAGONAL];
  let dIm = rows[DIAGONAL + 1];
  let aRe = rows[ABOVE];
  let aIm = rows[ABOVE + 1];
  for (let row = 0; row < end; row += WIDTH) {
    const next = row + WIDTH;
    const isLast = next === end;
    const bRe = isLast ? 0 : rows[next + BELOW];
    const bIm = isLast ? 0 : rows[next + BELOW + 1];
    const swaps = Math.abs(bRe) + Math.abs(bIm) > Math.abs(dRe) + Math.abs(dIm);
    const pRe = swaps ? bRe : dRe;
    const pIm = swaps ? bIm : dIm;
    const otherRe = swaps ? dRe : bRe;
    const otherIm = swaps ? dIm : bIm;
    const factor = 1 / (pRe * pRe + pIm * pIm);
    const re = pRe * factor;
    const im = -pIm * factor;
    for (let at = row + SOURCE; at < row + sidesEnd; at += 2) {
      const from = swaps ? at + WIDTH : at;
      const valueRe = rows[from] * re - rows[from + 1] * im;
      const valueIm = rows[from] * im + rows[from + 1] * re;
      if (!isLast) {
        const rest = swaps ? at : at + WIDTH;
        rows[at + WIDTH] = rows[rest] - (otherRe * valueRe - otherIm * valueIm);
        rows[at + WIDTH + 1] = rows[rest + 1] - (otherRe * valueIm + otherIm * valueRe);
      }
      rows[at] = valueRe;
      rows[at + 1] = valueIm;
    }
    if (isLast) {
      rows[row + ABOVE] = rows[row + ABOVE + 1] = rows[row + FILL] = rows[row + FILL + 1] = 0;
      break;
    }
    const besideRe = swaps ? rows[next + DIAGONAL] : aRe;
    const besideIm = swaps ? rows[next + DIAGONAL + 1] : aIm;
    const aboveRe = (rows[row + ABOVE] = besideRe * re - besideIm * im);
    const aboveIm = (rows[row + ABOVE + 1] = besideRe * im + besideIm * re);
    dRe = (swaps ? aRe : rows[next + DIAGONAL]) - (otherRe * aboveRe - otherIm * aboveIm);
    dIm = (swaps ? aIm : rows[next + DIAGONAL + 1]) - (otherRe * aboveIm + otherIm * aboveRe);
    aRe = rows[next + ABOVE];
    aIm = rows[next + ABOVE + 1];
    const fillRe = (rows[row + FILL] = swaps ? aRe * re - aIm * im : 0);
    const fillIm = (rows[row + FILL + 1] = swaps ? aRe * im + aIm * re : 0);
    if (!swaps) continue;
    aRe = otherIm * fillIm - otherRe * fillRe;
    aIm = -(otherRe * fillIm + otherIm * fillRe);
  }
  for (let side = SOURCE; side < sidesEnd; side += 2) {
    let nextRe = 0;
    let nextIm = 0;
    let farRe = 0;
    let farIm = 0;
    for (let row = end - WIDTH; row >= 0; row -= WIDTH) {
      const re =
        rows[row + side] -
        (rows[row + FILL] * farRe - rows[row + FILL + 1] * farIm) -
        (rows[row + ABOVE] * nextRe - rows[row + ABOVE + 1] * nextIm);
      const im =
        rows[row + side + 1] -
        (rows[row + FILL] * farIm + rows[row + FILL + 1] * farRe) -
        (rows[row + ABOVE] * nextIm + rows[row + ABOVE + 1] * nextRe);
      farRe = nextRe;
      farIm = nextIm;
      rows[row + side] = nextRe = re;
      rows[row + side + 1] = nextIm = im;
    }
  }
}

/** In the 1-norm. */
export function conditionOf(rows: Float64Array, size: number, scratch: Float64Array): number {
  const modulus = (from: Float64Array, at: number): number => Math.sqrt(from[at] ** 2 + from[at + 1] ** 2);
  let norm = 0;
  for (let i = 0, row = 0; i < size; i++, row += WIDTH) {
    const before = i > 0 ? modulus(rows, row - WIDTH + ABOVE) : 0;
    norm = Math.max(norm, before + modulus(rows, row + DIAGONAL) + (i + 1 < size ? modulus(rows, row + WIDTH) : 0));
  }
  let inverseNorm = 0;
  const columns = Math.min(size, MOST_COLUMNS);
  for (let j = 0; j < columns; j++) {
    for (let at = 0; at < WIDTH * size; at++) scratch[at] = at % WIDTH < FILL ? rows[at] : 0;
    scratch[WIDTH * Math.floor(((j + 0.5) * size) / columns) + SOURCE] = 1;
    solveWindow(scratch, size, 1);
    let sum = 0;
    for (let i = 0; i < size; i++) sum += modulus(scratch, WIDTH * i + SOURCE);
    inverseNorm = Math.max(inverseNorm, sum);
  }
  return Number.isNaN(inverseNorm) ? Infinity : norm * inverseNorm;
}
