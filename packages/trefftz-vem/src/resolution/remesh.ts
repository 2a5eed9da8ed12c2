import { layersToward } from '@undula/core/method';
import { gradeMesh, refineMesh } from '@undula/mesh';
import { cellCenter } from '../engine/edges.js';
import { layOut, mediumOf, type ScalarProblem } from '../engine/layout.js';
import { waveDegree } from '../engine/legendre.js';
import { cellScale } from '../engine/traces.js';
import type { Corner } from '../solution/indicators.js';
import type { Policy, Resolution } from './resolution.js';

export const RATIO = 0.3;
/** The logarithm of what one more degree gains in a layer of that ratio. */
const GAIN = 0.85;
/** The mesh takes points within 1e-10 of the domain's size for one, so smaller cells cannot be graded again. */
const SMALLEST_TO_GRADE = 1e-9;

export interface CornerGrading {
  readonly corner: Corner;
  readonly cells: readonly number[];
  /** By which the error of its cells should fall. */
  readonly factor: number;
}

export interface MeshChanges {
  readonly split: readonly number[];
  readonly graded: readonly CornerGrading[];
  /** The relative error that each new cell should reach. */
  readonly aim: number;
  readonly keepDegrees: boolean;
}

/** The power of the cell size in the L2 error that a corner causes. Data that jump there give 1 at any corner. */
function errorOrder({ exponent }: Corner): number {
  return exponent < 1 ? 2 * exponent : 1.5;
}

export function layerCount({ layout }: Resolution, policy: Policy, { corner, cells, factor }: CornerGrading): number {
  const { mesh, extent } = layout;
  const size = Math.min(...cells.map((cell) => mesh.cellDiameters[cell]));
  const magnitude = Math.abs(corner.position[0]) + Math.abs(corner.position[1]);
  const smallest = Math.max(policy.smallestCell * extent, 1e-12 * magnitude);
  const lastChance = { size: SMALLEST_TO_GRADE * extent, spare: 30 };
  return Math.min(40, layersToward({ order: errorOrder(corner), factor, ratio: RATIO, size, smallest, lastChance }));
}

/** Splits and grades cells. Toward a corner the degrees fall linearly. */
export function remesh(
  problem: ScalarProblem,
  resolution: Resolution,
  policy: Policy,
  changes: MeshChanges,
): Resolution {
  const old = resolution.layout;
  const targets = changes.graded
    .map((grading) => ({ ...grading, layers: layerCount(resolution, policy, grading) }))
    .filter(({ layers }) => layers > 0);
  if (changes.split.length + targets.length === 0) return resolution;
  let { mesh, parents } = refineMesh(old.mesh, changes.split);
  if (targets.length > 0) {
    const points = targets.map(({ corner }) => corner.position);
    const graded = gradeMesh(mesh, { points, layers: targets.map(({ layers }) => layers), ratio: RATIO });
    [mesh, parents] = [graded.mesh, graded.parents.map((parent) => parents[parent])];
  }
  const layout = layOut(problem, mesh, policy.cutCells);
  const children = new Int32Array(old.mesh.cellCount);
  for (const parent of parents) children[parent]++;
  const gradings = new Map<number, CornerGrading[]>();
  for (const target of targets)
    for (const cell of target.cells) gradings.set(cell, [...(gradings.get(cell) ?? []), target]);

  const degrees = parents.map((parent, cell) => {
    const inherited = resolution.degrees[parent];
    const around = gradings.get(parent);
    if (children[parent] === 1 || changes.keepDegrees || policy.isUniform || !around) return inherited;
    const [x, y] = cellCenter(mesh, cell);
    const needs = around.map(({ corner, factor }) => {
      const distance = Math.hypot(x - corner.position[0], y - corner.position[1]);
      const depth = Math.max(0, Math.log((0.5 * old.mesh.cellDiameters[parent]) / distance));
      const local = Math.log(factor) - (1 + Math.min(1, corner.exponent)) * depth;
      const spreading = (Math.log(factor) - errorOrder(corner) * depth) / 2;
      return Math.max(inherited - 2 * depth, 2.5 + Math.max(0, local, spreading) / GAIN);
    });
    const forWave = waveDegree(mediumOf(layout, cell).absK * cellScale(mesh, cell), changes.aim);
    return Math.min(Math.max(inherited, policy.highestDegree), Math.max(forWave, Math.ceil(Math.max(...needs))));
  });
  const { history } = resolution;
  return {
    ...resolution,
    layout,
    degrees,
    history: history && {
      raises: parents.map((parent) =>
        children[parent] === 1 ? history.raises[parent] : Math.min(0, history.raises[parent]),
      ),
      residuals: Float64Array.from(parents, (parent) => history.residuals[parent]),
    },
  };
}
