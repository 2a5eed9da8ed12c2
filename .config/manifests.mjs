// Keeps what the package.json files share in step with the root's, and the root's dependencies in step with theirs.
// With `--check` it changes nothing, and fails if it would.
import { existsSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { isMethodPackage } from './layers.mjs';
import { findBundled, findPackages, readJson, root } from './workspace.mjs';

const checkOnly = process.argv.includes('--check');
const top = readJson(join(root, 'package.json'));
const packages = findPackages();
const firstKeys = ['name', 'version', 'private', 'description', 'keywords', 'author', 'license', 'repository', 'type'];

function complain(message) {
  console.error(message);
  process.exitCode = 1;
}

function update(folder, manifest, changes) {
  const changed = Object.keys(changes).filter((key) => JSON.stringify(manifest[key]) !== JSON.stringify(changes[key]));
  if (changed.length === 0) return;
  const path = join(folder, 'package.json');
  const summary = `${relative(root, path)}: ${changed.join(', ')}`;
  if (checkOnly) return complain(`${summary} out of date. Run "npm run manifests".`);
  const order = Object.fromEntries(firstKeys.map((key) => [key, undefined]));
  writeFileSync(path, `${JSON.stringify({ ...order, ...manifest, ...changes }, null, 2)}\n`);
  console.log(summary);
}

for (const { name, folder, manifest } of packages) {
  update(folder, manifest, {
    keywords: [...new Set([...top.keywords, ...(manifest.keywords ?? [])])],
    author: top.author,
    license: top.license,
    repository: top.repository && { ...top.repository, directory: `packages/${name}` },
    engines: top.engines,
    publishConfig: { ...manifest.publishConfig, access: 'public' },
  });
  if (!checkOnly) continue;
  if (!manifest.description) complain(`${manifest.name} has no description.`);
  if (!existsSync(join(folder, 'README.md'))) complain(`${manifest.name} has no README.md.`);
  if (isMethodPackage(name) && !manifest.peerDependencies?.['@undula/core']) {
    complain(`${manifest.name} must take @undula/core as a peer dependency.`);
  }
}

const thirdParty = new Map();
for (const { manifest } of findBundled()) {
  for (const [name, range] of Object.entries(manifest.dependencies ?? {})) {
    if (name.startsWith('@undula/')) continue;
    if ((thirdParty.get(name) ?? range) !== range) complain(`Packages ask for two ranges of ${name}. Choose one.`);
    thirdParty.set(name, range);
  }
}
update(root, top, {
  version: packages.find(({ name }) => name === 'core').manifest.version,
  dependencies: Object.fromEntries([...thirdParty].sort(([a], [b]) => (a < b ? -1 : 1))),
});
