import { complex, complexExp, complexMultiply } from '@undula/base';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { eigen } from '../src/eigen/general.js';
import { contourEigenvalues, DenseMatrix, eigenvalues, multiply, refineEigenvalue } from '../src/index.js';
import { expectClose, expectError, randomMatrix, scaled } from './dense-helpers.js';

const tabulate = (n, entry) =>
  DenseMatrix.fromRows(Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j))));
const distance = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);
const rootsOfUnity = (n, r = 1) =>
  Array.from({ length: n }, (_, k) => complexExp(complex(Math.log(r), (2 * Math.PI * k) / n)));

function expectValues(actual, expected, tolerance) {
  expect(actual).toHaveLength(expected.length);
  const left = [...actual];
  for (const value of expected) {
    left.sort((a, b) => distance(a, value) - distance(b, value));
    expect(distance(left.shift(), value)).toBeLessThan(tolerance);
  }
}

function expectEigenpairs(a) {
  const { values, vectors } = eigen(a);
  expect(vectors.norm()).toBeCloseTo(Math.sqrt(a.rows), 12);
  const diagonal = tabulate(a.rows, (i, j) => (i === j ? values[i] : 0));
  expectClose(multiply(a, vectors), multiply(vectors, diagonal), 1e-14, a.norm() || 1);
  return values;
}

