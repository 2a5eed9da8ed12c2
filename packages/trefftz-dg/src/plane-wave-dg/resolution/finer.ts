import type { RefinementRequest } from '@undula/core/method';
import { cellCenter, distance } from '../../engine/geometry.js';
import type { Indicators } from '../indicators.js';
import { mediumOf } from '../layout.js';
import type { HarmonicProblem } from '../media.js';
import { MAX_DEGREE, MAX_SOURCE_DEGREE, type PlaneWaveDGOptions } from '../options.js';
import type { WaveSolution } from '../wave-solution.js';
import { degreeFor } from './degree.js';
import { fixesDegree, isSolidBody, mayChangeMesh } from './first.js';
import { type MeshChanges, remesh } from './remesh.js';
import type { Resolution } from './resolution.js';

/** Residuals of this size are rounding. */
const ROUNDING = 2e-14;
/** A cell whose residual falls by less than this per degree sees a singularity, and is split. */
const SLOW = 0.68;
const TYPICAL = 0.38;

/** The level to which the largest residuals must be cut for the total to become `total`. */
function cutLevel(residuals: Float64Array, total: number): number {
  const sorted = residuals.toSorted();
  let below = 0;
  for (let i = 0; i < sorted.length; i++) {
    const level = Math.sqrt((total * total - below) / (sorted.length - i));
    if (level <= sorted[i]) return level;
    below += sorted[i] ** 2;
  }
  return Infinity;
}

/** What each cell's last step gained per degree, where that is known. */
function observedRates({ history }: Resolution, residuals: Float64Array): Float64Array {
  return residuals.map((residual, cell) =>
    history && history.raises[cell] >= 2 ? (residual / history.residuals[cell]) ** (1 / history.raises[cell]) : NaN,
  );
}

/** The rate to plan with. A cell that is small beside its distance from all corners gains far more than a typical one. */
function expectedRate(
  { layout, degrees, corners }: Resolution,
  residuals: Float64Array,
  rates: Float64Array,
  cell: number,
): number {
  const { mesh, radii } = layout;
  const center = cellCenter(mesh, cell);
  const clearance = corners.reduce((least, { position }) => Math.min(least, distance(center, position)), Infinity);
  const soFar = (residuals[cell] * Math.sqrt(mesh.measure / mesh.cellMeasures[cell])) ** (1 / (degrees[cell] + 1));
  const guess = Math.min(TYPICAL, Math.max(1.2 * soFar, radii[cell] / clearance));
  return Number.isNaN(rates[cell]) ? guess : Math.max(0.66 * guess, rates[cell]);
}

/** A corner that need not be singular is graded only once its residual stands out, and one with waves only if it is slow. */
function cornersToGrade(
  { corners }: Resolution,
  residuals: Float64Array,
  rates: Float64Array,
  level: number,
): MeshChanges['graded'] {
  const typical = residuals.toSorted()[residuals.length >> 1];
  return corners.flatMap((corner) => {
    const residual = Math.max(...corner.cells.map((cell) => residuals[cell]));
    const suspect =
      (corner.order === undefined && (corner.exponent < 0.99 || residual > 6 * typical)) ||
      corner.cells.some((cell) => rates[cell] > SLOW);
    return suspect && residual > level ? [{ corner, factor: (2 * residual) / level }] : [];
  });
}

interface Freedom {
  readonly degree: boolean;
  readonly mesh: boolean;
}

async function refine(
  problem: HarmonicProblem,
  resolution: Resolution,
  indicators: Indicators,
  reduction: number,
  free: Freedom,
): Promise<Resolution | null> {
  const { layout, degrees, accuracy } = resolution;
  const { dimension } = layout.mesh;
  const residuals = indicators.cells;
  const level = cutLevel(residuals, Math.max(ROUNDING, reduction * indicators.total));
  const rates = observedRates(resolution, residuals);
  const graded = free.mesh ? cornersToGrade(resolution, residuals, rates, level) : [];
  const atCorner = new Set(graded.flatMap(({ corner }) => corner.cells));
  const split: number[] = [];
  const isHeavy = isSolidBody(problem) && free.mesh;
  const shortStep = reduction < 0.1 ? 2 : 1;
  const spare = isHeavy ? 2 : 8;

  const raises = degrees.map((degree, cell) => {
    if (level === Infinity) return free.degree && degree < MAX_DEGREE ? 1 : 0;
    if (residuals[cell] <= level) return 0;
    const kR = mediumOf(layout, cell).absK * layout.radii[cell];
    const waveRate = degree + 1 > kR ? kR / (degree + 1 + Math.sqrt((degree + 1) ** 2 - kR * kR)) : 0.9;
    const rate = Math.min(0.9, Math.max(waveRate, expectedRate(resolution, residuals, rates, cell)));
    const wanted = Math.min(
      Math.ceil(Math.log(level / residuals[cell]) / Math.log(rate)),
      isSolidBody(problem) ? shortStep : 5 + (dimension === 3 ? 0 : degree >> 1),
    );
    const ceiling = Math.min(
      MAX_DEGREE,
      Math.max(degreeFor(kR, Math.log(accuracy)), isHeavy ? 6 : 12) + (free.mesh ? spare : 24),
    );
    const sourceBound = indicators.fromSource[cell] > level && degree + wanted > MAX_SOURCE_DEGREE[dimension - 1];
    const slow = rates[cell] > Math.max(SLOW, 1.15 * waveRate) && dimension < 3;
    if (free.mesh && !atCorner.has(cell) && (!free.degree || slow || sourceBound || degree + wanted > ceiling)) {
      split.push(cell);
      return free.degree ? Math.min(1, MAX_DEGREE - degree) : 0;
    }
    return free.degree ? Math.max(0, Math.min(wanted, ceiling - degree)) : 0;
  });

  const raised = {
    ...resolution,
    degrees: degrees.map((degree, cell) => degree + raises[cell]),
    history: { raises, residuals },
  };
  // Cells of a 3D mesh can only all be split, which is left until no degree can rise.
  const anyRaised = raises.some((raise) => raise > 0);
  const everyCell = dimension === 3 && split.length > 0 && (!free.degree || split.length > degrees.length / 4);
  const changes = {
    split: everyCell ? [...degrees.keys()] : dimension === 3 ? [] : split,
    graded,
    keepDegrees: !free.degree,
  };
  const finer = await remesh(problem, raised, changes);
  return anyRaised || finer.degrees.length > degrees.length ? finer : null;
}

/** Raises degrees, splits cells and grades corners where the residuals are large. */
export async function finerResolution(
  problem: HarmonicProblem,
  resolution: Resolution,
  refinement: RefinementRequest<WaveSolution>,
  options: PlaneWaveDGOptions,
): Promise<Resolution | null> {
  const { solution, tolerance, errorEstimate, onlyToEstimate } = refinement;
  const { indicators } = solution.parts;
  if (onlyToEstimate) {
    const reference = await refine(problem, resolution, indicators, 0.05, { degree: true, mesh: true });
    return reference && { ...reference, isReference: true };
  }
  const error = errorEstimate ?? indicators.total;
  // The indicator is several times the error. In 3D, where overshooting is dear, that is margin enough.
  const margin = errorEstimate === null && problem.dimension === 3 ? 1 : 0.3;
  const reduction = Math.min(0.2, Math.max(1e-5, (margin * tolerance) / error));
  return refine(problem, resolution, indicators, reduction, {
    degree: !fixesDegree(options),
    mesh: mayChangeMesh(refinement, options),
  });
}
