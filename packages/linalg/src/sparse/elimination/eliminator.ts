import { entryBytes } from '../../dense/scratch.js';
import { Kernels, type Pointer, WORKSPACE_BYTES } from '../../kernels/index.js';
import type { Thread } from '../../threads/task.js';
import { frontWork } from '../elimination-tree.js';
import { frontPivots } from '../front-tree.js';
import type { SparseKernels } from '../kernels.js';
import { flopsPerProduct, frontBytes, indexBytes, panelBytes, panelWidth, updateBytes } from '../layout.js';
import { ColumnLoops } from './column-loops.js';
import { FactorStore, type Records } from './factor-store.js';
import { Heap } from './heap.js';
import { MatrixLoader } from './matrix-loader.js';
import { type EliminationPlan, type EliminationState, requireRoom, threadArea, total, UPDATE_FIELDS } from './plan.js';

// What a front leaves for its parent is its indices, then its packed values. The delayed rows come first.
const SEGMENT = 0;
/** From the start of the segment's block, which may move. */
const OFFSET = 1;
const SIZE = 2;
const DELAYED = 3;

/** How many operations pass between looks at the clock. */
const FLOPS_PER_CHECK = 4e6;

/**
 * One thread's part in a factorisation (Duff and Reid, "The multifrontal solution of indefinite sparse symmetric linear
 * equations", 1983). A segment of the tree works in a block of kernel memory, which holds a stack of updates and then
 * the current front. A pivot that is unsafe in one front is delayed to its parent.
 */
export class Eliminator {
  private readonly kernels: Kernels<SparseKernels>;
  private readonly places: Pointer;
  private readonly heap: Heap;
  private readonly loader: MatrixLoader;
  private readonly loops: ColumnLoops;

  // The current segment, and its block.
  private segment = 0;
  private base: Pointer = 0;
  private capacity = 0;
  private stackBytes = 0;

  // The current front.
  private readonly children: number[] = [];
  private height = 0;
  private candidates = 0;
  private eliminated = 0;
  private indices: Pointer = 0;
  private values: Pointer = 0;
  private record: Pointer = 0;
  private work: Pointer = 0;

  constructor(
    private readonly plan: EliminationPlan,
    private readonly state: EliminationState,
    private readonly thread: Thread,
  ) {
    const workspace = threadArea(plan.pattern.size, thread.index);
    this.kernels = new Kernels(plan.memory, workspace);
    this.places = workspace + WORKSPACE_BYTES;
    this.heap = new Heap(state.heap, threadArea(plan.pattern.size, thread.count));
    this.loader = new MatrixLoader(plan, this.kernels, this.places);
    this.loops = new ColumnLoops(this.kernels.exports, plan.kind, thread, state.running);
  }

  /** Null if a root is left with no pivot, so that the matrix is singular. */
  async run(segment: number): Promise<Records | null> {
    const { plan, state, thread, loops, children } = this;
    const { tree, kind, segmentStart } = plan;
    const end = segmentStart[segment + 1];
    const store = this.open(segment);
    const unit = flopsPerProduct(kind);
    let isSingular = false;
    let leftUpdates = 0;
    for (let f = segmentStart[segment], done = 0, nextCheck = 0; f < end; f++) {
      this.layOut(f);
      // Most fronts are small, and awaiting nothing would cost them a turn of the microtask queue.
      let sharing = loops.clear(this.height, this.values);
      if (sharing) await sharing;
      this.loader.putValues(f, this.height, this.values);
      for (let c = 0, place = 0; c < children.length; place += state.updates[children[c++] + DELAYED]) {
        sharing = this.addUpdate(children[c], place);
        if (sharing) await sharing;
        this.dropUpdate(children[c]);
      }
      const planned = frontWork(frontPivots(tree, f), tree.heights[f]);
      for (let pivots = this.factorPanel(store); pivots > 0; pivots = this.factorPanel(store)) {
        sharing = loops.applyPanel(this.height - this.eliminated, pivots, this.work);
        if (sharing) await sharing;
        const flops = unit * (done + Math.min(planned, frontWork(this.eliminated, this.height)));
        if (flops < nextCheck) continue;
        nextCheck = flops + FLOPS_PER_CHECK;
        state.flopsDone[segment] = flops;
        if (thread.due) await thread.pause();
      }
      done += planned;
      if (tree.parents[f] >= end) leftUpdates++;
      if (tree.parents[f] >= 0) this.pushUpdate(f);
      else isSingular ||= this.eliminated < this.height;
    }
    this.heap.retain(segment, this.stackBytes, leftUpdates);
    Atomics.sub(state.running, 0, 1);
    return isSingular ? null : store.finish();
  }

  private open(segment: number): FactorStore {
    const { factorBytes, workBytes } = this.plan.demands[segment];
    Atomics.add(this.state.running, 0, 1);
    this.segment = segment;
    this.stackBytes = 0;
    this.resize(workBytes);
    return new FactorStore(factorBytes, (bytes) => {
      if (bytes <= this.state.factorBytes[segment]) return;
      this.state.factorBytes[segment] = bytes;
      this.requireRoom(this.heap.highest);
    });
  }

