// The outline, interfaces and edges of a mesh, as paths.
import type { Solution } from '@undula/core';
import { facetPoint, type Mesh } from '@undula/mesh';
import { PATH_SIZE, type Scene } from './protocol.js';
import type { Sampled } from './sampling.js';

/** More edges than this would hide the field, and be slow to draw. */
const MOST_EDGES = 20_000;
const ARC_STEPS = 12;

type Kind = keyof Scene['lines'];
type Add = (cell: number, other: number, path: () => string) => void;

const at = (x: number, y: number): string => `${(PATH_SIZE * x).toFixed(1)} ${(PATH_SIZE * y).toFixed(1)}`;

/** Equal for two cells that lie in the same regions. */
function zonesOf(mesh: Mesh): Int32Array {
  const zones = new Int32Array(mesh.cellCount);
  let count = 0;
  for (const cells of mesh.regions.values()) {
    const split = new Map<number, number>();
    for (const cell of cells) {
      if (!split.has(zones[cell])) split.set(zones[cell], ++count);
      zones[cell] = split.get(zones[cell]) as number;
    }
  }
  return zones;
}

function addFacets(mesh: Mesh, add: Add): void {
  const { lower, upper, facetCells, facetCount } = mesh;
  const share = (value: number, axis: number): number => (value - lower[axis]) / (upper[axis] - lower[axis]);
  const path = (facet: number): string => {
    if (mesh.dimension === 1) {
      const x = share(mesh.vertices[mesh.facetVertices[facet]], 0);
      return `M${at(x, 0)}L${at(x, 1)}`;
    }
    const steps = mesh.curves.has(facet) ? ARC_STEPS : 1;
    const points = Array.from({ length: steps + 1 }, (_, i) => facetPoint(mesh, facet, i / steps));
    return `M${points.map(([x, y]) => at(share(x, 0), 1 - share(y, 1))).join('L')}`;
  };
  for (let facet = 0; facet < facetCount; facet++)
    add(facetCells[2 * facet], facetCells[2 * facet + 1], () => path(facet));
}

/** On a slice, lines run between the pixels of different cells. */
function addPixelBorders({ frame: { width, height }, cells }: Sampled, add: Add): void {
  const cellAt = (i: number, j: number): number =>
    i < 0 || j < 0 || i >= width || j >= height ? -1 : cells[j * width + i];
  const border = (i: number, j: number, di: number, dj: number): void => {
    const [a, b] = [cellAt(i, j), cellAt(i - dj, j - di)];
    if (a === b) return;
    add(
      Math.max(a, b),
      Math.min(a, b),
      () => `M${at(i / width, j / height)}L${at((i + di) / width, (j + dj) / height)}`,
    );
  };
  for (let j = 0; j <= height; j++) {
    for (let i = 0; i <= width; i++) {
      border(i, j, 1, 0);
      border(i, j, 0, 1);
    }
  }
}

export function linesOf(solution: Solution, sampled: Sampled): Scene['lines'] {
  const { mesh } = solution;
  // Where interfaces cross the cells, the cells' regions would show a staircase that the method does not have.
  const zones = solution.zonesAt ? undefined : zonesOf(mesh);
  const paths: Record<Kind, string[]> = { outline: [], interfaces: [], edges: [] };
  const mostEdges = mesh.dimension === 1 ? 300 : MOST_EDGES;
  const add: Add = (cell, other, path) => {
    if (other < 0) paths.outline.push(path());
    else if (zones?.[cell] !== zones?.[other]) paths.interfaces.push(path());
    else if (paths.edges.length <= mostEdges) paths.edges.push(path());
  };
  if (mesh.dimension === 3) addPixelBorders(sampled, add);
  else addFacets(mesh, add);
  const joined = (kind: Kind, most: number): string => (paths[kind].length > most ? '' : paths[kind].join(''));
  return {
    outline: mesh.dimension === 1 ? `M${at(0, 0)}H${PATH_SIZE}V${PATH_SIZE}H0Z` : joined('outline', MOST_EDGES),
    interfaces: joined('interfaces', mostEdges),
    edges: joined('edges', mostEdges),
  };
}
