import { box, diffusion, type Method, type MeshSettings, type Problem, solve } from '@undula/core';
import { harmonicVEM, planeWaveVEM, trefftzVEM } from '@undula/trefftz-vem';
import { peakMegabytes, timed } from '../measure.js';
import { hankelCase, lShapeCase } from '../problems.js';
import type { Report, Suite } from '../suite.js';

const square = box([0, 1], [0, 1]);
const laplace = diffusion({ domain: square, exact: 'exp(x)*sin(y)', boundary: { default: { dirichlet: 'exact' } } });

interface Run {
  readonly problem: Problem;
  readonly method: Method;
  readonly mesh?: MeshSettings;
  readonly tolerance?: number;
  readonly error: number;
  readonly seconds?: number;
}

function measure({ problem, error, seconds, ...options }: Run): (report: Report) => Promise<void> {
  return async (report) => {
    const run = await timed(() => solve(problem, { ...options, threads: 1 }));
    const { mesh, statistics } = run.result;
    const target = seconds === undefined ? undefined : { atMost: seconds };
    report.figure(`first solve: ${mesh.cellCount} cells, ${statistics.unknowns} unknowns`, run.seconds, 's', target);
    report.figure('its processor time', run.cpuSeconds, 's');
    report.figure('peak memory', peakMegabytes(), 'MB', target && { atMost: 500 });
    report.figure('relative L2 error', run.result.errors().relativeL2, '', { atMost: error });
  };
}

const voronoi = { shape: 'voronoi', size: 1 / 32 } as const;
const bessel = trefftzVEM({ degree: 7 });
const planeWaves = trefftzVEM({ degree: 7, basis: 'plane-waves' });
const conforming = planeWaveVEM({ degree: 7 });
const harmonic = harmonicVEM({ degree: 4 });

export default {
  'trefftz, 32 by 32': measure({
    problem: hankelCase(20),
    method: bessel,
    mesh: { cells: 32 },
    error: 1e-9,
    seconds: 0.5,
  }),
  'trefftz, 1024 Voronoi cells': measure({
    problem: hankelCase(20),
    method: bessel,
    mesh: voronoi,
    error: 1e-9,
    seconds: 1.5,
  }),
  'plane waves, 32 by 32': measure({
    problem: hankelCase(20),
    method: planeWaves,
    mesh: { cells: 32 },
    error: 1e-7,
    seconds: 0.5,
  }),
  'plane waves, 1024 Voronoi cells': measure({
    problem: hankelCase(20),
    method: planeWaves,
    mesh: voronoi,
    error: 1e-7,
    seconds: 1.5,
  }),
  'harmonic, 64 by 64': measure({
    problem: laplace,
    method: harmonic,
    mesh: { cells: 64 },
    error: 1e-11,
    seconds: 0.5,
  }),
  'harmonic, L-shape to 1e-8': measure({ problem: lShapeCase(), method: harmonicVEM(), tolerance: 1e-8, error: 1e-8 }),
  'trefftz, k = 200 to 1e-6': measure({ problem: hankelCase(200), method: trefftzVEM(), tolerance: 1e-6, error: 1e-6 }),
  'plane-wave VEM, 32 by 32': measure({
    problem: hankelCase(80),
    method: conforming,
    mesh: { cells: 32 },
    error: 1e-4,
  }),
  'plane-wave VEM, 1024 Voronoi cells': measure({
    problem: hankelCase(80),
    method: conforming,
    mesh: voronoi,
    error: 1e-4,
  }),
  'plane-wave VEM, 103 by 103': measure({
    problem: hankelCase(255),
    method: conforming,
    mesh: { cells: 103 },
    error: 1e-4,
  }),
  'trefftz, 102 by 102': measure({ problem: hankelCase(200), method: bessel, mesh: { cells: 102 }, error: 1e-6 }),
  'harmonic, 203 by 203': measure({ problem: laplace, method: harmonic, mesh: { cells: 203 }, error: 1e-10 }),
} satisfies Suite;
