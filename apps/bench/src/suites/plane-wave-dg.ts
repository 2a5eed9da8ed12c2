import { box, disc, helmholtz, prepare, solve } from '@undula/core';
import { discScattering } from '@undula/testing';
import { planeWaveDG } from '@undula/trefftz-dg';
import { solveByCommand } from '../command.js';
import { peakMegabytes, timed } from '../measure.js';
import { type PythonPeer, runPythonPeer } from '../peer.js';
import type { Report, Suite, Target } from '../suite.js';

const fenicsx: PythonPeer = {
  script: 'helmholtz-hankel.py',
  debianPackages: 'python3-dolfinx python3-dolfinx-complex python3-petsc4py-complex python3-scipy',
  environment: { PETSC_DIR: '/usr/lib/petscdir/petsc-complex' },
};

/** By wavenumber: the cells per side and the degree with which FEniCSx reaches 1e-6 soonest. */
const PEER_SETTINGS: Record<number, [number, number]> = { 200: [35, 10], 400: [87, 9] };

function hankelProblem(k: number, resolution: object): object {
  const exact = `hankel1(0, ${k}*hypot(x + 0.25, y))`;
  return {
    equation: 'helmholtz',
    domain: box([0, 1], [0, 1]),
    wavenumber: k,
    exact,
    boundary: { default: { impedance: 'exact' } },
    ...resolution,
  };
}

const byHand = (mesh: object, degree: number): object => ({ mesh, method: { name: 'plane-wave-dg', degree } });

interface Contender {
  readonly resolution: object;
  readonly ratio?: Target;
  readonly seconds?: Target;
  readonly megabytes?: Target;
}

async function hankel(report: Report, k: number, contenders: Record<string, Contender>): Promise<void> {
  const peer =
    PEER_SETTINGS[k] && runPythonPeer<{ total: number; relativeL2: number }>(report, fenicsx, [k, ...PEER_SETTINGS[k]]);
  if (peer) report.figure('FEniCSx: mesh, space, assembly and solve', peer.total, 's');
  if (peer) report.figure('FEniCSx: relative L2 error', peer.relativeL2, '');
  for (const [name, { resolution, ratio, seconds, megabytes }] of Object.entries(contenders)) {
    const run = await solveByCommand(hankelProblem(k, resolution), { runs: k > 400 ? 1 : 3 });
    report.figure(`${name}: whole process, ${run.unknowns} unknowns`, run.seconds, 's', seconds);
    report.figure(`${name}: relative L2 error`, run.errors?.relativeL2 ?? NaN, '', { atMost: 1e-6 });
    report.figure(`${name}: peak memory`, run.megabytes, 'MB', megabytes);
    if (peer) report.figure(`${name}: times faster than FEniCSx`, peer.total / run.seconds, '', ratio);
  }
}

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

const automatic = { tolerance: 1e-6 };

export default {
  'hankel-200': (report) =>
    hankel(report, 200, {
      squares: { resolution: byHand({ cells: 8 }, 27), ratio: { atLeast: 5 }, megabytes: { atMost: 400 } },
      'tolerance only': { resolution: automatic, ratio: { atLeast: 5 }, megabytes: { atMost: 400 } },
      'Voronoi cells': { resolution: byHand({ cells: 8, shape: 'voronoi' }, 27), ratio: { atLeast: 5 } },
    }),
  'hankel-400': (report) =>
    hankel(report, 400, {
      squares: { resolution: byHand({ cells: 16 }, 27), ratio: { atLeast: 20 } },
      'tolerance only': { resolution: automatic },
    }),
  'hankel-1000': (report) =>
    hankel(report, 1000, {
      squares: { resolution: byHand({ cells: 40 }, 27), seconds: { atMost: 30 }, megabytes: { atMost: 4295 } },
    }),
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
