import { InputError } from '@undula/base';
import type { LinearOperator } from '@undula/linalg';
import { applyMap, applyTransposed, identityMap, type LinearMap } from './linear-map.js';
import { Pyramid } from './pyramid.js';

/** A real block-diagonal matrix: `blockSize`² numbers for each block in turn, row by row. */
export interface DiagonalBlocks {
  readonly blockSize: number;
  readonly values: Float64Array;
}

/** The options of `multilevelPreconditioner`. */
export interface MultilevelPreconditionerOptions {
  readonly complex?: boolean;
  /** Takes the place of the weights of the first functions, as many as its size. */
  readonly coarseInverse?: LinearOperator;
}

function requireLength(name: string, length: number, expected: number): void {
  if (length === expected) return;
  throw new InputError('size-mismatch', `The ${name} have ${length} numbers.`, { fix: `Give ${expected}.` });
}

function scale(x: Float64Array, factors: Float64Array, width: number, y: Float64Array): void {
  if (width === 1) for (let i = 0; i < y.length; i++) y[i] = factors[i] * x[i];
  else for (let i = 0; i < y.length; i++) y[i] = factors[i >> 1] * x[i];
}

function multiplyBlocks(x: Float64Array, { blockSize, values }: DiagonalBlocks, width: number, y: Float64Array): void {
  for (let first = 0, entry = 0; entry < values.length; first += blockSize) {
    for (let i = first; i < first + blockSize; i++, entry += blockSize) {
      for (let l = 0; l < width; l++) {
        let sum = 0;
        for (let j = 0; j < blockSize; j++) sum += values[entry + j] * x[(first + j) * width + l];
        y[i * width + l] = sum;
      }
    }
  }
}

/**
 * S W Sᵀ, the additive Schwarz preconditioner of the functions in the columns of S. `weights` are the inverses of their
 * energies, or of blocks of them. Conjugate gradients with it are conjugate gradients in the scaled multilevel basis.
 */
export function multilevelPreconditioner(
  synthesis: LinearMap,
  weights: Float64Array | DiagonalBlocks,
  { complex = false, coarseInverse }: MultilevelPreconditionerOptions = {},
): LinearOperator {
  const width = complex ? 2 : 1;
  const isDiagonal = weights instanceof Float64Array;
  if (isDiagonal) requireLength('weights', weights.length, synthesis.columns);
  else requireLength('weights', weights.values.length, synthesis.columns * weights.blockSize);
  const moments = new Float64Array(synthesis.columns * width);
  const coefficients = isDiagonal ? moments : new Float64Array(moments.length);
  const coarseMoments = new Float64Array((coarseInverse?.size ?? 0) * width);
  return {
    size: synthesis.rows,
    complex,
    apply(x, y) {
      applyTransposed(synthesis, x, { into: moments, width });
      coarseMoments.set(moments.subarray(0, coarseMoments.length));
      if (isDiagonal) scale(moments, weights, width, coefficients);
      else multiplyBlocks(moments, weights, width, coefficients);
      coarseInverse?.apply(coarseMoments, coefficients.subarray(0, coarseMoments.length));
      applyMap(synthesis, coefficients, { into: y, width });
    },
  };
}

/** All nodal functions of all levels, the frame of Bramble, Pasciak and Xu. `refinements` run from coarse to fine. */
export function bpxFrame(coarsestSize: number, refinements: readonly LinearMap[]): Pyramid {
  return new Pyramid(
    coarsestSize,
    refinements.map((refinement) => ({ refinement, details: identityMap(refinement.rows) })),
  );
}

/** D Sᵀ A S D, the operator in the multilevel basis with each function multiplied by its scale. It is never formed. */
export function inMultilevelBasis(a: LinearOperator, synthesis: LinearMap, scales: Float64Array): LinearOperator {
  requireLength('scales', scales.length, synthesis.columns);
  requireLength('columns of the synthesis', synthesis.rows, a.size);
  const width = a.complex ? 2 : 1;
  const [nodal, image] = [0, 1].map(() => new Float64Array(a.size * width));
  const around =
    (inner: LinearOperator['apply']): LinearOperator['apply'] =>
    (x, y) => {
      scale(x, scales, width, y);
      inner(applyMap(synthesis, y, { into: nodal, width }), image);
      scale(applyTransposed(synthesis, image, { into: y, width }), scales, width, y);
    };
  return {
    size: synthesis.columns,
    complex: a.complex,
    apply: around(a.apply.bind(a)),
    ...(a.applyAdjoint && { applyAdjoint: around(a.applyAdjoint.bind(a)) }),
  };
}