  private requireRoom(workBytes: number): void {
    requireRoom(this.plan.pattern.size, { factorBytes: total(this.state.factorBytes), workBytes }, this.plan);
  }

  private resize(bytes: number): void {
    const { kernels, base, stackBytes } = this;
    this.heap.place(this.segment, bytes, (address, highest) => {
      this.requireRoom(highest);
      kernels.reserve(address + bytes);
      if (address !== base) kernels.floats.copyWithin(address / 8, base / 8, (base + stackBytes) / 8);
      this.base = address;
    });
    this.capacity = bytes;
  }

  /** Finds the children of front f, its size with their delayed rows, and its place above the stack. */
  private layOut(f: number): void {
    const { children } = this;
    const { tree, kind } = this.plan;
    let delayed = 0;
    children.length = tree.childCounts[f];
    for (let c = children.length - 1, child = f - 1; c >= 0; c--, child = tree.firstDescendants[child] - 1) {
      children[c] = UPDATE_FIELDS * child;
      delayed += this.state.updates[children[c] + DELAYED];
    }
    const height = tree.heights[f] + delayed;
    this.height = height;
    this.candidates = frontPivots(tree, f) + delayed;
    this.eliminated = 0;
    const panel = panelBytes(kind, this.candidates, height);
    const needed = this.stackBytes + frontBytes(kind, height) + 2 * panel;
    if (needed > this.capacity) this.resize(needed);
    this.indices = this.base + this.stackBytes;
    this.values = this.indices + indexBytes(kind, height);
    this.record = this.indices + frontBytes(kind, height);
    this.work = this.record + panel;
    this.loader.listRows(f, delayed, this.indices);
  }

  /** Adds the update of a child, whose delayed rows go to `place`. */
  private addUpdate(child: number, place: number): Promise<void> | void {
    const { kind } = this.plan;
    const { updates } = this.state;
    const { integers, exports } = this.kernels;
    const address = this.heap.address(updates[child + SEGMENT]) + updates[child + OFFSET];
    const size = updates[child + SIZE];
    const delayed = updates[child + DELAYED];
    for (let i = 0, to = this.indices / 4 + place; i < delayed; i++) {
      integers[to + i] = integers[address / 4 + i];
      if (!kind.symmetric) integers[to + this.height + i] = integers[address / 4 + size + i];
    }
    exports.placeUpdate(kind.complex, size, address, delayed, place, this.places, this.work);
    return this.loops.addUpdate(size, address + indexBytes(kind, size), this.work, this.height, this.values);
  }

  private dropUpdate(child: number): void {
    const { updates } = this.state;
    if (updates[child + SEGMENT] !== this.segment) this.heap.release(updates[child + SEGMENT]);
    else this.stackBytes = Math.min(this.stackBytes, updates[child + OFFSET]);
  }

  /** Returns the number of pivots: 0 if no candidate is left, or none is safe. */
  private factorPanel(store: FactorStore): number {
    const { kernels, eliminated, record } = this;
    const { complex, symmetric } = this.plan.kind;
    const height = this.height - eliminated;
    const candidates = this.candidates - eliminated;
    if (candidates === 0) return 0;
    const corner = this.values + eliminated * (this.height + 1) * entryBytes(complex);
    const rows = this.indices + 4 * eliminated;
    // biome-ignore format: the shape, then the addresses
    const pivots = kernels.exports.factorPanel(
      complex, symmetric, this.plan.threshold, panelWidth(candidates, height), height, candidates,
      corner, this.height, rows, rows + 4 * this.height, record, this.work,
    );
    const { floats, integers } = kernels;
    if (pivots > 0) store.append(floats.subarray(record / 8, (record + integers[record / 4 + 2]) / 8), height);
    this.eliminated += pivots;
    return pivots;
  }

  /** Moves the rest of the front down onto the stack. */
  private pushUpdate(f: number): void {
    const { kernels, height, eliminated } = this;
    const { kind } = this.plan;
    const { updates } = this.state;
    const address = this.base + this.stackBytes;
    const size = height - eliminated;
    const rows = this.indices / 4;
    kernels.integers.copyWithin(address / 4, rows + eliminated, rows + height);
    if (!kind.symmetric) kernels.integers.copyWithin(address / 4 + size, rows + height + eliminated, rows + 2 * height);
    const values = address + indexBytes(kind, size);
    kernels.exports.packUpdate(kind.complex, kind.symmetric, size, height, this.values, values);
    updates[UPDATE_FIELDS * f + SEGMENT] = this.segment;
    updates[UPDATE_FIELDS * f + OFFSET] = this.stackBytes;
    updates[UPDATE_FIELDS * f + SIZE] = size;
    updates[UPDATE_FIELDS * f + DELAYED] = this.candidates - eliminated;
    this.stackBytes += updateBytes(kind, size);
  }
}
