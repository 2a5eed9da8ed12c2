export { addLine, lineResidual, lineSource, solveLines } from '../multigrid/lines';
