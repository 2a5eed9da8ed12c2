import { facetPoint } from '@undula/mesh';
import type { Deflection, PlateSystem } from './system.js';

/** A deflection, cell by cell. */
export interface Survey extends ReturnType<Deflection['bending']> {
  /** |u| at the centres. */
  readonly heights: Float64Array;
}

/** The share of the force on one row of parts that the quadrature misplaces at a jump, once signs have cancelled. */
const MISPLACED = 0.05;
/** Rounding in the matrix of a cell acts as a force of about this times D u / area. */
const ROUNDING = 2e-15;

export function survey({ mesh }: PlateSystem, deflection: Deflection): Survey {
  const cells = new Int32Array(mesh.cellCount).map((_, cell) => cell);
  return { ...deflection.bending(), heights: deflection.evaluate(mesh.cellCenters, cells, [0, 1]).map(Math.abs) };
}

/**
 * Each cell's share of the L2 error, up to a factor: the product of the energy errors of the solution and of the dual
 * one, for which that of a unit load stands in.
 */
export function cellErrors(system: PlateSystem, primal: Survey, dual: Survey, jumps?: Float64Array): Float64Array {
  const { mesh, rigidities, followed } = system;
  const errors = mesh.cellMeasures.map(
    (area, cell) =>
      area *
      ((primal.misfits[cell] * dual.misfits[cell]) / rigidities[cell] +
        MISPLACED * (jumps?.[cell] ?? 0) * dual.heights[cell]),
  );
  // An element on the chord of a curved edge leaves out the work done on the sliver between the two.
  for (const facet of mesh.curves.keys()) {
    if (followed.has(facet)) continue;
    const [a, middle, b] = [0, 0.5, 1].map((s) => facetPoint(mesh, facet, s));
    const length = Math.hypot(a[0] - b[0], a[1] - b[1]);
    const height = Math.hypot(...middle.map((x, axis) => x - (a[axis] + b[axis]) / 2));
    const missed = (2 / 3) * length * height;
    for (const cell of mesh.facetCells.subarray(2 * facet, 2 * facet + 2))
      if (cell >= 0) errors[cell] += (missed * primal.sizes[cell] * dual.sizes[cell]) / rigidities[cell];
  }
  return errors;
}

/** The relative error that rounding leaves in quadratics. It grows like h⁻⁴, so two solves do not show it. */
export function roundingError({ mesh, rigidities }: PlateSystem, primal: Survey, dual: Survey): number {
  let [work, volume] = [0, 0];
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    work += (ROUNDING * rigidities[cell] * primal.heights[cell] * dual.heights[cell]) / mesh.cellMeasures[cell];
    volume += mesh.cellMeasures[cell] * primal.heights[cell];
  }
  return volume > 0 ? work / volume : 0;
}
