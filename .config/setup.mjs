// Installs and builds the workspace with nothing but Node and npm. `--types` adds the declarations.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { readJson, root } from './workspace.mjs';

const { packageManager } = readJson(join(root, 'package.json'));
const binaries = join(root, 'node_modules', '.bin');

if (Number.parseInt(process.versions.node) < 26) {
  console.error(`Undula needs Node 26 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

// Assigned, not copied: on Windows only process.env itself knows that PATH and Path are one variable.
process.env.PATH = binaries + delimiter + process.env.PATH;
process.env.TURBO_TELEMETRY_DISABLED = '1';
// Tells root-package.mjs that the install below is the workspace's own.
process.env.INIT_CWD = root;
// An outer `npm install --global` must not make the inner installs global.
for (const key of ['global', 'location']) delete process.env[`npm_config_${key}`];

function run(command) {
  // Standard output is left to the command that follows the set-up.
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

const hasPnpm = existsSync(join(root, 'node_modules', '.modules.yaml')) && existsSync(join(binaries, 'pnpm'));
const pnpm = hasPnpm ? 'pnpm' : `npx --yes ${packageManager}`;
run(`${pnpm} install --frozen-lockfile --prod=false --config.confirmModulesPurge=false --config.updateNotifier=false`);
const tasks = process.argv.includes('--types') ? 'build build:types' : 'build';
run(`turbo run ${tasks} --concurrency=100% --output-logs=errors-only`);
