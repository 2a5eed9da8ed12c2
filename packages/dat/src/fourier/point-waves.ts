// The free-space fields of point sources. The series solve for the smooth rest.
import { type Complex, complexAbs, complexAdd, complexMultiply, complexScale } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { type Datum, type Values, incidentField } from '@undula/core/method';
import type { Points } from '@undula/functions';
import { analyse } from '../dat/analysis.js';
import { coordinatesOf, lastOf } from '../separation/geometry.js';
import { entryOf } from '../separation/sample.js';
import type { BoundaryOperator } from './profile.js';

export interface PointWave {
  readonly factor: Complex;
  readonly field: Datum;
  readonly gradient: readonly Datum[];
}

/** Closer to a side than this share of its length, a source would leave data that no series follows. */
const LEAST_CLEARANCE = 1e-3;

/** One for each point source, or none if they are left to `dat`. */
export function pointWavesOf(problem: HelmholtzProblem): PointWave[] {
  const { geometry, ends } = analyse(problem);
  const { wavenumber, density } = ends[0];
  const stops = [geometry.along, geometry.across];
  const isClear = ([x, y]: readonly number[]): boolean =>
    coordinatesOf(geometry, x, y).every((at, i) => {
      const clearance = Math.min(at - stops[i][0], lastOf(stops[i]) - at);
      return clearance > LEAST_CLEARANCE * (lastOf(stops[1 - i]) - stops[1 - i][0]);
    });
  if (complexAbs(wavenumber) === 0 || !problem.pointSources.every(({ at }) => isClear(at))) return [];
  return problem.pointSources.map(({ at, strength }) => {
    const field = incidentField({ kind: 'pointSource', position: at }, wavenumber);
    const gradient = [field.derivative('x'), field.derivative('y')];
    return { factor: complexMultiply(strength, density), field, gradient };
  });
}

export function addPointWaves(
  into: { re: Float64Array; im: Float64Array },
  waves: readonly PointWave[],
  points: Points,
  gradient: boolean,
): Values {
  for (const wave of waves) {
    const components = gradient ? wave.gradient : [wave.field];
    components.forEach((component, first) => {
      const values = component.evaluateUnchecked(points);
      for (let i = 0, at = first; i < points.count; i++, at += components.length) {
        const { re, im } = complexMultiply(wave.factor, entryOf(values, i));
        into.re[at] += re;
        into.im[at] += im;
      }
    });
  }
  return into;
}

/** A side's operator applied to the waves, at points that have its normal. */
export function wavesOnSide(waves: readonly PointWave[], operator: BoundaryOperator, points: Points): Complex[] {
  const { count, normals = new Float64Array(2 * count) } = points;
  const zeros = (length: number): { re: Float64Array; im: Float64Array } => ({
    re: new Float64Array(length),
    im: new Float64Array(length),
  });
  const values = addPointWaves(zeros(count), waves, points, false);
  const slopes = addPointWaves(zeros(2 * count), operator.slope === 0 ? [] : waves, points, true);
  return Array.from({ length: count }, (_, i) =>
    [2 * i, 2 * i + 1].reduce(
      (sum, at) => complexAdd(sum, complexScale(entryOf(slopes, at), operator.slope * normals[at])),
      complexMultiply(operator.value, entryOf(values, i)),
    ),
  );
}
