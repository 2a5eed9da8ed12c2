import type { MethodEntry } from '../entry.js';

export const schrodingerDG: readonly MethodEntry[] = [
  {
    name: 'schrodinger-dg',
    summary: 'Space-time DG on slabs: wave functions in any real potential, also one that changes in time',
    equations: ['schrodinger'],
    rank: 20,
    load: async () => (await import('@undula/spacetime-dg')).schrodingerDG,
  },
];
