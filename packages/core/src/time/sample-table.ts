import type { FieldDescription } from '../problem/types.js';
import type { Solution } from '../solution/solution.js';
import type { Recording } from './record.js';

interface Column {
  re: Float64Array;
  im: Float64Array | null;
  readonly components: number;
}

function resized(values: Float64Array, length: number): Float64Array {
  const result = new Float64Array(length);
  result.set(values.subarray(0, length));
  return result;
}

/** Rows of every field's values, filled in any order. It grows as needed. */
export class SampleTable {
  private readonly columns: Record<string, Column>;
  private capacity = 0;

  constructor(fields: readonly FieldDescription[], rows: number) {
    const empty = new Float64Array(0);
    this.columns = Object.fromEntries(
      fields.map(({ name, components, complex }) => [name, { re: empty, im: complex ? empty : null, components }]),
    );
    this.resize(rows);
  }

  /** Samples a solution at points in the given cells, and puts point `i` into row `rowOf(i)`, which ascends with `i`. */
  fill(solution: Solution, coordinates: Float64Array, cells: Int32Array, rowOf: (point: number) => number): void {
    const needed = cells.length === 0 ? 0 : rowOf(cells.length - 1) + 1;
    if (needed > this.capacity) this.resize(2 * needed);
    for (const [field, { re, im, components }] of Object.entries(this.columns)) {
      const values = solution.sample(coordinates, { field, cells });
      for (let i = 0; i < cells.length; i++) {
        const row = rowOf(i);
        for (let c = 0; c < components; c++) {
          re[row * components + c] = values.re[i * components + c];
          if (im) im[row * components + c] = values.im?.[i * components + c] ?? 0;
        }
      }
    }
  }

  fields(rows: number): Recording['fields'] {
    if (rows !== this.capacity) this.resize(rows);
    return this.columns;
  }

  private resize(rows: number): void {
    for (const column of Object.values(this.columns)) {
      column.re = resized(column.re, rows * column.components);
      column.im &&= resized(column.im, rows * column.components);
    }
    this.capacity = rows;
  }
}
