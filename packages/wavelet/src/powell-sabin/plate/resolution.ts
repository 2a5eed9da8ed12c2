// The first mesh, and finer ones for a tolerance.
import { buildMesh, type PlateProblem } from '@undula/core';
import {
  applyRegions,
  type Cost,
  describeDomain,
  fixesMesh,
  type RefinementRequest,
  type ResolutionRequest,
  singularPoints,
  withTableCuts,
} from '@undula/core/method';
import { generateMesh, Mesh, refineMesh, type Shape } from '@undula/mesh';
import { hasOnlyTriangles } from '../splines/split.js';
import { clampedVertices } from './clamps.js';
import { cellConstants } from './data.js';
import { coarsestGrid } from './grid-fit.js';
import { needsLattice, needsQuadratics, type PowellSabinOptions } from './options.js';
import { refineWhile, triangulate, withGentleCurves } from './refine.js';
import type { PowellSabinSolution } from './solution.js';

interface Choice {
  readonly degree: number;
  /** With one, a solve needs error indicators. */
  readonly tolerance: number | undefined;
}

export interface Resolution extends Choice {
  /** Built when first needed, so that its cost is known before. */
  readonly mesh: () => Mesh;
  /** About as many as the mesh has. */
  readonly triangles: number;
  /** The cells along each axis, where the mesh is a grid that we chose. */
  readonly grid?: readonly number[];
}

/** One step multiplies the cells by a factor between these. */
const LEAST_GROWTH = 2.5;
const MOST_GROWTH = 7;
/** Multigrid makes a grid worth this many times the unknowns of a mesh that is refined locally. */
const GRID_ADVANTAGE = 4;
/** The powers at the corner of a stiff inclusion, at a clamped right angle, and at a point load. */
const JUNCTION = 0.5;
const RIGHT_ANGLE = 2.7;
const POINT_LOAD = 1.5;
/** Cells below this share of the plate are not cut. */
const LEAST_AREA = 1e-20;
/** Away from the clamps a small cell moves rigidly, and rounding would soon make the matrix singular. */
const LEAST_AREA_ADRIFT = 2e-12;
/** Larger tables are sampled like formulas. */
const MOST_TABLE_VALUES = 1024;

