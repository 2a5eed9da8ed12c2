import { InputError, type KeyPath } from '@undula/base';
import { formatPosition } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import { evenDirections } from '../../bases/plane-waves.js';
import { cellCenter, distance, extent, facetsOfCell, vertexPosition, verticesOfFacet } from '../../engine/geometry.js';
import type { Layout } from '../layout.js';

/** A source this close to a facet, relative to the domain, lies on it. */
const TOUCHING = 1e-10;

const dot = (a: number[], b: number[]): number => a.reduce((total, value, axis) => total + value * b[axis], 0);

/** The signed share of all directions that a straight facet covers as seen from a point; undefined if the point is on it. */
function shareOfView(mesh: Mesh, facet: number, point: readonly number[], near: number): number | undefined {
  const corners = Array.from(verticesOfFacet(mesh, facet), (vertex) =>
    vertexPosition(mesh, vertex).map((value, axis) => value - point[axis]),
  );
  if (corners.some((corner) => Math.hypot(...corner) <= near)) return undefined;
  if (mesh.dimension === 1) {
    const outward = Math.sign(corners[0][0] + point[0] - mesh.cellCenters[mesh.facetCells[2 * facet]]);
    return (outward * Math.sign(corners[0][0])) / 2;
  }
  if (mesh.dimension === 2) {
    const [a, b] = corners;
    const cross = a[0] * b[1] - a[1] * b[0];
    return Math.abs(cross) <= near * distance(a, b) && dot(a, b) < 0
      ? undefined
      : Math.atan2(cross, dot(a, b)) / (2 * Math.PI);
  }
  let share = 0;
  for (let i = 2; i < corners.length; i++) {
    // The solid angle of a triangle, after Van Oosterom and Strackee.
    const [a, b, c] = [corners[0], corners[i - 1], corners[i]];
    const [la, lb, lc] = [a, b, c].map((corner) => Math.hypot(...corner));
    const volume = dot(a, [b[1] * c[2] - b[2] * c[1], b[2] * c[0] - b[0] * c[2], b[0] * c[1] - b[1] * c[0]]);
    const spread = la * lb * lc + dot(a, b) * lc + dot(b, c) * la + dot(a, c) * lb;
    if (Math.abs(volume) <= near * distance(a, b) * distance(a, c) && spread <= 1e-8 * la * lb * lc) return undefined;
    share += Math.atan2(volume, spread) / (2 * Math.PI);
  }
  return share;
}

/** The share of the directions from a point of the domain that each medium takes. They add up to less than 1 on a wall. */
export function surroundings(layout: Layout, point: readonly number[], path: KeyPath): Map<number, number> {
  const { mesh, mediumIndex, radii, conditions } = layout;
  const near = TOUCHING * extent(mesh);
  const medium = mediumIndex[mesh.locate(point)];
  const probes = evenDirections(mesh.dimension, 32, 0.1).map((direction) =>
    mesh.locate(point.map((value, axis) => value + 20 * near * direction[axis])),
  );
  const walled = probes.some((cell) => cell < 0 || mediumIndex[cell] !== medium);
  const refuse = (where: string): InputError =>
    new InputError('source-on-boundary', `${formatPosition(point)} lies on ${where}.`, {
      path,
      fix: 'Move the source a little into the domain.',
    });

  const shares = new Map<number, number>();
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    if (distance(point, cellCenter(mesh, cell)) > radii[cell] + near) continue;
    let share = 0;
    for (const facet of facetsOfCell(mesh, cell)) {
      const curved = mesh.curves.has(facet) || mesh.curvedCells.has(cell);
      if (curved && walled && probes.includes(cell)) throw refuse('a cell side next to a curved boundary or interface');
      const view = shareOfView(mesh, facet, point, near);
      const condition = view === undefined && !curved ? conditions[facet] : undefined;
      if (condition?.kind === 'dirichlet') throw refuse('a Dirichlet boundary, where a source has no effect');
      if (condition && mesh.facetCells[2 * facet + 1] >= 0) throw refuse('a thin wall, so it is on neither side');
      share += (mesh.facetCells[2 * facet] === cell ? 1 : -1) * (view ?? 0);
    }
    if (share > 1e-9) shares.set(mediumIndex[cell], (shares.get(mediumIndex[cell]) ?? 0) + share);
  }
  return walled ? shares : new Map([[medium, 1]]);
}
