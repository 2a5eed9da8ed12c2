// The exact outgoing condition on a circle: mode n of u has q = a k H_n′(kR)/H_n(kR) u.
import { complex, complexAdd, complexDivide, complexMultiply, InputError } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { hankel1LogDerivativeSequence } from '@undula/functions';
import { DenseMatrix } from '@undula/linalg';
import { facetPoint } from '@undula/mesh';
import { type Circle, enclosingCircle } from '../engine/circle.js';
import { distance } from '../engine/geometry.js';
import type { Face, ModalBoundary } from '../engine/operator.js';
import { type Layout, mediumOf, radiatingFacets } from './layout.js';
import type { Medium } from './media.js';
import type { Resolution } from './resolution/resolution.js';

export interface DtnCircle extends Circle {
  readonly medium: Medium;
  /** The highest mode. Higher ones meet a plain impedance condition. */
  readonly order: number;
  readonly eta: number;
}

/** How far from the centre the field can be singular or the equation inhomogeneous. */
function scattererRadius(
  problem: HelmholtzProblem,
  { mesh, conditions, mediumIndex }: Layout,
  { center, radius }: Circle,
): number {
  if (!problem.source.isZero || problem.jumps.length > 0) return radius;
  let farthest = problem.pointSources.reduce((largest, { at }) => Math.max(largest, distance(at, center)), 0);
  for (let facet = 0; facet < mesh.facetCount; facet++) {
    const [first, second] = mesh.facetCells.subarray(2 * facet, 2 * facet + 2);
    const scatters = conditions[facet]
      ? conditions[facet]?.kind !== 'radiation'
      : mediumIndex[first] !== mediumIndex[second];
    if (scatters)
      for (const s of [0, 0.5, 1]) farthest = Math.max(farthest, distance(facetPoint(mesh, facet, s), center));
  }
  return Math.min(farthest, radius);
}

/**
 * The least order beyond which the scattered field is negligible on the circle. Mode n starts at most like J_n(kr₀) at
 * the scatterers' radius r₀ and decays as H_n from there, in the Debye approximation.
 */
function orderNeeded(kR: number, ratio: number, accuracy: number, limit: number): number {
  const exponent = (n: number, x: number): number => (n > x ? n * Math.acosh(n / x) - Math.sqrt(n * n - x * x) : 0);
  let order = Math.ceil(kR + 4 * Math.cbrt(kR) + 5);
  while (order < limit && exponent(order, kR * ratio) - exponent(order, kR) < -Math.log(accuracy)) order++;
  return order;
}

export function findDtnCircle(
  problem: HelmholtzProblem,
  resolution: Resolution,
  order: number | undefined,
): DtnCircle | undefined {
  const { layout, degrees, accuracy } = resolution;
  const facets = layout.mesh.dimension === 2 ? radiatingFacets(layout) : [];
  if (facets.length === 0) return undefined;
  const path = layout.conditions[facets[0]]?.path ?? [];
  const circle = enclosingCircle(layout.mesh, facets, path);
  const cells = facets.map((facet) => layout.mesh.facetCells[2 * facet]);
  const medium = mediumOf(layout, cells[0]);
  if (cells.some((cell) => mediumOf(layout, cell) !== medium)) {
    throw new InputError(
      'several-outer-media',
      'The circle touches more than one medium, and only one can continue outside.',
      {
        path,
        fix: 'Enlarge the circle so that it encloses the other media.',
      },
    );
  }
  const resolvable = cells.reduce((total, cell) => total + degrees[cell] + 1, 0) / 2;
  const ratio = Math.max(1e-3, scattererRadius(problem, layout, circle) / circle.radius);
  return {
    ...circle,
    medium,
    order: order ?? orderNeeded(medium.absK * circle.radius, ratio, accuracy, resolvable),
    eta: medium.absA * Math.max(medium.absK, 4 / circle.radius),
  };
}

/** The modes are 1, cos θ, sin θ, cos 2θ, …, normalised on the circle. */
export function dtnBoundary(
  { center, radius, medium, order, eta }: DtnCircle,
  faces: readonly number[],
): ModalBoundary {
  const ratios = new Float64Array(2 * (order + 1));
  hankel1LogDerivativeSequence(medium.k.re * radius, medium.k.im * radius, ratios);
  const size = 2 * order + 1;
  const reflections = Array.from({ length: size }, (_, j) => {
    const n = (j + 1) >> 1;
    const symbol = complexMultiply(complexMultiply(medium.a, medium.k), complex(ratios[2 * n], ratios[2 * n + 1]));
    return complexDivide(complexAdd(symbol, complex(0, -eta)), complexAdd(symbol, complex(0, eta)));
  });
  const modes = ({ rule }: Face): DenseMatrix => {
    const matrix = DenseMatrix.real(size, rule.count);
    for (let i = 0, at = 0; i < rule.count; i++) {
      const angle = Math.atan2(rule.coordinates[2 * i + 1] - center[1], rule.coordinates[2 * i] - center[0]);
      const scale = Math.sqrt(rule.weights[i] / (Math.PI * radius));
      matrix.data[at++] = scale * Math.SQRT1_2;
      for (let n = 1; n <= order; n++) {
        matrix.data[at++] = scale * Math.cos(n * angle);
        matrix.data[at++] = scale * Math.sin(n * angle);
      }
    }
    return matrix;
  };
  return { faces, reflections, modes };
}
