/**
 * The simplices of Kuhn's division of a box, all around the diagonal from its lowest corner to its highest, and
 * positively oriented. Bit a of a corner is its side along axis a. Indexed by dimension.
 */
// biome-ignore format: a table
export const KUHN_SIMPLICES: readonly (readonly (readonly number[])[])[] = [
  [],
  [[0, 1]],
  [[0, 1, 3], [0, 3, 2]],
  [[0, 1, 3, 7], [0, 5, 1, 7], [0, 3, 2, 7], [0, 2, 6, 7], [0, 4, 5, 7], [0, 6, 4, 7]],
];

/** The corners of a box in the order of a mesh's cells, as bits. Indexed by dimension. */
// biome-ignore format: a table
export const BOX_CORNERS: readonly (readonly number[])[] = [[], [0, 1], [0, 1, 3, 2], [0, 1, 3, 2, 4, 5, 7, 6]];

/** The cells of a lattice with `counts` boxes per axis, x fastest, each box divided by `pattern`. */
export function latticeCells(counts: readonly number[], pattern: readonly (readonly number[])[]): Int32Array {
  const [nx, ny = 1, nz = 1] = counts;
  const row = nx + 1;
  const layer = row * (ny + 1);
  const offsets = pattern.flat().map((bits) => (bits & 1) + (bits & 2 ? row : 0) + (bits & 4 ? layer : 0));
  const cells = new Int32Array(nx * ny * nz * offsets.length);
  let filled = 0;
  for (let k = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++) for (const offset of offsets) cells[filled++] = i + row * j + layer * k + offset;
    }
  }
  return cells;
}

/** The n^d simplices that divide a simplex, by the numbers of its lattice points (first axis fastest). */
export function simplexLatticeCells(dimension: 2 | 3, n: number): Int32Array {
  // The simplex is the part x >= y >= z of the divided box, sheared by (i, j, k) = (x - y, y - z, z).
  const numbers = new Int32Array((n + 1) ** dimension).fill(-1);
  let count = 0;
  for (let k = 0; k <= (dimension === 3 ? n : 0); k++) {
    for (let j = 0; j + k <= n; j++) {
      for (let i = 0; i + j + k <= n; i++) numbers[i + j + k + (n + 1) * (j + k + (n + 1) * k)] = count++;
    }
  }
  const all = latticeCells(new Array(dimension).fill(n), KUHN_SIMPLICES[dimension]).map((point) => numbers[point]);
  const kept: number[] = [];
  for (let i = 0; i < all.length; i += dimension + 1) {
    const corners = all.subarray(i, i + dimension + 1);
    if (!corners.includes(-1)) kept.push(...corners);
  }
  return Int32Array.from(kept);
}
