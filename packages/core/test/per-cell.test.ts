import { expect, test } from 'vitest';
import { buildMesh, diffusion } from '../src/index.js';
import { valuesPerCell } from '../src/method.js';
import { failure, fixed, unit } from './support/helpers.js';

const regions = { left: 'x < 0.5', middle: 'abs(x - 0.5) < 0.25', end: 'x > 0.75' };
const mesh = buildMesh(diffusion({ domain: unit, regions, boundary: fixed }), { cells: 4 });
const read = (given) => [...valuesPerCell('degree', given, mesh)];

test('an option is given for all cells, by region, by cell or by centre', () => {
  expect(read(2)).toEqual([2, 2, 2, 2]);
  expect(read({ left: 1, end: 3, default: 7 })).toEqual([1, 1, 7, 3]);
  expect(read([4, 3, 2, 1])).toEqual([4, 3, 2, 1]);
  expect(read(([x]) => 8 * x)).toEqual([1, 3, 5, 7]);
});

test.each([
  [{ middle: 2, left: 1, default: 3 }, 'overlapping-regions', '"left" and "middle"'],
  [{ left: 1, end: 3 }, 'missing-value', '0.625'],
  [{ lefft: 1 }, 'unknown-region', '"left"'],
  [[1, 2], 'wrong-size', '4 cells'],
])('%j is refused', async (given, code, words) => {
  const error = await failure(() => read(given));
  expect(error.code).toBe(code);
  expect(error.message).toContain(words);
  expect(error.path.slice(0, 2)).toEqual(['method', 'degree']);
});
