import { box, type ElasticInput, type ElasticProblem, elastic, type MeshSettings, prepare, solve } from '@undula/core';
import { type PlaneWaveDGOptions, planeWaveDG } from '@undula/trefftz-dg';
import { peakMegabytes, timed } from '../measure.js';
import type { Report, Suite, Target } from '../suite.js';

const STEEL = { young: 200e9, poisson: 0.3, density: 7800 };
const SHEAR_SPEED = Math.sqrt(STEEL.young / 2.6 / STEEL.density);

/** Along the free side y = 0 of the unit square, or z = 0 of the unit cube. */
function rayleighWave(kS: number, dimension: 2 | 3 = 2): ElasticProblem {
  const k = kS / 0.9274127097;
  const depth = dimension === 2 ? 'y' : 'z';
  const along = `b*(exp(-b*${depth}) - 2*k^2/(k^2 + b^2)*exp(-a*${depth}))*exp(i*k*x)`;
  const down = `i*k*(exp(-b*${depth}) - 2*a*b/(k^2 + b^2)*exp(-a*${depth}))*exp(i*k*x)`;
  return elastic({
    domain: dimension === 2 ? box([0, 1], [0, 1]) : box([0, 1], [0, 1], [0, 1]),
    ...STEEL,
    omega: kS * SHEAR_SPEED,
    constants: { k, a: Math.sqrt(k * k - (kS * kS) / 3.5), b: Math.sqrt(k * k - kS * kS) },
    exact: dimension === 2 ? [along, down] : [along, 0, down],
    boundary: { [`${depth}min`]: { neumann: 0 }, default: { impedance: 'exact' } },
  });
}

interface Settings {
  readonly options?: PlaneWaveDGOptions;
  readonly mesh?: MeshSettings;
  readonly tolerance?: number;
}

async function measure(report: Report, problem: ElasticProblem, settings: Settings, target?: Target): Promise<void> {
  const { options, ...resolution } = settings;
  const { result: u, seconds } = await timed(() => solve(problem, { method: planeWaveDG(options), ...resolution }));
  report.figure(`solve, ${u.statistics.unknowns} unknowns`, seconds, 's', target);
  report.figure('peak memory', peakMegabytes(), 'MB', { atMost: 1024 });
  report.figure(
    'relative L2 error',
    u.errors().relativeL2,
    '',
    settings.tolerance ? { atMost: settings.tolerance } : undefined,
  );
}

export default {
  'plane-waves': (report) =>
    measure(
      report,
      rayleighWave(40),
      { mesh: { cells: 14 }, options: { directions: 15, flux: 'uwvf' } },
      { atMost: 1.5 },
    ),
  'fourier-bessel': (report) =>
    measure(report, rayleighWave(100), { mesh: { cells: 8 }, options: { degree: 23 } }, { atMost: 1.5 }),
  tenfold: (report) => measure(report, rayleighWave(320), { mesh: { cells: 25 }, options: { degree: 23 } }),
  tolerance: (report) => measure(report, rayleighWave(100), { tolerance: 1e-6 }),
  cube: (report) => measure(report, rayleighWave(10, 3), { mesh: { cells: 3 }, options: { degree: 7 } }),
  async loads(report) {
    const pressed = (center: number): Pick<ElasticInput, 'boundary'> => ({
      boundary: { ymin: { neumann: [0, `1e6*exp(-100*(x - ${center})^2)`] }, default: { impedance: 0 } },
    });
    const problem = rayleighWave(100).with({ exact: undefined, ...pressed(0.5) });
    const first = await timed(() => prepare(problem, { method: planeWaveDG({ degree: 23 }), mesh: { cells: 8 } }));
    const all = await timed(() => first.result.solveAll(Array.from({ length: 50 }, (_, j) => pressed(j / 50))));
    first.result.dispose();
    report.figure('assembly and factorisation', first.seconds, 's');
    report.figure('each of 50 loads', all.seconds / 50, 's');
    report.figure('stress under the middle load', -all.result[25].stressAt([0.5, 0])[1][1].re, 'Pa', {
      atLeast: 0.999e6,
      atMost: 1.001e6,
    });
  },
} satisfies Suite;
