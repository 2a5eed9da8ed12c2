// The scaling functions at one end (Proposition 5.4 and Theorem 5.13).
import { InputError, type KeyPath } from '@undula/base';
import type { Bank } from './bank.js';
import { HalfLine } from './half-line.js';
import { type BoundaryScaling, type EndOptions, requireRows, requireThat, requireWhole } from './options.js';
import type { Refinable } from './refinable.js';
import {
  combine,
  divide,
  gramCondition,
  leastSquares,
  minusIdentity,
  orthonormalisers,
  padded,
  pairings,
  product,
  type Rows,
  range,
  scaled,
  spectralRadius,
  splitSpace,
  transpose,
  unit,
  zeros,
} from './rows.js';

/** Orthonormalising polynomial functions loses about half the digits of this condition number. */
const WORST_CONDITION = 1e9;

/** The first function from `least` on such that the later ones refine among themselves. */
export function firstClosed({ lowPass, multiplicity }: Refinable, least: number = -Infinity): number {
  let first = Math.max(least, -lowPass.end * multiplicity);
  while (lowPass.firstBeyond(first) > first) first++;
  return first;
}

const cutShifts = (line: Refinable, first: number): number[] =>
  range(-line.lowPass.end * line.multiplicity, first).filter((index) => line.support(index)[1] > 0);

function truncatedRows(line: Refinable, first: number): number[][] {
  const cut = cutShifts(line, first);
  return cut.map((index) => {
    const { start, values } = line.lowPass.stencil(index);
    return [...cut, ...range(first, start + values.length)].map((fine) => values[fine - start] ?? 0);
  });
}

/** The rows of combinations of boundary functions. `express` writes fine boundary functions in the new ones. */
export function recombined(rows: Rows, combinations: Rows, express: (parts: Rows) => Rows): number[][] {
  const mixed = product(combinations, rows);
  const parts = express(mixed.map((row) => padded(row, rows.length)));
  return mixed.map((row, i) => [...parts[i], ...row.slice(rows.length)]);
}

/** For combinations that refine among themselves. */
const restricted = (rows: Rows, combinations: Rows): number[][] =>
  recombined(rows, combinations, (parts) => leastSquares(parts, combinations));

function polynomialRows({ primal, dual }: Bank, first: number, degrees: readonly number[]): number[][] {
  const cut = cutShifts(primal, first);
  // All degrees together span the same space about any centre, and the middle keeps the most digits.
  const isComplete = degrees.every((degree) => degree < degrees.length);
  const center = isComplete ? (cut[0] + first) / (2 * primal.multiplicity) : 0;
  const moments = cut.map((index) => dual.momentsAt(index, center));
  let combinations = degrees.map((degree) => moments.map((row) => row[degree]));
  for (let pass = 0; pass < 2; pass++)
    combinations = product(orthonormalisers(pairings(combinations, combinations), 1e-15), combinations);
  return restricted(truncatedRows(primal, first), combinations);
}

function rowsOf(bank: Bank, first: number, choice: BoundaryScaling, path: KeyPath): number[][] {
  if (choice === 'truncated') return truncatedRows(bank.primal, first);
  if (choice === 'polynomial') return polynomialRows(bank, first, range(0, bank.sumRules));
  const isKnown = typeof choice === 'object' && ['degrees', 'eigenvalues', 'boundary'].some((key) => key in choice);
  const fix = 'Give "truncated", "polynomial", { degrees }, { eigenvalues } or { boundary, interior }.';
  requireThat(isKnown, path, 'These scaling functions are unknown.', fix);
  if ('degrees' in choice) {
    for (const degree of choice.degrees) requireWhole([...path, 'degrees'], degree, 0, bank.sumRules - 1);
    return polynomialRows(bank, first, choice.degrees);
  }
  if ('eigenvalues' in choice) {
    const rows = truncatedRows(bank.primal, first);
    const parts = choice.eigenvalues.flatMap((value) => {
      const { complement } = splitSpace(transpose(minusIdentity(rows, Math.SQRT2 * value)), rows.length, 1e-9);
      requireThat(complement.length > 0, path, `${value} is not an eigenvalue of A_L.`, 'Degree p has 2^(−1 − p).');
      return complement;
    });
    return restricted(rows, splitSpace(parts, rows.length, 1e-9).span);
  }
  const { boundary, interior } = choice;
  requireRows([...path, 'boundary'], boundary);
  requireRows([...path, 'interior'], interior);
  const fits = interior.length === boundary.length && boundary.every(({ length }) => length === boundary.length);
  requireThat(fits, path, 'The sizes do not fit.', 'Give a square "boundary", and as many rows in "interior".');
  const radius = spectralRadius(boundary);
  if (radius < Math.SQRT1_2 - 1e-9) return boundary.map((row, i) => scaled([...row, ...interior[i]], Math.SQRT2));
  const reason = `These functions are not in L2: the spectral radius of A_L is ${radius.toPrecision(4)}, and must be below 2^(−1/2).`;
  throw new InputError('unstable-basis', reason, { path, fix: 'Make "boundary" smaller.' });
}

