import { SolverError } from '@undula/base';
import { requirePatch, requirePositive } from '../bloch/operator.js';
import type { PeriodicPatch } from '../patch/patch.js';
import type { BlochScheme } from '../schemes/scheme.js';
import { type DispersionCurveOptions, type DispersionCurve, dispersionCurve, isRounding } from './curve.js';
import { isLocalFailure } from './sweep.js';

/** The options of `largestCellSize`. */
export interface LargestCellSizeOptions extends DispersionCurveOptions {
  readonly wavenumber: number;
  /** How far the wave travels. */
  readonly distance: number;
  /** The largest |kₙ − k| · distance: radians of phase, or the fraction of the amplitude that is lost. */
  readonly phaseError: number;
}

const STEP = 1.4;
const MOST_STEPS = 40;
const PRECISION = 1.01;

/**
 * The factor by which to scale a patch so that the phase error is just met, to 1%. For a `lattice` of side 1, that is
 * the side to use.
 */
export async function largestCellSize(
  given: PeriodicPatch,
  scheme: BlochScheme,
  { wavenumber, distance, phaseError, ...options }: LargestCellSizeOptions,
): Promise<number> {
  const patch = requirePatch(given);
  const k = requirePositive('wavenumber', wavenumber);
  const aim = requirePositive('phaseError', phaseError) / (k * requirePositive('distance', distance));
  const curveAt = (scaled: number): Promise<DispersionCurve | undefined> =>
    dispersionCurve(patch, scheme, scaled, options).catch((error) => {
      if (isLocalFailure(error)) return undefined;
      throw error;
    });
  const meets = (curve: DispersionCurve | undefined): boolean =>
    curve !== undefined && curve.error <= aim && (curve.warnings.length === 0 || isRounding(curve));

  // Down from half a wavelength per cell until the aim is met; where rounding stands in the way, up from there.
  const start = 3 * Math.sqrt(patch.cells.length / patch.area);
  let good: number | undefined;
  let least = Infinity;
  for (const factor of [1 / STEP, STEP]) {
    for (let step = 0; step < MOST_STEPS && good === undefined; step++) {
      const curve = await curveAt(start * factor ** step);
      least = Math.min(least, curve?.error ?? Infinity);
      if (meets(curve)) good = start * factor ** step;
      else if (factor < 1 ? !curve || isRounding(curve) : step > 5 || (curve && !isRounding(curve))) break;
    }
  }
  if (good === undefined) {
    const reason = `That needs a relative error of ${aim.toExponential(1)}, and the least of ${scheme.name} was ${least.toExponential(1)}.`;
    throw new SolverError('rounding-limit', reason, { fix: 'Allow a larger error, or try another degree or basis.' });
  }
  for (let step = 0; step < MOST_STEPS && meets(await curveAt(good * STEP)); step++) good *= STEP;
  for (let ratio = STEP; ratio > PRECISION;) {
    ratio = Math.sqrt(ratio);
    if (meets(await curveAt(good * ratio))) good *= ratio;
  }
  return good / k;
}
