// Liu's modified hierarchical basis: on every level the functions are constant on the first cell.
import { Phase, SolverError } from '@undula/base';
import { extremeEigenvalues, type LinearOperator } from '@undula/linalg';
import type { Operator } from '../line/galerkin/operator.js';
import { type HatHierarchy, hatHierarchy } from '../line/solvers/hats.js';
import { energyPreconditioner, multilevelOf } from '../line/solvers/hierarchy.js';
import { correction, type Solver, verify } from '../line/solvers/solver.js';
import { Pyramid } from '../multilevel/index.js';
import { largestEntry } from '../multilevel/vectors.js';

/**
 * `energy` divides by a(g, g) and solves exactly on the coarsest level, and `diagonal` divides there too. `dyadic` is
 * Liu's P: it divides by ∫g′² times the weight r^α at the power of two below the function's node.
 */
export type RadialScaling = 'energy' | 'diagonal' | 'dyadic';

const DAMPING = 2 / 3;
const MOST_JACOBI_STEPS = 5000;

export function radialHats({ panels, isFixed }: Operator): HatHierarchy {
  const breaks = new Set(panels.survey.breaks);
  return hatHierarchy(panels.nodes, {
    isFixed,
    flatCenter: true,
    isKept: breaks.size > 2 ? (x) => breaks.has(x) : undefined,
  });
}

/** P⁻². */
export function dyadicEnergies({ panels: { line } }: Operator, hats: HatHierarchy): Float64Array {
  const { peaks, seminorms } = hats.describe();
  return seminorms.map((squared, i) => {
    const octave = Math.floor(Math.log2(peaks[i] / line.high) + 1e-12);
    // The constant function of a free boundary has no slope.
    return (squared || 1 / line.high) * line.weightAt(line.high * 2 ** octave);
  });
}

export function radialPreconditioner(operator: Operator, scaling: RadialScaling): LinearOperator {
  const { matrix, panels } = operator;
  const hats = radialHats(operator);
  if (scaling === 'dyadic') {
    const synthesis = new Pyramid(hats.levels[0]?.constant.length ?? matrix.size, hats.levels);
    return energyPreconditioner(synthesis, dyadicEnergies(operator, hats));
  }
  const { synthesis, energies, coarsest } = multilevelOf(matrix, hats.levels, {
    kind: 'basis',
    isSymmetric: !panels.velocity,
  });
  return energyPreconditioner(synthesis, energies, scaling === 'energy' ? coarsest : undefined);
}

/** Damped Jacobi on the transformed system. The damping is 2/3 unless the spectrum demands less. */
export function jacobiSolver({ matrix, isDefinite }: Operator, preconditioner: LinearOperator): Solver {
  return async (load, options) => {
    const fix = 'Use the solver "cg" or "direct".';
    if (!isDefinite)
      throw new SolverError('not-positive-definite', 'Jacobi needs no velocity and no negative coefficient.', { fix });
    const { largest } = await extremeEigenvalues(matrix, { preconditioner, ends: 'largest', tolerance: 1e-2 });
    const damping = Math.min(DAMPING, 1.5 / largest);
    const phase = Phase.start('iteration', options);
    const [x, ...work] = [0, 1, 2].map(() => new Float64Array(matrix.size));
    const history: number[] = [];
    for (let first = 0; history.length <= MOST_JACOBI_STEPS;) {
      const step = correction(matrix, preconditioner, load, x, work);
      first ||= largestEntry(step);
      history.push(largestEntry(step) / (first || 1));
      if (history[history.length - 1] <= options.tolerance) {
        phase.finish();
        const iteration = { steps: history.length - 1, history, spectrum: null };
        return { unknowns: x, iteration, warnings: verify(matrix, load, x) };
      }
      for (let i = 0; i < x.length; i++) x[i] += damping * step[i];
      if (phase.due) await phase.report(history.length / MOST_JACOBI_STEPS);
    }
    throw new SolverError('no-convergence', `Jacobi did not converge in ${MOST_JACOBI_STEPS} steps.`, { fix });
  };
}
