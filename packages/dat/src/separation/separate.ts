// Decides whether a problem separates, and along which line.
import { complexAbs, complexSubtract, InputError, type KeyPath } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import type { Data } from '@undula/core/method';
import {
  candidateGeometries,
  coordinatesOf,
  dimensionOf,
  type Geometry,
  lastOf,
  type Refusal,
  refuse,
} from './geometry.js';
import { entryOf, type Facing, sample, spread } from './sample.js';

const SCAN = 160;
const OTHER_METHOD = 'Choose a method that does not separate the variables.';

/** Whether data vary across the line, at any of these places along it. */
function variesAcross(geometry: Geometry, data: Data, s: ArrayLike<number>, facing?: Facing): boolean {
  const { kind, axis, center } = geometry;
  const own = kind === 'polar' ? (center.every((value) => value === 0) ? 'r' : '') : 'xy'[axis];
  const isPlain = data.given.map(({ formula }) => formula && [...formula.variables].every((name) => name === own));
  if (isPlain.length === 1 && isPlain[0]) return false;
  // A scan can miss a small inclusion, so on a rectangle a formula or a table is taken at its word.
  const other = axis === 0 ? 'y' : 'x';
  if (kind === 'rectangle' && data.given.some((datum) => (datum.formula ?? datum.table) && datum.mayDependOn(other)))
    return true;
  const values = sample(geometry, data, s, spread(geometry.across, isPlain.every(Boolean) ? 1 : SCAN), facing);
  const first = Array.from(s, (_, i) => entryOf(values, i));
  const floor = 1e-3 * first.reduce((largest, value) => Math.max(largest, complexAbs(value)), 0);
  const slack = 1e-12 * (1 + Math.hypot(...center) / lastOf(geometry.along) || 1);
  return values.re.some((_, i) => {
    const expected = first[i % s.length];
    return complexAbs(complexSubtract(entryOf(values, i), expected)) > slack * Math.max(floor, complexAbs(expected));
  });
}

function checkIncident({ incident }: HelmholtzProblem, geometry: Geometry): Refusal | undefined {
  if (!incident) return undefined;
  if (geometry.kind === 'ball') return refuse('An incident wave has no radial symmetry.', ['incident'], 'Use a box.');
  if (incident.kind !== 'pointSource' || geometry.kind === 'interval') return undefined;
  const [s, t] = coordinatesOf(geometry, incident.position[0], incident.position[1]);
  const isWithin = (value: number, stops: readonly number[]): boolean => value >= stops[0] && value <= lastOf(stops);
  if (
    geometry.kind === 'polar'
      ? s > lastOf(geometry.along)
      : !(isWithin(s, geometry.along) && isWithin(t, geometry.across))
  )
    return undefined;
  return refuse('An incident point source must lie outside the domain.', ['incident'], 'Give it under "pointSources".');
}

function checkSeparable(problem: HelmholtzProblem, geometry: Geometry): Refusal | undefined {
  const { kind, axis, along, across, zones, ends, sides } = geometry;
  const notSeparable = (cause: string, path: KeyPath): Refusal =>
    refuse(`The problem is not separable: ${cause}.`, path, OTHER_METHOD);
  for (const [side, end] of [...ends, ...sides].entries()) {
    if (end?.kind !== 'radiation') continue;
    if (end.type === 'aperture' || kind === 'rectangle' || (kind === 'polar' && side === 0))
      return refuse(
        'Its radiation condition is "dtn", on an outer circle or the end of an interval.',
        end.path,
        'Use "impedance".',
      );
  }
  if (kind === 'ball' && problem.pointSources.some(({ at }) => at[0] !== 0 || geometry.power > 2))
    return refuse(
      'In a ball, a point source must lie at the centre, in at most three dimensions.',
      ['pointSources'],
      'Give a shell source as a jump of the flux.',
    );
  if (dimensionOf(geometry) === 1) return undefined;

  const open = sides.find((side) => side.kind !== 'dirichlet' && side.kind !== 'neumann');
  if (open) return notSeparable('two opposite sides must each be Dirichlet or Neumann', open.path);
  const direction = kind === 'polar' ? 'with the angle' : `with ${'yx'[axis]}, between the Dirichlet or Neumann sides`;
  for (const data of [problem.wavenumber, problem.density])
    if (variesAcross(geometry, data, spread(along, SCAN)))
      return notSeparable(`the ${data.path[0]} varies ${direction}`, data.path);
  for (const [side, end] of ends.entries()) {
    const s = side === 0 ? along[0] : lastOf(along);
    if (end?.kind === 'robin' && variesAcross(geometry, end.coefficient, [s], { of: 's', sign: 2 * side - 1 }))
      return notSeparable(`a Robin coefficient varies ${direction}`, end.path);
  }
  const isLayered = zones.every((zone, i) => zone === zones[i % (along.length - 1)]);
  if (problem.jumps.length > 0 && across.length > 2 && !isLayered)
    return notSeparable(`its jumps lie between regions that change ${direction}`, ['jumps']);
  return undefined;
}

const known = /* @__PURE__ */ new WeakMap<HelmholtzProblem, Geometry | Refusal>();

export function separate(problem: HelmholtzProblem): Geometry | Refusal {
  let result = known.get(problem);
  if (result) return result;
  for (const candidate of candidateGeometries(problem)) {
    const geometry = candidate();
    const outcome =
      'reason' in geometry
        ? geometry
        : (checkSeparable(problem, geometry) ?? checkIncident(problem, geometry) ?? geometry);
    // Of two refusals, the one that got past the conditions says more.
    if (!result || !('reason' in outcome) || ('reason' in result && result.path?.[0] === 'boundary')) result = outcome;
    if (!('reason' in result)) break;
  }
  known.set(problem, result as Geometry | Refusal);
  return result as Geometry | Refusal;
}

export function requireSeparable(problem: HelmholtzProblem): Geometry {
  const geometry = separate(problem);
  if ('reason' in geometry) throw new InputError('unsupported-problem', geometry.reason, geometry);
  return geometry;
}
