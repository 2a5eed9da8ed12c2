import { periodicPatch } from '../src/index.js';

/** A polygon or a pair of vectors, from x0, y0, x1, y1, ... */
export const points = (...xy) => Array.from({ length: xy.length / 2 }, (_, i) => [xy[2 * i], xy[2 * i + 1]]);
export const rectangle = (x, y, width, height) => points(x, y, x + width, y, x + width, y + height, x, y + height);

/** Its hanging nodes belong to translates only. */
export const bricks = () => periodicPatch({ cells: [rectangle(0, 0, 1, 0.6)], translations: points(1, 0, 0.4, 0.6) });

/** An L-shaped cell, and the square in its corner. */
export const notched = () =>
  periodicPatch({ cells: [points(0, 0, 1, 0, 1, 0.3, 0.3, 0.3, 0.3, 1, 0, 1), rectangle(0.3, 0.3, 0.7, 0.7)] });

/** The same mesh, with a period of n by n copies. */
export function repeated({ cells, translations: [a, b] }, n) {
  const copies = Array.from({ length: n * n }, (_, copy) => {
    const [i, j] = [copy % n, Math.floor(copy / n)];
    return cells.map((cell) => cell.map(([x, y]) => [x + i * a[0] + j * b[0], y + i * a[1] + j * b[1]]));
  });
  return periodicPatch({ cells: copies.flat(), translations: [a, b].map(([x, y]) => [n * x, n * y]) });
}
