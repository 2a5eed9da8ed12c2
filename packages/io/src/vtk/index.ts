export { linearCellType, VTK_CELL } from './cell-types.js';
export { formatVtu, simplexCells, type VtuArray, type VtuCells, type VtuGrid } from './write-vtu.js';
export { escapeXml } from './xml.js';
