import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratchFolder, workspacePath } from './peer.js';

export interface CommandRun {
  /** Of the whole process, from its start to its exit. */
  readonly seconds: number;
  readonly megabytes: number;
  readonly unknowns: number;
  readonly errorEstimate: number | null;
  readonly errors: { readonly relativeL2: number } | null;
}

/** The fastest of some runs of `undula solve` on a problem, each in a new process. */
export function solveByCommand(problem: object, { threads = 1, runs = 3 } = {}): Promise<CommandRun> {
  return inScratchFolder((folder) => {
    const [file, hook, peak] = ['problem.json', 'peak.cjs', 'peak.txt'].map((name) => join(folder, name));
    writeFileSync(file, JSON.stringify(problem));
    writeFileSync(
      hook,
      `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(peak)}, String(process.resourceUsage().maxRSS)));`,
    );
    const args = [
      '--require',
      hook,
      workspacePath('packages/cli/bin/undula.js'),
      'solve',
      file,
      '--json',
      '--threads',
      String(threads),
    ];
    const results = Array.from({ length: runs }, (): CommandRun => {
      const start = performance.now();
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
      const seconds = (performance.now() - start) / 1e3;
      if (status !== 0) throw new Error(`undula solve ended with status ${status}:\n${stderr}`);
      return { ...JSON.parse(stdout), seconds, megabytes: (Number(readFileSync(peak, 'utf8')) * 1024) / 1e6 };
    });
    return results.reduce((best, run) => (run.seconds < best.seconds ? run : best));
  });
}
