// All of the main entry point but the meshers, which a web page may load late.
export { createMesh, type MeshInput, type Named } from './build/create.js';
export { straightSidedCircles, withCircles } from './circles.js';
export type { CellShape, MeshOptions } from './generate/options.js';
export { Mesh } from './mesh.js';
export { cellQuadrature, facetMeasure, facetPoint, facetQuadrature } from './quadrature.js';
export { type MeshQuality, meshQuality } from './quality.js';
export type { RefinedMesh } from './refine/editor.js';
export type { GradeOptions } from './refine/grade.js';
export { checkShape, describeShape, type ShapeDescription } from './shapes/describe.js';
export { ball, box, type Cuts, disc, polygon, type Shape, type ShapeExtras } from './shapes/shape.js';
export { type Subdivision, subdivideCell } from './subdivide.js';
export type { CartesianGrid, Curve, FacetQuadrature, Quadrature, VertexLists } from './types.js';
export * from './spacetime/index.js';