describe('dense eigenvalues', () => {
  it('satisfy A V = V L and sum to the trace, at any scale', () => {
    const property = fc.property(
      fc.integer({ min: 1, max: 30 }),
      fc.boolean(),
      fc.constantFrom(1, 1e-200, 1e200),
      (n, isComplex, size) => {
        const a = scaled(randomMatrix(n, n, isComplex, n), size);
        expect(expectEigenpairs(a).reduce((sum, { re }, i) => sum + (re - a.get(i, i).re) / size, 0)).toBeCloseTo(
          0,
          11,
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it('are found for matrices of zeros and ones, which are often defective', () => {
    const property = fc.property(fc.array(fc.constantFrom(0, 0, 0, 1), { minLength: 36, maxLength: 36 }), (bits) => {
      expectEigenpairs(tabulate(6, (i, j) => bits[6 * i + j]));
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });

  it('match known spectra', () => {
    expectValues(eigenvalues(tabulate(12, (i, j) => (i === (j + 1) % 12 ? 1 : 0))), rootsOfUnity(12), 1e-14);
    const graded = tabulate(5, (i, j) => (Math.abs(i - j) === 1 ? 1e9 ** (i - j) : 0));
    expectValues(
      eigenvalues(graded),
      [1, 2, 3, 4, 5].map((k) => complex(2 * Math.cos((k * Math.PI) / 6))),
      1e-13,
    );
    expectError(() => eigen(DenseMatrix.real(2, 3)), 'size-mismatch');
    expectError(() => eigen(DenseMatrix.fromRows([[Number.NaN]])), 'not-finite');
  });
});

describe('nonlinear eigenvalues', () => {
  const pencil = (a) => ({
    matrix: (z) =>
      tabulate(a.rows, (i, j) => (i === j ? complex(a.get(i, i).re - z.re, a.get(i, i).im - z.im) : a.get(i, j))),
  });
  const sine = ({ re, im }) => complex(Math.sin(re) * Math.cosh(im), Math.cos(re) * Math.sinh(im));

  it('are those of a linear problem within the circle', () => {
    const property = fc.property(fc.integer({ min: 1, max: 14 }), fc.integer({ min: 1, max: 30 }), (n, tenths) => {
      const a = randomMatrix(n, n, true, tenths);
      const circle = { center: complex(0.1, -0.2), radius: tenths / 10 };
      const { values, vectors } = contourEigenvalues(pencil(a), circle);
      expectValues(
        values,
        eigenvalues(a).filter((z) => distance(z, circle.center) < circle.radius),
        1e-12,
      );
      values.forEach((z, j) => {
        expect(multiply(pencil(a).matrix(z), vectors.block(0, j, n, 1)).norm()).toBeLessThan(1e-10);
      });
    });
    fc.assert(property, { seed: 3, numRuns: 20 });
  });

  it('may outnumber the rows, share a vector, or repeat', () => {
    const multiples = [-2, -1, 0, 1, 2, 3].map((k) => complex(k * Math.PI));
    expectValues(
      contourEigenvalues({ matrix: (z) => tabulate(1, () => sine(z)) }, { center: 1, radius: 9 }).values,
      multiples,
      1e-13,
    );
    const sixthPower = (z) =>
      Array(6)
        .fill(z)
        .reduce((a, b) => complexMultiply(a, b));
    for (const n of [1, 10]) {
      const matrix = (z) =>
        tabulate(n, (i, j) => (i + j === 0 ? complex(sixthPower(z).re - 1, sixthPower(z).im) : Number(i === j)));
      expectValues(contourEigenvalues({ matrix }, { center: 0, radius: 2 }).values, rootsOfUnity(6), 1e-13);
    }
    const repeated = tabulate(3, (i, j) => (i === j ? [1, 1, 5][i] : 0));
    expectValues(
      contourEigenvalues(pencil(repeated), { center: 1.2, radius: 1 }).values,
      [complex(1), complex(1)],
      1e-14,
    );
    const jordan = DenseMatrix.fromRows([
      [2, 1],
      [-1, 0],
    ]);
    expectValues(contourEigenvalues(pencil(jordan), { center: 1.2, radius: 1 }).values, [complex(1), complex(1)], 1e-7);
    expect(contourEigenvalues(pencil(repeated), { center: 3, radius: 1 }).values).toEqual([]);
  });

  it('include the Bloch wavenumber of linear elements, beside its mirror image', () => {
    const k = 3.4;
    const matrix = (z) => {
      const cosine = sine(complex(z.re + Math.PI / 2, z.im));
      return tabulate(1, () =>
        complex(1 - (k * k) / 3 - (1 + (k * k) / 6) * cosine.re, -(1 + (k * k) / 6) * cosine.im),
      );
    };
    const exact = Math.acos((1 - (k * k) / 3) / (1 + (k * k) / 6));
    expectValues(
      contourEigenvalues({ matrix }, { center: k, radius: 0.5 }).values,
      [complex(exact), complex(2 * Math.PI - exact)],
      1e-13,
    );
    const refined = refineEigenvalue({ matrix }, 2.8);
    expectValues([refined.value], [complex(exact)], 1e-14);
    expect(refined.iterations).toBeLessThan(8);
  });

  it('are found in a basis that makes the matrix nearly singular everywhere', () => {
    const n = 12;
    const weights = tabulate(n, (i, j) => (i === j ? 10 ** (-i / 3) : 0));
    const basis = multiply(weights, randomMatrix(n, n, true, 4));
    const a = randomMatrix(n, n, true, 5);
    const matrix = (z) => multiply(basis.adjoint(), multiply(pencil(a).matrix(z), basis));
    const expected = eigenvalues(a).filter((z) => distance(z, complex(0)) < 1.5);
    expect(expected.length).toBeGreaterThan(1);
    expectValues(contourEigenvalues({ matrix }, { center: 0, radius: 1.5 }).values, expected, 1e-5);
  });

  it('accept an exact guess, and name a failure', () => {
    const { value, vector } = refineEigenvalue(
      pencil(
        DenseMatrix.fromRows([
          [1, 1],
          [0, 2],
        ]),
      ),
      2,
    );
    expect(value).toEqual(complex(2));
    expect(distance(vector.get(0, 0), vector.get(1, 0))).toBeLessThan(1e-15);
    expectError(() => refineEigenvalue({ matrix: (z) => tabulate(1, () => complexExp(z)) }, 0), 'no-convergence');
    expectError(
      () => contourEigenvalues({ matrix: () => DenseMatrix.real(2, 2) }, { center: 0, radius: 1 }),
      'singular-matrix',
    );
    expectError(() => contourEigenvalues(pencil(DenseMatrix.identity(2)), { center: 0, radius: 0 }), 'invalid-value');
  });
});
