import type { Mesh } from '@undula/mesh';
import { AXIS_HEIGHT, Frame } from '../figure/frame.js';
import { drawLegend, legendSize } from '../figure/legend.js';
import { layOutPanels } from '../figure/panels.js';
import { boxPath, circlePath, INK, point, Sheet } from '../figure/sheet.js';
import { formatCount } from '../figure/text.js';
import { invalidOption } from '../options.js';
import type { Interval, Picture, PictureOptions } from '../picture.js';
import { cellRaster } from '../raster/cell-raster.js';
import { PixelGrid, viewsOf, windowOf } from '../raster/pixel-grid.js';
import { cssColor, NameColors } from './names.js';
import { drawOutline, facetsPath, withinView } from './outline.js';
import { drawSolid } from './solid.js';
import { AXIS_GAP, viewPanels } from './views.js';

/** The options of `drawMesh`. */
export interface MeshPictureOptions extends PictureOptions {
  /** In 1D and 2D, the range to show along each axis. */
  readonly window?: readonly Interval[];
}

function drawIntervals(sheet: Sheet, mesh: Mesh, names: NameColors, [range]: readonly Interval[]): number {
  const { em } = sheet;
  const legend = legendSize(names.legend);
  const room = sheet.room ?? Math.max(7, Math.min(30, legend.height)) * em;
  const width = Math.round(Math.max(2 * em, sheet.width - (legend.width + 5) * em));
  const box = { left: Math.round(2.5 * em), top: Math.round(sheet.top + em), width, height: Math.round(1.6 * em) };
  const frame = new Frame(box, { range, label: 'x' }, { range: [0, 1], label: '' });
  const fills = new Array<string | undefined>(width);
  const place = (vertex: number): number => frame.x(mesh.vertices[vertex]);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const [from, to] = [0, 1].map((side) =>
      Math.max(0, Math.round(place(mesh.cellVertices[2 * cell + side]) - box.left)),
    );
    if (to > from) fills.fill(cssColor(names.cell(cell)), from, to);
  }
  for (let from = 0, to = 1; to <= width; to++) {
    if (to < width && fills[to] === fills[from]) continue;
    if (fills[from])
      sheet.path(boxPath({ ...box, left: box.left + from, width: to - from }), { fill: fills[from], stroke: INK });
    from = to;
  }
  const isShown = (x: number): boolean => x > box.left - 0.5 && x < box.left + width + 0.5;
  const columns = new Set(mesh.facetVertices.map((vertex) => Math.round(place(vertex))).filter(isShown));
  if (columns.size > 0.9 * width) sheet.note('The cells are too small to draw.');
  else sheet.path([...columns].map((x) => `M${point(x, box.top)}v${box.height}`).join(''), { stroke: INK, width: 0.8 });
  names.boundaryOf.forEach((boundary, facet) => {
    if (boundary < 0 || !isShown(place(mesh.facetVertices[facet]))) return;
    const dot = circlePath(place(mesh.facetVertices[facet]), box.top + box.height / 2, 0.4 * em);
    sheet.path(dot, { fill: cssColor(names.boundaries[boundary]), stroke: '#fff' });
  });
  frame.drawHorizontalAxis(sheet, AXIS_GAP * em);
  drawLegend(sheet, names.legend, box.left + width + 2.2 * em, sheet.top, room);
  return Math.max(room, (2.6 + AXIS_HEIGHT) * em);
}

function drawPolygons(sheet: Sheet, mesh: Mesh, names: NameColors, window: readonly Interval[]): number {
  const views = viewsOf(mesh, window, undefined);
  const { frames, side, height } = layOutPanels(sheet, viewPanels(sheet, window, views), legendSize(names.legend));
  const [frame] = frames;
  const { box } = frame;
  const grid = new PixelGrid(mesh, views[0], box.width, box.height);
  const cells = cellRaster(grid);
  const data = new Uint8ClampedArray(4 * cells.length);
  cells.forEach((cell, i) => {
    if (cell < 0) return;
    const color = names.cell(cell);
    for (let c = 0; c < 3; c++) data[4 * i + c] = color[c];
    data[4 * i + 3] = 255;
  });
  sheet.bitmap({ ...box, data });
  drawOutline(sheet, frame, grid, cells, true);
  withinView(sheet, frame, grid, () => {
    [...mesh.boundaries.values()].forEach((facets, i) => {
      const own = facets.filter((facet) => names.boundaryOf[facet] === i);
      sheet.path(facetsPath(grid, box, own), { stroke: cssColor(names.boundaries[i]), width: 4 });
    });
  });
  frame.drawAxes(sheet, AXIS_GAP * sheet.em);
  drawLegend(sheet, names.legend, side.left, side.top, side.height);
  return height;
}

/** The cells, with a colour for each named boundary and region. A 3D mesh is seen from two sides, and cut open. */
export function drawMesh(mesh: Mesh, options: MeshPictureOptions = {}): Picture {
  const { dimension, cellCount } = mesh;
  if (dimension === 3 && options.window) throw invalidOption(['window'], 'A 3D mesh is drawn whole.', 'Leave it out.');
  const window = windowOf(mesh, options.window);
  const sheet = new Sheet(options, dimension === 3 ? 1500 : 1000);
  const names = new NameColors(mesh);
  if (names.hasOverlaps) sheet.note('* Overlaps another group, whose colour is shown there.');
  const height = [drawIntervals, drawPolygons, drawSolid][dimension - 1](sheet, mesh, names, window);
  return sheet.finish(`${formatCount(cellCount)} ${cellCount === 1 ? 'cell' : 'cells'}`, height);
}
