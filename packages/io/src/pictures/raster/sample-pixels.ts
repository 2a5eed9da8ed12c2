import { orderByCell } from './cell-raster.js';
import type { PixelGrid } from './pixel-grid.js';
import type { ComplexValues, Quantity } from './quantity.js';

const BATCH = 1 << 15;

/** The quantity at the centres of the pixels that have a cell. Each batch holds few cells, with many points in each. */
export function samplePixels(quantity: Quantity, grid: PixelGrid, cells: Int32Array): ComplexValues {
  const { mesh, width, dimension } = grid;
  const re = new Float64Array(cells.length).fill(NaN);
  const im = quantity.complex ? re.slice() : null;
  const order = orderByCell(mesh, cells);
  for (let start = 0; start < order.length; start += BATCH) {
    const pixels = order.subarray(start, start + BATCH);
    const coordinates = new Float64Array(dimension * pixels.length);
    const within = new Int32Array(pixels.length);
    for (let i = 0; i < pixels.length; i++) {
      const row = Math.floor(pixels[i] / width);
      grid.place(pixels[i] - row * width + 0.5, row + 0.5, coordinates, i);
      within[i] = cells[pixels[i]];
    }
    const values = quantity.sample(coordinates, within);
    for (let i = 0; i < pixels.length; i++) {
      re[pixels[i]] = values.re[i];
      if (im) im[pixels[i]] = values.im ? values.im[i] : 0;
    }
  }
  return { re, im };
}
