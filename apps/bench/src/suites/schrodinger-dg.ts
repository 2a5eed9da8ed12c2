import { type MeshSettings, type SchrodingerProblem, schrodinger, solve } from '@undula/core';
import { schrodingerDG } from '@undula/spacetime-dg';
import { peakMegabytes, timed } from '../measure.js';
import type { Report, Suite, Target } from '../suite.js';

function known(box: [number, number][], potential: string, exact: string): SchrodingerProblem {
  return schrodinger({
    domain: { box },
    potential,
    exact,
    initial: 'exact',
    duration: 1,
    boundary: { default: { dirichlet: 'exact' } },
  });
}

const oscillator = known([[-3, 3]], '50*x^2', '(10/pi)^(1/4)*(40*x^2 - 2)*exp(-5*x^2 - 25*i*t)/sqrt(8)');
/** A packet that swings in a harmonic trap. */
const swinging = known(
  [
    [-5, 5],
    [-4, 4],
  ],
  '(x^2 + y^2)/2',
  'exp(-((x - cos(t))^2 + y^2)/2 - i*(t + x*sin(t) - sin(2*t)/4))',
);
const changing = known(
  [
    [0, 1],
    [0, 1],
  ],
  '2*tanh(sqrt(2)*x)^2 + 2*tanh(sqrt(2)*y)^2 - 4*(t - 1/2)^3 - 2',
  'i*exp(i*(t - 1/2)^4)/cosh(sqrt(2)*x)/cosh(sqrt(2)*y)',
);
/** A plane wave in a uniform field that oscillates. */
const driven = known([[-5, 5]], 'x*cos(t)', 'exp(-i*(x*sin(t) + t/4 - sin(2*t)/8))');

async function march(
  report: Report,
  problem: SchrodingerProblem,
  degree: number,
  mesh: MeshSettings,
  target?: Target,
): Promise<void> {
  const { result, seconds, cpuSeconds } = await timed(() =>
    solve(problem, { method: schrodingerDG({ degree }), mesh, threads: 1 }),
  );
  report.figure(`p = ${degree}, ${result.march.elements} elements`, seconds, 's', target);
  report.figure('the same, CPU time', cpuSeconds, 's');
  report.figure('unknowns', result.statistics.unknowns, '');
  report.figure('factorisations', result.march.factorisations, '');
  report.figure('relative L2 error', result.errors().relativeL2, '');
  report.figure('peak memory', peakMegabytes(), 'MB');
}

async function toTolerance(report: Report, problem: SchrodingerProblem, tolerance: number): Promise<void> {
  const { result, seconds, cpuSeconds } = await timed(() =>
    solve(problem, { method: schrodingerDG(), tolerance, threads: 1 }),
  );
  report.figure(`${result.statistics.solves} solves`, seconds, 's');
  report.figure('the same, CPU time', cpuSeconds, 's');
  report.figure('relative L2 error', result.errors().relativeL2, '', { atMost: tolerance });
}

export default {
  '1920 by 320 cells': (report) => march(report, oscillator, 4, { cells: 1920, steps: 320 }, { atMost: 2 }),
  'ten times the unknowns': (report) => march(report, oscillator, 4, { cells: 6000, steps: 1024 }),
  '1+1, V(x, t)': (report) => march(report, driven, 4, { cells: 100, steps: 100 }),
  '2+1': (report) => march(report, swinging, 4, { cells: 24, steps: 24 }),
  '2+1, V(x, y, t)': (report) => march(report, changing, 3, { cells: 15, steps: 15 }),
  '1+1 to 1e-8': (report) => toTolerance(report, oscillator, 1e-8),
  '2+1 to 1e-4': (report) => toTolerance(report, swinging, 1e-4),
} satisfies Suite;
