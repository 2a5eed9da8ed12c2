// Finds the packages of the workspace, so that no tool keeps a list of them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = dirname(dirname(fileURLToPath(import.meta.url)));

export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** Each entry point: what a user imports, its source file, and its targets in `exports`. */
function entryPoints(manifest, folder) {
  return Object.entries(manifest.exports ?? {})
    .filter(([, targets]) => targets['undula-source'])
    .map(([subpath, targets]) => ({
      specifier: manifest.name + subpath.slice(1),
      source: join(folder, targets['undula-source']),
      targets,
    }));
}

/** The packages in `packages/`, in alphabetical order. `name` is without the scope. */
export function findPackages(workspace = root) {
  return readdirSync(join(workspace, 'packages'))
    .sort()
    .map((name) => ({ name, folder: join(workspace, 'packages', name) }))
    .filter(({ folder }) => existsSync(join(folder, 'package.json')))
    .map(({ name, folder }) => {
      const manifest = readJson(join(folder, 'package.json'));
      return { name, folder, manifest, entries: entryPoints(manifest, folder) };
    });
}

/** The named packages and all those of the workspace that they need at run time. */
export function withDependencies(names, packages = findPackages()) {
  const needed = new Set(names.map((name) => `@undula/${name}`));
  for (const name of needed) {
    const manifest = packages.find((item) => item.manifest.name === name)?.manifest ?? {};
    const peers = Object.keys(manifest.peerDependencies ?? {});
    const required = peers.filter((peer) => !manifest.peerDependenciesMeta?.[peer]?.optional);
    for (const dependency of [...Object.keys(manifest.dependencies ?? {}), ...required]) needed.add(dependency);
  }
  return packages.filter(({ manifest }) => needed.has(manifest.name));
}

/** What the root package `undula` holds. */
export function findBundled(workspace) {
  const packages = findPackages(workspace);
  const names = packages.map(({ name }) => name).filter((name) => name !== 'petsc');
  return withDependencies(names, packages);
}

/** What its main entry point re-exports. Of two `solve`s it takes the one that can choose a method by itself. */
export const reexported = ['core', 'mesh', 'io', 'methods'];
export const takenFromMethods = {
  values: ['solve', 'study', 'sweep'],
  types: ['SolveOptions', 'StudyOptions', 'SweepOptions'],
};
export const mainEntry = [
  ...reexported.map((name) => `export * from '@undula/${name}';\n`),
  `export { ${takenFromMethods.values.join(', ')} } from '@undula/methods';\n`,
].join('');
