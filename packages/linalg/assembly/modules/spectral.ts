export { orthogonaliseColumns } from '../dense/jacobi';
export { diagonalise, tridiagonalise } from '../dense/tridiagonal';
