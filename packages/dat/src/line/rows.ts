// The tridiagonal system. Row i is the jump of the flux a u′ at node i:
//   upper (u[i+1] − u[i]) − lower (u[i] − u[i−1]) + sum u[i] = load.
// The row sum is kept instead of the diagonal, in which it would drown where cells are small.
import { type Complex, complex, complexMultiply, complexScale } from '@undula/base';
import type { Expansion } from './expansion.js';
import { cellCount, type Grid } from './line.js';
import { intervalOf } from './piecewise.js';
import { type LocalSolutions, reciprocals, Series, tailSums } from './series.js';

export const LOWER = 0;
export const UPPER = 2;
export const SUM = 4;
export const LOAD = 6;
/** Numbers in a row. */
export const ROW = 8;

export interface Rows {
  readonly entries: Float64Array;
  /** For each segment, its share of the sum and the load at its first node, then at its last. */
  readonly shares: Float64Array;
}

/** Whether u is given at the first and at the last node. Its value is then that row's load. */
export type FixedEnds = readonly [boolean, boolean];

/** u = value without a coefficient; otherwise the outward flux plus coefficient times u is the value. */
export interface End {
  readonly coefficient: Complex | null;
  readonly value: Complex;
}

/** The right side minus the left, of u and of a u′, at a stop of the grid. */
export interface NodeJump {
  readonly stop: number;
  readonly value: Complex;
  readonly flux: Complex;
}

/** Fills the rows of the nodes from `first` up to `last`, but for the stops, which `joinRows` completes. */
export function fillRows(expansion: Expansion, rows: Rows, first: number, last: number, onlyLoads: boolean): void {
  const { firstNode } = expansion.line.grid;
  const { entries, shares } = rows;
  const scratch = expansion.line.reciprocalSeries ? new Series() : undefined;
  const weights = new Float64Array(4);
  const sums = new Float64Array(4);
  const loads = new Float64Array(4);
  for (let segment = intervalOf(firstNode, first - 1); segment + 1 < firstNode.length; segment++) {
    const start = firstNode[segment];
    const end = firstNode[segment + 1];
    if (start >= last) break;
    for (let node = Math.max(first, start); node <= end && node < last; node++) {
      const row = ROW * node;
      expansion.moveTo(segment, node - start);
      if (onlyLoads) {
        weights[0] = entries[row + UPPER];
        weights[1] = entries[row + UPPER + 1];
        weights[2] = entries[row + LOWER];
        weights[3] = entries[row + LOWER + 1];
      } else if (!expansion.isSameMedium || node === first) {
        expansion.solveSourceless();
        reciprocals(expansion.odd, weights, scratch);
        const re = expansion.a.re[0] / expansion.step;
        const im = expansion.a.im[0] / expansion.step;
        for (let side = 0; side < 4; side += 2) {
          const weight = weights[side];
          weights[side] = weight * re - weights[side + 1] * im;
          weights[side + 1] = weight * im + weights[side + 1] * re;
        }
        tailSums(expansion.even, sums);
        weigh(sums, weights, -1);
      }
      if (expansion.f.terms > 0) {
        expansion.solveForced();
        tailSums(expansion.forced, loads);
        weigh(loads, weights, 1);
      } else loads[0] = loads[1] = loads[2] = loads[3] = 0;

      if (node > start && node < end) {
        entries[row + LOAD] = loads[0] + loads[2];
        entries[row + LOAD + 1] = loads[1] + loads[3];
        if (!onlyLoads) {
          entries[row + LOWER] = weights[2];
          entries[row + LOWER + 1] = weights[3];
          entries[row + UPPER] = weights[0];
          entries[row + UPPER + 1] = weights[1];
          entries[row + SUM] = sums[0] + sums[2];
          entries[row + SUM + 1] = sums[1] + sums[3];
        }
        const run = expansion.uniformRun;
        const count = run ? Math.min(start + run.to, end - 1, last - 1) - node : 0;
        if (run && count > 4 * run.source.terms) {
          repeatRow(entries, row, count, loadPolynomial(expansion, run.source, weights), node - start - run.center);
          node += count;
        }
        continue;
      }
      const side = node === start ? 0 : 2;
      for (let part = 0; part < 2; part++) {
        shares[ROW * segment + 2 * side + 2 + part] = loads[side + part];
        if (onlyLoads) continue;
        shares[ROW * segment + 2 * side + part] = sums[side + part];
        entries[row + (node === start ? UPPER : LOWER) + part] = weights[side + part];
      }
    }
  }
}

/** In a constant medium the load is linear in the source's Taylor terms, and so a polynomial in the node like them. */
function loadPolynomial(local: LocalSolutions, source: Series, weights: Float64Array): Float64Array {
  const polynomial = new Float64Array(2 * source.terms);
  const loads = new Float64Array(4);
  for (let m = 0; m < Math.min(source.terms, local.order - 1); m++) {
    local.f.clear();
    local.f.re[m] = 1;
    local.f.terms = m + 1;
    local.solveForced();
    tailSums(local.forced, loads);
    weigh(loads, weights, 1);
    const [re, im] = [loads[0] + loads[2], loads[1] + loads[3]];
    for (let i = 0, binomial = 1; i + m < source.terms; i++, binomial *= (i + m) / i) {
      polynomial[2 * i] += binomial * (re * source.re[i + m] - im * source.im[i + m]);
      polynomial[2 * i + 1] += binomial * (re * source.im[i + m] + im * source.re[i + m]);
    }
  }
  return polynomial;
}

