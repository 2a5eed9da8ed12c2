import * as fc from 'fast-check';
import { EigenvalueDecomposition, SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { DenseMatrix, hermitianEigen, lu, multiply, pivotedQR, singularValues, svd } from '../src/index.js';
import {
  diagonal,
  embedded,
  expectClose,
  expectError,
  expectOrthonormal,
  mapped,
  randomMatrix,
  scaled,
  symmetrised,
} from './dense-helpers.js';

const seed = fc.integer({ min: 1, max: 1e6 });
const size = fc.integer({ min: 0, max: 27 });
const scale = fc.constantFrom(1, 1e150, 1e-150, 1e300, 1e-290);
const column = (values) => DenseMatrix.real(values.length, 1, Float64Array.from(values));
/** The real form of a complex matrix has each of its values twice. */
const everyOther = (values) => column(values.filter((_, i) => i % 2 === 0));

function checkedSvd(a) {
  const { u, values, v } = svd(a);
  expect(values).toHaveLength(Math.min(a.rows, a.columns));
  expect(values).toEqual(values.toSorted().reverse());
  expectOrthonormal(u, 1e-14);
  expectOrthonormal(v, 1e-14);
  expectClose(
    multiply(
      scaled(u, (_, j) => values[j]),
      v,
      { right: 'adjoint' },
    ),
    a,
    1e-14,
  );
  return values;
}

function checkedEigen(a) {
  const { values, vectors } = hermitianEigen(a);
  expect(values).toEqual(values.toSorted((x, y) => x - y));
  expectOrthonormal(vectors);
  expectClose(
    multiply(a, vectors),
    scaled(vectors, (_, j) => values[j]),
    5e-15,
  );
  return values;
}

describe('svd', () => {
  it('decomposes tall, wide, empty and rank-deficient matrices at every scale', () => {
    const property = fc.property(size, size, size, fc.boolean(), seed, scale, (m, n, inner, complex, seed, scale) => {
      const a = scaled(
        multiply(randomMatrix(m, inner, complex, seed), randomMatrix(inner, n, complex, seed + 1)),
        scale,
      );
      const values = checkedSvd(a);
      expect(singularValues(a)).toEqual(values);
      expect(values.filter((value) => value > 1e-14 * values[0])).toHaveLength(Math.min(m, n, inner));
    });
    fc.assert(property, { numRuns: 80 });
  });

  it('agrees with ml-matrix', () => {
    const a = randomMatrix(31, 19, true);
    expectClose(column(singularValues(a)), everyOther(new SingularValueDecomposition(embedded(a)).diagonal), 3e-15);
  });

  it('completes the bases of exactly singular matrices', () => {
    const ones = mapped(DenseMatrix.complex(40, 33), () => 1);
    expect(checkedSvd(ones)[0]).toBeCloseTo(Math.sqrt(40 * 33), 12);
    expect([...checkedSvd(diagonal([0, 3, 0, -5]))]).toEqual([5, 3, 0, 0]);
  });

  it.each([3, 5.9, 12, 40])(
    'finds the values of the inverse as reciprocals, with scales over %d decades',
    (decades) => {
      const n = 60;
      const size = (i) => 10 ** ((-decades * ((7 * i) % n)) / n);
      const b = mapped(randomMatrix(n, n, true), (i, j, z) => (i === j ? 9 : z));
      const inverse = lu(b).solve(DenseMatrix.identity(n));
      for (const [a, aInverse] of [
        [scaled(b, (i) => size(i)), scaled(inverse, (_, j) => 1 / size(j))],
        [scaled(b, (_, j) => size(j)), scaled(inverse, (i) => 1 / size(i))],
      ]) {
        const reciprocals = singularValues(aInverse).reverse();
        for (const [j, value] of checkedSvd(a).entries())
          expect(Math.abs(value * reciprocals[j] - 1)).toBeLessThan(2e-14);
      }
    },
  );

  it('keeps the relative accuracy of tiny values under scaled rows or columns', () => {
    const n = 25;
    const sizes = Array.from({ length: n }, (_, i) => 10 ** (-10 * ((7 * i) % n)));
    const expected = sizes.toSorted((x, y) => y - x);
    for (const complex of [false, true]) {
      const q = pivotedQR(randomMatrix(n, n, complex)).q();
      for (const a of [scaled(q, (i) => sizes[i]), scaled(q, (_, j) => sizes[j])]) {
        for (const [j, value] of checkedSvd(a).entries()) expect(Math.abs(value / expected[j] - 1)).toBeLessThan(2e-14);
      }
    }
  });

  it('refuses NaN', () => {
    expectError(() => svd(diagonal([1, Number.NaN])), 'not-finite');
    expectError(() => singularValues(diagonal([Infinity])), 'not-finite');
  });
});

describe('hermitianEigen', () => {
  it('diagonalises at every size and scale', () => {
    const property = fc.property(size, fc.boolean(), seed, scale, (n, complex, seed, scale) => {
      checkedEigen(scaled(symmetrised(randomMatrix(n, n, complex, seed), 'adjoint'), scale));
    });
    fc.assert(property, { examples: [0, 1, 2, 67].map((n) => [n, true, 1, 1]) });
  });

  it('agrees with ml-matrix', () => {
    const a = symmetrised(randomMatrix(21, 21, true), 'adjoint');
    const { realEigenvalues } = new EigenvalueDecomposition(embedded(a), { assumeSymmetric: true });
    expectClose(column(hermitianEigen(a).values), everyOther(realEigenvalues), 3e-15);
  });

  it('gives the spectrum of the second difference', () => {
    const n = 50;
    const a = mapped(DenseMatrix.real(n, n), (i, j) => [2, -1][Math.abs(i - j)] ?? 0);
    const exact = Array.from({ length: n }, (_, j) => 4 * Math.sin(((j + 1) * Math.PI) / (2 * n + 2)) ** 2);
    expectClose(column(checkedEigen(a)), column(exact), 1e-15);
  });

  it('converges on close, repeated, zero and graded eigenvalues', () => {
    const wilkinson = mapped(DenseMatrix.real(21, 21), (i, j) => [Math.abs(i - 10), 1][Math.abs(i - j)] ?? 0);
    expect(checkedEigen(wilkinson)[20]).toBeCloseTo(10.7461941829034, 12);
    expect(checkedEigen(mapped(DenseMatrix.complex(30, 30), () => 1))[29]).toBeCloseTo(30, 12);
    expect([...checkedEigen(DenseMatrix.real(3, 3))]).toEqual([0, 0, 0]);
    const a = symmetrised(randomMatrix(30, 30, true), 'adjoint');
    checkedEigen(scaled(a, (i, j) => 10 ** (-5 * (i + j))));
    checkedEigen(scaled(a, (i, j) => 10 ** (5 * (i + j) - 150)));
  });

  it('names bad input', () => {
    expectError(() => hermitianEigen(randomMatrix(3, 3, false)), 'not-symmetric', /triangle/);
    expectError(() => hermitianEigen(randomMatrix(3, 2, false)), 'size-mismatch');
    expectError(() => hermitianEigen(diagonal([1, Number.NaN])), 'not-finite');
  });
});
