import { Mesh } from '../mesh.js';
import { checkValues } from '../shapes/check-values.js';
import { edgeSize, type Layout, layOut, zoneAreas } from '../shapes/layout.js';
import { plainRanges, type Shape } from '../shapes/shape.js';
import { gridMesh } from './grid.js';
import {
  cellsPerAxis,
  checkOptions,
  DEFAULT_CELLS_ACROSS,
  type MeshOptions,
  optionError,
  requireCells,
  requireDigits,
  zoneSizes,
} from './options.js';
import { rectilinearMesh } from './rectilinear.js';

/** What is left to do for a checked request. It takes code that a web page may not have loaded yet. */
export interface MeshPlan {
  /** A mesh, or what to fill with triangles or polygons. */
  readonly start: Mesh | { readonly layout: Layout; readonly sizes: number[]; readonly polygonal: boolean };
  /** How many times to halve its cells. */
  readonly refine?: number;
}

const TRIANGLES_PER_SQUARE = 2.4;

function sizesOn(layout: Layout, options: MeshOptions): number[] {
  const [width, height] = layout.upper.map((high, axis) => high - layout.lower[axis]);
  const cells = cellsPerAxis(options, 2);
  const fallback = cells
    ? Math.sqrt((width / cells[0]) * (height / cells[1]))
    : Math.max(width, height) / DEFAULT_CELLS_ACROSS;
  const used = new Set(layout.edges.flatMap(({ left, right }) => [left, right]));
  return zoneSizes(options, layout.zones, (zone) => used.has(zone), fallback);
}

function planarMesh(shape: Shape, options: MeshOptions): MeshPlan {
  const layout = layOut(shape);
  const sizes = sizesOn(layout, options);
  if (options.shape === 'box') return { start: rectilinearMesh(layout, sizes, options) };
  const polygonal = options.shape === 'voronoi' || options.shape === 'hexagon';
  const inside = zoneAreas(layout).reduce((sum, area, zone) => sum + area / sizes[zone] ** 2, 0);
  const along = layout.edges.reduce((sum, edge) => sum + edge.side.chord / edgeSize(edge, sizes), 0);
  requireCells(inside * (polygonal ? 1 : TRIANGLES_PER_SQUARE) + along, 2, options);
  requireDigits(
    sizes.reduce((least, size) => Math.min(least, size)),
    [...layout.lower, ...layout.upper],
  );
  return { start: { layout, sizes, polygonal }, refine: options.refine };
}

/** Checks the request. A grid is made at once, with its refinements. */
export function planMesh(domain: Shape | Mesh, options: MeshOptions): MeshPlan {
  checkOptions(options);
  if (domain instanceof Mesh) {
    const extra = (['cells', 'size', 'shape', 'seed'] as const).find((key) => options[key] !== undefined);
    if (extra)
      throw optionError(
        `The domain is already a mesh, so "${extra}" cannot apply.`,
        [extra],
        'Remove it; "refine" makes the mesh finer.',
      );
    return { start: domain, refine: options.refine };
  }
  checkValues(domain);
  const ranges = plainRanges(domain);
  if (ranges && options.shape !== 'voronoi' && options.shape !== 'hexagon')
    return { start: gridMesh(domain, ranges, options) };
  if (ranges && ranges.length !== 2) {
    throw optionError(
      `Only 2D domains have ${options.shape} meshes, and this one is ${ranges.length}D.`,
      ['shape'],
      'Use box or simplex.',
    );
  }
  return planarMesh(domain, options);
}
