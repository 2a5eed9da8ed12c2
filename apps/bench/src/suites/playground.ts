import { spawnSync } from 'node:child_process';
import { workspacePath } from '../peer.js';
import type { Suite } from '../suite.js';

export default {
  'first-result'(report) {
    const script = workspacePath('apps/playground/scripts/first-result.mjs');
    const { status, stdout, stderr } = spawnSync(process.execPath, [script], { encoding: 'utf8' });
    if (/playwright-core|Chromium was not found/.test(stderr)) {
      report.note('This needs Chromium and its driver: bash .ci/run tools');
      return;
    }
    if (status !== 0) throw new Error(stderr);
    const { firstPicture, longestTask } = JSON.parse(stdout) as Record<string, number>;
    report.figure('a first visit to a local server, until its picture', firstPicture / 1e3, 's', { atMost: 2 });
    report.figure('longest task of the page (0: none reached 50 ms)', longestTask, 'ms');
  },
} satisfies Suite;
