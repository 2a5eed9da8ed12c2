import type { MethodEntry } from '../entry.js';

export const trefftzDG: readonly MethodEntry[] = [
  {
    name: 'plane-wave-dg',
    summary:
      'Plane-wave discontinuous Galerkin: sound and elastic waves of high frequency on any mesh, in piecewise constant media',
    equations: ['helmholtz', 'elastic'],
    rank: 20,
    load: async () => (await import('@undula/trefftz-dg')).planeWaveDG,
  },
];
