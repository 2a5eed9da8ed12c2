import { InputError, type KeyPath, suggestName } from '@undula/base';
import { edgeKey } from '../build/groups.js';
import { checkInteger, optionError, requireCells } from '../generate/options.js';
import { cellCorners, facetCorners, facetSide } from '../geometry/cells.js';
import { loopContains } from '../geometry/loop.js';
import { formatPoint, norm, rounding } from '../geometry/scale.js';
import { Side } from '../geometry/side.js';
import { intervalOf } from '../locate/locator.js';
import type { Mesh } from '../mesh.js';
import type { Point2 } from '../types.js';
import { isStarAround, triangulateRing } from './cut-polygon.js';
import { PolygonEditor, type RefinedMesh, type Ring } from './editor.js';
import { addGridLines, cutIntervals } from './inherit.js';
import { Layering } from './layers.js';
import { LEAST_ROUNDINGS } from './refine.js';

/** The options of `gradeMesh`. */
export interface GradeOptions {
  /** A point that is no vertex becomes one. */
  readonly points?: readonly ArrayLike<number>[];
  /** In 2D: the names of facet groups, or segments `[from, to]` that run along edges of the mesh. */
  readonly lines?: readonly (string | readonly ArrayLike<number>[])[];
  /** How many layers to cut off: one number, or one for each point and then each line. */
  readonly layers: number | readonly number[];
  /** The size of each layer over that of the one before. By default 0.25. */
  readonly ratio?: number;
}

const DEFAULT_RATIO = 0.25;
/** A point this near a vertex or edge, relative to its cell, is taken to be on it. */
const SNAP = 1e-6;

interface Focus {
  readonly point: number[];
  readonly layers: number;
}

/** The cuts of the interval from `foot` to `top` that crowd toward `foot`. */
function rungs(foot: number, top: number, layers: number, ratio: number): number[] {
  const least = Math.max(LEAST_ROUNDINGS * rounding(Math.abs(foot)), 1e-100) / Math.min(1, 1 / ratio - 1);
  const cuts: number[] = [];
  for (let offset = (top - foot) * ratio; cuts.length < layers && Math.abs(offset) > least; offset *= ratio)
    cuts.push(foot + offset);
  return cuts;
}

/** The cuts of an interval, ascending, for the foci at or in it. */
function gradeInterval(left: number, right: number, foci: readonly Focus[], axis: number, ratio: number): number[] {
  const snap = SNAP * (right - left) + rounding(Math.abs(left));
  const layersAt = new Map<number, number>();
  for (const { point, layers } of foci) {
    const x = point[axis];
    if (x < left - snap || x > right + snap || layers === 0) continue;
    const stop = [left, right, ...layersAt.keys()].find((known) => Math.abs(known - x) <= snap) ?? x;
    layersAt.set(stop, Math.max(layers, layersAt.get(stop) ?? 0));
  }
  if (layersAt.size === 0) return [];
  const stops = [...new Set([left, right, ...layersAt.keys()])].sort((a, b) => a - b);
  const cuts = stops.slice(1).flatMap((b, i) => {
    const a = stops[i];
    const [atA, atB] = [layersAt.get(a) ?? 0, layersAt.get(b) ?? 0];
    const middle = atA > 0 && atB > 0 ? [(a + b) / 2] : [];
    return [...rungs(a, middle[0] ?? b, atA, ratio).reverse(), ...middle, ...rungs(b, middle[0] ?? a, atB, ratio), b];
  });
  return cuts.slice(0, -1);
}

function gradeGrid(mesh: Mesh, foci: readonly Focus[], ratio: number): RefinedMesh {
  if (!mesh.grid) {
    throw new InputError('unsupported-refinement', 'In 3D only a grid of boxes can be graded.', {
      fix: 'Grade the mesh in the program that made it.',
    });
  }
  const { lines } = mesh.grid;
  const added = lines.map((values, axis) => {
    const near = new Set(foci.flatMap(({ point }) => [-1, 0, 1].map((step) => intervalOf(values, point[axis]) + step)));
    return [...near].flatMap((i) =>
      i >= 0 && i + 1 < values.length ? gradeInterval(values[i], values[i + 1], foci, axis, ratio) : [],
    );
  });
  requireCells(
    lines.reduce((product, values, axis) => product * (values.length + added[axis].length), 1),
    3,
    {},
  );
  return addGridLines(mesh, lines, added);
}

