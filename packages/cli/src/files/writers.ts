// The writers of io behind one dynamic import, so that a run without outputs loads none of them.
export {
  drawFarField,
  drawLines,
  drawMesh,
  drawSideBySide,
  drawSolution,
  formatCsv,
  formatFarFieldCsv,
  formatMeshVtu,
  formatMsh,
  formatSolutionCsv,
  formatSolutionVtu,
  formatSvg,
} from '@undula/io';
export { formatPng } from '@undula/io/node';
