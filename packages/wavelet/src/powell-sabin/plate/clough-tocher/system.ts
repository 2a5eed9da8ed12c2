import { Phase, type Warning } from '@undula/base';
import type { PlateProblem } from '@undula/core';
import { facetConditions, type SolveContext } from '@undula/core/method';
import { factorSparse, multifrontalSolver } from '@undula/linalg';
import type { Mesh } from '@undula/mesh';
import { largestEntry } from '../../../multilevel/vectors.js';
import { clampedEdgeValues, clampedValues, clampedVertices } from '../clamps.js';
import type { PlateSystem } from '../system.js';
import { BendingOperator } from './assembly.js';
import { balance } from './balance.js';
import { CloughTocherDeflection } from './deflection.js';
import { bendingOf, loadsOf } from './forms.js';
import { CloughTocherSpace } from './space.js';

/** The relative error that rounding leaves in the matrix of a cell, for the cube of its length over its width. */
const THIN_ROUNDING = 2e-15;

function thinCellError({ cellDiameters, cellMeasures }: Mesh): number {
  return (
    THIN_ROUNDING *
    cellMeasures.reduce((most, area, cell) => Math.max(most, cellDiameters[cell] ** 2 / (2 * area)), 0) ** 3
  );
}

function fixedCoefficients(problem: PlateProblem, space: CloughTocherSpace, isWall: Uint8Array): Uint8Array {
  const isFixed = new Uint8Array(space.size);
  for (const [v, isClamped] of clampedVertices(problem, space.mesh).entries())
    isFixed.fill(isClamped, 3 * v, 3 * v + 3);
  for (const [f, isClamped] of isWall.entries()) isFixed.fill(isClamped, space.edgeStart(f), space.edgeStart(f + 1));
  return isFixed;
}

/** All coefficients, with zero for those that are not fixed. */
function liftOf(
  problem: PlateProblem | null,
  space: CloughTocherSpace,
): { coefficients: Float64Array; warnings: Warning[] } {
  const { mesh, spacing, element, followed } = space;
  const { coefficients: atVertices, warnings } = clampedValues(problem, mesh, spacing);
  const coefficients = new Float64Array(space.size);
  coefficients.set(atVertices);
  coefficients.set(clampedEdgeValues(problem, mesh, spacing, element, followed), atVertices.length);
  return { coefficients, warnings };
}

function ordinatesOf(
  { mesh, element }: CloughTocherSpace,
  operator: BendingOperator,
  coefficients: Float64Array,
): Float64Array {
  const count = 3 * element.polynomials.count;
  const [ordinates, local] = [count * mesh.cellCount, element.size].map((length) => new Float64Array(length));
  const basis = element.ordinates;
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    operator.restrict(coefficients, cell, local);
    for (let j = 0; j < local.length; j++)
      for (let k = 0; k < count; k++) ordinates[count * cell + k] += local[j] * basis[count * j + k];
  }
  return ordinates;
}

/** Clough-Tocher elements, solved by elimination. Data and rounding are held to about `accuracy`. */
export async function cloughTocherSystem(
  problem: PlateProblem,
  mesh: Mesh,
  { degree, accuracy }: { readonly degree: number; readonly accuracy: number },
  setup: SolveContext,
): Promise<PlateSystem> {
  const assembly = Phase.start('assembly', setup);
  const space = new CloughTocherSpace(mesh, degree);
  const isWall = Uint8Array.from(facetConditions(problem, mesh, { thinWalls: true }), (condition) =>
    condition ? 1 : 0,
  );
  // A jump of the material must be found and reported even where the tolerance is loose.
  const bending = await bendingOf(problem, space, { accuracy: Math.min(accuracy, 1e-6) }, assembly);
  const operator = new BendingOperator(space, fixedCoefficients(problem, space, isWall));
  await operator.assemble(bending, assembly);
  assembly.finish();
  const { unknowns } = operator;
  const leastRigidity = bending.rigidities.reduce((least, value) => Math.min(least, value));
  // Tiny cells make the matrix look singular, but `balance` measures what rounding does.
  const factors =
    unknowns.length === 0
      ? null
      : await factorSparse(operator.matrix, {
          ...setup,
          solver: setup.solver ?? multifrontalSolver({ conditionLimit: Infinity }),
        });

  return {
    mesh,
    unknowns: unknowns.length,
    rigidities: bending.rigidities,
    mixedCell: bending.mixedCell,
    followed: space.followed,
    async solve(data, context) {
      const phase = Phase.start('assembly', context);
      const { coefficients, warnings } = liftOf(data, space);
      // A load that moves the plate far less than the clamps do, as the rounding of a derived one, needs no care.
      const scale = (10 * leastRigidity * largestEntry(coefficients)) / mesh.measure;
      const loads = await loadsOf(data, space, { accuracy, scale }, phase);
      phase.finish();
      const wanted = data ? Math.max(1e-13, 1e-2 * accuracy) : 1e-2;
      const balanced =
        factors && (await balance(operator, factors, { loads: loads.values, coefficients, wanted }, context));
      const [residual, error] = [balanced?.residual ?? 0, (balanced?.error ?? 0) + thinCellError(mesh)];
      if (error > Math.max(accuracy, 1e-6)) {
        const message = `Rounding leaves a relative error of about ${error.toExponential(0)}.`;
        const fix = 'Use a lower degree, or cells and rigidities that differ less in size.';
        warnings.push({ code: 'inaccurate-solve', message, fix });
      }
      const ordinates = ordinatesOf(space, operator, coefficients);
      const forces = degree === 3 || !data ? loads.forces : null;
      const deflection = new CloughTocherDeflection(problem, space, ordinates, isWall, bending.rigidities, forces);
      const leastError = error + loads.error + bending.error;
      return { deflection, warnings, residual, leastError, iterations: null, conditionEstimate: null };
    },
    dispose: () => factors?.dispose(),
  };
}