/** The vertex at a point of the mesh, which is added if there is none. */
function vertexAt(editor: PolygonEditor, [x, y]: number[]): number {
  const cell = editor.mesh.locate([x, y]);
  const snap = Math.max(SNAP * editor.mesh.cellDiameters[cell], rounding(Math.abs(x) + Math.abs(y)));
  const edges = editor
    .ringsOf(cell)
    .flatMap((ring) => editor.current(ring).map((a, i, all) => [a, all[(i + 1) % all.length]]));
  const nearest = (distance: (edge: number[]) => number): number[] =>
    edges.reduce((best, edge) => (distance(edge) < distance(best) ? edge : best));
  const toStart = ([a]: number[]): number => norm(editor.points[2 * a] - x, editor.points[2 * a + 1] - y);
  if (toStart(nearest(toStart)) <= snap) return nearest(toStart)[0];
  const [a, b] = nearest(([p, q]) => editor.side(p, q).distance(x, y));
  const side = editor.side(a, b);
  const holds = (ring: Ring): boolean => loopContains(editor.loop(ring), x, y);
  if (side.distance(x, y) <= snap || !editor.ringsOf(cell).some(holds)) return editor.split(a, b, side.nearest(x, y));
  const ring = editor.current(editor.ringsOf(cell).find(holds) as Ring);
  const loop = editor.loop(ring);
  if (ring.length > 3 && !isStarAround(loop, [x, y])) {
    editor.cutCell(cell, (piece) => (holds(piece) ? triangulateRing(editor, piece) : [piece]));
    return vertexAt(editor, [x, y]);
  }
  const hidden = loop.findIndex((edge) => edge.curve && !isStarAround([edge], [x, y]));
  if (hidden >= 0) {
    // Splitting the curve under the point leaves short pieces, which the point sees whole.
    const s = Math.max(0.2, Math.min(0.8, loop[hidden].nearest(x, y)));
    editor.split(ring[hidden], ring[(hidden + 1) % ring.length], s);
    return vertexAt(editor, [x, y]);
  }
  const vertex = editor.addPoint([x, y]);
  editor.cutCell(cell, (piece) =>
    holds(piece) ? ring.map((corner, i) => [vertex, corner, ring[(i + 1) % ring.length]]) : [piece],
  );
  return vertex;
}

/** The cells that have one of these vertices now. */
function cellsAt(editor: PolygonEditor, vertices: ReadonlyMap<number, unknown>): number[] {
  const { mesh } = editor;
  const { tree, tolerance } = mesh.locator;
  const near = new Set(
    [...vertices.keys()].flatMap((vertex) => tree.near(editor.point(vertex), editor.point(vertex), tolerance)),
  );
  return [...near]
    .sort((a, b) => a - b)
    .filter((cell) => editor.ringsOf(cell).some((ring) => editor.current(ring).some((vertex) => vertices.has(vertex))));
}

function checkPoint(mesh: Mesh, point: ArrayLike<number>, path: KeyPath): number[] {
  if (point?.length !== mesh.dimension) throw optionError(`Expected a point with ${mesh.dimension} coordinates.`, path);
  if (mesh.locate(point) < 0) throw optionError(`The point ${formatPoint(point)} is outside the mesh.`, path);
  return Array.from(point);
}

