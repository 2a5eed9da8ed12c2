import { type Complex, Phase, type Warning, type WorkOptions } from '@undula/base';
import { schema } from '@undula/core/method';
import { AssembledOperator, requirePatch } from '../bloch/operator.js';
import type { PeriodicPatch } from '../patch/patch.js';
import type { BlochScheme } from '../schemes/scheme.js';
import { measureRounding } from './rounding.js';

/** The directions in which waves are analysed. */
export interface DispersionCurveOptions extends WorkOptions {
  /** A number of directions, evenly spread from 0, or their angles in radians. 360 by default. */
  readonly angles?: number | readonly number[];
}

/** Errors are relative to the wavenumber k, and the largest over the directions. */
export interface DispersionCurve {
  readonly wavenumber: number;
  /** Of the patch. */
  readonly unknowns: number;
  /** The wavelength times the root of the unknowns per area. */
  readonly unknownsPerWavelength: number;
  /** The discrete wavenumber kₙ in each direction. */
  readonly waves: readonly { readonly angle: number; readonly wavenumber: Complex }[];
  /** |Re kₙ − k| / k. */
  readonly dispersion: number;
  /** |Im kₙ| / k. */
  readonly dissipation: number;
  /** |kₙ − k| / k. */
  readonly error: number;
  readonly worstAngle: number;
  /** How much of `error` may be due to rounding. */
  readonly rounding: number;
  readonly warnings: readonly Warning[];
}

const MOST_ANGLES = 100_000;
const optionsSchema = schema.object({
  optional: {
    angles: schema.either({
      scalar: schema.integer({ atLeast: 1, atMost: MOST_ANGLES }),
      list: schema.list(schema.number(), { atLeast: 1, atMost: MOST_ANGLES }),
    }),
  },
});

const PROBES = 6;
/** In radians over the patch. Roots of other branches are then about as near as the right one. */
const AMBIGUOUS_PHASE = 0.5;

export const isRounding = ({ rounding, error }: Pick<DispersionCurve, 'rounding' | 'error'>): boolean =>
  rounding > 0.1 * error;

function doubts(name: string, k: number, span: number, error: number, rounding: number): Warning[] {
  const subject = `The error ${error.toExponential(1)} of ${name} at the wavenumber ${Number(k.toPrecision(6))}`;
  if (isRounding({ rounding, error })) {
    const message = `${subject} is affected by rounding, which changes it by ${rounding.toExponential(1)}.`;
    return [
      { code: 'rounding-limit', message, fix: 'Lower the degree or raise the wavenumber to see the true error.' },
    ];
  }
  if (error * k * span < AMBIGUOUS_PHASE) return [];
  const message = `${subject} is so large that the nearest root may belong to another branch, and the true error be larger.`;
  return [
    { code: 'unresolved-wave', message, fix: 'Raise the degree, lower the wavenumber, or use a smaller period.' },
  ];
}

/** The discrete wavenumber of a scheme in many directions, and its largest errors. */
export async function dispersionCurve(
  given: PeriodicPatch,
  scheme: BlochScheme,
  wavenumber: number,
  { onProgress, signal, ...options }: DispersionCurveOptions = {},
): Promise<DispersionCurve> {
  const { angles: asked = 360 } = optionsSchema.parse(options);
  const angles = typeof asked === 'number' ? Array.from({ length: asked }, (_, j) => (2 * Math.PI * j) / asked) : asked;
  const patch = requirePatch(given);
  const phase = Phase.start('directions', { onProgress, signal });
  const operator = await AssembledOperator.assemble(patch, scheme, wavenumber);
  const { wavenumber: k, unknowns, period } = operator;
  const follow = operator.follower();
  const waves: DispersionCurve['waves'][number][] = [];
  let [dispersion, dissipation, error, worst] = [0, 0, 0, 0];
  for (const angle of angles) {
    const root = follow(angle);
    const [lag, decay] = [Math.abs(root.re - k) / k, Math.abs(root.im) / k];
    dispersion = Math.max(dispersion, lag);
    dissipation = Math.max(dissipation, decay);
    if (Math.hypot(lag, decay) > error) [error, worst] = [Math.hypot(lag, decay), waves.length];
    waves.push({ angle, wavenumber: root });
    if (phase.due) await phase.report(waves.length / angles.length);
  }
  const stride = Math.ceil(waves.length / PROBES);
  const probes = waves.filter((_, j) => (j - worst) % stride === 0);
  const rounding = Math.min(1, await measureRounding(patch, scheme, k, probes));
  // In a patch of many wavelengths, the copies of the wave's circle in other zones cross a direction more densely.
  const span = Math.max(period, (k * patch.area) / 2);
  phase.finish();
  return {
    wavenumber: k,
    unknowns,
    unknownsPerWavelength: ((2 * Math.PI) / k) * Math.sqrt(unknowns / patch.area),
    waves,
    dispersion,
    dissipation,
    error,
    worstAngle: angles[worst],
    rounding,
    warnings: doubts(scheme.name, k, span, error, rounding),
  };
}
