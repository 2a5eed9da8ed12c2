import type { MethodEntry } from '../entry.js';

export const waveDG: readonly MethodEntry[] = [
  {
    name: 'spacetime-trefftz-dg',
    summary: 'Space-time Trefftz DG on tents or slabs: acoustic pulses in piecewise constant media',
    equations: ['wave'],
    // A medium that is not written as constants may vary anywhere, and the next method is as fast where it does not.
    rank: (problem) =>
      problem.equation === 'wave' && problem.speed.isPiecewiseConstant && problem.density.isPiecewiseConstant ? 20 : 40,
    load: async () => (await import('@undula/spacetime-dg')).spacetimeTrefftzDG,
  },
  {
    name: 'quasi-trefftz-dg',
    summary: 'Space-time quasi-Trefftz DG on tents or slabs: acoustic pulses in smoothly varying media',
    equations: ['wave'],
    rank: 30,
    load: async () => (await import('@undula/spacetime-dg')).quasiTrefftzDG,
  },
];
