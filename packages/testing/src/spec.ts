import type { MeshSettings, Method, Problem } from '@undula/core';
import type { Frame } from './frame.js';

/** A manufactured problem that a method should solve at a known order. */
export interface ConformanceCase {
  readonly name: string;
  /** With `exact`. In another frame it must be the same problem in other units, so that relative errors agree. */
  problem(frame: Frame): Problem;
  /** With a fixed degree or order. */
  readonly method: Method;
  /** Two or more, each with half the cell size and time step of the one before. A `size` is in reference units. */
  readonly meshes: readonly MeshSettings[];
  /** Of the first field's relative L2 error, at the final time. The observed one may fall short by 0.3. */
  readonly order: number;
  /** The orders of other fields that `exact` gives, such as `{ velocity: 3 }`. */
  readonly fieldOrders?: Readonly<Record<string, number>>;
  /** The bound on the relative L2 error on the finest mesh. */
  readonly finestError: number;
  /** The problem is not translated. A ball never is. */
  readonly fixedOrigin?: boolean;
  /** Replaces parts of the spec's `automatic`, as for a singular solution or another variant of the method. */
  readonly automatic?: Partial<ConformanceSpec['automatic']>;
}

/** What a method package states for `conformanceChecks`. */
export interface ConformanceSpec {
  /** The first one also serves the checks of the interface, and those of `output` if it has a duration. */
  readonly cases: readonly ConformanceCase[];
  /** The method with its resolution left open, and the tolerances that it should meet on every case. */
  readonly automatic: { readonly method: Method; readonly tolerances: readonly number[] };
  /** Problems outside the method's scope, each with a word that the refusal must contain. */
  readonly refusals: readonly { readonly problem: Problem; readonly mentions: string }[];
  /** Keys that give the first case other data, with their `exact`, in the reference frame. */
  readonly otherData: Readonly<Record<string, unknown>>;
  /** Keys that put a NaN into the data of the first case. */
  readonly notFinite: Readonly<Record<string, unknown>>;
}

/** Rejects with an error that says what was expected. */
export interface ConformanceCheck {
  readonly name: string;
  run(): Promise<void>;
}
