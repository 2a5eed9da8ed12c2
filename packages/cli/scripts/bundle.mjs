// Builds dist/bundle: the command with everything that it imports, in chunks that load on demand.
// Node then reads a few files, and not the hundreds that the packages and their dependencies have.
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const folder = fileURLToPath(new URL('..', import.meta.url));
const yaml = dirname(createRequire(join(folder, '../io/package.json')).resolve('yaml/package.json'));

export function bundle(outdir, overrides = {}) {
  rmSync(outdir, { recursive: true, force: true });
  return build({
    entryPoints: [join(folder, 'src/main.ts')],
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    conditions: ['undula-source'],
    // Its ES modules can be pruned, and start several times faster than the CommonJS that Node would pick.
    alias: { yaml: join(yaml, 'browser/index.js') },
    // For the CommonJS dependencies.
    banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
    // Names stay, for stack traces and profiles.
    minifyWhitespace: true,
    legalComments: 'eof',
    logLevel: 'error',
    ...overrides,
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await bundle(join(folder, 'dist/bundle'));
