import { Phase, type Warning } from '@undula/base';
import type { PlateProblem } from '@undula/core';
import type { PreparedMethod, SolveContext } from '@undula/core/method';
import type { SplitTriangles } from '../splines/element.js';
import { bendingForm, type LocalMatrix } from '../splines/forms.js';
import { requireLattice, splitTriangles } from '../splines/split.js';
import { gatherFree, numberVertices, scatterFree, VertexMatrix } from '../splines/vertex-matrix.js';
import { clampedValues, clampedVertices } from './clamps.js';
import { type Bending, cellErrors } from './indicator.js';
import { cellMoments } from './moments.js';
import { NAME, needsLattice, type PowellSabinOptions } from './options.js';
import { type Resolution, resolutionWarnings } from './resolution.js';
import { Sampler, sampleLoad, sampleStiffness, uniformLoad } from './sampling.js';
import { PowellSabinSolution } from './solution.js';
import { plateSolver } from './solvers.js';

/** Moves the forces that hold the clamped vertices to the right-hand side. */
function subtractLift({ triangles }: SplitTriangles, local: LocalMatrix, lift: Float64Array, load: Float64Array): void {
  const values = new Float64Array(9);
  for (let first = 0; first < triangles.length; first += 3) {
    let isZero = true;
    for (let j = 0; j < 9; j++) {
      values[j] = lift[3 * triangles[first + ((j / 3) | 0)] + (j % 3)];
      if (values[j] !== 0) isZero = false;
    }
    if (isZero) continue;
    const matrix = local(first / 3);
    for (let i = 0; i < 9; i++)
      for (let j = 0; j < 9; j++) load[3 * triangles[first + ((i / 3) | 0)] + (i % 3)] -= matrix[9 * i + j] * values[j];
  }
}

export async function preparePlate(
  operator: PlateProblem,
  resolution: Resolution,
  options: PowellSabinOptions,
  setup: SolveContext,
): Promise<PreparedMethod<PlateProblem, PowellSabinSolution>> {
  const assembly = Phase.start('assembly', setup);
  const mesh = resolution.mesh();
  const otherwise = 'Without the options "solver" and "split", every mesh is solved on.';
  const split = needsLattice(options)
    ? requireLattice(mesh, otherwise, ['method'])
    : splitTriangles(mesh, options.split);
  const numbering = numberVertices(clampedVertices(operator, mesh));
  const sampler = new Sampler(mesh, split);
  const stiffness = await sampleStiffness(operator, sampler, assembly);
  const local = bendingForm(split, stiffness);
  if (assembly.due) await assembly.report(0.3);
  const matrix = new VertexMatrix(split, numbering, local);
  const meshWarnings: Warning[] = resolutionWarnings(operator, resolution, matrix.size);
  assembly.finish();
  const solver = await plateSolver(matrix, stiffness, options, setup);

  let dual: Bending | undefined;
  async function solveDual(context: SolveContext): Promise<Bending> {
    const { vector, forces } = uniformLoad(split, () => 1);
    const { solution } = await solver.solve(gatherFree(numbering, vector), context, true);
    return { forces, moments: cellMoments(split, stiffness, scatterFree(numbering, solution, vector.fill(0))) };
  }

  async function solve(problem: PlateProblem, context: SolveContext): Promise<PowellSabinSolution> {
    const phase = Phase.start('assembly', context);
    const { vector, forces } = await sampleLoad(problem, sampler, phase);
    const { coefficients, warnings } = clampedValues(problem, mesh, split.spacing);
    subtractLift(split, local, coefficients, vector);
    phase.finish();
    const { solution, residual, iterations, condition } = await solver.solve(gatherFree(numbering, vector), context);
    scatterFree(numbering, solution, coefficients);
    if (resolution.isTrial) dual ??= await solveDual(context);
    const errors =
      dual && cellErrors(mesh, stiffness, { forces, moments: cellMoments(split, stiffness, coefficients) }, dual);
    const errorIndicator = errors?.reduce((sum, error) => sum + error, 0);
    return new PowellSabinSolution(
      problem,
      { method: NAME, unknowns: matrix.size, residual, errorIndicator, warnings: [...meshWarnings, ...warnings] },
      { mesh, split, stiffness, coefficients, iterations, condition, cellErrors: errors ?? null },
    );
  }
  return { solve, dispose: () => solver.dispose() };
}
