// The discrete operator on the free nodes, and its solvers.
import { type Complex, complexDivide, Phase, SolverError, type WorkOptions } from '@undula/base';
import type { SolveContext } from '@undula/core/method';
import { DenseMatrix, factorSparse, gmres, type LinearOperator } from '@undula/linalg';
import { applyMap, applyTransposed, inMultilevelBasis } from '../multilevel/index.js';
import type { Aperture } from './aperture.js';
import { assemble } from './assembly.js';
import type { Grid } from './grid.js';
import { applyLayers, averageLayers, type Layers } from './layers.js';
import { modalSolver } from './modal-solver.js';
import type { CavityWaveletOptions } from './options.js';
import { scaledBasis } from './wavelet-basis.js';

/** A filling that is not layered is factored up to this size, and left to GMRES beyond it. */
export const MOST_SPARSE_UNKNOWNS = 400_000;
const KRYLOV_BYTES = 2 ** 28;

export interface Solved {
  readonly values: Float64Array;
  readonly residual: number;
  readonly iterations: number | null;
}

export interface System {
  solve(load: Float64Array, work: WorkOptions): Promise<Solved>;
  /** Only for a layered cavity: see `ModalSolver`. */
  readonly trace?: (load: Float64Array) => Float64Array;
  dispose(): void;
}

/** Runs steps that yield their share done, as a phase that reports progress and can be cancelled. */
export async function runPhase<T>(name: string, work: WorkOptions, steps: Generator<number, T>): Promise<T> {
  const phase = Phase.start(name, work);
  let step = steps.next();
  for (; !step.done; step = steps.next()) if (phase.due) await phase.report(step.value);
  phase.finish();
  return step.value;
}

export function scaleInPlace(values: Float64Array, { re, im }: Complex): Float64Array {
  for (let e = 0; e < values.length; e += 2) {
    const real = values[e];
    values[e] = re * real - im * values[e + 1];
    values[e + 1] = re * values[e + 1] + im * real;
  }
  return values;
}

export const norm = (values: Float64Array): number => DenseMatrix.real(values.length, 1, values).norm();

/** T/ρ on the free nodes. */
export function apertureTerm(grid: Grid, { matrix }: Aperture, density: Complex): DenseMatrix {
  const { first, count } = grid.free[0];
  const block = matrix.block(first, first, count, count);
  scaleInPlace(block.data, complexDivide({ re: 1, im: 0 }, density));
  return block;
}

/** The adjoint of a complex symmetric operator is its conjugate. */
export function symmetricOperator(size: number, apply: LinearOperator['apply']): Required<LinearOperator> {
  const conjugated = new Float64Array(2 * size);
  const conjugate = (from: Float64Array, to: Float64Array): Float64Array => {
    for (let e = 0; e < from.length; e++) to[e] = e & 1 ? -from[e] : from[e];
    return to;
  };
  return {
    size,
    complex: true,
    apply,
    applyAdjoint(x, y) {
      apply(conjugate(x, conjugated), y);
      conjugate(y, y);
    },
  };
}

/** The parts from which every solver but the sparse one is made. */
export async function operatorOf(
  grid: Grid,
  aperture: DenseMatrix,
  work: WorkOptions,
): Promise<{ layers: Layers; operator: LinearOperator }> {
  const layers = averageLayers(grid);
  const assembled = grid.isLayered ? undefined : await runPhase('assembly', work, assemble(grid));
  const [all, image] = [0, 1].map(() => new Float64Array(assembled ? 0 : 2 * grid.x.size * grid.y.size));
  const [count, height] = grid.free.map((range) => 2 * range.count);
  const { data } = aperture;
  const operator = symmetricOperator(grid.unknowns, (u, result) => {
    if (assembled) assembled.scatter(assembled.matrix.multiply(assembled.gather(u)), result);
    else {
      applyLayers(grid, layers, grid.extend(u, all), image);
      grid.restrict(image, result);
    }
    for (let to = height - 2, e = 0; to < result.length; to += height) {
      let re = 0;
      let im = 0;
      for (let from = height - 2, end = e + count; e < end; from += height, e += 2) {
        re += data[e] * u[from] - data[e + 1] * u[from + 1];
        im += data[e] * u[from + 1] + data[e + 1] * u[from];
      }
      result[to] -= re;
      result[to + 1] -= im;
    }
  });
  return { layers, operator };
}

