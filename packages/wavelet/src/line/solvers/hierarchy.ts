// Multilevel preconditioners on a line, from the two-scale matrices of any nested spaces.
import type { LinearOperator } from '@undula/linalg';
import {
  applyMap,
  applyTransposed,
  bpxFrame,
  multilevelPreconditioner,
  Pyramid,
  type SparseMap,
} from '../../multilevel/index.js';
import { ChainMatrix } from '../galerkin/chain-matrix.js';
import { asFilters } from './periodic.js';

/** The rows of each column ascend. */
export interface SparseLevel {
  readonly refinement: SparseMap;
  readonly details: SparseMap;
  /** The coefficients of the function 1 in the coarse space. */
  readonly constant: Float64Array;
}

/** gᵀ A g for a column. */
function energyOf({ entries, reach }: ChainMatrix, { starts, rowIndices, values }: SparseMap, g: number): number {
  let sum = 0;
  for (let e = starts[g], end = starts[g + 1]; e < end; e++) {
    const i = rowIndices[e];
    const row = 2 * reach * i + reach;
    let product = entries[row + i] * values[e];
    for (let f = e + 1; f < end && rowIndices[f] <= i + reach; f++) {
      const j = rowIndices[f];
      product += (entries[row + j] + entries[2 * reach * j + reach + i]) * values[f];
    }
    sum += values[e] * product;
  }
  return sum;
}

/** Row by row: gᵀ A is formed once for each coarse function g, and meets the few that are beside it. */
function fillProducts(fine: ChainMatrix, refinement: SparseMap, isSymmetric: boolean, coarse: ChainMatrix): void {
  const { starts, rowIndices, values } = refinement;
  const { size, reach, entries } = coarse;
  const source = fine.entries;
  // It has room for the columns that a band would have beyond the ends.
  const image = new Float64Array(fine.size + 2 * reach);
  for (let i = 0; i < size; i++) {
    for (let e = starts[i]; e < starts[i + 1]; e++) {
      const row = rowIndices[e];
      const value = values[e];
      for (let k = 0, at = (2 * reach + 1) * row; k <= 2 * reach; k++) image[row + k] += value * source[at + k];
    }
    for (let j = Math.max(0, i - reach), last = isSymmetric ? i : Math.min(size - 1, i + reach); j <= last; j++) {
      let sum = 0;
      for (let e = starts[j]; e < starts[j + 1]; e++) sum += values[e] * image[rowIndices[e] + reach];
      entries[2 * reach * i + reach + j] = sum;
      if (isSymmetric) entries[2 * reach * j + reach + i] = sum;
    }
    for (let k = rowIndices[starts[i]], last = rowIndices[starts[i + 1] - 1] + 2 * reach; k <= last; k++) image[k] = 0;
  }
}

function fillEnergies(matrix: ChainMatrix, functions: SparseMap, energies: Float64Array): void {
  for (let j = 0; j < functions.columns; j++) energies[j] = energyOf(matrix, functions, j);
}

/** Pᵀ A P. */
function coarsen(fine: ChainMatrix, { refinement, constant }: SparseLevel, isSymmetric: boolean): ChainMatrix {
  const coarse = new ChainMatrix(constant, fine.reach);
  fillProducts(fine, refinement, isSymmetric, coarse);
  const image = new Float64Array(fine.size);
  fine.apply(applyMap(refinement, constant), image);
  applyTransposed(refinement, image, { into: coarse.rowSums });
  return coarse;
}

export interface Multilevel {
  readonly synthesis: Pyramid;
  /** a(g, g) for each function g. */
  readonly energies: Float64Array;
  readonly coarsest: ChainMatrix;
}

/** `levels` run from coarse to fine. A `frame` takes all nodal functions of each level in place of its details. */
export function multilevelOf(
  matrix: ChainMatrix,
  levels: readonly SparseLevel[],
  { kind, isSymmetric }: { kind: 'basis' | 'frame'; isSymmetric: boolean },
): Multilevel {
  const coarsestSize = levels[0]?.constant.length ?? matrix.size;
  const period = (matrix.reach + 1) / 2;
  const refinements = levels.map(({ refinement }) => asFilters(refinement, period));
  const synthesis =
    kind === 'frame'
      ? bpxFrame(coarsestSize, refinements)
      : new Pyramid(
          coarsestSize,
          levels.map(({ details }, l) => ({ refinement: refinements[l], details: asFilters(details, period) })),
        );
  const energies = new Float64Array(synthesis.columns);
  let current = matrix;
  for (let l = levels.length - 1; l >= 0; l--) {
    const { details } = levels[l];
    const start = synthesis.starts[l];
    if (kind === 'frame') energies.set(current.diagonal(), start);
    else fillEnergies(current, details, energies.subarray(start));
    current = coarsen(current, levels[l], isSymmetric);
  }
  energies.set(current.diagonal());
  return { synthesis, energies, coarsest: current };
}

/** Scales each function by its energy, and with a `coarsest` matrix solves on that level exactly. */
export function energyPreconditioner(
  synthesis: Pyramid,
  energies: Float64Array,
  coarsest?: ChainMatrix,
): LinearOperator {
  const weights = new Float64Array(energies.length);
  for (let i = 0; i < weights.length; i++) weights[i] = 1 / Math.abs(energies[i]);
  return multilevelPreconditioner(synthesis, weights, { coarseInverse: coarsest?.factor() });
}
