import { disc, helmholtz, type Problem, type Solution } from '@undula/core';
import { type SolveOptions, solve } from '@undula/methods';
import { timed } from '../measure.js';
import { hankelCase, lShapeCase } from '../problems.js';
import type { Report, Suite } from '../suite.js';

const TOLERANCE = 1e-6;
const RUNS = 6;

/** Only the fastest of `byHand` that reaches the tolerance counts. All runs are warm, so loading does not even them out. */
async function againstHand(
  report: Report,
  problem: Problem,
  byHand: SolveOptions[],
  against?: Solution,
): Promise<void> {
  const measure = async (options: SolveOptions): Promise<{ u: Solution; cpu: number; error: number }> => {
    const { result, cpuSeconds } = await timed(() => solve(problem, options), RUNS);
    return { u: result, cpu: cpuSeconds, error: result.errors({ against }).relativeL2 };
  };
  await measure({ tolerance: TOLERANCE });
  const tuned = [];
  for (const options of byHand) tuned.push({ options, ...(await measure(options)) });
  const automatic = await measure({ tolerance: TOLERANCE });
  const [best] = tuned.filter(({ error }) => error <= TOLERANCE).sort((a, b) => a.cpu - b.cpu);
  const { unknowns, solves } = automatic.u.statistics;
  report.figure(`${automatic.u.method}, ${solves} solves, ${unknowns} unknowns`, automatic.cpu, 'CPU s');
  report.figure('relative L2 error', automatic.error, '', { atMost: TOLERANCE });
  report.note(best ? `By hand: ${JSON.stringify(best.options)}` : 'No choice by hand reaches the tolerance.');
  report.figure('by hand', best?.cpu ?? NaN, 'CPU s');
  report.figure('relative L2 error by hand', best?.error ?? NaN, '');
  report.figure('times the cost by hand', automatic.cpu / (best?.cpu ?? NaN), '', { atMost: 4 });
}

const planeWaves = (mesh: SolveOptions['mesh'], degree: number): SolveOptions => ({
  mesh,
  method: { name: 'plane-wave-dg', degree },
});

const graded = (size: number, layers: number, ratio: number, slope: number): SolveOptions => ({
  mesh: { size },
  method: { name: 'harmonic-vem', grading: { layers, ratio, slope } },
});

export default {
  hankel(report) {
    const problem = hankelCase(200);
    return againstHand(report, problem, [
      planeWaves({ cells: 5 }, 38),
      planeWaves({ cells: 6 }, 33),
      planeWaves({ cells: 8 }, 27),
      planeWaves({ cells: 10 }, 23),
      planeWaves({ cells: 12 }, 20),
    ]);
  },
  async 'soft-disc'(report) {
    const problem = helmholtz({
      domain: disc([0, 0], 1.3, { name: 'outer', holes: [disc([0, 0], 1, { name: 'obstacle' })] }),
      wavenumber: 64,
      incident: { planeWave: [1, 0] },
      boundary: { obstacle: { dirichlet: 0 }, outer: { radiation: 'dtn' } },
    });
    const separated = [10, 16, 20].map((order) => ({ method: { name: 'dat', modes: 105, order } }));
    const reference = await solve(problem, { method: 'plane-wave-dg', tolerance: 1e-9 });
    await againstHand(report, problem, [planeWaves({ size: 0.3 }, 22), ...separated], reference);
  },
  'l-shape'(report) {
    return againstHand(report, lShapeCase(), [
      graded(1, 9, 0.35, 1.6),
      graded(1, 10, 0.4, 1.4),
      graded(0.5, 8, 0.33, 1.2),
      graded(0.5, 7, 0.3, 1.5),
    ]);
  },
} satisfies Suite;
