// Installs and builds the workspace with nothing but Node and npm. `--types` adds the declarations.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const binaries = join(root, 'node_modules', '.bin');

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Undula needs Node 20.19 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

function run(command) {
  const { status } = spawnSync(command, {
    cwd: root,
    shell: true,
    // Standard output is left to the command that follows the set-up.
    stdio: ['ignore', 2, 2],
    env: { ...process.env, PATH: binaries + delimiter + process.env.PATH, TURBO_TELEMETRY_DISABLED: '1' },
  });
  if (status !== 0) process.exit(status ?? 1);
}

const pnpm = existsSync(join(binaries, 'pnpm')) ? 'pnpm' : `npx --yes ${packageManager}`;
run(`${pnpm} install --frozen-lockfile --config.confirmModulesPurge=false --config.updateNotifier=false`);
run(`turbo run ${process.argv.includes('--types') ? 'build build:types' : 'build'} --output-logs=errors-only`);
