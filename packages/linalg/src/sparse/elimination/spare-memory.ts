// Kernel memory is kept from one factorisation for the next: making it, and touching its pages for the first time, costs
// more than a small problem.
import { kernelMemory, type Pointer, sharedKernelMemory } from '../../kernels/index.js';

export const SPARE_BYTES = 2 ** 24;
/** Most of a shared memory is never written. It is let go along with the idle workers. */
const SHARED_SPARE_BYTES = 2 ** 28;
const SHARED_LIFE_MS = 5000;

let own: WebAssembly.Memory | undefined;
let shared: WebAssembly.Memory | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

export function takeMemory(end: Pointer): WebAssembly.Memory {
  if (end > SPARE_BYTES) return kernelMemory(end);
  const memory = own ?? kernelMemory(SPARE_BYTES);
  own = undefined;
  return memory;
}

export function keepMemory(memory: WebAssembly.Memory): void {
  if (memory.buffer.byteLength === SPARE_BYTES) own = memory;
}

export function takeSharedMemory(end: Pointer): WebAssembly.Memory {
  const memory = shared && shared.buffer.byteLength >= end ? shared : sharedKernelMemory(end);
  shared = undefined;
  return memory;
}

/** No thread may still be at work in it. */
export function keepSharedMemory(memory: WebAssembly.Memory): void {
  if (memory.buffer.byteLength > SHARED_SPARE_BYTES) return;
  shared = memory;
  clearTimeout(timer);
  timer = setTimeout(() => (shared = undefined), SHARED_LIFE_MS);
  timer.unref?.();
}
