import type { Values } from '@undula/core/method';
import { orderByCell } from './cell-raster.js';
import type { PixelGrid } from './pixel-grid.js';
import type { Quantity } from './quantity.js';

const BATCH = 1 << 15;
/** How far two interpolants may differ, relative to the variation of their data. The better one is far closer. */
const AGREEMENT = 2e-3;
/** Across a cell with fewer pixels than this to a degree, waves could hide between every second pixel. */
const PIXELS_PER_DEGREE = 3;

function emptyValues(quantity: Quantity, count: number): Values {
  const re = new Float64Array(count).fill(NaN);
  return { re, im: quantity.complex ? re.slice() : null };
}

/** Evaluates the pixels that have a cell. Each batch holds few cells, with many points in each. */
function evaluate(quantity: Quantity, grid: PixelGrid, cells: Int32Array, { re, im }: Values): void {
  const { mesh, width, dimension } = grid;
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
}

/** The quantity at the centres of the pixels that have a cell. */
export function samplePixels(quantity: Quantity, grid: PixelGrid, cells: Int32Array): Values {
  const values = emptyValues(quantity, cells.length);
  evaluate(quantity, grid, cells, values);
  return values;
}

/** Fills in a value from the six at odd multiples of `step` about it, and says whether four of them agree with that. */
function interpolate(values: Float64Array, at: number, step: number): boolean {
  const near = values[at - step] + values[at + step];
  const middle = values[at - 3 * step] + values[at + 3 * step];
  const far = values[at - 5 * step] + values[at + 5 * step];
  values[at] = (150 * near - 25 * middle + 3 * far) / 256;
  const variation = Math.abs(values[at - 5 * step] - values[at]) + Math.abs(values[at + 5 * step] - values[at]);
  // A jump between the two nearest values shows only in the odd part: the fifth difference.
  const odd =
    values[at + 5 * step] -
    values[at - 5 * step] -
    5 * (values[at + 3 * step] - values[at - 3 * step]) +
    10 * (values[at + step] - values[at - step]);
  const doubt = Math.abs(values[at] - (9 * near - middle) / 16) + (3 / 128) * Math.abs(odd);
  return doubt <= AGREEMENT * variation + 1e-13 * Math.abs(near);
}

/**
 * `samplePixels` to within a shade of colour, from about a third of the evaluations: every second pixel of every
 * second row is evaluated, and the others are interpolated within their cell wherever that proves accurate.
 */
export function approximatePixels(quantity: Quantity, grid: PixelGrid, cells: Int32Array): Values {
  const { mesh, width, height, view } = grid;
  const pixel = Math.max(
    (view.ranges[0][1] - view.ranges[0][0]) / width,
    (view.ranges[1][1] - view.ranges[1][0]) / height,
  );
  if (mesh.cellCount > cells.length / 400) return samplePixels(quantity, grid, cells);
  const isSmooth = mesh.cellDiameters.map((size, cell) =>
    Number(size > PIXELS_PER_DEGREE * pixel * quantity.solution.cellDegree(cell)),
  );
  const values = emptyValues(quantity, cells.length);
  const { re, im } = values;
  const pending = new Int32Array(cells.length);

  const pass = (firstRow: number, firstColumn: number, stride: number, step: number): void => {
    pending.fill(-1);
    for (let row = firstRow; row < height; row += 2) {
      for (let column = firstColumn; column < width; column += stride) {
        const at = row * width + column;
        const cell = cells[at];
        if (cell < 0) continue;
        let fits = step === 1 ? column >= 5 && column < width - 5 : step > 1 && row >= 5 && row < height - 5;
        for (let j = -5; fits && j <= 5; j += 2) fits = cells[at + j * step] === cell;
        if (!(fits && isSmooth[cell] && interpolate(re, at, step) && (!im || interpolate(im, at, step))))
          pending[at] = cell;
      }
    }
    evaluate(quantity, grid, pending, values);
  };
  pass(0, 0, 2, 0);
  pass(0, 1, 2, 1);
  pass(1, 0, 1, width);
  return values;
}
