import { diffusion } from '@undula/core';
import { hermiteWavelet } from '@undula/wavelet';
import { hermiteTransform } from '@undula/wavelet/hermite-wavelet';
import { applyMap, applyTransposed } from '@undula/wavelet/multilevel';
import { timed } from '../measure.js';
import { countSteps, timeSolve } from '../multilevel-cg/cases.js';
import type { Suite } from '../suite.js';

const problem = diffusion({
  domain: { box: [[0, 1]] },
  diffusivity: '2 + sin(3*x)',
  reaction: '10*x^2',
  exact: 'sin(53.7*pi*x) + sin(2.3*pi*x)',
  source: 'exact',
  boundary: { default: { dirichlet: 0 } },
});

export default {
  'wavelet CG': (report) => timeSolve(report, problem, hermiteWavelet({ solver: 'wavelet' }), 2 ** 15, { atMost: 0.2 }),
  'BPX CG': (report) => timeSolve(report, problem, hermiteWavelet({ solver: 'bpx' }), 2 ** 15, { atMost: 0.2 }),
  direct: (report) => timeSolve(report, problem, hermiteWavelet(), 2 ** 15),
  'wavelet CG, ten times the unknowns': (report) =>
    timeSolve(report, problem, hermiteWavelet({ solver: 'wavelet' }), 10 * 2 ** 15),
  async 'steps under refinement'(report) {
    for (const solver of ['wavelet', 'bpx'] as const)
      await countSteps(report, solver, problem, hermiteWavelet({ solver }));
  },
  async 'a transform of 2^20 coefficients'(report) {
    const { synthesis, analyse } = hermiteTransform(19);
    const x = Float64Array.from({ length: synthesis.columns }, (_, i) => Math.sin(i));
    const into = new Float64Array(x.length);
    for (const [name, apply] of Object.entries({ synthesis: applyMap, 'its transpose': applyTransposed }))
      report.figure(name, 1e3 * (await timed(() => apply(synthesis, x, { into }), 5)).seconds, 'ms', { atMost: 30 });
    report.figure('analysis, by banded solves', 1e3 * (await timed(() => analyse(x), 3)).seconds, 'ms');
  },
} satisfies Suite;
