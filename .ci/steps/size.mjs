// Prints what each package adds to a web page, and holds a Helmholtz solve to its budget.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { nodeOnly } from '../../.config/layers.mjs';
import { findPackages, root } from '../../.config/workspace.mjs';
import { helmholtzProgram } from '../support/programs.mjs';
import { check } from '../support/run.mjs';

const budget = 150_000;
const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;

async function bundle(contents, resolveDir, external = []) {
  const options = {
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
    logLevel: 'error',
    external,
  };
  const { outputFiles, metafile } = await build({ ...options, stdin: { contents, resolveDir } });
  const [{ inputs }] = Object.values(metafile.outputs);
  return { gzipped: gzipSync(outputFiles[0].contents, { level: 9 }).length, inputs };
}

function largestParts(inputs) {
  const parts = new Map();
  for (const [path, { bytesInOutput }] of Object.entries(inputs)) {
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
  const bundles = [await bundle(everything, folder, dependencies), await bundle(everything, folder)];
  row(manifest.name, ...bundles.map(({ gzipped }) => kilobytes(gzipped)));
}

const { gzipped, inputs } = await bundle(helmholtzProgram, join(root, 'packages/trefftz-dg'));
console.log(`A Helmholtz solve: ${kilobytes(gzipped)}. Largest parts, before gzip: ${largestParts(inputs)}`);
await check(`it is under ${kilobytes(budget)}`, () => assert(gzipped < budget, `It has ${kilobytes(gzipped)}.`));
