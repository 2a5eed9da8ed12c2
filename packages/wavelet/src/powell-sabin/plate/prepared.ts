import type { Warning } from '@undula/base';
import type { PlateProblem } from '@undula/core';
import { formatPosition, type PreparedMethod, type SolveContext, singularPoints } from '@undula/core/method';
import { cloughTocherSystem } from './clough-tocher/system.js';
import { cellErrors, roundingError, type Survey, survey } from './indicator.js';
import { NAME, type PowellSabinOptions } from './options.js';
import { quadraticSystem } from './quadratic/system.js';
import type { Resolution } from './resolution.js';
import { PowellSabinSolution } from './solution.js';
import type { PlateSystem } from './system.js';

/** To which rough data are integrated where there is no tolerance. */
const DATA_ACCURACY = 1e-7;

/** What a single solve on a mesh that the user fixed cannot show. */
function meshWarnings(problem: PlateProblem, { unknowns, mesh }: PlateSystem): Warning[] {
  if (unknowns === 0) {
    const message = 'Every vertex of the mesh is clamped, so the load bends nothing.';
    return [{ code: 'unresolved', message, fix: 'Use a finer mesh, or give a "tolerance".', path: ['mesh'] }];
  }
  // The slight corners of a polygon that stands for a curve are not worth a warning.
  const corner = singularPoints(problem, mesh).find(({ exponent }) => exponent < 0.75);
  if (!corner) return [];
  const { position, exponent } = corner;
  const message = `The moments grow like r^${(exponent - 1).toFixed(2)} at ${formatPosition(position)}, so the error of the whole plate falls only like h^${(2 * exponent).toFixed(1)}.`;
  return [
    { code: 'singular-corner', message, fix: 'Give a "tolerance" and no "mesh", which grades it there.', position },
  ];
}

function jumpWarnings({ mesh }: PlateSystem, what: string, cell: number): Warning[] {
  if (cell < 0) return [];
  const position = Array.from(mesh.cellCenters.subarray(2 * cell, 2 * cell + 2));
  const message = `The ${what} jumps inside cells, as near ${formatPosition(position)}, so the error falls slowly and unevenly.`;
  const fix = 'Put the outline into the domain with "cuts" or "inclusions", and give a value for each region.';
  return [{ code: 'jump-in-cell', message, fix, position }];
}

export async function preparePlate(
  operator: PlateProblem,
  { mesh: build, degree, tolerance }: Resolution,
  options: PowellSabinOptions,
  setup: SolveContext,
): Promise<PreparedMethod<PlateProblem, PowellSabinSolution>> {
  const mesh = build();
  const system = await (degree === 2
    ? quadraticSystem(operator, mesh, options, setup)
    : cloughTocherSystem(operator, mesh, { degree, accuracy: tolerance ?? DATA_ACCURACY }, setup));
  const { unknowns } = system;
  const isTrial = tolerance !== undefined;
  let dual: Survey | undefined;
  let lasting: Warning[] | undefined;

  async function solve(problem: PlateProblem, context: SolveContext): Promise<PowellSabinSolution> {
    const { deflection, warnings, jumps, leastError, ...solved } = await system.solve(problem, context);
    lasting ??= [
      ...(isTrial ? [] : meshWarnings(problem, system)),
      ...jumpWarnings(system, 'material', system.mixedCell),
    ];
    warnings.push(...lasting, ...jumpWarnings(system, 'source', jumps?.findIndex((jump) => jump > 0) ?? -1));
    const details = { method: NAME, unknowns, residual: solved.residual, warnings };
    const parts = { ...solved, mesh, degree, deflection };
    if (!isTrial) return new PowellSabinSolution(problem, details, { ...parts, cellErrors: null });
    dual ??= survey(system, (await system.solve(null, context)).deflection);
    const primal = survey(system, deflection);
    const errors = cellErrors(system, primal, dual, jumps);
    const errorIndicator = errors.reduce((sum, error) => sum + error, 0);
    return new PowellSabinSolution(
      problem,
      { ...details, errorIndicator, leastError: leastError ?? roundingError(system, primal, dual) },
      { ...parts, cellErrors: errors },
    );
  }
  return { solve, dispose: () => system.dispose() };
}
