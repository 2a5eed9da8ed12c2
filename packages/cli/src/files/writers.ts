// The writers of io behind one dynamic import, so that a run without outputs loads none of them.
export {
  drawFarField,
  drawMesh,
  drawSolution,
  formatFarFieldCsv,
  formatMeshVtu,
  formatMsh,
  formatSolutionCsv,
  formatSolutionVtu,
  formatSvg,
} from '@undula/io';
export { formatPng } from '@undula/io/node';
