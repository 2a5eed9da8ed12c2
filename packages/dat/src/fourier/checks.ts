import { type Complex, complexAbs, complexSubtract, type Warning } from '@undula/base';
import { formatPosition } from '@undula/core/method';
import { checkSolve } from '../dat/checks.js';
import { positionOf } from '../separation/geometry.js';
import type { Rectangle } from './rectangle.js';
import type { ModalSeries } from './series.js';

export function checkResonance({ wavenumber, pairs }: Rectangle, { basis, profiles }: ModalSeries): Warning[] {
  const { distance: length, operators } = pairs[0];
  const isFree = operators.every(({ value }) => complexAbs(value) === 0);
  // Between two Neumann sides a mode at cutoff is a resonance, which its two equations do not show by cancelling.
  const fromCutoff = (j: number): number =>
    isFree ? Math.hypot(wavenumber.re - basis.frequency(j), wavenumber.im) * length : 1;
  const distance = profiles.reduce((least, profile, j) => Math.min(least, profile.distance, fromCutoff(j)), 1);
  const turns = complexAbs(wavenumber) * Math.max(length, basis.length);
  return checkSolve({ distance, residual: 0 }, { warnings: [], error: 0, rounding: Number.EPSILON * (4 + turns) });
}

export function checkModeCount({ wavenumber, pairs }: Rectangle, counts: readonly number[]): Warning[] {
  const needed = pairs.map(({ hasData }, pair) =>
    hasData ? Math.floor((wavenumber.re * pairs[1 - pair].distance) / Math.PI) : 0,
  );
  if (needed.every((count, pair) => counts[pair] >= count)) return [];
  const message = `About ${Math.max(...needed)} modes propagate, and the series end before them.`;
  return [{ code: 'unresolved', message, path: ['method', 'modes'], fix: 'Use more modes, or give a "tolerance".' }];
}

export function jumpingCorners({ pairs, geometry }: Rectangle): Warning[] {
  const valuesAt = (end: number, side: number): Complex[] => [
    pairs[0].datum(end, side * pairs[1].distance),
    pairs[1].datum(side, end * pairs[0].distance),
  ];
  const size = Math.max(
    ...[0, 0.37, 1].flatMap((share) =>
      [0, 1].flatMap((side) => pairs.map(({ datum }, i) => complexAbs(datum(side, share * pairs[1 - i].distance)))),
    ),
  );
  return [0, 1, 2, 3].flatMap((corner) => {
    const [end, side] = [corner & 1, corner >> 1];
    const [first, second] = valuesAt(end, side);
    if (
      pairs[0].operators[end].slope + pairs[1].operators[side].slope > 0 ||
      complexAbs(complexSubtract(first, second)) <= 1e-6 * size
    )
      return [];
    const position = positionOf(
      geometry,
      geometry.along[0] + end * pairs[0].distance,
      geometry.across[0] + side * pairs[1].distance,
    );
    const message = `The Dirichlet data jump at the corner ${formatPosition(position)}, so the series converge slowly.`;
    return {
      code: 'singular-corner',
      message,
      position,
      path: ['boundary'],
      fix: 'Make them agree, or use "plane-wave-dg".',
    };
  });
}
