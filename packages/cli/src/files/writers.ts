// The writers of io behind one dynamic import, so that a run without outputs loads none of them.
export {
  drawFarField,
  drawLines,
  drawMesh,
  drawPolar,
  drawSideBySide,
  drawSolution,
  Film,
  formatCsv,
  formatFarFieldCsv,
  formatMeshVtu,
  formatMsh,
  formatPvd,
  formatSolutionCsv,
  formatSolutionVtu,
  formatSvg,
} from '@undula/io';
export { formatGif, formatPng } from '@undula/io/node';
