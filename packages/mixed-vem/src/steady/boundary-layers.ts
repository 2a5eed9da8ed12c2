// Strong convection or reaction leaves layers along walls and interfaces, whose width the coefficients foretell.
import type { DiffusionProblem } from '@undula/core';
import { facetConditions, meshZones } from '@undula/core/method';
import { createMesh, facetPoint, facetQuadrature, gradeMesh, type Mesh, refineMesh } from '@undula/mesh';

const RATIO = 0.3;
const MOST_LAYERS = 16;
/** Halvings of the cells along a curve. */
const MOST_CUTS = 6;

interface Wall {
  readonly facet: number;
  readonly cells: readonly number[];
  /** The thickness that the cells on it should have. */
  readonly thickness: number;
  /** That which they have. */
  readonly depth: number;
}

/** The facets whose cells are too thick for polynomials of this degree to follow the layer. */
function findWalls(problem: DiffusionProblem, mesh: Mesh, degree: number, aim: number): Wall[] {
  const { list, ofCell } = meshZones(mesh);
  const conditions = facetConditions(problem, mesh);
  const walls: Wall[] = [];
  for (let facet = 0; facet < mesh.facetCount; facet++) {
    const cells = [...mesh.facetCells.subarray(2 * facet, 2 * facet + 2)].filter((cell) => cell >= 0);
    if (cells.length === 2 && ofCell[cells[0]] === ofCell[cells[1]]) continue;
    const point = facetQuadrature(mesh, facet, 1);
    const rates = cells.map((cell, side) => {
      const [a, c, x, y] = [problem.diffusivity, problem.reaction, ...problem.velocity].map(
        (data) => data.in(list[ofCell[cell]]).evaluateUnchecked(point).re[0],
      );
      const [nx, ny] = point.normals;
      const outflow = ((side === 0 ? 1 : -1) * (x * nx + y * ny)) / 2;
      // DarcyFlow along the wall acts like a reaction whose time is that of crossing the domain.
      const decay = Math.max(0, c) + Math.abs(x * ny - y * nx) / Math.sqrt(mesh.measure);
      return (outflow + Math.sqrt(outflow ** 2 + a * decay)) / a;
    });
    const thickness = degree / 2 / Math.max(...rates);
    const depth = Math.max(
      ...cells.map((cell) => Math.min(mesh.cellDiameters[cell], (1.5 * mesh.cellMeasures[cell]) / point.weights[0])),
    );
    const condition = conditions[facet];
    // The layer on an insulated wall is only as high as it is wide.
    const isFaint =
      condition?.kind === 'neumann' && condition.value.isZero && (thickness / Math.sqrt(mesh.measure)) ** 1.5 < aim;
    if (thickness > 0 && depth > 4 * thickness && !isFaint) walls.push({ facet, cells, thickness, depth });
  }
  return walls;
}

function bulge(mesh: Mesh, facet: number): number {
  const [from, middle, to] = [0, 0.5, 1].map((share) => facetPoint(mesh, facet, share));
  return Math.hypot(middle[0] - (from[0] + to[0]) / 2, middle[1] - (from[1] + to[1]) / 2);
}

/** `gradeMesh` knows curved lines only by name. */
function withGroup(mesh: Mesh, name: string, facets: readonly number[]): Mesh {
  const ends = (facet: number): [number, number] => [mesh.facetVertices[2 * facet], mesh.facetVertices[2 * facet + 1]];
  const groups = [...mesh.boundaries, [name, facets] as const];
  return createMesh({
    dimension: 2,
    vertices: mesh.vertices,
    cells: { start: mesh.cellVertexStart, vertices: mesh.cellVertices },
    boundaries: new Map(groups.map(([key, members]) => [key, Array.from(members, ends)])),
    regions: mesh.regions,
    curves: [...mesh.curves].map(([facet, curve]) => ({ vertices: ends(facet), curve })),
  });
}

/** Polynomials follow a layer only in cells that bend by less than their thickness. */
function cutBends(problem: DiffusionProblem, start: Mesh, degree: number, aim: number): Mesh {
  let mesh = start;
  for (let cuts = 0; cuts < MOST_CUTS; cuts++) {
    const current = mesh;
    const bent = findWalls(problem, mesh, degree, aim).filter(
      (wall) => bulge(current, wall.facet) > wall.thickness / 2,
    );
    if (bent.length === 0) break;
    mesh = refineMesh(mesh, [...new Set(bent.flatMap(({ cells }) => cells))]).mesh;
  }
  return mesh;
}

export function gradeBoundaryLayers(problem: DiffusionProblem, start: Mesh, degree: number, aim: number): Mesh {
  if ([problem.reaction, ...problem.velocity].every((data) => data.isZero)) return start;
  let mesh = cutBends(problem, start, degree, aim);
  let name = 'boundary layers';
  while (mesh.boundaries.has(name) || problem.boundary.has(name)) name += '*';
  // The thinnest go first, so that they run on through the thicker ones at a corner.
  for (let pass = 0; pass < 2; pass++) {
    const all = findWalls(problem, mesh, degree, aim);
    const thinnest = all.reduce((least, { thickness }) => Math.min(least, thickness), Infinity);
    const walls = all.filter(({ thickness }) => pass > 0 || thickness < 8 * thinnest);
    if (walls.length === 0) break;
    const thinning = walls.reduce((least, { thickness, depth }) => Math.min(least, thickness / depth), RATIO);
    const layers = Math.min(MOST_LAYERS, Math.round(Math.log(thinning) / Math.log(RATIO)));
    const facets = walls.map(({ facet }) => facet);
    mesh = gradeMesh(withGroup(mesh, name, facets), { lines: [name], layers, ratio: RATIO }).mesh;
  }
  return mesh;
}
