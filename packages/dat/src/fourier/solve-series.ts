import { complexAbs, complexDivide, Phase } from '@undula/base';
import type { ConditionInput, HelmholtzProblem } from '@undula/core';
import type { SolveContext } from '@undula/core/method';
import type { Values } from '@undula/functions';
import { solveModes } from '../dat/modal-problem.js';
import { lastOf } from '../separation/geometry.js';
import { SOURCE_LINES } from '../separation/medium.js';
import { sample, spread } from '../separation/sample.js';
import { checkModeCount, checkResonance, jumpingCorners } from './checks.js';
import { cornerWaves, type Wave } from './corner-waves.js';
import { type Rectangle, rectangleOf } from './rectangle.js';
import { liftingBasis, type ModalSeries, modeBasis, projectPair, seriesFor, subtractLifting } from './series.js';
import { SeriesSolution } from './solution.js';

export interface SeriesResolution {
  /** Between the Dirichlet or Neumann sides, and in the lifting. */
  readonly counts: readonly [number, number];
  /** The tail of a series is dropped while its terms add up to less than this share of the largest. */
  readonly negligible: number;
  readonly doublings: number;
}

/** Whether a part of the problem is left to `dat`. */
export function hasSources(problem: HelmholtzProblem): boolean {
  return !problem.source.isZero || problem.pointSources.length > rectangleOf(problem).pointWaves.length;
}

/** With homogeneous conditions such a source makes a corner singular, even if the whole problem is smooth there. */
function isSourceInCorners(problem: HelmholtzProblem, { geometry }: Rectangle): boolean {
  const largestAt = (places: (stops: readonly number[]) => ArrayLike<number>): number => {
    const { re, im } = sample(geometry, problem.source, places(geometry.along), places(geometry.across));
    return re.reduce((most, value, i) => Math.max(most, Math.hypot(value, im?.[i] ?? 0)), 0);
  };
  const nearEnds = (stops: readonly number[]): number[] =>
    [1e-9, 1 - 1e-9].map((share) => stops[0] + share * (lastOf(stops) - stops[0]));
  return largestAt(nearEnds) > 1e-6 * largestAt((stops) => spread(stops, SOURCE_LINES));
}

const withoutData = /* @__PURE__ */ new WeakMap<HelmholtzProblem, HelmholtzProblem>();

function withHomogeneousSides(
  problem: HelmholtzProblem,
  { geometry, pairs, density, pointWaves }: Rectangle,
): HelmholtzProblem {
  const conditions = pairs.flatMap(({ operators }, pair) =>
    operators.map(({ value, slope }, side): [string, ConditionInput] => {
      const name = `${'xy'[pair ^ geometry.axis]}${side === 0 ? 'min' : 'max'}`;
      if (slope === 0) return [name, { dirichlet: 0 }];
      return [
        name,
        complexAbs(value) === 0 ? { neumann: 0 } : { robin: { coefficient: complexDivide(value, density) } },
      ];
    }),
  );
  const changes = { boundary: Object.fromEntries(conditions), incident: undefined };
  const result =
    withoutData.get(problem) ?? problem.with(pointWaves.length > 0 ? { ...changes, pointSources: [] } : changes);
  withoutData.set(problem, result);
  return result;
}

/** Whether the last quarter of the coefficients is rounding, as for data that fit the modes. */
function hasEnded({ re, im }: Values): boolean {
  const largestFrom = (first: number): number =>
    re.reduce((most, value, i) => (i < first ? most : Math.max(most, Math.abs(value) + Math.abs(im?.[i] ?? 0))), 0);
  return largestFrom(Math.min(0.75 * re.length, re.length - 4)) <= 1e-13 * largestFrom(0);
}

/** A term is judged by its profile, which includes its gain: a small datum just below cutoff can matter most. */
function truncate(series: readonly ModalSeries[], negligible: number): ModalSeries[] {
  const largest = series.flatMap(({ profiles }) => profiles).reduce((most, { size }) => Math.max(most, size), 0);
  return series.map(({ basis, profiles }) => {
    let count = profiles.length;
    for (let dropped = 0; count > 0; count--) {
      dropped += profiles[count - 1].size ** 2;
      if (!(dropped <= (negligible * largest) ** 2)) break;
    }
    return { basis, profiles: profiles.slice(0, count) };
  });
}

/** The part of the solution that takes on the data of the sides. */
async function solveSides(
  rectangle: Rectangle,
  counts: readonly number[],
  subtractsCorners: boolean,
  context: SolveContext,
): Promise<{ waves: Wave[]; series: ModalSeries[] }> {
  const phase = Phase.start('series', context);
  const { wavenumber, pairs } = rectangle;
  const modes = modeBasis(rectangle, counts[0]);
  const plain = pairs[1].hasData ? undefined : projectPair(rectangle, 0, modes, []);
  const waves = subtractsCorners && !(plain && hasEnded(plain)) ? cornerWaves(rectangle) : [];
  const series: ModalSeries[] = [];
  let endData = plain && waves.length === 0 ? plain : projectPair(rectangle, 0, modes, waves);
  if (phase.due) await phase.report(0.3);
  if (pairs[1].hasData || waves.length > 0) {
    const lifting = liftingBasis(rectangle, counts[1]);
    const sideData = projectPair(rectangle, 1, lifting, waves);
    if (phase.due) await phase.report(0.6);
    series.push(seriesFor(wavenumber, pairs[1], lifting, sideData));
    endData = subtractLifting(rectangle, lifting, sideData, modes, endData);
  }
  series.unshift(seriesFor(wavenumber, pairs[0], modes, endData));
  phase.finish();
  return { waves, series };
}

export async function solveSeries(
  problem: HelmholtzProblem,
  { counts, negligible, doublings }: SeriesResolution,
  subtractsCorners: boolean,
  context: SolveContext,
): Promise<SeriesSolution> {
  const rectangle = rectangleOf(problem);
  const isWhole = !problem.source.isZero && problem.pointSources.length === 0 && isSourceInCorners(problem, rectangle);
  const { waves, series } = isWhole
    ? { waves: [], series: [] }
    : await solveSides(rectangle, counts, subtractsCorners, context);
  const warnings = [
    ...(isWhole ? [] : checkResonance(rectangle, series[0])),
    ...jumpingCorners(rectangle),
    ...checkModeCount(rectangle, counts),
  ];
  const forced = isWhole ? problem : hasSources(problem) ? withHomogeneousSides(problem, rectangle) : undefined;
  const refinements = new Array<number>(doublings).fill(1.1);
  const resolution = {
    order: 16,
    given: undefined,
    error: 100 * negligible,
    refinements,
    fewestCells: 1,
    modes: counts[0],
  };
  const rest = forced && (await solveModes(forced, {}, resolution, context));
  if (isWhole) warnings.push(...(rest?.details.warnings ?? []));
  const details = {
    method: 'fourier',
    unknowns:
      series.reduce((total, { basis }) => total + 2 * basis.count, waves.length) + (rest?.details.unknowns ?? 0),
    residual: rest?.details.residual ?? null,
    warnings,
  };
  const parts = { waves, series: truncate(series, negligible), field: rest?.field };
  return new SeriesSolution(problem, details, rectangle, parts, modeBasis(rectangle, counts[0]).frequency(counts[0]));
}