/** Iterative refinement. Thin cells make the residual of even the rounded solution large, so the corrections decide. */
function refine(operator: LinearOperator, inverse: (load: Float64Array) => Float64Array, load: Float64Array): Solved {
  const values = inverse(load);
  const defect = new Float64Array(load.length);
  for (let step = 0, change = Infinity, isDone = false; ; step++) {
    operator.apply(values, defect);
    for (let e = 0; e < load.length; e++) defect[e] = load[e] - defect[e];
    const residual = norm(defect) / (norm(load) || 1);
    if (residual <= 1e-11 || (isDone && change <= 1e-7)) return { values, residual, iterations: null };
    if (isDone) {
      throw new SolverError(
        'inaccurate-solve',
        `Refinement stopped at a relative change of ${change.toExponential(1)}.`,
        {
          fix: 'Ask for a looser tolerance, or check the signs of the imaginary parts of the filling.',
        },
      );
    }
    const correction = inverse(defect);
    for (let e = 0; e < load.length; e++) values[e] += correction[e];
    const next = norm(correction) / norm(values);
    isDone = next <= 1e-7 || !(next < change / 2) || step > 20;
    change = next;
  }
}

export function solverFor(
  grid: Pick<Grid, 'isLayered' | 'unknowns'>,
  { solver, basis }: CavityWaveletOptions,
): 'modal' | 'sparse' | 'gmres' {
  if (solver === 'gmres' || basis) return 'gmres';
  if (grid.isLayered) return 'modal';
  return solver === 'direct' || grid.unknowns <= MOST_SPARSE_UNKNOWNS ? 'sparse' : 'gmres';
}

export const krylovVectors = (unknowns: number): number =>
  Math.max(30, Math.min(600, Math.floor(KRYLOV_BYTES / (16 * unknowns))));

export async function buildSystem(
  grid: Grid,
  aperture: DenseMatrix,
  options: CavityWaveletOptions,
  context: SolveContext,
): Promise<System> {
  const kind = solverFor(grid, options);
  if (kind === 'sparse') {
    const { matrix, gather, scatter } = await runPhase('assembly', context, assemble(grid, aperture));
    const factors = await factorSparse(matrix, context);
    return {
      async solve(load, work) {
        const { solution, residual } = await factors.solve(gather(load), work);
        return { values: scatter(solution), residual, iterations: null };
      },
      dispose: () => factors.dispose(),
    };
  }

  const { layers, operator } = await operatorOf(grid, aperture, context);
  const settings = { tolerance: 1e-10, restart: krylovVectors(grid.unknowns) };
  if (options.basis === 'wavelet' || options.basis === 'nodal') {
    const { synthesis, scales } = scaledBasis(grid, layers, aperture, options);
    const scaled = inMultilevelBasis(operator, synthesis, scales);
    const scale = (values: Float64Array): Float64Array => values.map((value, e) => value * scales[e >> 1]);
    return {
      async solve(load, work) {
        const { solution, residual, iterations } = await gmres(
          scaled,
          scale(applyTransposed(synthesis, load, { width: 2 })),
          { ...settings, ...work },
        );
        return { values: applyMap(synthesis, scale(solution), { width: 2 }), residual, iterations };
      },
      dispose() {},
    };
  }

  const modal = await runPhase('factorisation', context, modalSolver(grid, layers, aperture));
  const preconditioner = { size: grid.unknowns, complex: true, apply: modal.solve };
  return {
    async solve(load, work) {
      if (kind === 'gmres') {
        const { solution, residual, iterations } = await gmres(operator, load, {
          ...settings,
          preconditioner,
          norm: 'preconditioned',
          ...work,
        });
        return { values: solution, residual, iterations };
      }
      const phase = Phase.start('solution', work);
      const solved = refine(operator, modal.solve, load);
      phase.finish();
      return solved;
    },
    trace: grid.isLayered ? modal.trace : undefined,
    dispose() {},
  };
}
