import type { MethodEntry } from '../entry.js';

export const trefftzVEM: readonly MethodEntry[] = [
  {
    name: 'harmonic-vem',
    summary: 'Harmonic virtual elements: diffusion on any 2D shape or mesh, with corners and piecewise constant media',
    equations: ['diffusion'],
    rank: 20,
    load: async () => (await import('@undula/trefftz-vem')).harmonicVEM,
  },
  {
    name: 'trefftz-vem',
    summary: 'Trefftz virtual elements: waves on any polygons, with unknowns on the edges, in piecewise constant media',
    equations: ['helmholtz'],
    rank: 30,
    load: async () => (await import('@undula/trefftz-vem')).trefftzVEM,
  },
  {
    name: 'plane-wave-vem',
    summary: 'Conforming plane-wave virtual elements: waves in one 2D medium, for comparison with other methods',
    equations: ['helmholtz'],
    rank: 40,
    load: async () => (await import('@undula/trefftz-vem')).planeWaveVEM,
  },
];
