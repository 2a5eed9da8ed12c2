import {
  type BlochScheme,
  dispersionCurve,
  femScheme,
  lattice,
  type PeriodicPatch,
  periodicPatch,
  planeWaveDGScheme,
  planeWaveVEMScheme,
  trefftzVEMScheme,
} from '@undula/dispersion';
import { peakMegabytes, timed } from '../measure.js';
import type { Report, Suite } from '../suite.js';

const degree = 7;
const squares = (): PeriodicPatch => lattice('squares');

/** n by n quadrilaterals, no two alike, of area 1 on average. */
function distorted(n: number): PeriodicPatch {
  const vertex = (i: number, j: number): number[] => {
    const seed = 1 + (i % n) + n * (j % n);
    return [i + 0.2 * Math.sin(seed * seed), j + 0.2 * Math.cos(seed ** 3)];
  };
  const cells = Array.from({ length: n * n }, (_, cell) => {
    const [i, j] = [cell % n, Math.floor(cell / n)];
    return [vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1), vertex(i, j + 1)];
  });
  const translations = [
    [n, 0],
    [0, n],
  ];
  return periodicPatch({ cells, translations });
}

function measure(patch: () => PeriodicPatch, scheme: BlochScheme, error: number, seconds?: number): Suite[string] {
  return async (report: Report) => {
    const curve = (): ReturnType<typeof dispersionCurve> => dispersionCurve(patch(), scheme, 4, { angles: 360 });
    const run = await timed(curve);
    const target = seconds === undefined ? undefined : { atMost: seconds };
    report.figure(`first curve: 360 directions, ${run.result.unknowns} unknowns`, run.seconds, 's', target);
    report.figure('its processor time', run.cpuSeconds, 's');
    if (target) report.figure('a later curve', (await timed(curve, 3)).seconds, 's');
    report.figure('peak memory', peakMegabytes(), 'MB', target && { atMost: 500 });
    report.figure('largest relative error of the wavenumber', run.result.error, '', { atMost: error });
  };
}

export default {
  'trefftz-vem': measure(squares, trefftzVEMScheme({ degree }), 2e-8, 0.2),
  'trefftz-vem-plane-waves': measure(squares, trefftzVEMScheme({ degree, basis: 'plane-waves' }), 6e-6, 0.2),
  'plane-wave-vem': measure(squares, planeWaveVEMScheme({ degree }), 2e-5, 0.2),
  'plane-wave-dg': measure(squares, planeWaveDGScheme({ degree }), 1e-7, 0.2),
  fem: measure(squares, femScheme({ degree }), 3e-8, 0.2),
  'trefftz-vem-16-cells': measure(() => distorted(4), trefftzVEMScheme({ degree }), 1e-6),
  'plane-wave-dg-16-cells': measure(() => distorted(4), planeWaveDGScheme({ degree }), 1e-6),
} satisfies Suite;
