import { readFileSync } from 'node:fs';
import { keptTogether, withoutOrderImports } from './chunks.mjs';
import { commonJsChunks } from './commonjs.mjs';
import { embedWorkers } from './embed-workers.mjs';

/**
 * The build of the library in the current folder: one bundle for each entry point in its `exports`.
 * `basics` lists the modules that reach all that every program loads, in a package that loads other parts on demand.
 * A module that imports statically what others load on demand belongs in `apart`, which gives it a file of its own.
 * esbuild loads at once whatever a used file imports, so only then can a user's bundle leave those parts for later.
 */
export function libraryBuild({ basics, apart = [], ...overrides } = {}) {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const entry = Object.values(exports).flatMap((target) => target['undula-source'] ?? []);
  return async (options) => {
    await embedWorkers('.');
    return {
      entry: options.dts ? entry : [...entry, ...apart],
      format: ['esm', 'cjs'],
      target: 'es2024',
      // Entry points share chunks, so a class is the same object through every subpath.
      splitting: true,
      esbuildPlugins: basics ? [keptTogether(basics, [...entry, ...apart])] : [],
      plugins: [withoutOrderImports, commonJsChunks],
      clean: !options.dts,
      removeNodeProtocol: false,
      silent: true,
      ...overrides,
    };
  };
}
