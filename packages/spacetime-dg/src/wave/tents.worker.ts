// What the threads do: they build the operators of tents, and march through batches of tents.
import { DenseMatrix, multiply, solveTriangular } from '@undula/linalg';
import { elementOf } from '../engine/block.js';
import {
  addProduct,
  dropDependent,
  factorDefinite,
  quadraticForm,
  SAFE_PIVOT,
  solveFactored,
} from '../engine/dense.js';
import { ElementForms } from './forms.js';
import { type Scheme, sizeOf } from './scheme.js';

export interface TentPlan {
  readonly scheme: Scheme;
  readonly tentStart: Int32Array;
  /**
   * Where `operators` has each tent's, or -1. For n unknowns that is the n × m map from the coefficients of its links,
   * the n × n factors of its matrix, and the energy matrix of each element that reaches the top.
   */
  readonly operatorAt: Int32Array;
  /** By element. */
  readonly reachesTop: Uint8Array;
}

export interface TentBatches {
  /** Batch i has the tents from `order[batchStart[i]]` on. */
  readonly order: Int32Array;
  readonly batchStart: Int32Array;
  /** By batch: whether all its tents have one operator. */
  readonly isAlike: Uint8Array;
}

export type TentState = {
  readonly operators: Float64Array;
  /** Of the even blocks, and then of the odd ones. */
  readonly coefficients: Float64Array;
  readonly loads: Float64Array;
  /** By element. */
  readonly isLoaded: Uint8Array;
  /** By batch. */
  readonly energies: Float64Array;
};

/** The number of coefficients that a tent reads. */
export function inputCount({ scheme, tentStart }: Pick<TentPlan, 'scheme' | 'tentStart'>, tent: number): number {
  const { linkStart, linkBelow } = scheme.block;
  let count = 0;
  for (let link = linkStart[tentStart[tent]]; link < linkStart[tentStart[tent + 1]]; link++)
    count += sizeOf(scheme, elementOf(linkBelow[link]));
  return count;
}

class TentSolver {
  private readonly forms: ElementForms;
  private factors = new Float64Array(0);
  private inputs = new Float64Array(0);
  private readonly spaces: Float64Array[] = [];

  constructor(
    private readonly plan: TentPlan,
    private readonly operators: Float64Array,
  ) {
    this.forms = new ElementForms(plan.scheme);
  }

  build(tent: number): void {
    const { forms, operators } = this;
    const { scheme, tentStart, operatorAt, reachesTop } = this.plan;
    const { block, offsets } = scheme;
    const [first, end] = [tentStart[tent], tentStart[tent + 1]];
    const rows = offsets[end] - offsets[first];
    const map = this.matrix(0, rows, inputCount(this.plan, tent));
    map.data.fill(0);
    let energyAt = operatorAt[tent] + map.data.length + rows * rows;
    for (let element = first, column = 0; element < end; element++) {
      for (let link = block.linkStart[element]; link < block.linkStart[element + 1]; link++) {
        const below = block.linkBelow[link];
        forms.addBelow(element, below, 1, {
          data: map.data,
          at: column * rows + offsets[element] - offsets[first],
          rows,
        });
        column += sizeOf(scheme, elementOf(below));
      }
      if (reachesTop[element] === 0) continue;
      forms.addEnergy(element, { data: operators, at: energyAt, rows: sizeOf(scheme, element) });
      energyAt += sizeOf(scheme, element) ** 2;
    }
    this.factor(first, end);
    const factors = DenseMatrix.real(rows, rows, this.factors.subarray(0, rows * rows));
    solveTriangular(factors, map, { triangle: 'lower', unitDiagonal: true, into: map });
    solveTriangular(factors, map, { triangle: 'upper', into: map });
    operators.set(map.data, operatorAt[tent]);
    operators.set(factors.data, operatorAt[tent] + map.data.length);
  }

  /** Writes the tent's coefficients, and returns its energy on the top of the block. */
  solve(tent: number, current: Float64Array, previous: Float64Array, state: TentState): number {
    const { tentStart, operatorAt } = this.plan;
    const hasLoad = this.takeLoad(tent, current, state);
    return operatorAt[tent] < 0
      ? this.solveAfresh(tentStart[tent], tentStart[tent + 1], current, previous)
      : this.applyOperator(tent, hasLoad, current, previous);
  }

