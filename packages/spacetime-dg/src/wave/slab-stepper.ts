// Marching on slabs: one sparse factorisation serves all equal steps.
import type { Phase } from '@undula/base';
import type { SolveContext } from '@undula/core/method';
import {
  BlockPattern,
  DenseMatrix,
  factorSparse,
  multifrontalSolver,
  type SparseFactors,
  SparseMatrix,
} from '@undula/linalg';
import { addProduct, dropDependent, quadraticForm } from '../engine/dense.js';
import type { Run, Stepper } from '../engine/stepper.js';
import { congruenceClasses } from './classes.js';
import { ElementForms, type Target } from './forms.js';
import { CELL } from './integrals.js';
import { FRAME, type Scheme, sizeOf } from './scheme.js';

/** The matrices of a class of elements. */
interface ElementMatrices {
  /** One for each of `coupledElements`. */
  readonly blocks: readonly DenseMatrix[];
  /** On the bottom of the slab: from the element below to the right-hand side. */
  readonly inflow: DenseMatrix | null;
  /** On its top. */
  readonly energy: DenseMatrix | null;
}

/** The element itself, the one below it within the slab, and those beside it. */
function coupledElements({ block }: Scheme, element: number): number[] {
  const beside = block.faceOther.subarray(block.faceStart[element], block.faceStart[element + 1]);
  return [...new Set([element, block.prismBelow[element], ...beside])].filter((other) => other >= 0);
}

/** The terms on the walls of a slender element cancel against its neighbours', and leave their rounding behind. */
function caution({ block, frames, cellRules, bases }: Scheme, element: number): number {
  const { classOf, start, data, stride } = cellRules;
  const rule = classOf[block.prismCell[element]];
  let measure = 0;
  for (let q = start[rule]; q < start[rule + 1]; q += stride) measure += data[q + CELL.weight];
  const slenderness = frames[FRAME.stride * block.site[element] + FRAME.radius] / measure ** (1 / bases.dimension);
  return Math.min(1e5, Math.max(1, slenderness) ** 2.5);
}

function elementMatrices(scheme: Scheme, forms: ElementForms, element: number): ElementMatrices {
  const below = scheme.block.prismBelow[element];
  const make = (other: number, fill: (target: Target) => void): DenseMatrix => {
    const matrix = DenseMatrix.real(sizeOf(scheme, element), sizeOf(scheme, other));
    fill({ data: matrix.data, at: 0, rows: matrix.rows });
    return matrix;
  };
  const blocks = coupledElements(scheme, element).map((other) =>
    make(other, (target) => {
      if (other === element) forms.addOwn(element, target);
      else if (other === below) forms.addBelow(element, below, -1, target);
      else forms.addAcross(element, other, target);
    }),
  );
  dropDependent(blocks[0].data, blocks[0].rows, caution(scheme, element));
  return {
    blocks,
    inflow: below < 0 ? make(~below, (target) => forms.addBelow(element, below, 1, target)) : null,
    energy:
      scheme.block.prismIsLast[element] === 1 ? make(element, (target) => forms.addEnergy(element, target)) : null,
  };
}

export interface SlabSystem {
  readonly matrix: SparseMatrix;
  /** By element. */
  readonly matrices: readonly ElementMatrices[];
}

export async function assembleSlab(scheme: Scheme, phase: Phase): Promise<SlabSystem> {
  const { block, frames, bases } = scheme;
  const { elementCount } = block;
  const { dimension } = bases;
  const elements = Int32Array.from({ length: elementCount + 1 }, (_, element) => element);
  const classOf = congruenceClasses(scheme, elements);
  const coupled = Array.from(classOf, (_, element) => coupledElements(scheme, element));
  const coordinates = Float64Array.from(
    { length: dimension * elementCount },
    (_, i) => frames[FRAME.stride * block.site[Math.floor(i / dimension)] + (i % dimension)],
  );
  const pattern = BlockPattern.fromEdges(
    classOf.map((_, element) => sizeOf(scheme, element)),
    coupled.flatMap((others, element) => others.slice(1).flatMap((other) => [element, other])),
    { dimension, coordinates },
  );
  const matrix = new SparseMatrix(pattern, { complex: false });
  const forms = new ElementForms(scheme);
  const byClass: ElementMatrices[] = [];
  const matrices: ElementMatrices[] = [];
  for (let element = 0; element < elementCount; element++) {
    byClass[classOf[element]] ??= elementMatrices(scheme, forms, element);
    matrices.push(byClass[classOf[element]]);
    for (const [i, other] of coupled[element].entries()) matrix.shareBlock(element, other, matrices[element].blocks[i]);
    if (phase.due) await phase.report(0.5 + (0.5 * element) / elementCount);
  }
  return { matrix, matrices };
}

export class SlabStepper implements Stepper {
  conditionEstimate: number | null = null;

  private constructor(
    private readonly scheme: Scheme,
    private readonly system: SlabSystem,
    private readonly factors: SparseFactors,
  ) {}

  static async factor(
    scheme: Scheme,
    system: SlabSystem,
    context: SolveContext,
    estimates: boolean,
  ): Promise<SlabStepper> {
    // The form is coercive. At a high degree the basis is ill-conditioned, but the function that it gives is not.
    const solver = context.solver ?? multifrontalSolver({ conditionLimit: Infinity });
    const stepper = new SlabStepper(scheme, system, await factorSparse(system.matrix, { ...context, solver }));
    if (estimates) stepper.conditionEstimate = await stepper.factors.conditionEstimate();
    return stepper;
  }

  async march(run: Run, { signal }: SolveContext): Promise<number> {
    const { block, offsets } = this.scheme;
    const { matrices } = this.system;
    const total = offsets[block.elementCount];
    const loads = { values: new Float64Array(total), isLoaded: new Uint8Array(block.elementCount) };
    let coefficients: Float64Array = new Float64Array(total);
    let largestResidual = 0;
    for (let step = 0; step < run.steps; step++) {
      run.load(step, loads);
      matrices.forEach(({ inflow }, element) => {
        if (loads.isLoaded[element] === 0) loads.values.fill(0, offsets[element], offsets[element + 1]);
        if (inflow)
          addProduct(
            inflow.data,
            0,
            inflow.rows,
            inflow.columns,
            coefficients,
            offsets[~block.prismBelow[element]],
            loads.values,
            offsets[element],
          );
      });
      const { solution, residual } = await this.factors.solve(DenseMatrix.real(total, 1, loads.values), { signal });
      coefficients = solution.data;
      largestResidual = Math.max(largestResidual, residual);
      const energy = matrices.reduce(
        (sum, { energy: form }, element) =>
          sum + (form ? quadraticForm(form.data, 0, form.rows, coefficients, offsets[element]) : 0),
        0,
      );
      await run.done(step, coefficients, energy);
    }
    return largestResidual;
  }

  dispose(): void {
    this.factors.dispose();
  }
}
