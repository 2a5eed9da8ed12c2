import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type DiffusionProblem, type Method, solve } from '@undula/core';
import type { CrossInterfaceFDMSolution, TransportFDMSolution } from '@undula/fdm';
import type { TransportFDMSystem } from '@undula/fdm/transport-fdm';
import { peakMegabytes, timed } from '../measure.js';
import { inScratchFolder, runPythonPeer } from '../peer.js';
import type { Report, Target } from '../suite.js';

type GridMethod = Method<CrossInterfaceFDMSolution | TransportFDMSolution>;

const MOST_MEGABYTES = (1.5 * 2 ** 30) / 1e6;

/** One whole solve on one thread, the evaluation of the data included. Returns its CPU seconds. */
export async function timeSolve(
  report: Report,
  problem: DiffusionProblem,
  method: GridMethod,
  cells: number,
  target?: Target,
): Promise<number> {
  const { result, cpuSeconds } = await timed(() => solve(problem, { method, mesh: { cells }, threads: 1 }));
  const solver = result.iterations === null ? 'factored' : `${result.iterations} iterations`;
  report.figure(`${cells}² cells, ${solver}`, cpuSeconds, 'CPU s', target);
  if (problem.exact.size > 0) report.figure('relative L2 error', result.errors().relativeL2, '');
  return cpuSeconds;
}

export async function compareWithSplu(
  report: Report,
  { matrix, rightHandSide }: TransportFDMSystem,
  seconds: number,
): Promise<void> {
  await inScratchFolder((folder) => {
    for (const [name, data] of Object.entries({ ...matrix.toCompressedRows(), b: rightHandSide.data }))
      writeFileSync(join(folder, name), data);
    const peer = runPythonPeer<{ total: number }>(report, { script: 'real-splu.py', debianPackages: 'python3-scipy' }, [
      folder,
    ]);
    if (!peer) return;
    report.figure('splu on the same matrix, without assembly', peer.total, 'CPU s');
    report.figure('our whole time over that of splu', seconds / peer.total, 'x', { atMost: 1 });
  });
}

/** From 1024² to 2048² cells, after a small solve that takes the compilation out of the ratio. */
export async function timeGrowth(report: Report, problem: DiffusionProblem, method: GridMethod): Promise<void> {
  await solve(problem, { method, mesh: { cells: 128 }, threads: 1 });
  const usual = await timeSolve(report, problem, method, 1024);
  const large = await timeSolve(report, problem, method, 2048);
  report.figure('ratio of the times', large / usual, 'x', { atMost: 5 });
  report.figure('peak memory of the process', peakMegabytes(), 'MB', { atMost: MOST_MEGABYTES });
}

export async function timeTenfold(
  report: Report,
  problem: DiffusionProblem,
  method: GridMethod,
  cells: number,
): Promise<void> {
  await timeSolve(report, problem, method, cells);
  report.figure('peak memory of the process', peakMegabytes(), 'MB');
}
