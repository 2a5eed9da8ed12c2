// The first mesh, and finer ones for a tolerance.
import type { Warning } from '@undula/base';
import { buildMesh, type PlateProblem } from '@undula/core';
import {
  applyRegions,
  type Cost,
  describeDomain,
  formatPosition,
  type Refinement,
  type ResolutionRequest,
  singularPoints,
  withTableCuts,
} from '@undula/core/method';
import { generateMesh, Mesh, refineMesh, type Shape } from '@undula/mesh';
import { hasOnlyTriangles } from '../splines/split.js';
import { needsLattice, type PowellSabinOptions } from './options.js';
import { refineWhile, triangulate } from './refine.js';
import type { PowellSabinSolution } from './solution.js';

export interface Resolution {
  /** Built when first needed, so that its cost is known before. */
  mesh(): Mesh;
  /** About as many as the mesh has. */
  readonly triangles: number;
  /** Whether it serves a tolerance, and so needs error indicators. */
  readonly isTrial: boolean;
  /** The cells along each axis, where the mesh is a grid that we chose. */
  readonly grid?: readonly number[];
}

/** The first mesh has about the square of this many cells. */
const FIRST_CELLS = 12;
/** One step lowers the error by a factor between these. */
const LEAST_GAIN = 2.5;
const MOST_GAIN = 12;
/** Multigrid makes a grid worth this many times the unknowns of a mesh that is refined locally. */
const GRID_ADVANTAGE = 4;
/** The stiffness of a cell grows like 1/area, and in one below this share of the plate rounding would act as a load. */
const LEAST_AREA = 1e-12;
/** Larger tables are sampled like formulas. */
const MOST_TABLE_VALUES = 1024;

function resolutionOf(triangles: number, isTrial: boolean, build: () => Mesh, grid?: readonly number[]): Resolution {
  let mesh: Mesh | undefined;
  return { mesh: () => (mesh ??= build()), triangles, isTrial, grid };
}

/** The next count, at most a quarter larger, that halves down to a small one. */
function roundCells(count: number): number {
  const unit = 2 ** Math.max(0, Math.floor(Math.log2(count)) - 3);
  return Math.max(2, unit * Math.ceil(count / unit));
}

function gridResolution(
  problem: PlateProblem,
  counts: readonly number[],
  isTrial: boolean,
  memoryLimit: number,
): Resolution {
  const [nx, ny] = counts;
  return resolutionOf(
    2 * nx * ny,
    isTrial,
    () => buildMesh(problem, { cells: [nx, ny], shape: 'simplex', memoryLimit }),
    counts,
  );
}

function isPlainBox({ box, holes = [], inclusions = [], cuts = {} }: Shape): boolean {
  return (
    box !== undefined && holes.length + inclusions.length === 0 && Object.values(cuts).every((lines) => !lines?.length)
  );
}

function isFixed({ mesh }: ResolutionRequest): boolean {
  return (mesh?.cells ?? mesh?.size ?? mesh?.refine) !== undefined;
}

export function firstResolution(
  problem: PlateProblem,
  request: ResolutionRequest,
  options: PowellSabinOptions,
): Resolution {
  const { domain, rigidity, poisson, source } = problem;
  const { mesh: { steps: _steps, ...settings } = {}, tolerance, memoryLimit } = request;
  const isTrial = tolerance !== undefined;
  const given = (mesh: Mesh): Resolution => {
    const triangles = hasOnlyTriangles(mesh) ? mesh : triangulate(mesh);
    return resolutionOf(triangles.cellCount, isTrial, () => triangles);
  };
  if (domain instanceof Mesh) return given(buildMesh(problem, { ...settings, memoryLimit }));
  if (isFixed(request)) return given(buildMesh(problem, { shape: 'simplex', ...settings, memoryLimit }));
  const tabulated = [rigidity, poisson, source].filter(({ tables }) =>
    tables.every(({ values }) => values.re.length <= MOST_TABLE_VALUES),
  );
  const shape = needsLattice(options) ? domain : withTableCuts(domain, tabulated);
  const { lower, upper, measure } = describeDomain(domain);
  const sides = upper.map((high, axis) => high - lower[axis]);
  const size = Math.min(Math.sqrt(measure) / FIRST_CELLS, ...sides.map((side) => side / 4));
  if (!isPlainBox(shape) || (settings.shape ?? 'simplex') !== 'simplex')
    return given(applyRegions(problem, generateMesh(shape, { shape: 'simplex', ...settings, size, memoryLimit })));
  return gridResolution(
    problem,
    sides.map((side) => roundCells(Math.round(side / size))),
    isTrial,
    memoryLimit,
  );
}

