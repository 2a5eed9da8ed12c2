import { parseXml } from '@rgrove/parse-xml';
import { disc, generateMesh } from '@undula/mesh';
import { expect, it } from 'vitest';

import { formatPvd, formatSolutionVtu } from '../../src/results/index.js';
import { given, unitBox, wave } from '../pictures/helpers.js';

function arrays(vtu) {
  const found = {};
  const visit = ({ name, attributes, children = [], text }) => {
    if (name !== 'DataArray') return children.forEach(visit);
    const Type = { Float64: Float64Array, Int32: Int32Array, UInt8: Uint8Array }[attributes.type];
    found[attributes.Name] = new Type(new Uint8Array(Buffer.from(text, 'base64').subarray(4)).buffer);
  };
  visit(parseXml(vtu).root);
  return found;
}

it.each([1, 2, 3])('writes vectors, regions and the time in %dD', (dimension) => {
  const mesh = unitBox(dimension, 2).withRegions(new Map([['<é">', [1]]]));
  const options = { degree: 2, field: { components: dimension, vector: true }, problem: { duration: 3 } };
  const file = arrays(
    formatSolutionVtu(
      given(mesh, (p, _, t) => [...p].flatMap((x) => [x, t * x]), options),
      { time: 2 },
    ),
  );
  expect(file.u_re).toEqual(file.Points);
  expect(file.u_im).toEqual(file.Points.map((x) => 2 * x));
  file.u_abs.forEach((value, i) =>
    expect(value).toBeCloseTo(Math.sqrt(5) * Math.hypot(...file.Points.subarray(3 * i, 3 * i + 3)), 13),
  );
  expect(file.region).toEqual(file.cell.map((cell) => (cell === 1 ? file['region <é">'][0] : 0)));
  expect([...file.TimeValue]).toEqual([2]);
});

it('follows curved edges', () => {
  const mesh = generateMesh(disc([0, 0], 1), { size: 0.8 });
  const { Points, connectivity } = arrays(formatSolutionVtu(given(mesh, wave(1))));
  let area = 0;
  for (let i = 0; i < connectivity.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((j) => Points.subarray(3 * connectivity[i + j]));
    area += ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
  }
  expect(Math.abs(area - Math.PI)).toBeLessThan(0.01);
});

it('gives each cell its own side of a jump', () => {
  const file = arrays(formatSolutionVtu(given(unitBox(2), (_, cell) => [cell, 0], { field: { complex: false } })));
  expect(file.connectivity.map((point) => file.u[point])).toEqual(
    file.connectivity.map((_, i) => file.cell[Math.floor(i / 3)]),
  );
});

it.each([1, 2, 3])('keeps to its limit in %dD, and says so', (dimension) => {
  const warnings = [];
  const u = given(unitBox(dimension, 2), wave(1), { degree: 5000 });
  const { types } = arrays(formatSolutionVtu(u, { maxCells: 5000, onWarning: ({ code }) => warnings.push(code) }));
  expect(types.length).toBeLessThanOrEqual(5000);
  expect(types.length).toBeGreaterThan(2500);
  expect(warnings).toEqual(['coarse-output']);
});

it('lists a series', () => {
  const collection = parseXml(formatPvd([{ time: 1e-7, file: 'a&"b.vtu' }])).root.children[1];
  expect(collection.children[1].attributes).toMatchObject({ timestep: '1e-7', file: 'a&"b.vtu' });
  expect(() => formatPvd([{ time: NaN, file: '' }])).toThrow(/finite/);
});
