import type { Cost } from '@undula/core/method';

/** The cost of assembling and factoring a system of dense cell blocks, by nested dissection of a fat domain. */
export function blockSystemCost(dimension: number, sizes: ArrayLike<number>): Cost {
  const cells = sizes.length;
  let [unknowns, squares, cubes] = [0, 0, 0];
  for (let cell = 0; cell < cells; cell++) {
    unknowns += sizes[cell];
    squares += sizes[cell] ** 2;
    cubes += sizes[cell] ** 3;
  }
  const fill = [2, 1 + Math.log2(cells), 2 * Math.cbrt(cells)][dimension - 1];
  const elimination = [10, 15 * Math.sqrt(cells), 10 * cells][dimension - 1];
  return { unknowns, bytes: 16 * squares * (3 + fill) + 2e3 * cells, flops: cubes * (100 + elimination) + 1e5 * cells };
}
