// The total bound on ‖∇u‖ + k‖u‖, from the norms of the data or from a problem.
import { complexAbs, InputError } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { schema } from '@undula/core/method';
import { gaussLegendre, type Values } from '@undula/functions';
import { analyse, FIRST_DETAIL, fitAcross } from '../dat/analysis.js';
import { supportsSeries } from '../fourier/method.js';
import { type Rectangle, rectangleOf } from '../fourier/rectangle.js';
import { modeBasis, projectPair, subtractLifting } from '../fourier/series.js';
import { Basis } from '../separation/basis.js';
import { entryOf, sample } from '../separation/sample.js';
import {
  liftingOffset,
  outsideHypotheses,
  SIDES,
  type SquareSide,
  type StabilitySquare,
  stabilityConstants,
} from './square.js';

/** L2 norms. A Dirichlet datum also needs (Σ μₙ |gₙ|²)^½, where gₙ are its coefficients and μₙ their frequencies. */
export interface StabilityDataNorms
  extends Partial<Readonly<Record<SquareSide, number | { readonly l2: number; readonly half: number }>>> {
  readonly source?: number;
}

/** A bound on ‖∇u‖ + k‖u‖. */
export interface StabilityBound {
  readonly total: number;
  /** What each datum adds. */
  readonly parts: Readonly<Record<SquareSide | 'source', number>>;
}

const norm = schema.number({ atLeast: 0 });
const sideNorms = schema.either({ scalar: norm, map: schema.object({ required: { l2: norm, half: norm } }) });
const normsSchema = schema.object({
  optional: { source: norm, xmin: sideNorms, xmax: sideNorms, ymin: sideNorms, ymax: sideNorms },
});

function addUp(square: StabilitySquare, norms: StabilityDataNorms): StabilityBound {
  const constants = stabilityConstants(square);
  const [xmin, xmax, ymin, ymax] = SIDES.map((side) => {
    const given = norms[side] ?? 0;
    const { l2, half } = constants[side];
    if (typeof given !== 'number') return l2 * given.l2 + (half > 0 ? half * given.half : 0);
    if (half === 0 || given === 0) return l2 * given;
    throw new InputError('missing-key', 'A Dirichlet datum needs two norms.', {
      path: [side],
      fix: 'Give { l2, half }.',
    });
  });
  const source = constants.source * (norms.source ?? 0);
  return { total: source + xmin + xmax + ymin + ymax, parts: { source, xmin, xmax, ymin, ymax } };
}

/** `stabilityBound`, for data of which only the norms are known. */
export function stabilityBoundFromNorms(square: StabilitySquare, norms: StabilityDataNorms): StabilityBound {
  const constants = stabilityConstants(square);
  const bound = addUp(square, normsSchema.parse(norms));
  const lifted = SIDES.find((side) => constants[side].isLifting && bound.parts[side] > 0);
  if (!lifted) return bound;
  throw outsideHypotheses(
    'the norm of a datum next to the impedance side bounds only its lifting',
    [lifted],
    'Give the problem to stabilityBound.',
  );
}

const LEAST_MODES = 1024;
/** A sum whose last octave has more than this share is taken to diverge. */
const DIVERGENT_SHARE = 0.02;

/** The last octave counts twice, since the rest of a sum of 1/n² is as large. */
function normsOf(coefficients: Values, side: number, basis: Basis, from: number): { l2: number; half: number } {
  const [l2, half] = [0, 1].map((power) => {
    let [whole, kept, octave] = [0, 0, 0];
    for (let j = 0; j < basis.count; j++) {
      const term = complexAbs(entryOf(coefficients, 2 * j + side)) ** 2 * basis.frequency(j) ** power;
      whole += term;
      if (j >= from) kept += term;
      if (2 * j >= basis.count) octave += term;
    }
    return { value: Math.sqrt(kept + octave), diverges: octave > DIVERGENT_SHARE * whole };
  });
  const largest = coefficients.re.reduce((most, _, i) => Math.max(most, complexAbs(entryOf(coefficients, i))), 0);
  const isRounding = l2.value <= 1e-10 * largest;
  return {
    l2: l2.diverges && !isRounding ? Infinity : l2.value,
    half: half.diverges && !isRounding ? Infinity : half.value,
  };
}

