// For a system of a few thousand unknowns that is factored at every step, the general solver spends most of its time
// on scaling, pivoting and fronts. Both of our matrices have a definite symmetric part, and need none of that.
import type { BlockPattern } from '@undula/linalg';

const LEAF = 6;

/** Nested dissection of the free unknowns, by halving at the median coordinate. */
function dissect({ entryStart, entryColumns }: BlockPattern, fixed: Uint8Array, positions: Float64Array): Int32Array {
  const order: number[] = [];
  const stamp = new Int32Array(fixed.length);
  let stamps = 0;
  const bordering = (nodes: number[], others: number[]): number[] => {
    stamps++;
    for (const node of others) stamp[node] = stamps;
    return nodes.filter((node) => {
      for (let at = entryStart[node]; at < entryStart[node + 1]; at++)
        if (stamp[entryColumns[at]] === stamps) return true;
      return false;
    });
  };
  const visit = (nodes: number[]): void => {
    let best: { halves: number[][]; separator: number[] } | undefined;
    for (let axis = 0; axis < 2 && nodes.length > LEAF; axis++) {
      const median = Float64Array.from(nodes, (node) => positions[2 * node + axis]).sort()[nodes.length >> 1];
      for (const isLow of [(x: number): boolean => x < median, (x: number): boolean => x <= median]) {
        const halves = [true, false].map((side) => nodes.filter((node) => isLow(positions[2 * node + axis]) === side));
        if (Math.min(halves[0].length, halves[1].length) < nodes.length / 5) continue;
        for (const separator of [bordering(halves[0], halves[1]), bordering(halves[1], halves[0])]) {
          if (!best || separator.length < best.separator.length) best = { halves, separator };
        }
      }
    }
    const taken = new Set(best?.separator);
    for (const half of best?.halves ?? []) visit(half.filter((node) => !taken.has(node)));
    for (const node of best?.separator ?? nodes) order.push(node);
  };
  visit(Array.from(fixed.keys()).filter((node) => !fixed[node]));
  return Int32Array.from(order);
}

/** L D U without pivoting, row by row, on the unknowns that are not fixed. The caller checks the residual. */
export class LightFactors {
  /** The multiplications of one factorisation, for one triangle. */
  readonly work: number;
  private readonly order: Int32Array;
  /** By row of L: its columns, ascending, and the entries of the matrix at (row, column) and (column, row), or −1. */
  private readonly rowStart: Int32Array;
  private readonly rowColumns: Int32Array;
  private readonly lowerEntry: Int32Array;
  private readonly upperEntry: Int32Array;
  /** Where each of those is stored, since L is kept by columns and U by rows. */
  private readonly place: Int32Array;
  private readonly columnStart: Int32Array;
  private readonly columnRows: Int32Array;
  private readonly diagonalEntry: Int32Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly pivots: Float64Array;
  private readonly y: Float64Array;
  private readonly z: Float64Array;

