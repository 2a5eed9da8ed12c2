import { Phase, type Warning } from '@undula/base';
import type { PlateProblem } from '@undula/core';
import { formatPosition, type PreparedMethod, type SolveContext, singularPoints } from '@undula/core/method';
import { cubicSystem } from './cubic/system.js';
import { cellErrors, roundingError, type Survey, survey } from './indicator.js';
import { sampleLoad, uniformLoad } from './load.js';
import { NAME, type PowellSabinOptions } from './options.js';
import { quadraticSystem } from './quadratic/system.js';
import type { Resolution } from './resolution.js';
import { PowellSabinSolution } from './solution.js';
import type { PlateSystem } from './system.js';

/** What a single solve on a mesh that the user fixed cannot show. */
function meshWarnings(problem: PlateProblem, { unknowns, sampler: { mesh } }: PlateSystem): Warning[] {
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

function jumpWarnings({ sampler: { mesh } }: PlateSystem, what: string, cell: number): Warning[] {
  if (cell < 0) return [];
  const position = Array.from(mesh.cellCenters.subarray(2 * cell, 2 * cell + 2));
  const message = `The ${what} jumps inside cells, as near ${formatPosition(position)}, so the error falls slowly and unevenly.`;
  const fix = 'Put the outline into the domain with "cuts" or "inclusions", and give a value for each region.';
  return [{ code: 'jump-in-cell', message, fix, position }];
}

export async function preparePlate(
  operator: PlateProblem,
  { mesh: build, degree, isTrial }: Resolution,
  options: PowellSabinOptions,
  setup: SolveContext,
): Promise<PreparedMethod<PlateProblem, PowellSabinSolution>> {
  const mesh = build();
  const system = await (degree === 2
    ? quadraticSystem(operator, mesh, options, setup)
    : cubicSystem(operator, mesh, setup));
  const { sampler, bernstein, unknowns } = system;
  let dual: Survey | undefined;
  let lasting: Warning[] | undefined;

  async function solveDual(context: SolveContext): Promise<Survey> {
    const load = uniformLoad(sampler, bernstein, new Float64Array(mesh.cellCount).fill(1));
    return survey(system, (await system.solve(load, null, context)).deflection, load);
  }

  async function solve(problem: PlateProblem, context: SolveContext): Promise<PowellSabinSolution> {
    const phase = Phase.start('assembly', context);
    const load = await sampleLoad(problem, sampler, bernstein, phase);
    phase.finish();
    const { deflection, warnings, ...solved } = await system.solve(load, problem, context);
    lasting ??= [
      ...(isTrial ? [] : meshWarnings(problem, system)),
      ...jumpWarnings(system, 'material', system.mixedCell),
    ];
    warnings.push(...lasting, ...jumpWarnings(system, 'source', load.jumps?.findIndex((jump) => jump > 0) ?? -1));
    const details = { method: NAME, unknowns, residual: solved.residual, warnings };
    const parts = { ...solved, mesh, degree, deflection };
    if (!isTrial) return new PowellSabinSolution(problem, details, { ...parts, cellErrors: null });
    dual ??= await solveDual(context);
    const primal = survey(system, deflection, load);
    const errors = cellErrors(system, load, primal, dual);
    const errorIndicator = errors.reduce((sum, error) => sum + error, 0);
    const leastError = roundingError(system, primal, dual);
    return new PowellSabinSolution(
      problem,
      { ...details, errorIndicator, leastError },
      { ...parts, cellErrors: errors },
    );
  }
  return { solve, dispose: () => system.dispose() };
}
