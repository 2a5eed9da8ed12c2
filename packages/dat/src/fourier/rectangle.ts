// A rectangle of one medium, in coordinates s and t from its lowest corner. The sides at the ends of t are Dirichlet or
// Neumann.
import { type Complex, complexMultiply } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import type { Values } from '@undula/functions';
import { analyse } from '../dat/analysis.js';
import { endOf } from '../dat/line-problem.js';
import { type Fit, fitPanels } from '../line/fit.js';
import { intervalOf, mergeStops, valueOn } from '../line/piecewise.js';
import { type Geometry, lastOf } from '../separation/geometry.js';
import { tableBreaks } from '../separation/medium.js';
import { entryOf, sample, valuesFrom } from '../separation/sample.js';
import { type BoundaryOperator, DIRICHLET, NEUMANN } from './profile.js';

/** The two sides at the ends of one coordinate. */
export interface SidePair {
  /** The extent of that coordinate. */
  readonly distance: number;
  readonly operators: readonly BoundaryOperator[];
  /** Where the data change their polynomial, in the other coordinate. */
  readonly breaks: Float64Array;
  readonly hasData: boolean;
  /** A side's datum, or a derivative along it. */
  datum(side: number, position: number, derivative?: number): Complex;
}

export interface Rectangle {
  readonly geometry: Geometry;
  readonly wavenumber: Complex;
  readonly density: Complex;
  /** At the ends of s, then of t. */
  readonly pairs: readonly [SidePair, SidePair];
}

function sidePair(stops: readonly number[], operators: BoundaryOperator[], fit: Fit): SidePair {
  const [origin] = fit.breaks;
  return {
    distance: lastOf(stops) - stops[0],
    operators,
    breaks: fit.breaks.map((x) => x - origin),
    hasData: fit.terms.some((terms) => terms > 0),
    datum: (side, position, derivative) =>
      valueOn(fit, intervalOf(fit.breaks, origin + position), side, origin + position, derivative),
  };
}

const known = /* @__PURE__ */ new WeakMap<HelmholtzProblem, Rectangle>();

export function rectangleOf(problem: HelmholtzProblem): Rectangle {
  const cached = known.get(problem);
  if (cached) return cached;
  const { geometry, ends } = analyse(problem);
  const { along, across, sides, axis } = geometry;
  const { wavenumber, density } = ends[0];
  const given = [...problem.boundary.values()].flatMap((condition) => ('value' in condition ? condition.value : []));
  const fitOver = (stops: readonly number[], on: number, both: (x: Float64Array) => Values[]): Fit =>
    fitPanels({
      stops: mergeStops(stops[0], lastOf(stops), [...stops, ...tableBreaks(given, on)]),
      sample: both,
      floors: [1, 1],
      kept: 2,
      scan: 2048,
      mostPanels: 2 ** 14,
    });
  // Fluxes become normal derivatives.
  const scaled = (value: Complex, isFlux: boolean): Complex => (isFlux ? complexMultiply(value, density) : value);

  const coefficients = ends.map((end) => end.coefficients(1)[0]);
  const onEnds = fitOver(across, 1 - axis, (t) =>
    ends.map((end, side) => {
      const [value, incident] = end.traces(t);
      const total = (i: number): Complex => endOf(coefficients[side], entryOf(value, i), entryOf(incident, i), 1).value;
      return valuesFrom(t.length, (i) => scaled(total(i), coefficients[side] !== null));
    }),
  );
  const onSides = fitOver(along, axis, (s) =>
    sides.map((condition, side) => {
      const t = side === 0 ? across[0] : lastOf(across);
      const values = 'value' in condition && sample(geometry, condition.value, s, [t], { of: 't', sign: 2 * side - 1 });
      return valuesFrom(s.length, (i) => scaled(entryOf(values as Values, i), condition.kind === 'neumann'));
    }),
  );
  const endOperators = coefficients.map((value) => (value ? { value: scaled(value, true), slope: 1 } : DIRICHLET));
  const sideOperators = sides.map(({ kind }) => (kind === 'dirichlet' ? DIRICHLET : NEUMANN));
  const pairs = [sidePair(along, endOperators, onEnds), sidePair(across, sideOperators, onSides)] as const;
  const rectangle = { geometry, wavenumber, density, pairs };
  known.set(problem, rectangle);
  return rectangle;
}
