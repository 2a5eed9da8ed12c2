import type { Kernels, Pointer } from '../../kernels/index.js';
import { BlockCursor } from '../block-storage.js';
import type { EliminationPlan } from './plan.js';

/** Lists the rows of a front, and writes the scaled values of the matrix into it. */
export class MatrixLoader {
  private readonly cursor: BlockCursor;
  private values: Pointer = 0;

  /** `places` holds the place of each row of the matrix in the current front. */
  constructor(
    private readonly plan: EliminationPlan,
    private readonly kernels: Kernels,
    private readonly places: Pointer,
  ) {
    this.cursor = new BlockCursor(plan.values);
  }

  /** Rows are numbered in the order of elimination, so every update keeps its order within the front. */
  listRows(f: number, delayed: number, indices: Pointer): void {
    const { stepRows, pivotStart, updateStart, updates } = this.plan.tree;
    const { integers } = this.kernels;
    const rows = (indices / 4) | 0;
    const places = (this.places / 4) | 0;
    let place = delayed;
    for (let row = stepRows[pivotStart[f]], end = stepRows[pivotStart[f + 1]]; row < end; row++) {
      integers[rows + place] = row;
      integers[places + row] = place++;
    }
    for (let k = updateStart[f]; k < updateStart[f + 1]; k++) {
      for (let row = stepRows[updates[k]], end = stepRows[updates[k] + 1]; row < end; row++) {
        integers[rows + place] = row;
        integers[places + row] = place++;
      }
    }
    if (!this.plan.kind.symmetric) integers.copyWithin(rows + place, rows, rows + place);
  }

  putValues(f: number, height: number, values: Pointer): void {
    const { tree, pattern, mirror } = this.plan;
    const { order, steps, stepRows } = tree;
    const { entryStart, entryColumns } = pattern;
    const { integers } = this.kernels;
    const places = (this.places / 4) | 0;
    this.values = values;
    for (let step = tree.pivotStart[f]; step < tree.pivotStart[f + 1]; step++) {
      const i = order[step];
      const own = integers[places + stepRows[step]];
      for (let entry = entryStart[i]; entry < entryStart[i + 1]; entry++) {
        const j = entryColumns[entry];
        if (steps[j] < step) continue;
        const other = integers[places + stepRows[steps[j]]];
        // A symmetric front takes block (i, j) transposed, as its block (j, i).
        if (pattern.isScalar) {
          this.putValue(entry, i, j, mirror ? own + other * height : other + own * height);
          if (mirror && i !== j) this.putValue(mirror[entry], j, i, other + own * height);
        } else if (!mirror) this.putBlock(entry, i, j, other + own * height, height, 1);
        else {
          this.putBlock(entry, i, j, own + other * height, 1, height);
          if (i !== j) this.putBlock(mirror[entry], j, i, other + own * height, 1, height);
        }
      }
    }
  }

  /** `putBlock` where every block is a single value. */
  private putValue(entry: number, i: number, j: number, place: number): void {
    const { scaling, values } = this.plan;
    const buffer = values.bufferOf[entry];
    if (buffer < 0) return;
    const { floats } = this.kernels;
    const data = values.buffers[buffer];
    const from = values.offsets[entry] ^ (values.offsets[entry] >> 31);
    const to = (this.values / 8 + values.width * place) | 0;
    floats[to] = data[from] * scaling.rows[i] * scaling.columns[j];
    if (values.width === 2) floats[to + 1] = data[from + 1] * scaling.rows[i] * scaling.columns[j];
  }

  /** Writes value (r, c) of the scaled block (i, j) to entry `corner + r * rowStride + c * columnStride` of the front. */
  private putBlock(entry: number, i: number, j: number, corner: number, rowStride: number, columnStride: number): void {
    const { cursor } = this;
    const { pattern, scaling, kind } = this.plan;
    const { blockStart } = pattern;
    const top = blockStart[i];
    const left = blockStart[j];
    const rows = blockStart[i + 1] - top;
    const columns = blockStart[j + 1] - left;
    if (!cursor.seek(entry, rows, columns)) return;
    const { floats } = this.kernels;
    const { data, offset, rowStep, columnStep } = cursor;
    const { rows: rowScales, columns: columnScales } = scaling;
    const { complex } = kind;
    const width = complex ? 2 : 1;
    const base = (this.values / 8 + width * corner) | 0;
    for (let r = 0; r < rows; r++) {
      const rowScale = rowScales[top + r];
      let from = offset + r * rowStep;
      let to = base + width * r * rowStride;
      for (let c = 0; c < columns; c++, from += columnStep, to += width * columnStride) {
        const scale = columnScales[left + c];
        floats[to] = data[from] * rowScale * scale;
        if (complex) floats[to + 1] = data[from + 1] * rowScale * scale;
      }
    }
  }
}
