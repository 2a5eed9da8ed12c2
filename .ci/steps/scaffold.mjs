// In a clone of the last commit, the generator's package builds, passes its tests and meets every rule.
import { join } from 'node:path';
import { root } from '../../.config/workspace.mjs';
import { check, run, scratchFolder } from '../support/run.mjs';

const cwd = scratchFolder();
const env = { ...process.env, TURBO_CACHE_DIR: join(root, '.turbo/cache') };
const npm = (...args) => run('npm', args, { cwd, env });
const folder = 'packages/trial-fem';

run('git', ['clone', '--quiet', root, cwd]);
npm('run', 'setup');
npm('run', 'gen', '--', '--args', 'trial-fem');

await check('it builds and passes the conformance suite', () => npm('test', '--', folder));
await check('its README runs', () => npm('exec', '--', 'vitest', 'run', 'docs/test', '-t', folder));
await check('it passes the linter', () => npm('exec', '--', 'eslint', folder));
await check('it passes the type checker', () => {
  npm('exec', '--', 'tsc', '-p', folder, '--customConditions', 'undula-source');
});
