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

function swap(rows: Float64Array, a: number, b: number, count: number): void {
  for (let i = 0; i < count; i++) {
    const value = rows[a + i];
    rows[a + i] = rows[b + i];
    rows[b + i] = value;
  }
}

/** Elimination with partial pivoting. The solutions replace the right-hand sides; a singular system gives NaN. */
export function solveWindow(rows: Float64Array, size: number): void {
  const end = WIDTH * size;
  for (let row = 0; row < end; row += WIDTH) {
    const next = row + WIDTH;
    rows[row + FILL] = rows[row + FILL + 1] = 0;
    const pivot = Math.abs(rows[row + DIAGONAL]) + Math.abs(rows[row + DIAGONAL + 1]);
    if (next < end && Math.abs(rows[next]) + Math.abs(rows[next + 1]) > pivot) {
      swap(rows, row + DIAGONAL, next + BELOW, 6);
      swap(rows, row + SOURCE, next + SOURCE, 4);
    }
    const factor =
      1 / (rows[row + DIAGONAL] * rows[row + DIAGONAL] + rows[row + DIAGONAL + 1] * rows[row + DIAGONAL + 1]);
    const re = rows[row + DIAGONAL] * factor;
    const im = -rows[row + DIAGONAL + 1] * factor;
    const belowRe = next < end ? rows[next + BELOW] : 0;
    const belowIm = next < end ? rows[next + BELOW + 1] : 0;
    for (let at = row + ABOVE; at < next; at += 2) {
      const valueRe = rows[at] * re - rows[at + 1] * im;
      const valueIm = rows[at] * im + rows[at + 1] * re;
      rows[at] = valueRe;
      rows[at + 1] = valueIm;
      if (next === end) continue;
      const to = at + (at < row + SOURCE ? WIDTH - 2 : WIDTH);
      rows[to] -= belowRe * valueRe - belowIm * valueIm;
      rows[to + 1] -= belowRe * valueIm + belowIm * valueRe;
    }
  }
  for (let side = SOURCE; side < WIDTH; side += 2) {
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
    solveWindow(scratch, size);
    let sum = 0;
    for (let i = 0; i < size; i++) sum += modulus(scratch, WIDTH * i + SOURCE);
    inverseNorm = Math.max(inverseNorm, sum);
  }
  return Number.isNaN(inverseNorm) ? Infinity : norm * inverseNorm;
}
