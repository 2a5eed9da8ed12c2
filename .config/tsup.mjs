import { readFileSync } from 'node:fs';
import { commonJsChunks } from './commonjs.mjs';
import { embedWorkers } from './embed-workers.mjs';

/** The build of the library in the current folder: one bundle for each entry point in its `exports`. */
export function libraryBuild(overrides = {}) {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const entry = Object.values(exports).flatMap((target) => target['undula-source'] ?? []);
  return async (options) => {
    await embedWorkers('.');
    return {
      entry,
      format: ['esm', 'cjs'],
      target: 'es2024',
      // Entry points share chunks, so a class is the same object through every subpath.
      splitting: true,
      plugins: [commonJsChunks],
      clean: !options.dts,
      removeNodeProtocol: false,
      silent: true,
      ...overrides,
    };
  };
}
