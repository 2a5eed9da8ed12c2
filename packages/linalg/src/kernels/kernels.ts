import { formatBytes, SolverError } from '@undula/base';
import { binary } from './core.generated.js';
import type { CoreKernels, Pointer } from './core.js';
import { instantiate } from './module.js';

const PAGE = 2 ** 16;
/** One page short of 4 GiB, so that the address past the end of an array never wraps to zero. */
const MAX_PAGES = 2 ** 16 - 1;
/** The first page is unused, so that a null pointer reaches no data. */
export const WORKSPACE: Pointer = PAGE;
/** As in assembly/dense/workspace.ts. */
export const WORKSPACE_BYTES = 2 ** 21;

/** The first address that a caller may use. */
export const HEAP_START: Pointer = WORKSPACE + WORKSPACE_BYTES;
/** The address that no array may pass. */
export const HEAP_LIMIT: Pointer = MAX_PAGES * PAGE;

function takePages<T>(end: Pointer, take: (pages: number) => T): T {
  const reason = `A dense block needs ${formatBytes(end)} of WebAssembly memory`;
  const fix = 'Split the work into smaller blocks, or make the problem smaller.';
  if (end > HEAP_LIMIT) throw new SolverError('out-of-memory', `${reason}, and the limit is 4 GiB.`, { fix });
  try {
    return take(Math.ceil(end / PAGE));
  } catch (cause) {
    throw new SolverError('out-of-memory', `${reason}, which the system refused.`, { fix, cause });
  }
}

export function kernelMemory(end: Pointer): WebAssembly.Memory {
  return takePages(Math.max(end, HEAP_START), (initial) => new WebAssembly.Memory({ initial, maximum: MAX_PAGES }));
}

/** A memory that threads can share. It cannot grow: other threads would learn of that too late. */
export function sharedKernelMemory(end: Pointer): WebAssembly.Memory {
  return takePages(end, (pages) => new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true }));
}

/** A WebAssembly memory with an instance of the core kernels on it. The garbage collector frees both. */
export class Kernels<Extra = unknown> {
  readonly memory: WebAssembly.Memory;
  readonly exports: CoreKernels & Extra;
  /** Views of the whole memory. `reserve` may replace them. */
  floats: Float64Array;
  integers: Int32Array;
  private readonly modules = new Map<string, unknown>();

  /**
   * On a new memory, addresses from `HEAP_START` up to `end` are the caller's. Pages cost nothing until they are
   * written. On a shared one, each thread gives `WORKSPACE_BYTES` of its own.
   */
  constructor(end: Pointer | WebAssembly.Memory = HEAP_START, workspace: Pointer = WORKSPACE) {
    this.memory = typeof end === 'number' ? kernelMemory(end) : end;
    this.floats = new Float64Array(this.memory.buffer);
    this.integers = new Int32Array(this.memory.buffer);
    this.exports = instantiate(binary, this.memory);
    this.exports.setWorkspace(workspace);
  }

  /** Makes the addresses below `end` valid, and keeps the contents. */
  reserve(end: Pointer): void {
    if (end <= this.floats.byteLength) return;
    takePages(end, (pages) => this.memory.grow(Math.max(0, pages - this.memory.buffer.byteLength / PAGE)));
    this.floats = new Float64Array(this.memory.buffer);
    this.integers = new Int32Array(this.memory.buffer);
  }

  /** The exports of a further module (assembly/modules) on this memory, given the `binary` of its generated file. */
  module<Exports>(moduleBinary: string): Exports {
    if (!this.modules.has(moduleBinary)) this.modules.set(moduleBinary, instantiate(moduleBinary, this.memory));
    return this.modules.get(moduleBinary) as Exports;
  }
}
