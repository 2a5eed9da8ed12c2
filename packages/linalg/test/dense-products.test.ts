import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DenseMatrix, multiply, solveTriangular } from '../src/index.js';
import { fromMlMatrix } from '../src/ml-matrix.js';
import { applied, embedded, expectClose, expectError, mapped, randomMatrix, scaled } from './dense-helpers.js';

const operations = ['none', 'transpose', 'adjoint'];
const operation = fc.constantFrom(...operations);
const size = fc.integer({ min: 1, max: 23 });

function fromEmbedded(c) {
  const [rows, columns] = [c.rows / 2, c.columns / 2];
  return fromMlMatrix(c.subMatrix(0, rows - 1, 0, columns - 1), c.subMatrix(rows, 2 * rows - 1, 0, columns - 1));
}

function timesScalar(a, z) {
  return mapped(a.toComplex(), (_i, _j, { re, im }) => ({ re: re * z.re - im * z.im, im: re * z.im + im * z.re }));
}

describe('multiply', () => {
  it('agrees with ml-matrix for every shape, operation, scalar and mix of real and complex', () => {
    const scalar = fc.constantFrom({ re: 0, im: 0 }, { re: 1, im: 0 }, { re: -0.5, im: 0 }, { re: 0.3, im: -2 });
    const kinds = fc.tuple(fc.boolean(), fc.boolean());
    const property = fc.property(size, size, size, operation, operation, kinds, scalar, scalar, (...drawn) => {
      const [m, n, k, left, right, [aComplex, bComplex], alpha, beta] = drawn;
      const [a, b] = [randomMatrix(m, k, aComplex, 1), randomMatrix(k, n, bComplex, 2)];
      const into = randomMatrix(m, n, aComplex || bComplex || alpha.im !== 0 || beta.im !== 0, 3);
      const product = embedded(timesScalar(a, alpha)).mmul(embedded(b));
      const expected = fromEmbedded(product.add(embedded(timesScalar(into, beta))));
      expect(multiply(applied(a, left), applied(b, right), { left, right, alpha, beta, into })).toBe(into);
      expectClose(into, expected, 2e-15, a.norm() * b.norm() + expected.norm());
    });
    fc.assert(property, { numRuns: 300 });
  });

  it.each([
    [101, 7, 261],
    [5, 517, 6],
    [2, 1, 120001],
  ])('is right across the cache blocks of a %i by %i product of depth %i', (m, n, k) => {
    for (const complex of [false, true]) {
      const [a, b] = [randomMatrix(m, k, complex, 1), randomMatrix(k, n, complex, 2)];
      const [x, y] = [a.toComplex().data, b.toComplex().data];
      const expected = mapped(DenseMatrix.complex(m, n), (i, j) => {
        const sum = { re: 0, im: 0 };
        for (let l = 0, p = 2 * i, q = 2 * j * k; l < k; l++, p += 2 * m, q += 2) {
          sum.re += x[p] * y[q] - x[p + 1] * y[q + 1];
          sum.im += x[p] * y[q + 1] + x[p + 1] * y[q];
        }
        return sum;
      });
      expectClose(multiply(a, b), expected, 5e-16, a.norm() * b.norm());
      expectClose(multiply(a.adjoint(), b, { left: 'adjoint' }), expected, 5e-16, a.norm() * b.norm());
    }
  });

  it('keeps a product real when it can, and may overwrite a factor', () => {
    const a = DenseMatrix.fromRows([
      [1, 2],
      [3, 4],
    ]);
    expect(multiply(a, a).complex).toBe(false);
    expect([...multiply(a, a, { into: a }).data]).toEqual([7, 15, 10, 22]);
    const real = randomMatrix(9, 9, false).toComplex();
    expect(multiply(real, real).data.filter((value, i) => i % 2 === 1 && value !== 0)).toHaveLength(0);
  });

  it('handles empty factors and extreme scales', () => {
    expect([...multiply(DenseMatrix.real(2, 0), DenseMatrix.real(0, 2)).data]).toEqual([0, 0, 0, 0]);
    expect(multiply(DenseMatrix.complex(0, 3), DenseMatrix.real(3, 5))).toMatchObject({ rows: 0, columns: 5 });
    const a = randomMatrix(9, 9, true);
    expectClose(multiply(scaled(a, 1e150), scaled(a, 1e150)), scaled(multiply(a, a), 1e300), 2e-15);
    expectClose(multiply(scaled(a, 1e-150), scaled(a, 1e-150)), scaled(multiply(a, a), 1e-300), 2e-15);
  });

  it('names what is wrong, and leaves the target alone', () => {
    const [a, into] = [randomMatrix(3, 3, false), DenseMatrix.identity(3)];
    expectError(() => multiply(a, DenseMatrix.real(2, 3)), 'size-mismatch', /3 by 3 .* 2 by 3/);
    expectError(() => multiply(a, a, { into: DenseMatrix.real(3, 2) }), 'size-mismatch', /^into/);
    expectError(() => multiply(a.toComplex(), a, { into }), 'complex-into-real');
    expectError(() => multiply(a, a, { left: 'transposed' }), 'invalid-value', /Did you mean "transpose"/);
    expectError(() => multiply(a, a, { alpha: Number.NaN }), 'not-finite', /alpha/);
    expectError(() => multiply(scaled(a, 1e200), scaled(a, 1e200)), 'not-finite', /overflows/);
    const broken = mapped(a, (i, j, z) => (i === 2 && j === 1 ? Number.NaN : z));
    expectError(() => multiply(a, broken, { into }), 'not-finite', /\(2, 1\) of the right factor is NaN/);
    expect(into).toEqual(DenseMatrix.identity(3));
    expect(multiply(a, a, { into: broken })).toEqual(multiply(a, a));
  });
});

