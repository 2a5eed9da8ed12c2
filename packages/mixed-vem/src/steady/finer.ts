// One adaptive step: raise the degree unless rough data set the error, grade foci, and split what is still too coarse.
import { markingLevel, type RefinementRequest } from '@undula/core/method';
import { type Mesh, refineMesh } from '@undula/mesh';
import type { MixedVEMOptions } from '../method/options.js';
import { indicatorsOf } from './diffusion.js';
import { cellsAtFoci, gradeFoci, layerCount } from './foci.js';
import { givenDegree, mayChangeMesh, type SteadyResolution } from './resolution.js';

const MOST_DEGREE = 8;
/** The same where the mesh may not change. */
const MOST_DEGREE_ALONE = 11;
/** Where data jump inside cells, a higher degree than this only costs time. */
const ROUGH_DEGREE = 3;
/** Indicators of this size are rounding. */
const ROUNDING = 1e-14;
/** What one more degree gains, at least, in a cell that resolves the solution. */
const GAIN = 2;

/** An interface can clip a cell between its quadrature points, so the larger cells next to cut ones count as cut. */
function withNeighbours({ cellVertices, cellVertexStart, cellDiameters }: Mesh, cells: readonly number[]): number[] {
  const cornersOf = (cell: number): Int32Array =>
    cellVertices.subarray(cellVertexStart[cell], cellVertexStart[cell + 1]);
  const sizes = new Map<number, number>();
  for (const cell of cells) for (const vertex of cornersOf(cell)) sizes.set(vertex, cellDiameters[cell]);
  const isNext = (cell: number): boolean =>
    cornersOf(cell).some((vertex) => cellDiameters[cell] > 1.5 * (sizes.get(vertex) ?? Infinity));
  return [...cells, ...cellDiameters.keys().filter(isNext)];
}

export function finerSteadyResolution(
  resolution: SteadyResolution,
  options: MixedVEMOptions,
  refinement: RefinementRequest,
): SteadyResolution | null {
  const { mesh, degree, foci } = resolution;
  const { solution, tolerance, errorEstimate, onlyToEstimate } = refinement;
  const indicators = indicatorsOf.get(solution);
  if (!indicators) return null;
  const { cells, total, roughShare, roughCells } = indicators;
  const mayRaise = onlyToEstimate || givenDegree(options) === undefined;
  const atFoci = cellsAtFoci(mesh, foci);
  if (!onlyToEstimate && !mayChangeMesh(refinement, options)) {
    // A step that leaves the main error alone would change little, and so pass for convergence.
    const singular = atFoci.flatMap((around, i) => (foci[i].exponent < 0.99 ? around : []));
    const isStuck = roughShare + (Math.hypot(...singular.map((cell) => cells[cell])) / total) ** 2 > 0.3;
    return mayRaise && !isStuck && degree + 2 <= MOST_DEGREE_ALONE ? { ...resolution, degree: degree + 2 } : null;
  }

  const isRough = roughShare > 0.5;
  const raise = mayRaise && degree < (isRough ? ROUGH_DEGREE : MOST_DEGREE) ? 1 : 0;
  const wanted = onlyToEstimate ? 0.05 : (0.25 * tolerance) / (errorEstimate ?? total);
  // One halving gains no more than this.
  const reachable = isRough ? 0.1 : 2 ** -(degree + 1);
  const level = markingLevel(cells, Math.max(ROUNDING, total * Math.min(0.1, Math.max(wanted, 1e-4))));
  const splitLevel = markingLevel(cells, Math.max(ROUNDING, total * Math.min(0.1, Math.max(wanted, reachable))));
  const layers = atFoci.map((around, i) => {
    const worst = Math.max(...around.map((cell) => cells[cell]));
    const size = Math.min(...around.map((cell) => mesh.cellDiameters[cell]));
    const isSingular = foci[i].exponent < 0.99 || worst > 0.1 * total;
    return isSingular && worst > level ? layerCount(mesh, foci[i], size, (2 * worst) / level) : 0;
  });
  const graded = new Set(atFoci.flatMap((around, i) => (layers[i] > 0 && foci[i].exponent < 0.99 ? around : [])));
  const coarse = [...cells.keys()].filter((cell) => cells[cell] > splitLevel * GAIN ** raise && !graded.has(cell));
  const cut = roughShare > 0.1 ? roughCells.filter((cell) => cells[cell] > 0.01 * splitLevel) : [];
  const split = [...new Set([...coarse, ...withNeighbours(mesh, cut)])];
  const isIdle = raise + split.length + graded.size === 0;
  const finer = gradeFoci(refineMesh(mesh, isIdle ? undefined : split).mesh, foci, layers);
  return { ...resolution, ...finer, degree: degree + raise };
}