  constructor(pattern: BlockPattern, fixed: Uint8Array, positions: Float64Array, symmetric: boolean) {
    const { entryStart, entryColumns } = pattern;
    const order = dissect(pattern, fixed, positions);
    const size = order.length;
    const rank = new Int32Array(fixed.length).fill(size);
    for (let k = 0; k < size; k++) rank[order[k]] = k;
    const [parent, seen] = [new Int32Array(size).fill(-1), new Int32Array(size).fill(-1)];
    const columns: number[] = [];
    this.rowStart = new Int32Array(size + 1);
    this.columnStart = new Int32Array(size + 1);
    // A row of L is the union of the paths up the elimination tree from the row of the matrix.
    for (let k = 0; k < size; k++) {
      for (let at = entryStart[order[k]]; at < entryStart[order[k] + 1]; at++) {
        for (let j = rank[entryColumns[at]]; j < k && seen[j] !== k; j = parent[j]) {
          if (parent[j] < 0) parent[j] = k;
          seen[j] = k;
          columns.push(j);
          this.columnStart[j + 1]++;
        }
      }
      this.rowStart[k + 1] = columns.length;
    }
    this.work = this.columnStart.reduce((total, count) => total + (count * count) / 2, 0);
    for (let j = 0; j < size; j++) this.columnStart[j + 1] += this.columnStart[j];
    this.order = order;
    this.rowColumns = Int32Array.from(columns);
    [this.lowerEntry, this.upperEntry, this.place, this.columnRows] = [0, 1, 2, 3].map(
      () => new Int32Array(columns.length),
    );
    const next = this.columnStart.slice();
    for (let k = 0; k < size; k++) {
      this.rowColumns.subarray(this.rowStart[k], this.rowStart[k + 1]).sort();
      for (let at = this.rowStart[k]; at < this.rowStart[k + 1]; at++) {
        const j = this.rowColumns[at];
        this.lowerEntry[at] = pattern.findEntry(order[k], order[j]);
        this.upperEntry[at] = this.lowerEntry[at] < 0 ? -1 : pattern.findEntry(order[j], order[k]);
        this.place[at] = next[j]++;
        this.columnRows[this.place[at]] = k;
      }
    }
    this.diagonalEntry = order.map((node) => pattern.findEntry(node, node));
    this.lower = new Float64Array(columns.length);
    this.upper = symmetric ? this.lower : new Float64Array(columns.length);
    [this.pivots, this.y, this.z] = [0, 1, 2].map(() => new Float64Array(size));
  }

  factor(values: Float64Array): void {
    const { pivots, diagonalEntry } = this;
    this.y.fill(0);
    for (let k = 0; k < pivots.length; k++) {
      pivots[k] =
        values[diagonalEntry[k]] -
        (this.lower === this.upper ? this.symmetricRow(k, values) : this.generalRow(k, values));
    }
  }

  /** Adds the solution for `b` to `x`. */
  addSolution(b: Float64Array, x: Float64Array): void {
    const { order, columnStart, columnRows, lower, upper, pivots, y } = this;
    for (let k = 0; k < y.length; k++) y[k] = b[order[k]];
    for (let j = 0; j < y.length; j++) {
      const value = y[j];
      for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) y[columnRows[p]] -= lower[p] * value;
    }
    for (let j = y.length - 1; j >= 0; j--) {
      let value = y[j] / pivots[j];
      for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) value -= upper[p] * y[columnRows[p]];
      y[j] = value;
      x[order[j]] += value;
    }
  }

  /** Both of these fill row k of L, and return what it takes from the pivot. */
  private symmetricRow(k: number, values: Float64Array): number {
    const { rowStart, rowColumns, lowerEntry, place, columnStart, columnRows, lower, pivots, y } = this;
    let taken = 0;
    for (let at = rowStart[k]; at < rowStart[k + 1]; at++) {
      const j = rowColumns[at];
      const end = place[at];
      const value = lowerEntry[at] < 0 ? y[j] : y[j] + values[lowerEntry[at]];
      y[j] = 0;
      for (let p = columnStart[j]; p < end; p++) y[columnRows[p]] -= lower[p] * value;
      lower[end] = value / pivots[j];
      taken += lower[end] * value;
    }
    return taken;
  }

  private generalRow(k: number, values: Float64Array): number {
    const { rowStart, rowColumns, lowerEntry, upperEntry, place, columnStart, columnRows } = this;
    const { lower, upper, pivots, y, z } = this;
    let taken = 0;
    for (let at = rowStart[k]; at < rowStart[k + 1]; at++) {
      const j = rowColumns[at];
      const end = place[at];
      const above = upperEntry[at] < 0 ? y[j] : y[j] + values[upperEntry[at]];
      const left = lowerEntry[at] < 0 ? z[j] : z[j] + values[lowerEntry[at]];
      y[j] = 0;
      z[j] = 0;
      for (let p = columnStart[j]; p < end; p++) {
        const row = columnRows[p];
        y[row] -= lower[p] * above;
        z[row] -= upper[p] * left;
      }
      lower[end] = left / pivots[j];
      upper[end] = above / pivots[j];
      taken += lower[end] * above;
    }
    return taken;
  }
}
