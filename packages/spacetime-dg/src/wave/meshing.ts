// The mesh in space, for what the user gave and what was chosen.
import { InputError, underPath } from '@undula/base';
import { buildMesh, type MeshSettings, type Problem, type WaveProblem } from '@undula/core';
import {
  applyRegions,
  fixesMesh,
  type RefinementRequest,
  singularPoints,
  withCuts,
  withTableCuts,
} from '@undula/core/method';
import { canCarryTents, generateMesh, gradeMesh, Mesh, type Shape } from '@undula/mesh';
import { gradeTriangles } from '../engine/grade-triangles.js';
import { jumpLines } from '../engine/jumps.js';
import { Medium } from './medium.js';
import type { Settings } from './options.js';

/** Slabs where they are asked for, by name or by an option of theirs; undefined where the cells decide. */
export function wantedMarching(settings: Settings, mesh: MeshSettings | undefined): 'slabs' | 'tents' | undefined {
  const { marching, times, substeps, conditionEstimate } = settings;
  return (
    marching ??
    ([mesh?.steps, times, substeps, conditionEstimate || undefined].some((key) => key !== undefined)
      ? 'slabs'
      : undefined)
  );
}

/** More cells are dear in the plane and in space, where one more degree settles an estimate that is this close. */
export function isNearlyMet(
  { dimension }: Problem,
  { errorEstimate, tolerance }: Pick<RefinementRequest, 'errorEstimate' | 'tolerance'>,
): boolean {
  return dimension > 1 && errorEstimate !== null && errorEstimate < 4 * tolerance;
}

/** With cuts at the breakpoints of tables and, if the mesh is ours to choose, where formulas jump along an axis. */
export function alignedDomain(problem: WaveProblem, mesh: MeshSettings | undefined): Shape | Mesh {
  const { domain } = problem;
  if (domain instanceof Mesh) return domain;
  const data = [problem.speed, problem.density];
  const tabulated = withTableCuts(domain, data);
  if (fixesMesh(mesh) || domain.holes || domain.inclusions) return tabulated;
  return withCuts(tabulated, (axis) => jumpLines(problem, data, axis));
}

export function spatialMesh(
  problem: WaveProblem,
  domain: Shape | Mesh,
  given: MeshSettings,
  wantsSimplices: boolean,
  memoryLimit: number,
): Mesh {
  const { steps: _steps, ...inSpace } = given;
  if (domain instanceof Mesh) return buildMesh(problem, { ...inSpace, memoryLimit });
  const shape = given.shape ?? (wantsSimplices && problem.dimension > 1 ? 'simplex' : undefined);
  const options = { ...inSpace, shape, alignCuts: true, memoryLimit };
  return applyRegions(
    problem,
    underPath(['mesh'], () => generateMesh(domain, options)),
  );
}

/** The edge of a square or cube that holds as much as a typical cell, or as its Kuhn simplices together. */
export function typicalSize(mesh: Mesh): number {
  const { dimension: n, cellMeasures } = mesh;
  const perBox = !mesh.grid && mesh.cellVertices.length === (n + 1) * mesh.cellCount ? [1, 2, 6][n - 1] : 1;
  return cellMeasures.reduce((sum, measure) => sum + measure * (perBox * measure) ** (1 / n), 0) / mesh.measure;
}

const MOST_LAYERS = 16;

export interface Grading {
  /** By vertex: how often to halve the cells there. */
  readonly layers: ReadonlyMap<number, number>;
  /** The cells at those of the vertices where the velocity is unbounded. */
  readonly singularCells: ReadonlySet<number>;
}

/** So that each corner leaves about this error; none without one. */
export function cornerGrading(medium: Medium, error: number | undefined): Grading {
  const { mesh, problem, speed, density } = medium;
  const [layers, singularCells] = [new Map<number, number>(), new Set<number>()];
  if (mesh.dimension !== 2 || error === undefined) return { layers, singularCells };
  const media = new Map<string, number>();
  const mediumOfCell = Int32Array.from(speed, (c, cell) => {
    const key = `${c} ${density[cell]}`;
    if (!media.has(key)) media.set(key, media.size);
    return media.get(key) ?? 0;
  });
  for (const { vertex, exponent, cells } of singularPoints(
    problem,
    mesh,
    medium.variation ? undefined : mediumOfCell,
  )) {
    // A corner fades as its exponent nears a whole number.
    const strength = Math.min(0.5, Math.abs(exponent - Math.max(1, Math.round(exponent))));
    const count = Math.ceil(Math.log2((0.2 * strength ** 2) / error) / Math.min(2 * exponent, 1 + exponent));
    if (count > 0) layers.set(vertex, Math.min(MOST_LAYERS, count));
    if (count > 0 && exponent < 0.9) for (const cell of cells) singularCells.add(cell);
  }
  return { layers, singularCells };
}

export function gradeCorners(medium: Medium, layers: ReadonlyMap<number, number>): Medium {
  const { mesh, problem } = medium;
  if (layers.size === 0) return medium;
  if (canCarryTents(mesh)) return new Medium(problem, gradeTriangles(mesh, layers));
  const points = [...layers.keys()].map((vertex) => Array.from(mesh.vertices.subarray(2 * vertex, 2 * vertex + 2)));
  return new Medium(problem, gradeMesh(mesh, { points, layers: [...layers.values()], ratio: 0.5 }).mesh);
}

export function requireFit(medium: Medium, { name }: Settings, marching: 'slabs' | 'tents'): void {
  const { mesh, variation } = medium;
  if (marching === 'tents' && !canCarryTents(mesh)) {
    const isCurved = mesh.curves.size + mesh.curvedCells.size > 0;
    throw new InputError(
      'unsupported-cell',
      `Tents need straight simplices, and this mesh has ${isCurved ? 'curved' : 'other'} cells.`,
      {
        path: ['method', 'marching'],
        fix: isCurved
          ? 'Use "marching: slabs", which follows the curves.'
          : 'Use "marching: slabs", or a mesh of simplices ("shape: simplex").',
      },
    );
  }
  if (variation && name === 'spacetime-trefftz-dg') {
    throw new InputError(
      'unsupported-problem',
      `The ${variation.data.path[0]} varies within a cell, and ${name} needs it piecewise constant.`,
      {
        path: variation.data.path,
        fix: 'Use quasi-trefftz-dg.',
      },
    );
  }
}
