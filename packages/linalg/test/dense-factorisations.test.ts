import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cholesky, DenseMatrix, ldlt, lu, luFromParts, multiply, pivotedQR } from '../src/index.js';
import {
  diagonal,
  expectClose,
  expectError,
  expectOrthonormal,
  mapped,
  randomMatrix,
  scaled,
  symmetrised,
} from './dense-helpers.js';

const seed = fc.integer({ min: 1, max: 1e6 });
const scale = fc.constantFrom(1, 1e150, 1e-150, 1e290, 1e-290);
const gram = (a) => multiply(a, a, { right: 'adjoint' });

describe.each([
  ['lu', lu, (a) => a],
  ['cholesky', cholesky, (a) => mapped(gram(a), (i, j, z) => (i === j ? z.re + 1 : z))],
  ['ldlt', ldlt, (a) => symmetrised(a, 'transpose')],
])('%s', (_name, factor, structured) => {
  function check(n, columns, complex, complexRightHandSide, seed, scale) {
    const a = scaled(structured(randomMatrix(n, n, complex, seed)), scale);
    const b = scaled(randomMatrix(n, columns, complexRightHandSide, 7), Math.sqrt(scale));
    const before = a.clone();
    const x = factor(a).solve(b);
    expectClose(multiply(a, x), b, 1e-15, a.norm() * x.norm());
    expect(x.complex).toBe(complex || complexRightHandSide);
    expectClose(a, before, 0);
    const into = x.complex ? b.toComplex() : b;
    expect(factor(a).solve(into, { into }).data).toBe(into.data);
    expectClose(into, x, 0);
  }

  it('is backward stable at every size and scale', () => {
    const [n, columns] = [fc.integer({ min: 0, max: 60 }), fc.integer({ min: 0, max: 6 })];
    fc.assert(fc.property(n, columns, fc.boolean(), fc.boolean(), seed, scale, check), {
      examples: [
        [0, 2, true, false, 1, 1],
        [1, 1, true, false, 1, 1],
        [203, 5, true, true, 1, 1],
        [291, 1, false, false, 1, 1],
      ],
    });
  });

  it('refuses singular matrices, and accepts badly scaled ones', () => {
    const rankTwo = DenseMatrix.fromRows([
      [0.1, 0.2],
      [0.4, 0.5],
      [0.7, 0.8],
    ]);
    expectError(() => factor(DenseMatrix.real(20, 20)), 'singular-matrix');
    expectError(() => factor(gram(rankTwo)), 'singular-matrix', /pivot 2/);
    const sizes = [1e-100, 1, 1e100, 1e-30];
    const a = structured(randomMatrix(4, 4, true));
    const b = randomMatrix(4, 1, true, 3);
    const x = factor(scaled(a, (i, j) => sizes[i] * sizes[j])).solve(scaled(b, (i) => sizes[i]));
    expectClose(
      scaled(x, (i) => sizes[i]),
      factor(a).solve(b),
      1e-13,
    );
  });

  it('names bad input', () => {
    const identity = DenseMatrix.identity(3);
    expectError(() => factor(DenseMatrix.real(2, 3)), 'size-mismatch', /2 by 3/);
    expectError(() => factor(identity).solve(DenseMatrix.real(2, 1)), 'size-mismatch', /3 rows/);
    expectError(() => factor(identity).solve(diagonal([1, Infinity, 1])), 'not-finite', /right-hand side/);
    for (const value of [Number.NaN, Infinity]) {
      expectError(() => factor(diagonal([1, value, 1])), 'not-finite', /\(1, 1\)/);
    }
  });
});

describe('symmetric factorisations', () => {
  it('ldlt solves saddle-point and zero-diagonal systems, which need 2 by 2 pivots', () => {
    const property = fc.property(
      fc.integer({ min: 1, max: 55 }),
      fc.boolean(),
      fc.boolean(),
      seed,
      (half, complex, saddle, seed) => {
        const full = symmetrised(randomMatrix(2 * half, 2 * half, complex, seed), 'transpose');
        const a = mapped(full, (i, j, z) => (i === j || (saddle && i < half && j < half) ? 0 : z));
        const b = randomMatrix(2 * half, 3, complex, 5);
        const x = ldlt(a).solve(b);
        expectClose(multiply(a, x), b, 1e-15, a.norm() * x.norm());
      },
    );
    fc.assert(property, { numRuns: 30 });
  });

  it('cholesky gives the triangular factor, from either triangle', () => {
    const a = gram(randomMatrix(37, 50, true));
    const { lower } = cholesky(a);
    expectClose(gram(lower), a, 1e-15);
    expectClose(
      mapped(lower, (i, j, z) => (i >= j ? z : 0)),
      lower,
      0,
    );
    const upper = mapped(a, (i, j, z) => (i <= j ? z : Number.NaN));
    expectClose(cholesky(upper, { triangle: 'upper' }).lower, lower, 1e-14);
    expectClose(cholesky(upper.adjoint(), { triangle: 'lower' }).lower, lower, 1e-14);
  });

  it('refuse a matrix without the structure that they assume', () => {
    const a = randomMatrix(5, 5, true);
    expectError(() => cholesky(symmetrised(a, 'transpose')), 'not-symmetric', /not Hermitian/);
    expectError(() => ldlt(gram(a)), 'not-symmetric', /not symmetric: entry \(1, 0\)/);
    expectError(() => cholesky(diagonal([1, -2, 3])), 'not-positive-definite', /pivot 1 is -2/);
  });
});

