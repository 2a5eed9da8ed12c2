import type { Cost } from '@undula/core/method';

function powerSums(sizes: ArrayLike<number>): [number, number, number] {
  let [sum, squares, cubes] = [0, 0, 0];
  for (let cell = 0; cell < sizes.length; cell++) {
    sum += sizes[cell];
    squares += sizes[cell] ** 2;
    cubes += sizes[cell] ** 3;
  }
  return [sum, squares, cubes];
}

/** Whether a 2D system is solved sooner on its edges, which takes more work per cell and a fifth of the elimination. */
export function condensingPays(sizes: ArrayLike<number>): boolean {
  const cells = sizes.length;
  return (powerSums(sizes)[2] / cells) * (12 * Math.sqrt(cells) - 60) > 4e6;
}

/** The cost of assembling and factoring a system of dense cell blocks, by nested dissection of a fat domain. */
export function blockSystemCost(dimension: number, sizes: ArrayLike<number>, condensed: boolean = false): Cost {
  const cells = sizes.length;
  const [unknowns, squares, cubes] = powerSums(sizes);
  const fill = [2, 1 + Math.log2(cells), 2 * Math.cbrt(cells)][dimension - 1];
  const elimination = [10, 15 * Math.sqrt(cells), 10 * cells][dimension - 1];
  return {
    unknowns,
    bytes: 16 * squares * (condensed ? 6 + fill / 3 : 3 + fill) + 2e3 * cells,
    flops: cubes * (condensed ? 160 + elimination / 5 : 100 + elimination) + 1e6 * cells,
  };
}
