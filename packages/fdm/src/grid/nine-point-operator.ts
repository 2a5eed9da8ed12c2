import { SparseMatrix } from '@undula/linalg';

export interface NinePointOperator {
  readonly nx: number;
  readonly ny: number;
  readonly symmetric: boolean;
  /** The largest diffusivity over the least; 1 by default. */
  readonly contrast?: number;
  /** Writes the stencils of line j, as `multigrid` takes them. Entries for nodes outside the grid are included. */
  readonly stencils: (j: number, line: Float64Array) => void;
}

/** With `triangle`, only the lower one of a symmetric operator is stored. */
export function sparseMatrixOf({ nx, ny, stencils }: NinePointOperator, triangle: boolean = false): SparseMatrix {
  const [size, kept] = [nx * ny, triangle ? 5 : 9];
  const [rowStart, columns] = [new Int32Array(size + 1), new Int32Array(kept * size)];
  const [values, coordinates] = [new Float64Array(kept * size), new Float64Array(2 * size)];
  const line = new Float64Array(9 * nx);
  let count = 0;
  for (let j = 0, node = 0; j < ny; j++) {
    stencils(j, line.fill(0));
    for (let i = 0; i < nx; i++, node++) {
      for (let k = 0; k < kept; k++) {
        const p = i + (k % 3) - 1;
        const q = j + Math.floor(k / 3) - 1;
        if (p < 0 || p >= nx || q < 0 || q >= ny) continue;
        columns[count] = p + nx * q;
        values[count++] = line[9 * i + k];
      }
      rowStart[node + 1] = count;
      coordinates[2 * node] = i;
      coordinates[2 * node + 1] = j;
    }
  }
  return SparseMatrix.fromCompressedRows(size, rowStart, columns.subarray(0, count), values.subarray(0, count), {
    complex: false,
    symmetry: triangle ? 'symmetric' : 'general',
    geometry: { dimension: 2, coordinates },
  });
}

/** A x from the differences of x. Unlike the plain product, it keeps the level of a stiff island. */
export function applyByDifferences({ nx, ny, stencils }: NinePointOperator, x: Float64Array): Float64Array {
  const line = new Float64Array(9 * nx);
  const result = new Float64Array(x.length);
  for (let j = 0, node = 0; j < ny; j++) {
    stencils(j, line.fill(0));
    for (let i = 0; i < nx; i++, node++) {
      let product = 0;
      let rowSum = 0;
      for (let q = j - 1, at = 9 * i; q <= j + 1; q++) {
        for (let p = i - 1; p <= i + 1; p++, at++) {
          product += line[at] * ((p < 0 || p >= nx || q < 0 || q >= ny ? 0 : x[p + nx * q]) - x[node]);
          rowSum += line[at];
        }
      }
      const isRounding = Math.abs(rowSum) <= 16 * Number.EPSILON * Math.abs(line[9 * i + 4]);
      result[node] = isRounding ? product : product + rowSum * x[node];
    }
  }
  return result;
}
