import { type Complex, complex, complexDivide, complexMultiply, complexScale, InputError } from '@undula/base';
import type { Solution } from '@undula/core';
import { meshZones } from '@undula/core/method';
import { unitGauss } from './panels.js';

/** The plane mode is forward · e^{ik(x′ − x)} + backward · e^{−ik(x′ − x)} near the section at x. */
export interface DuctWaves {
  readonly forward: Complex;
  readonly backward: Complex;
}

const SECTION_POINTS = 48;

/**
 * The plane waves through a section of a hard-walled duct along x, for any method's 2D Helmholtz solution. The reflection
 * coefficient is `backward` over `forward` before an obstacle, and the transmission is `forward` behind it over that before.
 */
export function ductWaves(solution: Solution, x: number): DuctWaves {
  const { problem, mesh } = solution;
  const { points, weights } = unitGauss(SECTION_POINTS);
  const section =
    problem.dimension === 2 ? Array.from(points, (t) => [x, mesh.lower[1] + t * (mesh.upper[1] - mesh.lower[1])]) : [];
  const [values, slopes] = [solution.sample(section), solution.sampleGradient(section)];
  if (problem.equation !== 'helmholtz' || section.length === 0 || values.cells.includes(-1)) {
    throw new InputError('invalid-value', `x = ${x} is not a whole section of a 2D duct.`, {
      fix: 'Choose one where the duct has its full width, in a Helmholtz solution.',
    });
  }
  const mean = ({ re, im, components }: typeof values): Complex =>
    weights.reduce(
      (sum, weight, i) => complex(sum.re + weight * re[i * components], sum.im + weight * (im?.[i * components] ?? 0)),
      complex(0),
    );
  const zones = meshZones(mesh);
  const at = { count: 1, dimension: 2, coordinates: Float64Array.from(section[0]) };
  const { re, im } = problem.wavenumber.in(zones.list[zones.ofCell[values.cells[0]]]).evaluate(at);
  const sum = complexScale(mean(values), 0.5);
  const difference = complexDivide(mean(slopes), complexMultiply(complex(0, 2), complex(re[0], im?.[0])));
  return {
    forward: complex(sum.re + difference.re, sum.im + difference.im),
    backward: complex(sum.re - difference.re, sum.im - difference.im),
  };
}
