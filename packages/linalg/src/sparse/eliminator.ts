import type { Phase } from '@undula/base';
import { entryBytes } from '../dense/scratch.js';
import { HEAP_START, Kernels, type Pointer } from '../kernels/index.js';
import { BlockCursor } from './block-storage.js';
import { frontWork } from './elimination-tree.js';
import type { FactorStore } from './factor-store.js';
import { frontPivots, type FrontTree } from './front-tree.js';
import type { Kind, SparseKernels } from './kernels.js';
import { aligned, frontBytes, indexBytes, panelBytes, panelWidth, updateBytes } from './layout.js';
import type { Scaling } from './scaling.js';
import type { SparseMatrix } from './sparse-matrix.js';

export interface EliminationPlan {
  readonly tree: FrontTree;
  readonly kind: Kind;
  readonly matrix: SparseMatrix;
  readonly scaling: Scaling;
  /** The entry of the pattern that mirrors each entry; needed only by LU. */
  readonly mirror: Int32Array | undefined;
  readonly threshold: number;
  readonly workBytes: number;
  /** Is told the kernel memory before it grows past `workBytes`, and may throw. */
  readonly permit: (workBytes: number) => void;
}

/** What a front leaves for its parent: its indices, then its packed values. The delayed rows come first. */
interface Update {
  readonly address: Pointer;
  readonly size: number;
  readonly delayed: number;
}

/** How much work, in multiply-adds, passes between looks at the clock. */
const WORK_PER_CHECK = 1e6;
const PLACES: Pointer = HEAP_START;

/** A kernel memory up to this size is kept for the next factorisation: making one costs more than a small problem. */
const SPARE_BYTES = 2 ** 24;
let spare: Kernels<SparseKernels> | undefined;

function takeKernels(end: Pointer): Kernels<SparseKernels> {
  if (end > SPARE_BYTES) return new Kernels(end);
  const kernels = spare ?? new Kernels<SparseKernels>(SPARE_BYTES);
  spare = undefined;
  return kernels;
}

/**
 * Eliminates the fronts of whole subtrees in a kernel memory of its own, which holds the place of each matrix row in
 * the current front, then a stack of updates, then that front (Duff and Reid, "The multifrontal solution of indefinite
 * sparse symmetric linear equations", 1983). A pivot that is unsafe in one front is delayed to its parent.
 */
export class Eliminator {
  /** The largest value of D^-1 so far. */
  largestInverse = 0;
  private readonly kernels: Kernels<SparseKernels>;
  private readonly cursor: BlockCursor;
  private readonly stack: Update[] = [];
  private top: Pointer;
  private permittedEnd: Pointer;

  // The current front. Its indices are at `top`.
  private height = 0;
  private candidates = 0;
  private eliminated = 0;
  private values: Pointer = 0;
  private record: Pointer = 0;
  private work: Pointer = 0;

  constructor(
    private readonly plan: EliminationPlan,
    private readonly store: FactorStore,
  ) {
    this.permittedEnd = HEAP_START + plan.workBytes;
    this.kernels = takeKernels(this.permittedEnd);
    this.cursor = new BlockCursor(plan.matrix.storage);
    this.top = PLACES + aligned(4 * plan.matrix.size);
  }

  /** Eliminates the fronts from `first` up to `end`. False if a root is left with no pivot, so the matrix is singular. */
  async run(first: number, end: number, phase: Phase): Promise<boolean> {
    const { tree } = this.plan;
    let total = 0;
    for (let f = first; f < end; f++) total += frontWork(frontPivots(tree, f), tree.heights[f]);
    for (let f = first, done = 0, nextCheck = 0; f < end; f++) {
      const bottom = this.assemble(f);
      const planned = frontWork(frontPivots(tree, f), tree.heights[f]);
      while (this.eliminated < this.candidates && this.eliminatePanel()) {
        const now = done + Math.min(planned, frontWork(this.eliminated, this.height));
        if (now < nextCheck) continue;
        nextCheck = now + WORK_PER_CHECK;
        if (phase.due) await phase.report(now / total);
      }
      done += planned;
      if (tree.parents[f] < 0 && this.eliminated < this.height) return false;
      this.top = tree.parents[f] < 0 ? bottom : this.pushUpdate(bottom);
    }
    this.store.closeRun();
    return true;
  }

  /** Hands the kernel memory on. Nothing may be run afterwards. */
  release(): void {
    if (this.kernels.floats.byteLength === SPARE_BYTES) spare = this.kernels;
  }

