// Which problems the method takes, and the constants that make their operator.
import { type Complex, complex, complexAbs, complexMultiply, InputError, type KeyPath } from '@undula/base';
import type { HelmholtzProblem, Problem, Support } from '@undula/core';
import { type Condition, type Data, facetConditions, type Zone } from '@undula/core/method';
import { generateMesh, Mesh, type Shape } from '@undula/mesh';
import { coarsestGrid } from '../grid/square-grid.js';
import type { Grid } from './grid.js';
import { inclusionsOf, Regions } from './regions.js';
import type { End } from './stencils.js';

type Box = NonNullable<Shape['box']>;

/** ∂ₙu + αu = ρg, or u = g. */
export interface Side {
  readonly kind: End['kind'];
  readonly alpha: Complex;
  readonly condition: Exclude<Condition, { kind: 'radiation' }>;
}

export interface Medium {
  readonly coarsest: Grid;
  readonly wavenumber: Complex;
  readonly density: Complex;
  /** xmin, xmax, ymin, ymax. */
  readonly sides: readonly Side[];
  readonly regions: Regions;
  /** The zone that all four sides lie in. */
  readonly outer: Zone;
}

export const SIDE_NAMES = ['xmin', 'xmax', 'ymin', 'ymax'] as const;
const PROBES_PER_SIDE = 256;

function refuse(
  reason: string,
  path: KeyPath,
  fix: string = 'Choose a method for general problems, such as plane-wave-dg.',
): never {
  throw new InputError('unsupported-problem', reason, { path, fix });
}

function oneConstant({ given, path }: Data, what: string): Complex {
  const value = given[0]?.constant;
  if (value && given.every(({ constant }) => constant?.re === value.re && constant.im === value.im)) return value;
  return refuse(`It needs one constant ${what}.`, path);
}

function readShape({ domain, regions }: HelmholtzProblem): Shape & { box: Box } {
  if (domain instanceof Mesh || domain.box?.length !== 2)
    refuse('It needs a rectangle, given as a 2D box.', ['domain']);
  const inclusions = inclusionsOf(domain);
  if ([domain, ...inclusions].some(({ holes }) => holes?.length)) refuse('It takes no holes.', ['domain', 'holes']);
  if (inclusions.some(({ disc }) => !disc)) {
    const fix = 'Use discs, or "regions" with a smooth condition such as "x^4 + y^4 < 1".';
    refuse('Its interfaces must be smooth, and this inclusion has corners.', ['domain', 'inclusions'], fix);
  }
  if (domain.cuts && regions.size > 0)
    refuse('Its interfaces are closed smooth curves, and "cuts" make blocks.', ['domain', 'cuts']);
  return { ...domain, box: domain.box };
}

function outerZone(box: Box, regions: Regions): Zone {
  const coordinates = new Float64Array(8 * PROBES_PER_SIDE).map((_, at) => {
    const [axis, side] = [at % 2, (at >> 1) % 4];
    const [low, high] = box[axis];
    return side >> 1 === axis ? box[axis][side % 2] : low + ((high - low) * (at >> 3)) / PROBES_PER_SIDE;
  });
  const zones = regions.classify(coordinates);
  if (zones.every((zone) => zone === zones[0])) return regions.zones[zones[0]];
  return refuse(
    'An interface meets the boundary, where the scheme has no stencil for it.',
    regions.path,
    'Keep every region inside the box.',
  );
}

/** Throws `unsupported-problem` for all that the scheme would otherwise ignore. */
export function readMedium(problem: Problem): Medium {
  if (problem.equation !== 'helmholtz')
    refuse(`It solves helmholtz, not ${problem.equation}.`, ['equation'], 'Choose a method for that equation.');
  const shape = readShape(problem);
  const { box } = shape;
  const coarsest =
    coarsestGrid(problem) ??
    refuse(
      'No square cells of a practical size fit both sides of the box.',
      ['domain', 'box'],
      'Round the sides to a simple ratio.',
    );
  const wavenumber = oneConstant(problem.wavenumber, 'wavenumber');
  const density = oneConstant(problem.density, 'density');
  const regions = new Regions(shape, problem.regions);
  const outer = outerZone(box, regions);
  const mesh = generateMesh({ box, name: shape.name }, { cells: 1 });
  for (const { name, path } of problem.boundary.values())
    if (name !== 'default' && !mesh.boundaries.has(name)) refuse('It takes no condition on an interface.', path);
  const conditions = facetConditions(problem, mesh);
  const sides = SIDE_NAMES.map((name): Side => {
    const condition = conditions[mesh.boundaries.get(name)?.[0] ?? 0] as Condition;
    if (condition.kind === 'radiation')
      refuse('It has impedance sides, but no exact radiation condition.', condition.path);
    if (condition.kind === 'impedance')
      return { kind: 'impedance', alpha: complex(wavenumber.im, -wavenumber.re), condition };
    if (condition.kind !== 'robin')
      return { kind: condition.kind === 'neumann' ? 'neumann' : 'dirichlet', alpha: complex(0), condition };
    const alpha = complexMultiply(density, oneConstant(condition.coefficient, 'Robin coefficient on each side'));
    return { kind: complexAbs(alpha) === 0 ? 'neumann' : 'robin', alpha, condition };
  });
  if (complexAbs(wavenumber) === 0 && (problem.pointSources.length > 0 || problem.incident))
    refuse('Its point sources and incident waves need a wavenumber other than 0.', ['wavenumber']);
  return { coarsest, wavenumber, density, sides, regions, outer };
}

export function supports(problem: Problem): Support {
  try {
    readMedium(problem);
    return { supported: true };
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'unsupported-problem') throw error;
    return { supported: false, reason: error.reason, fix: error.fix, path: error.path };
  }
}
