// F(x̂) = c ∫ (u_s ∂ₙ − ∂ₙu_s) e^{−ik x̂·y} over the outer boundary, with c = e^{iπ/4}/√(8πk) in 2D, 1/(4π) in 3D and
// i/(2k) in 1D. The traces are the numerical fluxes, with which F converges at twice the rate of the solution.
import {
  type Complex,
  complex,
  complexAbs,
  complexDivide,
  complexMultiply,
  complexScale,
  complexSqrt,
  InputError,
} from '@undula/base';
import { gaussLegendre } from '@undula/functions';
import { sincos } from '@undula/linalg';
import { extent, joinPoints } from '../engine/geometry.js';
import type { BoundaryLaw } from '../engine/laws.js';
import { type Face, traceScales } from '../engine/operator.js';
import type { CellWaves } from '../engine/system.js';
import { mediumOf } from './layout.js';
import type { Medium } from './media.js';
import type { AcousticOperator } from './operator.js';

export class FarFieldPattern {
  private readonly factor: Complex;
  private readonly coordinates: Float64Array;
  private readonly normals: Float64Array;
  private readonly dimension: number;

  constructor(
    private readonly k: Complex,
    faces: readonly Face[],
    /** At each point: u_s and ∂ₙu_s, complex, times the weight. */
    private readonly traces: Float64Array,
    private readonly diameter: number,
  ) {
    const { coordinates, normals = coordinates, dimension } = joinPoints(faces.map(({ rule }) => rule));
    [this.coordinates, this.normals, this.dimension] = [coordinates, normals, dimension];
    const line = complexDivide(complex(0, 0.5), k);
    this.factor = [line, complexSqrt(complexScale(line, 1 / (4 * Math.PI))), complex(1 / (4 * Math.PI))][dimension - 1];
  }

  at(given: number | readonly number[]): Complex {
    const { coordinates, normals, dimension, traces, k } = this;
    const direction = this.unitVector(given);
    const count = traces.length / 4;
    const [along, facing] = [new Float64Array(count), new Float64Array(count)];
    for (let axis = 0; axis < dimension; axis++) {
      for (let i = 0; i < count; i++) {
        along[i] += direction[axis] * coordinates[i * dimension + axis];
        facing[i] += direction[axis] * normals[i * dimension + axis];
      }
    }
    const [sines, cosines] = [new Float64Array(count), new Float64Array(count)];
    sincos(
      along.map((value) => -k.re * value),
      sines,
      cosines,
    );
    let [re, im] = [0, 0];
    for (let i = 0, at = 0; i < count; i++, at += 4) {
      const growth = k.im === 0 ? 1 : Math.exp(k.im * along[i]);
      const termRe = growth * (facing[i] * (k.im * traces[at] + k.re * traces[at + 1]) - traces[at + 2]);
      const termIm = growth * (facing[i] * (k.im * traces[at + 1] - k.re * traces[at]) - traces[at + 3]);
      re += termRe * cosines[i] - termIm * sines[i];
      im += termRe * sines[i] + termIm * cosines[i];
    }
    return complexMultiply(this.factor, { re, im });
  }

  /** ∫|F|² over all directions. */
  power(): number {
    const squared = (direction: number | number[]): number => complexAbs(this.at(direction)) ** 2;
    if (this.dimension === 1) return squared([1]) + squared([-1]);
    const bandwidth = (complexAbs(this.k) * this.diameter) / 2;
    const order = Math.ceil(bandwidth + 6 * Math.cbrt(bandwidth) + 6);
    const angles = Array.from({ length: 2 * order }, (_, j) => (Math.PI * j) / order);
    const around = (value: (angle: number) => number): number =>
      (angles.reduce((total, angle) => total + value(angle), 0) * Math.PI) / order;
    if (this.dimension === 2) return around(squared);
    const { points, weights } = gaussLegendre(order);
    return points.reduce((total, z, i) => {
      const ring = Math.sqrt(1 - z * z);
      return total + weights[i] * around((angle) => squared([ring * Math.cos(angle), ring * Math.sin(angle), z]));
    }, 0);
  }

  private unitVector(given: number | readonly number[]): number[] {
    const vector = typeof given === 'number' ? [Math.cos(given), Math.sin(given), 0].slice(0, this.dimension) : given;
    const length = Math.hypot(...vector);
    if (vector.length === this.dimension && length > 0 && length < Infinity)
      return vector.map((value) => value / length);
    throw new InputError('wrong-size', 'This is not a direction.', {
      fix: `Give an angle, or a vector of ${this.dimension} numbers.`,
    });
  }
}

/** The misfit on an absorbing face holds the traces of u_s, less the datum of the condition, which is zero here. */
function numericalTraces(
  face: Face,
  misfit: Float64Array,
  incoming: Float64Array | undefined,
  { a }: Medium,
): number[] {
  const [{ value, testFlux, testValue }] = (face.law as BoundaryLaw).relations;
  const { count, weights } = face.rule;
  const scales = traceScales(face);
  return Array.from(weights).flatMap((weight, i) => {
    const u = complex(misfit[2 * i], misfit[2 * i + 1]);
    const q = complex(misfit[2 * (count + i)], misfit[2 * (count + i) + 1]);
    const cu = complexMultiply(value, u);
    const residual = complex(q.re + cu.re - (incoming?.[2 * i] ?? 0), q.im + cu.im - (incoming?.[2 * i + 1] ?? 0));
    const [du, dq] = [complexMultiply(testFlux, residual), complexMultiply(testValue, residual)];
    const slope = complexDivide(complex(q.re - dq.re, q.im - dq.im), a);
    const [uScale, qScale] = [weight / scales[i], weight / scales[count + i]];
    return [uScale * (u.re + du.re), uScale * (u.im + du.im), qScale * slope.re, qScale * slope.im];
  });
}

/** From the traces on the faces with these indices, which enclose the scatterers in one medium. */
export function farFieldPattern(
  { layout, faces, mesh }: AcousticOperator,
  indices: readonly number[],
  waves: CellWaves,
): FarFieldPattern {
  const medium = mediumOf(layout, faces[indices[0]].first);
  const traces = indices.flatMap((index) =>
    numericalTraces(faces[index], waves.misfits[index], waves.incoming.get(index), medium),
  );
  return new FarFieldPattern(
    medium.k,
    indices.map((index) => faces[index]),
    Float64Array.from(traces),
    extent(mesh),
  );
}
