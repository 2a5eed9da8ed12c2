import { box, generateMesh } from '@undula/mesh';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chooseTicks } from '../../src/pictures/figure/ticks.js';
import { colorize, colorScale, rasterizeSolution } from '../../src/pictures/index.js';
import { localAmplitude } from '../../src/pictures/raster/aliasing.js';
import { cellRaster } from '../../src/pictures/raster/cell-raster.js';
import { PixelGrid } from '../../src/pictures/raster/pixel-grid.js';
import { Quantity } from '../../src/pictures/raster/quantity.js';
import { approximatePixels, samplePixels } from '../../src/pictures/raster/sample-pixels.js';
import { given, unitBox, wave } from './helpers.js';

describe('the raster of a solution', () => {
  it.each([
    ['simplex', 1],
    ['voronoi', 1e-6],
    ['hexagon', 1e3],
  ])('finds the cell of each pixel: %s, unit %d', (shape, unit) => {
    const circle = (x, radius) => ({ disc: { center: [x * unit, 0], radius: radius * unit } });
    const mesh = generateMesh(
      { ...circle(0, 1), holes: [{ ...circle(0.2, 0.4), name: 'hole' }] },
      { size: 0.3 * unit, shape },
    );
    const window = [
      [-unit, unit],
      [-unit, unit],
    ];
    const { re, im, cells } = rasterizeSolution(
      given(mesh, ([x, y]) => [x, y]),
      { width: 120, height: 120, window },
    );
    const wrong = [...cells.keys()].filter((i) => {
      const [x, y] = [((i % 120) + 0.5) / 60 - 1, 1 - (Math.floor(i / 120) + 0.5) / 60];
      const clearance = Math.min(1 - Math.hypot(x, y), Math.hypot(x - 0.2, y) - 0.4);
      if (Math.abs(clearance) < 0.02 / 60) return false;
      if (clearance < 0) return cells[i] !== -1 || !Number.isNaN(re[i]);
      const near = [-1e-9, 0, 1e-9].map((shift) => mesh.locate([(x + shift) * unit, (y + 2 * shift) * unit]));
      return !near.includes(cells[i]) || !(Math.hypot(re[i] / unit - x, im[i] / unit - y) < 1e-14);
    });
    expect(wrong).toEqual([]);
  });

  it('leaves no gap where edges run through the centres of pixels', () => {
    const mesh = generateMesh(box([0, 1], [0, 1]), { cells: 10, shape: 'simplex' });
    expect(
      Math.min(...rasterizeSolution(given(mesh, wave(1)), { width: 25, height: 25 }).cells),
    ).toBeGreaterThanOrEqual(0);
  });

  it.each([0, 0.5, 1])('slices at y = %d on one side of the facets there', (y) => {
    const { re, im, cells } = rasterizeSolution(
      given(unitBox(3, 2), (p) => [p[1], p[2]]),
      { width: 8, height: 8, slice: { y } },
    );
    expect(new Set(cells).size).toBe(4);
    for (const value of re) expect(value).toBeCloseTo(y, 7);
    expect(im[0]).toBeCloseTo(15 / 16, 14);
  });

  it('takes a component, or the length of a vector, at a time', () => {
    const options = { field: { components: 2, vector: true }, problem: { duration: 2 } };
    const u = given(unitBox(2), (_, __, t) => [t, 2 * t, 2 * t, 4 * t], options);
    const pixel = (more) => rasterizeSolution(u, { width: 1, height: 1, ...more });
    expect(pixel({}).re[0]).toBe(10);
    expect(pixel({ component: 'y', time: 0.5 }).im[0]).toBe(2);
    expect(() => pixel({ component: 'z' })).toThrow(/no component z/);
    expect(() => pixel({ time: 3 })).toThrow(/not between 0 and the duration/);
  });
});

describe('interpolated pixels', () => {
  it.each([
    ['a slow wave', wave(30), 0.45],
    ['a fast wave', wave(170), 1],
    ['jumps between cells', ([x, y], cell) => [(cell % 2) + x * y, 0], 0.45],
    ['a jump inside a cell', ([x, y]) => [x + y < 0.77 ? 1 : -1, 0], 0.5],
    ['a singularity', ([x, y]) => [Math.log(Math.hypot(x - 0.3, y - 0.2)) / 5, 0], 0.5],
  ])('are within half a shade for %s', (_, value, share) => {
    let evaluations = 0;
    const u = given(unitBox(2, 2), (point, cell) => {
      evaluations++;
      return value(point, cell);
    });
    const grid = new PixelGrid(
      u.mesh,
      {
        axes: [0, 1],
        ranges: [
          [0, 1],
          [0, 1],
        ],
      },
      151,
      150,
    );
    const [quantity, cells] = [new Quantity(u, {}), cellRaster(grid)];
    const { re } = approximatePixels(quantity, grid, cells);
    expect(evaluations).toBeLessThanOrEqual(share * cells.length);
    const exact = samplePixels(quantity, grid, cells).re;
    expect(re.reduce((most, x, i) => Math.max(most, Math.abs(x - exact[i])), 0)).toBeLessThan(1 / 510);
  });
});

