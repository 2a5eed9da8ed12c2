import { type PlateProblem, Solution } from '@undula/core';
import { type Evaluation, type FieldValues, meshZones, type SolutionDetails } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import { evaluateSpline, type SplitTriangles } from '../splines/element.js';
import type { Stiffness } from '../splines/forms.js';
import { cellMoments, RecoveredMoments } from './moments.js';

const MOMENTS = ['moment_xx', 'moment_yy', 'moment_xy'];

export interface Iteration {
  readonly iterations: number;
  /** Of the preconditioned matrix, as far as the solve explored it. Null where nothing was iterated. */
  readonly condition: number | null;
}

interface Parts extends Iteration {
  readonly mesh: Mesh;
  readonly split: SplitTriangles;
  readonly stiffness: Stiffness;
  readonly coefficients: Float64Array;
  readonly cellErrors: Float64Array | null;
}

/** The deflection `u`, and the bending moments `moment_xx`, `moment_yy` and `moment_xy`. */
export class PowellSabinSolution extends Solution<number> {
  declare readonly problem: PlateProblem;
  /** Of conjugate gradients; 0 for the direct solver. */
  readonly iterations: number;
  /** The condition number of the preconditioned matrix, as far as the iteration explored it. Null without one. */
  readonly condition: number | null;
  /** @internal */
  readonly cellErrors: Float64Array | null;
  readonly #parts: Parts;
  #moments: RecoveredMoments | undefined;

  /** @internal */
  constructor(problem: PlateProblem, details: SolutionDetails, parts: Parts) {
    const extraFields = MOMENTS.map((name) => ({ name, components: 1, vector: false, complex: false }));
    super(problem, { ...details, extraFields });
    this.#parts = parts;
    this.iterations = parts.iterations;
    this.condition = parts.condition;
    this.cellErrors = parts.cellErrors;
  }

  get mesh(): Mesh {
    return this.#parts.mesh;
  }

  cellDegree(): number {
    return 2;
  }

  /** The spline's own uxx, uxy and uyy, constant on each sixth of a triangle, at interleaved points. NaN outside. */
  sampleHessian(points: ArrayLike<number>): Float64Array {
    const { split, coefficients, mesh } = this.#parts;
    const coordinates = Float64Array.from(points);
    return evaluateSpline(split, coefficients, coordinates, mesh.locateAll(coordinates), [3, 6]);
  }

  protected evaluate({ field, points: { coordinates }, cells, gradient }: Evaluation): FieldValues {
    const { mesh, split, stiffness, coefficients } = this.#parts;
    if (!MOMENTS.includes(field))
      return { re: evaluateSpline(split, coefficients, coordinates, cells, gradient ? [1, 3] : [0, 1]), im: null };
    this.#moments ??= new RecoveredMoments(mesh, cellMoments(split, stiffness, coefficients), this.#materials());
    return { re: this.#moments.evaluate(MOMENTS.indexOf(field), coordinates, cells, gradient), im: null };
  }

  /** A number for each zone, equal where the material is. */
  #materials(): number[] {
    const { list } = meshZones(this.mesh);
    const data = [this.problem.rigidity, this.problem.poisson];
    const keys = list.map((zone) => data.map((each) => each.in(zone).constant?.re ?? each.in(zone)));
    return keys.map((key) => keys.findIndex((other) => other[0] === key[0] && other[1] === key[1]));
  }
}
