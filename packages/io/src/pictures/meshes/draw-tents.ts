import { type TentMesh, vertexStars, visitTents } from '@undula/mesh';
import { layOutPanels } from '../figure/panels.js';
import { INK, point, Sheet } from '../figure/sheet.js';
import { formatCount } from '../figure/text.js';
import { invalidOption } from '../options.js';
import type { Picture, PictureOptions } from '../picture.js';

/** The options of `drawTents`. */
export interface TentsPictureOptions extends PictureOptions {
  /** How many levels to draw: all of them over a 1D mesh by default, and half of them over a 2D one. */
  readonly levels?: number;
}

const MOST_SHAPES = 100_000;

/** Levels that follow each other differ in hue. The bare ground is grey. */
function levelColor(level: number, light: number = 1): string {
  const channel = (shift: number): number =>
    Math.round(light * (level < 0 ? 232 : 196 + 54 * Math.cos(2.4 * level + shift)));
  return `rgb(${channel(0)},${channel(2.1)},${channel(4.2)})`;
}

function outline(corners: readonly (readonly number[])[]): string {
  return `M${corners.map(([x, y]) => point(x, y)).join('L')}z`;
}

function drawOverLine(sheet: Sheet, tents: TentMesh, count: number): number {
  const { mesh, duration } = tents;
  const { neighborStart, neighbors } = vertexStars(mesh);
  const axes = {
    horizontal: { range: [mesh.lower[0], mesh.upper[0]], label: 'x' },
    vertical: { range: [0, duration], label: 't' },
  } as const;
  const { frames, height } = layOutPanels(sheet, [{ ...axes, shape: [1, 0.6] }], { width: 0, height: 0 });
  const [frame] = frames;
  visitTents(tents, (tent, front, level) => {
    if (tent >= count) return;
    const apex = tents.vertex[tent];
    const place = (vertex: number, time: number = front[vertex]): number[] => [
      frame.x(mesh.vertices[vertex]),
      frame.y(time),
    ];
    const [first, ...second] = Array.from(neighbors.subarray(neighborStart[apex], neighborStart[apex + 1]), (vertex) =>
      place(vertex),
    );
    sheet.path(outline([place(apex), first, place(apex, tents.top[tent]), ...second]), {
      fill: levelColor(level),
      stroke: INK,
      width: 0.7,
    });
  });
  frame.drawAxes(sheet);
  return height;
}

interface Face {
  /** Each as x, y and t. */
  readonly corners: readonly (readonly number[])[];
  readonly level: number;
}

/** The roof that the first `count` tents leave, and their walls on the boundary. */
function outerFaces(tents: TentMesh, count: number): Face[] {
  const { vertices, cellVertices, cellFacets, facetCells, facetVertices, cellCount, vertexCount } = tents.mesh;
  const { cellStart, cells } = vertexStars(tents.mesh);
  const lift = (vertex: number, time: number): number[] => [vertices[2 * vertex], vertices[2 * vertex + 1], time];
  const [roof, roofLevel] = [new Float64Array(vertexCount), new Int32Array(cellCount).fill(-1)];
  const faces: Face[] = [];
  visitTents(tents, (tent, front, level) => {
    if (tent >= count) return;
    const apex = tents.vertex[tent];
    roof[apex] = tents.top[tent];
    for (const cell of cells.subarray(cellStart[apex], cellStart[apex + 1])) {
      roofLevel[cell] = level;
      for (const facet of cellFacets.subarray(3 * cell, 3 * cell + 3)) {
        const ends = [facetVertices[2 * facet], facetVertices[2 * facet + 1]];
        if (facetCells[2 * facet + 1] >= 0 || !ends.includes(apex)) continue;
        faces.push({ corners: [...ends.map((vertex) => lift(vertex, front[vertex])), lift(apex, roof[apex])], level });
      }
    }
  });
  roofLevel.forEach((level, cell) => {
    faces.push({
      corners: Array.from(cellVertices.subarray(3 * cell, 3 * cell + 3), (vertex) => lift(vertex, roof[vertex])),
      level,
    });
  });
  return faces;
}

/** The directions to the right, up and towards the eye. */
const CAMERA = [
  [0.866, -0.5, 0],
  [0.287, 0.497, 0.819],
  [-0.41, -0.709, 0.574],
];

function drawOverPlane(sheet: Sheet, tents: TentMesh, count: number): number {
  const { lower, upper } = tents.mesh;
  const extent = Math.max(upper[0] - lower[0], upper[1] - lower[1]);
  const reached = tents.top.subarray(0, count).reduce((a, b) => Math.max(a, b));
  const project = ([x, y, t]: readonly number[]): number[] =>
    CAMERA.map(([a, b, c]) => (a * (x - lower[0]) + b * (y - lower[1])) / extent + (0.35 * c * t) / reached);
  const faces = outerFaces(tents, count).flatMap(({ corners, level }) => {
    const seen = corners.map(project);
    const [u, v] = [1, 2].map((i) => seen[i].map((value, axis) => value - seen[0][axis]));
    const normal = [0, 1, 2].map(
      (axis) => u[(axis + 1) % 3] * v[(axis + 2) % 3] - u[(axis + 2) % 3] * v[(axis + 1) % 3],
    );
    const light = 0.8 + (0.2 * (0.6 * normal[1] + 0.62 * normal[2] - 0.5 * normal[0])) / Math.hypot(...normal);
    return normal[2] > 0 ? [{ seen, depth: seen[0][2] + seen[1][2] + seen[2][2], fill: levelColor(level, light) }] : [];
  });
  const [[left, right], [bottom, top]] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((best) =>
      faces.reduce((value, { seen }) => best(value, ...seen.map((corner) => corner[axis])), faces[0].seen[0][axis]),
    ),
  );
  sheet.note('Time runs upward. Tents of one colour are solved together.');
  const scale = Math.min((sheet.width - 4 * sheet.em) / (right - left), (sheet.room ?? 40 * sheet.em) / (top - bottom));
  const place = ([x, y]: readonly number[]): number[] => [
    sheet.width / 2 + scale * (x - (left + right) / 2),
    sheet.top + scale * (top - y),
  ];
  for (const { seen, fill } of faces.sort((a, b) => a.depth - b.depth))
    sheet.path(outline(seen.map(place)), { fill, stroke: INK, width: 0.6 });
  return scale * (top - bottom) + sheet.em;
}

/** The tents over a 1D or 2D mesh, coloured by level. */
export function drawTents(tents: TentMesh, options: TentsPictureOptions = {}): Picture {
  const { dimension, cellCount } = tents.mesh;
  if (dimension === 3)
    throw invalidOption(['tents'], 'Tents over a 3D mesh have four dimensions.', 'Write them with formatTentsVtu.');
  const all = tents.levelStart.length - 1;
  const { levels = dimension === 1 ? all : Math.ceil(all / 2) } = options;
  if (!Number.isInteger(levels) || levels < 1 || levels > all)
    throw invalidOption(['levels'], `There are ${all} levels, not ${levels}.`, `Give a whole number from 1 to ${all}.`);
  const count = tents.levelStart[levels];
  if ((dimension === 1 ? count : cellCount) > MOST_SHAPES)
    throw invalidOption(
      ['tents'],
      'The tents are too small to draw.',
      'Use a coarser mesh or a shorter time, or formatTentsVtu.',
    );
  const sheet = new Sheet(options);
  const height = (dimension === 1 ? drawOverLine : drawOverPlane)(sheet, tents, count);
  return sheet.finish(`${formatCount(count)} tents in ${formatCount(levels)} levels`, height);
}
