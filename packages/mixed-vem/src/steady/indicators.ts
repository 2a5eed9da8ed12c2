// Each cell's share of the relative L2 error, from what its polynomials fail to follow.
import { polynomialCount } from '../spaces/cell-basis.js';
import { dot } from '../spaces/small-matrices.js';
import type { MixedVEMSpaces } from '../spaces/spaces.js';
import { cellStrength } from './cell-matrix.js';
import type { Focus } from './foci.js';
import type { SteadySystem } from './system.js';

export interface Indicators {
  readonly cells: Float64Array;
  readonly total: number;
  /** The share of the squared total that comes from data which jump or kink inside cells. */
  readonly roughShare: number;
  readonly roughCells: readonly number[];
}

/** The size of the part of each degree. */
function sizesByDegree(coefficients: Float64Array, degree: number): number[] {
  return Array.from({ length: degree + 1 }, (_, d) =>
    Math.sqrt(dot(coefficients, polynomialCount(d - 1), coefficients, polynomialCount(d - 1), d + 1)),
  );
}

/** By cell, an estimate of the error in the mean of a datum: negligible unless the datum is rough there. */
function quadratureErrors(spaces: MixedVEMSpaces, values: Float64Array): Float64Array {
  const { concentrationSize: n, pointStart, elements } = spaces;
  if (values.every((value) => value === values[0])) return new Float64Array(elements.length);
  const coefficients = spaces.project(values, n);
  const fitted = spaces.atPoints(coefficients, n);
  return Float64Array.from(elements, ({ polygon: { weights } }, cell) => {
    let left = 0;
    for (let q = 0, at = pointStart[cell]; q < weights.length; q++, at++)
      left += weights[q] * (values[at] - fitted[at]) ** 2;
    const variation = left + dot(coefficients, cell * n + 1, coefficients, cell * n + 1, n - 1);
    const isRounding = left <= 1e-24 * coefficients[cell * n] ** 2;
    return isRounding ? 0 : left ** 1.5 / variation / spaces.concentrationDegree;
  });
}

/** The unknowns that the projection misses, and the next degree as the last ones foretell it. */
function localError(spaces: MixedVEMSpaces, cell: number, unknowns: Float64Array, sizes: readonly number[]): number {
  const { size, stiffnessResidual } = spaces.elements[cell].concentration;
  let missed = 0;
  for (let i = 0; i < size; i++) {
    let value = 0;
    for (let j = 0; j < size; j++) value += stiffnessResidual[i + j * size] * unknowns[j];
    missed += (value * value) / size;
  }
  const m = sizes.length - 1;
  const below = Math.max(sizes[m - 1], Math.sqrt(sizes[m] * (sizes[m - 2] ?? 0)), sizes[m]);
  return Math.hypot(Math.sqrt(missed), below > 0 ? sizes[m] ** 2 / below : 0);
}

/** `unknowns` are by slot, `projection` has the coefficients of each cell, and `source` is at the quadrature points. */
export function errorIndicators(
  { spaces, numbering, coefficients }: SteadySystem,
  foci: readonly Focus[],
  { unknowns, projection, source }: Record<'unknowns' | 'projection' | 'source', Float64Array>,
): Indicators {
  const { mesh, concentrationSize: n, concentrationDegree: m } = spaces;
  const { cellMeasures, cellDiameters, cellCenters, measure } = mesh;
  const extent = Math.sqrt(measure);
  const squared = cellMeasures.reduce((sum, area, c) => sum + area * dot(projection, c * n, projection, c * n, n), 0);
  const norm = Math.sqrt(squared / measure) || 1;
  const { diffusivity, reaction, velocity } = coefficients;
  const [ofSource, ofDiffusivity, ofReaction, ofX, ofY] = [source, diffusivity, reaction, ...velocity].map((values) =>
    quadratureErrors(spaces, values),
  );
  const strong = foci.filter(({ exponent }) => exponent < 0.8);
  const roughCells: number[] = [];
  const cells = cellMeasures.map((area, cell) => {
    const sizes = sizesByDegree(projection.subarray(cell * n, (cell + 1) * n), m);
    const error = localError(spaces, cell, unknowns.subarray(numbering.start[cell], numbering.start[cell + 1]), sizes);
    const variation = Math.hypot(...sizes.slice(1));
    const share = Math.sqrt(area / measure);
    // Near a corner with u ~ r^s, an error of the energy spreads over the domain with the weight r^s.
    let weight = share;
    for (const { position, exponent } of strong) {
      const [x, y] = [cellCenters[2 * cell] - position[0], cellCenters[2 * cell + 1] - position[1]];
      const distance = Math.max(cellDiameters[cell], Math.hypot(x, y));
      const spreading = ((Math.sqrt(area) / distance) * (distance / extent) ** exponent) / 2;
      if (error > 0) weight = Math.max(weight, spreading * Math.min(1, (10 * error) / variation));
    }
    // A misjudged mean of the data acts as a point source, or for the diffusivity as a dipole.
    const slope = (3 * variation) / Math.sqrt(area);
    const density =
      ofSource[cell] +
      ofReaction[cell] * sizes[0] +
      slope * (ofX[cell] + ofY[cell] + (10 * ofDiffusivity[cell]) / extent);
    const fromData = (area * density) / cellStrength(spaces, cell, coefficients) / norm;
    const fromSolution = (weight * error) / norm;
    if (density > 0 && fromData > 0.3 * fromSolution) roughCells.push(cell);
    return Math.hypot(fromData, fromSolution);
  });
  const total = Math.sqrt(dot(cells, 0, cells, 0, cells.length));
  const roughShare = roughCells.reduce((sum, cell) => sum + (cells[cell] / total) ** 2, 0);
  return { cells, total, roughShare, roughCells };
}
