import {
  daubechiesBank,
  hermiteCubicBank,
  intervalWavelets,
  quadraticLagrangeBank,
  splineBank,
  tensorTransform,
  type WaveletTransform,
} from '@undula/wavelet/interval-wavelets';
import { peakMegabytes, timed } from '../measure.js';
import type { Report, Suite, Target } from '../suite.js';

async function measure(report: Report, name: string, transform: WaveletTransform, target?: Target): Promise<void> {
  const x = new Float64Array(transform.size).map((_, i) => Math.sin(i));
  const into = new Float64Array(x.length);
  for (const direction of ['forward', 'inverse'] as const) {
    const { cpuSeconds } = await timed(() => transform[direction](x, { into }), 5);
    report.figure(`${name}, ${direction}, ${x.length} coefficients`, 1e3 * cpuSeconds, 'ms', target);
  }
}

export default {
  async transforms(report) {
    for (const [name, bank, level] of [
      ['hats', splineBank(2, 2), 20],
      ['Daubechies 4', daubechiesBank(4), 20],
      ['quadratic elements', quadraticLagrangeBank(), 19],
      ['Hermite cubics', hermiteCubicBank(), 19],
    ] as const) {
      const { result, cpuSeconds } = await timed(() => intervalWavelets(bank).transform(level));
      report.figure(`${name}, construction`, 1e3 * cpuSeconds, 'ms');
      await measure(report, name, result, { atMost: 30 });
    }
    report.figure('peak memory', peakMegabytes(), 'MB', { atMost: 1074 });
  },

  async image(report) {
    const axis = intervalWavelets(daubechiesBank(4)).transform(10);
    await measure(report, 'Daubechies 4 in 2D', tensorTransform([axis, axis]));
  },

  'ten-times': (report) =>
    measure(report, 'Daubechies 4', intervalWavelets(daubechiesBank(4), { cells: 10 }).transform(20)),
} satisfies Suite;
