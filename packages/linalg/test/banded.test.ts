import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  BandedMatrix,
  DenseMatrix,
  factorBanded,
  lu,
  multiply,
  relativeResidual,
  sineTransform,
  solveShifted,
} from '../src/index.js';
import { expectClose, expectError, randomMatrix } from './dense-helpers.js';

function randomBand(size, lower, upper, complex, seed) {
  return new BandedMatrix(size, {
    lower,
    upper,
    complex,
    data: randomMatrix(lower + upper + 1, size, complex, seed).data,
  });
}

function dense(a) {
  const indices = [...Array(a.size).keys()];
  return DenseMatrix.fromRows(indices.map((i) => indices.map((j) => a.get(i, j))));
}

function constant(size, row) {
  return BandedMatrix.tridiagonal(size, {
    complex: false,
    data: Float64Array.from({ length: 3 * size }, (_, k) => row[k % 3]),
  });
}

it('solves and multiplies any band as the dense routines do', () => {
  const width = fc.integer({ min: 0, max: 6 });
  const property = fc.property(
    fc.integer({ min: 1, max: 25 }),
    width,
    width,
    fc.boolean(),
    fc.boolean(),
    (n, lower, upper, complex, complexB) => {
      const a = randomBand(n, lower, upper, complex, n);
      const full = dense(a);
      const b = randomMatrix(n, 3, complexB, 2);
      const x = factorBanded(a).solve(b);
      expectClose(multiply(full, x), b.toComplex(), 1e-15, full.norm() * x.norm());
      const [v, w] = [3, 4].map((seed) => randomMatrix(n, 1, complex, seed));
      a.apply(v.data, w.data);
      expectClose(w.toComplex(), multiply(full, v), 1e-14);
      a.applyAdjoint(v.data, w.data);
      expectClose(w.toComplex(), multiply(full.adjoint(), v), 1e-14);
      factorBanded(a).applyAdjoint(v.data, w.data);
      expectClose(multiply(full.adjoint(), w), v.toComplex(), 1e-15, full.norm() * w.norm());
      expect(factorBanded(a, { overwrite: true }).solve(b, { into: x.clone() }).data).toEqual(x.data);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150, examples: [1, 2, 3, 25].map((n) => [n, 1, 1, true, true]) });
});

it('pivots past a zero diagonal, and ignores the places outside the matrix', () => {
  const a = constant(1000, [1, 0, 1]);
  a.data[0] = a.data[2999] = Number.NaN;
  const b = randomMatrix(1000, 1, false);
  expect(relativeResidual(a, factorBanded(a).solve(b).data, b.data)).toBeLessThan(1e-14);
});

it('tells a singular matrix from a badly scaled one', () => {
  for (const [n, complex] of [5, 100, 20000].flatMap((n) => [
    [n, false],
    [n, true],
  ])) {
    const a = BandedMatrix.tridiagonal(n, { complex });
    for (let i = 0; i + 1 < n; i++) {
      const k = n * n * (2 + Math.sin(i));
      for (const [p, q] of [
        [i, i + 1],
        [i + 1, i],
      ]) {
        a.addValue(p, p, k);
        a.addValue(p, q, -k);
      }
    }
    expectError(() => factorBanded(a), 'singular-matrix', /pivot/);
    a.data.fill(0, 0, a.data.length / n);
    a.addValue(0, 0, 1e-9);
    const b = DenseMatrix.real(n, 1);
    b.set(0, 0, 1e-9);
    expect(
      factorBanded(a)
        .solve(b)
        .get(n - 1, 0).re,
    ).toBeCloseTo(1, 6);
  }
});

it('solves shifted systems along either axis', () => {
  const count = fc.integer({ min: 1, max: 19 });
  const property = fc.property(
    count,
    count,
    fc.boolean(),
    fc.boolean(),
    fc.boolean(),
    (n, modes, complex, complexShifts, rows) => {
      const [base, shifted] = [randomBand(n, 1, 1, complex, 1), randomBand(n, 2, 0, false, 2)];
      const [shifts, b] = [randomMatrix(modes, 1, complexShifts, 3), randomMatrix(n, modes, true, 4)];
      const systems = { base, shifted, shifts };
      const x = rows ? solveShifted(systems, b.transpose(), 'rows').transpose() : solveShifted(systems, b.clone());
      for (let m = 0; m < modes; m++) {
        const a = multiply(dense(shifted), DenseMatrix.identity(n), {
          alpha: shifts.get(m, 0),
          beta: 1,
          into: dense(base),
        });
        expectClose(x.block(0, m, n, 1), lu(a).solve(b.block(0, m, n, 1)), 1e-11);
      }
    },
  );
  fc.assert(property, { seed: 2, numRuns: 30 });
});

it('makes a fast Poisson solver with the sine transform, and names a resonant mode', () => {
  const [nx, ny] = [37, 22];
  const u = randomMatrix(nx, ny, false);
  const f = multiply(u, dense(constant(ny, [-1, 2, -1])), {
    beta: 1,
    into: multiply(dense(constant(nx, [-1, 2, -1])), u),
  });
  const plan = sineTransform(1, nx);
  const shifts = Float64Array.from({ length: nx }, (_, m) => 2 - 2 * Math.cos(((m + 1) * Math.PI) / (nx + 1)));
  const base = constant(ny, [-1, 2, -1]);
  expectClose(plan.inverse(solveShifted({ base, shifts }, plan.forward(f), 'rows')), u, 1e-14);
  shifts[5] = 2 * Math.cos((3 * Math.PI) / (ny + 1)) - 2;
  expectError(() => solveShifted({ base, shifts }, f, 'rows'), 'singular-matrix', /System 5/);
});

it('names bad input', () => {
  const a = constant(4, [-1, 2, -1]);
  expectError(() => a.addValue(0, 2, 1), 'out-of-range', /wider band/);
  expectError(() => a.addValue(0, 0, 1, 1), 'complex-into-real');
  expectError(() => BandedMatrix.tridiagonal(4, { complex: true, data: a.data }), 'size-mismatch');
  expectError(() => factorBanded(a).solve(DenseMatrix.real(3, 1)), 'size-mismatch');
  expectError(() => solveShifted({ base: a, shifts: new Float64Array(2) }, DenseMatrix.real(4, 3)), 'size-mismatch');
  a.addValue(2, 1, Number.NaN);
  expectError(() => factorBanded(a), 'not-finite', /\(2, 1\)/);
});
