export { formatMsh } from './msh/write.js';
export { type ParseMeshOptions, parseMesh } from './parse-mesh.js';
export { formatMeshVtu } from './vtk/write.js';
