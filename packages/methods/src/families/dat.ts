import type { Problem } from '@undula/core';
import type { MethodEntry, RankRequest } from '../entry.js';
import { GENERAL, LAST_RESORT, SLOWER, SPECIAL } from '../ranks.js';

const isUniformInPieces = (problem: Problem): boolean =>
  problem.equation === 'helmholtz' && problem.wavenumber.isPiecewiseConstant && problem.density.isPiecewiseConstant;

/** The modes of a disc converge slowly at a point source, and for a source with edges. */
const hasSources = (problem: Problem): boolean =>
  problem.equation === 'helmholtz' && (!problem.source.isZero || problem.pointSources.length > 0);

/** Concentric circles in free space. */
function isRoundScatterer({ domain, boundary }: Problem): boolean {
  if (!('disc' in domain && domain.disc) || ![...boundary.values()].some(({ kind }) => kind === 'radiation'))
    return false;
  const [x, y] = domain.disc.center;
  return [...(domain.holes ?? []), ...(domain.inclusions ?? [])].every(
    (part) => 'disc' in part && part.disc?.center[0] === x && part.disc.center[1] === y,
  );
}

function isDuct(problem: Problem): boolean {
  const { domain, boundary, dimension, regions } = problem;
  if (dimension !== 2 || !('box' in domain) || domain.holes?.length || domain.inclusions?.length) return false;
  const isWall = (side: string): boolean =>
    ['dirichlet', 'neumann'].includes((boundary.get(side) ?? boundary.get('default'))?.kind ?? '');
  return regions.size === 0 && (['xmin', 'xmax'].every(isWall) || ['ymin', 'ymax'].every(isWall));
}

export const dat: readonly MethodEntry[] = [
  {
    name: 'dat',
    summary: 'Compact differences of any order and the Dirac Assisted Tree: 1D, radial and separable 2D problems',
    equations: ['helmholtz'],
    rank(problem: Problem, { mesh, farField }: RankRequest): number {
      const isDisc = 'disc' in problem.domain;
      if (farField && !isDisc) return LAST_RESORT;
      if (problem.dimension === 1) return SPECIAL;
      if (isUniformInPieces(problem))
        return isRoundScatterer(problem) && !hasSources(problem) && !mesh ? SPECIAL : SLOWER;
      return isDisc ? GENERAL - 5 : GENERAL + 5;
    },
    load: async () => (await import('@undula/dat')).dat,
  },
  {
    name: 'fourier',
    summary: 'Sine and cosine series: a rectangle of one medium with two opposite Dirichlet or Neumann sides',
    equations: ['helmholtz'],
    rank(problem: Problem, { mesh, farField }: RankRequest): number {
      if (farField || !isDuct(problem) || !isUniformInPieces(problem)) return LAST_RESORT;
      // A series has no mesh, so one that is given was meant for another method.
      return mesh || (problem.equation === 'helmholtz' && !problem.source.isZero) ? SLOWER : SPECIAL;
    },
    load: async () => (await import('@undula/dat')).fourier,
  },
];
