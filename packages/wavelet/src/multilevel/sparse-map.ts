import { InputError } from '@undula/base';
import type { LinearMap } from './linear-map.js';

/** Compressed columns: column j has the entries `starts[j]` to `starts[j + 1] - 1`. */
export interface SparseColumns {
  readonly rows: number;
  readonly starts: Int32Array;
  readonly rowIndices: Int32Array;
  readonly values: Float64Array;
}

function scatter(
  { starts, rowIndices, values }: SparseMap,
  x: Float64Array,
  xStart: number,
  y: Float64Array,
  yStart: number,
): void {
  for (let j = 1, e = starts[0]; j < starts.length; j++) {
    const factor = x[(xStart + j - 1) | 0];
    for (const end = starts[j]; e < end; e++) y[(yStart + rowIndices[e]) | 0] += values[e] * factor;
  }
}

function gather(
  { starts, rowIndices, values }: SparseMap,
  x: Float64Array,
  xStart: number,
  y: Float64Array,
  yStart: number,
): void {
  for (let j = 1, e = starts[0]; j < starts.length; j++) {
    let sum = 0;
    for (const end = starts[j]; e < end; e++) sum += values[e] * x[(xStart + rowIndices[e]) | 0];
    y[(yStart + j - 1) | 0] += sum;
  }
}

/** A sparse matrix whose columns are coarse functions, written in the fine ones. */
export class SparseMap implements LinearMap, SparseColumns {
  readonly rows: number;
  readonly columns: number;
  readonly starts: Int32Array;
  readonly rowIndices: Int32Array;
  readonly values: Float64Array;

  constructor({ rows, starts, rowIndices, values }: SparseColumns) {
    this.rows = rows;
    this.columns = starts.length - 1;
    this.starts = starts;
    this.rowIndices = rowIndices;
    this.values = values;
  }

  /** Calls `list` twice, to count and to fill. Entries come in any order; repeated ones add up. */
  static fromEntries(
    rows: number,
    columns: number,
    list: (add: (row: number, column: number, value: number) => void) => void,
  ): SparseMap {
    const starts = new Int32Array(columns + 1);
    list((row, column, value) => {
      if (!(row >= 0 && row < rows && column >= 0 && column < columns))
        throw new InputError('size-mismatch', `Entry (${row}, ${column}) is outside a ${rows} by ${columns} matrix.`);
      if (value !== 0) starts[column + 1]++;
    });
    for (let j = 0; j < columns; j++) starts[j + 1] += starts[j];
    const next = starts.slice(0, columns);
    const rowIndices = new Int32Array(starts[columns]);
    const values = new Float64Array(starts[columns]);
    list((row, column, value) => {
      if (value === 0) return;
      rowIndices[next[column]] = row;
      values[next[column]++] = value;
    });
    return new SparseMap({ rows, starts, rowIndices, values });
  }

  addProduct(x: Float64Array, xStart: number, y: Float64Array, yStart: number, width: number): void {
    if (width === 1) return scatter(this, x, xStart, y, yStart);
    const { columns, starts, rowIndices, values } = this;
    for (let j = 0; j < columns; j++) {
      const from = xStart + j * width;
      const end = starts[j + 1];
      for (let e = starts[j]; e < end; e++) {
        const to = yStart + rowIndices[e] * width;
        const value = values[e];
        for (let l = 0; l < width; l++) y[to + l] += value * x[from + l];
      }
    }
  }

  addTransposedProduct(x: Float64Array, xStart: number, y: Float64Array, yStart: number, width: number): void {
    if (width === 1) return gather(this, x, xStart, y, yStart);
    const { columns, starts, rowIndices, values } = this;
    for (let j = 0; j < columns; j++) {
      const to = yStart + j * width;
      const end = starts[j + 1];
      for (let e = starts[j]; e < end; e++) {
        const from = xStart + rowIndices[e] * width;
        const value = values[e];
        for (let l = 0; l < width; l++) y[to + l] += value * x[from + l];
      }
    }
  }
}
