export { ldltFactor, ldltScale } from '../dense/ldlt';
export { setWorkspace } from '../dense/workspace';
