// A rectangle of one medium, in coordinates s and t from its lowest corner. The sides at the ends of t are Dirichlet or
// Neumann.
import { type Complex, complexMultiply, complexSubtract } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import type { Points, Values } from '@undula/functions';
import { analyse } from '../dat/analysis.js';
import { endOf } from '../dat/line-problem.js';
import { type Fit, fitPanels } from '../line/fit.js';
import { intervalOf, mergeStops, valueOn } from '../line/piecewise.js';
import { type Geometry, lastOf } from '../separation/geometry.js';
import { tableBreaks } from '../separation/medium.js';
import { entryOf, pointsAt, sample, valuesFrom } from '../separation/sample.js';
import { type PointWave, pointWavesOf, wavesOnSide } from './point-waves.js';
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
  /** The data of the sides are those of the rest. */
  readonly pointWaves: readonly PointWave[];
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
  const endOperators = coefficients.map((value) => (value ? { value: scaled(value, true), slope: 1 } : DIRICHLET));
  const sideOperators = sides.map(({ kind }) => (kind === 'dirichlet' ? DIRICHLET : NEUMANN));
  const pointWaves = pointWavesOf(problem);
  const lessWaves = (datum: (i: number) => Complex, operator: BoundaryOperator, points: Points): Values => {
    if (pointWaves.length === 0) return valuesFrom(points.count, datum);
    const traces = wavesOnSide(pointWaves, operator, points);
    return valuesFrom(points.count, (i) => complexSubtract(datum(i), traces[i]));
  };
  const onEnds = fitOver(across, 1 - axis, (t) =>
    ends.map((end, side) => {
      const [value, incident] = end.traces(t);
      const total = (i: number): Complex => endOf(coefficients[side], entryOf(value, i), entryOf(incident, i), 1).value;
      const points = pointsAt(geometry, [side === 0 ? along[0] : lastOf(along)], t, { of: 's', sign: 2 * side - 1 });
      return lessWaves((i) => scaled(total(i), coefficients[side] !== null), endOperators[side], points);
    }),
  );
  const onSides = fitOver(along, axis, (s) =>
    sides.map((condition, side) => {
      const [t, facing] = [[side === 0 ? across[0] : lastOf(across)], { of: 't', sign: 2 * side - 1 }] as const;
      const values = 'value' in condition && sample(geometry, condition.value, s, t, facing);
      const datum = (i: number): Complex => scaled(entryOf(values as Values, i), condition.kind === 'neumann');
      return lessWaves(datum, sideOperators[side], pointsAt(geometry, s, t, facing));
    }),
  );
  const pairs = [sidePair(along, endOperators, onEnds), sidePair(across, sideOperators, onSides)] as const;
  const rectangle = { geometry, wavenumber, density, pointWaves, pairs };
  known.set(problem, rectangle);
  return rectangle;
}
