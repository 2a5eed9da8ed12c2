import { SolverError } from '@undula/base';

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  if (typeof Buffer === 'function') return Buffer.from(text, 'base64');
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

const compiled = new Map<string, WebAssembly.Module>();

function compile(binary: string): WebAssembly.Module {
  try {
    return new WebAssembly.Module(decodeBase64(binary));
  } catch (cause) {
    const fix =
      "Use Node 20.19 or a browser with WebAssembly SIMD; a page's security policy must allow 'wasm-unsafe-eval'.";
    throw new SolverError('no-webassembly', 'The numerical kernels could not be compiled.', { fix, cause });
  }
}

/** An instance, on `memory`, of the `binary` of a generated file. Each binary is compiled once, at its first use. */
export function instantiate<Exports>(binary: string, memory: WebAssembly.Memory): Exports {
  let module = compiled.get(binary);
  if (!module) {
    module = compile(binary);
    compiled.set(binary, module);
  }
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
}