function facetsAlong(mesh: Mesh, line: string | readonly ArrayLike<number>[], path: KeyPath): number[] {
  if (typeof line === 'string') {
    const facets = mesh.boundaries.get(line);
    if (!facets)
      throw optionError(`The mesh has no facet group "${line}".`, path, suggestName(line, mesh.boundaries.keys()));
    return [...facets];
  }
  const [from, to] = [0, 1].map((end) => checkPoint(mesh, line[end], [...path, end]) as Point2);
  const segment = new Side(...from, ...to);
  const { tree, tolerance } = mesh.locator;
  const cells = tree.near(
    [Math.min(from[0], to[0]), Math.min(from[1], to[1])],
    [Math.max(from[0], to[0]), Math.max(from[1], to[1])],
    tolerance,
  );
  const candidates = new Set(
    cells.flatMap((cell) => [...cellCorners(mesh, cell)].map((_, i) => mesh.cellFacets[mesh.cellFacetStart[cell] + i])),
  );
  const facets = [...candidates].filter((facet) =>
    [0, 0.5, 1].every((s) => segment.distance(...facetSide(mesh, facet).point(s)) <= tolerance),
  );
  const covered = facets.reduce((sum, facet) => sum + facetSide(mesh, facet).chord, 0);
  if (facets.length > 0 && covered >= segment.chord * (1 - SNAP)) return facets;
  const reason = `The line from ${formatPoint(from)} to ${formatPoint(to)} does not run along edges of the mesh.`;
  throw optionError(reason, path, 'Make it a cut or the side of an inclusion, so that the mesh follows it.');
}

function gradePolygons(
  mesh: Mesh,
  foci: readonly Focus[],
  lines: readonly { facets: number[]; layers: number }[],
  ratio: number,
): RefinedMesh {
  const editor = new PolygonEditor(mesh);
  const layersAt = new Map<number, number>();
  for (const { point, layers } of foci) {
    if (layers === 0) continue;
    const vertex = vertexAt(editor, point);
    layersAt.set(vertex, Math.max(layers, layersAt.get(vertex) ?? 0));
  }
  for (const { facets, layers } of lines) {
    if (layers === 0) continue;
    const paths = facets.map((facet) => editor.currentPath([...facetCorners(mesh, facet)]));
    const edges = new Set(paths.flatMap((path) => path.slice(1).map((b, i) => edgeKey(path[i], b))));
    const target = { layers: new Map(paths.flat().map((vertex) => [vertex, layers])), edges };
    new Layering(editor, target, ratio).apply(cellsAt(editor, target.layers));
  }
  new Layering(editor, { layers: layersAt, edges: new Set() }, ratio).apply(cellsAt(editor, layersAt));
  return editor.finish();
}

export function gradeCells(
  mesh: Mesh,
  { points = [], lines = [], layers, ratio = DEFAULT_RATIO }: GradeOptions,
): RefinedMesh {
  if (!(ratio > 0 && ratio < 1)) throw optionError(`The ratio must be between 0 and 1, not ${ratio}.`, ['ratio']);
  const count = points.length + lines.length;
  const counts = Array.isArray(layers) ? layers : new Array(count).fill(layers);
  if (counts.length !== count)
    throw optionError(`There are ${count} points and lines, but ${counts.length} layer counts.`, ['layers']);
  for (const value of counts) checkInteger(value ?? null, 0, ['layers']);
  if (lines.length > 0 && mesh.dimension !== 2)
    throw optionError('Only 2D meshes can be graded toward lines.', ['lines'], 'Give points.');
  const foci = points.map((point, i) => ({ point: checkPoint(mesh, point, ['points', i]), layers: counts[i] }));
  const strips = lines.map((line, i) => ({
    facets: facetsAlong(mesh, line, ['lines', i]),
    layers: counts[points.length + i],
  }));
  const resolvable = (wanted: number): number => Math.min(wanted, Math.log(1e-100) / Math.log(ratio));
  const added = [
    ...foci.map((focus) => 8 * resolvable(focus.layers)),
    ...strips.map((strip) => 4 * strip.facets.length * resolvable(strip.layers)),
  ];
  requireCells(
    added.reduce((sum, cells) => sum + cells, mesh.cellCount),
    mesh.dimension,
    {},
  );
  if (mesh.dimension === 1) return cutIntervals(mesh, (_, left, right) => gradeInterval(left, right, foci, 0, ratio));
  return mesh.dimension === 2 ? gradePolygons(mesh, foci, strips, ratio) : gradeGrid(mesh, foci, ratio);
}
