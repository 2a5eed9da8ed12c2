export { type ParseMeshOptions, parseMesh } from './parse-mesh.js';
