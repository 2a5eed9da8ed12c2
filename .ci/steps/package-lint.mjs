// publint and attw on every tarball.
import { fileURLToPath } from 'node:url';
import { findPackages } from '../../.config/workspace.mjs';
import { check, run } from '../support/run.mjs';
import { tarballOf } from '../support/tarballs.mjs';

const tool = (name) => fileURLToPath(new URL(`../node_modules/.bin/${name}`, import.meta.url));

for (const item of findPackages()) {
  await check(item.manifest.name, () => {
    run(tool('publint'), ['run', tarballOf(item), '--strict']);
    // The profile leaves out the resolution of Node 10, which knows no subpaths.
    run(tool('attw'), [tarballOf(item), '--profile', 'node16', '--no-definitely-typed']);
  });
}
