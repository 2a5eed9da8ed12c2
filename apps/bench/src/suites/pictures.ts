import { type Solution, solve } from '@undula/core';
import { drawSolution, formatSolutionVtu, formatSvg } from '@undula/io';
import { formatPng } from '@undula/io/node';
import { planeWaveDG } from '@undula/trefftz-dg';
import { peakMegabytes, timed } from '../measure.js';
import { hankelCase } from '../problems.js';
import type { Suite } from '../suite.js';

function solveHankel(): Promise<Solution> {
  const problem = hankelCase(200);
  return solve(problem, { method: planeWaveDG({ degree: 27 }), mesh: { cells: 8 } });
}

export default {
  async hankelPng(report) {
    const solution = await solveHankel();
    const drawing = await timed(() => drawSolution(solution, { width: 1000, height: 1000 }));
    const first = await timed(() => formatPng(drawing.result));
    report.figure('k = 200, 1000 by 1000 PNG, cold: processor time', drawing.cpuSeconds + first.cpuSeconds, 's', {
      atMost: 1,
    });
    report.figure('of which drawing', drawing.cpuSeconds, 's');
    report.figure('of which the PNG, with the start of its renderer', first.cpuSeconds, 's');
    report.figure('a later PNG', (await timed(() => formatPng(drawing.result), 3)).cpuSeconds, 's');
    report.figure('an SVG', (await timed(() => formatSvg(drawing.result))).cpuSeconds, 's');
    report.figure('peak memory', peakMegabytes(), 'MB');
  },

  async hankelVtu(report) {
    const solution = await solveHankel();
    const { result, cpuSeconds } = await timed(() => formatSolutionVtu(solution));
    report.figure('k = 200 as VTU: processor time', cpuSeconds, 's');
    report.figure('size', result.length / 1e6, 'MB');
  },
} satisfies Suite;
