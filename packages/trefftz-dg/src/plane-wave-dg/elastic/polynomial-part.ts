import type { Complex } from '@undula/base';
import type { Points } from '@undula/functions';
import { DenseMatrix } from '@undula/linalg';
import type { BoxPolynomials } from '../../engine/polynomials.js';
import type { Solid } from '../media.js';
import { placeInState } from './state.js';

/** Σ weight · coefficients, all complex. A term may be of a lower degree than the first. */
export function combine(terms: readonly (readonly [Complex, Float64Array])[]): Float64Array {
  const sum = new Float64Array(terms[0][1].length);
  for (const [{ re, im }, values] of terms) {
    for (let i = 0; i < values.length; i += 2) {
      sum[i] += re * values[i] - im * values[i + 1];
      sum[i + 1] += re * values[i + 1] + im * values[i];
    }
  }
  return sum;
}

export const ONE: Complex = { re: 1, im: 0 };

export function divergence(polynomials: BoxPolynomials, vector: readonly Float64Array[]): Float64Array {
  return combine(vector.map((component, axis) => [ONE, polynomials.differentiate(component, axis)]));
}

/** Each polynomial, or its derivative along an axis, at some points: a row for each point, times its factor. */
export function samplePolynomials(
  polynomials: BoxPolynomials,
  points: Points,
  factors: Float64Array,
  axis: number = -1,
): DenseMatrix {
  const { count, dimension, coordinates } = points;
  const samples = DenseMatrix.real(count, polynomials.size);
  const [dx, dy, dz] = [Number(axis === 0), Number(axis === 1), Number(axis === 2)];
  for (let i = 0; i < count; i++) {
    polynomials.moveTo(coordinates, i * dimension);
    for (let j = 0; j < polynomials.size; j++)
      samples.data[j * count + i] = factors[i] * polynomials.derivative(j, dx, dy, dz);
  }
  return samples;
}

/** A polynomial particular solution. Its stress is λθI + 2με(u), where θ need only be near ∇·u. */
export class PolynomialPart {
  /** Those of u and then of θ. */
  private readonly slots: readonly Float64Array[];

  constructor(
    readonly polynomials: BoxPolynomials,
    private readonly u: readonly Float64Array[],
    private readonly theta: Float64Array,
  ) {
    this.slots = [...u, theta];
  }

  addState(point: Float64Array, gradient: boolean, state: Float64Array): void {
    const { polynomials, slots } = this;
    const dimension = this.u.length;
    polynomials.moveTo(point, 0);
    for (let part = 0; part <= (gradient ? dimension : 0); part++) {
      const [dx, dy, dz] = [Number(part === 1), Number(part === 2), Number(part === 3)];
      for (let j = 0; j < polynomials.size; j++) {
        const value = polynomials.derivative(j, dx, dy, dz);
        for (let slot = 0; slot < (gradient ? dimension + 1 : dimension); slot++) {
          state[placeInState(slot, part)] += slots[slot][2 * j] * value;
          state[placeInState(slot, part) + 1] += slots[slot][2 * j + 1] * value;
        }
      }
    }
  }

  /** The coefficients of ∇·σ + ρω²u, a column for each component, and then of θ − ∇·u. */
  defects({ lambda, mu, inertia }: Solid): DenseMatrix {
    const { polynomials, u, theta } = this;
    const swelling = divergence(polynomials, u);
    const pressure = combine([
      [lambda, theta],
      [mu, swelling],
    ]);
    const forces = u.map((component, c) =>
      combine([
        [ONE, polynomials.differentiate(pressure, c)],
        [
          mu,
          divergence(
            polynomials,
            u.map((_, axis) => polynomials.differentiate(component, axis)),
          ),
        ],
        [{ re: inertia, im: 0 }, component],
      ]),
    );
    const defects = DenseMatrix.complex(polynomials.size, u.length + 1);
    for (const [c, column] of [...forces, theta.map((value, i) => value - swelling[i])].entries())
      defects.data.set(column, c * column.length);
    return defects;
  }
}
