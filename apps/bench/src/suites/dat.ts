import { box, type HelmholtzProblem, helmholtz, solve } from '@undula/core';
import { type DatOptions, dat, fourier, reflectionSpectrum } from '@undula/dat';
import { peakMegabytes, timed } from '../measure.js';
import type { Report, Suite } from '../suite.js';

/** Example 2.1 of the thesis. */
const uniform = (k: number): HelmholtzProblem =>
  helmholtz({
    constants: { k, c: 'k^2/(k^2 + 1)', b: '-c*(i + (sinh(1)/k - i*cosh(1))*exp(i*k))' },
    domain: box([0, 1]),
    wavenumber: 'k',
    source: '-k^2*cosh(x)',
    exact: 'c*(cosh(x) - cos(k*x)) + b*sin(k*x)',
    boundary: { xmin: { dirichlet: 0 }, xmax: { impedance: 0 } },
  });

/** Example 2.4. */
const oscillating = (): HelmholtzProblem =>
  helmholtz({
    constants: { a: '1.1 + sin(40*pi*x)' },
    domain: box([0, 1]),
    wavenumber: '1e5*(1 - (x - 0.5)^2)/sqrt(a)',
    density: '1/a',
    source: '-1e9*(x^7 + 1)',
    boundary: { xmin: { impedance: 'sqrt(1.1)' }, xmax: { impedance: 0 } },
  });

/** Example 2.6, with a datum whose kink excites every mode if `isRough`. */
const annulus = (isRough: boolean): HelmholtzProblem =>
  helmholtz({
    domain: {
      disc: { center: [0, 0], radius: 4 },
      name: 'outer',
      inclusions: [
        {
          disc: { center: [0, 0], radius: 2 },
          name: 'ring',
          holes: [{ disc: { center: [0, 0], radius: 1 }, name: 'hole' }],
        },
      ],
    },
    wavenumber: { ring: 50, default: 100 },
    boundary: {
      hole: { neumann: isRough ? 'abs(theta - 1)' : 0 },
      outer: { robin: { coefficient: '1/8 - 100*i', value: '(100*i*nx + 1/8 - 100*i)*exp(100*i*x)' } },
    },
  });

async function million(report: Report, options: DatOptions): Promise<void> {
  const { result, seconds, cpuSeconds } = await timed(() =>
    solve(uniform(1e6), { method: dat({ order: 8, ...options }), mesh: { cells: 2 ** 21 } }),
  );
  report.figure('Example 2.1, 2^21 cells, order 8', seconds, 's', { atMost: 2 });
  report.figure('CPU time', cpuSeconds, 's');
  report.figure('peak memory', peakMegabytes(), 'MB', { atMost: 500 });
  report.figure('relative L2 error', result.errors().relativeL2, '');
}

export default {
  'million-direct': (report) => million(report, {}),
  'million-tree': (report) => million(report, { tree: true }),

  async 'million-from-tolerance'(report) {
    const { result, seconds } = await timed(() => solve(uniform(1e6), { method: dat(), tolerance: 1e-8 }));
    report.figure(`Example 2.1 to 1e-8, ${result.statistics.unknowns} unknowns`, seconds, 's');
    report.figure('relative L2 error', result.errors().relativeL2, '', { atMost: 1e-8 });
  },

  async threads(report) {
    for (const tree of [false, true]) {
      const run = (threads: number): Promise<unknown> =>
        solve(oscillating(), { method: dat({ order: 8, tree }), mesh: { cells: 2 ** 21 }, threads });
      const [one, two] = [await timed(() => run(1), 2), await timed(() => run(2), 2)];
      const name = `Example 2.4, ${tree ? 'tree' : 'direct'}`;
      report.figure(`${name}: one thread`, one.seconds, 's');
      report.figure(`${name}: times faster on two`, one.seconds / two.seconds, '', { atLeast: 1.6 });
    }
  },

  async linear(report) {
    const costs: number[] = [];
    for (const cells of [2 ** 21, 10 * 2 ** 21]) {
      const { cpuSeconds } = await timed(
        () => solve(uniform(cells / 2), { method: dat({ order: 8 }), mesh: { cells } }),
        cells > 2 ** 21 ? 1 : 2,
      );
      report.figure(`${cells} cells: CPU time per cell`, (1e9 * cpuSeconds) / cells, 'ns');
      costs.push(cpuSeconds / cells);
    }
    report.figure('ratio at ten times the cells', costs[1] / costs[0], '', { atMost: 1.5 });
  },

  async annulus(report) {
    for (const isRough of [false, true]) {
      const method = dat({ order: 8, modes: 641, pieceCells: [1024, 1024] });
      const { result, seconds, cpuSeconds } = await timed(() => solve(annulus(isRough), { method }));
      report.figure(`641 frequencies by 2,049 nodes, ${result.modesSolved} modes excited`, seconds, 's', { atMost: 2 });
      report.figure('CPU time', cpuSeconds, 's');
    }
  },

  async fourier(report) {
    const problem = helmholtz({
      domain: box([0, 1], [0, 1]),
      wavenumber: 20,
      exact: 'exp(20*i*(x*cos(0.7) + y*sin(0.7)))',
      boundary: { xmin: { impedance: 'exact' }, default: { dirichlet: 'exact' } },
    });
    const points = new Float64Array(2 * 512 ** 2).map((_, i) => (i % 2 === 0 ? (i >> 1) % 512 : i >> 10) / 511);
    for (const modes of [256, 2560]) {
      const { seconds, cpuSeconds } = await timed(
        async () => (await solve(problem.with({}), { method: fourier({ modes }) })).sample(points),
        3,
      );
      report.figure(
        `${modes} modes, solved and sampled at 512² points`,
        seconds,
        's',
        modes === 256 ? { atMost: 0.3 } : undefined,
      );
      report.figure('CPU time', cpuSeconds, 's');
    }
  },

  async spectrum(report) {
    const table = Array.from({ length: 1000 }, (_, i) => 1.5 + 0.5 * Math.sin(i * i));
    const problem = helmholtz({ domain: box([0, 1]), wavenumber: { table }, boundary: { default: { impedance: 0 } } });
    const frequencies = Array.from({ length: 1000 }, (_, i) => i + 1);
    const { seconds, cpuSeconds } = await timed(() => reflectionSpectrum(problem, { frequencies }));
    report.figure('1,000 layers at 1,000 frequencies', seconds, 's');
    report.figure('CPU time', cpuSeconds, 's');
  },
} satisfies Suite;
