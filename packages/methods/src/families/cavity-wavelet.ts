import type { MethodEntry } from '../entry.js';

export const cavityWavelet: readonly MethodEntry[] = [
  {
    name: 'cavity-wavelet',
    summary:
      'Galerkin with the exact aperture condition: scattering from a filled rectangular cavity in a ground plane',
    equations: ['helmholtz'],
    rank: ({ boundary }) =>
      [...boundary.values()].some((condition) => condition.kind === 'radiation' && condition.type === 'aperture')
        ? 10
        : 40,
    load: async () => (await import('@undula/wavelet')).cavityWavelet,
  },
];
