// The half-plane above the aperture, as a condition on it.
import type { Complex } from '@undula/base';
import { DenseMatrix, lu, multiply } from '@undula/linalg';
import { type Axis, elementOf } from './axis.js';
import { cellPairs } from './single-layer.js';

export type GroundPlane = 'dirichlet' | 'neumann';

/**
 * A density is a complex Legendre series on each cell, of that cell's degree; cell c starts at `offsets[c] + c`.
 * The scattered field is a double layer of the trace above a Dirichlet plane, and a single layer of the normal
 * derivative above a Neumann plane.
 */
export interface Aperture {
  /** ⟨T φ_m, φ_n⟩ on all nodes, where ∂ₙu = T u + g. */
  readonly matrix: DenseMatrix;
  /** ⟨g, φ_n⟩ from the Legendre moments of 2 ∂ₙu_inc (Dirichlet) or of 2 u_inc (Neumann). */
  load(moments: Float64Array): Float64Array;
  density(trace: Float64Array, moments: Float64Array): Float64Array;
}

export const densitySize = (axis: Axis): number => axis.size + axis.cells - 1;

/** Applies the Legendre coefficients of the nodal functions, or their transpose, optionally with the mass of each P_n. */
function convert(axis: Axis, x: Float64Array, toNodes: boolean, withMass: boolean = false): Float64Array {
  const y = new Float64Array(2 * (toNodes ? axis.size : densitySize(axis)));
  for (let c = 0; c < axis.cells; c++) {
    const { size, coefficients } = elementOf(axis.degrees[c]);
    for (let a = 0; a < size; a++) {
      for (let n = 0; n < size; n++) {
        const weight = coefficients[a * size + n] * (withMass ? axis.width(c) / (2 * n + 1) : 1);
        const [node, term] = [2 * (axis.offsets[c] + a), 2 * (axis.offsets[c] + c + n)];
        for (let l = 0; l < 2; l++) y[(toNodes ? node : term) + l] += weight * x[(toNodes ? term : node) + l];
      }
    }
  }
  return y;
}

/** ∫ f φ_n from the Legendre moments of f. */
export const nodalLoad = (axis: Axis, moments: Float64Array): Float64Array => convert(axis, moments, true);

function symmetricAdder(matrix: DenseMatrix, axis: Axis, start: (cell: number) => number) {
  const { data, rows } = matrix;
  return (block: Float64Array, c: number, d: number): void => {
    const [first, second, height, width] = [start(c), start(d), axis.degrees[c] + 1, axis.degrees[d] + 1];
    for (let m = 0, e = 0; m < height; m++) {
      for (let n = 0; n < width; n++, e += 2) {
        const [upper, lower] = [2 * (first + m + rows * (second + n)), 2 * (second + n + rows * (first + m))];
        data[upper] += block[e];
        data[upper + 1] += block[e + 1];
        if (c === d) continue;
        data[lower] += block[e];
        data[lower + 1] += block[e + 1];
      }
    }
  };
}

/** ⟨T u, v⟩ = (i/2) ∫∫ H0 (k² u v − u′ v′), which needs no finite part since traces vanish at both ends. */
function* dirichletAperture(axis: Axis, k: Complex): Generator<number, Aperture> {
  const matrix = DenseMatrix.complex(axis.size, axis.size);
  const nodal = (block: Float64Array, c: number, d: number): Float64Array => {
    const [left, right] = [elementOf(axis.degrees[c]), elementOf(axis.degrees[d])];
    const [rows, columns] = [left.size, right.size];
    const result = new Float64Array(block.length);
    for (const [key, re, im] of [
      ['coefficients', k.re ** 2 - k.im ** 2, 2 * k.re * k.im],
      ['slopeCoefficients', -4 / (axis.width(c) * axis.width(d)), 0],
    ] as const) {
      const [first, second] = [left[key], right[key]];
      for (let m = 0; m < rows; m++) {
        for (let b = 0; b < columns; b++) {
          let [sumRe, sumIm] = [0, 0];
          for (let n = 0; n < columns; n++) {
            sumRe += block[2 * (m * columns + n)] * second[b * columns + n];
            sumIm += block[2 * (m * columns + n) + 1] * second[b * columns + n];
          }
          for (let a = 0; a < rows; a++) {
            result[2 * (a * columns + b)] += first[a * rows + m] * (re * sumRe - im * sumIm);
            result[2 * (a * columns + b) + 1] += first[a * rows + m] * (re * sumIm + im * sumRe);
          }
        }
      }
    }
    return result;
  };
  yield* cellPairs(
    axis,
    k,
    nodal,
    symmetricAdder(matrix, axis, (cell) => axis.offsets[cell]),
  );
  return { matrix, load: (moments) => nodalLoad(axis, moments), density: (trace) => convert(axis, trace, false) };
}

/** The normal derivative σ solves V σ = 2 u_inc − u, with V the single layer. */
function* neumannAperture(axis: Axis, k: Complex): Generator<number, Aperture> {
  const size = densitySize(axis);
  const layer = DenseMatrix.complex(size, size);
  yield* cellPairs(
    axis,
    k,
    (block) => block,
    symmetricAdder(layer, axis, (cell) => axis.offsets[cell] + cell),
  );
  const scales = new Float64Array(size).map((_, i) => Math.hypot(layer.get(i, i).re, layer.get(i, i).im) ** -0.5);
  for (let e = 0; e < layer.data.length; e++)
    layer.data[e] *= scales[(e >> 1) % size] * scales[Math.floor(e / (2 * size))];
  const factors = lu(layer);
  const scale = (data: Float64Array): Float64Array => data.map((value, e) => value * scales[(e >> 1) % size]);
  const solve = (moments: Float64Array): Float64Array =>
    scale(factors.solve(DenseMatrix.complex(size, moments.length / (2 * size), scale(moments))).data);
  const pairing = DenseMatrix.complex(size, axis.size);
  for (let n = 0; n < axis.size; n++)
    pairing.data.set(
      convert(axis, new Float64Array(2 * axis.size).fill(1, 2 * n, 2 * n + 1), false, true),
      2 * n * size,
    );
  return {
    matrix: multiply(pairing, DenseMatrix.complex(size, axis.size, solve(pairing.data)), {
      left: 'transpose',
      alpha: -1,
    }),
    load: (moments) => convert(axis, solve(moments), true, true),
    density: (trace, moments) => solve(convert(axis, trace, false, true).map((value, i) => moments[i] - value)),
  };
}

/** Yields the share done. */
export function buildAperture(axis: Axis, k: Complex, groundPlane: GroundPlane): Generator<number, Aperture> {
  return (groundPlane === 'dirichlet' ? dirichletAperture : neumannAperture)(axis, k);
}
