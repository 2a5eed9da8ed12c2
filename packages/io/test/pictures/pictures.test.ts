import { parseXml } from '@rgrove/parse-xml';
import { decode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { formatPng } from '../../src/node/png.js';
import {
  colorize,
  drawFarField,
  drawLines,
  drawMap,
  drawMesh,
  drawPolar,
  drawSolution,
  formatSvg,
} from '../../src/pictures/index.js';
import { given, texts, unitBox, wave } from './helpers.js';

const small = { width: 400 };
const NAME = '<b a="é">&amp; \u0001';
const blue = (picture) =>
  [...picture.markup.matchAll(/stroke="#1f63b5"[^>]* d="([^"]*)"/g)][0][1]
    .match(/[-\d.]+ [-\d.]+/g)
    .map((p) => p.split(' ').map(Number));

describe('files', () => {
  const picture = drawSolution(
    given(unitBox(2), ([x, y]) => [x - y, 0]),
    { ...small, range: [-1, 1] },
  );

  it('put the colour of each value at its place in the PNG', async () => {
    const { width, height, data } = decode(await formatPng(picture), { checkCrc: true });
    expect([width, height]).toEqual([400, picture.height]);
    const [field] = picture.bitmaps;
    for (const [column, row] of [
      [10, 20],
      [150, 170],
      [200, 30],
    ]) {
      const values = [(column + 0.5) / field.width - 1 + (row + 0.5) / field.height];
      const at = 3 * ((field.top + row) * width + field.left + column);
      const expected = colorize({ width: 1, height: 1, values }, { colormap: 'diverging', range: [-1, 1] }).data;
      expect([...data.subarray(at, at + 3)]).toEqual([...expected.subarray(0, 3)]);
    }
  });

  it('embed the field in the SVG without loss', () => {
    const [, base64] = formatSvg(picture).match(/base64,([^"]*)/);
    expect(Buffer.from(decode(Buffer.from(base64, 'base64')).data).equals(Buffer.from(picture.bitmaps[0].data))).toBe(
      true,
    );
  });

  it.each([...'gQ8&éǺψЖ⁶−'])('outline %s as the renderer would draw it', async (title) => {
    const own = { ...picture, bitmaps: [], markup: drawLines([], { title, width: 400 }).markup.split('\n').at(-1) };
    const shaped = { ...own, markup: own.markup.replace('<text ', '<text  ') };
    const [a, b] = [decode(await formatPng(own)).data, decode(await formatPng(shaped)).data];
    const ink = b.reduce((sum, value) => sum + 255 - value, 0);
    expect(a.reduce((sum, value, i) => sum + Math.abs(value - b[i]), 0)).toBeLessThan(0.05 * ink);
  });

  it('keep names as text', async () => {
    const series = { x: [1, 2], y: [1, 2], angle: [0, 1], radius: [1, 1], label: NAME };
    const pictures = [
      ...[1, 2, 3].map((dimension) => drawMesh(unitBox(dimension).withRegions(new Map([[NAME, [0]]])), { width: 700 })),
      drawSolution(given(unitBox(2), wave(1), { field: { name: NAME } }), small),
      drawLines([{ ...series, color: '"><a' }], small),
      drawPolar([series], small),
      drawMap(
        [
          [0, 1],
          [1, 0],
        ],
        { ...small, title: NAME },
      ),
    ];
    for (const one of pictures) {
      expect(parseXml(formatSvg(one)).root.text).toContain(NAME.replace('\u0001', '\ufffd'));
      expect(one.markup).not.toMatch(/NaN|Infinity|undefined/);
      expect(decode(await formatPng(one)).width).toBe(one.width);
    }
  });
});

describe('solutions', () => {
  it('say what they cannot show', () => {
    const fine = drawSolution(given(unitBox(2), wave(5000)), { width: 300, height: 200 });
    expect(fine.warnings.map(({ code }) => code)).toEqual(['waves-finer-than-pixels']);
    expect(texts(fine)).toContain('rms |u|');
    const spike = drawSolution(
      given(unitBox(2), ([x, y]) => [1 / Math.hypot(x - 0.3, y - 0.4), 0]),
      small,
    );
    expect(texts(spike).join('|')).toMatch(/\|max \d/);
    const holed = drawSolution(
      given(unitBox(2), ([x]) => [Math.sqrt(x - 0.5), 0]),
      small,
    );
    expect(holed.warnings.map(({ code }) => code)).toEqual(['not-finite']);
    expect(
      texts(
        drawMesh(unitBox(2), {
          window: [
            [0, 1],
            [0, 0.01],
          ],
        }),
      ),
    ).toContain('Not to scale: y is stretched 20 times.');
  });

  it('draw the envelope of fast oscillations in 1D', () => {
    const u = given(unitBox(1, 500), ([x]) => [x * Math.cos(20_000 * x), 0], { degree: 30 });
    const band = blue(drawSolution(u, { part: 'real', range: [-1, 1] }));
    const [xs, ys] = [0, 1].map((c) => band.map((p) => p[c]));
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    for (const [x, y] of band)
      expect(Math.abs((2 * y - top - bottom) / (bottom - top))).toBeCloseTo((x - left) / (right - left), 1.8);
  });

  it('draw three slices in 3D, and a ball along r', () => {
    expect(texts(drawSolution(given(unitBox(3), wave(3)), { width: 700, mesh: true }))).toEqual(
      expect.arrayContaining(['x = 0.5', 'y = 0.5', 'z = 0.5']),
    );
    expect(texts(drawSolution(given(unitBox(1), wave(3), { problem: { domain: { ball: {} } } })))).toContain('r');
  });

  it('draw a modulus that is even but for small errors in one colour', () => {
    const u = given(unitBox(2), ([x, y]) => [1 + 1e-5 * Math.sin(20 * x * y), 0]);
    const [{ data }] = drawSolution(u, { ...small, part: 'modulus' }).bitmaps;
    expect(new Set(new Int32Array(data.buffer)).size).toBeLessThanOrEqual(2);
  });

  it('draw the far field as its modulus', () => {
    const u = Object.assign(given(unitBox(2), wave(1)), {
      farField: (angle) => ({ re: 0, im: 2 + Math.sin(angle) }),
      farFieldWarnings: [],
    });
    const curve = blue(drawFarField(u));
    const ys = curve.map(([, y]) => y);
    expect((curve[0][1] - Math.min(...ys)) / (curve[0][0] - 400)).toBeCloseTo(3 / 2, 2);
    expect(() => drawFarField(given(unitBox(2), wave(1)))).toThrow(/gives no far field/);
  });

  it.each([
    [{ part: 'modulos' }, /Did you mean "modulus"/],
    [{ field: 'v' }, /no field "v"/],
    [{ range: [1, 0] }, /lower one first/],
    [{ width: 1e6 }, /300 to 8000/],
    [{ slice: { z: 0 } }, /Only a 3D/],
    [{ time: 1 }, /has no time/],
    [
      {
        window: [
          [2, 3],
          [0, 1],
        ],
      },
      /misses the domain/,
    ],
  ])('refuse %j', (options, message) => {
    expect(() => drawSolution(given(unitBox(2), wave(1)), options)).toThrow(message);
  });
});

it('draws a power law straight on logarithmic axes, and says what it leaves out', () => {
  const series = [{ x: [1, 2, 4, 8], y: [1, 1 / 8, 1 / 64, 0] }];
  const picture = drawLines(series, { x: { log: true }, y: { log: true }, slopes: [-3] });
  const [a, b, c, ...rest] = blue(picture);
  for (const axis of [0, 1]) expect(b[axis] - a[axis]).toBeCloseTo(c[axis] - b[axis], 1);
  expect(rest).toEqual([]);
  expect(picture.warnings[0].code).toBe('not-positive');
  expect(texts(picture)).toContain('slope −3');
});

it('puts the first row of a map at the bottom', () => {
  const [{ data }] = drawMap(
    [
      [-1, -1],
      [1, 1],
    ],
    small,
  ).bitmaps;
  expect(data[0]).toBeGreaterThan(data[2]);
  expect(data.at(-4)).toBeLessThan(data.at(-2));
});
