import { InputError, requireMemory, underPath } from '@undula/base';
import type { MeshSettings } from '@undula/core';
import { applyRegions, describeDomain, facetConditions, withTableCuts } from '@undula/core/method';
import { generateMesh, Mesh, refineMesh, withCircles } from '@undula/mesh';
import { extentOf } from '../engine/edges.js';
import { coefficientsOf, findMedia, type Medium, mediumOf, type ScalarProblem } from '../engine/layout.js';
import { cellScale } from '../engine/traces.js';
import type { Policy } from './resolution.js';

/** Functions that grow by more than this power of e from a cell's centre cancel too much. */
const MOST_GROWTH = 4;
/** The series of a particular solution cancels likewise in cells of more radians. */
const SOURCE_RADIANS = 4;

/** In a mesh file, the polygon with a DtN condition stands for the circle through its vertices. */
function withDtnCircle(problem: ScalarProblem, mesh: Mesh): Mesh {
  if (![...problem.boundary.values()].some(({ kind }) => kind === 'radiation')) return mesh;
  const conditions = facetConditions(problem, mesh, { thinWalls: true });
  const needsArc = (facet: number): boolean =>
    conditions[facet]?.kind === 'radiation' && mesh.curves.get(facet)?.kind !== 'arc';
  const groups = [...mesh.boundaries].filter(([, facets]) => facets.length > 0 && facets.every(needsArc));
  const path = conditions.find((condition) => condition?.kind === 'radiation')?.path ?? [];
  const names = groups.map(([name]) => name);
  const isFine = groups.reduce((count, [, facets]) => count + facets.length, 0) >= 6;
  return isFine ? underPath(path, () => withCircles(mesh, names)) : mesh;
}

export function meshWith(
  problem: ScalarProblem,
  { steps: _steps, ...settings }: MeshSettings,
  memoryLimit: number,
): Mesh {
  const domain =
    problem.domain instanceof Mesh
      ? withDtnCircle(problem, problem.domain)
      : withTableCuts(problem.domain, [...coefficientsOf(problem), problem.source]);
  const alignCuts = settings.cells !== undefined && !(domain instanceof Mesh) && domain.cuts ? true : undefined;
  return applyRegions(
    problem,
    underPath(['mesh'], () => generateMesh(domain, { ...settings, alignCuts, memoryLimit })),
  );
}

/** Cells should be about as wide as they are long, and many enough to notice a narrow source. */
function coarsestSize({ domain, source }: ScalarProblem): number {
  const summary = describeDomain(domain);
  const shorter = Math.min(...summary.upper.map((high, axis) => high - summary.lower[axis]));
  return Math.min(extentOf(summary) / (source.isPiecewiseConstant || source.isZero ? 4 : 8), 2 * shorter);
}

export function coarseMesh(problem: ScalarProblem, settings: MeshSettings = {}, memoryLimit: number = Infinity): Mesh {
  const isSized = problem.domain instanceof Mesh || settings.cells !== undefined || settings.size !== undefined;
  return meshWith(problem, isSized ? settings : { ...settings, size: coarsestSize(problem) }, memoryLimit);
}

function largestScale({ source }: ScalarProblem, { k, absK }: Medium, radians: number): number {
  return Math.min((source.isZero ? radians : Math.min(radians, SOURCE_RADIANS)) / absK, MOST_GROWTH / Math.abs(k.im));
}

/** A mesh whose cells reach no farther than about this many radians of the wave. */
export function meshForWaves(
  problem: ScalarProblem,
  settings: MeshSettings | undefined,
  { cutCells, radians }: Policy,
  memoryLimit: number,
): Mesh {
  let mesh = coarseMesh(problem, settings, memoryLimit);
  let media = findMedia(problem, mesh, cutCells);
  const limitIn = (cell: number): number => largestScale(problem, mediumOf(media, cell), radians);
  const count = mesh.cellMeasures.reduce((sum, measure, cell) => sum + measure / (2 * limitIn(cell) ** 2), 0);
  const what = `A domain of ${(Math.max(...media.media.map(({ absK }) => absK)) * extentOf(mesh)).toPrecision(2)} radians across`;
  const fix = 'Check the units of the coefficients and of the domain.';
  requireMemory(what, count * 1e3 * (radians + 6) ** 2, fix, memoryLimit);
  if (!(problem.domain instanceof Mesh)) {
    const longest = Math.max(...media.media.map((medium) => largestScale(problem, medium, radians)));
    const size = (mesh.grid ? Math.SQRT2 : 1.7) * longest;
    if (size < coarsestSize(problem)) mesh = meshWith(problem, { ...settings, size }, memoryLimit);
  }
  for (;;) {
    media = findMedia(problem, mesh, cutCells);
    const current = mesh;
    const large = [...media.mediumIndex.keys()].filter((cell) => cellScale(current, cell) > 1.4 * limitIn(cell));
    if (large.length === 0) return mesh;
    mesh = refineMesh(mesh, large).mesh;
  }
}

export function refuseLargeCell(radians: number): InputError {
  const reason = `A cell is ${(radians / Math.PI).toPrecision(2)} wavelengths wide, more than any degree can follow.`;
  const fix = 'Refine the mesh, or leave "mesh" out. Check the units of the wavenumber too.';
  return new InputError('cells-too-large', reason, { path: ['mesh'], fix });
}
