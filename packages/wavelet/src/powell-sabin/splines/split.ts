import { InputError, type KeyPath } from '@undula/base';
import { facetPosition, formatPosition } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import type { SplitTriangles } from './element.js';
import { findLattice, type Lattice, spacingOf } from './lattice.js';

export type PowellSabinSplit = 'medians' | 'incenters';

export function isLattice(mesh: SplitTriangles): mesh is Lattice {
  return 'indices' in mesh;
}

export function hasOnlyTriangles(mesh: Mesh): boolean {
  return mesh.dimension === 2 && mesh.cellVertices.length === 3 * mesh.cellCount;
}

function requireTriangles(mesh: Mesh): void {
  if (hasOnlyTriangles(mesh)) return;
  throw new InputError('unsupported-cell', 'Powell-Sabin splines need a plane mesh of triangles.', {
    fix: 'Make the mesh with the shape "simplex".',
  });
}

/** The inner edge whose two triangles are furthest from a parallelogram. */
function worstEdge({ vertices, facetCells, facetVertices, cellVertices, facetCount }: Mesh): number {
  let [worst, largest] = [0, 0];
  for (let facet = 0; facet < facetCount; facet++) {
    if (facetCells[2 * facet + 1] < 0) continue;
    const [a, b] = facetVertices.subarray(2 * facet, 2 * facet + 2);
    const [c, d] = facetCells
      .subarray(2 * facet, 2 * facet + 2)
      .map((cell) => cellVertices[3 * cell] + cellVertices[3 * cell + 1] + cellVertices[3 * cell + 2] - a - b);
    const [x, y] = [0, 1].map(
      (i) => vertices[2 * a + i] + vertices[2 * b + i] - vertices[2 * c + i] - vertices[2 * d + i],
    );
    if (Math.hypot(x, y) > largest) [worst, largest] = [facet, Math.hypot(x, y)];
  }
  return worst;
}

/** Refuses a mesh on which the element cut by its medians is not C1. */
export function requireLattice(mesh: Mesh, otherwise: string, path?: KeyPath): Lattice {
  requireTriangles(mesh);
  const lattice = findLattice(mesh);
  if (lattice) return lattice;
  const place = formatPosition(facetPosition(mesh, worstEdge(mesh)));
  throw new InputError(
    'not-a-lattice',
    `The triangles that meet at ${place} do not form a parallelogram of one lattice, so the Powell-Sabin element cut by its medians is not C1 on this mesh.`,
    { path, fix: `Use a uniform grid with parallel diagonals, or an affine image of one. ${otherwise}` },
  );
}

/** The segment between two incenters always crosses their common edge, and cutting there makes the element C1. */
function cutAtIncenters(mesh: Mesh): SplitTriangles {
  const { vertices, cellVertices: triangles, cellCount, cellFacets, facetCells } = mesh;
  const cuts = new Float64Array(5 * cellCount).fill(0.5);
  const centers = new Float64Array(2 * cellCount);
  const length = (a: number, b: number): number =>
    Math.sqrt((vertices[a] - vertices[b]) ** 2 + (vertices[a + 1] - vertices[b + 1]) ** 2);
  for (let cell = 0; cell < cellCount; cell++) {
    const a = 2 * triangles[3 * cell];
    const b = 2 * triangles[3 * cell + 1];
    const c = 2 * triangles[3 * cell + 2];
    const perimeter = length(a, b) + length(b, c) + length(c, a);
    const first = (cuts[5 * cell] = length(b, c) / perimeter);
    const second = (cuts[5 * cell + 1] = length(c, a) / perimeter);
    for (let i = 0; i < 2; i++) {
      const origin = vertices[c + i];
      centers[2 * cell + i] = origin + (first * (vertices[a + i] - origin) + second * (vertices[b + i] - origin));
    }
  }
  for (let cell = 0; cell < cellCount; cell++) {
    for (let i = 0; i < 3; i++) {
      const facet = cellFacets[3 * cell + i];
      if (facetCells[2 * facet + 1] < 0) continue;
      const other = facetCells[2 * facet] + facetCells[2 * facet + 1] - cell;
      const a = 2 * triangles[3 * cell + i];
      const b = 2 * triangles[3 * cell + ((i + 1) % 3)];
      const x = centers[2 * other] - centers[2 * cell];
      const y = centers[2 * other + 1] - centers[2 * cell + 1];
      cuts[5 * cell + 2 + i] =
        ((centers[2 * cell] - vertices[a]) * y - (centers[2 * cell + 1] - vertices[a + 1]) * x) /
        ((vertices[b] - vertices[a]) * y - (vertices[b + 1] - vertices[a + 1]) * x);
    }
  }
  return { vertices, triangles, cuts, spacing: spacingOf(vertices, triangles) };
}

/** Without a `split`: by the medians on a lattice, and at the incenters elsewhere. */
export function splitTriangles(mesh: Mesh, split?: PowellSabinSplit, path?: KeyPath): SplitTriangles {
  if (split === 'medians') return requireLattice(mesh, 'The split "incenters" is C1 on every mesh.', path);
  requireTriangles(mesh);
  return (split === undefined && findLattice(mesh)) || cutAtIncenters(mesh);
}
