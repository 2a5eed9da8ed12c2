export { absorbLine, copyLine, lumpCorners } from '../multigrid/galerkin';
export { addLine, lineResidual, lineSource, solveLine, solveLines } from '../multigrid/lines';
