import type { DiffusionProblem } from '@undula/core';
import {
  type Cost,
  type Data,
  fixesMesh,
  gradeTowardSources,
  meshZones,
  type ResolutionRequest,
} from '@undula/core/method';
import { cellQuadrature, type Mesh, refineMesh } from '@undula/mesh';
import type { MixedVEMOptions } from '../method/options.js';
import { firstMesh } from '../method/resolution.js';
import { polynomialCount } from '../spaces/cell-basis.js';
import { dot } from '../spaces/small-matrices.js';
import { gradeBoundaryLayers } from './boundary-layers.js';
import {
  cellsAtFoci,
  clearAroundFoci,
  errorOrder,
  type Focus,
  findFoci,
  gradeFoci,
  layerCount,
  splitWideLayers,
} from './foci.js';

export interface SteadyResolution {
  readonly mesh: Mesh;
  /** Of the solution, so one more than the option of that name. */
  readonly degree: number;
  readonly foci: readonly Focus[];
  /** Whether a tolerance watches over the error. */
  readonly watched: boolean;
}

/** The first solve is only the yardstick for the second, so it may miss the tolerance by this factor. */
const SLACK = 30;
/** Data are searched for narrow features at about this many points. */
const SEARCH_POINTS = 2 ** 16;
const SEARCH_LEVELS = 4;

export function givenDegree({ degree, concentrationDegree }: MixedVEMOptions): number | undefined {
  return concentrationDegree ?? (degree === undefined ? undefined : degree + 1);
}

/** `cells` asks for a uniform grid. Any other mesh may gain small cells, unless the degree is fixed too. */
export function mayChangeMesh({ mesh }: ResolutionRequest, options: MixedVEMOptions): boolean {
  return !fixesMesh(mesh) || (mesh?.cells === undefined && givenDegree(options) === undefined);
}

/** Splits the cells in which the method's rule and a far denser one disagree about the integral of a datum. */
function resolveData(start: Mesh, data: readonly Data[], count: number, aim: number): Mesh {
  const varying = data.filter((each) => !each.isZero && !each.isPiecewiseConstant);
  let mesh = start;
  let open = [...mesh.cellMeasures.keys()];
  const scales = varying.map(() => 0);
  for (let level = 0; level < SEARCH_LEVELS && varying.length > 0 && open.length > 0; level++) {
    const current = mesh;
    const { list, ofCell } = meshZones(mesh);
    const differences = open.map((cell) => {
      const dense = Math.ceil(Math.sqrt((SEARCH_POINTS * current.cellMeasures[cell]) / current.measure));
      if (dense <= count) return [];
      const rules = [count, Math.min(dense, 60)].map((n) => cellQuadrature(current, cell, n));
      return varying.map((each, i) => {
        const [coarse, fine] = rules.map((rule) =>
          dot(rule.weights, 0, each.in(list[ofCell[cell]]).evaluateUnchecked(rule).re, 0, rule.count),
        );
        if (level === 0) scales[i] += Math.abs(fine) || 0;
        return Math.abs(fine - coarse);
      });
    });
    const split = new Set(open.filter((_, j) => differences[j].some((value, i) => value > aim * scales[i])));
    const refined = refineMesh(mesh, [...split]);
    open = [...refined.parents.keys()].filter((cell) => split.has(refined.parents[cell]));
    mesh = refined.mesh;
  }
  return mesh;
}

export async function firstSteadyResolution(
  problem: DiffusionProblem,
  options: MixedVEMOptions,
  request: ResolutionRequest,
): Promise<SteadyResolution> {
  const { tolerance } = request;
  const data = [problem.diffusivity, problem.reaction, problem.source, ...problem.velocity];
  const coarse = firstMesh(problem, data, request, tolerance === undefined ? 16 : 5);
  if (tolerance === undefined) return { mesh: coarse, degree: givenDegree(options) ?? 2, foci: [], watched: false };

  const aim = Math.min(0.01, SLACK * tolerance);
  const gain = Math.min(0.15, 2 / Math.sqrt(coarse.cellCount));
  const degree = givenDegree(options) ?? Math.max(2, Math.min(7, Math.ceil(Math.log(aim) / Math.log(gain)) - 1));
  const foci = findFoci(problem, coarse);
  if (!mayChangeMesh(request, options)) return { mesh: coarse, degree, foci, watched: true };

  const forData = resolveData(await gradeTowardSources(coarse, problem.pointSources), data, degree + 1, aim / 10);
  const mesh = gradeBoundaryLayers(problem, clearAroundFoci(forData, foci), degree, aim);
  const layers = cellsAtFoci(mesh, foci).map((cells, i) => {
    if (foci[i].exponent > 0.8) return 0;
    const size = Math.min(...cells.map((cell) => mesh.cellDiameters[cell]));
    const error = (size / Math.sqrt(mesh.measure)) ** errorOrder(foci[i]) / degree ** 2;
    return Math.max(1, layerCount(mesh, foci[i], size, error / aim));
  });
  const graded = gradeFoci(mesh, foci, layers);
  return { mesh: splitWideLayers(graded.mesh, graded.foci, degree, aim), foci: graded.foci, degree, watched: true };
}

export function steadyCost({ mesh, degree: m }: SteadyResolution): Cost {
  const [n, moments] = [polynomialCount(m), polynomialCount(m - 2)];
  const cells = mesh.cellCount;
  const sides = mesh.grid ? 4 : mesh.cellVertices.length / cells;
  const unknowns = mesh.vertexCount + mesh.facetCount * (m - 1) + cells * moments;
  const size = sides * m + moments;
  const points = (m + 1) ** 2 * (sides > 4 ? sides - 3 : 1);
  const element = mesh.grid ? 0 : 4000 + 8 * ((points + sides * m + 2 * n + 3 * size) * n + 2 * size ** 2);
  const fill = (sides * m) ** 2 * (40 + 3 * Math.log2(cells + 2));
  return {
    unknowns,
    bytes: cells * (element + 16 * size * moments + 100 * points + fill),
    flops: cells * (1e5 + 10 * points * n ** 2 + 20 * size ** 3 + (sides * m) ** 3 * Math.sqrt(cells)),
  };
}
