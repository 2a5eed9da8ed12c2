import { SolverError } from '@undula/base';

const compiled = { unshared: new Map<string, WebAssembly.Module>(), shared: new Map<string, WebAssembly.Module>() };

/** What stands for `*` and `+` (scripts/multiply-add.mjs): nothing and f64x2.relaxed_madd, or f64x2.mul and f64x2.add. */
const FUSED = [
  [0x01, 0x01, 0x01],
  [0xfd, 0x87, 0x02],
];
const SEPARATE = [
  [0xfd, 0xf2, 0x01],
  [0xfd, 0xf0, 0x01],
];

/**
 * The characters (scripts/encode.mjs), by their codes: 32 and 33 are `*` and `+`, and 34 the flags of the memory.
 * 35 to 38 give the top two bits of a byte, and the next character the rest. Any other is a byte plus 43.
 */
function decode(text: string, arithmetic: number[][], isShared: boolean): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(3 * text.length);
  let size = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= 40) bytes[size++] = code - 43;
    else if (code >= 35) bytes[size++] = 64 * (code - 35) + text.charCodeAt(++i) - 40;
    // Kernels use no atomic instructions, so one bit is all that a shared memory asks of a module.
    else if (code === 34) bytes[size++] = isShared ? 3 : 1;
    else for (const byte of arithmetic[code - 32]) bytes[size++] = byte;
  }
  return bytes.subarray(0, size);
}

function compile(binary: string, isShared: boolean): WebAssembly.Module {
  let cause: unknown;
  for (const arithmetic of [FUSED, SEPARATE]) {
    try {
      return new WebAssembly.Module(decode(binary, arithmetic, isShared));
    } catch (error) {
      cause = error;
    }
  }
  const fix = "Use Node 26 or a current browser; a page's security policy must allow 'wasm-unsafe-eval'.";
  throw new SolverError('no-webassembly', 'The numerical kernels could not be compiled.', { fix, cause });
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
