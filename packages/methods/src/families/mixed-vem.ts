import type { MethodEntry } from '../entry.js';
import { GENERAL, LAST_RESORT } from '../ranks.js';

export const mixedVEM: readonly MethodEntry[] = [
  {
    name: 'mixed-vem',
    summary: 'Mixed virtual elements: Darcy flow and its solute, or diffusion in varying media, on any 2D polygons',
    equations: ['miscible-displacement', 'diffusion'],
    rank: (problem) => (problem.equation === 'diffusion' ? LAST_RESORT : GENERAL),
    load: async () => (await import('@undula/mixed-vem')).mixedVEM,
  },
];
