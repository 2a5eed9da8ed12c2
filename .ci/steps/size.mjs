// Prints what each package adds to a web page, and fails if a Helmholtz solve loads more than its budget.
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { nodeOnly } from '../../.config/layers.mjs';
import { findPackages, root } from '../../.config/workspace.mjs';
import { helmholtzProgram, scatteringProgram } from '../support/programs.mjs';
import { run, scratchFolder } from '../support/run.mjs';

const budget = 150_000;
const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;

const gzipped = (files) => files.reduce((sum, file) => sum + gzipSync(file.contents, { level: 9 }).length, 0);

function bundle(contents, resolveDir, options) {
  const common = { bundle: true, minify: true, format: 'esm', write: false, metafile: true, logLevel: 'error' };
  return build({ ...common, stdin: { contents, resolveDir }, ...options });
}

/** The chunks that a run of the program fetches, found by running it. */
function loadedChunks(chunks) {
  for (const { path, text } of chunks) writeFileSync(path, `console.log(import.meta.url);${text}`);
  const printed = run(process.execPath, [chunks.find(({ path }) => basename(path) === 'stdin.mjs').path]);
  return chunks.filter(({ path }) => printed.includes(`/${basename(path)}`));
}

function largestParts(inputs) {
  const parts = new Map();
  for (const [path, { bytesInOutput }] of inputs) {
    const name = /.*(?:node_modules|packages)\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? 'the program';
    parts.set(name, (parts.get(name) ?? 0) + bytesInOutput);
  }
  const largest = [...parts].sort((a, b) => b[1] - a[1]).slice(0, 8);
  return largest.map(([name, bytes]) => `${name} ${kilobytes(bytes)}`).join(', ');
}

const row = (name, ...cells) => console.log(name.padEnd(24) + cells.map((cell) => cell.padStart(20)).join(''));
row('Minified and gzipped', 'own code', 'with dependencies');
for (const { folder, manifest } of findPackages().filter(({ name }) => !nodeOnly.includes(name))) {
  const everything = "export * from './dist/index.js';";
  const dependencies = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  const bundles = [await bundle(everything, folder, { external: dependencies }), await bundle(everything, folder)];
  row(manifest.name, ...bundles.map(({ outputFiles }) => kilobytes(gzipped(outputFiles))));
}

/** Prints and returns the gzipped size of the chunks that a program loads. */
async function weigh(title, program) {
  const inChunks = { splitting: true, outdir: scratchFolder(), outExtension: { '.js': '.mjs' } };
  const { outputFiles, metafile } = await bundle(program, join(root, 'packages/trefftz-dg'), inChunks);
  const loaded = loadedChunks(outputFiles);
  const inputs = Object.entries(metafile.outputs)
    .filter(([name]) => loaded.some(({ path }) => basename(path) === basename(name)))
    .flatMap(([, output]) => Object.entries(output.inputs));
  const size = gzipped(loaded);
  console.log(`${title} loads ${kilobytes(size)} of a bundle of ${kilobytes(gzipped(outputFiles))}.`);
  console.log(`  Its largest parts, before gzip: ${largestParts(inputs)}`);
  return size;
}

const size = await weigh('A Helmholtz solve on a box', helmholtzProgram);
await weigh('Scattering by a disc', scatteringProgram);
if (size >= budget) {
  console.error(`The solve on a box is over its budget of ${kilobytes(budget)}. See "Size" in docs/releasing.md.`);
  process.exitCode = 1;
}
