import { InputError } from '@undula/base';
import { indexGroup } from '../build/groups.js';
import { type MeshOptions, requireCells } from '../generate/options.js';
import { rounding } from '../geometry/scale.js';
import type { Mesh } from '../mesh.js';
import { halvePolygon } from './cut-polygon.js';
import { PolygonEditor, type RefinedMesh } from './editor.js';
import { addGridLines, cutIntervals } from './inherit.js';
import { refineSolids } from './solids.js';
import { quarterTriangles } from './triangles.js';

/** Cells are not cut into pieces under this many rounding errors across. */
export const LEAST_ROUNDINGS = 16;

/** Whether a cell has the digits left to be halved. */
function canHalve(mesh: Mesh, cell: number): boolean {
  const { dimension } = mesh;
  const first = dimension * mesh.cellVertices[mesh.cellVertexStart[cell]];
  const magnitude = Math.max(Math.abs(mesh.vertices[first]), Math.abs(mesh.vertices[first + dimension - 1]));
  return mesh.cellMeasures[cell] / mesh.cellDiameters[cell] ** (dimension - 1) > LEAST_ROUNDINGS * rounding(magnitude);
}

export function halveCells(mesh: Mesh, cells?: ArrayLike<number>): RefinedMesh {
  const chosen = cells
    ? indexGroup(cells, mesh.cellCount, 'The list to refine', 'cell')
    : new Int32Array(mesh.cellCount).map((_, cell) => cell);
  requireCells(chosen.length, mesh.dimension, { refine: 1 });
  if (chosen.length === 0) return { mesh, parents: new Int32Array(mesh.cellCount).map((_, cell) => cell) };
  const halved = mesh.dimension === 3 ? chosen : chosen.filter((cell) => canHalve(mesh, cell));
  if (mesh.grid && halved.length === mesh.cellCount) {
    const middles = mesh.grid.lines.map((lines) => Array.from(lines.subarray(1), (line, i) => (lines[i] + line) / 2));
    return addGridLines(mesh, mesh.grid.lines, middles);
  }
  if (mesh.dimension === 1) {
    const marked = new Set(halved);
    return cutIntervals(mesh, (cell, left, right) => (marked.has(cell) ? [(left + right) / 2] : []));
  }
  if (mesh.dimension === 3) {
    if (halved.length === mesh.cellCount) return refineSolids(mesh);
    throw new InputError(
      'unsupported-refinement',
      'A 3D mesh cannot have hanging nodes, so it can only be refined as a whole.',
      {
        fix: 'Leave out the list of cells.',
      },
    );
  }
  const quartered = halved.length === mesh.cellCount && quarterTriangles(mesh);
  if (quartered) return quartered;
  const editor = new PolygonEditor(mesh);
  for (const cell of halved) editor.cutCell(cell, (ring) => halvePolygon(editor, ring));
  return editor.finish();
}

/** Halves every cell `options.refine` times. */
export function refineUniformly(mesh: Mesh, options: MeshOptions): Mesh {
  requireCells(mesh.cellCount, mesh.dimension, options);
  let finer = mesh;
  for (let level = 0; level < (options.refine ?? 0); level++) finer = halveCells(finer).mesh;
  return finer;
}
