import type { Problem } from '@undula/core';
import { type Data, describeDomain } from '@undula/core/method';
import type { MethodEntry } from '../entry.js';
import { GENERAL, LAST_RESORT } from '../ranks.js';

/** Its cells are a few decay lengths wide everywhere, so beyond this many a mesh that is graded toward the walls wins. */
const MOST_DECAY_LENGTHS = 60;

function harmonicRank(problem: Problem): number {
  if (problem.equation !== 'diffusion' || problem.dimension !== 2) return GENERAL;
  const constants = ({ given }: Data): number[] => given.flatMap(({ constant }) => constant?.re ?? []);
  const squaredRate = Math.max(0, ...constants(problem.reaction)) / Math.min(...constants(problem.diffusivity));
  return Math.sqrt(squaredRate * describeDomain(problem.domain).measure) > MOST_DECAY_LENGTHS
    ? LAST_RESORT + 1
    : GENERAL;
}

export const trefftzVEM: readonly MethodEntry[] = [
  {
    name: 'harmonic-vem',
    summary: 'Harmonic virtual elements: diffusion on any 2D shape or mesh, with corners and piecewise constant media',
    equations: ['diffusion'],
    rank: harmonicRank,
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
