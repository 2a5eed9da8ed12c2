import { type PlateProblem, Solution } from '@undula/core';
import type { Evaluation, Values, SolutionDetails } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import type { Deflection, Solved } from './system.js';

const MOMENTS = ['moment_xx', 'moment_yy', 'moment_xy'];

interface Parts extends Solved {
  readonly mesh: Mesh;
  readonly degree: number;
  readonly deflection: Deflection;
  readonly cellErrors: Float64Array | null;
}

/** The deflection `u`, and the bending moments `moment_xx`, `moment_yy` and `moment_xy`. */
export class PowellSabinSolution extends Solution<number> {
  declare readonly problem: PlateProblem;
  readonly degree: number;
  /** Of conjugate gradients; null for the direct solver. */
  readonly iterations: number | null;
  /** The condition number of the preconditioned matrix, as far as the iteration explored it. Null without one. */
  readonly conditionEstimate: number | null;
  /** @internal */
  readonly cellErrors: Float64Array | null;
  readonly #parts: Parts;

  /** @internal */
  constructor(problem: PlateProblem, details: SolutionDetails, parts: Parts) {
    const extraFields = MOMENTS.map((name) => ({ name, components: 1, vector: false, complex: false }));
    super(problem, { ...details, extraFields });
    this.#parts = parts;
    this.degree = parts.degree;
    this.iterations = parts.iterations;
    this.conditionEstimate = parts.conditionEstimate;
    this.cellErrors = parts.cellErrors;
  }

  get mesh(): Mesh {
    return this.#parts.mesh;
  }

  cellDegree(): number {
    return this.degree;
  }

  /** The spline's own uxx, uxy and uyy at each of the interleaved points; NaN outside. */
  sampleHessian(points: ArrayLike<number>): Float64Array {
    const coordinates = Float64Array.from(points);
    return this.#parts.deflection.evaluate(coordinates, this.mesh.locateAll(coordinates), [3, 6]);
  }

  protected evaluate({ field, points: { coordinates }, cells, gradient }: Evaluation): Values {
    const { deflection } = this.#parts;
    const component = MOMENTS.indexOf(field);
    if (component >= 0) return { re: deflection.moment(component, coordinates, cells, gradient), im: null };
    return { re: deflection.evaluate(coordinates, cells, gradient ? [1, 3] : [0, 1]), im: null };
  }
}