describe('pivotedQR', () => {
  function permuted(a, permutation) {
    return mapped(a, (i, j) => a.get(i, permutation[j]));
  }

  it('finds the rank, and factors the matrix with a falling diagonal', () => {
    const size = fc.integer({ min: 0, max: 37 });
    const property = fc.property(size, size, size, fc.boolean(), seed, scale, (m, n, inner, complex, seed, scale) => {
      const a = scaled(
        multiply(randomMatrix(m, inner, complex, seed), randomMatrix(inner, n, complex, seed + 1)),
        scale,
      );
      const { rank, permutation, r, q } = pivotedQR(a, { tolerance: 1e-12 });
      expect(rank).toBe(Math.min(m, n, inner));
      expect([...permutation].sort((i, j) => i - j)).toEqual(Array.from({ length: n }, (_, j) => j));
      expectOrthonormal(q());
      expectClose(multiply(q(), r), permuted(a, permutation), 5e-15);
      expectClose(
        mapped(r, (i, j, z) => (i < j ? z : i === j ? z.re : 0)),
        r,
        0,
      );
      for (let j = 1; j < rank; j++) {
        expect(Math.abs(r.get(j, j).re)).toBeLessThanOrEqual(Math.abs(r.get(j - 1, j - 1).re) * (1 + 1e-7));
      }
    });
    fc.assert(property, { numRuns: 100 });
  });

  it('gives the same R when Q is not kept', () => {
    const a = randomMatrix(30, 9, true);
    const { r, q } = pivotedQR(a, { keepQ: false });
    expectClose(r, pivotedQR(a).r, 0);
    expectError(q, 'invalid-value', /^keepQ/);
  });

  it('stops at the tolerance, and leaves a remainder of that size', () => {
    const [u, v] = [pivotedQR(randomMatrix(150, 40, true, 1)).q(), pivotedQR(randomMatrix(40, 40, true, 2)).q()];
    const a = multiply(
      scaled(u, (_, j) => 10 ** (-j / 2)),
      v,
    );
    for (const digits of [3, 8, 13]) {
      const { rank, permutation, r, q } = pivotedQR(a, { tolerance: 10 ** -digits });
      expect(Math.abs(rank - 2 * digits - 0.5)).toBeLessThan(2);
      expectClose(multiply(q(), r), permuted(a, permutation), 3 * 10 ** -digits);
    }
  });

  it('names bad input', () => {
    expectError(() => pivotedQR(diagonal([1, Number.NaN])), 'not-finite');
    expectError(() => pivotedQR(diagonal([1]), { tolerance: -1 }), 'invalid-value', /^tolerance/);
    expectError(() => pivotedQR(DenseMatrix.real(2, 1, Float64Array.of(1.5e308, 1.5e308))), 'not-finite', /overflows/);
  });
});

describe('the parts of LU', () => {
  it('multiply back to the matrix with its rows exchanged, and solve again', () => {
    const property = fc.property(fc.integer({ min: 1, max: 40 }), fc.boolean(), seed, (n, complex, seed) => {
      const a = randomMatrix(n, n, complex, seed);
      const storage = a.clone();
      const { packed, pivots } = lu(storage, { overwrite: true });
      expect(packed).toBe(storage);
      const rows = [...pivots.keys()];
      pivots.forEach((other, i) => ([rows[i], rows[other]] = [rows[other], rows[i]]));
      const lower = mapped(packed, (i, j, z) => (i > j ? z : i === j ? 1 : 0));
      const upper = mapped(packed, (i, j, z) => (i > j ? 0 : z));
      expectClose(
        multiply(lower, upper),
        mapped(a, (i, j) => a.get(rows[i], j)),
        1e-14,
      );
      const b = randomMatrix(n, 2, true, 3);
      expectClose(luFromParts(packed.clone(), pivots.slice()).solve(b), lu(a).solve(b), 0);
    });
    fc.assert(property);
  });

  it.each([[[0]], [[0, 2]], [[1, 0]], [[-1, 1]]])('refuse the pivots %j at order 2', (pivots) => {
    expectError(() => luFromParts(DenseMatrix.identity(2), Int32Array.from(pivots)), 'invalid-value', /pivots/);
  });
});
