import type { Problem } from '@undula/core';
import type { MethodEntry } from '../entry.js';

function isInterval({ dimension, domain }: Problem): boolean {
  return dimension === 1 && !('ball' in domain);
}

export const wavelet: readonly MethodEntry[] = [
  {
    name: 'wavelet-multiscale',
    summary: 'Wavelet multiscale method: 1D diffusion with coefficients that jump or oscillate far below the mesh size',
    equations: ['diffusion'],
    rank: (problem) => (isInterval(problem) ? 20 : 40),
    load: async () => (await import('@undula/wavelet')).waveletMultiscale,
  },
  {
    name: 'hermite-wavelet',
    summary: 'Hermite cubics with wavelet and BPX preconditioners: 1D diffusion whose coefficients the mesh resolves',
    equations: ['diffusion'],
    // Where the diffusivity is constant, the multiscale space on a given mesh has only order 2.
    rank(problem: Problem): number {
      if (problem.equation !== 'diffusion' || !isInterval(problem)) return 40;
      return problem.diffusivity.isPiecewiseConstant ? 15 : 30;
    },
    load: async () => (await import('@undula/wavelet')).hermiteWavelet,
  },
  {
    name: 'radial-hierarchical',
    summary: 'Finite elements with a modified hierarchical basis: radial diffusion in a ball of any dimension',
    equations: ['diffusion'],
    rank: (problem) => ('ball' in problem.domain ? 20 : 40),
    load: async () => (await import('@undula/wavelet')).radialHierarchical,
  },
];
