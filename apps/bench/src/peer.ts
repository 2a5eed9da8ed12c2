import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Report } from './suite.js';

/** A path in the checkout that holds the working directory. */
export function workspacePath(...parts: string[]): string {
  let folder = process.cwd();
  while (!existsSync(join(folder, 'pnpm-workspace.yaml'))) {
    if (dirname(folder) === folder) throw new Error('Run the benchmarks from inside the Undula checkout.');
    folder = dirname(folder);
  }
  return join(folder, ...parts);
}

export async function inScratchFolder<T>(action: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'undula-bench-'));
  try {
    return await action(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export interface PythonPeer {
  /** A file in `peers/` whose last line of output is JSON. */
  readonly script: string;
  readonly debianPackages: string;
  readonly environment?: Readonly<Record<string, string>>;
}

/** Runs a peer on one thread. Where it is not installed, says how to install it and returns null. */
export function runPythonPeer<T>(report: Report, peer: PythonPeer, args: readonly (string | number)[]): T | null {
  const python = process.env.UNDULA_PYTHON ?? '/usr/bin/python3';
  const run = spawnSync(python, [workspacePath('apps/bench/peers', peer.script), ...args.map(String)], {
    cwd: tmpdir(),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1', ...peer.environment, ...process.env },
  });
  if (run.error || /ModuleNotFoundError|ImportError/.test(run.stderr)) {
    report.note(`Peer not installed, so no ratio. On Debian: apt-get install ${peer.debianPackages} libopenblas0`);
    return null;
  }
  if (run.status !== 0) throw new Error(`${peer.script} failed:\n${run.stderr.slice(-2000)}`);
  return JSON.parse(run.stdout.trim().split('\n').at(-1) ?? '') as T;
}
