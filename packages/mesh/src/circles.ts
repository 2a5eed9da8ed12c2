import { InputError, suggestName } from '@undula/base';
import { addTo } from './build/groups.js';
import { facetCorners } from './geometry/cells.js';
import { type Circle, circleThrough, strayOf } from './geometry/fit-circle.js';
import { turnAngle } from './geometry/loop.js';
import { rotated } from './geometry/patches.js';
import { formatPoint } from './geometry/scale.js';
import { Side, sideBetween } from './geometry/side.js';
import type { Mesh } from './mesh.js';
import type { Point2 } from './types.js';

/** A circle has eight edges or more, so a sharper turn than theirs is a corner. */
const CORNER_TURN = 0.8;
/** A regular polygon with fewer sides is probably meant as one. */
const LEAST_CIRCLE_EDGES = 12;

/** Facets end to end, each with its chord in the direction of travel. */
type Path = { readonly facet: number; readonly chord: Side }[];

function outlineOf(mesh: Mesh, cells: Int32Array): number[] {
  const { facetCells } = mesh;
  const inside = new Uint8Array(mesh.cellCount + 1);
  for (const cell of cells) inside[cell + 1] = 1;
  const facets: number[] = [];
  for (let facet = 0; facet < mesh.facetCount; facet++) {
    if (inside[facetCells[2 * facet] + 1] !== inside[facetCells[2 * facet + 1] + 1]) facets.push(facet);
  }
  return facets;
}

/** The facets as loops, and as paths between the vertices where they end or branch. */
function pathsOf(mesh: Mesh, facets: Iterable<number>): Path[] {
  const facetsAt = new Map<number, number[]>();
  for (const facet of facets) for (const vertex of facetCorners(mesh, facet)) addTo(facetsAt, vertex, facet);
  const used = new Set<number>();
  const follow = (start: number, first: number): Path => {
    const path: Path = [];
    for (let [vertex, facet] = [start, first]; !used.has(facet);) {
      used.add(facet);
      const [a, b] = facetCorners(mesh, facet);
      const end = a + b - vertex;
      path.push({ facet, chord: sideBetween(mesh.vertices, vertex, end) });
      const meeting = facetsAt.get(end) as number[];
      if (meeting.length === 2) [vertex, facet] = [end, meeting[0] + meeting[1] - facet];
    }
    return path;
  };
  return [...facetsAt]
    .sort((p, q) => Number(p[1].length === 2) - Number(q[1].length === 2))
    .flatMap(([vertex, meeting]) => meeting.map((facet) => follow(vertex, facet)))
    .filter((path) => path.length > 0);
}

function span(path: Path): Side {
  return new Side(...path[0].chord.point(0), ...path[path.length - 1].chord.point(1));
}

function pointsOf(path: Path): Point2[] {
  const ends = path.map(({ chord }) => chord.point(1));
  return span(path).chord === 0 ? ends : [path[0].chord.point(0), ...ends];
}

function isStraight(path: Path): boolean {
  const line = span(path);
  return pointsOf(path).every((point) => line.distance(...point) <= strayOf(line.chord, point));
}

/** Any three points lie on a circle, so it takes four to show one. */
function circleOf(path: Path): Circle | undefined {
  const points = pointsOf(path);
  return points.length < 4 || isStraight(path) ? undefined : circleThrough(points);
}

function splitAtCorners(whole: Path): Path[] {
  const startsAtCorner = (path: Path, i: number): boolean =>
    Math.abs(turnAngle((path.at(i - 1) as Path[0]).chord, path[i].chord)) > CORNER_TURN;
  const first = span(whole).chord === 0 ? whole.findIndex((_, i) => startsAtCorner(whole, i)) : 0;
  const path = rotated(whole, Math.max(0, first));
  const starts = [...path.keys()].filter((i) => i === 0 || startsAtCorner(path, i));
  return starts.map((start, k) => path.slice(start, starts[k + 1]));
}

function facetsNamed(mesh: Mesh, name: string): Iterable<number> {
  const cells = mesh.regions.get(name);
  const facets = mesh.boundaries.get(name) ?? (cells && outlineOf(mesh, cells));
  if (facets) return facets;
  throw new InputError('invalid-value', `The mesh has no facet group or region "${name}".`, {
    fix: suggestName(name, new Set([...mesh.boundaries.keys(), ...mesh.regions.keys()])),
  });
}

function arcsOf(mesh: Mesh, name: string): [number, Circle][] {
  const refuse = (fault: string): never => {
    throw new InputError('not-a-circle', `"${name}" ${fault}.`, {
      fix: 'Give each arc three edges or more and a group of its own, or save the mesh at second order (gmsh -order 2).',
    });
  };
  const arcs = pathsOf(mesh, facetsNamed(mesh, name))
    .flatMap((path) => (circleOf(path) ? [path] : splitAtCorners(path)))
    .filter((path) => !isStraight(path))
    .flatMap((path) => {
      const circle =
        circleOf(path) ?? refuse(`is neither straight nor on a circle, from ${formatPoint(path[0].chord.point(0))} on`);
      return path.map(({ facet }): [number, Circle] => [facet, circle]);
    });
  return arcs.length > 0 ? arcs : refuse('is made of straight lines');
}

/**
 * The 2D mesh with exact arcs along these facet groups, or along the outlines of these regions. Each connected curve
 * gets the circle that its vertices lie on, to six digits; straight lines between its corners stay straight.
 */
export function withCircles(mesh: Mesh, names: readonly string[]): Mesh {
  if (mesh.dimension !== 2 && names.length > 0) {
    throw new InputError('invalid-value', `Only 2D meshes have circles, and this one is ${mesh.dimension}D.`);
  }
  return mesh.withCurves(new Map(names.flatMap((name) => arcsOf(mesh, name))));
}

/**
 * The facet groups made of whole circles with 12 or more straight edges each, as in a first-order mesh of a disc.
 * Then the regions with such an outline, if those groups do not cover it.
 */
export function straightSidedCircles(mesh: Mesh): string[] {
  if (mesh.dimension !== 2 || mesh.grid) return [];
  const covered = new Set<number>();
  const isCircle = (path: Path): boolean =>
    path.length >= LEAST_CIRCLE_EDGES && span(path).chord === 0 && circleOf(path) !== undefined;
  const isPolygonal = (path: Path): boolean => path.some(({ facet }) => !mesh.curves.has(facet));
  return [...new Set([...mesh.boundaries.keys(), ...mesh.regions.keys()])].filter((name) => {
    const paths = pathsOf(mesh, facetsNamed(mesh, name));
    const open = mesh.boundaries.has(name) ? paths : paths.filter(([{ facet }]) => !covered.has(facet));
    if (!open.some(isPolygonal) || !paths.every(isCircle)) return false;
    for (const { facet } of paths.flat()) covered.add(facet);
    return true;
  });
}