  /** `solve` for tents with one operator, as products of matrices. */
  solveAlike(tents: Int32Array, current: Float64Array, previous: Float64Array, state: TentState): number {
    const { operators, plan } = this;
    const { scheme, tentStart, operatorAt, reachesTop } = plan;
    const { offsets } = scheme;
    const [first, end] = [tentStart[tents[0]], tentStart[tents[0] + 1]];
    const [rows, columns] = [offsets[end] - offsets[first], inputCount(plan, tents[0])];
    const factorsAt = operatorAt[tents[0]] + rows * columns;
    const [inputs, results] = [this.matrix(0, columns, tents.length), this.matrix(1, rows, tents.length)];
    for (let k = 0; k < tents.length; k++) this.gather(tents[k], current, previous, inputs.data, k * columns);
    const map = DenseMatrix.real(rows, columns, operators.subarray(factorsAt - rows * columns, factorsAt));
    const { data } = multiply(map, inputs, { into: results });
    for (let k = 0, from = 0; k < tents.length; k++, from += rows) {
      const to = offsets[tentStart[tents[k]]];
      if (this.isLoaded(tents[k], state)) {
        this.takeLoad(tents[k], current, state);
        solveFactored(operators, factorsAt, rows, current, to);
        for (let i = 0; i < rows; i++) data[from + i] += current[to + i];
      }
      for (let i = 0; i < rows; i++) current[(to + i) | 0] = data[(from + i) | 0];
    }
    let energy = 0;
    if (end - first > 1) for (const tent of tents) energy += this.cachedEnergy(tent, factorsAt + rows * rows, current);
    else if (reachesTop[first] === 1) {
      const form = DenseMatrix.real(
        rows,
        rows,
        operators.subarray(factorsAt + rows * rows, factorsAt + 2 * rows * rows),
      );
      const images = multiply(form, results, { into: this.matrix(0, rows, tents.length) }).data;
      for (let i = 0; i < images.length; i++) energy += images[i] * data[i];
    }
    return energy;
  }

  /** In a space that is used again, and keeps its old values. */
  private matrix(slot: number, rows: number, columns: number): DenseMatrix {
    if (!(this.spaces[slot]?.length >= rows * columns)) this.spaces[slot] = new Float64Array(2 * rows * columns);
    return DenseMatrix.real(rows, columns, this.spaces[slot].subarray(0, rows * columns));
  }

  private isLoaded(tent: number, { isLoaded }: TentState): boolean {
    const { tentStart } = this.plan;
    for (let element = tentStart[tent]; element < tentStart[tent + 1]; element++)
      if (isLoaded[element] === 1) return true;
    return false;
  }

  /** Starts the tent's coefficients as its load, and says whether it has one. */
  private takeLoad(tent: number, current: Float64Array, { loads, isLoaded }: TentState): boolean {
    const { scheme, tentStart } = this.plan;
    let hasLoad = false;
    for (let element = tentStart[tent]; element < tentStart[tent + 1]; element++) {
      const [from, to] = [scheme.offsets[element], scheme.offsets[element + 1]];
      hasLoad ||= isLoaded[element] === 1;
      if (isLoaded[element] === 1) for (let i = from; i < to; i++) current[i] = loads[i];
      else for (let i = from; i < to; i++) current[i] = 0;
    }
    return hasLoad;
  }

  /** Copies the coefficients that the tent reads. */
  private gather(tent: number, current: Float64Array, previous: Float64Array, out: Float64Array, at: number): void {
    const { scheme, tentStart } = this.plan;
    const { block, offsets } = scheme;
    for (let link = block.linkStart[tentStart[tent]]; link < block.linkStart[tentStart[tent + 1]]; link++) {
      const below = block.linkBelow[link];
      const source = below < 0 ? previous : current;
      for (let i = offsets[elementOf(below)], last = offsets[elementOf(below) + 1]; i < last; i++)
        out[at++] = source[i];
    }
  }

