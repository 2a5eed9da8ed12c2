import { layersToward, type SingularPoint } from '@undula/core/method';
import type { RefinedMesh } from '@undula/mesh';
import { gradeMesh, refineMesh } from '@undula/mesh/on-demand';
import { distance, cellCenter, extent } from '../../engine/geometry.js';
import { layOut, mediumOf } from '../layout.js';
import type { HarmonicProblem } from '../media.js';
import { MAX_DEGREE } from '../options.js';
import { findCorners } from './data-jumps.js';
import { degreeFor, logTruncation } from './degree.js';
import type { Resolution } from './resolution.js';

export interface MeshChanges {
  readonly split: readonly number[];
  /** Each corner, and the factor by which the error of its cells should fall. */
  readonly graded: readonly { readonly corner: SingularPoint; readonly factor: number }[];
  readonly keepDegrees: boolean;
}

/** Waves converge in a layer only as fast as its distance from the corner allows, so layers are thick. */
const RATIO = 0.4;
/** What one more degree gains in such a layer, as a logarithm. */
const GAIN_PER_DEGREE = 0.95;
/** Point location works to 1e-10 of the domain. */
const SMALLEST_CELL = 3e-10;

/** The power of the cell size in the error that a corner causes. */
function errorOrder({ exponent }: SingularPoint): number {
  return Math.min(2, 2 * exponent);
}

function layerCount({ layout }: Resolution, corner: SingularPoint, factor: number): number {
  const size = Math.min(...corner.cells.map((cell) => layout.radii[cell])) / extent(layout.mesh);
  return Math.min(16, layersToward({ order: errorOrder(corner), factor, ratio: RATIO, size, smallest: SMALLEST_CELL }));
}

/** The relative error that a corner without waves is likely to cause. */
export function cornerError({ layout, degrees }: Resolution, { exponent, cells: [cell] }: SingularPoint): number {
  const size = Math.min(1, 2 * layout.radii[cell] * Math.max(mediumOf(layout, cell).absK, 1 / extent(layout.mesh)));
  return 0.3 * Math.max(0, 1 - exponent) ** 1.5 * (size / degrees[cell]) ** (2 * exponent);
}

/** What is left at corners that can be graded no further. Two solves share it, so their distance does not show it. */
export function errorAtSmallestCells(resolution: Resolution): number {
  return resolution.corners
    .filter((corner) => corner.order === undefined && !corner.ofData && layerCount(resolution, corner, Infinity) === 0)
    .reduce((largest, corner) => Math.max(largest, cornerError(resolution, corner)), 0);
}

async function changeMesh(resolution: Resolution, { split, graded }: MeshChanges): Promise<RefinedMesh> {
  const { mesh } = resolution.layout;
  const halved = await refineMesh(mesh, split);
  const targets = graded
    .map(({ corner, factor }) => ({ corner, layers: layerCount(resolution, corner, factor) }))
    .filter(({ layers }) => layers > 0);
  if (targets.length === 0) return halved;
  const points = targets.map(({ corner }) => corner.position);
  const result = await gradeMesh(halved.mesh, { points, layers: targets.map(({ layers }) => layers), ratio: RATIO });
  return { mesh: result.mesh, parents: result.parents.map((parent) => halved.parents[parent]) };
}

/**
 * Splits and grades cells. A child resolves the wave as well as its parent did, and at a corner its degree falls
 * linearly toward the tip. The history of cells that stay whole is kept.
 */
export async function remesh(
  problem: HarmonicProblem,
  resolution: Resolution,
  changes: MeshChanges,
): Promise<Resolution> {
  if (changes.split.length === 0 && changes.graded.length === 0) return resolution;
  const old = resolution.layout;
  const { mesh, parents } = await changeMesh(resolution, changes);
  const layout = layOut(problem, mesh);
  const childCount = new Int32Array(old.mesh.cellCount);
  for (const parent of parents) childCount[parent]++;
  const gradings = new Map<number, MeshChanges['graded'][number][]>();
  for (const grading of changes.graded)
    for (const cell of grading.corner.cells) gradings.set(cell, [...(gradings.get(cell) ?? []), grading]);

  const logAccuracy = Math.log(resolution.accuracy);
  const degrees = parents.map((parent, cell) => {
    const inherited = resolution.degrees[parent];
    if (childCount[parent] === 1 || changes.keepDegrees) return inherited;
    const { absK } = mediumOf(layout, cell);
    const forWave = degreeFor(
      absK * layout.radii[cell],
      Math.max(logAccuracy, logTruncation(inherited + 1, absK * old.radii[parent])),
    );
    const forCorners = (gradings.get(parent) ?? []).map(({ corner, factor }) => {
      const depth = Math.log((2 * old.radii[parent]) / distance(cellCenter(mesh, cell), corner.position));
      const needed = Math.log(factor) - (1 + Math.min(1, corner.exponent)) * Math.max(0, depth - 0.5);
      return Math.ceil(Math.max(needed, 0) / GAIN_PER_DEGREE + Math.max(3, Math.min(inherited, 12) / 2 - depth / 2));
    });
    // Beside a singularity, half a cell needs more than half its degree.
    const forHalf = Math.ceil(Math.max(-0.45 * logAccuracy, 0.65 * inherited));
    const forData = forCorners.length > 0 ? Math.max(...forCorners) : Math.min(inherited, forHalf);
    return Math.min(MAX_DEGREE, Math.max(forWave, forData));
  });
  const history = resolution.history && {
    raises: parents.map((parent) => (childCount[parent] === 1 ? (resolution.history?.raises[parent] ?? 0) : 0)),
    residuals: Float64Array.from(parents, (parent) => resolution.history?.residuals[parent] ?? 0),
  };
  return {
    ...resolution,
    layout,
    degrees,
    corners: findCorners(problem, layout, resolution.dataJumps, resolution.cornerWaves),
    history,
  };
}
