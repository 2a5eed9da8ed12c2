import { requireMemory } from '@undula/base';
import { HEAP_START, type Pointer, WORKSPACE_BYTES } from '../../kernels/index.js';
import type { BlockPattern } from '../block-pattern.js';
import type { BlockValues } from '../block-storage.js';
import type { FrontTree } from '../front-tree.js';
import type { Kind } from '../kernels.js';
import { type Demand, peakBytes } from '../layout.js';
import type { Scaling } from '../scaling.js';

/** All that a thread needs to know of a factorisation, as plain data. */
export interface EliminationPlan {
  readonly tree: FrontTree;
  readonly kind: Kind;
  readonly pattern: Pick<BlockPattern, 'size' | 'isScalar' | 'blockStart' | 'entryStart' | 'entryColumns'>;
  readonly values: BlockValues;
  readonly scaling: Pick<Scaling, 'rows' | 'columns'>;
  /** The entry of the pattern that mirrors each entry; needed only by LU. */
  readonly mirror: Int32Array | undefined;
  readonly threshold: number;
  readonly segmentStart: Int32Array;
  readonly demands: readonly Demand[];
  readonly memory: WebAssembly.Memory;
  /** The most bytes that the heap in that memory can have. */
  readonly heapLimit: number;
  readonly memoryLimit: number;
}

/** What the threads of a factorisation write, besides the kernel memory. */
export interface EliminationState {
  readonly heap: Int32Array;
  /** For each front, the `UPDATE_FIELDS` numbers that describe its update. */
  readonly updates: Uint32Array;
  /** For each segment, the bytes that its factors are expected or known to take. */
  readonly factorBytes: Float64Array;
  /** For each segment, its operations so far. */
  readonly flopsDone: Float64Array;
  /** How many segments are under way. */
  readonly running: Int32Array;
}

export const UPDATE_FIELDS = 4;

/** The kernel memory holds each thread's workspace and places of rows, and then the heap. */
export function threadArea(size: number, thread: number): Pointer {
  return HEAP_START + thread * (WORKSPACE_BYTES + 64 * Math.ceil(size / 16));
}

export function total(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** Throws before memory is taken that the limits do not allow. */
export function requireRoom(
  size: number,
  demand: Omit<Demand, 'flops'>,
  { memoryLimit, heapLimit }: Pick<EliminationPlan, 'memoryLimit' | 'heapLimit'>,
): void {
  const what = `Factoring the matrix of ${size} unknowns`;
  requireMemory(what, peakBytes(demand, size), 'Use fewer unknowns, or allow more memory.', memoryLimit);
  const fix = 'That is all that WebAssembly can address: use fewer unknowns.';
  requireMemory(`The largest dense block of the matrix's factors`, demand.workBytes, fix, heapLimit);
}
