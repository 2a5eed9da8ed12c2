import type { DiffusionProblem } from '@undula/core';
import { type Refinement, type ResolutionRequest, singularPoints } from '@undula/core/method';
import { gradeMesh, type Mesh, refineMesh } from '@undula/mesh';
import type { MixedVEMOptions } from '../method/options.js';
import { firstMesh, fixesMesh } from '../method/resolution.js';
import type { Degrees } from '../spaces/spaces.js';

export interface SteadyResolution extends Degrees {
  readonly mesh: Mesh;
  /** `mesh` before its curved cells were cut, and how often they were. */
  readonly base: Mesh;
  readonly curveCuts: number;
  /** What is left at a corner that is too singular to grade away. */
  readonly leastError: number;
}

const RATIO = 0.25;
const MOST_LAYERS = 16;
const MOST_DEGREE = 8;

/** Chords leave an error of second order, so the cells along curves are made smaller than the rest. */
function cutCurvedCells(base: Mesh, times: number): Mesh {
  let mesh = base;
  for (let i = 0; i < times && mesh.curves.size > 0; i++) {
    const { facetCells } = mesh;
    const cells = [...mesh.curves.keys()].flatMap((facet) => [facetCells[2 * facet], facetCells[2 * facet + 1]]);
    mesh = refineMesh(mesh, [...new Set(cells.filter((cell) => cell >= 0))]).mesh;
  }
  return mesh;
}

export function firstSteadyResolution(
  problem: DiffusionProblem,
  options: MixedVEMOptions,
  request: ResolutionRequest,
): SteadyResolution {
  const { tolerance } = request;
  const chosen = tolerance === undefined || tolerance >= 1e-3 ? 1 : tolerance >= 1e-5 ? 2 : tolerance >= 1e-8 ? 3 : 5;
  const concentrationDegree = options.concentrationDegree ?? (options.degree ?? chosen) + 1;
  const degrees = { degree: concentrationDegree - 1, concentrationDegree };
  const data = [problem.diffusivity, problem.reaction, problem.source, ...problem.velocity];
  const mesh = firstMesh(problem, data, request, tolerance === undefined ? 16 : 6);
  if (tolerance === undefined || fixesMesh(request.mesh))
    return { ...degrees, mesh, base: mesh, curveCuts: 0, leastError: 0 };
  // Where u ~ r^s, an innermost cell of size h leaves an error of about h^(2s) everywhere.
  const corners = singularPoints(problem, mesh).filter(({ exponent }) => exponent < 1.99);
  const layers = corners.map(({ exponent }) => {
    const wanted = Math.log(tolerance) / (Math.log(RATIO) * Math.min(2 * exponent, 1 + exponent));
    return Math.min(MOST_LAYERS, Math.max(0, Math.ceil(wanted) - Math.floor(exponent)));
  });
  const left = corners.map(({ exponent }, i) =>
    layers[i] === MOST_LAYERS ? 0.1 * RATIO ** (2 * exponent * MOST_LAYERS) : 0,
  );
  const graded = corners.filter((_, i) => layers[i] > 0).map(({ position }) => position);
  const base =
    graded.length > 0 ? gradeMesh(mesh, { points: graded, layers: layers.filter(Boolean), ratio: RATIO }).mesh : mesh;
  return { ...degrees, mesh: cutCurvedCells(base, 1), base, curveCuts: 1, leastError: Math.max(0, ...left) };
}

export function finerSteadyResolution(
  problem: DiffusionProblem,
  resolution: SteadyResolution,
  options: MixedVEMOptions,
  { mesh: settings, onlyToEstimate }: Refinement,
): SteadyResolution | null {
  const { mesh, degree } = resolution;
  if (!fixesMesh(settings) || onlyToEstimate) {
    const [base, curveCuts] = [refineMesh(resolution.base).mesh, resolution.curveCuts + 1];
    return { ...resolution, base, curveCuts, mesh: cutCurvedCells(base, curveCuts) };
  }
  // A higher degree does little for chords and corners, so the distance would miss their errors.
  const isOpen = (options.degree ?? options.concentrationDegree) === undefined && degree + 2 <= MOST_DEGREE;
  if (!isOpen || mesh.curves.size > 0 || singularPoints(problem, mesh).some(({ exponent }) => exponent < 1))
    return null;
  return { ...resolution, degree: degree + 2, concentrationDegree: degree + 3 };
}
