import { type Complex, complexAbs, InputError, requireMemory, underPath } from '@undula/base';
import type { MeshSettings } from '@undula/core';
import { applyRegions, describeDomain, facetConditions, fixesMesh, withCuts, withTableCuts } from '@undula/core/method';
import { Mesh } from '@undula/mesh';
import { generateMesh, gradeMesh, refineMesh } from '@undula/mesh/on-demand';
import { extent } from '../../engine/geometry.js';
import { type Layout, layOut, mediumOf, radiatingFacets, type Wall } from '../layout.js';
import { coefficientsOf, frequencyOf, type HarmonicProblem, sourcesOf } from '../media.js';
import { type DataJump, vertexAt } from './data-jumps.js';

/** Waves that grow by more than this power of e from a cell's centre cancel too much. */
const MAX_GROWTH = 3;

/** Rectangles are rounded down to fit between the walls, so they start larger. */
const STRETCH = 1.2;

function largestRadius(k: Complex, reach: number): number {
  return Math.min(reach / complexAbs(k), MAX_GROWTH / Math.abs(k.im));
}

/** A mesh file's outer polygon stands for the circle through its vertices. */
async function withDtnCircle(problem: HarmonicProblem, mesh: Mesh): Promise<Mesh> {
  if (mesh.dimension !== 2) return mesh;
  const conditions = facetConditions<Wall>(problem, mesh, { thinWalls: true });
  const facets = radiatingFacets({ conditions });
  if (facets.length === 0) return mesh;
  const { enclosingCircle, withArcs } = await import('../exterior.js');
  return withArcs(mesh, facets, enclosingCircle(mesh, facets, conditions[facets[0]]?.path ?? []));
}

async function meshWith(
  problem: HarmonicProblem,
  { steps: _steps, ...settings }: MeshSettings,
  memoryLimit: number,
): Promise<Layout> {
  const domain =
    problem.domain instanceof Mesh
      ? await withDtnCircle(problem, problem.domain)
      : withTableCuts(problem.domain, [...coefficientsOf(problem), ...sourcesOf(problem)]);
  const alignCuts = settings.cells !== undefined && !(domain instanceof Mesh) && domain.cuts ? true : undefined;
  const mesh = await underPath(['mesh'], () => generateMesh(domain, { ...settings, alignCuts, memoryLimit }));
  return layOut(problem, applyRegions(problem, mesh));
}

/** The fewest cells that show the domain's media. */
export function coarseLayout(problem: HarmonicProblem, memoryLimit: number = Infinity): Promise<Layout> {
  return meshWith(problem, problem.domain instanceof Mesh ? {} : { size: coarsestSize(problem) }, memoryLimit);
}

/** Cells should be about as wide as they are long. */
function coarsestSize({ domain }: HarmonicProblem): number {
  const summary = describeDomain(domain);
  const sides = summary.upper.map((high, axis) => high - summary.lower[axis]);
  return Math.min(Math.max(...sides) / 2, 2 * Math.min(...sides), extent(summary));
}

/** The edge length for each region that a generated mesh can size by itself. */
function edgeLengths(
  problem: HarmonicProblem,
  coarse: Layout,
  reach: number,
  isGrid: boolean,
): number | Record<string, number> {
  const { mesh } = coarse;
  const perRadius = isGrid ? 2 / Math.sqrt(mesh.dimension) : 1.5;
  const longest = coarsestSize(problem);
  const lengths = Array.from(coarse.mediumIndex, (_, cell) =>
    Math.min(longest, perRadius * largestRadius(mediumOf(coarse, cell).k, reach)),
  );
  const least = (cells: Iterable<number>): number =>
    [...cells].reduce((best, cell) => Math.min(best, lengths[cell]), longest);
  const inclusions = describeDomain(problem.domain).regions;
  if (inclusions.length === 0 || isGrid) return least(lengths.keys());
  const inside = new Set(inclusions.flatMap((name) => [...(mesh.regions.get(name) ?? [])]));
  return {
    ...Object.fromEntries(inclusions.map((name) => [name, least(mesh.regions.get(name) ?? [])])),
    default: least([...lengths.keys()].filter((cell) => !inside.has(cell))),
  };
}

function refuseTooManyWaves(problem: HarmonicProblem, coarse: Layout, reach: number, memoryLimit: number): void {
  const { cellMeasures, dimension } = coarse.mesh;
  const cells = cellMeasures.reduce(
    (total, measure, cell) => total + measure / (1.5 * largestRadius(mediumOf(coarse, cell).k, reach)) ** dimension,
    0,
  );
  const waves = Math.max(...coarse.media.map(({ absK }) => (absK * extent(coarse.mesh)) / (2 * Math.PI)));
  const bytesPerCell = 4e3 + 100 * [2, 2 * reach + 8, (reach + 4) ** 2][dimension - 1] ** 2;
  const fix = `Check the units of the ${frequencyOf(problem).noun} and of the domain.`;
  requireMemory(`A domain that is ${waves.toPrecision(2)} wavelengths across`, cells * bytesPerCell, fix, memoryLimit);
}

