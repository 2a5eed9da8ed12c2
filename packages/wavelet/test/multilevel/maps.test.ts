import { extremeEigenvalues } from '@undula/linalg';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  applyMap,
  applyTransposed,
  bpxFrame,
  FilterMap,
  inMultilevelBasis,
  kronecker,
  levelwiseProduct,
  multilevelPreconditioner,
  Pyramid,
  SparseMap,
} from '../../src/multilevel/index.js';

const noise = (length) => Float64Array.from({ length }, (_, i) => Math.sin(1 + 7 * i * i));
const distance = (x, y) => x.reduce((most, value, i) => Math.max(most, Math.abs(value - y[i])), 0);

function haar(depth) {
  const filter = (count, sign) =>
    new FilterMap({
      rows: 2 * count,
      filters: [{ start: 0, values: [Math.SQRT1_2, sign * Math.SQRT1_2] }],
      count,
      shift: 2,
    });
  return new Pyramid(
    1,
    Array.from({ length: depth }, (_, l) => ({ refinement: filter(2 ** l, 1), details: filter(2 ** l, -1) })),
  );
}

test('a filter map multiplies as the sparse matrix of its columns does', () => {
  const column = fc.record({ start: fc.nat(6), values: fc.array(fc.integer({ min: -3, max: 3 }), { maxLength: 11 }) });
  const columns = fc.array(column, { maxLength: 3 });
  const shape = fc.record({
    left: columns,
    filters: columns,
    right: columns,
    count: fc.constantFrom(0, 1, 2, 3, 9, 600),
    shift: fc.integer({ min: 1, max: 6 }),
  });
  const property = fc.property(shape, fc.constantFrom(1, 2, 7), (shape, width) => {
    const map = new FilterMap({ ...shape, rows: 17 + shape.count * shape.shift });
    const sparse = SparseMap.fromEntries(map.rows, map.columns, (add) => {
      for (let j = 0; j < map.columns; j++) {
        const { start, values } = map.column(j);
        for (const [i, value] of values.entries()) add(start + i, j, value);
      }
    });
    for (const [apply, size] of [
      [applyMap, map.columns],
      [applyTransposed, map.rows],
    ]) {
      const x = noise(size * width);
      expect(distance(apply(map, x, { width }), apply(sparse, x, { width }))).toBeLessThan(1e-13);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 80 });
});

test.each([
  ['a line', haar(6)],
  ['no level', haar(0)],
  ['the full product', kronecker([haar(2), haar(4), haar(1)])],
  ['the levelwise product', levelwiseProduct([haar(3), haar(3), haar(3)])],
])('the Haar pyramid is orthogonal: %s', (_, map) => {
  for (const width of [1, 2]) {
    const x = noise(map.columns * width);
    expect(distance(applyTransposed(map, applyMap(map, x, { width }), { width }), x)).toBeLessThan(1e-14);
  }
});

test('the hierarchical basis diagonalises the second difference, and BPX bounds its condition', async () => {
  const depth = 8;
  const size = 2 ** depth - 1;
  const apply = (x, y) => y.set(x.map((value, i) => 2 * value - (x[i - 1] ?? 0) - (x[i + 1] ?? 0)));
  const a = { size, complex: false, apply };
  const levels = Array.from({ length: depth - 1 }, (_, l) => {
    const rows = 2 ** (l + 2) - 1;
    return {
      refinement: new FilterMap({
        rows,
        filters: [{ start: 0, values: [0.5, 1, 0.5] }],
        count: (rows - 1) / 2,
        shift: 2,
      }),
      details: new FilterMap({ rows, filters: [{ start: 0, values: [1] }], count: (rows + 1) / 2, shift: 2 }),
    };
  });
  const weightsOf = ({ columns, starts }) =>
    Float64Array.from({ length: columns }, (_, i) => 2 ** (depth - 2 - starts.findIndex((start) => i < start)));
  const basis = new Pyramid(1, levels);
  const [x, y] = [noise(size), new Float64Array(size)];
  inMultilevelBasis(a, basis, weightsOf(basis).map(Math.sqrt)).apply(x, y);
  expect(distance(x, y)).toBeLessThan(1e-12);

  const frame = bpxFrame(
    1,
    levels.map(({ refinement }) => refinement),
  );
  for (const weights of [weightsOf(frame), { blockSize: 1, values: weightsOf(frame) }]) {
    const { condition } = await extremeEigenvalues(a, { preconditioner: multilevelPreconditioner(frame, weights) });
    expect(condition).toBeCloseTo(5.003, 1);
  }
});

test('sizes that do not fit are refused', () => {
  expect(() => applyMap(haar(3), new Float64Array(7))).toThrow(/Give 8/);
  expect(() => new Pyramid(2, haar(2).levels)).toThrow(/needs 2 columns/);
  expect(() => new FilterMap({ rows: 4, filters: [{ start: 0, values: [1, 1, 1] }], count: 2, shift: 2 })).toThrow(
    /row 4/,
  );
});