function resolutionOf({ degree, tolerance }: Choice, triangles: number, build: () => Mesh): Resolution {
  let mesh: Mesh | undefined;
  return { degree, tolerance, triangles, mesh: () => (mesh ??= degree === 2 ? build() : withGentleCurves(build())) };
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

/** A mesh that is fine already, for its shape's sake, takes a lower degree. */
function degreeFor(triangles: number, tolerance: number | undefined, options: PowellSabinOptions): number {
  if (tolerance === undefined || needsQuadratics(options)) return 2;
  const degree = tolerance < 1e-8 ? 7 : tolerance < 1e-5 ? 6 : 5;
  return triangles > 5000 && tolerance > 1e-7 ? 3 : triangles > 1000 ? degree - 1 : degree;
}

/** Where the solution is smooth, a cell's share of the L2 error goes as its area to this power. */
function powerOf(degree: number): number {
  return degree === 2 ? 2 : (degree + 3) / 2;
}

export function firstResolution(
  problem: PlateProblem,
  request: ResolutionRequest,
  options: PowellSabinOptions,
): Resolution {
  const { domain, rigidity, poisson, source } = problem;
  const { mesh: { steps: _steps, ...settings } = {}, tolerance, memoryLimit } = request;
  const choose = (triangles: number): Choice => ({
    tolerance,
    degree: options.degree ?? degreeFor(triangles, tolerance, options),
  });
  const given = (mesh: Mesh): Resolution => {
    const triangles = hasOnlyTriangles(mesh) ? mesh : triangulate(mesh);
    return resolutionOf(choose(triangles.cellCount), triangles.cellCount, () => triangles);
  };
  const choice = choose(0);
  if (domain instanceof Mesh) return given(buildMesh(problem, { ...settings, memoryLimit }));
  const coarsest = needsLattice(options) && !isPlainBox(domain) ? coarsestGrid(domain) : null;
  if (fixesMesh(request.mesh))
    return given(buildMesh(problem, { shape: coarsest ? 'box' : 'simplex', ...settings, memoryLimit }));
  const tabulated = [rigidity, poisson, source].filter(({ tables }) =>
    tables.every(({ values }) => values.re.length <= MOST_TABLE_VALUES),
  );
  const shape = needsLattice(options) ? domain : withTableCuts(domain, tabulated);
  const { lower, upper, measure } = describeDomain(domain);
  const sides = upper.map((high, axis) => high - lower[axis]);
  const size = Math.min(
    Math.sqrt(measure) / (choice.degree > 3 ? 4 : 10),
    ...sides.map((side) => side / (choice.degree > 3 ? 2 : 4)),
  );
  if (coarsest) {
    const cells = coarsest.map(
      (count, axis) => count * 2 ** Math.max(0, Math.round(Math.log2(sides[axis] / (count * size)))),
    );
    return given(buildMesh(problem, { shape: 'box', ...settings, cells, memoryLimit }));
  }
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
function nextGain({ errorEstimate, tolerance }: RefinementRequest, power: number): number {
  const [least, most] = [LEAST_GROWTH, MOST_GROWTH].map((growth) => growth ** (power - 1));
  if (errorEstimate === null) return least ** 1.2;
  const left = (2 * errorEstimate) / tolerance;
  const steps = Math.max(1, Math.ceil(Math.log(left) / Math.log(most)));
  return Math.max(least, left / most ** (steps - 1));
}

/** How often a cell must be quartered until no child's error exceeds `level`. */
function quarterings(error: number, level: number, power: number): number {
  return error <= level ? 0 : Math.ceil(Math.log2(error / level) / (2 * power));
}

/** The largest error per cell at which the sum over all cells is at most `wanted`. */
function levelFor(errors: Float64Array, wanted: number, power: number): number {
  let high = errors.reduce((most, error) => Math.max(most, error), 0);
  let low = (wanted / errors.length) * 1e-3;
  while (high > 1.02 * low) {
    const level = Math.sqrt(low) * Math.sqrt(high);
    let sum = 0;
    for (let cell = 0; cell < errors.length; cell++)
      sum += errors[cell] / 4 ** ((power - 1) * quarterings(errors[cell], level, power));
    if (sum > wanted) high = level;
    else low = level;
  }
  return low;
}

/** The powers at the vertices. Beside a corner where ∇u ~ r^λ, it is only λ. */
function vertexPowers(problem: PlateProblem, mesh: Mesh, power: number): Float64Array {
  const powers = new Float64Array(mesh.vertexCount).fill(power);
  for (const { vertex, exponent, kind } of singularPoints(problem, mesh))
    powers[vertex] = Math.min(
      power,
      kind === 'junction' ? Math.min(exponent, JUNCTION) : exponent < 2 ? exponent : RIGHT_ANGLE,
    );
  return powers;
}

function isBeside(at: readonly number[], corners: Int32Array, vertices: readonly number[]): boolean {
  const [a, b, c] = Array.from(corners, (v) => [vertices[2 * v] - at[0], vertices[2 * v + 1] - at[1]]);
  return (
    Math.hypot(a[0] + b[0] + c[0], a[1] + b[1] + c[1]) <
    Math.hypot(a[0] - b[0], a[1] - b[1]) + Math.hypot(b[0] - c[0], b[1] - c[1]) + Math.hypot(c[0] - a[0], c[1] - a[1])
  );
}

function contrastOf({ rigidity }: PlateProblem, mesh: Mesh): number {
  const values = [...new Set(cellConstants(rigidity, mesh))].filter((value) => value > 0);
  return values.length === 0 ? 1 : Math.min(1e5, Math.max(...values) / Math.min(...values));
}

function adapted(problem: PlateProblem, resolution: Resolution, errors: Float64Array, wanted: number): Resolution {
  const [mesh, power] = [resolution.mesh(), powerOf(resolution.degree)];
  const level = levelFor(errors, wanted, power);
  const triangles = errors.reduce((sum, error) => sum + 1.2 * 4 ** quarterings(error, level, power), 0);
  return resolutionOf(resolution, triangles, () => {
    const powers = vertexPowers(problem, mesh, power);
    const { cellMeasures, measure, lower, upper } = mesh;
    const least = Math.max(LEAST_AREA * measure, (1e-11 * Math.hypot(...lower, ...upper)) ** 2);
    const leastAdrift = Math.max(least, LEAST_AREA_ADRIFT * measure * contrastOf(problem, mesh));
    const isClamped = clampedVertices(problem, mesh);
    return refineWhile(mesh, (corners, vertices, parent, halvings) => {
      if (errors[parent] <= level) return false;
      if (cellMeasures[parent] <= (corners.some((v) => isClamped[v]) ? least : leastAdrift) * 2 ** halvings)
        return false;
      const isLoaded = problem.pointSources.some(({ at }) => isBeside(at, corners, vertices));
      const lowest = corners.reduce((low, v) => Math.min(low, powers[v] ?? power), isLoaded ? POINT_LOAD : power);
      return errors[parent] > level * 2 ** (halvings * lowest);
    });
  });
}

export function finerResolution(
  problem: PlateProblem,
  resolution: Resolution,
  refinement: RefinementRequest<PowellSabinSolution>,
  options: PowellSabinOptions,
): Resolution | null {
  const { degree, grid, mesh } = resolution;
  const halved = resolutionOf(resolution, 4 * mesh().cellCount, () => refineMesh(mesh()).mesh);
  if (fixesMesh(refinement.mesh)) return refinement.onlyToEstimate ? halved : null;
  const { cellErrors: errors, errorIndicator: total } = refinement.solution;
  if (!errors || !total) return halved;
  const gain = nextGain(refinement, powerOf(degree));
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
  const unknowns = 1.5 * (degree === 2 ? 1 : (degree - 1) * (degree - 2)) * triangles;
  const eliminates = degree > 2 || (solver ? solver === 'direct' : !grid);
  const factorBytes = eliminates ? 110 * unknowns * Math.log2(unknowns) : 0;
  return {
    unknowns,
    bytes: 450 * degree * unknowns + factorBytes,
    flops: 2e4 * unknowns + (eliminates ? 100 * unknowns ** 1.5 : 0),
  };
}