/** The user's mesh, or one whose cells reach about `reach` radians of the wave from their centres. */
export async function firstLayout(
  problem: HarmonicProblem,
  settings: MeshSettings | undefined,
  reach: number,
  memoryLimit: number,
): Promise<Layout> {
  if (fixesMesh(settings)) {
    const needsSize =
      !(problem.domain instanceof Mesh) && settings?.cells === undefined && settings?.size === undefined;
    return meshWith(problem, needsSize ? { ...settings, size: coarsestSize(problem) } : (settings ?? {}), memoryLimit);
  }
  const coarse = await coarseLayout(problem, memoryLimit);
  refuseTooManyWaves(problem, coarse, reach, memoryLimit);
  if (problem.domain instanceof Mesh) return coarse;
  const isGrid = coarse.mesh.grid !== undefined && (settings?.shape ?? 'box') === 'box';
  const sized = (extra: MeshSettings, asGrid: boolean): Promise<Layout> =>
    meshWith(
      problem,
      { ...settings, ...extra, size: edgeLengths(problem, coarse, extra.shape ? STRETCH * reach : reach, asGrid) },
      memoryLimit,
    );
  if (isGrid || settings?.shape !== undefined || !(await suitsRectangles(problem, coarse, memoryLimit)))
    return sized({}, isGrid);
  const [triangles, rectangles] = [await sized({}, false), await sized({ shape: 'box' }, true)];
  return rectangles.mesh.cellCount < triangles.mesh.cellCount && areStout(rectangles) ? rectangles : triangles;
}

/** Whether all walls and interfaces follow the axes. Rectangles are then mostly congruent, and share their blocks. */
async function suitsRectangles(problem: HarmonicProblem, coarse: Layout, memoryLimit: number): Promise<boolean> {
  if (coarse.mesh.dimension !== 2 || coarse.mesh.curves.size > 0) return false;
  try {
    await meshWith(problem, { shape: 'box', size: coarsestSize(problem) }, memoryLimit);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** No rectangle is more than about twice as long as wide. */
function areStout({ mesh }: Layout): boolean {
  return mesh.cellMeasures.every((area, cell) => area > 0.39 * mesh.cellDiameters[cell] ** 2);
}

/** Puts a vertex on each jump of the boundary data, or in a 3D box a plane of the grid. */
export async function followJumps(
  problem: HarmonicProblem,
  layout: Layout,
  jumps: readonly DataJump[],
  settings: MeshSettings | undefined,
  memoryLimit: number,
): Promise<Layout> {
  const { mesh } = layout;
  if (mesh.dimension === 2) {
    const points = jumps.filter((jump) => vertexAt(mesh, jump) === undefined).map(({ position }) => position);
    if (points.length === 0) return layout;
    return layOut(problem, (await gradeMesh(mesh, { points, layers: 1, ratio: 0.5 })).mesh);
  }
  if (jumps.length === 0 || problem.domain instanceof Mesh) return layout;
  const lines = (axis: number): number[] => jumps.flatMap((jump) => (jump.axis === axis ? jump.position[axis] : []));
  const shape = withCuts(withTableCuts(problem.domain, [...coefficientsOf(problem), ...sourcesOf(problem)]), lines);
  const size = mesh.cellDiameters.reduce((a, b) => Math.max(a, b)) / 1.7;
  return layOut(
    problem,
    applyRegions(problem, await generateMesh(shape, { size, shape: settings?.shape, memoryLimit })),
  );
}

/** Halves the cells of a given mesh until none reaches much farther than `reach`. */
export async function splitLargeCells(problem: HarmonicProblem, start: Layout, reach: number): Promise<Layout> {
  for (let layout = start; ;) {
    const { mesh, radii } = layout;
    const excess = radii.map((radius, cell) => radius / largestRadius(mediumOf(layout, cell).k, reach));
    const large = [...excess.keys()].filter((cell) => excess[cell] > 1.5);
    // In 3D all cells are split or none, and a few large ones are better served by a higher degree.
    const isBearable = mesh.dimension === 3 && large.length < 0.7 * excess.length && excess.every((each) => each < 2.5);
    if (large.length === 0 || isBearable) return layout;
    layout = layOut(problem, (await refineMesh(mesh, mesh.dimension === 3 ? undefined : large)).mesh);
  }
}
