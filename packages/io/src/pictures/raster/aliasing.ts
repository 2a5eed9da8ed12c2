import type { Values } from '@undula/core/method';
import type { PixelGrid } from './pixel-grid.js';
import { type ComplexPart, partOf, type Quantity } from './quantity.js';

const PROBES = 2000;
/** The share of the probes that must disagree with the pixels. Jumps and singular points touch fewer. */
const DISAGREEING = 0.03;
const SCATTERED_POINTS = 600_000;

/** Repeatable numbers in [0, 1), by Marsaglia's xorshift. */
export function randomNumbers(): () => number {
  let state = 0x2545f491;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/**
 * Whether the quantity between pixels differs from what the pixels suggest. A wave differs by half its amplitude at
 * three pixels per wavelength. Nothing is assumed about the equation or the method.
 */
export function isAliased(quantity: Quantity, grid: PixelGrid, { re, im }: Values): boolean {
  const { width, height, dimension } = grid;
  if (width < 2 || height < 2) return false;
  const random = randomNumbers();
  const probes: { first: number; s: number; t: number }[] = [];
  const coordinates = new Float64Array(dimension * PROBES);
  for (let tries = 0; tries < 20 * PROBES && probes.length < PROBES; tries++) {
    const [column, row] = [Math.floor(random() * (width - 1)), Math.floor(random() * (height - 1))];
    const first = row * width + column;
    if (!Number.isFinite(re[first] + re[first + 1] + re[first + width] + re[first + width + 1])) continue;
    const [s, t] = [0.25 + random() / 2, 0.25 + random() / 2];
    grid.place(column + 0.5 + s, row + 0.5 + t, coordinates, probes.length);
    probes.push({ first, s, t });
  }
  if (probes.length === 0) return false;
  const actual = quantity.sample(coordinates.subarray(0, dimension * probes.length));
  const sizes = partOf(actual, 'modulus');
  const sorted = sizes.filter(Number.isFinite).sort();
  const visible = 0.05 * sorted[Math.floor(0.99 * sorted.length)];
  // At two pixels per wavelength, with the crests on the pixels, the probes see nothing amiss.
  const alternates = (at: number, step: number): boolean =>
    [-1, 0, 1].every((j) => Math.abs(re[at + j * step]) > visible && re[at + j * step] * re[at + (j + 1) * step] < 0);
  const disagreeing = probes.filter(({ first, s, t }, i) => {
    const between = (v: Float64Array): number =>
      (1 - t) * ((1 - s) * v[first] + s * v[first + 1]) + t * ((1 - s) * v[first + width] + s * v[first + width + 1]);
    const error = Math.hypot(actual.re[i] - between(re), im && actual.im ? actual.im[i] - between(im) : 0);
    const corners = [first, first + 1, first + width, first + width + 1].map((at) => Math.hypot(re[at], im?.[at] ?? 0));
    if (error > visible && error > 0.5 * Math.max(sizes[i], ...corners)) return true;
    return alternates(first, 1) || alternates(first, width);
  });
  return disagreeing.length > DISAGREEING * probes.length;
}

/** A part at one random point of each pixel. Waves that are too fine then give noise, and no false pattern. */
export function scatteredValues(
  quantity: Quantity,
  grid: PixelGrid,
  part: ComplexPart,
  random: () => number,
): Float64Array {
  const { width, height, dimension } = grid;
  const values = new Float64Array(width * height);
  const rows = Math.ceil(30_000 / width);
  for (let top = 0; top < height; top += rows) {
    const count = width * Math.min(rows, height - top);
    const coordinates = new Float64Array(dimension * count);
    for (let i = 0; i < count; i++)
      grid.place((i % width) + random(), top + Math.floor(i / width) + random(), coordinates, i);
    values.set(partOf(quantity.sample(coordinates), part), top * width);
  }
  return values;
}

/** Sums over the `reach` neighbours on either side, along the rows and then along the columns. */
function boxSums(values: Float64Array, width: number, reach: number): Float64Array {
  const across = values.map((_, i) => {
    const column = i % width;
    let sum = 0;
    for (let d = -Math.min(reach, column); d <= Math.min(reach, width - 1 - column); d++) sum += values[i + d];
    return sum;
  });
  return across.map((_, i) => {
    let sum = 0;
    for (let j = i - reach * width; j <= i + reach * width; j += width)
      if (j >= 0 && j < across.length) sum += across[j];
    return sum;
  });
}

/** The root mean square of a part over the few pixels around each one that has a cell. */
export function localAmplitude(
  quantity: Quantity,
  grid: PixelGrid,
  cells: Int32Array,
  part: ComplexPart,
): Float64Array {
  const passes = Math.max(1, Math.min(8, Math.round(SCATTERED_POINTS / cells.length)));
  const random = randomNumbers();
  const squares = new Float64Array(cells.length);
  const counts = new Float64Array(cells.length);
  for (let pass = 0; pass < passes; pass++) {
    scatteredValues(quantity, grid, part, random).forEach((value, i) => {
      if (!Number.isFinite(value)) return;
      squares[i] += value * value;
      counts[i]++;
    });
  }
  const [sums, weights] = [squares, counts].map((values) => boxSums(boxSums(values, grid.width, 2), grid.width, 2));
  return sums.map((sum, i) => (cells[i] < 0 ? NaN : Math.sqrt(sum / weights[i])));
}
