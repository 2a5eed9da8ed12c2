import { facetMeasure, facetPoint, type Mesh } from '@undula/mesh';
import type { Stiffness } from '../splines/forms.js';

/** A solution's `cellMoments`, and the ∫ |f| of each cell that caused them. */
export interface Bending {
  readonly moments: Float64Array;
  readonly forces: Float64Array;
}

/** A strip that is one triangle wide cannot bend at all, and loses about this times (∫ |f|)² of moment squared. */
const LOCKED = 0.004;

function meanRigidity({ direct }: Stiffness, cell: number): number {
  let sum = 0;
  for (let piece = 6 * cell; piece < 6 * cell + 6; piece++) sum += direct[piece];
  return sum / 6;
}

/**
 * Each cell's share of the L2 error, up to a factor: the product of the energy errors of the solution and of the dual
 * one, for which a uniform load stands in. Both are judged by how much the moments vary between the six pieces.
 */
export function cellErrors(mesh: Mesh, stiffness: Stiffness, primal: Bending, dual: Bending): Float64Array {
  const misfit = ({ moments, forces }: Bending, cell: number): number =>
    Math.hypot(Math.sqrt(moments[4 * cell + 3]), Math.sqrt(LOCKED) * forces[cell]);
  const errors = mesh.cellMeasures.map(
    (area, cell) => (area * misfit(primal, cell) * misfit(dual, cell)) / meanRigidity(stiffness, cell),
  );
  // The element follows the chord of a curved edge, and so leaves out the work done on the sliver between the two.
  const size = ({ moments }: Bending, cell: number): number => Math.hypot(...moments.subarray(4 * cell, 4 * cell + 3));
  for (const facet of mesh.curves.keys()) {
    const [a, middle, b] = [0, 0.5, 1].map((s) => facetPoint(mesh, facet, s));
    const sliver =
      (2 / 3) * facetMeasure(mesh, facet) * Math.hypot(...middle.map((x, axis) => x - (a[axis] + b[axis]) / 2));
    for (const cell of mesh.facetCells.subarray(2 * facet, 2 * facet + 2))
      if (cell >= 0) errors[cell] += (sliver * size(primal, cell) * size(dual, cell)) / meanRigidity(stiffness, cell);
  }
  return errors;
}
