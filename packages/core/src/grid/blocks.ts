// The material blocks of a grid, and coarse meshes over it.
import { InputError } from '@undula/base';
import { createMesh, generateMesh, Mesh, type Shape } from '@undula/mesh';
import { meshZones, type Zone } from '../data/data.js';
import type { Problem } from '../problem/equations/index.js';
import { applyRegions } from '../problem/mesh.js';
import { axisStops } from './lines.js';

/** The boxes between `stops`. Every datum is one function in each. */
export interface GridBlocks {
  /** By axis, ascending, the ends included. A cut need not be a line of the grid. */
  readonly stops: readonly (readonly number[])[];
  /** By block, x fastest. */
  readonly zones: readonly Zone[];
  /** One cell for each block, for `facetConditions`. */
  readonly mesh: Mesh;
}

const ROW_CHUNK = 65536;

function plainShape({ domain }: Problem): Shape {
  if (!(domain instanceof Mesh) && (domain.box ?? domain.ball) && !domain.holes?.length && !domain.inclusions?.length)
    return domain;
  throw new InputError('unsupported-problem', 'A grid needs a box without holes or inclusions, or a ball.', {
    path: ['domain'],
    fix: 'Place material interfaces with "cuts", or choose a method for general meshes.',
  });
}

/** The mesh of the boxes between these lines, with the problem's boundary and region names. */
export function meshOnLines(problem: Problem, lines: readonly (readonly number[])[]): Mesh {
  const { box, name } = plainShape(problem);
  const [x, y, z] = lines.map((axis) => axis.slice(1, -1));
  if (box && box.length > 1) {
    const size = 2 * Math.max(...box.map(([low, high]) => high - low));
    return applyRegions(problem, generateMesh({ box, name, cuts: { x, y, ...(z && { z }) } }, { size }));
  }
  const [vertices] = lines;
  const [first, last] = [[0], [vertices.length - 1]];
  const boundaries = new Map<string, number[][]>(box ? Object.entries({ xmin: [first], xmax: [last] }) : []);
  if (name !== undefined) boundaries.set(name, box ? [first, last] : [last]);
  const cells = vertices.slice(1).map((_, i) => [i, i + 1]);
  return applyRegions(problem, createMesh({ dimension: 1, vertices, cells, boundaries }));
}

/** Without `cuts` a region takes the cells whose centre meets its condition. These are the lines where that changes. */
function regionStops({ regions, dimension }: Problem, lines: readonly Float64Array[]): number[][] {
  const counts = lines.map((axis) => axis.length - 1);
  const total = counts.reduce((product, count) => product * count);
  const strides = [1, counts[0], counts[0] * counts[1]];
  const changes = counts.map((count) => new Uint8Array(count + 1).fill(1).fill(0, 1, count));
  const isMember = new Uint8Array(regions.size > 0 ? total : 0);
  for (const condition of regions.values()) {
    for (let first = 0; first < total; first += ROW_CHUNK) {
      const count = Math.min(ROW_CHUNK, total - first);
      const coordinates = new Float64Array(count * dimension);
      for (let axis = 0; axis < dimension; axis++) {
        for (let i = 0; i < count; i++) {
          const at = Math.floor((first + i) / strides[axis]) % counts[axis];
          coordinates[i * dimension + axis] = (lines[axis][at] + lines[axis][at + 1]) / 2;
        }
      }
      const values = condition.evaluateReal({ count, dimension, coordinates });
      for (let i = 0; i < count; i++) isMember[first + i] = values[i] === 0 ? 0 : 1;
    }
    for (let axis = 0; axis < dimension; axis++) {
      const stride = strides[axis];
      for (let cell = stride; cell < total; cell++)
        if (isMember[cell] !== isMember[cell - stride]) changes[axis][Math.floor(cell / stride) % counts[axis]] = 1;
    }
  }
  return lines.map((axis, i) => Array.from(axis.filter((_, line) => changes[i][line] === 1)));
}

export function blockStops(problem: Problem, lines: readonly Float64Array[]): number[][] {
  return plainShape(problem).cuts || problem.regions.size === 0 ? axisStops(problem) : regionStops(problem, lines);
}

/** The blocks that `cuts` make, or without them, that the `regions` make on this grid. */
export function gridBlocks(problem: Problem, lines: readonly Float64Array[]): GridBlocks {
  const stops = blockStops(problem, lines);
  const mesh = meshOnLines(problem, stops);
  const { list, ofCell } = meshZones(mesh);
  return { stops, zones: Array.from(ofCell, (zone) => list[zone]), mesh };
}
