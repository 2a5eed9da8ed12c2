import { SolverError } from '@undula/base';

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  if (typeof Buffer === 'function') return Buffer.from(text, 'base64');
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

const compiled = { unshared: new Map<string, WebAssembly.Module>(), shared: new Map<string, WebAssembly.Module>() };

/** The import of `env.memory`, as a module spells it. The flags of that memory follow. */
const MEMORY_IMPORT = '\x03env\x06memory\x02';
const SHARED_FLAG = 2;

/** Kernels use no atomic instructions, so this one bit is all that a shared memory asks of a module. */
function forSharedMemory(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const matches = (at: number): boolean =>
    [...MEMORY_IMPORT].every((letter, k) => bytes[at + k] === letter.charCodeAt(0));
  bytes[bytes.findIndex((_, at) => matches(at)) + MEMORY_IMPORT.length] |= SHARED_FLAG;
  return bytes;
}

function compile(binary: string, isShared: boolean): WebAssembly.Module {
  try {
    const bytes = decodeBase64(binary);
    return new WebAssembly.Module(isShared ? forSharedMemory(bytes) : bytes);
  } catch (cause) {
    const fix =
      "Use Node 26 or a browser with WebAssembly SIMD; a page's security policy must allow 'wasm-unsafe-eval'.";
    throw new SolverError('no-webassembly', 'The numerical kernels could not be compiled.', { fix, cause });
  }
}

/** An instance, on `memory`, of the `binary` of a generated file. Each binary is compiled once, at its first use. */
export function instantiate<Exports>(binary: string, memory: WebAssembly.Memory): Exports {
  const isShared = typeof SharedArrayBuffer === 'function' && memory.buffer instanceof SharedArrayBuffer;
  const modules = isShared ? compiled.shared : compiled.unshared;
  let module = modules.get(binary);
  if (!module) {
    module = compile(binary, isShared);
    modules.set(binary, module);
  }
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
}