function sourceNorm(problem: HelmholtzProblem, { geometry, density }: Rectangle): number {
  if (problem.source.isZero) return 0;
  const { points, weights } = gaussLegendre(16);
  const [s, t] = [analyse(problem).fit, fitAcross(problem, FIRST_DETAIL)].map(({ breaks }) => {
    const half = (i: number): number => (breaks[(i >> 4) + 1] - breaks[i >> 4]) / 2;
    const x = Float64Array.from(
      { length: 16 * (breaks.length - 1) },
      (_, i) => breaks[i >> 4] + half(i) * (points[i % 16] + 1),
    );
    return { x, weights: x.map((_, i) => half(i) * weights[i % 16]) };
  });
  const { re, im } = sample(geometry, problem.source, s.x, t.x);
  const weightOf = (i: number): number => s.weights[i % s.x.length] * t.weights[Math.floor(i / s.x.length)];
  return (
    complexAbs(density) *
    Math.sqrt(re.reduce((sum, value, i) => sum + weightOf(i) * (value ** 2 + (im?.[i] ?? 0) ** 2), 0))
  );
}

function squareOf(
  problem: HelmholtzProblem,
  { geometry, wavenumber, pairs }: Rectangle,
): { square: StabilitySquare; names: SquareSide[] } {
  const [length, other] = pairs.map(({ distance }) => distance);
  if (Math.abs(length - other) > 1e-12 * length)
    throw outsideHypotheses('the rectangle is not a square', ['domain'], 'Solve it with "fourier".');
  if (wavenumber.im !== 0)
    throw outsideHypotheses('the wavenumber is complex', ['wavenumber'], 'Make it real and positive.');
  if (problem.pointSources.length > 0)
    throw outsideHypotheses('a point source has no L2 norm', ['pointSources'], 'Spread it out.');
  const names = SIDES.map((_, i) => SIDES[i ^ (2 * geometry.axis)]);
  const kinds = [...geometry.ends, ...geometry.sides].map((condition, i) => {
    if (condition?.kind === 'robin')
      throw outsideHypotheses('a side has a Robin condition', condition.path, 'Use "impedance".');
    return [names[i], condition?.kind];
  });
  return {
    square: {
      wavenumber: wavenumber.re,
      length,
      conditions: Object.fromEntries(kinds) as StabilitySquare['conditions'],
    },
    names,
  };
}

/**
 * The bound for a problem's own data. With `fromMode`, the lower modes between the walls are left out of the data on the
 * other two sides, which bounds the error of a series that ends there.
 */
export function stabilityBound(
  problem: HelmholtzProblem,
  { fromMode = 0 }: { readonly fromMode?: number } = {},
): StabilityBound {
  schema.integer({ atLeast: 0 }).parse(fromMode);
  const support = supportsSeries(problem);
  if (!support.supported) {
    const reason = 'it takes a square of one medium, with Dirichlet or Neumann sides next to an impedance side';
    throw outsideHypotheses(reason, support.path ?? [], support.reason);
  }
  const rectangle = rectangleOf(problem);
  const { square, names } = squareOf(problem, rectangle);
  const { pairs } = rectangle;
  const offset = liftingOffset(square);
  const length = pairs[0].distance;
  const count = Math.ceil(
    Math.max(
      LEAST_MODES,
      2 * fromMode,
      4 * square.wavenumber * length,
      ...pairs.map(({ breaks }) => 4 * breaks.length),
    ),
  );
  const modes = modeBasis(rectangle, count);
  const endData = projectPair(rectangle, 0, modes, []);
  const source = sourceNorm(problem, rectangle);
  // The theorem holds for either family, and data may have finite norms in only one.
  const bounds = (pairs[1].hasData ? (['cosine', 'sine'] as const) : (['cosine'] as const)).map((kind) => {
    const lifting = new Basis(kind, count, 0, length, kind === 'sine' && offset === 0 ? 1 : offset);
    const sideData = pairs[1].hasData ? projectPair(rectangle, 1, lifting, []) : undefined;
    const rest = sideData ? subtractLifting(rectangle, lifting, sideData, modes, endData) : endData;
    const norms = [0, 1].flatMap((side) => [
      [names[side], normsOf(rest, side, modes, fromMode)],
      [names[2 + side], sideData ? normsOf(sideData, side, lifting, 0) : 0],
    ]);
    return addUp(square, { source, ...(Object.fromEntries(norms) as StabilityDataNorms) });
  });
  const best = bounds.reduce((least, bound) => (bound.total < least.total ? bound : least));
  const rough = SIDES.find((side) => !Number.isFinite(best.parts[side]));
  if (!rough) return best;
  const fix = 'Make the Dirichlet data continuous, and zero at the corners.';
  throw outsideHypotheses(`the datum on "${rough}" has no finite norm in the series of the theorem`, ['boundary'], fix);
}