function merged(parts: readonly Rows[]): number[][] {
  const total = parts.reduce((sum, rows) => sum + rows.length, 0);
  let before = 0;
  return parts.flatMap((rows) => {
    const lead = zeros(before);
    before += rows.length;
    return rows.map((row) => [...padded([...lead, ...padded(row, rows.length)], total), ...row.slice(rows.length)]);
  });
}

/** Drops the boundary functions that depend on those before them (Theorem 5.5). */
function pruned(side: HalfLine): HalfLine {
  const gram = side.gram(0, side.count);
  const noise = 1e-26 * Math.max(...gram.map((row, i) => row[i]));
  const among = (kept: number[]): number[][] => kept.map((i) => kept.map((j) => gram[i][j]));
  const kept: number[] = [];
  for (let i = 0; i < side.count; i++)
    if (gram[i][i] > noise && gramCondition(among([...kept, i])) < 1e13) kept.push(i);
  if (kept.length === side.count) return side;
  const express = (parts: Rows): Rows =>
    divide(
      parts.map((part) => kept.map((j) => combine(part, gram)[j])),
      among(kept),
    );
  return new HalfLine(side.line, side.first, () => recombined(side.rows(0), kept.map(unit), express));
}

/** The second pass removes the rounding errors of the first. */
function orthonormalised(side: HalfLine, passes: number = 2): HalfLine {
  const combinations = orthonormalisers(side.gram(0, side.count), 0);
  const rows = recombined(side.rows(0), combinations, (parts) => divide(parts, combinations));
  const result = new HalfLine(side.line, side.first, () => rows);
  return passes > 1 ? orthonormalised(result, passes - 1) : result;
}

/** The functions before any condition. `derivative` is the highest order that a condition will ask of them. */
export function freeScaling(bank: Bank, options: EndOptions, derivative: number, path: KeyPath): HalfLine {
  const { primal, sumRules, smoothness } = bank;
  const least = firstClosed(primal);
  // Truncated shifts with long thin tails, like those of Daubechies, are nearly dependent.
  const hasTails = primal.multiplicity === 1 && cutShifts(primal, least).length >= sumRules;
  const { scaling = hasTails ? 'polynomial' : 'truncated', firstInterior } = options;
  const choices = [scaling].flat();
  const isPolynomial = choices.length === 1 && choices[0] === 'polynomial';
  const isOwn = choices.some((choice) => typeof choice === 'object' && 'boundary' in choice);
  let first = firstInterior ?? least;
  if (firstInterior !== undefined) {
    requireWhole([...path, 'firstInterior'], first, least);
    const fix = `Give ${firstClosed(primal, first)}.`;
    requireThat(
      firstClosed(primal, first) === first,
      [...path, 'firstInterior'],
      'Later shifts refine into earlier ones.',
      fix,
    );
  } else if (!isOwn) {
    // A shift that starts at the end takes part in a condition on a derivative that jumps there (Proposition 5.18).
    if (derivative > smoothness - 0.5 - 1e-6 || (isPolynomial && hasTails)) {
      const touching = range(least, least + 2 * primal.multiplicity).filter((index) => primal.support(index)[0] <= 0);
      first = firstClosed(primal, Math.max(least - 1, ...touching) + 1);
    }
    while (isPolynomial && cutShifts(primal, first).length < sumRules) first = firstClosed(primal, first + 1);
  }
  for (; ; first = firstClosed(primal, first + 1)) {
    const rows = merged(choices.map((choice) => rowsOf(bank, first, choice, [...path, 'scaling'])));
    const side = new HalfLine(primal, first, () => rows);
    const mayGrow = isPolynomial && firstInterior === undefined && first < least + 4 * sumRules;
    if (mayGrow && gramCondition(side.gram(0, side.count)) > WORST_CONDITION) continue;
    const result = isPolynomial ? orthonormalised(pruned(side)) : pruned(side);
    const condition = gramCondition(result.gram(0, result.overlap));
    if (condition < 1e13) return result;
    throw new InputError('unstable-basis', 'The boundary scaling functions depend on the interior ones.', {
      path: [...path, 'scaling'],
      fix: 'Leave out those that are sums of interior shifts, or take "polynomial".',
    });
  }
}
