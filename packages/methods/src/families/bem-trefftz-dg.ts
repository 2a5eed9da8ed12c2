import type { MethodEntry } from '../entry.js';

export const bemTrefftzDG: readonly MethodEntry[] = [
  {
    name: 'bem-trefftz-dg',
    summary: 'Symmetric Trefftz DG with local boundary elements: little phase error over long ranges, on 2D polygons',
    equations: ['helmholtz'],
    rank: 40,
    load: async () => (await import('@undula/trefftz-dg')).bemTrefftzDG,
  },
];
