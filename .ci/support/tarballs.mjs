import { join } from 'node:path';
import { root } from '../../.config/workspace.mjs';
import { run, scratchFolder } from './run.mjs';

let folder;

/** The package as it would be published. The first call packs them all, from the current build. */
export function tarballOf({ name, manifest }) {
  if (!folder) {
    folder = scratchFolder();
    const pnpm = join(root, 'node_modules', '.bin', 'pnpm');
    run(pnpm, ['--filter', './packages/*', 'pack', '--pack-destination', folder], { cwd: root });
  }
  return join(folder, `undula-${name}-${manifest.version}.tgz`);
}
