import type { Problem } from '@undula/core';
import type { MethodEntry, RankRequest } from '../entry.js';

const LAST_RESORT = 40;

function isPlainRectangle({ domain, dimension }: Problem): boolean {
  return dimension === 2 && 'box' in domain && !domain.holes?.length && !domain.inclusions?.length;
}

/** A uniform grid wins on smooth blocks and on maps of many cells, and a graded mesh at a few singular crossings. */
function crossInterfaceRank(problem: Problem, { mesh }: RankRequest): number {
  if (problem.equation !== 'diffusion' || !isPlainRectangle(problem)) return LAST_RESORT;
  const cuts = 'cuts' in problem.domain ? problem.domain.cuts : undefined;
  if (!cuts && problem.regions.size > 0) return 30;
  const mayBeSingular = Boolean(cuts?.x?.length && cuts.y?.length) && problem.diffusivity.given.length > 1;
  // Without a varying source, all that is left to resolve lies at the corners.
  const hasOnlyCorners = problem.source.isPiecewiseConstant && problem.diffusivity.tables.length === 0 && !mesh;
  return (mayBeSingular || hasOnlyCorners) && problem.jumps.length === 0 ? 25 : 15;
}

export const diffusionFDM: readonly MethodEntry[] = [
  {
    name: 'cross-interface-fdm',
    summary: 'Compact differences of order 6: rectangles of blocks or permeability maps, with jumps and high contrast',
    equations: ['diffusion'],
    rank: crossInterfaceRank,
    load: async () => (await import('@undula/fdm')).crossInterfaceFDM,
  },
  {
    name: 'transport-fdm',
    summary: 'Compact differences of order 6 with an M-matrix: convection and diffusion at a constant velocity',
    equations: ['diffusion'],
    rank: (problem) =>
      problem.equation === 'diffusion' && isPlainRectangle(problem) && problem.velocity.some(({ isZero }) => !isZero)
        ? 10
        : LAST_RESORT,
    load: async () => (await import('@undula/fdm')).transportFDM,
  },
];
