// The problem's equation as (a u′)′ + (K − shift B) u = F along the line: a = w/ρ, K = a k², F = −w f, w = s^power.
import { complex, complexDivide, complexMultiply, complexScale, InputError } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { type Data, formatPosition } from '@undula/core/method';
import type { Values } from '@undula/functions';
import { type Fit, fitPanels } from '../line/fit.js';
import { mergeStops } from '../line/piecewise.js';
import { dimensionOf, type Geometry, lastOf, positionOf, weightAt } from './geometry.js';
import { entryOf, sample, splitLines, spread, valuesFrom } from './sample.js';

/** The channel after the medium's own: F in 1D, and the first of a rectangle's two sides in 2D. */
export const FIRST_LOAD = 3;
/** The lines through a 2D source on which its features are looked for. */
export const SOURCE_LINES = 48;
const MOST_PANELS = 2 ** 17;

export function tableBreaks(data: readonly Data[], axis: number): number[] {
  return data.flatMap(({ given }) => given.flatMap(({ table }) => [...(table?.breakpoints[axis] ?? [])]));
}

/**
 * The equation is singular at a centre, so the line starts just beside it, with the condition of the regular solution.
 * The pieces shrink towards it, and leave out a core whose effect is below rounding.
 */
function centerStops({ pointSources }: HelmholtzProblem, { along, power }: Geometry): number[] {
  const halvings = Math.min(pointSources.length > 0 ? 60 : Math.max(27, 54 / (1 + power)), 200 / power);
  const count = Math.ceil(halvings / 3);
  return Array.from({ length: count }, (_, i) => along[1] * 2 ** ((halvings * (i - count)) / count));
}

function requirePositive(problem: HelmholtzProblem, geometry: Geometry, s: Float64Array, density: Values): void {
  const bad = density.re.findIndex((re, i) => re <= 0 && (density.im?.[i] ?? 0) === 0);
  if (bad < 0) return;
  const reason = `The density is ${density.re[bad].toPrecision(3)} at ${formatPosition(positionOf(geometry, s[bad]))}.`;
  throw new InputError('not-positive', reason, { path: problem.density.path, fix: 'Make it positive everywhere.' });
}

/** The data on a side of a rectangle: the value, or the normal derivative. */
function sideValues(geometry: Geometry, side: number, s: Float64Array, density: Values): Values {
  const condition = geometry.sides[side];
  if (!condition || condition.kind === 'radiation') return { re: new Float64Array(s.length), im: null };
  const t = side === 0 ? geometry.across[0] : lastOf(geometry.across);
  const values = sample(geometry, condition.value, s, [t], { of: 't', sign: 2 * side - 1 });
  if (condition.kind === 'dirichlet') return values;
  return valuesFrom(s.length, (i) => complexMultiply(entryOf(values, i), entryOf(density, i)));
}

/** `detail` limits the panels that a 2D source may take. */
export function fitMedium(problem: HelmholtzProblem, geometry: Geometry, detail: number = MOST_PANELS): Fit {
  const { kind, axis, along, across, power, ends, sides } = geometry;
  const isPlanar = dimensionOf(geometry) === 2;
  const lines = isPlanar && !problem.source.isZero ? spread(across, SOURCE_LINES) : [];
  const middle = [(across[0] + across[1]) / 2];
  const core = ends[0] || power === 0 ? [] : centerStops(problem, geometry);
  const data = [
    problem.wavenumber,
    problem.density,
    problem.source,
    ...sides.flatMap((side) => ('value' in side ? side.value : [])),
  ];
  const inner = [...core, ...along, ...(kind === 'polar' ? [] : tableBreaks(data, axis))];
  const stops = mergeStops(core[0] ?? along[0], lastOf(along), inner);

  const channels = (s: Float64Array): Values[] => {
    const [k, density] = [problem.wavenumber, problem.density].map((each) => sample(geometry, each, s, middle));
    requirePositive(problem, geometry, s, density);
    const derive = (entry: Parameters<typeof valuesFrom>[1]): Values => valuesFrom(s.length, entry);
    const weights = s.map((value) => weightAt(geometry, value));
    const a = derive((i) => complexDivide(complex(weights[i]), entryOf(density, i)));
    const mass = derive((i) => complexMultiply(entryOf(a, i), complexMultiply(entryOf(k, i), entryOf(k, i))));
    const transverse = kind === 'polar' ? derive((i) => complexScale(entryOf(a, i), s[i] ** -2)) : a;
    // The zeros of a are singular points of the equation, however smooth a is.
    const inverse = derive((i) => complexScale(entryOf(density, i), 1 / weights[i]));
    if (!isPlanar) {
      const source = sample(geometry, problem.source, s, middle);
      return [a, mass, transverse, derive((i) => complexScale(entryOf(source, i), -weights[i])), inverse];
    }
    const sources =
      lines.length > 0 ? splitLines(sample(geometry, problem.source, s, lines), s.length, 1, s.length) : [];
    return [
      a,
      mass,
      transverse,
      sideValues(geometry, 0, s, density),
      sideValues(geometry, 1, s, density),
      inverse,
      ...sources,
    ];
  };
  const floors = [0, 1e-3, 0, ...(isPlanar ? [1, 1] : [1]), 0];
  const isConstant =
    problem.wavenumber.isPiecewiseConstant && problem.density.isPiecewiseConstant && problem.source.isPiecewiseConstant;
  return fitPanels({
    stops,
    sample: channels,
    floors: [...floors, ...Array.from(lines, () => 1)],
    sharedFrom: floors.length,
    kept: floors.length - 1,
    scan: lines.length > 0 ? 256 : isConstant && !isPlanar ? 2 : 4096,
    mostPanels: lines.length > 0 ? detail + fitMedium(problem.with({ source: 0 }), geometry).reach.length : MOST_PANELS,
  });
}
