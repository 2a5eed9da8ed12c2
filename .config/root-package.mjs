// Builds dist/, the package `undula` that an install from git gets. The built packages go unchanged into
// dist/node_modules, where they find each other as they do after an install from a registry.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, sep } from 'node:path';
import { findBundled, mainEntry, reexported, root, takenFromMethods } from './workspace.mjs';

const dist = join(root, 'dist');

function writeEntry(name, { esm, cjs, types = esm }) {
  const path = join(dist, name);
  mkdirSync(dirname(path), { recursive: true });
  const files = { '.js': esm, '.cjs': `module.exports = ${cjs};\n`, '.d.ts': types, '.d.cts': types };
  for (const [extension, text] of Object.entries(files)) writeFileSync(path + extension, text);
}

function assemble(workspace) {
  execFileSync(process.execPath, [join(workspace, '.config', 'setup.mjs'), '--types'], { stdio: 'inherit' });
  rmSync(dist, { recursive: true, force: true });
  for (const { folder, manifest, entries } of findBundled(workspace)) {
    const target = join(dist, 'node_modules', manifest.name);
    for (const file of manifest.files) cpSync(join(folder, file), join(target, file), { recursive: true });
    // Without `files`, which npm would apply once more when it packs the root.
    writeFileSync(join(target, 'package.json'), JSON.stringify({ ...manifest, files: undefined }, null, 2));
    for (const { specifier } of entries) {
      const texts = { esm: `export * from '${specifier}';\n`, cjs: `require('${specifier}')` };
      writeEntry(specifier.replace('@undula/', ''), texts);
    }
  }
  writeEntry('index', {
    esm: mainEntry,
    cjs: `{ ${reexported.map((name) => `...require('@undula/${name}')`).join(', ')} }`,
    types: `${mainEntry}export type { ${takenFromMethods.types.join(', ')} } from '@undula/methods';\n`,
  });
}

/** npm has filled node_modules in its own way, so pnpm needs a copy to work in. */
function assembleFromCopy() {
  const copy = realpathSync(mkdtempSync(join(tmpdir(), 'undula-')));
  const filter = (path) => !['node_modules', '.git', 'dist'].includes(basename(path));
  try {
    cpSync(root, copy, { recursive: true, filter });
    assemble(copy);
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

// `prepare` also runs after every install inside the checkout. Only an install from elsewhere wants the package.
const startedInside = (realpathSync(process.env.INIT_CWD ?? root) + sep).startsWith(root + sep);
if (!(process.env.npm_lifecycle_event === 'prepare' && startedInside)) {
  if (existsSync(join(root, 'node_modules', '.modules.yaml'))) assemble(root);
  else assembleFromCopy();
}
