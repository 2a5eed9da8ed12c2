// Bundles each src/**/NAME.worker.ts of a package into a string in NAME.generated.ts (docs/threads.md).
// As a command, it takes the folders of some packages, and by default does them all.
import { existsSync, readdirSync, readFileSync, realpathSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The bundler inside tsup, so that workers and libraries are compiled alike. */
function loadEsbuild(root) {
  return createRequire(createRequire(join(root, 'package.json')).resolve('tsup'))('esbuild');
}

function findRoot(folder) {
  if (existsSync(join(folder, 'pnpm-workspace.yaml'))) return folder;
  if (resolve(folder, '..') === folder) throw new Error('Workers are embedded from inside the workspace.');
  return findRoot(resolve(folder, '..'));
}

/** A worker starts no workers, so it needs no other module's source. */
const withoutNestedWorkers = {
  name: 'without-nested-workers',
  setup(build) {
    build.onResolve({ filter: /^\..*\.generated\.js$/ }, ({ path, resolveDir }) => {
      const isWorker = existsSync(resolve(resolveDir, path.replace(/\.generated\.js$/, '.worker.ts')));
      return isWorker ? { path: 'source', namespace: 'nested-worker' } : undefined;
    });
    build.onLoad({ filter: /^/, namespace: 'nested-worker' }, () => ({ contents: "export const source = '';" }));
  },
};

/** One expression, whose value serves the tasks of `file`. */
export async function bundleWorker(file) {
  const root = findRoot(process.cwd());
  const contents = `
    import { serve } from ${JSON.stringify(join(root, 'packages/linalg/src/threads/serve.ts'))};
    import * as tasks from ${JSON.stringify(resolve(file))};
    export default (invitation, port) => serve(tasks, invitation, port);`;
  const { outputFiles } = await loadEsbuild(root).build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    write: false,
    format: 'iife',
    globalName: 'bundle',
    platform: 'neutral',
    mainFields: ['module', 'main'],
    conditions: ['undula-source'],
    target: 'es2024',
    // Set UNDULA_WORKER_NAMES to keep the names of functions for a profiler.
    minifyIdentifiers: !process.env.UNDULA_WORKER_NAMES,
    minifyWhitespace: true,
    minifySyntax: true,
    legalComments: 'inline',
    logLevel: 'error',
    plugins: [withoutNestedWorkers],
  });
  return `(() => {"use strict";${outputFiles[0].text};return bundle.default})()`;
}

export async function embedWorkers(folder) {
  const sources = join(folder, 'src');
  if (!existsSync(sources)) return;
  for (const name of readdirSync(sources, { recursive: true })) {
    if (!name.endsWith('.worker.ts')) continue;
    const source = JSON.stringify(await bundleWorker(join(sources, name)));
    const text = `// Built from ${basename(name)}.\nexport const source: string = ${source};\n`;
    const target = join(sources, name.replace(/\.worker\.ts$/, '.generated.ts'));
    if (existsSync(target) && readFileSync(target, 'utf8') === text) continue;
    const temporary = `${target}.${process.pid}.generated.ts`;
    writeFileSync(temporary, text);
    renameSync(temporary, target);
  }
}

/** Also vitest's global set-up, so that tests never meet a stale worker. */
export async function setup() {
  const packages = join(findRoot(process.cwd()), 'packages');
  await Promise.all(readdirSync(packages).map((name) => embedWorkers(join(packages, name))));
}

if (
  basename(process.argv[1] ?? '') === 'embed-workers.mjs' &&
  realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)
) {
  const folders = process.argv.slice(2);
  await (folders.length > 0 ? Promise.all(folders.map(embedWorkers)) : setup());
}
