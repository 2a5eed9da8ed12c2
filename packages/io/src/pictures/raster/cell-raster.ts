import { facetPoint, type Mesh } from '@undula/mesh';
import type { PixelGrid } from './pixel-grid.js';

/** How far, in pixels, a chord may lie from its curve. */
const FLATNESS = 0.02;

/** The columns and rows of points along a 2D facet, interleaved, close enough to be joined by chords. */
export function facetPolyline(grid: PixelGrid, facet: number): number[] {
  const { vertices, facetVertices, curves } = grid.mesh;
  const [a, b] = [2 * facetVertices[2 * facet], 2 * facetVertices[2 * facet + 1]];
  const line = [grid.column(vertices[a]), grid.row(vertices[a + 1])];
  const end = [grid.column(vertices[b]), grid.row(vertices[b + 1])];
  if (curves.has(facet)) {
    const at = (s: number): number[] => {
      const [x, y] = facetPoint(grid.mesh, facet, s);
      return [grid.column(x), grid.row(y)];
    };
    const offChord = (s: number): number =>
      Math.hypot(...at(s).map((value, axis) => value - (1 - s) * line[axis] - s * end[axis]));
    const chords = Math.min(1000, Math.ceil(2 * Math.sqrt(Math.max(...[0.25, 0.5, 0.75].map(offChord)) / FLATNESS)));
    for (let i = 1; i < chords; i++) line.push(...at(i / chords));
  }
  line.push(end[0], end[1]);
  return line;
}

/** Adds where a line crosses the middles of rows. Both cells of a facet get the same numbers, so no gap can open. */
function addCrossings(line: number[], height: number, crossings: number[][], rows: number[]): void {
  for (let i = 0; i + 3 < line.length; i += 2) {
    const y0 = line[i + 1];
    const y1 = line[i + 3];
    const end = Math.min(height, Math.ceil(Math.max(y0, y1) - 0.5));
    for (let row = Math.max(0, Math.ceil(Math.min(y0, y1) - 0.5)); row < end; row++) {
      if (crossings[row].length === 0) rows.push(row);
      crossings[row].push(line[i] + ((row + 0.5 - y0) / (y1 - y0)) * (line[i + 2] - line[i]));
    }
  }
}

function scanPolygons(grid: PixelGrid): Int32Array {
  const { mesh, width, height } = grid;
  const cells = new Int32Array(width * height).fill(-1);
  const crossings = Array.from({ length: height }, (): number[] => []);
  const column = (x: number): number => Math.max(0, Math.min(width, Math.ceil(x - 0.5)));
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const rows: number[] = [];
    for (let i = mesh.cellFacetStart[cell]; i < mesh.cellFacetStart[cell + 1]; i++)
      addCrossings(facetPolyline(grid, mesh.cellFacets[i]), height, crossings, rows);
    for (const row of rows) {
      const xs = crossings[row];
      if (xs.length > 2) xs.sort((p, q) => p - q);
      else if (xs[0] > xs[1]) xs.reverse();
      for (let i = 0; i + 1 < xs.length; i += 2)
        cells.fill(cell, row * width + column(xs[i]), row * width + column(xs[i + 1]));
      crossings[row] = [];
    }
  }
  return cells;
}

function locatePixels(grid: PixelGrid): Int32Array {
  const { mesh, width, height } = grid;
  const cells = new Int32Array(width * height);
  const points = new Float64Array(3 * width);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) grid.place(column + 0.5, row + 0.5, points, column);
    cells.set(mesh.locateAll(points), row * width);
  }
  return cells;
}

/** The cell at the centre of each pixel, or -1. */
export function cellRaster(grid: PixelGrid): Int32Array {
  return grid.dimension === 2 ? scanPolygons(grid) : locatePixels(grid);
}

/** The numbers of the entries that have a cell, cell by cell. */
export function orderByCell(mesh: Mesh, cells: Int32Array): Int32Array {
  const next = new Int32Array(mesh.cellCount + 1);
  for (let i = 0; i < cells.length; i++) if (cells[i] >= 0) next[cells[i] + 1]++;
  for (let cell = 0; cell < mesh.cellCount; cell++) next[cell + 1] += next[cell];
  const order = new Int32Array(next[mesh.cellCount]);
  for (let i = 0; i < cells.length; i++) if (cells[i] >= 0) order[next[cells[i]]++] = i;
  return order;
}
