import type { LinearOperator } from '@undula/linalg';
import { laplacianOf, type Operator } from '../line/galerkin/operator.js';
import { hatHierarchy } from '../line/solvers/hats.js';
import { energyPreconditioner, multilevelOf, type SparseLevel } from '../line/solvers/hierarchy.js';
import { hermiteLevels } from './levels.js';
import { HermiteMesh } from './space.js';

/** Of `HermiteWaveletSystem.preconditioner`. */
export interface HermitePreconditionerOptions {
  /** The wavelet basis, which is the default, or all nodal functions of all levels. */
  readonly kind?: 'wavelet' | 'bpx';
  /**
   * `energy`, the default, divides by a(g, g) and solves exactly on the coarsest level. `diagonal` divides there too.
   * `seminorm` divides by ∫g′², as Jia and Liu do.
   */
  readonly scaling?: 'energy' | 'diagonal' | 'seminorm';
}

export function levelsOf({ panels, space, isFixed }: Operator): readonly SparseLevel[] {
  if (space.width > 1) return hermiteLevels(HermiteMesh.on(panels), isFixed);
  const breaks = new Set(panels.survey.breaks);
  return hatHierarchy(panels.nodes, { isFixed, isKept: (x) => breaks.has(x) }).levels;
}

export function hermitePreconditioner(
  operator: Operator,
  { kind = 'wavelet', scaling = 'energy' }: HermitePreconditionerOptions,
): LinearOperator {
  const matrix = scaling === 'seminorm' ? laplacianOf(operator) : operator.matrix;
  const { synthesis, energies, coarsest } = multilevelOf(matrix, levelsOf(operator), {
    kind: kind === 'bpx' ? 'frame' : 'basis',
    isSymmetric: !operator.panels.velocity,
  });
  return energyPreconditioner(synthesis, energies, scaling === 'energy' ? coarsest : undefined);
}
