import { type Problem, Solution } from '@undula/core';
import type { Evaluation, Values, SolutionDetails, StepState } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import type { DarcyFlow } from '../flow/darcy.js';
import type { MixedVEMSpaces } from '../spaces/spaces.js';
import { evaluatePolynomials } from './fields.js';

/** The three fields at one time. `concentration` holds the coefficients of its projection. */
export function stateOf(spaces: MixedVEMSpaces, concentration: Float64Array, flow: DarcyFlow): StepState {
  const fields: Record<string, readonly Float64Array[]> = {
    concentration: [concentration],
    pressure: [flow.pressure],
    velocity: flow.velocity,
  };
  return {
    mesh: spaces.mesh,
    cellDegree: () => Math.max(spaces.degree, spaces.concentrationDegree),
    evaluate: (evaluation) => evaluatePolynomials(spaces, fields[evaluation.field], evaluation),
  };
}

/** A solution of `mixedVEM`. */
export interface MixedVEMSolution extends Solution<number> {
  /** Of the velocity and the pressure. */
  readonly degree: number;
  /** The volume per time that crosses each facet of `mesh` at the final time, out of its first cell. Null for `diffusion`. */
  readonly facetFluxes: Float64Array | null;
  /** The concentration at each vertex of `mesh` at the final time. Flux correction bounds these values. */
  readonly vertexValues: Float64Array;
}

export function facetFluxesOf({ mesh, elements, degree }: MixedVEMSpaces, flow: DarcyFlow): Float64Array {
  const { cellFacets, cellVertexStart } = mesh;
  const fluxes = new Float64Array(mesh.facetCount);
  elements.forEach(({ polygon }, cell) => {
    polygon.lengths.forEach((length, side) => {
      const facet = cellFacets[cellVertexStart[cell] + side];
      fluxes[facet] = length * flow.normalVelocity[facet * (degree + 1)];
    });
  });
  return fluxes;
}

export class StateSolution extends Solution<number> implements MixedVEMSolution {
  constructor(
    problem: Problem,
    details: SolutionDetails,
    private readonly state: StepState,
    readonly degree: number,
    readonly facetFluxes: Float64Array | null,
    readonly vertexValues: Float64Array,
  ) {
    super(problem, details);
  }

  get mesh(): Mesh {
    return this.state.mesh;
  }

  cellDegree(cell: number): number {
    return this.state.cellDegree(cell);
  }

  protected evaluate(evaluation: Evaluation): Values {
    return this.state.evaluate(evaluation, this.problem.duration ?? 0);
  }
}
