import type { MethodEntry } from '../entry.js';

export const mixedVEM: readonly MethodEntry[] = [
  {
    name: 'mixed-vem',
    summary: 'Mixed virtual elements: Darcy flow and its solute, or diffusion in varying media, on any 2D polygons',
    equations: ['miscible-displacement', 'diffusion'],
    rank: (problem) => (problem.equation === 'diffusion' ? 40 : 20),
    load: async () => (await import('@undula/mixed-vem')).mixedVEM,
  },
];
