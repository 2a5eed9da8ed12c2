import { assemble, type Draft, uniformLists } from '../build/assemble.js';
import { addTo } from '../build/groups.js';
import { BOX_CORNERS, KUHN_SIMPLICES, latticeCells } from '../geometry/kuhn.js';
import { toleranceOf } from '../geometry/scale.js';
import { Mesh, type MeshLists } from '../mesh.js';
import { withCuts } from '../shapes/check-values.js';
import { AXES, boxSideNames, type Shape } from '../shapes/shape.js';
import {
  cellsPerAxis,
  DEFAULT_CELLS_ACROSS,
  type MeshOptions,
  requireCells,
  requireDigits,
  zoneSizes,
} from './options.js';

/** An axis as blocks between `stops`, each with its number of equal cells. */
export interface AxisPlan {
  readonly stops: readonly number[];
  readonly counts: readonly number[];
}

/** The fewest equal cells that are no longer than `size`, but for rounding. */
export function countFor(length: number, size: number): number {
  return Math.max(1, Math.ceil((length / size) * (1 - 1e-6)));
}

export function blockLengths(stops: readonly number[]): number[] {
  return stops.slice(1).map((stop, i) => stop - stops[i]);
}

/** Shares `total` cells among the blocks, as evenly in length as possible, with at least one in each. */
export function shareCells(stops: readonly number[], total: number): AxisPlan {
  const lengths = blockLengths(stops);
  const spare = Math.max(0, total - lengths.length);
  const counts = lengths.map((length) =>
    Math.max(1, Math.floor((spare * length) / (stops[lengths.length] - stops[0]))),
  );
  for (let left = Math.min(total - sum(counts), 2 * lengths.length); left > 0; left--) {
    const longest = lengths.reduce(
      (best, length, i) => (length / counts[i] > lengths[best] / counts[best] ? i : best),
      0,
    );
    counts[longest]++;
  }
  return { stops, counts };
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The number of boxes before `refine` is applied. */
export function boxCount(plans: readonly AxisPlan[]): number {
  return plans.reduce((product, { counts }) => product * sum(counts), 1);
}

/** The lines of each axis, with `refine` applied. */
export function planLines(plans: readonly AxisPlan[], options: MeshOptions): Float64Array[] {
  const factor = 2 ** (options.refine ?? 0);
  return plans.map(({ stops, counts }) => {
    const lines = new Float64Array(factor * sum(counts) + 1);
    let filled = 0;
    blockLengths(stops).forEach((length, block) => {
      const count = factor * counts[block];
      requireDigits(length / count, stops.slice(block, block + 2));
      for (let i = 0; i < count; i++) lines[filled++] = stops[block] + (length * i) / count;
    });
    lines[filled] = stops[counts.length];
    return lines;
  });
}

/** The boxes between these lines, or the simplices that divide them. */
export function gridDraft(lines: readonly Float64Array[], simplices = false): Draft {
  const dimension = lines.length as 1 | 2 | 3;
  const count = lines.reduce((product, axis) => product * axis.length, 1);
  const vertices = new Float64Array(dimension * count);
  for (let axis = 0, stride = 1; axis < dimension; stride *= lines[axis++].length) {
    const values = lines[axis];
    for (let vertex = 0; vertex < count; vertex++)
      vertices[dimension * vertex + axis] = values[Math.floor(vertex / stride) % values.length];
  }
  const pattern = simplices ? KUHN_SIMPLICES[dimension] : [BOX_CORNERS[dimension]];
  const cells = uniformLists(
    latticeCells(
      lines.map((axis) => axis.length - 1),
      pattern,
    ),
    pattern[0].length,
  );
  return { dimension, vertices, cells, grid: pattern.length === 1 ? { lines } : undefined };
}

function nameSides(mesh: Mesh, lines: readonly Float64Array[], names: readonly string[][]): MeshLists {
  const { dimension, vertices, facetVertices, facetVertexStart, facetCells } = mesh;
  const groups = new Map(names.flat().map((name): [string, number[]] => [name, []]));
  for (let facet = 0; facet < mesh.facetCount; facet++) {
    if (facetCells[2 * facet + 1] >= 0) continue;
    const corners = facetVertices.subarray(facetVertexStart[facet], facetVertexStart[facet + 1]);
    const side = names.findIndex((_, i) =>
      corners.every((corner) => vertices[dimension * corner + (i >> 1)] === lines[i >> 1].at(-(i & 1))),
    );
    for (const name of new Set(names[side])) addTo(groups, name, facet);
  }
  return { ...mesh.lists, boundaries: new Map([...groups].map(([name, facets]) => [name, Int32Array.from(facets)])) };
}

function planAxis(stops: readonly number[], cells: number | undefined, size: number, alignCuts: boolean): AxisPlan {
  if (cells === undefined) return { stops, counts: blockLengths(stops).map((length) => countFor(length, size)) };
  const [low, high] = [stops[0], stops[stops.length - 1]];
  const line = (stop: number): number => Math.round((cells * (stop - low)) / (high - low));
  // Cuts that the uniform grid meets anyway become its lines exactly.
  const met = stops.filter(
    (stop) => Math.abs(low + ((high - low) * line(stop)) / cells - stop) <= toleranceOf([low], [high]),
  );
  if (alignCuts && met.length < stops.length) return shareCells(stops, cells);
  return { stops: met, counts: blockLengths(met.map(line)) };
}

/** Boxes or simplices on a ball's interval or a plain box, with `refine` applied. */
export function gridMesh(shape: Shape, ranges: readonly (readonly number[])[], options: MeshOptions): Mesh {
  const cells = cellsPerAxis(options, ranges.length);
  const extent = Math.max(...ranges.map(([low, high]) => high - low));
  const [size] = zoneSizes(options, [undefined], () => true, extent / DEFAULT_CELLS_ACROSS);
  const plans = ranges.map((range, axis) =>
    planAxis(withCuts(range, shape.cuts?.[AXES[axis]]), cells?.[axis], size, options.alignCuts ?? false),
  );
  const dimension = ranges.length as 1 | 2 | 3;
  const simplices = options.shape === 'simplex' && dimension > 1;
  const count = boxCount(plans) * (simplices ? KUHN_SIMPLICES[dimension].length : 1);
  const limits = { refine: options.refine, memoryLimit: options.memoryLimit };
  // Boxes take next to no memory until their lists are built.
  requireCells(count, dimension, simplices ? limits : { ...limits, memoryLimit: Infinity });
  const lines = planLines(plans, options);
  const names = boxSideNames(shape);
  const lists = (): MeshLists => {
    requireCells(count, dimension, limits);
    return nameSides(assemble(gridDraft(lines, simplices)), lines, names);
  };
  const grid = simplices ? undefined : { lines };
  return new Mesh({ dimension, lists, grid, regions: new Map(), curves: new Map(), curvedCells: new Map() });
}
