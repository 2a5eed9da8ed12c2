export { diagonalise, tridiagonalise } from '../dense/tridiagonal';
