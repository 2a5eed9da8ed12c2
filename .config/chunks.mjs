// Shapes the files of a package that loads parts of itself on demand. esbuild gives each set of importers its own chunk,
// here and again in a user's bundle, and many small chunks compress badly and load slowly.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

function modulesLoadedLate() {
  const files = readdirSync('src', { recursive: true }).filter((name) => /(?<!\.generated)\.ts$/.test(name));
  return files.flatMap((name) =>
    [...readFileSync(resolve('src', name), 'utf8').matchAll(/await import\('(\.[^']*)(?<!\.generated)\.js'\)/g)].map(
      ([, path]) => resolve('src', dirname(name), `${path}.ts`),
    ),
  );
}

/** An esbuild plugin: every entry, and every module that is loaded late, imports `basics`. Those then stay in one file. */
export function keptTogether(basics, entries) {
  return {
    name: 'kept-together',
    setup(build) {
      const paths = basics.map((path) => resolve(path));
      const imports = paths.map((path) => `import ${JSON.stringify(path)};`).join('');
      const importers = new Set([...entries.map((path) => resolve(path)), ...modulesLoadedLate()]).difference(
        new Set(paths),
      );
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        if (!importers.has(path)) return undefined;
        return { contents: `${readFileSync(path, 'utf8')}\n${imports}`, loader: 'ts' };
      });
    },
  };
}

/** A tsup plugin. No module has an effect on import, so a chunk need not import another only to fix their order. */
export const withoutOrderImports = {
  name: 'without-order-imports',
  renderChunk: (source) => ({ code: source.replace(/^import "\.\.?\/chunk-\w+\.js";\n/gm, '') }),
};