  /** Builds front f from the matrix and the updates of its children, and returns where those began. */
  private assemble(f: number): Pointer {
    const { kernels, stack, top } = this;
    const { tree, kind } = this.plan;
    const { complex, symmetric } = kind;
    const firstChild = stack.length - tree.childCounts[f];
    let delayed = 0;
    for (let c = firstChild; c < stack.length; c++) delayed += stack[c].delayed;
    const height = tree.heights[f] + delayed;
    this.height = height;
    this.candidates = frontPivots(tree, f) + delayed;
    this.eliminated = 0;
    this.values = top + indexBytes(kind, height);
    this.record = top + frontBytes(kind, height);
    this.work = this.record + panelBytes(kind, this.candidates, height);
    const end = 2 * this.work - this.record;
    if (end > this.permittedEnd) {
      this.plan.permit(end - HEAP_START);
      this.permittedEnd = end;
      kernels.reserve(end);
    }

    this.listRows(f, delayed);
    kernels.exports.clearFront(complex, symmetric, height, this.values);
    this.addMatrix(f);
    const { integers } = kernels;
    for (let c = firstChild, place = 0; c < stack.length; place += stack[c++].delayed) {
      const { address, size, delayed } = stack[c];
      for (let i = 0; i < delayed; i++) {
        integers[top / 4 + place + i] = integers[address / 4 + i];
        if (!symmetric) integers[top / 4 + height + place + i] = integers[address / 4 + size + i];
      }
      const values = address + indexBytes(kind, size);
      // biome-ignore format: the update, then the front
      kernels.exports.addUpdate(
        complex, symmetric, size, address, values, delayed, place,
        PLACES, height, this.values, this.work,
      );
    }
    const bottom = firstChild < stack.length ? stack[firstChild].address : top;
    while (stack.length > firstChild) stack.pop();
    return bottom;
  }

  /** Rows are numbered in the order of elimination, so every update keeps its order within the front. */
  private listRows(f: number, delayed: number): void {
    const { stepRows, pivotStart, updateStart, updates } = this.plan.tree;
    const { integers } = this.kernels;
    const rows = this.top / 4;
    let place = delayed;
    for (let row = stepRows[pivotStart[f]], end = stepRows[pivotStart[f + 1]]; row < end; row++) {
      integers[rows + place] = row;
      integers[PLACES / 4 + row] = place++;
    }
    for (let k = updateStart[f]; k < updateStart[f + 1]; k++) {
      for (let row = stepRows[updates[k]], end = stepRows[updates[k] + 1]; row < end; row++) {
        integers[rows + place] = row;
        integers[PLACES / 4 + row] = place++;
      }
    }
    if (!this.plan.kind.symmetric) integers.copyWithin(rows + place, rows, rows + place);
  }

  private addMatrix(f: number): void {
    const { tree, matrix, mirror } = this.plan;
    const { order, steps, stepRows } = tree;
    const { entryStart, entryColumns } = matrix.pattern;
    const { integers } = this.kernels;
    for (let step = tree.pivotStart[f]; step < tree.pivotStart[f + 1]; step++) {
      const i = order[step];
      const own = integers[PLACES / 4 + stepRows[step]];
      for (let entry = entryStart[i]; entry < entryStart[i + 1]; entry++) {
        const j = entryColumns[entry];
        if (steps[j] < step) continue;
        const other = integers[PLACES / 4 + stepRows[steps[j]]];
        // A symmetric front takes block (i, j) transposed, as its block (j, i).
        if (!mirror) this.putBlock(entry, i, j, other + own * this.height, this.height, 1);
        else {
          this.putBlock(entry, i, j, own + other * this.height, 1, this.height);
          if (i !== j) this.putBlock(mirror[entry], j, i, other + own * this.height, 1, this.height);
        }
      }
    }
  }

  /** Writes value (r, c) of the scaled block (i, j) to entry `corner + r * rowStride + c * columnStride` of the front. */
  private putBlock(entry: number, i: number, j: number, corner: number, rowStride: number, columnStride: number): void {
    const { cursor } = this;
    const { matrix, scaling, kind } = this.plan;
    const { blockStart } = matrix.pattern;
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

  /** False if no candidate is safe. */
  private eliminatePanel(): boolean {
    const { kernels, eliminated, record } = this;
    const { complex, symmetric } = this.plan.kind;
    const height = this.height - eliminated;
    const candidates = this.candidates - eliminated;
    const corner = this.values + eliminated * (this.height + 1) * entryBytes(complex);
    const rows = this.top + 4 * eliminated;
    // biome-ignore format: the shape, then the addresses
    const pivots = kernels.exports.eliminatePanel(
      complex, symmetric, this.plan.threshold, panelWidth(candidates, height), height, candidates,
      corner, this.height, rows, rows + 4 * this.height, record, this.work,
    );
    if (pivots === 0) return false;
    const { floats, integers } = kernels;
    this.store.append(floats.subarray(record / 8, (record + integers[record / 4 + 2]) / 8), height);
    this.largestInverse = Math.max(this.largestInverse, floats[record / 8 + 2]);
    this.eliminated += pivots;
    return true;
  }

  /** Moves the rest of the front down to `address`, and returns the new top of the stack. */
  private pushUpdate(address: Pointer): Pointer {
    const { kernels, height, eliminated } = this;
    const { kind } = this.plan;
    const size = height - eliminated;
    const rows = this.top / 4;
    kernels.integers.copyWithin(address / 4, rows + eliminated, rows + height);
    if (!kind.symmetric) kernels.integers.copyWithin(address / 4 + size, rows + height + eliminated, rows + 2 * height);
    kernels.exports.packUpdate(
      kind.complex,
      kind.symmetric,
      size,
      height,
      this.values,
      address + indexBytes(kind, size),
    );
    this.stack.push({ address, size, delayed: this.candidates - eliminated });
    return address + updateBytes(kind, size);
  }
}
