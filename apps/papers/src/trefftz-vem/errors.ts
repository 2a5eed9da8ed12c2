import type { Solution } from '@undula/core';
import { meshZones } from '@undula/core/method';
import { cellQuadrature, gradeMesh } from '@undula/mesh';

export interface NormOptions {
  /** The weight k of the L2 part in the H1 norm, by the height y. */
  readonly weight?: (y: number) => number;
  /** The rule is graded toward this vertex. */
  readonly singularAt?: readonly number[];
  /** The least number of points per direction, for cells in which the exact solution has a kink. */
  readonly points?: number;
}

/** The relative errors of the thesis, (3.59) and (5.30). */
export function relativeErrors(
  u: Solution,
  { weight = () => 1, singularAt, points = 0 }: NormOptions = {},
): { h1: number; l2: number } {
  const { mesh, parents } = singularAt
    ? gradeMesh(u.mesh, { points: [singularAt], layers: 10, ratio: 0.25 })
    : { mesh: u.mesh, parents: undefined };
  const zones = meshZones(mesh);
  const sums = { error: 0, size: 0, energyError: 0, energySize: 0 };
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const parent = parents?.[cell] ?? cell;
    const rule = cellQuadrature(mesh, cell, Math.max(points, u.cellDegree(parent) + 5));
    const cells = new Int32Array(rule.count).fill(parent);
    const exact = u.problem.exact.get('u')?.[0].in(zones.list[zones.ofCell[cell]]);
    const [value, gradient] = [u.sample(rule.coordinates, { cells }), u.sampleGradient(rule.coordinates, { cells })];
    [exact, exact?.derivative('x'), exact?.derivative('y')].forEach((datum, part) => {
      const truth = datum?.evaluate(rule);
      const ours = part === 0 ? value : gradient;
      rule.weights.forEach((w, i) => {
        const at = part === 0 ? i : 2 * i + part - 1;
        const [re, im] = [truth?.re[i] ?? NaN, truth?.im?.[i] ?? 0];
        const error = w * ((re - ours.re[at]) ** 2 + (im - (ours.im?.[at] ?? 0)) ** 2);
        const size = w * (re * re + im * im);
        const factor = part === 0 ? weight(rule.coordinates[2 * i + 1]) ** 2 : 1;
        sums.energyError += factor * error;
        sums.energySize += factor * size;
        if (part > 0) return;
        sums.error += error;
        sums.size += size;
      });
    });
  }
  return { h1: Math.sqrt(sums.energyError / sums.energySize), l2: Math.sqrt(sums.error / sums.size) };
}
