import { SolverError } from '@undula/base';

const compiled = { unshared: new Map<string, WebAssembly.Module>(), shared: new Map<string, WebAssembly.Module>() };

/** The import of `env.memory`, as a module spells it. The flags of that memory follow. */
const MEMORY_IMPORT = '03656e76066d656d6f727902';
/** What stands for `*` and `+` (scripts/multiply-add.mjs): nothing and f64x2.relaxed_madd, or f64x2.mul and f64x2.add. */
const FUSED = ['010101', 'fd8702'];
const SEPARATE = ['fdf201', 'fdf001'];

function decode(binary: string, [times, plus]: string[], isShared: boolean): Uint8Array<ArrayBuffer> {
  const hex = binary.replaceAll('*', times).replaceAll('+', plus);
  // Kernels use no atomic instructions, so one bit is all that a shared memory asks of a module.
  return Uint8Array.fromHex(isShared ? hex.replace(`${MEMORY_IMPORT}01`, `${MEMORY_IMPORT}03`) : hex);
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
