// Three functions of the main entry point as promises. A web page that uses these fetches each mesher when it is needed.
import type { MeshOptions } from './generate/options.js';
import { planMesh } from './generate/plan.js';
import { Mesh } from './mesh.js';
import type { RefinedMesh } from './refine/editor.js';
import type { GradeOptions } from './refine/grade.js';
import type { Shape } from './shapes/shape.js';

async function loadMesher(polygonal: boolean): Promise<typeof import('./voronoi/voronoi.js').polygonMesh> {
  if (polygonal) return (await import('./voronoi/voronoi.js')).polygonMesh;
  return (await import('./triangulate/triangulate.js')).triangulate;
}

/** Meshes a shape, or refines a mesh. A grid loads no further code. */
export async function generateMesh(domain: Shape | Mesh, options: MeshOptions = {}): Promise<Mesh> {
  const { start, refine } = planMesh(domain, options);
  const mesh = start instanceof Mesh ? start : (await loadMesher(start.polygonal))(start.layout, start.sizes, options);
  return refine ? (await import('./refine/refine.js')).refineUniformly(mesh, options) : mesh;
}

/** Halves every cell, or only the given ones. */
export async function refineMesh(mesh: Mesh, cells?: ArrayLike<number>): Promise<RefinedMesh> {
  return (await import('./refine/refine.js')).halveCells(mesh, cells);
}

/** Grades a mesh geometrically toward points and lines. */
export async function gradeMesh(mesh: Mesh, options: GradeOptions): Promise<RefinedMesh> {
  return (await import('./refine/grade.js')).gradeCells(mesh, options);
}
