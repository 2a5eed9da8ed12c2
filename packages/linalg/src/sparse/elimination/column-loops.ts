import type { Pointer } from '../../kernels/index.js';
import type { Thread } from '../../threads/task.js';
import type { Kind, SparseKernels } from '../kernels.js';

/** With fewer columns, a loop is over before another thread could join it. */
const FEWEST_SHARED = 128;
/** Each strip packs the panel anew, which costs about as much as three of its columns. */
const NARROWEST_STRIP = 32;
const WIDEST_STRIP = 256;
const STRIPS_PER_THREAD = 4;

/** Returns a promise only if it shares the work. */
type ColumnLoop<Operands extends number[]> = (columns: number, ...operands: Operands) => Promise<void> | void;

/** The steps of a front that treat each column alone, so that idle threads can take strips of them. */
export class ColumnLoops {
  readonly clear: ColumnLoop<[front: Pointer]>;
  readonly addUpdate: ColumnLoop<[values: Pointer, offsets: Pointer, height: number, front: Pointer]>;
  readonly applyPanel: ColumnLoop<[pivots: number, work: Pointer]>;

  constructor(
    kernels: SparseKernels,
    { complex, symmetric }: Kind,
    private readonly thread: Thread,
    private readonly running: Int32Array,
  ) {
    this.clear = this.loop((first, end, height, front) =>
      kernels.clearFront(complex, symmetric, height, front, first, end),
    );
    this.addUpdate = this.loop((first, end, size, values, offsets, height, front) =>
      kernels.addUpdate(complex, symmetric, size, values, offsets, height, front, first, end),
    );
    this.applyPanel = this.loop((first, end, _, pivots, work) =>
      kernels.applyPanel(symmetric, pivots, work, first, end),
    );
  }

  private loop(body: (first: number, end: number, ...numbers: number[]) => void): ColumnLoop<number[]> {
    const { thread, running } = this;
    const divided = thread.divisible((strip, [strips, columns, a, b, c, d]) => {
      const edge = (k: number): number => (k === strips ? columns : 4 * Math.floor((k * columns) / strips / 4));
      body(edge(strip), edge(strip + 1), columns, a, b, c, d);
    });
    return (columns, a, b, c = 0, d = 0) => {
      if (columns < FEWEST_SHARED || Atomics.load(running, 0) === thread.count)
        return body(0, columns, columns, a, b, c, d);
      const width = Math.max(NARROWEST_STRIP, Math.min(WIDEST_STRIP, columns / (STRIPS_PER_THREAD * thread.count)));
      const strips = Math.round(columns / width);
      return divided(strips, [strips, columns, a, b, c, d]);
    };
  }
}
