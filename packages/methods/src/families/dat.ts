import type { Problem } from '@undula/core';
import type { MethodEntry } from '../entry.js';

const isUniformInPieces = (problem: Problem): boolean =>
  problem.equation === 'helmholtz' && problem.wavenumber.isPiecewiseConstant && problem.density.isPiecewiseConstant;

/** A series converges slowly at a point source, and for a source that does not fit its sides. */
const hasSources = (problem: Problem): boolean =>
  problem.equation === 'helmholtz' && (!problem.source.isZero || problem.pointSources.length > 0);

export const dat: readonly MethodEntry[] = [
  {
    name: 'dat',
    summary: 'Compact differences of any order and the Dirac Assisted Tree: 1D, radial and separable 2D problems',
    equations: ['helmholtz'],
    rank(problem: Problem): number {
      if (problem.dimension === 1) return 10;
      if (isUniformInPieces(problem)) return 30;
      return 'disc' in problem.domain ? 15 : 30;
    },
    load: async () => (await import('@undula/dat')).dat,
  },
  {
    name: 'fourier',
    summary: 'Sine and cosine series: a rectangle of one medium with two opposite Dirichlet or Neumann sides',
    equations: ['helmholtz'],
    rank: (problem) => (problem.dimension === 2 && 'box' in problem.domain && !hasSources(problem) ? 10 : 30),
    load: async () => (await import('@undula/dat')).fourier,
  },
];