describe('aliasing', () => {
  const aliased = (value) => rasterizeSolution(given(unitBox(2), value), { width: 100, height: 100 }).aliased;

  it.each([2.2, 2, 1.01, 1, 0.5, 0.0137])('is found at %d pixels per wavelength', (pixels) => {
    expect(aliased(wave((200 * Math.PI) / pixels))).toBe(true);
    expect(aliased(([x]) => [Math.sin((200 * Math.PI * x) / pixels + 0.3), 0])).toBe(true);
  });

  it('is not claimed of resolved waves, jumps, singularities or rounding noise', () => {
    expect(aliased(wave((200 * Math.PI) / 5))).toBe(false);
    expect(aliased(([x]) => [x < 0.503 ? 1 : -1, 0])).toBe(false);
    expect(aliased(([x, y]) => [1 / Math.hypot(x - 0.4, y - 0.4), 0])).toBe(false);
    expect(
      aliased(([x, y]) => [Math.exp(-2000 * ((x - 0.4) ** 2 + (y - 0.4) ** 2)) + 1e-12 * Math.sin(1e5 * x), 0]),
    ).toBe(false);
  });

  it('is replaced by the root mean square, without a false pattern', () => {
    const u = given(unitBox(2), wave(2 * Math.PI * 41));
    const grid = new PixelGrid(
      u.mesh,
      {
        axes: [0, 1],
        ranges: [
          [0, 1],
          [0, 1],
        ],
      },
      40,
      40,
    );
    const values = localAmplitude(new Quantity(u, {}), grid, new Int32Array(1600), 'real');
    expect(Math.max(...values.map((value) => Math.abs(value - Math.SQRT1_2)))).toBeLessThan(0.07);
  });
});

describe('colours', () => {
  const over = (f) => Float64Array.from({ length: 90_000 }, (_, i) => f((i % 300) / 150 - 0.999, i / 45_000 - 1));

  it('are symmetric for signed values and sequential for others', () => {
    expect(colorScale([-1, 3])).toMatchObject({ colormap: 'diverging', range: [-3, 3] });
    expect(colorScale([2, NaN, 3, Infinity])).toMatchObject({ colormap: 'sequential', range: [2, 3] });
    expect(colorScale([-1e-9, 1]).colormap).toBe('sequential');
    const front = (width) => over((x) => (x < 0 ? 1 : x < width ? -0.06 : 0));
    expect(colorScale(front(0.01)).colormap).toBe('sequential');
    expect(colorScale(front(0.5)).colormap).toBe('diverging');
    for (const values of [[], [NaN], [0, 0], [5, 5]])
      expect(colorScale(values).range[0]).toBeLessThan(colorScale(values).range[1]);
  });

  it('pass over a singularity, and keep a pulse whole', () => {
    const singular = colorScale(over((x, y) => 1 / Math.hypot(x, y)));
    expect(singular.range[1] * Math.sqrt(0.02 / Math.PI)).toBeCloseTo(1, 0);
    expect(singular.extremes[1]).toBeGreaterThan(200);
    for (const sharpness of [10, 300, 3000]) {
      const pulse = colorScale(over((x, y) => Math.exp(-sharpness * (x * x + y * y))));
      expect(pulse.range[1]).toBe(pulse.extremes[1]);
    }
  });

  it('grow steadily lighter on the sequential map, wrap on the cyclic one, and are clear for NaN', () => {
    const row = (values, colormap) =>
      colorize({ width: values.length, height: 1, values }, { colormap, range: [0, 1] }).data;
    const ramp = row(
      Array.from({ length: 21 }, (_, i) => i / 20),
      'sequential',
    );
    const luminance = (i) => [0.2126, 0.7152, 0.0722].reduce((sum, w, c) => sum + w * ramp[4 * i + c] ** 2.2, 0);
    for (let i = 0; i < 20; i++) expect(luminance(i + 1)).toBeGreaterThan(luminance(i));
    expect(row([0.25], 'cyclic')).toEqual(row([1.25], 'cyclic'));
    expect(row([NaN], 'diverging')[3]).toBe(0);
  });
});

it('labels ticks with their values, in any unit', () => {
  const property = fc.property(
    fc.integer({ min: -999, max: 999 }),
    fc.integer({ min: 1, max: 999 }),
    fc.integer({ min: -15, max: 15 }),
    (start, span, power) => {
      const { values, labels, label } = chooseTicks(
        { range: [start * 10 ** power, (start + span) * 10 ** power], label: '' },
        30,
        false,
      );
      const digits = [...label.slice(4, -1)].map((digit) => (digit === '⁻' ? '-' : '⁰¹²³⁴⁵⁶⁷⁸⁹'.indexOf(digit)));
      expect(values.length).toBeGreaterThan(1);
      values.forEach((value, i) =>
        expect(Number(labels[i].replace('−', '-')) * 10 ** (Number(digits.join('')) - power)).toBeCloseTo(
          value / 10 ** power,
          8,
        ),
      );
    },
  );
  fc.assert(property, { seed: 1 });
});
