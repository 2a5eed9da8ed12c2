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

/** gᵀ A h for two columns. */
function form(
  { entries, reach }: ChainMatrix,
  { starts, rowIndices, values }: SparseMap,
  g: number,
  h: number,
): number {
  let sum = 0;
  for (let e = starts[g]; e < starts[g + 1]; e++) {
    const i = rowIndices[e];
    const row = 2 * reach * i + reach;
    let product = 0;
    for (let f = starts[h]; f < starts[h + 1]; f++) {
      const j = rowIndices[f];
      if (j > i + reach) break;
      if (j >= i - reach) product += entries[row + j] * values[f];
    }
    sum += values[e] * product;
  }
  return sum;
}

function fillProducts(fine: ChainMatrix, refinement: SparseMap, isSymmetric: boolean, coarse: ChainMatrix): void {
  const { size, reach, entries } = coarse;
  for (let i = 0; i < size; i++) {
    for (let j = Math.max(0, i - reach); j <= i; j++) {
      const lower = form(fine, refinement, i, j);
      entries[coarse.indexOf(i, j)] = lower;
      entries[coarse.indexOf(j, i)] = isSymmetric ? lower : form(fine, refinement, j, i);
    }
  }
}

function fillEnergies(matrix: ChainMatrix, functions: SparseMap, energies: Float64Array): void {
  for (let j = 0; j < functions.columns; j++) energies[j] = form(matrix, functions, j, j);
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
  const weights = energies.map((energy) => 1 / Math.abs(energy));
  return multilevelPreconditioner(synthesis, weights, { coarseInverse: coarsest?.factor() });
}
