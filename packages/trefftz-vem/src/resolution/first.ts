import {
  fixesMesh,
  gradeTowardSources,
  type ResolutionRequest,
  singularPoints,
  valuesPerCell,
} from '@undula/core/method';
import { Mesh } from '@undula/mesh';
import { type Layout, layOut, mediumOf, type ScalarProblem } from '../engine/layout.js';
import { waveDegree } from '../engine/legendre.js';
import { cellScale } from '../engine/traces.js';
import { degreeFrom, MAX_DEGREE } from '../methods/options.js';
import { withDataBreaks } from './data-breaks.js';
import { gradeByHand } from './grading.js';
import { coarseMesh, meshForWaves, refuseLargeCell } from './meshing.js';
import { remesh } from './remesh.js';
import { cellsAtCorners, fixesDegree, type Policy, type Resolution } from './resolution.js';

/** The error to aim for where the user gives a mesh but neither a degree nor a tolerance. */
const UNWATCHED_AIM = 1e-6;
/** The first solve is only the yardstick for the second, so it may miss the tolerance by this factor. */
const SLACK = 30;

/** `cells` asks for a uniform grid. Any other mesh may gain small cells, unless the degree is fixed too. */
export function mayChangeMesh({ mesh }: ResolutionRequest, policy: Policy): boolean {
  const isTied = policy.grading !== undefined || Array.isArray(policy.degree);
  return !isTied && (!fixesMesh(mesh) || (mesh?.cells === undefined && !fixesDegree(policy)));
}

/** The radians that the least of the given degrees can follow. */
function radiansFor({ degree, radians, highestDegree }: Policy, aim: number): number {
  const given = typeof degree === 'number' ? [degree] : typeof degree === 'object' ? Object.values(degree) : [];
  const least = given.reduce((a, b) => (b > 0 ? Math.min(a, b) : a), highestDegree - 2);
  let reach = radians;
  while (waveDegree(reach, Math.max(aim, 0.1 * 0.2 ** least)) > least) reach *= 0.95;
  return reach;
}

function guessDegrees(layout: Layout, policy: Policy, aim: number): Int32Array {
  const degrees = layout.mediumIndex.map((_, cell) => {
    const scale = cellScale(layout.mesh, cell);
    const radians = mediumOf(layout, cell).absK * scale;
    // Data and near fields vary on the scale of the geometry even where no wave does.
    const gain = Math.min(0.25, Math.max(0.04, (2 * scale) / layout.extent));
    const forData = Math.min(policy.highestDegree - 2, Math.ceil(Math.log(aim) / Math.log(gain)) - 1);
    if (radians > 0.8 * MAX_DEGREE) throw refuseLargeCell(radians);
    return Math.min(MAX_DEGREE, Math.max(2, forData, waveDegree(radians, policy.isUniform ? aim / 30 : aim)));
  });
  return policy.isUniform ? degrees.fill(degrees.reduce((a, b) => Math.max(a, b))) : degrees;
}

/** Grades toward the corners whose error is foreseeably above the aim. */
function gradeStrongCorners(problem: ScalarProblem, resolution: Resolution, policy: Policy, aim: number): Resolution {
  const { layout, degrees, corners } = resolution;
  const graded = cellsAtCorners(resolution).flatMap((cells, i) => {
    const { exponent } = corners[i];
    const perLength = Math.max(mediumOf(layout, cells[0]).absK, 1 / layout.extent);
    const size = Math.min(1, layout.mesh.cellDiameters[cells[0]] * perLength) / (degrees[cells[0]] + 1);
    const factor = (0.3 * Math.max(0, 1 - exponent) ** 1.5 * size ** (2 * exponent)) / aim;
    return factor > 3 ? [{ corner: corners[i], cells, factor }] : [];
  });
  return remesh(problem, resolution, policy, { split: [], graded, aim, keepDegrees: fixesDegree(policy) });
}

export async function firstResolution(
  problem: ScalarProblem,
  request: ResolutionRequest,
  policy: Policy,
): Promise<Resolution> {
  const { tolerance, mesh: settings, memoryLimit } = request;
  const watched = tolerance !== undefined;
  const aim = watched ? Math.min(0.01, Math.max(1e-12, SLACK * tolerance)) : UNWATCHED_AIM;
  const isGiven =
    fixesMesh(settings) || (problem.domain instanceof Mesh && !(watched && mayChangeMesh(request, policy)));
  const adapts = watched && mayChangeMesh(request, policy);
  const start = isGiven
    ? coarseMesh(problem, settings, memoryLimit)
    : meshForWaves(problem, settings, { ...policy, radians: radiansFor(policy, aim) }, memoryLimit);
  const plain = adapts && !isGiven ? await gradeTowardSources(start, problem.pointSources) : start;
  const plainLayout = layOut(problem, plain, policy.cutCells);
  // Cut cells make a staircase of media, whose corners are not those of the problem.
  const corners = singularPoints(problem, plain, plainLayout.cutCells.length > 0 ? undefined : plainLayout.mediumIndex);
  const [broken, breaks] = adapts ? withDataBreaks(plainLayout, corners) : [plain, []];
  const [mesh, byLayer] = policy.grading ? gradeByHand(problem, plain, policy.grading, policy) : [broken];
  const layout = mesh === plain ? plainLayout : layOut(problem, mesh, policy.cutCells);
  const degrees =
    policy.degree === undefined
      ? (byLayer ?? guessDegrees(layout, policy, aim))
      : Int32Array.from(valuesPerCell('degree', policy.degree, mesh, degreeFrom(policy.leastDegree)));
  const resolution = { layout, degrees, corners: [...corners, ...breaks], watched };
  return adapts ? gradeStrongCorners(problem, resolution, policy, aim) : resolution;
}