describe('solveTriangular', () => {
  function check(order, count, tComplex, bComplex, options) {
    const { triangle, side, operation, unitDiagonal } = options;
    const outside = (i, j) => (triangle === 'lower' ? i < j : i > j);
    const t = mapped(randomMatrix(order, order, tComplex), (i, j, { re, im }) => {
      if (i === j) return unitDiagonal ? 1 : { re: re + 2, im: 4 * im };
      return outside(i, j) ? 0 : { re: re / Math.sqrt(order), im: im / Math.sqrt(order) };
    });
    const stored = mapped(t, (i, j, z) => (outside(i, j) || (i === j && unitDiagonal) ? Number.NaN : z));
    const b = side === 'left' ? randomMatrix(order, count, bComplex, 2) : randomMatrix(count, order, bComplex, 2);
    const x = solveTriangular(stored, b, options);
    expectClose(side === 'left' ? multiply(applied(t, operation), x) : multiply(x, applied(t, operation)), b, 3e-15);
    const into = b.toComplex();
    expect(solveTriangular(stored, bComplex ? into : b, { ...options, into })).toBe(into);
    expectClose(into, x, 3e-15);
  }

  it('solves every variant, reading only its triangle', () => {
    const options = fc.record({
      triangle: fc.constantFrom('lower', 'upper'),
      side: fc.constantFrom('left', 'right'),
      operation,
      unitDiagonal: fc.boolean(),
    });
    const count = fc.integer({ min: 0, max: 11 });
    fc.assert(fc.property(size, count, fc.boolean(), fc.boolean(), options, check), { numRuns: 400 });
  });

  it('splits a triangle that is too large to pack', () => {
    for (const triangle of ['lower', 'upper']) {
      for (const side of ['left', 'right']) {
        check(133, 5, true, true, { triangle, side, operation: 'adjoint' });
        check(133, 7, false, false, { triangle, side, operation: 'none' });
      }
    }
  });

  it('refuses singular, mismatched and NaN input', () => {
    const [t, b] = [DenseMatrix.identity(3), randomMatrix(3, 2, false)];
    const options = { triangle: 'upper' };
    expectError(() => solveTriangular(DenseMatrix.real(3, 3), b, options), 'singular-matrix');
    expectError(() => solveTriangular(b, b, options), 'size-mismatch', /square/);
    expectError(() => solveTriangular(t, b, { ...options, side: 'right' }), 'size-mismatch', /3 columns/);
    expectError(() => solveTriangular(t, b, { triangle: 'uper' }), 'invalid-value', /"upper"/);
    t.set(0, 2, Number.NaN);
    expectError(() => solveTriangular(t, b, options), 'not-finite', /\(0, 2\)/);
  });
});
