import { Mesh } from '../mesh.js';
import { refineMesh } from '../refine/refine.js';
import { checkValues } from '../shapes/check-values.js';
import { edgeSize, type Layout, layOut, zoneAreas } from '../shapes/layout.js';
import { plainRanges, type Shape } from '../shapes/shape.js';
import { triangulate } from '../triangulate/triangulate.js';
import { polygonMesh } from '../voronoi/voronoi.js';
import { gridMesh } from './grid.js';
import {
  cellsPerAxis,
  checkOptions,
  DEFAULT_CELLS_ACROSS,
  type GenerateOptions,
  optionError,
  requireCells,
  requireDigits,
  zoneSizes,
} from './options.js';
import { rectilinearMesh } from './rectilinear.js';

const TRIANGLES_PER_SQUARE = 2.4;

function refined(mesh: Mesh, options: GenerateOptions): Mesh {
  if (!options.refine) return mesh;
  requireCells(mesh.cellCount, mesh.dimension, options);
  let finer = mesh;
  for (let level = 0; level < options.refine; level++) finer = refineMesh(finer).mesh;
  return finer;
}

function sizesOn(layout: Layout, options: GenerateOptions): number[] {
  const [width, height] = layout.upper.map((high, axis) => high - layout.lower[axis]);
  const cells = cellsPerAxis(options, 2);
  const fallback = cells
    ? Math.sqrt((width / cells[0]) * (height / cells[1]))
    : Math.max(width, height) / DEFAULT_CELLS_ACROSS;
  const used = new Set(layout.edges.flatMap(({ left, right }) => [left, right]));
  return zoneSizes(options, layout.zones, (zone) => used.has(zone), fallback);
}

function planarMesh(shape: Shape, options: GenerateOptions): Mesh {
  const layout = layOut(shape);
  const sizes = sizesOn(layout, options);
  if (options.shape === 'box') return rectilinearMesh(layout, sizes, options);
  const polygonal = options.shape === 'voronoi' || options.shape === 'hexagon';
  const inside = zoneAreas(layout).reduce((sum, area, zone) => sum + area / sizes[zone] ** 2, 0);
  const along = layout.edges.reduce((sum, edge) => sum + edge.side.chord / edgeSize(edge, sizes), 0);
  requireCells(inside * (polygonal ? 1 : TRIANGLES_PER_SQUARE) + along, 2, options);
  requireDigits(
    sizes.reduce((least, size) => Math.min(least, size)),
    [...layout.lower, ...layout.upper],
  );
  return refined((polygonal ? polygonMesh : triangulate)(layout, sizes, options), options);
}

/**
 * Meshes a shape, or refines a mesh. The same input always gives the same mesh.
 * The path of an `InputError` is relative to the options; call `checkShape` first to tell the shape's faults from theirs.
 */
export function generateMesh(domain: Shape | Mesh, options: GenerateOptions = {}): Mesh {
  checkOptions(options);
  if (domain instanceof Mesh) {
    const extra = (['cells', 'size', 'shape', 'seed'] as const).find((key) => options[key] !== undefined);
    if (extra)
      throw optionError(
        `The domain is already a mesh, so "${extra}" cannot apply.`,
        [extra],
        'Remove it; "refine" makes the mesh finer.',
      );
    return refined(domain, options);
  }
  checkValues(domain);
  const ranges = plainRanges(domain);
  if (ranges && options.shape !== 'voronoi' && options.shape !== 'hexagon') return gridMesh(domain, ranges, options);
  if (ranges && ranges.length !== 2) {
    throw optionError(
      `Only 2D domains have ${options.shape} meshes, and this one is ${ranges.length}D.`,
      ['shape'],
      'Use box or simplex.',
    );
  }
  return planarMesh(domain, options);
}
