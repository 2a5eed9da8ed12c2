import { InputError, underPath } from '@undula/base';
import { schema } from '@undula/core/method';
import { createMesh, Mesh } from '@undula/mesh';
import {
  cross,
  formatPoint,
  minus,
  type Placement,
  type PatchPolygon,
  plus,
  Sites,
  signedArea,
  type Translations,
  type PatchVector,
} from './sites.js';

/** The cells from which `periodicPatch` makes a patch. */
export interface PatchInput {
  /** Polygons, either way round, or a 2D mesh with straight edges. */
  readonly cells: readonly (readonly (readonly number[])[])[] | Mesh;
  /** Two vectors. By default the sides of the cells' bounding box. */
  readonly translations?: readonly (readonly number[])[];
}

/** An edge with the cells on its two sides, one of which may be a translate of a cell of the patch. */
export interface PatchEdge {
  readonly from: PatchVector;
  readonly to: PatchVector;
  readonly left: PatchPolygon;
  readonly right: PatchPolygon;
}

/** Cells whose translates tile the plane. Make one with `periodicPatch` or `lattice`. */
export interface PeriodicPatch {
  /** Counter-clockwise, with hanging nodes as vertices. */
  readonly cells: readonly PatchPolygon[];
  /** One of every family of translates. */
  readonly edges: readonly PatchEdge[];
  readonly translations: Translations;
  readonly area: number;
}

/** The Bloch matrix is dense. */
const MOST_CELLS = 2000;

const vectorSchema = schema.list(schema.number(), { atLeast: 2, atMost: 2 }).map(([x, y]): PatchVector => [x, y]);
const inputSchema = schema.object({
  required: { cells: schema.list(schema.list(vectorSchema, { atLeast: 3 }), { atLeast: 1, atMost: MOST_CELLS }) },
  optional: { translations: schema.list(vectorSchema, { atLeast: 2, atMost: 2 }) },
});

function polygonsOf(mesh: Mesh): PatchPolygon[] {
  const flaw =
    (mesh.dimension !== 2 && `is in ${mesh.dimension}D`) ||
    (mesh.curves.size > 0 && 'has curved edges') ||
    (mesh.cellCount > MOST_CELLS && `has ${mesh.cellCount} cells`);
  if (flaw) {
    throw new InputError('invalid-mesh', `The mesh ${flaw}.`, {
      fix: `Give one period of a 2D mesh, with straight edges and at most ${MOST_CELLS} cells.`,
    });
  }
  const { vertices, cellVertices, cellVertexStart } = mesh;
  return Array.from({ length: mesh.cellCount }, (_, cell) =>
    Array.from(
      cellVertices.subarray(cellVertexStart[cell], cellVertexStart[cell + 1]),
      (vertex): PatchVector => [vertices[2 * vertex], vertices[2 * vertex + 1]],
    ),
  );
}

function boxSides(cells: readonly PatchPolygon[]): Translations {
  const [width, height] = [0, 1].map((axis) => {
    const values = cells.flat().map((vertex) => vertex[axis]);
    return Math.max(...values) - Math.min(...values);
  });
  return [
    [width, 0],
    [0, height],
  ];
}

function notPeriodic(reason: string): InputError {
  return new InputError('not-periodic', reason, {
    fix: 'Give cells whose translates cover the plane once, and the two translations unless the cells fill a box.',
  });
}

/** The vertices of any cell or translate that lie inside an edge, in order. */
function hangingNodes(sites: Sites, from: PatchVector, to: PatchVector): Placement[] {
  const along = minus(to, from);
  const length = Math.hypot(...along);
  const found: { node: Placement; distance: number }[] = [];
  sites.positions.forEach((position, site) => {
    const [a, b] = [from, to].map((end) => sites.coordinates(minus(end, position)));
    for (let m = Math.round(Math.min(a[0], b[0])); m <= Math.round(Math.max(a[0], b[0])); m++) {
      for (let n = Math.round(Math.min(a[1], b[1])); n <= Math.round(Math.max(a[1], b[1])); n++) {
        const node: Placement = { site, shift: [m, n] };
        const offset = minus(sites.position(node), from);
        const distance = (offset[0] * along[0] + offset[1] * along[1]) / length;
        const isInside = Math.min(distance, length - distance) > sites.tolerance;
        if (isInside && Math.abs(cross(along, offset)) <= sites.tolerance * length) found.push({ node, distance });
      }
    }
  });
  return found.sort((a, b) => a.distance - b.distance).map(({ node }) => node);
}

/** Cells of the right total area tile the plane if every side is met once from each direction. */
function pairSides(sites: Sites, loops: readonly (readonly Placement[])[]): PatchEdge[] {
  const keyOf = (a: Placement, b: Placement): string => `${a.site} ${b.site} ${minus(b.shift, a.shift)}`;
  const sides = loops.flatMap((loop) => loop.map((from, i) => ({ from, to: loop[(i + 1) % loop.length], loop })));
  const indexOf = new Map(sides.map(({ from, to }, index) => [keyOf(from, to), index]));
  const polygon = (loop: readonly Placement[], by: PatchVector): PatchPolygon =>
    loop.map(({ site, shift }) => sites.position({ site, shift: plus(shift, by) }));
  return sides.flatMap(({ from, to, loop }, index) => {
    const ends = { from: sites.position(from), to: sites.position(to) };
    const twin = indexOf.get(keyOf(to, from));
    if (twin === undefined || indexOf.get(keyOf(from, to)) !== index) {
      const flaw = twin === undefined ? 'has no cell on its other side' : 'has two cells on one side';
      throw notPeriodic(`The edge from ${formatPoint(ends.from)} to ${formatPoint(ends.to)} ${flaw}.`);
    }
    if (twin < index) return [];
    const right = polygon(sides[twin].loop, minus(from.shift, sides[twin].to.shift));
    return [{ ...ends, left: polygon(loop, [0, 0]), right }];
  });
}

/** Checks that the cells tile the plane, and finds their edges and hanging nodes, also across the period. */
export function periodicPatch(input: PatchInput): PeriodicPatch {
  const given = inputSchema.parse(input?.cells instanceof Mesh ? { ...input, cells: polygonsOf(input.cells) } : input);
  const polygons = given.cells.map((vertices, cell) => {
    underPath(['cells', cell], () => createMesh({ dimension: 2, vertices, cells: [[...vertices.keys()]] }));
    return signedArea(vertices) > 0 ? vertices : vertices.toReversed();
  });
  const [first, second] = given.translations ?? boxSides(polygons);
  const area = Math.abs(cross(first, second));
  const covered = polygons.reduce((sum, polygon) => sum + signedArea(polygon), 0);
  if (!(Math.abs(covered - area) <= 1e-7 * area)) {
    const [ours, theirs] = [covered, area].map((value) => Number(value.toPrecision(9)));
    const span = `${formatPoint(first)} and ${formatPoint(second)}`;
    throw notPeriodic(`The cells have the area ${ours}, and the translations ${span} span ${theirs}.`);
  }
  const sites = new Sites([first, second]);
  const corners = polygons.map((polygon) => polygon.map((vertex) => sites.place(vertex)));
  const loops = corners.map((loop) =>
    loop.flatMap((corner, i) => [
      corner,
      ...hangingNodes(sites, sites.position(corner), sites.position(loop[(i + 1) % loop.length])),
    ]),
  );
  return {
    cells: loops.map((loop) => loop.map((vertex) => sites.position(vertex))),
    edges: pairSides(sites, loops),
    translations: [first, second],
    area,
  };
}
