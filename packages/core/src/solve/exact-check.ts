import { InputError, type KeyPath, type Warning } from '@undula/base';
import type { Points } from '@undula/functions';
import { cellQuadrature, facetQuadrature, type Mesh } from '@undula/mesh';
import { gradient, normalTerms, product, sum } from '../data/algebra.js';
import { type Data, meshZones, type Zone } from '../data/data.js';
import { Datum } from '../data/datum.js';
import { formatPoint } from '../format.js';
import { type AnyCondition, conditionTerms } from '../problem/conditions.js';
import type { Terms } from '../problem/equation.js';
import type { Problem } from '../problem/equations/index.js';
import { facetConditions } from '../problem/facet-conditions.js';
import { internalsOf } from '../problem/internals.js';
import { jumpBetween } from '../problem/loads.js';

/** `terms` should add up to `stated` at `points`. */
interface Claim {
  readonly what: string;
  readonly path: KeyPath;
  readonly points: Points;
  terms(): Terms;
  stated(component: number): Datum | undefined;
  /** The size of the solution, for a claim whose own terms all vanish, such as u = 0 on a wall. */
  readonly scale: 'value' | 'gradient' | 'own';
}

const SITES = 6;
const MISFIT = 1e-6;
const ASIDE = 1e-14;
const SMALLEST_CELL = 1e-5;

/** The datum a step along the normal, where one formula for both sides of an interface takes that side's branch. */
function beside(datum: Datum, step: number): Datum {
  return Datum.fromEvaluator((at) =>
    datum.evaluateUnchecked({ ...at, coordinates: at.coordinates.map((x, i) => x + step * (at.normals?.[i] ?? 0)) }),
  );
}

function groupBy<K>(count: number, key: (index: number) => K | undefined): Map<K, number[]> {
  const groups = new Map<K, number[]>();
  for (let i = 0; i < count; i++) {
    const k = key(i);
    if (k === undefined) continue;
    if (!groups.has(k)) groups.set(k, []);
    groups.get(k)?.push(i);
  }
  return groups;
}

/** Points in a few of the given cells or facets, spread through the list. */
function spread(sites: readonly number[], rule: (site: number) => Points, time: number | undefined): Points {
  const count = Math.min(SITES, sites.length);
  const rules = Array.from({ length: count }, (_, i) => rule(sites[Math.floor(((i + 0.382) * sites.length) / count)]));
  const coordinates = Float64Array.from(rules.flatMap((each) => [...each.coordinates]));
  const normals = rules[0].normals && Float64Array.from(rules.flatMap((each) => [...(each.normals ?? [])]));
  const { dimension } = rules[0];
  return { count: coordinates.length / dimension, dimension, coordinates, normals, time };
}

function* claims(problem: Problem, mesh: Mesh, fitsInterfaces: boolean): Generator<Claim> {
  const { operators, source, initial = {} } = internalsOf(problem).parts;
  const { list, ofCell } = meshZones(mesh);
  const time = problem.duration && 0.618 * problem.duration;
  const inZone = (data: readonly Data[] | undefined, zone: Zone) => (c: number) => data?.[c]?.in(zone);
  const isDerived = (data: readonly Data[] | undefined): boolean =>
    data?.every(({ given }) => given.length === 0) ?? false;

  for (const [index, cells] of groupBy(mesh.cellCount, (cell) => ofCell[cell])) {
    const zone = list[index];
    const points = spread(cells, (cell) => cellQuadrature(mesh, cell, 2), time);
    if (!isDerived(source)) {
      const terms = (): Terms => operators.interior(zone);
      yield { what: 'the equation', path: ['exact'], points, terms, stated: inZone(source, zone), scale: 'own' };
    }
    for (const [field, data] of Object.entries(initial)) {
      const terms = (): Terms => (problem.exact.get(field) ?? []).map((component) => [component.in(zone)]);
      const at = { ...points, time: 0 };
      yield {
        what: 'the initial value',
        path: data[0].path,
        points: at,
        terms,
        stated: inZone(data, zone),
        scale: 'value',
      };
    }
  }

  const conditions = facetConditions<AnyCondition>(problem, mesh, { thinWalls: true });
  const zonesAt = (facet: number): number[] => [0, 1].map((side) => ofCell[mesh.facetCells[2 * facet + side]] ?? -1);
  const least = mesh.dimension > 1 ? SMALLEST_CELL * Math.hypot(...mesh.upper.map((x, a) => x - mesh.lower[a])) : 0;
  const groups = groupBy(mesh.facetCount, (facet) => {
    const [first, second] = [ofCell[mesh.facetCells[2 * facet]], ofCell[mesh.facetCells[2 * facet + 1]]];
    // The smallest cells of a graded mesh lie at a singular point, where the step aside is not small.
    if (mesh.cellDiameters[mesh.facetCells[2 * facet]] < least) return undefined;
    return first === second && !conditions[facet] ? undefined : `${first} ${second} ${conditions[facet]?.name}`;
  });
  for (const facets of groups.values()) {
    const [zone, other] = zonesAt(facets[0]).map((index) => list[index]);
    const points = spread(facets, (facet) => facetQuadrature(mesh, facet, 2), time);
    const condition = conditions[facets[0]];
    if (condition) {
      if (condition.kind === 'radiation') continue;
      const values = [condition.value].flat();
      if (isDerived(values)) continue;
      const robin = condition.kind === 'robin' ? condition.coefficient : undefined;
      const terms = (): Terms => conditionTerms(condition.kind, operators, zone, robin);
      const scale = condition.kind === 'dirichlet' || condition.kind === 'clamped' ? 'value' : 'gradient';
      yield {
        what: `the condition on "${condition.name}"`,
        path: condition.path,
        points,
        terms,
        stated: inZone(values, zone),
        scale,
      };
      if (condition.kind === 'clamped') {
        yield {
          what: `the slope on "${condition.name}"`,
          path: condition.path,
          points,
          terms: () => operators.flux(zone),
          stated: () => sum(normalTerms(gradient(values[0].in(zone), mesh.dimension))),
          scale: 'gradient',
        };
      }
      continue;
    }
    if (!other || !fitsInterfaces) continue;
    const jump = 'jumps' in problem ? jumpBetween(problem.jumps, zone, other) : undefined;
    const [from, to] = jump?.reversed ? [other, zone] : [zone, other];
    const at = jump?.reversed ? { ...points, normals: points.normals?.map((n) => -n) } : points;
    const step = ASIDE * Math.hypot(...mesh.lower, ...mesh.upper);
    const across = (side: (z: Zone) => Terms) => (): Terms =>
      side(to).map((terms, c) => [
        ...terms.map((term) => beside(term, step)),
        ...side(from)[c].map((term) => beside(product(term, -1), -step)),
      ]);
    const trace = across((z) => operators.trace(z).map((value) => [value]));
    const path = ['exact'];
    yield {
      what: 'the interface condition',
      path,
      points: at,
      terms: trace,
      stated: () => jump?.value,
      scale: 'value',
    };
    yield {
      what: 'the flux condition at an interface',
      path,
      points: at,
      terms: across(operators.flux),
      stated: () => jump?.flux,
      scale: 'gradient',
    };
  }
}

