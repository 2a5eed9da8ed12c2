// Problems with known solutions that several suites time.
import { box, type DiffusionProblem, diffusion, type HelmholtzProblem, helmholtz, polygon } from '@undula/core';

export function hankelSolution(k: number): string {
  return `hankel1(0, ${k}*hypot(x + 0.25, y))`;
}

export function hankelCase(k: number): HelmholtzProblem {
  return helmholtz({
    domain: box([0, 1], [0, 1]),
    wavenumber: k,
    exact: hankelSolution(k),
    boundary: { default: { impedance: 'exact' } },
  });
}

export function lShapeCase(): DiffusionProblem {
  return diffusion({
    domain: polygon([
      [0, 0],
      [0, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
      [-1, 0],
    ]),
    exact: 'r^(2/3)*sin(2*atan2(y - x, x + y)/3 + pi/2)',
    boundary: { default: { dirichlet: 'exact' } },
  });
}
