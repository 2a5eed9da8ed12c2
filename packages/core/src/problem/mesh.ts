import { InputError, underPath } from '@undula/base';
import { generateMesh, Mesh, type MeshOptions, type Shape } from '@undula/mesh';
import { meshZones } from '../data/data.js';
import * as schema from '../schema/builders.js';
import type { Schema } from '../schema/schema.js';
import type { Problem } from './equations/index.js';
import { internalsOf } from './internals.js';

/** The `mesh` key of a problem file. */
export interface MeshSettings extends Omit<MeshOptions, 'alignCuts' | 'memoryLimit'> {
  /** Steps in time. */
  readonly steps?: number;
}

/** The user's settings, and what a method may add to them. */
export interface BuildMeshOptions extends MeshSettings, MeshOptions {}

const count = schema.integer({ atLeast: 1 });
const length = schema.number({ above: 0 });

/** Checks the `mesh` key of a problem file. */
export const meshSettingsSchema: Schema<MeshSettings> = schema.object({
  optional: {
    cells: schema
      .either({ scalar: count, list: schema.list(count, { atLeast: 1, atMost: 3 }) })
      .describe('Cells per axis'),
    size: schema
      .either({ scalar: length, map: schema.record(length) })
      .describe('The typical edge length, or one per region'),
    shape: schema.choice('box', 'simplex', 'voronoi', 'hexagon'),
    refine: schema.integer({ atLeast: 0 }).describe('Uniform refinements'),
    seed: schema.integer().describe('Of a Voronoi mesh'),
    steps: count.describe('Steps in time'),
  },
});

/** Whether the settings say how fine the mesh is, and not only what kind it is. */
export function fixesMesh(mesh: MeshSettings | undefined): boolean {
  return (mesh?.cells ?? mesh?.size ?? mesh?.refine) !== undefined;
}

/** Each point, moved to the centre of its block where the domain has cuts. */
export function regionProbes({ box, cuts }: Shape, points: Float64Array): Float64Array {
  if (!box || !cuts) return points;
  const lines = box.map(([low, high], axis) => [low, ...(cuts['xyz'[axis] as 'x'] ?? []), high].sort((a, b) => a - b));
  return points.map((value, i) => {
    const axisLines = lines[i % box.length];
    let [low, high] = [0, axisLines.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      [low, high] = axisLines[middle] > value ? [low, middle] : [middle, high];
    }
    return (axisLines[low] + axisLines[high]) / 2;
  });
}

/** Adds the problem's `regions` to a mesh of its domain, and checks that every datum has one value in each cell. */
export function applyRegions(problem: Problem, mesh: Mesh): Mesh {
  const named = problem.regions.size === 0 ? mesh : mesh.withRegions(selectRegions(problem, mesh));
  for (const zone of meshZones(named).list) {
    for (const data of internalsOf(problem).allData) {
      // A boundary value is needed only in the regions that its boundary touches.
      if (data.given.length > 0 && data.path[0] !== 'boundary') data.in(zone);
    }
  }
  return named;
}

function selectRegions({ domain, regions }: Problem, mesh: Mesh): Map<string, Int32Array> {
  const coordinates = domain instanceof Mesh ? mesh.cellCenters : regionProbes(domain, mesh.cellCenters);
  const points = { count: mesh.cellCount, dimension: mesh.dimension, coordinates };
  return new Map(
    [...regions].map(([name, condition]) => {
      const values = condition.evaluateReal(points);
      const cells = Int32Array.from(values.keys()).filter((cell) => values[cell] !== 0);
      if (cells.length > 0) return [name, cells];
      throw new InputError('empty-region', 'No cell has its centre where this condition holds.', {
        path: ['regions', name],
        fix: 'Check the condition, or put the outline of the region into the domain with "cuts" or "inclusions".',
      });
    }),
  );
}

/** A mesh of the problem's domain, with all of its boundary and region names. */
export function buildMesh(problem: Problem, options: BuildMeshOptions = {}): Mesh {
  const { steps: _steps, ...inSpace } = options;
  return applyRegions(
    problem,
    underPath(['mesh'], () => generateMesh(problem.domain, inSpace)),
  );
}
