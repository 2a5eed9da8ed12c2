import { helmholtz, solve } from '@undula/core';
import { helmholtzFDM } from '../src/helmholtz/index.js';

const KINDS = {
  D: { dirichlet: 'exact' },
  N: { neumann: 'exact' },
  I: { impedance: 'exact' },
  R: { robin: { coefficient: 3, value: 'exact' } },
};

/** Conditions from their initials, for xmin, xmax, ymin and ymax. */
export const sides = (initials) =>
  Object.fromEntries(['xmin', 'xmax', 'ymin', 'ymax'].map((name, n) => [name, KINDS[initials[n]]]));

export const UNIT = {
  box: [
    [0, 1],
    [0, 1],
  ],
};

/** A manufactured problem on the unit square. */
export const manufactured = (changes = {}) =>
  helmholtz({
    domain: UNIT,
    wavenumber: 5,
    exact: 'exp(i*(3*x + 2*y))*cos(x*y + 1)',
    source: 'exact',
    boundary: sides('IDNI'),
    ...changes,
  });

export const solveOn = (problem, cells, options = {}) =>
  solve(problem, { method: helmholtzFDM(options), mesh: { cells } });

/** The relative 2-norm of the error over the nodes. */
export function nodalError(u, problem = u.problem) {
  const { x: xs, y: ys, ...ours } = u.nodalValues();
  const coordinates = Float64Array.from([...ys].flatMap((y) => [...xs].flatMap((x) => [x, y])));
  const points = { count: coordinates.length / 2, dimension: 2, coordinates };
  const zones = u.zonesAt?.(points);
  const exact = (zones?.list ?? [new Set()]).map((zone) =>
    problem.exact.get('u')[0].in(zone).evaluateUnchecked(points),
  );
  let [error, size] = [0, 0];
  for (let n = 0; n < points.count; n++) {
    const { re, im } = exact[zones?.ofCell[n] ?? 0];
    error += (ours.re[n] - re[n]) ** 2 + (ours.im[n] - (im?.[n] ?? 0)) ** 2;
    size += re[n] ** 2 + (im?.[n] ?? 0) ** 2;
  }
  return Math.sqrt(error / size);
}

export const distance = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);
