import { InputError, Phase, SolverError, type WorkOptions } from '@undula/base';
import type { DenseMatrix } from '../dense/matrix.js';
import { estimateCondition, sensitivity } from './conditioning.js';
import type { FactorisationSettings } from './elimination/eliminate.js';
import { Factorisation } from './factorisation.js';
import type { FrontTree } from './front-tree.js';
import { columnsOf, joinParts, splitParts, zeros } from './product.js';
import { type RefinedSolution, solveAndRefine } from './refinement.js';
import { equilibrate } from './scaling.js';
import type { SparseFactors, SparseSolution } from './solver.js';
import { requireRows, type SparseMatrix } from './sparse-matrix.js';

/** A pivot below one over this, or a solution this much larger than its right-hand side, calls for the test of singularity. */
const SUSPICIOUS = 1e7;
/** The backward error above which the next, safer factorisation is tried, and above which the last one fails. */
const GOOD_ERROR = 1e-13;
const ACCEPTABLE_ERROR = 1e-10;
const BATCH_COLUMNS = 64;
const BATCH_BYTES = 2 ** 27;

/** Factors whose every solution is refined and checked. When they fall short, the next of `attempts` replaces them. */
export class CheckedFactors implements SparseFactors {
  private factors: Factorisation | undefined;
  private isTested = false;
  private scalesBoldly = true;
  private isDisposed = false;
  private readonly revision: number;
  /** Calls take turns, because one of them may replace the factors. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly tree: FrontTree,
    private readonly attempts: FactorisationSettings[],
    private readonly conditionLimit: number,
  ) {
    this.revision = matrix.storage.revision;
  }

  /** The current factors, computed if there are none. */
  async ready(options: WorkOptions): Promise<Factorisation> {
    this.requireUsable();
    while (!this.factors) {
      const phase = Phase.start('factorisation', options);
      const [settings] = this.attempts;
      const scaling = equilibrate(this.matrix, settings.symmetric, this.scalesBoldly);
      const factors = await Factorisation.compute(this.matrix, this.tree, scaling, settings, phase);
      this.requireUsable();
      this.isTested = false;
      if (factors && factors.largestInverse < SUSPICIOUS) this.factors = factors;
      else if (scaling.isBold) this.scaleCautiously();
      else if (factors && this.passesTest(factors)) this.factors = factors;
      else this.refuseAsSingular();
      phase.finish();
    }
    return this.factors;
  }

  solve(b: DenseMatrix, options: WorkOptions = {}): Promise<SparseSolution> {
    return this.inTurn(async () => {
      const { complex } = this.matrix;
      requireRows(this.matrix, b);
      requireFinite(b);
      if (complex || !b.complex) return this.solveAll(complex && !b.complex ? b.toComplex() : b, options);
      const parts = await this.solveAll(splitParts(b), options);
      return { ...parts, solution: joinParts(parts.solution) };
    });
  }

  conditionEstimate(): Promise<number> {
    return this.inTurn(async () => estimateCondition(await this.ready({})));
  }

  dispose(): void {
    this.isDisposed = true;
    this.factors = undefined;
  }

  private inTurn<T>(action: () => Promise<T>): Promise<T> {
    const result = this.turn.then(action);
    this.turn = result.then(
      () => {},
      () => {},
    );
    return result;
  }

  private async solveAll(b: DenseMatrix, options: WorkOptions): Promise<SparseSolution> {
    this.requireUsable();
    const phase = Phase.start('solution', options);
    const solution = zeros(b.rows, b.columns, b.complex);
    const widest = Math.max(1, Math.min(BATCH_COLUMNS, Math.floor(BATCH_BYTES / (b.data.byteLength / b.columns))));
    const batch = Math.ceil(b.columns / Math.ceil(b.columns / widest));
    let residual = 0;
    let refinements = 0;
    for (let c = 0; c < b.columns; c += batch) {
      const pause = async (): Promise<void> => (phase.due ? phase.report(c / b.columns) : undefined);
      let part: RefinedSolution | undefined;
      while (!part) part = await this.trySolve(columnsOf(b, c, batch), options, pause);
      columnsOf(solution, c, batch).data.set(part.solution.data);
      residual = Math.max(residual, part.residual);
      refinements = Math.max(refinements, part.refinements);
    }
    phase.finish();
    return { solution, residual, refinements };
  }

  /** Undefined if the factors fell short, and safer ones are to be tried. */
  private async trySolve(
    b: DenseMatrix,
    options: WorkOptions,
    pause: () => Promise<void>,
  ): Promise<RefinedSolution | undefined> {
    const factors = await this.ready(options);
    const result = await solveAndRefine(factors, b, pause);
    const { backwardError, growth } = result;
    this.requireUsable();
    if (growth < SUSPICIOUS && backwardError <= GOOD_ERROR) return result;
    if (factors.scaling.isBold) return this.scaleCautiously();
    if (!this.passesTest(factors)) return this.refuseAsSingular();
    if (backwardError <= GOOD_ERROR) return result;
    if (Number.isNaN(backwardError) && this.attempts.length === 1) {
      throw new SolverError('not-finite', 'The solution overflows.', { fix: 'Scale the right-hand side down.' });
    }
    if (this.attempts.length > 1) return this.giveWay();
    if (backwardError <= ACCEPTABLE_ERROR) return result;
    const reason = `The linear solve is inaccurate: its relative residual is ${result.residual.toExponential(1)} after refinement.`;
    throw new SolverError('inaccurate-solve', reason, {
      fix: 'Check that the problem is well posed and sensibly scaled.',
    });
  }

  private passesTest(factors: Factorisation): boolean {
    this.isTested ||= this.conditionLimit === Infinity || sensitivity(factors) < this.conditionLimit;
    return this.isTested;
  }

  /** Factors of one triangle cannot tell that the whole matrix is singular, so those only give way to LU. */
  private refuseAsSingular(): undefined {
    if (this.attempts[0].symmetric && this.matrix.symmetry !== 'symmetric') return this.giveWay();
    throw new SolverError('singular-matrix', 'The matrix is singular to working precision.', {
      fix: 'Look for boundary conditions that leave the solution undetermined, an exact resonance, or an extreme contrast.',
    });
  }

  private scaleCautiously(): undefined {
    this.scalesBoldly = false;
    this.factors = undefined;
  }

  private giveWay(): undefined {
    this.attempts.shift();
    this.factors = undefined;
  }

  private requireUsable(): void {
    if (this.isDisposed)
      throw new InputError('disposed', 'These factors have been disposed of.', { fix: 'Factor the matrix again.' });
    if (this.revision === this.matrix.storage.revision) return;
    throw new InputError('matrix-changed', 'The matrix has changed since it was factored.', {
      fix: 'Factor it again; the analysis can be reused.',
    });
  }
}

function requireFinite({ data, rows, complex }: DenseMatrix): void {
  for (let k = 0; k < data.length; k++) {
    if (Number.isFinite(data[k])) continue;
    const entry = complex ? Math.floor(k / 2) : k;
    const place = `row ${entry % rows} of column ${Math.floor(entry / rows)}`;
    throw new SolverError('not-finite', `The right-hand side holds ${data[k]} in ${place}.`, {
      fix: 'Look for a NaN or an overflow in the data.',
    });
  }
}
