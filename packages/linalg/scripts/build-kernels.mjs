// Compiles assembly/index.ts to src/kernels/core.generated.ts, and each assembly/modules/NAME.ts to
// src/kernels/NAME.generated.ts. Names as arguments choose some of them. `--names` keeps function names for a profiler.
import { readdirSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { encodeModule } from './encode.mjs';
import { rotateLoops } from './rotate-loops.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const options = { names: { type: 'boolean' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });

const entries = new Map([['core', 'assembly/index.ts']]);
for (const file of readdirSync(join(root, 'assembly/modules'))) {
  if (file.endsWith('.ts')) entries.set(basename(file, '.ts'), `assembly/modules/${file}`);
}

async function compile(entry) {
  const flags = ['--noAssert', '--runtime', 'stub', '--use', 'abort=', '--enable', 'simd,relaxed-simd'];
  flags.push('--importMemory', '--noExportMemory', '--maximumMemory', '65536');
  // Warning 112 is about vectors in exported signatures; ours pass only between source files.
  flags.push('--disableWarning', '112');
  if (values.names) flags.push('--debug');
  let binary;
  const { error } = await asc.main([entry, '--baseDir', root, '--outFile', 'kernels.wasm', ...flags], {
    stderr: process.stderr,
    transforms: [rotateLoops],
    writeFile: (_name, contents) => {
      binary = contents;
    },
  });
  if (error) {
    console.error(`${entry}: ${error.message}`);
    process.exit(1);
  }
  return binary;
}

/**
 * Inlines the functions without loops, and no others. Engines optimise a function between its calls, so an inner
 * loop that is merged into its long-running caller stays slow through the first call.
 */
function optimise(binary) {
  const module = binaryen.readBinary(binary);
  const { SIMD128, RelaxedSIMD, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt, MutableGlobals } =
    binaryen.Features;
  const features = SIMD128 | RelaxedSIMD | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt | MutableGlobals;
  module.setFeatures(features);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setDebugInfo(Boolean(values.names));
  binaryen.setOneCallerInlineMaxSize(0);
  binaryen.setFlexibleInlineMaxSize(120);
  binaryen.setAllowInliningFunctionsWithLoops(false);
  module.optimize();
  // Modules share one memory, in which their static data would overlap.
  if (module.getNumDataSegments() > 0) throw new Error('Kernels cannot have static data. Pass tables as arguments.');
  return module;
}

for (const name of positionals.length > 0 ? positionals : entries.keys()) {
  const entry = entries.get(name);
  if (!entry) throw new Error(`No kernel module is named ${name}. The choices are: ${[...entries.keys()].join(', ')}.`);
  const encoded = encodeModule(optimise(await compile(entry)));
  const target = join(root, 'src/kernels', `${name}.generated.ts`);
  const temporary = `${target}.${process.pid}.generated.ts`;
  writeFileSync(temporary, `// Built from ${entry}.\nexport const binary: string = ${JSON.stringify(encoded)};\n`);
  renameSync(temporary, target);
}
