import { expect, test } from 'vitest';
import { DenseMatrix, multiply, ProductSequence } from '../src/index.js';

const filled = (rows, columns) =>
  DenseMatrix.complex(
    rows,
    columns,
    Float64Array.from({ length: 2 * rows * columns }, (_, i) => Math.sin(i * i + rows)),
  );

test.each([
  [1, 2, 3],
  [9, 6, 5],
  [4, 7, 1],
])('products of sizes %i, %i and %i see earlier results', (l, m, n) => {
  const [x, a, b] = [filled(l, 1), filled(l, m), filled(m, n)];
  const sequence = new ProductSequence(2 * (l + m + n), [
    { matrix: a, from: 0, to: 2 * l },
    { matrix: b, from: 2 * l, to: 2 * (l + m) },
  ]);
  sequence.vector.set(x.data);
  sequence.run();
  const expected = multiply(b, multiply(a, x, { left: 'transpose' }), { left: 'transpose' }).data;
  for (const [i, value] of expected.entries()) expect(sequence.vector[2 * (l + m) + i]).toBeCloseTo(value, 12);
});

test('ranges that overlap or leave the vector are refused', () => {
  for (const to of [2, 6])
    expect(() => new ProductSequence(8, [{ matrix: filled(2, 2), from: 0, to }])).toThrow(/does not fit/);
});
