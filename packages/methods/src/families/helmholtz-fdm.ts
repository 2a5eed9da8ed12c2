import type { Problem } from '@undula/core';
import type { MethodEntry } from '../entry.js';

/** Methods on a mesh turn the outline of a region into a staircase, and this one follows it, unless it has corners. */
function hasSmoothLevelSets({ regions, domain, dimension }: Problem): boolean {
  if (dimension !== 2 || !('box' in domain) || domain.cuts) return false;
  const conditions = [...regions.values()];
  return (
    conditions.length > 0 &&
    conditions.every(({ formula }) => formula && !/&&|abs|max|min|floor/.test(formula.toJSON().text))
  );
}

export const helmholtzFDM: readonly MethodEntry[] = [
  {
    name: 'helmholtz-fdm',
    summary:
      'Compact finite differences of order 6: one medium in a rectangle, with sources and jumps on smooth curves',
    equations: ['helmholtz'],
    rank: (problem, { farField }) => (farField ? 40 : hasSmoothLevelSets(problem) ? 15 : 30),
    load: async () => (await import('@undula/fdm')).helmholtzFDM,
  },
];
