// The static imports of what on-demand.ts loads late. They are all in this file, so that a bundle can drop them together.
import type { MeshOptions } from './generate/options.js';
import { planMesh } from './generate/plan.js';
import { Mesh } from './mesh.js';
import type { RefinedMesh } from './refine/editor.js';
import { type GradeOptions, gradeCells } from './refine/grade.js';
import { halveCells, refineUniformly } from './refine/refine.js';
import type { Shape } from './shapes/shape.js';
import { triangulate } from './triangulate/triangulate.js';
import { polygonMesh } from './voronoi/voronoi.js';

/**
 * Meshes a shape, or refines a mesh. The same input always gives the same mesh.
 * The path of an `InputError` is relative to the options; call `checkShape` first to tell the shape's faults from theirs.
 */
export function generateMesh(domain: Shape | Mesh, options: MeshOptions = {}): Mesh {
  const { start, refine } = planMesh(domain, options);
  const mesh =
    start instanceof Mesh ? start : (start.polygonal ? polygonMesh : triangulate)(start.layout, start.sizes, options);
  return refine ? refineUniformly(mesh, options) : mesh;
}

/**
 * Halves every cell, or only the given ones; in 2D their neighbours gain hanging vertices.
 * Names and curves pass to the children. A cell that is as small as its coordinates can resolve is left whole.
 */
export function refineMesh(mesh: Mesh, cells?: ArrayLike<number>): RefinedMesh {
  return halveCells(mesh, cells);
}

/**
 * Grades a mesh geometrically toward points and lines, for corner singularities and boundary layers. The result is
 * conforming, and keeps names and curves. Layers thinner than the coordinates can resolve are left out.
 */
export function gradeMesh(mesh: Mesh, options: GradeOptions): RefinedMesh {
  return gradeCells(mesh, options);
}
