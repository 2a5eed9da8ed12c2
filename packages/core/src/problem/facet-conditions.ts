import { InputError } from '@undula/base';
import { facetQuadrature, type Mesh, type Shape } from '@undula/mesh';
import { formatPosition } from '../format.js';
import { boundaryPieces, type Domain } from './domain.js';

/** A point of the facet, for a message. */
export function facetPosition(mesh: Mesh, facet: number): number[] {
  return Array.from(facetQuadrature(mesh, facet, 1).coordinates.subarray(0, mesh.dimension));
}

function missingCondition(name: string | undefined, place: string): InputError {
  const part = name === undefined ? 'An unnamed part of the boundary' : `The boundary "${name}"`;
  return new InputError('missing-condition', `${part}${place} has no condition.`, {
    path: ['boundary'],
    fix: name === undefined ? 'Add a "default" condition.' : `Add one for "${name}", or a "default".`,
  });
}

export function checkShapeIsCovered(shape: Shape, boundary: ReadonlyMap<string, unknown>): void {
  if (boundary.has('default')) return;
  const bare = boundaryPieces(shape).find((names) => !names.some((name) => boundary.has(name)));
  if (bare) throw missingCondition(bare[0], '');
}

/**
 * The condition of each facet: undefined inside the domain. A condition on an interior curve is a thin wall, which
 * holds on both of its sides. It is refused unless the method says that it can do that.
 */
export function facetConditions<C extends { readonly name: string }>(
  { boundary, domain }: { readonly boundary: ReadonlyMap<string, C>; readonly domain: Domain },
  mesh: Mesh,
  { thinWalls = false }: { readonly thinWalls?: boolean } = {},
): (C | undefined)[] {
  const conditions = new Array<C | undefined>(mesh.facetCount).fill(undefined);
  const near = (facet: number): string => ` near ${formatPosition(facetPosition(mesh, facet))}`;
  for (const [name, condition] of boundary) {
    if (name === 'default') continue;
    const path = ['boundary', name];
    for (const facet of mesh.boundaries.get(name) ?? []) {
      const other = conditions[facet];
      if (other && other !== condition) {
        const [first, second] = [other.name, name].sort();
        const reason = `"${first}" and "${second}" both give a condition to the facet${near(facet)}.`;
        const fix = 'Keep one of them, and use "default" for the rest.';
        throw new InputError('overlapping-boundaries', reason, { path, fix });
      }
      if (!thinWalls && mesh.facetCells[2 * facet + 1] >= 0) {
        const reason = `"${name}" lies inside the domain${near(facet)}, where this method takes no condition.`;
        throw new InputError('interior-condition', reason, { path, fix: 'Remove the condition, or cut a hole there.' });
      }
      conditions[facet] = condition;
    }
  }
  const fallback = boundary.get('default');
  for (let facet = 0; facet < mesh.facetCount; facet++) {
    if (conditions[facet] || mesh.facetCells[2 * facet + 1] >= 0) continue;
    const isCentreOfBall = 'ball' in domain && mesh.vertices[mesh.facetVertices[facet]] === 0;
    if (isCentreOfBall) continue;
    if (!fallback) {
      throw missingCondition([...mesh.boundaries].find(([, facets]) => facets.includes(facet))?.[0], near(facet));
    }
    conditions[facet] = fallback;
  }
  return conditions;
}