/** Copies a row to the next `count`, whose loads are the polynomial at `place` + 1, `place` + 2, … */
function repeatRow(entries: Float64Array, row: number, count: number, polynomial: Float64Array, place: number): void {
  for (let i = 1, at = row + ROW; i <= count; i++, at += ROW) {
    for (let j = 0; j < LOAD; j++) entries[at + j] = entries[row + j];
    let re = 0;
    let im = 0;
    for (let j = polynomial.length - 2; j >= 0; j -= 2) {
      re = re * (place + i) + polynomial[j];
      im = im * (place + i) + polynomial[j + 1];
    }
    entries[at + LOAD] = re;
    entries[at + LOAD + 1] = im;
  }
}

function weigh(values: Float64Array, weights: Float64Array, sign: number): void {
  for (let side = 0; side < 4; side += 2) {
    const re = values[side];
    values[side] = sign * (re * weights[side] - values[side + 1] * weights[side + 1]);
    values[side + 1] = sign * (re * weights[side + 1] + values[side + 1] * weights[side]);
  }
}

/** Completes the rows of the stops. Where u jumps, the unknown is its value on the left. */
export function joinRows(
  grid: Grid,
  { entries, shares }: Rows,
  ends: readonly End[],
  jumps: readonly NodeJump[],
): void {
  const { firstNode } = grid;
  const segments = firstNode.length - 1;
  for (let stop = 0; stop <= segments; stop++) {
    for (let i = 0; i < 4; i++) {
      const [before, after] = [stop > 0 ? shares[ROW * stop - 4 + i] : 0, stop < segments ? shares[ROW * stop + i] : 0];
      entries[ROW * firstNode[stop] + SUM + i] = before + after;
    }
  }
  const read = (from: Float64Array, at: number): Complex => complex(from[at], from[at + 1]);
  const add = (at: number, { re, im }: Complex, sign: number): void => {
    entries[at] += sign * re;
    entries[at + 1] += sign * im;
  };
  for (const { stop, value, flux } of jumps) {
    const row = ROW * firstNode[stop];
    add(row + LOAD, flux, 1);
    if (value.re === 0 && value.im === 0) continue;
    add(row + LOAD, complexMultiply(read(entries, row + UPPER), value), 1);
    add(row + LOAD, complexMultiply(read(shares, ROW * stop), value), -1);
    add(row + ROW + LOAD, complexMultiply(read(entries, row + ROW + LOWER), value), -1);
  }
  ends.forEach(({ coefficient, value }, side) => {
    const row = ROW * side * cellCount(grid);
    if (coefficient) add(row + SUM, coefficient, -1);
    else entries.fill(0, row + SUM, row + ROW);
    add(row + LOAD, complexScale(value, coefficient ? -1 : 1), 1);
  });
}

export function fixedEnds(ends: readonly End[]): FixedEnds {
  return [ends[0].coefficient === null, ends[1].coefficient === null];
}

export const sizeAt = (values: Float64Array, at: number): number => Math.abs(values[at]) + Math.abs(values[at + 1]);

/** `residuals` has two numbers for each node, or none. See `SweepArrays` for `state`. */
export type ResidualArrays = {
  readonly entries: Float64Array;
  readonly state: Float64Array;
  readonly residuals: Float64Array;
};

/** The relative residual, from the results of `residualOn` for all nodes. */
export function relativeResidual(parts: readonly (readonly number[])[]): number {
  const [worst, largest] = [0, 1].map((i) => parts.reduce((most, part) => Math.max(most, part[i]), 0));
  return worst === 0 ? 0 : worst / largest;
}

/** The largest residual and value of these nodes. Each row is divided by its weights, so that both are in the unit of u. */
export function residualOn(
  { entries, state, residuals }: ResidualArrays,
  fixed: FixedEnds,
  from: number,
  end: number,
): number[] {
  const last = entries.length / ROW - 1;
  let worst = 0;
  let largest = 0;
  for (let node = from; node < end && node <= last; node++) {
    const row = ROW * node;
    const at = 4 * node;
    let re = entries[row + LOAD];
    let im = entries[row + LOAD + 1];
    let weight = 1;
    if ((node === 0 && fixed[0]) || (node === last && fixed[1])) {
      re -= state[at];
      im -= state[at + 1];
    } else {
      const beforeRe = node > 0 ? state[at - 2] : 0;
      const beforeIm = node > 0 ? state[at - 1] : 0;
      re += entries[row] * beforeRe - entries[row + 1] * beforeIm;
      im += entries[row] * beforeIm + entries[row + 1] * beforeRe;
      re -= entries[row + UPPER] * state[at + 2] - entries[row + UPPER + 1] * state[at + 3];
      im -= entries[row + UPPER] * state[at + 3] + entries[row + UPPER + 1] * state[at + 2];
      re -= entries[row + SUM] * state[at] - entries[row + SUM + 1] * state[at + 1];
      im -= entries[row + SUM] * state[at + 1] + entries[row + SUM + 1] * state[at];
      weight = sizeAt(entries, row + LOWER) + sizeAt(entries, row + UPPER) + sizeAt(entries, row + SUM);
    }
    if (residuals.length > 0) {
      residuals[2 * node] = re;
      residuals[2 * node + 1] = im;
    }
    const size = Math.abs(re) + Math.abs(im);
    if (!(size <= worst * weight)) worst = Math.max(worst, size / weight);
    if (sizeAt(state, at) > largest) largest = sizeAt(state, at);
  }
  return [worst, largest];
}

/** The jumps of u alone, by stop. */
export function valueJumps(jumps: readonly NodeJump[]): Map<number, Complex> {
  return new Map(jumps.filter(({ value }) => value.re !== 0 || value.im !== 0).map(({ stop, value }) => [stop, value]));
}
