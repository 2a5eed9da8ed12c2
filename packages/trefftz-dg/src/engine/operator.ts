// What the engine needs to know of an equation. It sees a solution only through two traces on each face: the value u
// and the flux q along the face's normal, with one or more components each.
import type { Complex } from '@undula/base';
import type { DenseMatrix } from '@undula/linalg';
import type { FacetQuadrature, Mesh } from '@undula/mesh';
import type { EdgeModes } from './edge-modes.js';
import type { FaceLaw } from './laws.js';
import type { EngineWorker } from './tasks.js';

/** Where two cells are joined, or where one meets a condition. A thin wall is two faces on one facet. */
export interface Face {
  readonly facet: number;
  readonly first: number;
  /** -1 where there is a condition. */
  readonly second: number;
  /** Its normals point out of `first`. */
  readonly rule: FacetQuadrature;
  /** For each component, the ratio η of q to u that makes the two comparable. */
  readonly impedance: readonly number[];
  readonly law: FaceLaw;
  /** Given on all faces between cells or on none: the system is then solved on the edges. For 2D and α = β = 1/2. */
  readonly modes?: EdgeModes;
}

/** The solutions of the homogeneous equation that one cell uses. */
export interface CellFunctions {
  readonly size: number;
  readonly complex: boolean;
  /** Equal for cells whose functions are translates of each other; undefined to share nothing. */
  readonly key: string | undefined;
  /** Plain data from which the operator's worker module makes these functions. */
  readonly recipe: unknown;
  /**
   * Writes u from column `start` of `out` on, then q. Each function has a row, and each has a column for every
   * component at every point, components fastest.
   */
  sampleTraces(rule: FacetQuadrature, out: DenseMatrix, start: number): void;
}

/**
 * A non-local boundary that sends back each of its modes with its own factor: q − iηu = Σ ρ_j ⟨e_j, q + iηu⟩ e_j.
 * Its faces have the law `absorbingLaw(1/2)` and one impedance.
 */
export interface ModalBoundary {
  readonly faces: readonly number[];
  readonly reflections: readonly Complex[];
  /** The real orthonormal modes e_j, a row for each, at a face's points, times the root of the weight. */
  modes(face: Face): DenseMatrix;
}

export interface TrefftzOperator {
  readonly mesh: Mesh;
  readonly faces: readonly Face[];
  readonly cells: readonly CellFunctions[];
  readonly worker: EngineWorker;
  readonly modalBoundary?: ModalBoundary;
  /** Directions in a cell's space that are smaller than this, relatively, are dropped. Null keeps the raw functions. */
  readonly filter: number | null;
  /** By cell: itself, or an earlier cell of which it is a translate, and whose orthonormalisation it then takes. */
  readonly translateOf?: ArrayLike<number>;
}

/** What one set of data adds. The solution is a known part, which may be zero, plus the cells' functions. */
export interface Load {
  /**
   * By face: what the known part and the data leave over, as u at every point and then q, complex and interleaved.
   * Between cells it is the first side minus the second plus the prescribed jump. At a condition it is any pair of
   * traces that has the same residual as the known part.
   */
  readonly misfits: ReadonlyMap<number, Float64Array>;
  /** By cell: the integrals of what is left of the source against the conjugate of each function. */
  readonly volumeTerms?: ReadonlyMap<number, DenseMatrix>;
}

/** The number of values of u on a face; q has as many. */
export function traceLength({ rule, impedance }: Face): number {
  return rule.count * impedance.length;
}

/** The factors that turn u and q at the points into vectors whose Euclidean norm is the face's energy norm. */
export function traceScales(face: Face): Float64Array {
  const { rule, impedance } = face;
  const length = traceLength(face);
  const scales = new Float64Array(2 * length);
  for (let i = 0, at = 0; i < rule.count; i++) {
    for (let c = 0; c < impedance.length; c++, at++) {
      scales[at] = Math.sqrt(rule.weights[i] * impedance[c]);
      scales[length + at] = scales[at] / impedance[c];
    }
  }
  return scales;
}