/** The factor by which the next step should lower the error, so that the last one just meets the tolerance. */
function nextGain({ errorEstimate, tolerance }: Refinement): number {
  if (errorEstimate === null) return 4;
  const left = Math.max(LEAST_GAIN, (1.25 * errorEstimate) / tolerance);
  const later = Math.ceil(Math.log(left) / Math.log(MOST_GAIN)) - 1;
  return Math.max(LEAST_GAIN, left / MOST_GAIN ** later);
}

/** How often a cell must be quartered until no child's error exceeds `level`. Each child has a sixteenth. */
function quarterings(error: number, level: number): number {
  return error <= level ? 0 : Math.ceil(Math.log2(error / level) / 4);
}

/** The largest error per cell at which the sum over all cells is at most `wanted`. */
function levelFor(errors: Float64Array, wanted: number): number {
  let high = errors.reduce((most, error) => Math.max(most, error), 0);
  let low = (wanted / errors.length) * 1e-3;
  while (high > 1.02 * low) {
    const level = Math.sqrt(low) * Math.sqrt(high);
    let sum = 0;
    for (let cell = 0; cell < errors.length; cell++) sum += errors[cell] / 4 ** quarterings(errors[cell], level);
    if (sum > wanted) high = level;
    else low = level;
  }
  return low;
}

function adapted(problem: PlateProblem, mesh: Mesh, errors: Float64Array, wanted: number): Resolution {
  const level = levelFor(errors, wanted);
  const triangles = errors.reduce((sum, error) => sum + 1.2 * 4 ** quarterings(error, level), 0);
  return resolutionOf(triangles, true, () => {
    // The error of a cell falls like its area squared, but beside a corner where ∇u ~ r^λ like its area to the λ.
    const powers = new Float64Array(mesh.vertexCount).fill(2);
    for (const { vertex, exponent } of singularPoints(problem, mesh)) powers[vertex] = Math.max(0.5, exponent);
    const power = (vertex: number): number => (vertex < powers.length ? powers[vertex] : 2);
    const { cellMeasures, measure } = mesh;
    return refineWhile(
      mesh,
      (a, b, c, parent, halvings) =>
        errors[parent] > level * 2 ** (halvings * Math.min(power(a), power(b), power(c))) &&
        cellMeasures[parent] > LEAST_AREA * measure * 2 ** halvings,
    );
  });
}

export function finerResolution(
  problem: PlateProblem,
  resolution: Resolution,
  refinement: Refinement<PowellSabinSolution>,
  options: PowellSabinOptions,
): Resolution | null {
  const mesh = resolution.mesh();
  const halved = resolutionOf(4 * mesh.cellCount, true, () => refineMesh(mesh).mesh);
  if (isFixed(refinement)) return refinement.onlyToEstimate ? halved : null;
  const { cellErrors: errors, errorIndicator: total } = refinement.solution;
  if (!errors || !total) return halved;
  const gain = nextGain(refinement);
  // The unknowns that equal cells need for a given error, over those of the best grading.
  const waste = (errors.length * total) / errors.reduce((sum, error) => sum + Math.sqrt(error), 0) ** 2;
  // Regions that a condition names would change with a new grid.
  if (resolution.grid && problem.regions.size === 0 && (waste < GRID_ADVANTAGE || needsLattice(options))) {
    const counts = resolution.grid.map((count) => roundCells(count * Math.sqrt(gain)));
    return gridResolution(problem, counts, true, refinement.memoryLimit);
  }
  return needsLattice(options) ? halved : adapted(problem, mesh, errors, total / gain);
}

export function costOf({ triangles, grid }: Resolution, { solver }: PowellSabinOptions): Cost {
  const unknowns = 1.5 * triangles;
  const eliminates = solver ? solver === 'direct' : !grid;
  const factorBytes = eliminates ? 110 * unknowns * Math.log2(unknowns) : 0;
  return {
    unknowns,
    bytes: 900 * unknowns + factorBytes,
    flops: 2e4 * unknowns + (eliminates ? 100 * unknowns ** 1.5 : 0),
  };
}

/** What a mesh that the user fixed cannot show. */
export function resolutionWarnings(problem: PlateProblem, resolution: Resolution, unknowns: number): Warning[] {
  if (resolution.isTrial) return [];
  if (unknowns === 0) {
    const message = 'Every vertex of the mesh is clamped, so the load bends nothing.';
    return [{ code: 'unresolved', message, fix: 'Use a finer mesh, or give a "tolerance".', path: ['mesh'] }];
  }
  // The slight corners of a polygon that stands for a curve cost no order that anyone could measure.
  const corner = singularPoints(problem, resolution.mesh()).find(({ exponent }) => exponent < 0.75);
  if (!corner) return [];
  const { position, exponent } = corner;
  const message = `The moments grow like r^${(exponent - 1).toFixed(2)} at ${formatPosition(position)}, so the error of the whole plate falls only like h^${(2 * exponent).toFixed(1)}.`;
  return [
    { code: 'singular-corner', message, fix: 'Give a "tolerance" and no "mesh", which grades it there.', position },
  ];
}
