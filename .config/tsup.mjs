import { readFileSync } from 'node:fs';
import { commonJsChunks } from './commonjs.mjs';
import { embedWorkers } from './embed-workers.mjs';

/** No module has an effect on import, so a chunk need not import another only to fix their order. */
const withoutOrderImports = {
  name: 'without-order-imports',
  renderChunk: (source) => ({ code: source.replace(/^import "\.\.?\/chunk-\w+\.js";\n/gm, '') }),
};

/**
 * The build of the library in the current folder: one bundle for each entry point in its `exports`.
 * A module that imports statically what others load on demand belongs in `apart`, which gives it a file of its own.
 * esbuild loads at once whatever a used file imports, so only then can a user's bundle leave those parts for later.
 */
export function libraryBuild({ apart = [], ...overrides } = {}) {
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
      plugins: [withoutOrderImports, commonJsChunks],
      clean: !options.dts,
      removeNodeProtocol: false,
      silent: true,
      ...overrides,
    };
  };
}
