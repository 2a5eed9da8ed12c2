export { orthogonaliseColumns } from '../dense/jacobi';
