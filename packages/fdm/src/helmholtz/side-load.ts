// The boundary data's share of the right-hand side.
import {
  type Complex,
  complex,
  complexAdd,
  complexDivide,
  complexMultiply,
  complexScale,
  InputError,
} from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { type Datum, formatPosition, incidentField, type PointSource } from '@undula/core/method';
import { type LocalAxis, localTaylor } from '../grid/derivatives.js';
import { factorial } from '../grid/numbers.js';
import { addProduct, weightedSum } from './expansion.js';
import { nodePositions, pointsAt } from './grid.js';
import type { Medium } from './medium.js';
import { placeOf, rowAt, type Scheme, SIDE_LENGTH } from './scheme.js';

/** A known field, times a factor. */
export interface Term {
  readonly field: Datum;
  readonly factor: Complex;
}

/** A higher degree would be cut off, which magnifies the error where the data are singular. */
const SAMPLED_DEGREE = SIDE_LENGTH / 2 - 1;
/** By the node's place along its side. */
const WINDOWS: LocalAxis['window'][] = [
  [0, 2],
  [-1, 1],
  [-2, 0],
];

/** With an incident wave from a point in the box. */
export function pointSourcesOf(
  { pointSources, incident }: HelmholtzProblem,
  { density, coarsest }: Medium,
): PointSource[] {
  const inside = (at: readonly number[]): boolean =>
    at.every((x, axis) => x > coarsest.lower[axis] && x < coarsest.upper[axis]);
  const stray = pointSources.findIndex(({ at }) => !inside(at));
  if (stray >= 0) {
    throw new InputError('outside-domain', `${formatPosition(pointSources[stray].at)} is not inside the box.`, {
      path: ['pointSources', stray, 'at'],
      fix: 'Move the source inside, off the sides.',
    });
  }
  if (incident?.kind !== 'pointSource' || !inside(incident.position)) return [...pointSources];
  return [...pointSources, { at: incident.position, strength: complexDivide(complex(1), density) }];
}

/** The free-space fields of the point sources. The grid solves for the smooth rest. */
export function pointWaves(problem: HelmholtzProblem, medium: Medium): Term[] {
  return pointSourcesOf(problem, medium).map(({ at, strength }) => ({
    field: incidentField({ kind: 'pointSource', position: at }, medium.wavenumber),
    factor: complexMultiply(strength, medium.density),
  }));
}

/** The terms of g in u = g or ∂ₙu + αu = g, for the part of the solution that the grid holds. */
export function sideTerms(problem: HelmholtzProblem, medium: Medium, side: number): Term[] {
  const { kind, alpha, condition } = medium.sides[side];
  const given = condition.value.in(medium.outer);
  const own = given.isZero ? [] : [{ field: given, factor: kind === 'dirichlet' ? complex(1) : medium.density }];
  const waves = pointWaves(problem, medium).map(({ field, factor }) => ({ field, factor: complexScale(factor, -1) }));
  if (kind === 'dirichlet') return [...own, ...waves];
  if (kind === 'impedance' && problem.incident)
    waves.push({ field: incidentField(problem.incident, medium.wavenumber), factor: complex(1) });
  return [
    ...own,
    ...waves.flatMap(({ field, factor }) => [
      { field, factor: complexMultiply(factor, alpha) },
      { field: field.derivative(side < 2 ? 'x' : 'y'), factor: complexScale(factor, outwardNormal(side)[side >> 1]) },
    ]),
  ];
}

export const outwardNormal = (side: number): number[] =>
  [0, 1].map((axis) => (axis === side >> 1 ? 2 * (side % 2) - 1 : 0));

export function sideNodes({ grid: { cells } }: Scheme, side: number): Int32Array {
  const strides = [1, cells[0] + 1];
  const axis = side >> 1;
  return new Int32Array(cells[1 - axis] + 1).map(
    (_, n) => (side % 2) * cells[axis] * strides[axis] + n * strides[1 - axis],
  );
}

/** For a side with a condition on the flux. */
export function addFluxData(
  load: Float64Array,
  { field, factor }: Term,
  scheme: Scheme,
  side: number,
  exact: boolean,
): void {
  const { grid } = scheme;
  const axis = side >> 1;
  const width = grid.cells[0] + 1;
  const all = sideNodes(scheme, side);
  const derivatives = new Float64Array(SIDE_LENGTH);
  for (const [place, window] of WINDOWS.entries()) {
    const nodes = all.filter((_, n) => placeOf(n, all.length - 1) === place);
    const weights = rowAt(scheme, nodes[0] % width, Math.floor(nodes[0] / width))?.sides[axis];
    if (!weights) continue;
    const along = { step: grid.h, window };
    const axes = axis === 0 ? ([null, along] as const) : ([along, null] as const);
    const { re, im } = localTaylor(field, nodePositions(grid, nodes), {
      axes,
      degree: SAMPLED_DEGREE,
      normal: outwardNormal(side),
      exact,
    });
    nodes.forEach((node, p) => {
      for (let n = 0, at = p * (SAMPLED_DEGREE + 1); 2 * n < SIDE_LENGTH; n++, at++) {
        derivatives[2 * n] = factorial(n) * re[at];
        derivatives[2 * n + 1] = factorial(n) * (im?.[at] ?? 0);
      }
      const sum = weightedSum(weights, derivatives, 0);
      addProduct(load, 2 * node, complexScale(factor, grid.h), sum.re, sum.im);
    });
  }
}

export function sideValues(terms: readonly Term[], scheme: Scheme, side: number): Complex[] {
  const normal = outwardNormal(side);
  const coordinates = nodePositions(scheme.grid, sideNodes(scheme, side));
  const points = pointsAt(
    coordinates,
    coordinates.map((_, at) => normal[at % 2]),
  );
  const values = terms.map(({ field, factor }) => ({ ...field.evaluate(points), factor }));
  return Array.from({ length: points.count }, (_, n) =>
    values.reduce(
      (sum, { re, im, factor }) => complexAdd(sum, complexMultiply(factor, complex(re[n], im?.[n]))),
      complex(0),
    ),
  );
}

/** Writes the Dirichlet values into `u`. Two such sides share their corner equally. */
export function setDirichletData(u: Float64Array, data: readonly Term[][], scheme: Scheme): void {
  const isFixed = scheme.ends.map(({ kind }) => kind === 'dirichlet');
  for (let side = 0; side < 4; side++) {
    if (!isFixed[side]) continue;
    const nodes = sideNodes(scheme, side);
    sideValues(data[side], scheme, side).forEach(({ re, im }, n) => {
      const place = placeOf(n, nodes.length - 1);
      const isShared = place !== 1 && isFixed[(side < 2 ? 2 : 0) + place / 2];
      addProduct(u, 2 * nodes[n], complex(isShared ? 0.5 : 1), re, im);
    });
  }
}
