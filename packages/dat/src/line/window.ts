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

function subtractProduct(rows: Float64Array, to: number, re: number, im: number, from: number): void {
  rows[to] -= re * rows[from] - im * rows[from + 1];
  rows[to + 1] -= re * rows[from + 1] + im * rows[from];
}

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
    const factor = 1 / (rows[row + DIAGONAL] ** 2 + rows[row + DIAGONAL + 1] ** 2);
    const re = rows[row + DIAGONAL] * factor;
    const im = -rows[row + DIAGONAL + 1] * factor;
    for (let at = row + ABOVE; at < next; at += 2) {
      const value = rows[at];
      rows[at] = value * re - rows[at + 1] * im;
      rows[at + 1] = value * im + rows[at + 1] * re;
      if (next < end)
        subtractProduct(rows, at + (at < row + SOURCE ? WIDTH - 2 : WIDTH), rows[next], rows[next + 1], at);
    }
  }
  for (let row = end - 2 * WIDTH; row >= 0; row -= WIDTH) {
    for (let at = row + SOURCE; at < row + WIDTH; at += 2) {
      subtractProduct(rows, at, rows[row + ABOVE], rows[row + ABOVE + 1], at + WIDTH);
      if (row + 2 * WIDTH < end) subtractProduct(rows, at, rows[row + FILL], rows[row + FILL + 1], at + 2 * WIDTH);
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
