// What the plate solver asks of an element.
import type { Warning } from '@undula/base';
import type { PlateProblem } from '@undula/core';
import type { SolveContext } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';

export interface Deflection {
  /** For each point, the given range of u, ux, uy, uxx, uxy and uyy. NaN where the cell is -1. */
  evaluate(coordinates: Float64Array, cells: Int32Array, range: readonly [number, number]): Float64Array;
  /** Mxx, Myy or Mxy, or its gradient. */
  moment(component: number, coordinates: Float64Array, cells: Int32Array, gradient: boolean): Float64Array;
  /** For each cell, about the root mean square of the error in the moments, and of the moments. */
  bending(): { readonly misfits: Float64Array; readonly sizes: Float64Array };
}

export interface Solved {
  readonly residual: number;
  readonly iterations: number | null;
  /** Of the preconditioned matrix, as far as the solve explored it. Null where nothing was iterated. */
  readonly conditionEstimate: number | null;
}

export interface SolvedPlate extends Solved {
  readonly deflection: Deflection;
  readonly warnings: Warning[];
  /** The relative error that rounding and quadrature leave, where the element measures it. */
  readonly leastError?: number;
  /** Where the quadrature does not follow a jump of the load, the step that one of its parts takes, by cell. */
  readonly jumps?: Float64Array;
}

export interface PlateSystem {
  readonly mesh: Mesh;
  readonly unknowns: number;
  /** The mean of each cell. */
  readonly rigidities: Float64Array;
  /** A cell in which the material jumps, or -1. */
  readonly mixedCell: number;
  /** The curved edges that the element follows. It takes the chords of the others. */
  readonly followed: ReadonlySet<number>;
  /** For the loads and clamped values of a problem. With null it is the pressure 1, and a few digits are enough. */
  solve(data: PlateProblem | null, context: SolveContext): Promise<SolvedPlate>;
  dispose(): void;
}
