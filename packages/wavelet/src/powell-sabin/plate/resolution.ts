// The first mesh, and finer ones for a tolerance.
import { buildMesh, type PlateProblem } from '@undula/core';
import {
  applyRegions,
  type Cost,
  describeDomain,
  type Refinement,
  type ResolutionRequest,
  singularPoints,
  withTableCuts,
} from '@undula/core/method';
import { generateMesh, Mesh, refineMesh, type Shape } from '@undula/mesh';
import { hasOnlyTriangles } from '../splines/split.js';
import { needsLattice, needsQuadratics, type PowellSabinOptions } from './options.js';
import { refineWhile, triangulate } from './refine.js';
import type { PowellSabinSolution } from './solution.js';

interface Choice {
  readonly degree: 2 | 3;
  /** Whether it serves a tolerance, and so needs error indicators. */
  readonly isTrial: boolean;
}

export interface Resolution extends Choice {
  /** Built when first needed, so that its cost is known before. */
  readonly mesh: () => Mesh;
  /** About as many as the mesh has. */
  readonly triangles: number;
  /** The cells along each axis, where the mesh is a grid that we chose. */
  readonly grid?: readonly number[];
}

/** The first mesh has about the square of this many cells. */
const FIRST_CELLS = 10;
/** One step lowers the error at least by this factor, and multiplies the cells by at most the next. */
const LEAST_GAIN = 3;
const MOST_GROWTH = 7;
/** Multigrid makes a grid worth this many times the unknowns of a mesh that is refined locally. */
const GRID_ADVANTAGE = 4;
/** Cells below this share of the plate are not cut. */
const LEAST_AREA = 1e-20;
/** Larger tables are sampled like formulas. */
const MOST_TABLE_VALUES = 1024;

function resolutionOf({ degree, isTrial }: Choice, triangles: number, build: () => Mesh): Resolution {
  let mesh: Mesh | undefined;
  return { degree, isTrial, triangles, mesh: () => (mesh ??= build()) };
}

/** The next count, at most an eighth larger, that halves down to a small one. */
function roundCells(count: number): number {
  const unit = 2 ** Math.max(1, Math.floor(Math.log2(count)) - 3);
  return unit * Math.ceil(count / unit);
}

function gridResolution(problem: PlateProblem, choice: Choice, counts: number[], memoryLimit: number): Resolution {
  const cells = counts.map(roundCells);
  const build = (): Mesh => buildMesh(problem, { cells, shape: 'simplex', memoryLimit });
  return { ...resolutionOf(choice, 2 * cells[0] * cells[1], build), grid: cells };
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
  const choice: Choice = { isTrial, degree: options.degree ?? (isTrial && !needsQuadratics(options) ? 3 : 2) };
  const given = (mesh: Mesh): Resolution => {
    const triangles = hasOnlyTriangles(mesh) ? mesh : triangulate(mesh);
    return resolutionOf(choice, triangles.cellCount, () => triangles);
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
    choice,
    sides.map((side) => Math.round(side / size)),
    memoryLimit,
  );
}

/** The factor by which the next step should lower the error, so that the last one just meets the tolerance. */
function nextGain({ errorEstimate, tolerance }: Refinement, degree: number): number {
  if (errorEstimate === null) return 3 ** (degree - 1);
  const most = MOST_GROWTH ** (degree - 1);
  const left = Math.max(LEAST_GAIN, (1.3 * errorEstimate) / tolerance);
  return Math.max(LEAST_GAIN, left / most ** (Math.ceil(Math.log(left) / Math.log(most)) - 1));
}

/** How often a cell must be quartered until no child's error exceeds `level`. An error goes as the area to the degree. */
function quarterings(error: number, level: number, degree: number): number {
  return error <= level ? 0 : Math.ceil(Math.log2(error / level) / (2 * degree));
}

/** The largest error per cell at which the sum over all cells is at most `wanted`. */
function levelFor(errors: Float64Array, wanted: number, degree: number): number {
  let high = errors.reduce((most, error) => Math.max(most, error), 0);
  let low = (wanted / errors.length) * 1e-3;
  while (high > 1.02 * low) {
    const level = Math.sqrt(low) * Math.sqrt(high);
    let sum = 0;
    for (let cell = 0; cell < errors.length; cell++)
      sum += errors[cell] / (1 << (2 * (degree - 1) * quarterings(errors[cell], level, degree)));
    if (sum > wanted) high = level;
    else low = level;
  }
  return low;
}

function adapted(problem: PlateProblem, resolution: Resolution, errors: Float64Array, wanted: number): Resolution {
  const [mesh, { degree }] = [resolution.mesh(), resolution];
  const level = levelFor(errors, wanted, degree);
  const triangles = errors.reduce((sum, error) => sum + 1.2 * 4 ** quarterings(error, level, degree), 0);
  return resolutionOf(resolution, triangles, () => {
    // Beside a corner where ∇u ~ r^λ, the error of a cell goes only as its area to the λ.
    const powers = new Float64Array(mesh.vertexCount).fill(degree);
    for (const { vertex, exponent } of singularPoints(problem, mesh)) if (exponent < 2) powers[vertex] = exponent;
    const power = (vertex: number): number => (vertex < powers.length ? powers[vertex] : degree);
    const { cellMeasures, measure, lower, upper } = mesh;
    const least = Math.max(LEAST_AREA * measure, (1e-11 * Math.hypot(...lower, ...upper)) ** 2);
    return refineWhile(
      mesh,
      (a, b, c, parent, halvings) =>
        errors[parent] > level * 2 ** (halvings * Math.min(power(a), power(b), power(c))) &&
        cellMeasures[parent] > least * 2 ** halvings,
    );
  });
}

export function finerResolution(
  problem: PlateProblem,
  resolution: Resolution,
  refinement: Refinement<PowellSabinSolution>,
  options: PowellSabinOptions,
): Resolution | null {
  const { degree, grid, mesh } = resolution;
  const halved = resolutionOf(resolution, 4 * mesh().cellCount, () => refineMesh(mesh()).mesh);
  if (isFixed(refinement)) return refinement.onlyToEstimate ? halved : null;
  const { cellErrors: errors, errorIndicator: total } = refinement.solution;
  if (!errors || !total) return halved;
  const gain = nextGain(refinement, degree);
  // The quadratics that equal cells need for a given error, over those of the best grading.
  const waste = (errors.length * total) / errors.reduce((sum, error) => sum + Math.sqrt(error), 0) ** 2;
  // Regions that a condition names would change with a new grid.
  if (grid && degree === 2 && problem.regions.size === 0 && (waste < GRID_ADVANTAGE || needsLattice(options)))
    return gridResolution(
      problem,
      resolution,
      grid.map((count) => count * Math.sqrt(gain)),
      refinement.memoryLimit,
    );
  return needsLattice(options) ? halved : adapted(problem, resolution, errors, total / gain);
}

export function costOf({ triangles, grid, degree }: Resolution, { solver }: PowellSabinOptions): Cost {
  const unknowns = 1.5 * (degree - 1) * triangles;
  const eliminates = degree === 3 || (solver ? solver === 'direct' : !grid);
  const factorBytes = eliminates ? 110 * unknowns * Math.log2(unknowns) : 0;
  return {
    unknowns,
    bytes: 900 * unknowns + factorBytes,
    flops: 2e4 * unknowns + (eliminates ? 100 * unknowns ** 1.5 : 0),
  };
}
