// Builds dist/bundle: the command with all that it imports as one script, and V8's compiled code for it.
// A module behind a dynamic import is still evaluated only when it is asked for.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { loadBundle } from '../bin/load-bundle.js';

const folder = fileURLToPath(new URL('..', import.meta.url));
const yaml = dirname(createRequire(join(folder, '../io/package.json')).resolve('yaml/package.json'));

/** The cache holds the functions that solving this calls. */
const WARM_UP = `equation: helmholtz
domain: { box: [[0, 1], [0, 1]] }
wavenumber: 5
exact: hankel1(0, 5 * hypot(x + 1, y))
boundary: { default: { impedance: exact } }
method: plane-wave-dg
tolerance: 1e-4
`;

export async function bundle(outdir, overrides = {}) {
  rmSync(outdir, { recursive: true, force: true });
  const { outputFiles } = await build({
    entryPoints: { command: join(folder, 'src/index.ts') },
    outdir,
    outExtension: { '.js': '.cjs' },
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node26',
    conditions: ['undula-source'],
    external: ['@undula/petsc'],
    // Its ES modules can be pruned, and start several times faster than the CommonJS that Node would pick.
    alias: { yaml: join(yaml, 'browser/index.js') },
    // A cached script has neither `import.meta` nor `import()`.
    define: { 'import.meta.url': 'bundleUrl' },
    supported: { 'dynamic-import': false },
    // Names stay, for stack traces and profiles.
    minifyWhitespace: true,
    legalComments: 'eof',
    logLevel: 'error',
    write: false,
    ...overrides,
  });
  mkdirSync(outdir, { recursive: true });
  // ASCII is read without decoding. esbuild leaves other characters only in regular expressions and comments.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  for (const { path, text } of outputFiles) writeFileSync(path, text.replace(/[\u0080-\uffff]/g, escaped));
}

export async function cacheCode(outdir) {
  const { run, script } = loadBundle(outdir);
  const scratch = mkdtempSync(join(tmpdir(), 'undula-'));
  try {
    const file = join(scratch, 'problem.yaml');
    writeFileSync(file, WARM_UP);
    const status = await run(['solve', file, '--threads', '1'], { stdout: { write() {} }, stderr: process.stderr });
    if (status !== 0) throw new Error('The bundled command cannot solve a small problem.');
  } finally {
    rmSync(scratch, { recursive: true });
  }
  writeFileSync(join(outdir, 'command.cache'), script.createCachedData());
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await bundle(join(folder, 'dist/bundle'));
  await cacheCode(join(folder, 'dist/bundle'));
}