  private solveAfresh(first: number, end: number, current: Float64Array, previous: Float64Array): number {
    const { forms } = this;
    const { offsets } = this.plan.scheme;
    for (let element = first; element < end; element++)
      forms.addInflow(element, current, previous, current, offsets[element]);
    this.factor(first, end);
    solveFactored(this.factors, 0, offsets[end] - offsets[first], current, offsets[first]);
    let energy = 0;
    for (let element = first; element < end; element++)
      if (this.plan.reachesTop[element] === 1) energy += forms.energy(element, current);
    return energy;
  }

  private applyOperator(tent: number, hasLoad: boolean, current: Float64Array, previous: Float64Array): number {
    const { operators } = this;
    const { scheme, tentStart, operatorAt } = this.plan;
    const to = scheme.offsets[tentStart[tent]];
    const rows = scheme.offsets[tentStart[tent + 1]] - to;
    const columns = inputCount(this.plan, tent);
    if (this.inputs.length < columns) this.inputs = new Float64Array(2 * columns);
    this.gather(tent, current, previous, this.inputs, 0);
    const factorsAt = operatorAt[tent] + rows * columns;
    if (hasLoad) solveFactored(operators, factorsAt, rows, current, to);
    addProduct(operators, operatorAt[tent], rows, columns, this.inputs, 0, current, to);
    return this.cachedEnergy(tent, factorsAt + rows * rows, current);
  }

  /** `at` is where `operators` has the tent's first energy matrix. */
  private cachedEnergy(tent: number, at: number, current: Float64Array): number {
    const { scheme, tentStart, reachesTop } = this.plan;
    let energy = 0;
    for (let element = tentStart[tent]; element < tentStart[tent + 1]; element++) {
      if (reachesTop[element] === 0) continue;
      const size = sizeOf(scheme, element);
      energy += quadraticForm(this.operators, at, size, current, scheme.offsets[element]);
      at += size * size;
    }
    return energy;
  }

  private factor(first: number, end: number): void {
    const rows = this.assemble(first, end);
    if (factorDefinite(this.factors, rows) > SAFE_PIVOT) return;
    this.assemble(first, end);
    dropDependent(this.factors, rows, 10);
    factorDefinite(this.factors, rows);
  }

  /** Writes the matrix to `factors`, and returns its size. */
  private assemble(first: number, end: number): number {
    const { block, offsets } = this.plan.scheme;
    const rows = offsets[end] - offsets[first];
    if (this.factors.length < rows * rows) this.factors = new Float64Array(rows * rows);
    const data = this.factors.fill(0, 0, rows * rows);
    for (let element = first; element < end; element++) {
      const row = offsets[element] - offsets[first];
      this.forms.addOwn(element, { data, at: row * rows + row, rows });
      for (let face = block.faceStart[element]; face < block.faceStart[element + 1]; face++) {
        const other = block.faceOther[face];
        if (other >= 0 && block.faceOther.indexOf(other, block.faceStart[element]) === face)
          this.forms.addAcross(element, other, { data, at: (offsets[other] - offsets[first]) * rows + row, rows });
      }
    }
    return rows;
  }
}

export function buildOperators(
  input: TentPlan & { readonly tents: Int32Array },
  { operators }: { operators: Float64Array },
): (item: number) => void {
  const solver = new TentSolver(input, operators);
  return (item) => solver.build(input.tents[item]);
}

export function marchTents(input: TentPlan & TentBatches, state: TentState): (batch: number, round: number) => void {
  const solver = new TentSolver(input, state.operators);
  const half = state.coefficients.length / 2;
  const halves = [state.coefficients.subarray(0, half), state.coefficients.subarray(half)];
  return (batch, round) => {
    const [current, previous] = [halves[round % 2], halves[1 - (round % 2)]];
    const tents = input.order.subarray(input.batchStart[batch], input.batchStart[batch + 1]);
    let energy = 0;
    if (input.isAlike[batch] === 1) energy = solver.solveAlike(tents, current, previous, state);
    else for (const tent of tents) energy += solver.solve(tent, current, previous, state);
    state.energies[batch] = energy;
  };
}
