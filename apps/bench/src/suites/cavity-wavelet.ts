import { box, type HelmholtzProblem, helmholtz, solve } from '@undula/core';
import { cavityWavelet } from '@undula/wavelet';
import { backscatter } from '@undula/wavelet/cavity-wavelet';
import { peakMegabytes, timed } from '../measure.js';
import type { Report, Suite } from '../suite.js';

const cavity = (k: number, changes: object = {}): HelmholtzProblem =>
  helmholtz({
    domain: box([0, 1], [0, 1]),
    wavenumber: k,
    incident: { planeWave: [1, -2] },
    boundary: { ymax: { radiation: 'aperture' }, default: { dirichlet: 0 } },
    ...changes,
  });

async function uniform(report: Report, cells: number, changes: object, isTarget: boolean): Promise<void> {
  const problem = cavity(32 * Math.PI, changes);
  const { result, cpuSeconds } = await timed(() => solve(problem, { method: cavityWavelet(), mesh: { cells } }));
  report.figure(`${result.statistics.unknowns} unknowns`, cpuSeconds, 's', isTarget ? { atMost: 5 } : undefined);
  report.figure('residual', result.statistics.residual ?? NaN, '', { atMost: 1e-9 });
  report.figure('peak memory', peakMegabytes(), 'MB', isTarget ? { atMost: 1074 } : undefined);
}

export default {
  'plane-wave': (report) => uniform(report, 512, {}, true),
  'source-and-layers': (report) =>
    uniform(report, 512, { source: 'sin(pi*x)*sin(100*y)', wavenumber: 'y < 0.5 ? 150 + 5*i : 100' }, true),
  'ten-times': (report) => uniform(report, 1600, {}, false),

  async tolerance(report) {
    for (const k of [10, 100, 300]) {
      const { result, cpuSeconds } = await timed(() => solve(cavity(k), { method: cavityWavelet(), tolerance: 1e-6 }));
      report.figure(`k = ${k} to 1e-6, ${result.statistics.unknowns} unknowns`, cpuSeconds, 's');
      report.figure(`k = ${k}: error estimate`, result.errorEstimate ?? NaN, '', { atMost: 1e-6 });
    }
  },

  async angles(report) {
    const angles = Array.from({ length: 719 }, (_, i) => (Math.PI * (i + 1)) / 720);
    const { cpuSeconds } = await timed(() => backscatter(cavity(100), { angles, tolerance: 1e-4 }));
    report.figure('backscatter at 719 angles, k = 100, to 1e-4', cpuSeconds, 's');
  },

  async iterations(report) {
    for (const cells of [16, 32, 64, 128]) {
      const u = await solve(cavity(4 * Math.PI), { method: cavityWavelet({ basis: 'wavelet' }), mesh: { cells } });
      report.figure(`GMRES steps in the wavelet basis, ${cells} cells a side`, u.iterations ?? NaN, '');
    }
  },
} satisfies Suite;
