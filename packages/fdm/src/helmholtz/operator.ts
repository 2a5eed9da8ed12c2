// The matrix of a scheme: applied to values at the nodes, or written out.
import { SparseMatrix } from '@undula/linalg';
import { type Row, rowAt, type Scheme } from './scheme.js';

/** The first and last index that has unknowns, along each axis. */
export function unknownRanges({ grid, ends }: Scheme): [number, number][] {
  const lost = ends.map(({ kind }) => (kind === 'dirichlet' ? 1 : 0));
  return grid.cells.map((cells, axis) => [lost[2 * axis], cells - lost[2 * axis + 1]]);
}

/** r −= A u at one node. */
export function subtractRow(r: Float64Array, scheme: Scheme, u: Float64Array, i: number, j: number): void {
  const stencil = rowAt(scheme, i, j)?.stencil;
  const width = scheme.grid.cells[0] + 1;
  const center = 2 * (i + width * j);
  for (let n = 0; stencil && n < 9; n++) {
    const [re, im] = [stencil[2 * n], stencil[2 * n + 1]];
    if (re === 0 && im === 0) continue;
    const at = center + 2 * ((n % 3) - 1 + width * (Math.floor(n / 3) - 1));
    r[center] -= re * u[at] - im * u[at + 1];
    r[center + 1] -= re * u[at + 1] + im * u[at];
  }
}

/** r −= A u. */
export function subtractProduct(r: Float64Array, scheme: Scheme, u: Float64Array): void {
  const [nx, ny] = scheme.grid.cells;
  const w = 2 * (nx + 1);
  const [cornerRe, cornerIm, edgeRe, edgeIm, , , , , centerRe, centerIm] = (scheme.rows[4] as Row).stencil;
  for (let j = 0; j <= ny; j++) {
    const isSide = j === 0 || j === ny;
    for (let i = 0; i <= nx; i += isSide ? 1 : nx) subtractRow(r, scheme, u, i, j);
    for (let n = j * w + 2, end = isSide ? 0 : (j + 1) * w - 2; n < end; n += 2) {
      const cornersRe = u[n - w - 2] + u[n - w + 2] + u[n + w - 2] + u[n + w + 2];
      const cornersIm = u[n - w - 1] + u[n - w + 3] + u[n + w - 1] + u[n + w + 3];
      const edgesRe = u[n - w] + u[n - 2] + u[n + 2] + u[n + w];
      const edgesIm = u[n - w + 1] + u[n - 1] + u[n + 3] + u[n + w + 1];
      r[n] -=
        cornerRe * cornersRe +
        edgeRe * edgesRe +
        centerRe * u[n] -
        (cornerIm * cornersIm + edgeIm * edgesIm + centerIm * u[n + 1]);
      r[n + 1] -=
        cornerRe * cornersIm +
        edgeRe * edgesIm +
        centerRe * u[n + 1] +
        (cornerIm * cornersRe + edgeIm * edgesRe + centerIm * u[n]);
    }
  }
}

/** The nodes that are not on a Dirichlet side, x fastest. */
export function unknownNodes(scheme: Scheme): Int32Array {
  const [[firstI, lastI], [firstJ, lastJ]] = unknownRanges(scheme);
  const width = lastI - firstI + 1;
  return new Int32Array(width * (lastJ - firstJ + 1)).map(
    (_, n) => firstI + (n % width) + (scheme.grid.cells[0] + 1) * (firstJ + Math.floor(n / width)),
  );
}

export function sparseMatrix(scheme: Scheme): SparseMatrix {
  const [[firstI, lastI], [firstJ, lastJ]] = unknownRanges(scheme);
  const width = lastI - firstI + 1;
  const size = width * (lastJ - firstJ + 1);
  const [rows, columns] = [0, 1].map(() => new Int32Array(9 * size));
  const values = new Float64Array(18 * size);
  let count = 0;
  for (let row = 0; row < size; row++) {
    const [i, j] = [firstI + (row % width), firstJ + Math.floor(row / width)];
    const { stencil } = rowAt(scheme, i, j) as Row;
    for (let n = 0; n < 9; n++) {
      const di = (n % 3) - 1;
      const dj = Math.floor(n / 3) - 1;
      if (i + di < firstI || i + di > lastI || j + dj < firstJ || j + dj > lastJ) continue;
      rows[count] = row;
      columns[count] = row + di + width * dj;
      values[2 * count] = stencil[2 * n];
      values[2 * count++ + 1] = stencil[2 * n + 1];
    }
  }
  const triplets = [rows.subarray(0, count), columns.subarray(0, count), values.subarray(0, 2 * count)] as const;
  return SparseMatrix.fromTriplets(size, ...triplets, { complex: true });
}
