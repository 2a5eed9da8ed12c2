import type { Solution } from '@undula/core';
import type { Frame } from '../figure/frame.js';
import { type Box, INK, point, type Sheet } from '../figure/sheet.js';
import { facetPolyline } from '../raster/cell-raster.js';
import type { PixelGrid } from '../raster/pixel-grid.js';
import { zonesOf } from './groups.js';
import { pointContours, sliceContours } from './slice-contours.js';

/** With fewer pixels to a cell than this, its edges would hide everything. */
const LEAST_CELL_PIXELS = 8;

/** The path along these facets of a 2D mesh. */
export function facetsPath(grid: PixelGrid, { left, top }: Box, facets: Iterable<number>): string {
  const pieces: string[] = [];
  let pen = '';
  for (const facet of facets) {
    const line = facetPolyline(grid, facet);
    const beyond = (axis: number, size: number): boolean =>
      line.every((value, i) => i % 2 !== axis || value < -2) ||
      line.every((value, i) => i % 2 !== axis || value > size + 2);
    if (beyond(0, grid.width) || beyond(1, grid.height)) continue;
    for (let i = 0; i < line.length; i += 2) {
      const next = point(left + line[i], top + line[i + 1]);
      if (next !== pen) pieces.push(`${i === 0 ? 'M' : 'L'}${next}`);
      pen = next;
    }
  }
  return pieces.join('');
}

/** The lines across which a label of the cells changes. Outside the domain the label is -1. */
function borders(
  grid: PixelGrid,
  box: Box,
  cells: Int32Array,
  label: (cell: number) => number,
  inner: boolean,
): string {
  const { facetCells, facetCount, dimension } = grid.mesh;
  if (dimension === 3) return sliceContours(grid, box, cells, (cell) => (cell < 0 ? -1 : label(cell)));
  const facets: number[] = [];
  for (let facet = 0; facet < facetCount; facet++) {
    const other = facetCells[2 * facet + 1];
    if (other < 0 ? !inner : label(other) !== label(facetCells[2 * facet])) facets.push(facet);
  }
  return facetsPath(grid, box, facets);
}

/** Runs `draw`, and cuts its lines off at the frame if the view leaves out some of the mesh. */
export function withinView(sheet: Sheet, { box }: Frame, { mesh, view }: PixelGrid, draw: () => void): void {
  const isWhole = view.axes.every(
    (axis, i) => view.ranges[i][0] <= mesh.lower[axis] && view.ranges[i][1] >= mesh.upper[axis],
  );
  if (isWhole) draw();
  else sheet.clipped({ left: box.left - 1, top: box.top - 1, width: box.width + 2, height: box.height + 2 }, draw);
}

/** The boundary, the interfaces between regions and, on request, the edges of all cells. */
export function drawOutline(
  sheet: Sheet,
  frame: Frame,
  grid: PixelGrid,
  cells: Int32Array,
  edges: boolean,
  solution?: Solution,
): void {
  const { box } = frame;
  withinView(sheet, frame, grid, () => {
    if (edges) {
      const inside = cells.filter((cell) => cell >= 0);
      const pixelsPerCell = inside.length / new Set(inside).size;
      const width = Math.max(0.3, Math.min(0.9, Math.sqrt(pixelsPerCell) / 20));
      if (pixelsPerCell < LEAST_CELL_PIXELS) sheet.note('The cells are too small to draw.');
      else
        sheet.path(
          borders(grid, box, cells, (cell) => cell, true),
          { stroke: INK, width, opacity: 0.6 },
        );
    }
    const zonesAt = solution?.zonesAt?.bind(solution);
    if (zonesAt) {
      const { dimension } = grid;
      const labelsAt = (coordinates: Float64Array): Int32Array =>
        zonesAt({ count: coordinates.length / dimension, dimension, coordinates }).ofCell;
      sheet.path(pointContours(grid, box, labelsAt), { stroke: INK, width: 1.3 });
    } else if (grid.mesh.regions.size > 0) {
      const zones = zonesOf(grid.mesh);
      sheet.path(
        borders(grid, box, cells, (cell) => zones[cell], true),
        { stroke: INK, width: 1.3 },
      );
    }
    sheet.path(
      borders(grid, box, cells, () => 0, false),
      { stroke: INK, width: 1.8 },
    );
  });
}
