import type { Mesh } from '@undula/mesh';
import { drawLegend, legendSize } from '../figure/legend.js';
import { drawnExtents } from '../figure/panels.js';
import { type Box, INK, point, type Sheet } from '../figure/sheet.js';
import { formatNumber } from '../figure/text.js';
import type { Interval } from '../picture.js';
import { DepthBuffer } from './depth-buffer.js';
import type { NameColors } from './names.js';

/** The directions to the right, up and towards the eye. */
type Camera = readonly (readonly number[])[];

function cameraAt(azimuth: number, elevation: number): Camera {
  const [c, s, level, rise] = [Math.cos(azimuth), Math.sin(azimuth), Math.cos(elevation), Math.sin(elevation)];
  return [
    [-s, c, 0],
    [-c * rise, -s * rise, level],
    [c * level, s * level, rise],
  ];
}

function dot(a: readonly number[], b: readonly number[]): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function drawTriad(sheet: Sheet, [right, up]: Camera, x: number, y: number): void {
  for (let axis = 0; axis < 3; axis++) {
    const tip = (length: number): [number, number] => [x + length * right[axis], y - length * up[axis]];
    sheet.path(`M${point(x, y)}L${point(...tip(1.5 * sheet.em))}`, { stroke: INK, width: 1.2 });
    sheet.text('xyz'[axis], ...tip(2.2 * sheet.em), { size: 0.85 });
  }
}

/** The faces of the cells that are kept. Those on a boundary have its colour, and the others that of their region. */
function drawFaces(
  sheet: Sheet,
  box: Box,
  mesh: Mesh,
  names: NameColors,
  project: (vertex: number) => number[],
  isKept: (cell: number) => boolean,
): void {
  const buffer = new DepthBuffer(box.width, box.height);
  for (let facet = 0; facet < mesh.facetCount; facet++) {
    const [first, second] = [mesh.facetCells[2 * facet], mesh.facetCells[2 * facet + 1]];
    if (isKept(first) === (second >= 0 && isKept(second))) continue;
    const corners = mesh.facetVertices.subarray(mesh.facetVertexStart[facet], mesh.facetVertexStart[facet + 1]);
    const color = names.boundaries[names.boundaryOf[facet]] ?? names.cell(isKept(first) ? first : second);
    buffer.addFace(Array.from(corners, project), color);
  }
  sheet.bitmap({ ...box, ...buffer.toBitmap() });
}

/** A 3D mesh from above, from below and behind, and without the cells in front. Returns the height that it took. */
export function drawSolid(sheet: Sheet, mesh: Mesh, names: NameColors, window: readonly Interval[]): number {
  const { em, top } = sheet;
  const lengths = window.map(([low, high]) => high - low);
  const middle = window.map(([low, high]) => (low + high) / 2);
  const extents = drawnExtents(sheet, lengths);
  sheet.note(
    window
      .map(([low, high], axis) => `${formatNumber(low, 4)} ≤ ${'xyz'[axis]} ≤ ${formatNumber(high, 4)}`)
      .join(',  '),
  );
  if (mesh.curvedCells.size > 0) sheet.note('Curved faces are drawn flat.');
  const front = cameraAt(-1.05, 0.45);
  const views = [
    { caption: 'From above', camera: front, isKept: () => true },
    { caption: 'From below and behind', camera: cameraAt(Math.PI - 1.05, -0.45), isKept: () => true },
    {
      caption: 'Cut open',
      camera: front,
      isKept: (cell: number) => mesh.cellCenters[3 * cell + 1] >= middle[1] - 1e-9 * lengths[1],
    },
  ];
  const legend = legendSize(names.legend);
  const pitch = Math.max(3 * em, (sheet.width - (legend.width + 1.5) * em) / 3);
  const centred = (vertex: number): number[] =>
    extents.map((extent, axis) => ((mesh.vertices[3 * vertex + axis] - middle[axis]) * extent) / lengths[axis]);
  const reach = [0, 0];
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
    const position = centred(vertex);
    for (let c = 0; c < 2; c++) reach[c] = Math.max(reach[c], Math.abs(dot(front[c], position)));
  }
  const mostHeight = Math.max(2 * em, (sheet.room ?? 36 * em) - 6.5 * em);
  const scale = Math.min((pitch - 1.5 * em) / reach[0], mostHeight / reach[1]) / 2;
  const [width, height] = reach.map((half) => Math.ceil(2 * scale * half) + 2);
  views.forEach(({ caption, camera, isKept }, i) => {
    const box = {
      left: Math.round(0.5 * em + i * pitch + (pitch - width) / 2),
      top: Math.round(top + 1.8 * em),
      width,
      height,
    };
    const project = (vertex: number): number[] => {
      const [x, y, z] = camera.map((direction) => scale * dot(direction, centred(vertex)));
      return [width / 2 + x, height / 2 - y, z];
    };
    drawFaces(sheet, box, mesh, names, project, isKept);
    sheet.text(caption, box.left + width / 2, top + 0.5 * em);
    drawTriad(sheet, camera, box.left + 2.5 * em, box.top + height + 2.5 * em);
  });
  const body = sheet.room ?? Math.max(height + 6.5 * em, Math.min(30, legend.height) * em);
  drawLegend(sheet, names.legend, 3 * pitch + em, top, body);
  return body;
}
