// Compiles assembly/index.ts to src/kernels/core.generated.ts, and each assembly/modules/NAME.ts to
// src/kernels/NAME.generated.ts. Names as arguments choose some of them; `--shared` builds for shared memory.
import { readdirSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const root = fileURLToPath(new URL('..', import.meta.url));
const { values, positionals } = parseArgs({ options: { shared: { type: 'boolean' } }, allowPositionals: true });

const entries = new Map([['core', 'assembly/index.ts']]);
for (const file of readdirSync(join(root, 'assembly/modules'))) {
  entries.set(basename(file, '.ts'), `assembly/modules/${file}`);
}

// Engines optimise a function between its calls, so an inner loop must not be merged into its long-running caller.
binaryen.setOneCallerInlineMaxSize(0);

async function compile(entry) {
  const flags = ['-O3', '--noAssert', '--runtime', 'stub', '--use', 'abort=', '--enable', 'simd'];
  flags.push('--importMemory', '--noExportMemory', '--maximumMemory', '65536');
  // Warning 112 is about vectors in exported signatures; ours pass only between source files.
  flags.push('--disableWarning', '112');
  if (values.shared) flags.push('--enable', 'threads', '--sharedMemory');
  let binary;
  const { error } = await asc.main([entry, '--baseDir', root, '--outFile', 'kernels.wasm', ...flags], {
    stderr: process.stderr,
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

for (const name of positionals.length > 0 ? positionals : entries.keys()) {
  if (!entries.has(name))
    throw new Error(`No kernel module is named ${name}. The choices are: ${[...entries.keys()]}.`);
  const base64 = Buffer.from(await compile(entries.get(name))).toString('base64');
  const target = join(root, 'src/kernels', `${name}${values.shared ? '-shared' : ''}.generated.ts`);
  const temporary = `${target}.${process.pid}.generated.ts`;
  writeFileSync(temporary, `// Built from ${entries.get(name)}.\nexport const binary: string = '${base64}';\n`);
  renameSync(temporary, target);
}