function largest(data: readonly Datum[], points: Points): number {
  let size = 0;
  for (const datum of data) {
    const { re, im } = datum.evaluateUnchecked(points);
    for (let i = 0; i < points.count; i++) size = Math.max(size, Math.hypot(re[i], im?.[i] ?? 0) || 0);
  }
  return size;
}

/** The sizes of the exact solution and of its flux over the domain. */
function solutionScale(problem: Problem, mesh: Mesh, scale: Claim['scale']): number {
  if (scale === 'own') return 0;
  const { operators } = internalsOf(problem).parts;
  const { list, ofCell } = meshZones(mesh);
  const sizes = [...groupBy(mesh.cellCount, (cell) => ofCell[cell])].map(([index, cells]) => {
    const points = spread(cells, (cell) => cellQuadrature(mesh, cell, 2), problem.duration && 0.618 * problem.duration);
    const normals = new Float64Array(points.coordinates.length).fill(1);
    const data = scale === 'value' ? operators.trace(list[index]) : operators.flux(list[index]).flat();
    return largest(data, { ...points, normals });
  });
  return sizes.reduce((a, b) => Math.max(a, b), 0);
}

/** The size of the equation's terms for a flux of size 1 that varies across the domain. */
function interiorPerFlux(problem: Problem, { lower, upper }: Mesh): number {
  const length = Math.hypot(...upper.map((high, axis) => high - lower[axis]));
  return problem.equation === 'plate' ? (problem.rigidity.given[0].constant?.re ?? 0) / length ** 3 : 1 / length;
}

/** The point with the largest misfit, if that is more than rounding. */
function findMisfit(claim: Claim, floor: () => number): { index: number; misfit: number } | undefined {
  const { points } = claim;
  for (const [component, terms] of claim.terms().entries()) {
    const all = [...terms, product(claim.stated(component) ?? Datum.fromConstant(0), -1)];
    const values = all.map((term) => term.evaluateUnchecked(points));
    let worst = { index: 0, misfit: 0 };
    for (let index = 0; index < points.count; index++) {
      const re = values.reduce((total, value) => total + value.re[index], 0);
      const im = values.reduce((total, value) => total + (value.im?.[index] ?? 0), 0);
      if (Math.hypot(re, im) > worst.misfit) worst = { index, misfit: Math.hypot(re, im) };
    }
    if (worst.misfit > MISFIT * largest(all, points) && worst.misfit > MISFIT * floor()) return worst;
  }
  return undefined;
}

/** Warns where `exact` does not solve the stated problem, since the reported errors then mean nothing. */
export function checkExact(problem: Problem, mesh: Mesh, fitsInterfaces: boolean = true): Warning[] {
  if (problem.exact.size === 0) return [];
  const warnings = new Map<string, Warning>();
  for (const claim of claims(problem, mesh, fitsInterfaces)) {
    try {
      // Terms of the equation that are all rounding, as in the Laplacian of a plane, are measured against the flux.
      const floor = (): number =>
        claim.scale === 'own'
          ? solutionScale(problem, mesh, 'gradient') * interiorPerFlux(problem, mesh)
          : solutionScale(problem, mesh, claim.scale);
      const found = warnings.has(claim.what) ? undefined : findMisfit(claim, floor);
      if (!found) continue;
      warnings.set(claim.what, {
        code: 'exact-mismatch',
        message: `"exact" misses ${claim.what} by ${found.misfit.toPrecision(2)} at ${formatPoint(claim.points, found.index)}, so the errors measured against it are not the solver's.`,
        fix: 'Correct one of the two, or write the word "exact" in place of the datum to derive it.',
        path: claim.path,
      });
    } catch (error) {
      // A callback has no derivatives, and a field without an exact value has nothing to check.
      if (!(error instanceof InputError && ['not-differentiable', 'no-exact'].includes(error.code))) throw error;
    }
  }
  return [...warnings.values()];
}
