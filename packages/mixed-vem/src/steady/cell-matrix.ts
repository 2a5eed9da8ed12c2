import { DenseMatrix, multiply } from '@undula/linalg';
import { polynomialCount } from '../spaces/cell-basis.js';
import { dot } from '../spaces/small-matrices.js';
import type { MixedVEMSpaces } from '../spaces/spaces.js';

/** Values at the quadrature points. */
export interface Coefficients {
  readonly diffusivity: Float64Array;
  readonly reaction: Float64Array;
  readonly velocity: readonly Float64Array[];
}

/** The size of the operator in a cell, in the units of the diffusivity. */
export function cellStrength(
  spaces: MixedVEMSpaces,
  cell: number,
  { diffusivity, reaction, velocity }: Coefficients,
): number {
  const { weights, area, sides, lengths, normals } = spaces.elements[cell].polygon;
  const mean = (values: Float64Array): number => dot(weights, 0, values, spaces.pointStart[cell], weights.length);
  const [x, y] = velocity.map(mean);
  let throughput = 0;
  for (let side = 0; side < sides; side++)
    throughput += (lengths[side] * Math.abs(x * normals[2 * side] + y * normals[2 * side + 1])) / 2;
  const m = spaces.concentrationDegree;
  return mean(diffusivity) + throughput / (2 * m) + (Math.max(0, mean(reaction)) * area) / (sides * m * m);
}

/** ∫ w φᵢ φⱼ for the first `rows` and `columns` polynomials of a cell. Undefined where w vanishes. */
function weightedMass(
  spaces: MixedVEMSpaces,
  cell: number,
  values: Float64Array,
  [rows, columns]: readonly [number, number],
): DenseMatrix | undefined {
  const { weights, area, basis } = spaces.elements[cell].polygon;
  const own = values.subarray(spaces.pointStart[cell], spaces.pointStart[cell + 1]);
  if (own.every((value) => value === own[0])) {
    if (own[0] === 0) return undefined;
    const mass = DenseMatrix.real(rows, columns);
    for (let i = 0; i < columns; i++) mass.data[i * (rows + 1)] = area * own[0];
    return mass;
  }
  const weighted = DenseMatrix.real(columns, own.length);
  const { data } = weighted;
  for (let q = 0; q < own.length; q++) {
    const weight = area * weights[q] * own[q];
    for (let j = 0; j < columns; j++) data[q * columns + j] = weight * basis.values[q * basis.size + j];
  }
  const all = DenseMatrix.real(basis.size, own.length, basis.values);
  return multiply(all, weighted, { right: 'transpose' }).block(0, 0, rows, columns);
}

/**
 * The form on the projections, plus a penalty on what they leave out. The penalty grows with the flow through the cell,
 * which damps the oscillations of an unresolved layer as a local projection method does.
 */
export function cellMatrix(spaces: MixedVEMSpaces, cell: number, coefficients: Coefficients): DenseMatrix {
  const { size, projector, stiffnessResidual } = spaces.elements[cell].concentration;
  const [n0, n1] = [spaces.concentrationSize, polynomialCount(spaces.concentrationDegree - 1)];
  const projections = DenseMatrix.real(n0 + 2 * n1, size, projector);
  const value = projections.block(0, 0, n0, size);
  const slopes = [0, 1].map((axis) => projections.block(n0 + axis * n1, 0, n1, size));
  const matrix = DenseMatrix.real(size, size);
  const add = (test: DenseMatrix, form: DenseMatrix | undefined, trial: DenseMatrix): void => {
    if (form) multiply(test, multiply(form, trial), { left: 'transpose', beta: 1, into: matrix });
  };
  const conduction = weightedMass(spaces, cell, coefficients.diffusivity, [n1, n1]);
  for (const slope of slopes) add(slope, conduction, slope);

  const strength = cellStrength(spaces, cell, coefficients);
  const penalised = DenseMatrix.real(size, size);
  for (let i = 0; i < size; i++) {
    const weight = Math.max(strength, matrix.data[i * (size + 1)]);
    for (let j = 0; j < size; j++) penalised.data[i + j * size] = weight * stiffnessResidual[i + j * size];
  }
  multiply(DenseMatrix.real(size, size, stiffnessResidual), penalised, { left: 'transpose', beta: 1, into: matrix });

  add(value, weightedMass(spaces, cell, coefficients.reaction, [n0, n0]), value);
  for (const [axis, slope] of slopes.entries())
    add(value, weightedMass(spaces, cell, coefficients.velocity[axis], [n0, n1]), slope);
  return matrix;
}
