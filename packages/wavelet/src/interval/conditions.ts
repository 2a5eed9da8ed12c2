// Homogeneous conditions at one end (Proposition 5.18, and (5.65) for Robin's).
import { InputError, type KeyPath } from '@undula/base';
import type { Bank } from './bank.js';
import { freeScaling, recombined } from './boundary-scaling.js';
import { HalfLine } from './half-line.js';
import { type EndOptions, requireWhole } from './options.js';
import {
  combine,
  divide,
  dot,
  largest,
  leastSquares,
  memoised,
  minusIdentity,
  orthonormalisers,
  padded,
  pairings,
  product,
  type Row,
  type Rows,
  range,
  scaled,
  spectrum,
  splitSpace,
  unit,
  widthOf,
} from './rows.js';

/** From this level on, a Robin condition is Neumann's to rounding. */
const ROBIN_LEVELS = 48;

/** The derivatives of the boundary functions at the end: an eigenvector of A_L, scaled to suit xᵈ. */
function derivatives({ dual }: Bank, free: HalfLine, order: number, path: KeyPath): Row {
  const rows = free.rows(0);
  const value = 2 ** (-order - 0.5);
  const { complement } = splitSpace(minusIdentity(rows, value), free.count, 1e-10 * largest(rows));
  const isPower = (re: number): boolean => Math.abs(Math.log2(re) + 0.5 - Math.round(Math.log2(re) + 0.5)) < 1e-4;
  const isRough = spectrum(rows).some(({ re, im }) => Math.hypot(re, im) > 1.001 * value && !isPower(re));
  if (complement.length !== 1 || isRough) {
    throw new InputError(
      'unstable-basis',
      `The boundary scaling functions have no derivative of order ${order} at the end.`,
      {
        path,
        fix: 'Take scaling: "polynomial", or a smoother bank.',
      },
    );
  }
  // The coefficients c of xᵈ on the boundary functions follow from those on the shifts, since c R = 2^(−d − 1/2) c.
  const width = widthOf(rows) + 4 * free.line.lowPass.taps.length * free.line.multiplicity;
  const known = range(0, width).map((place) => (place < free.count ? 0 : dual.momentsAt(free.indexAt(place))[order]));
  const all = range(0, width).map((place) => free.row(0, place));
  const target = padded(combine([value, -1], [known, combine(known, all)]), widthOf(rows));
  const shifted = rows.map((row, i) => combine([1, -value], [row, unit(i)]));
  const size = dot(leastSquares([target], shifted)[0], complement[0]);
  return Math.abs(size) > 1e-12 ? scaled(complement[0], 1 / size) : complement[0];
}

/** Combinations that the functionals map to zero. Each functional costs the function that it weighs most. */
function kernel(functionals: Rows, count: number): number[][] {
  let combinations = range(0, count).map((i) => padded(unit(i), count));
  for (const functional of functionals) {
    const values = combinations.map((row) => dot(row, functional));
    const most = largest([values]);
    const pivot = values.findIndex((value) => Math.abs(value) >= 0.999 * most);
    const dropped = combinations[pivot];
    const factor = (i: number): number => (Math.abs(values[i]) > 1e-14 * most ? -values[i] / values[pivot] : 0);
    combinations = combinations.map((row, i) => combine([1, factor(i)], [row, dropped])).filter((_, i) => i !== pivot);
  }
  return combinations;
}

/** The scaling functions of an end that meet its conditions. `cellSize` is that of level 0. */
export function endScaling(
  bank: Bank,
  options: EndOptions,
  { cellSize, orthonormal, path }: { cellSize: number; orthonormal: boolean; path: KeyPath },
): HalfLine {
  const orders = new Set(options.vanishing);
  const robin = orders.has(0) || orders.has(1) ? 0 : (options.robin ?? 0);
  if (options.robin !== undefined) {
    if (orders.has(1) && options.robin !== 0) orders.add(0);
    orders.add(1);
  }
  const where = [...path, options.robin === undefined ? 'vanishing' : 'robin'];
  for (const order of orders) requireWhole(where, order, 0, bank.sumRules - 1);
  const free = freeScaling(bank, options, Math.max(-1, ...orders), path);
  if (orders.size === 0 && !orthonormal) return free;
  const derivative = memoised((order) => derivatives(bank, free, order, where));
  const gram = free.gram(0, free.count);
  const steadyFrom = robin === 0 ? 0 : ROBIN_LEVELS;
  const combinations = memoised((level) => {
    const weight = level < steadyFrom ? (-robin * cellSize) / 2 ** level : 0;
    const functionals = [...orders].map((order) =>
      order === 1 && weight !== 0 ? combine([1, weight], [derivative(1), derivative(0)]) : derivative(order),
    );
    let kept = kernel(functionals, free.count);
    for (let pass = 0; orthonormal && pass < 2; pass++)
      kept = product(orthonormalisers(pairings(product(kept, gram), kept), 0), kept);
    return kept;
  });
  const rows = (level: number): Rows => {
    const fine = combinations(Math.min(level + 1, steadyFrom));
    return recombined(free.rows(0), combinations(level), (parts) =>
      divide(pairings(parts, fine), pairings(fine, fine)),
    );
  };
  return new HalfLine(bank.primal, free.first, rows, steadyFrom);
}
