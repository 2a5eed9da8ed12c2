import { box, disc, helmholtz, prepare, solve } from '@undula/core';
import { discScattering } from '@undula/testing';
import { planeWaveDG } from '@undula/trefftz-dg';
import { solveByCommand } from '../command.js';
import { peakMegabytes, type Timing, timed } from '../measure.js';
import { byHand, hankelProblem } from '../plane-wave-dg/problems.js';
import { hankelCase } from '../problems.js';
import type { Report, Suite, Target } from '../suite.js';

const softDisc = (k: number): ReturnType<typeof helmholtz> =>
  helmholtz({
    domain: disc([0, 0], 1.3, { name: 'outer', holes: [disc([0, 0], 1, { name: 'obstacle' })] }),
    wavenumber: k,
    incident: { planeWave: [1, 0] },
    boundary: { obstacle: { dirichlet: 0 }, outer: { radiation: 'dtn' } },
  });

async function farField(report: Report, k: number, target?: Target): Promise<void> {
  const angles = Array.from({ length: 360 }, (_, j) => (Math.PI * j) / 180);
  const { result, seconds } = await timed(async () => {
    const u = await solve(softDisc(k), { method: planeWaveDG(), tolerance: 1e-5, threads: 1 });
    return { unknowns: u.statistics.unknowns, pattern: angles.map((angle) => u.farField(angle)) };
  });
  const exact = angles.map(discScattering(k, 'soft').farField);
  const error = Math.max(...result.pattern.map(({ re, im }, j) => Math.hypot(re - exact[j].re, im - exact[j].im)));
  report.figure(`mesh, solves and 360 angles, ${result.unknowns} unknowns`, seconds, 's', target);
  report.figure('relative error of the far field', error / Math.hypot(exact[0].re, exact[0].im), '', { atMost: 1e-9 });
  report.figure('peak memory', peakMegabytes(), 'MB', { atMost: 1074 });
}

async function cube(report: Report, k: number, target?: Target): Promise<void> {
  const problem = helmholtz({
    domain: box([0, 1], [0, 1], [0, 1]),
    constants: { R: 'sqrt((x + 0.5)^2 + (y - 0.3)^2 + (z - 0.4)^2)' },
    wavenumber: k,
    exact: `exp(${k}*i*R)/R`,
    boundary: { default: { impedance: 'exact' } },
  });
  const { result, seconds } = await timed(() =>
    solve(problem, { method: planeWaveDG({ degree: 11 }), mesh: { cells: k / 5 }, threads: 1 }),
  );
  report.figure(`solve, ${result.statistics.unknowns} unknowns`, seconds, 's', target);
  report.figure('relative L2 error', result.errors().relativeL2, '', { atMost: 1e-5 });
  report.figure('peak memory', peakMegabytes(), 'MB', target && { atMost: 1074 });
}

/** The fastest of four runs on one thread and on two, in turn, in this process. */
async function compareThreads<T>(report: Report, name: string, run: (threads: number) => Promise<T>): Promise<T[]> {
  const best: Timing<T>[] = [];
  for (let turn = 0; turn < 8; turn++) {
    const timing = await timed(() => run(1 + (turn % 2)));
    if (turn < 2 || timing.seconds < best[turn % 2].seconds) best[turn % 2] = timing;
  }
  const [one, two] = best;
  report.figure(`${name}: one thread`, one.seconds, 's');
  report.figure(`${name}: cores that it keeps busy`, one.cpuSeconds / one.seconds, '');
  report.figure(`${name}: gain from a second thread`, one.seconds / two.seconds, 'times', { atLeast: 1.6 });
  return [one.result, two.result];
}

const POOL_PHASES = ['bases', 'assembly', 'factorisation'];

async function solveOnThreads(report: Report, k: number, shape: 'box' | 'voronoi'): Promise<void> {
  const settings = { method: planeWaveDG({ degree: 27 }), mesh: { cells: k / 25, shape } };
  const [one, two] = await compareThreads(
    report,
    'solve',
    async (threads) => (await solve(hankelCase(k), { ...settings, threads })).statistics.seconds,
  );
  for (const phase of POOL_PHASES) {
    report.figure(`  ${phase}: one thread`, one[phase], 's');
    report.figure(`  ${phase}: gain`, one[phase] / two[phase], 'times');
  }
  const rest = POOL_PHASES.reduce((left, phase) => left - one[phase], one.total);
  report.figure('  the rest, which stays on one thread', rest, 's');
}

async function threadsAt400(report: Report, shape: 'box' | 'voronoi'): Promise<void> {
  await solveOnThreads(report, 400, shape);
  const mesh = { cells: 16, shape };
  const problem = hankelCase(400);
  const method = planeWaveDG({ degree: 27 });
  const u = await solve(problem, { method, mesh });
  const side = 2000;
  const points = new Float64Array(2 * side * side).map(
    (_, i) => ((i & 1 ? Math.floor(i / 2 / side) : (i / 2) % side) + 0.5) / side,
  );
  await compareThreads(report, '4 million samples', (threads) => u.sampleInParallel(points, { threads }));
  const file = { ...hankelProblem(400), ...byHand(mesh, 27) };
  const [one, two] = [await solveByCommand(file), await solveByCommand(file, { threads: 2 })];
  report.figure('whole process: one thread', one.seconds, 's');
  report.figure('whole process: gain from a second thread', one.seconds / two.seconds, 'times');
}

export default {
  'threads-squares': (report) => threadsAt400(report, 'box'),
  'threads-voronoi': (report) => threadsAt400(report, 'voronoi'),
  'threads-1000': (report) => solveOnThreads(report, 1000, 'box'),
  'soft-disc-64': (report) => farField(report, 64, { atMost: 2 }),
  'soft-disc-256': (report) => farField(report, 256),
  async incidences(report) {
    const prepared = await prepare(softDisc(64), { method: planeWaveDG(), tolerance: 1e-5, threads: 1 });
    const waves = Array.from({ length: 180 }, (_, j) => ({ incident: { planeWave: [Math.cos(j), Math.sin(j)] } }));
    const { seconds } = await timed(() => prepared.solveAll(waves));
    prepared.dispose();
    report.figure('each of 180 more incidences on the soft disc, k = 64', (1e3 * seconds) / waves.length, 'ms');
  },
  'cube-10': (report) => cube(report, 10, { atMost: 3 }),
  'cube-20': (report) => cube(report, 20),
} satisfies Suite;
