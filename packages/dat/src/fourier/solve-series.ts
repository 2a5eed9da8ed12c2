import { complexAbs, complexDivide, Phase } from '@undula/base';
import type { ConditionInput, HelmholtzProblem } from '@undula/core';
import type { SolveContext } from '@undula/core/method';
import type { Values } from '@undula/functions';
import { solveModes } from '../dat/modal-problem.js';
import { checkModeCount, checkResonance, jumpingCorners } from './checks.js';
import { cornerWaves } from './corner-waves.js';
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

export function hasSources({ source, pointSources }: HelmholtzProblem): boolean {
  return !source.isZero || pointSources.length > 0;
}

const withoutData = /* @__PURE__ */ new WeakMap<HelmholtzProblem, HelmholtzProblem>();

function withHomogeneousSides(problem: HelmholtzProblem, { geometry, pairs, density }: Rectangle): HelmholtzProblem {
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
  const result =
    withoutData.get(problem) ?? problem.with({ boundary: Object.fromEntries(conditions), incident: undefined });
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

export async function solveSeries(
  problem: HelmholtzProblem,
  { counts, negligible, doublings }: SeriesResolution,
  subtractsCorners: boolean,
  context: SolveContext,
): Promise<SeriesSolution> {
  const phase = Phase.start('series', context);
  const rectangle = rectangleOf(problem);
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
  const warnings = [
    ...checkResonance(rectangle, series[0]),
    ...jumpingCorners(rectangle),
    ...checkModeCount(rectangle, counts),
  ];
  phase.finish();

  const forced = hasSources(problem) ? withHomogeneousSides(problem, rectangle) : undefined;
  const refinements = new Array<number>(doublings).fill(1.1);
  const resolution = { order: 16, given: undefined, error: 100 * negligible, refinements, modes: counts[0] };
  const rest = forced && (await solveModes(forced, {}, resolution, context));
  const details = {
    method: 'fourier',
    unknowns:
      series.reduce((total, { basis }) => total + 2 * basis.count, waves.length) + (rest?.details.unknowns ?? 0),
    residual: rest?.details.residual ?? null,
    warnings,
  };
  const parts = { waves, series: truncate(series, negligible), field: rest?.field };
  return new SeriesSolution(problem, details, rectangle, parts, modes.frequency(counts[0]));
}
