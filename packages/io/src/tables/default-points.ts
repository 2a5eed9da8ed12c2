import type { Solution } from '@undula/core';

const FEWEST_POINTS = [500, 10_000, 8000];
const MOST_POINTS = 1_000_000;
/** Points to each degree of a cell's polynomial, along an axis. */
const OVERSAMPLING = [4, 1.5, 1];

/** The points of a uniform grid that lie in the domain, x running fastest. It is fine enough to follow the solution. */
export function defaultPoints(solution: Solution): Float64Array {
  const { mesh } = solution;
  const { dimension, lower, upper } = mesh;
  let wanted = 0;
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    wanted += (OVERSAMPLING[dimension - 1] * Math.max(1, solution.cellDegree(cell))) ** dimension;
  }
  const sides = lower.map((low, axis) => upper[axis] - low);
  const volume = sides.reduce((product, side) => product * side);
  const inBox = Math.min(MOST_POINTS, (Math.max(wanted, FEWEST_POINTS[dimension - 1]) * volume) / mesh.measure);
  const spacing = (volume / inBox) ** (1 / dimension);
  // A multiple of ten steps gives round coordinates.
  const round = (n: number): number => (n < 5 ? Math.ceil(n) : 10 * Math.round(n / 10));
  const steps = sides.map((side) => round(Math.min(inBox, side / spacing)));
  const count = steps.reduce((product, n) => product * (n + 1), 1);
  const grid = new Float64Array(count * dimension);
  for (let point = 0, at = 0; point < count; point++) {
    for (let axis = 0, rest = point; axis < dimension; axis++) {
      const n = steps[axis];
      const i = rest % (n + 1);
      grid[at++] = i === 0 ? lower[axis] : i === n ? upper[axis] : (lower[axis] * (n - i) + upper[axis] * i) / n;
      rest = (rest - i) / (n + 1);
    }
  }
  const cells = mesh.locateAll(grid);
  const inside = grid.filter((_, at) => cells[Math.floor(at / dimension)] >= 0);
  return inside.length > 0 ? inside : mesh.vertices;
}
