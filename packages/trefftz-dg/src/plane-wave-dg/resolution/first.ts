import { InputError } from '@undula/base';
import { fixesMesh, gradeTowardSources, type ResolutionRequest, valuesPerCell } from '@undula/core/method';
import { Mesh } from '@undula/mesh';
import { usesCornerWaves } from '../corner-waves.js';
import { extent } from '../../engine/geometry.js';
import { type Layout, layOut, mediumOf } from '../layout.js';
import { type HarmonicProblem, hasSource } from '../media.js';
import { degreeSchema, MAX_DEGREE, type PlaneWaveDGOptions } from '../options.js';
import { findCorners, findDataJumps } from './data-jumps.js';
import { degreeFor, reachOf } from './degree.js';
import { firstLayout, followJumps, splitLargeCells } from './first-mesh.js';
import { cornerError, remesh } from './remesh.js';
import type { Resolution } from './resolution.js';

/** The error to aim for where the user gives a mesh but neither a degree nor a tolerance. */
const UNWATCHED_AIM = 1e-6;
/** The first solve is only the yardstick for the second, so it may miss the tolerance by this factor. */
const FIRST_SLACK = 30;
/** By dimension. */
const REACHES = { helmholtz: [20, 16, 6], elastic: [20, 13, 5], source: [6, 5, 2.5] };

export function fixesDegree({ degree, directions }: PlaneWaveDGOptions): boolean {
  return degree !== undefined || directions !== undefined;
}

/** Its blocks cost three times as much with two more degrees, so it starts low, takes short steps and is split early. */
export function isSolidBody({ dimension, equation }: HarmonicProblem): boolean {
  return dimension === 3 && equation === 'elastic';
}

/** The degree that has about as many functions as there are directions. */
export function degreeOfDirections(
  directions: NonNullable<PlaneWaveDGOptions['directions']>,
  dimension: number,
): number {
  const count = typeof directions === 'number' ? directions : directions.length;
  return Math.max(1, dimension === 3 ? Math.ceil(Math.sqrt(count)) - 1 : count >> 1);
}

/** kR of the cells to make. Larger ones have fewer unknowns, but denser blocks. */
function preferredReach(problem: HarmonicProblem, { degree, directions }: PlaneWaveDGOptions, aim: number): number {
  const { dimension, equation } = problem;
  const free = REACHES[hasSource(problem) ? 'source' : equation][dimension - 1];
  const given = typeof degree === 'number' ? [degree] : typeof degree === 'object' ? Object.values(degree) : [];
  if (directions !== undefined) given.push(degreeOfDirections(directions, dimension));
  if (given.length === 0 || (dimension === 1 && !hasSource(problem))) return free;
  const least = given.reduce((a, b) => Math.min(a, b));
  return Math.min(free, reachOf(least, Math.log(Math.max(aim, 0.1 * 0.2 ** least))));
}

function chooseDegrees(
  problem: HarmonicProblem,
  layout: Layout,
  options: PlaneWaveDGOptions,
  aim: number,
  watched: boolean,
): Int32Array {
  const { mesh, radii } = layout;
  const { degree, directions } = options;
  if (directions !== undefined)
    return new Int32Array(mesh.cellCount).fill(degreeOfDirections(directions, mesh.dimension));
  if (degree !== undefined) return Int32Array.from(valuesPerCell('degree', degree, mesh, degreeSchema));
  // Near fields and data vary on the scale of the geometry even where the wave does not.
  const length = extent(mesh);
  // Little of a 3D cell lies as far out as its radius, and a degree too many costs most there.
  const share = watched && mesh.dimension === 3 ? 0.7 : 0.95;
  return Int32Array.from(radii, (radius, cell) => {
    const { absK } = mediumOf(layout, cell);
    const nearField = Math.ceil(Math.log(aim) / Math.log(Math.min(0.3, Math.max(0.12, (3 * radius) / length)))) - 1;
    const chosen = Math.max(degreeFor(share * absK * radius, Math.log(aim)), nearField, 2);
    if (chosen <= MAX_DEGREE || (mesh.dimension === 1 && !hasSource(problem))) return Math.min(chosen, MAX_DEGREE);
    const waves = (absK * radius) / Math.PI;
    throw new InputError(
      'cells-too-large',
      `A cell is ${waves.toPrecision(2)} wavelengths wide, more than any degree can follow.`,
      {
        path: ['mesh'],
        fix: 'Refine the mesh, or leave "mesh" out. Check the units too.',
      },
    );
  });
}

/** Grades toward the corners whose error is foreseeably above the aim. */
async function gradeStrongCorners(
  problem: HarmonicProblem,
  resolution: Resolution,
  aim: number,
  keepDegrees: boolean,
): Promise<Resolution> {
  const graded = resolution.corners.flatMap((corner) => {
    const error = corner.order === undefined ? cornerError(resolution, corner) : 0;
    // Residuals understate the error of a corner this strong, so it is graded for the last solve at once.
    const allowed = corner.exponent < 0.5 ? aim / (10 * FIRST_SLACK) : aim;
    return error > 3 * allowed ? [{ corner, factor: error / allowed }] : [];
  });
  const finer = await remesh(problem, resolution, { split: [], graded, keepDegrees });
  // One pass adds a limited number of layers.
  const goesOn = graded.some(({ corner }) => corner.exponent < 0.5) && finer.degrees.length > resolution.degrees.length;
  return goesOn ? gradeStrongCorners(problem, finer, aim, keepDegrees) : finer;
}

/** `cells` asks for a uniform grid. Any other mesh may gain small cells, unless the degree is fixed too. */
export function mayChangeMesh({ mesh }: ResolutionRequest, options: PlaneWaveDGOptions): boolean {
  return !fixesMesh(mesh) || (mesh?.cells === undefined && !fixesDegree(options));
}

export async function firstResolution(
  problem: HarmonicProblem,
  request: ResolutionRequest,
  options: PlaneWaveDGOptions,
): Promise<Resolution> {
  const { tolerance, mesh: settings, memoryLimit } = request;
  const watched = tolerance !== undefined;
  const aim = watched ? Math.min(0.01, Math.max(1e-13, FIRST_SLACK * tolerance)) : UNWATCHED_AIM;
  const reach = preferredReach(problem, options, aim);
  const isUsersMesh = problem.domain instanceof Mesh && (!watched || Array.isArray(options.degree));
  let layout = await firstLayout(problem, isUsersMesh ? { refine: 0, ...settings } : settings, reach, memoryLimit);
  const dataJumps = findDataJumps(layout);
  if (!isUsersMesh && mayChangeMesh(request, options) && !Array.isArray(options.degree))
    layout = await followJumps(problem, layout, dataJumps, settings, memoryLimit);
  if (!isUsersMesh && !fixesMesh(settings)) layout = await splitLargeCells(problem, layout, reach);
  if (!isUsersMesh && watched && !fixesMesh(settings) && problem.equation === 'helmholtz') {
    const graded = await gradeTowardSources(layout.mesh, problem.pointSources);
    if (graded !== layout.mesh) layout = layOut(problem, graded);
  }
  const degrees = chooseDegrees(problem, layout, options, aim, watched);
  const accuracy = Math.max(1e-15, watched ? tolerance / 100 : 1e-12);
  const cornerWaves = usesCornerWaves(problem, options);
  const corners = findCorners(problem, layout, dataJumps, cornerWaves);
  const resolution = { layout, degrees, corners, cornerWaves, dataJumps, accuracy, watched };
  return watched && mayChangeMesh(request, options)
    ? gradeStrongCorners(problem, resolution, aim, fixesDegree(options))
    : resolution;
}
