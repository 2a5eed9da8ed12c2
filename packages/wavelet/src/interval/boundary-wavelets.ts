// Three ways to fill the gap at an end, and a measure of the result.
import { multiply } from '@undula/linalg';
import { firstClosed } from './boundary-scaling.js';
import {
  asColumns,
  columnsOf,
  combine,
  divide,
  dot,
  gramCondition,
  largest,
  orthonormalisers,
  padded,
  pairings,
  product,
  type Rows,
  range,
  scaled,
  shiftedMoments,
  splitSpace,
  transpose,
  trimmed,
  unit,
  widthOf,
} from './rows.js';
import type { Section } from './section.js';

const MEASURED_LEVELS = 4;

function orthonormal({ side, level }: Section, wavelets: Rows): number[][] | null {
  const gram = side.gram(level + 1, widthOf(wavelets));
  const combinations = orthonormalisers(pairings(product(wavelets, gram), wavelets));
  return combinations.length === wavelets.length ? product(combinations, wavelets).map(trimmed) : null;
}

/** The first moments of the first `width` functions of a level, by degree, about a centre and scaled to size 1. */
function momentRows({ side }: Section, level: number, count: number, width: number, center: number): number[][] {
  const moments = range(0, width).map((place) =>
    place < side.count
      ? shiftedMoments(side.moments(level, place), -center)
      : side.line.momentsAt(side.indexAt(place), center),
  );
  return transpose(moments, count);
}

const normalised = (rows: Rows): number[][] => rows.map((row) => scaled(row, 1 / (Math.hypot(...row) || 1)));

/** Algorithm 5.1: with orthonormal scaling functions, the gap itself. */
export function orthonormalWavelets(section: Section): number[][] {
  return section.gap().map(trimmed);
}

/**
 * Theorem 5.14. Of the wavelets on `width` fine functions with the moments asked for, those of least L2 norm for their
 * share of the gap, which makes them as nearly orthogonal to the other functions as that width allows.
 */
export function directWavelets(section: Section, gap: Rows, width: number, moments: number): number[][] | null {
  const { side, level } = section;
  const center = width / (2 * side.line.multiplicity);
  const conditions = normalised(momentRows(section, level + 1, moments, width, center));
  const candidates = splitSpace(conditions, width, 1e-13).complement;
  const shares = pairings(gap, candidates);
  if (splitSpace(shares, candidates.length, 1e-7).span.length < gap.length) return null;
  const gram = pairings(product(candidates, side.gram(level + 1, width)), candidates);
  return orthonormal(section, product(divide(shares, gram), candidates));
}

/**
 * Algorithm 5.2 and Proposition 5.11. The dual boundary functions come first: those that reproduce polynomials, and
 * sums of fine interior duals for the rest. The wavelets are then what the projection along the duals leaves.
 */
export function classicalWavelets(section: Section, gap: Rows, moments: number, spare: number): number[][] | null {
  const { bank, side, level, window } = section;
  const { lowPass } = bank.dual;
  const first = firstClosed(bank.dual, Math.max(side.first, side.indexAt(moments)) + spare);
  const count = side.place(first);
  const boundary = range(0, count).map((place) => side.row(level, place));
  const width = Math.max(window, widthOf(boundary));
  const indices = range(first, Math.max(first, lowPass.firstBeyond(side.indexAt(width))));
  const interior = indices.map((index) => side.row(level, side.place(index)));
  const interiorDuals = indices.map((index) => side.rowOf(lowPass.stencil(index)));

  // A dual function is known by its inner products with the fine functions.
  const center = count / (2 * side.line.multiplicity);
  const moment = momentRows(section, level + 1, moments, Math.max(width, widthOf(interior)), 2 * center);
  const polynomials = normalised(
    moment.map((row) => padded(combine([1, ...interior.map((phi) => -dot(phi, row))], [row, ...interiorDuals]), width)),
  );
  const unmatched = splitSpace(normalised(pairings(polynomials, boundary)), count, 1e-11).complement;
  if (unmatched.length !== count - moments) return null;
  const others = [
    ...range(0, count).map(unit),
    ...range(count, width).map((place) => side.row(level, place)),
    ...range(0, width).map((i) => side.rowOf(bank.primal.highPass.stencil(section.firstWavelet + i))),
  ];
  const allowed = splitSpace(others, width, 1e-10).complement;
  // Of those, the duals of least norm on the fine space, which make the projection most nearly orthogonal.
  const energy = pairings(divide(allowed, side.gram(level + 1, width)), allowed);
  const duals = [...polynomials, ...product(divide(pairings(product(unmatched, boundary), allowed), energy), allowed)];
  const cross = pairings(boundary, duals);
  if (splitSpace(normalised(transpose(cross, count)), count, 1e-11).span.length < count) return null;

  // The gap's rows, cut to the window, still fill the gap.
  const start = gap.map((row) => padded(row, window));
  const along = divide(pairings(start, duals), cross);
  const wavelets = start.map((row, i) => {
    const weights = [...along[i], ...interiorDuals.map((dual) => dot(dual, row))];
    return combine([1, ...scaled(weights, -1)], [row, ...boundary, ...interior]);
  });
  const near = section.interiorWavelets.slice(0, 2 * side.line.multiplicity);
  const images = product(near, side.gram(level + 1, widthOf([...near, ...wavelets])));
  const shares = divide(pairings(wavelets, images), pairings(near, images));
  return orthonormal(
    section,
    wavelets.map((row, i) => combine([1, ...scaled(shares[i], -1)], [row, ...near])),
  );
}

/** The condition number in L2 of the functions of a few levels near the end. */
export function cornerCondition(section: Section, wavelets: Rows): number {
  const { side, level } = section;
  const near = [...wavelets, ...section.interiorWavelets.slice(0, 4 * side.line.multiplicity)];
  const finest = level + MEASURED_LEVELS;
  let functions = [...section.scaling, ...near];
  for (let j = level + 1; j < finest; j++) {
    const width = widthOf(functions);
    const refinement = asColumns(range(0, width).map((place) => side.row(j, place)));
    functions = [...columnsOf(multiply(refinement, asColumns(functions, width))), ...near];
  }
  const columns = asColumns(functions);
  const image = multiply(asColumns(side.gram(finest, columns.rows)), columns);
  return gramCondition(columnsOf(multiply(columns, image, { left: 'transpose' })));
}

/** The number of moments that all these wavelets have, up to `most`. */
export function countMoments(section: Section, wavelets: Rows, most: number): number {
  const width = widthOf(wavelets);
  const center = width / (2 * section.side.line.multiplicity);
  const moments = normalised(momentRows(section, section.level + 1, most, width, center));
  const found = moments.findIndex((row) => largest(pairings([row], normalised(wavelets))) > 1e-9);
  return found < 0 ? most : found;
}
