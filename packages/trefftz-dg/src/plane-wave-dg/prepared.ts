import { InputError, SolverError, type Warning } from '@undula/base';
import type { Solution } from '@undula/core';
import type { PreparedMethod, SolutionDetails, SolveContext } from '@undula/core/method';
import { factorSparse, multifrontalSolver, type SparseFactors } from '@undula/linalg';
import type { Load } from '../engine/operator.js';
import { type CellWaves, TrefftzSystem } from '../engine/system.js';
import type { WaveOperator } from './faces.js';
import { errorIndicators, type WaveField } from './indicators.js';
import { isAbsorbing } from './layout.js';
import { frequencyOf, type HarmonicProblem } from './media.js';
import type { PlaneWaveDGOptions } from './options.js';
import { errorAtSmallestCells } from './resolution/remesh.js';
import type { Resolution } from './resolution/resolution.js';
import { dataJumpWarnings, resolutionWarnings } from './warnings.js';
import type { WaveParts } from './wave-solution.js';

export const METHOD_NAME = 'plane-wave-dg';

export interface WaveLoad<Parts> extends Load {
  readonly knownParts: Parts;
  readonly sourceRemainders: Float64Array;
  readonly warnings: readonly Warning[];
}

/** One equation at one resolution. */
export interface Discretisation<P, S, Parts, Field> {
  readonly operator: WaveOperator;
  /** `shapes` tells congruent cells, as in `TrefftzSystem`. */
  load(problem: P, shapes: Int32Array, context: SolveContext): Promise<WaveLoad<Parts>>;
  field(waves: CellWaves, knownParts: Parts): Field;
  solution(
    problem: P,
    details: SolutionDetails,
    parts: WaveParts & { readonly field: Field },
    waves: CellWaves,
  ): S | Promise<S>;
}

function explainSingular(error: unknown, problem: HarmonicProblem, { layout }: Resolution): unknown {
  if (!(error instanceof SolverError) || !['singular-matrix', 'inaccurate-solve'].includes(error.code)) return error;
  const closed = !layout.conditions.some(isAbsorbing) && layout.media.every(({ k }) => k.im === 0);
  if (!closed) return error.with({ fix: 'Use the default basis, flux and filter.' });
  const { key, noun, damping } = frequencyOf(problem);
  return new SolverError(
    'singular-matrix',
    `The system is singular: the ${noun} is a resonance of this closed, lossless domain.`,
    { path: [key], fix: `Change the ${noun}, ${damping}, or open a boundary with "impedance".`, cause: error },
  );
}

export async function prepareWaves<P extends HarmonicProblem, S extends Solution, Parts, Field extends WaveField>(
  prepared: P,
  discretisation: Discretisation<P, S, Parts, Field>,
  resolution: Resolution,
  options: PlaneWaveDGOptions,
  work: SolveContext,
): Promise<PreparedMethod<P, S>> {
  const { operator } = discretisation;
  const { layout, degrees } = operator;
  const fail = (error: unknown): never => {
    throw explainSingular(error, prepared, resolution);
  };
  const system = await TrefftzSystem.assemble(operator, work);
  // Raw waves are dependent to rounding by design.
  const solver =
    work.solver ?? (options.filter === false ? multifrontalSolver({ conditionLimit: Infinity }) : undefined);
  let factors: SparseFactors | undefined = await factorSparse(system.matrix, { ...work, solver }).catch(fail);

  const solveAll = async (problems: readonly P[], context: SolveContext): Promise<S[]> => {
    const held = factors;
    if (!held) throw new InputError('disposed', 'The factors were disposed.');
    const loads: WaveLoad<Parts>[] = [];
    for (const problem of problems) loads.push(await discretisation.load(problem, system.shapes, context));
    const b = await system.rightHandSides(loads, context);
    const { solution, residual } = await system.solve(held, b, context).catch(fail);
    return Array.fromAsync(await system.recover(solution, b, loads, context), (waves, i) => {
      const field = discretisation.field(waves, loads[i].knownParts);
      const indicators = errorIndicators(operator, field, waves, loads[i].sourceRemainders, resolution.corners);
      const warnings = [
        ...loads[i].warnings,
        ...(problems[i].boundary === prepared.boundary ? dataJumpWarnings(resolution) : []),
        ...(resolution.watched ? [] : resolutionWarnings(prepared, resolution, indicators)),
      ];
      const { unknowns } = system;
      const details = {
        method: METHOD_NAME,
        unknowns,
        residual,
        warnings,
        errorIndicator: indicators.total,
        leastError: errorAtSmallestCells(resolution),
      };
      return discretisation.solution(problems[i], details, { layout, degrees, field, indicators }, waves);
    });
  };

  return {
    solveAll,
    solve: async (problem, context) => (await solveAll([problem], context))[0],
    dispose() {
      factors?.dispose();
      factors = undefined;
    },
  };
}
