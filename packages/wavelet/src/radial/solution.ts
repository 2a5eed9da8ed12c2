import { LineSolution } from '../line/solution.js';

/** A solution of `radialHierarchical`. */
export class RadialHierarchicalSolution extends LineSolution {
  /** The value at a Cartesian point, measured from the centre. */
  atPoint(point: ArrayLike<number>): number {
    return this.at(Math.hypot(...Array.from(point)));
  }
}
