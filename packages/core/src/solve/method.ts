import type { KeyPath, WorkOptions } from '@undula/base';
import type { SparseSolver } from '@undula/linalg';
import type { Problem } from '../problem/equations/index.js';
import type { MeshSettings } from '../problem/mesh.js';
import type { Schema } from '../schema/schema.js';
import type { Solution } from '../solution/solution.js';
import type { OutputPlan, SnapshotListener } from '../time/output.js';

/** Whether a method can solve a problem, and if not, why. */
export type Support =
  | { readonly supported: true }
  | { readonly supported: false; readonly reason: string; readonly fix?: string; readonly path?: KeyPath };

/** What the user said about the resolution, besides the method's own options. */
export interface ResolutionRequest {
  /** Undefined where the mesh is left to the method. */
  readonly mesh: MeshSettings | undefined;
  /** Undefined where one solve is all that is wanted. */
  readonly tolerance: number | undefined;
  readonly memoryLimit: number;
}

/** What `finerResolution` is told about the solve so far. */
export interface RefinementRequest<S extends Solution = Solution> extends ResolutionRequest {
  readonly tolerance: number;
  /** The solution at the resolution to improve on. */
  readonly solution: S;
  /** Null after the first solve. */
  readonly errorEstimate: number | null;
  /**
   * The finer solution only measures the error of this one, so it may also change what the user fixed.
   * It is asked for when nothing else is left to refine.
   */
  readonly onlyToEstimate: boolean;
}

/** Estimates, made before any large allocation. */
export interface Cost {
  readonly unknowns: number;
  readonly bytes: number;
  readonly flops: number;
  /** Of a march: what each snapshot holds beyond what all of them share. `bytes` by default. */
  readonly snapshotBytes?: number;
}

/** `solve` times each `Phase` that a method starts with this context. */
export interface SolveContext extends WorkOptions {
  readonly threads: number;
  readonly memoryLimit: number;
  /** Undefined for the built-in one. */
  readonly solver: SparseSolver | undefined;
  /** What a time-dependent solve is to record. A `Recorder` serves this and `onSnapshot`. */
  readonly output?: OutputPlan;
  readonly onSnapshot?: SnapshotListener;
}

/** Of the solutions that a method for several equations can give, those that fit a problem. */
export type SolutionFor<S extends Solution, P extends Problem> = S extends { readonly problem: { equation: infer E } }
  ? [Extract<E, P['equation']>] extends [never]
    ? never
    : S
  : S;

/** An operator that is assembled and factored. Solutions outlive it. */
export interface PreparedMethod<P extends Problem = Problem, S extends Solution = Solution> {
  /** `problem` differs from the prepared one at most in its sources, boundary values and initial values. */
  solve(problem: P, context: SolveContext): Promise<S>;
  /** For a method that gains from solving several at once. */
  solveAll?(problems: readonly P[], context: SolveContext): Promise<S[]>;
  dispose(): void;
}

/**
 * A way to solve problems. `R` is the method's own record of a resolution, such as a mesh and a degree per cell.
 * Every function after `supports` gets only problems that it accepted. Those that may return a promise can load code
 * on demand.
 */
export interface Method<S extends Solution = Solution, P extends Problem = Problem, R = unknown> {
  readonly name: string;
  /** Checks the options of a problem file. Its result is valid input for the method's factory. */
  readonly optionsSchema: Schema<object>;
  /** Whether the options set a resolution, as `degree` does. With none, and no `mesh`, a default tolerance holds. */
  readonly hasResolution: boolean;
  supports(problem: Problem): Support | Promise<Support>;
  /** Keeps what the user fixed, and guesses the rest for the tolerance. */
  firstResolution(problem: P, request: ResolutionRequest): R | Promise<R>;
  /**
   * A resolution whose error is at least a few times smaller in every part of the domain that matters, since the
   * difference of the two solutions is the estimate. Null where what the user left open cannot give one.
   */
  finerResolution(problem: P, resolution: R, refinement: RefinementRequest<S>): R | null | Promise<R | null>;
  cost(problem: P, resolution: R): Cost;
  prepare(problem: P, resolution: R, context: SolveContext): Promise<PreparedMethod<P, S>>;
}
