import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Runs a command and returns what it printed. A failure throws, with both output streams. */
export function run(command, args, options) {
  const result = spawnSync(command, args, { encoding: 'utf8', timeout: 30 * 60_000, maxBuffer: 2 ** 28, ...options });
  if (result.status === 0) return result.stdout;
  const cause = result.error?.message ?? `exit status ${result.status ?? result.signal}`;
  throw new Error(`${command} ${args.join(' ')}: ${cause}\n${result.stdout ?? ''}${result.stderr ?? ''}`);
}

/** An empty folder outside the checkout, removed when the process ends. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'undula-')));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A user's new project, with these tarballs or URLs installed by npm. */
export function newProject(sources, env = {}) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'package.json'), '{ "name": "user", "private": true }\n');
  run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...sources], {
    cwd,
    env: { ...process.env, ...env },
  });
  return cwd;
}

/** Runs one check and prints the verdict. A failure fails the step, and lets the other checks run. */
export async function check(name, body) {
  try {
    await body();
    console.log(`ok    ${name}`);
  } catch (error) {
    console.log(`FAIL  ${name}\n${error.message}`);
    process.exitCode = 1;
  }
}
