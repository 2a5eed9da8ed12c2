import type { MethodEntry } from '../entry.js';

export const mixedVEM: readonly MethodEntry[] = [
  {
    name: 'mixed-vem',
    summary: 'Mixed virtual elements: Darcy flow with wells, and the solute that it carries, on any 2D polygons',
    equations: ['miscible-displacement'],
    rank: 20,
    load: async () => (await import('@undula/mixed-vem')).mixedVEM,
  },
];
