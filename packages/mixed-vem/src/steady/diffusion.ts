// The `diffusion` equation, by the concentration's virtual elements.
import { Phase, type Warning } from '@undula/base';
import type { DiffusionProblem, Solution, Support } from '@undula/core';
import { formatPosition, type PreparedMethod, type SolveContext } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import { evaluatePolynomials } from '../method/fields.js';
import { NAME } from '../method/options.js';
import { type MixedVEMSolution, StateSolution } from '../method/solution.js';
import { MixedVEMSpaces } from '../spaces/spaces.js';
import { meansToRemove, solveBalanced } from './closed-parts.js';
import { errorIndicators, type Indicators } from './indicators.js';
import { assembleLoad } from './load.js';
import type { SteadyResolution } from './resolution.js';
import { SteadySystem } from './system.js';

const UNRESOLVED = 0.03;

export const indicatorsOf: WeakMap<Solution, Indicators> = new WeakMap();

export function supportsDiffusion({ dimension }: DiffusionProblem): Support {
  if (dimension === 2) return { supported: true };
  return { supported: false, reason: 'It needs a 2D domain.', fix: 'Choose another method.', path: ['domain'] };
}

/** `unknowns` are by slot. */
function project({ spaces, numbering }: SteadySystem, unknowns: Float64Array): Float64Array {
  const n = spaces.concentrationSize;
  const coefficients = new Float64Array(n * spaces.elements.length);
  spaces.elements.forEach(({ concentration: { size, projector } }, cell) => {
    const rows = projector.length / size;
    for (let j = 0; j < size; j++) {
      const value = unknowns[numbering.start[cell] + j];
      for (let i = 0; i < n; i++) coefficients[cell * n + i] += projector[j * rows + i] * value;
    }
  });
  return coefficients;
}

function doubts(mesh: Mesh, { cells, total }: Indicators): Warning[] {
  if (total <= UNRESOLVED) return [];
  const worst = cells.reduce((best, value, cell) => (value > cells[best] ? cell : best), 0);
  const position = [...mesh.cellCenters.subarray(2 * worst, 2 * worst + 2)];
  const message = `The solution is not resolved near ${formatPosition(position)}. The residuals suggest a relative error near ${total.toExponential(0)} or more.`;
  return [{ code: 'unresolved', message, fix: 'Raise the degree, refine the mesh, or give a "tolerance".', position }];
}

export async function prepareDiffusion(
  prepared: DiffusionProblem,
  { mesh, degree, foci, watched }: SteadyResolution,
  context: SolveContext,
): Promise<PreparedMethod<DiffusionProblem, MixedVEMSolution>> {
  const spaces = await MixedVEMSpaces.build(
    mesh,
    { degree: 0, concentrationDegree: degree, followsCurves: true },
    context,
  );
  const system = new SteadySystem(prepared, spaces, context);
  await system.factor(context);
  const { start, indices } = system.numbering;
  return {
    async solve(problem, work) {
      const phase = Phase.start('solution', work);
      const { vector, offsets, source } = assembleLoad(problem, system);
      const [solved, warnings] = await solveBalanced(problem, system, vector);
      const unknowns = offsets.map((offset, slot) => offset + solved[indices[slot]]);
      const projection = project(system, unknowns);
      const vertexValues = new Float64Array(mesh.vertexCount);
      meansToRemove(system, projection).forEach((mean, cell) => {
        projection[cell * spaces.concentrationSize] -= mean;
        for (let slot = start[cell]; slot < start[cell + 1]; slot++)
          if (indices[slot] < vertexValues.length) vertexValues[indices[slot]] = unknowns[slot] - mean;
      });
      const indicators = errorIndicators(system, foci, { unknowns, projection, source });
      if (!watched) warnings.push(...doubts(mesh, indicators));
      phase.finish();
      const { residual } = system.condensed.nodes;
      // With rough data the indicators fall by fits and starts, and two solutions can agree by chance.
      const errorIndicator = indicators.roughShare < 0.5 ? indicators.total : undefined;
      const leastError = 2 * Math.sqrt(indicators.roughShare) * indicators.total;
      const solution = new StateSolution(
        problem,
        { method: NAME, unknowns: solved.length, residual, warnings, errorIndicator, leastError },
        {
          mesh,
          cellDegree: () => degree,
          evaluate: (evaluation) => evaluatePolynomials(spaces, [projection], evaluation),
        },
        degree - 1,
        null,
        vertexValues,
      );
      indicatorsOf.set(solution, indicators);
      return solution;
    },
    dispose: () => system.condensed.nodes.dispose(),
  };
}
