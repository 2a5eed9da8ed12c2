import { complex, complexDivide, complexMultiply } from '@undula/base';
import { writeFrame } from '../../engine/frames.js';
import { exponentials } from '../plane-waves.js';
import { ElasticBasis, type ElasticShape, Terms } from './basis.js';

type Directions = readonly (readonly number[])[];

/** (4.5) and (4.6) of Yuan and Liu: a P wave for each unit vector of one list, and d − 1 S waves for each of the other. */
export function elasticPlaneWaveBasis(
  { dimension, kP, kS, radius }: ElasticShape,
  pDirections: Directions,
  sDirections: Directions,
): ElasticBasis {
  const ratio = complexDivide(kP, kS);
  const scalars = exponentials(dimension, kS, radius, [
    ...pDirections.map((d) => ({ re: d.map((value) => ratio.re * value), im: d.map((value) => ratio.im * value) })),
    ...sDirections.map((re) => ({ re })),
  ]);
  const terms = new Terms();
  pDirections.forEach((direction, j) => {
    for (let axis = 0; axis < dimension; axis++) terms.add(axis, j, direction[axis]);
    terms.add(dimension, j, complexMultiply(complex(0, 1), kP));
    terms.next();
  });
  const frame = new Float64Array(9);
  sDirections.forEach((direction, j) => {
    writeFrame(direction, 0, dimension, frame);
    for (let across = 1; across < dimension; across++) {
      for (let axis = 0; axis < dimension; axis++) terms.add(axis, pDirections.length + j, frame[3 * across + axis]);
      terms.next();
    }
  });
  return new ElasticBasis(scalars, terms);
}
