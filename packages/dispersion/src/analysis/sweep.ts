import { InputError, type Progress, SolverError, type UndulaError, type Warning } from '@undula/base';
import { schema } from '@undula/core/method';
import type { PeriodicPatch } from '../patch/patch.js';
import type { BlochScheme } from '../schemes/scheme.js';
import { type DispersionCurveOptions, type DispersionCurve, dispersionCurve } from './curve.js';

/** The options of `dispersionSweep`. */
export interface DispersionSweepOptions extends DispersionCurveOptions {
  readonly degrees: readonly number[];
  readonly wavenumbers: readonly number[];
}

/** A curve, and the degree of its scheme. */
export type DispersionSweepCurve = DispersionCurve & { readonly degree: number };

/** Fits leave out the curves that have warnings, and need two others. */
export interface DispersionSweep {
  /** By degree, then by wavenumber. One that cannot be computed is left out, with a warning. */
  readonly curves: readonly DispersionSweepCurve[];
  /** The error goes as wavenumber^order, and so as the cells' size to that power. */
  readonly orders: readonly { readonly degree: number; readonly order: number }[];
  /** The digits that the error gains with each degree. */
  readonly gains: readonly { readonly wavenumber: number; readonly digits: number }[];
  /** One of each kind. Every curve has its own. */
  readonly warnings: readonly Warning[];
}

const distinct = (values: number[]): number[] => [...new Set(values)];
const rangesSchema = schema.object({
  required: {
    degrees: schema.list(schema.integer({ atLeast: 0 }), { atLeast: 1 }).map(distinct),
    wavenumbers: schema.list(schema.number({ above: 0 }), { atLeast: 1 }).map(distinct),
  },
});

/** The least-squares slope of log10(error), as a list of one, or of none. */
function fitSlope(
  curves: readonly DispersionSweepCurve[],
  abscissa: (curve: DispersionSweepCurve) => number,
): number[] {
  const sound = curves.filter(({ warnings }) => warnings.length === 0);
  if (sound.length < 2) return [];
  const sum = (term: (curve: DispersionSweepCurve) => number): number =>
    sound.reduce((total, curve) => total + term(curve), 0);
  const mean = sum(abscissa) / sound.length;
  const centered = (curve: DispersionSweepCurve): number => abscissa(curve) - mean;
  return [sum((curve) => centered(curve) * Math.log10(curve.error)) / sum((curve) => centered(curve) ** 2)];
}

/** The first of each kind, with a count of the others. */
function summarise(warnings: readonly Warning[]): Warning[] {
  return [...new Set(warnings.map(({ code }) => code))].map((code) => {
    const [first, ...others] = warnings.filter((warning) => warning.code === code);
    const more = `The same holds in ${others.length} more case${others.length > 1 ? 's' : ''}.`;
    return others.length === 0 ? first : { ...first, message: `${first.message} ${more}` };
  });
}

/** Whether it is due to one degree and wavenumber, so that others may do. */
export function isLocalFailure(error: unknown): error is UndulaError {
  return error instanceof SolverError || (error instanceof InputError && error.code === 'resonant-cell');
}

/** A curve for every degree and wavenumber, and the rates at which the error falls. */
export async function dispersionSweep(
  patch: PeriodicPatch,
  schemeOfDegree: (degree: number) => BlochScheme,
  { degrees: givenDegrees, wavenumbers: givenWavenumbers, onProgress, ...options }: DispersionSweepOptions,
): Promise<DispersionSweep> {
  const { degrees, wavenumbers } = rangesSchema.parse({ degrees: givenDegrees, wavenumbers: givenWavenumbers });
  if (typeof schemeOfDegree !== 'function') {
    throw new InputError('invalid-scheme', 'A sweep needs a scheme for each degree.', {
      fix: 'Give a function, such as (degree) => femScheme({ degree }).',
    });
  }
  const cases = degrees.flatMap((degree) => {
    const scheme = schemeOfDegree(degree);
    const named = { name: `${scheme.name} of degree ${degree}`, localMatrices: scheme.localMatrices?.bind(scheme) };
    return wavenumbers.map((k) => ({ degree, scheme: named, k }));
  });
  const curves: DispersionSweepCurve[] = [];
  const warnings: Warning[] = [];
  for (const [done, { degree, scheme, k }] of cases.entries()) {
    const report = ({ phase, fraction }: Progress): void =>
      onProgress?.({ phase, fraction: (done + fraction) / cases.length });
    try {
      const curve = await dispersionCurve(patch, scheme, k, { ...options, onProgress: onProgress && report });
      curves.push({ degree, ...curve });
      warnings.push(...curve.warnings);
    } catch (error) {
      if (!isLocalFailure(error)) throw error;
      const message = `${scheme.name} is left out at the wavenumber ${k}. ${error.reason}`;
      warnings.push({ code: error.code, message, fix: error.fix });
    }
  }
  const orders = degrees.flatMap((degree) => {
    const along = curves.filter((curve) => curve.degree === degree);
    return fitSlope(along, ({ wavenumber }) => Math.log10(wavenumber)).map((order) => ({ degree, order }));
  });
  const gains = wavenumbers.flatMap((wavenumber) => {
    const along = curves.filter((curve) => curve.wavenumber === wavenumber);
    return fitSlope(along, ({ degree }) => -degree).map((digits) => ({ wavenumber, digits }));
  });
  return { curves, orders, gains, warnings: summarise(warnings) };
}
