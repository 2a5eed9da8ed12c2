import type { Solution } from '@undula/core';
import { drawLines, formatSvg } from '@undula/io';
import type { Report, Target } from '../suite.js';
import type { Resolution } from './problems.js';
import { type Run, runUndula } from './runs.js';

export interface Entrant {
  readonly resolution: Resolution;
  /** For its lead over FEniCSx. */
  readonly ratio?: Target;
  readonly seconds?: Target;
  readonly megabytes?: Target;
}

export interface Race {
  readonly problem: object;
  /** The true solution. */
  readonly against: string | Solution;
  readonly accuracy: number;
  /** Null for one that is not installed. */
  readonly peers: Readonly<Record<string, Run | null>>;
  readonly runs?: number;
}

/** To one accuracy: the whole `undula solve` process against each peer's mesh, space, assembly and solve. */
export async function race(
  report: Report,
  { problem, against, accuracy, peers, runs }: Race,
  entrants: Readonly<Record<string, Entrant>>,
): Promise<void> {
  const present = Object.entries(peers).filter((entry): entry is [string, Run] => entry[1] !== null);
  for (const [name, { seconds, unknowns, relativeL2 }] of present) {
    report.figure(`${name}: ${unknowns} unknowns`, seconds, 's');
    report.figure(`${name}: relative L2 error`, relativeL2, '');
  }
  for (const [name, { resolution, ratio, seconds, megabytes }] of Object.entries(entrants)) {
    const run = await runUndula(problem, resolution, against, runs);
    report.figure(`${name}: whole process, ${run.unknowns} unknowns`, run.seconds, 's', seconds);
    report.figure(`${name}: relative L2 error`, run.relativeL2, '', { atMost: accuracy });
    report.figure(`${name}: peak memory`, run.megabytes, 'MB', megabytes);
    for (const [peer, { seconds: theirs }] of present)
      report.figure(
        `${name}: times as fast as ${peer}`,
        theirs / run.seconds,
        '',
        peer === 'FEniCSx' ? ratio : undefined,
      );
  }
}

/** Runs each setting in turn, and gives up on a peer that is not installed. */
export async function curve<Setting>(
  settings: readonly Setting[],
  run: (setting: Setting) => Promise<Run> | Run | null,
): Promise<Run[]> {
  const runs: Run[] = [];
  for (const setting of settings) {
    const result = await run(setting);
    if (!result) break;
    runs.push(result);
  }
  return runs;
}

export function plotCurves(report: Report, name: string, title: string, curves: Readonly<Record<string, Run[]>>): void {
  const series = Object.entries(curves).flatMap(([label, runs]) => {
    for (const { relativeL2, seconds } of runs)
      report.figure(`${label}: to ${relativeL2.toExponential(1)}`, seconds, 's');
    return runs.length > 0 ? { label, x: runs.map((run) => run.seconds), y: runs.map((run) => run.relativeL2) } : [];
  });
  const axes = { x: { label: 'seconds', log: true }, y: { label: 'relative L2 error', log: true } };
  report.picture(`time-to-accuracy-${name}`, title, formatSvg(drawLines(series, { title, ...axes })));
}
