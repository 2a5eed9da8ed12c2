import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  BandedMatrix,
  bicgstab,
  conjugateGradients,
  DenseMatrix,
  extremeEigenvalues,
  extremeSingularValues,
  factorBanded,
  gmres,
  hermitianEigen,
  lu,
  multiply,
  relativeResidual,
  singularValues,
} from '../src/index.js';
import { expectClose, randomMatrix, scaled } from './dense-helpers.js';

function operatorOf(a) {
  const column = (data) => (a.complex ? DenseMatrix.complex : DenseMatrix.real)(a.rows, 1, data);
  const product = (m) => (x, y) => multiply(m, column(x), { into: column(y) });
  return { size: a.rows, complex: a.complex, apply: product(a), applyAdjoint: product(a.adjoint()) };
}

function shiftedRandom(n, complex, hermitian, seed) {
  const r = randomMatrix(n, n, complex, seed);
  const a = hermitian ? multiply(r, r.adjoint()) : r;
  for (let i = 0; i < n; i++) a.set(i, i, a.get(i, i).re + 1 + 1.5 * Math.sqrt(n));
  return a;
}

function band(size, row) {
  return BandedMatrix.tridiagonal(size, {
    complex: false,
    data: Float64Array.from({ length: 3 * size }, (_, k) => row[k % 3]),
  });
}

const laplacian = (n) => band(n, [-1, 2, -1]);
const mode = (k, n) => 4 * Math.sin((k * Math.PI) / (2 * n + 2)) ** 2;
const noise = (n) => randomMatrix(n, 1, false, 7).data;

describe.each([conjugateGradients, bicgstab, gmres].map((solve) => [solve.name, solve]))('%s', (_, solve) => {
  it('agrees with LU, with and without a preconditioner, at any scale', async () => {
    const choices = [
      fc.boolean(),
      fc.constantFrom(undefined, 'residual', 'preconditioned'),
      fc.constantFrom(1, 1e-200, 1e200),
    ];
    const property = fc.asyncProperty(fc.integer({ min: 1, max: 40 }), ...choices, async (n, complex, norm, size) => {
      const a = shiftedRandom(n, complex, solve === conjugateGradients, n);
      const preconditioner = norm && operatorOf(shiftedRandom(n, complex, true, 99));
      const b = scaled(randomMatrix(n, 1, complex, 5), size);
      const result = await solve(operatorOf(a), b.data, {
        tolerance: 1e-13,
        norm,
        preconditioner,
        restart: 12,
        maxIterations: 2000,
      });
      const expected = lu(a).solve(b);
      expect(result.status).toBe('converged');
      expect(result.residual).toBe(relativeResidual(operatorOf(a), result.solution, b.data));
      expectClose((complex ? DenseMatrix.complex : DenseMatrix.real)(n, 1, result.solution), expected, 1e-11);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('takes one step with the exact inverse, and none from the solution or for zero data', async () => {
    const a = laplacian(50);
    const { iterations, solution } = await solve(a, noise(50), { preconditioner: factorBanded(a) });
    expect(iterations).toBe(1);
    expect((await solve(a, noise(50), { initial: solution })).iterations).toBe(0);
    expect((await solve(a, new Float64Array(50), { initial: solution })).solution).toEqual(new Float64Array(50));
  });

  it('stops at the rounding limit and says so', async () => {
    const a = laplacian(3000);
    const result = await solve(
      a,
      noise(3000).map((v) => v + 3),
      { tolerance: 1e-14, preconditioner: factorBanded(band(3000, [-1, 2.00001, -1])) },
    );
    expect(result.status).toBe('rounding-limit');
    expect(result.residual).toBeGreaterThan(1e-14);
    expect(result.residual).toBeLessThan(2e-9);
  });

  it('never accepts an inconsistent system', async () => {
    const a = laplacian(30);
    a.addValue(0, 0, -1);
    a.addValue(29, 29, -1);
    await expect(
      solve(
        a,
        noise(30).map((v) => v + 1),
      ),
    ).rejects.toMatchObject({ code: 'no-convergence' });
  });

  it('reports its limit, bad input and cancellation', async () => {
    const [a, b] = [laplacian(200), noise(200)];
    await expect(solve(a, b, { maxIterations: 5 })).rejects.toThrow(/limit after 5 iterations/);
    expect(await solve(a, b, { maxIterations: 5, onFailure: 'return' })).toMatchObject({
      status: 'iteration-limit',
      iterations: 5,
    });
    await expect(solve(a, noise(3))).rejects.toMatchObject({ code: 'size-mismatch' });
    await expect(solve(a, b, { tolerance: -1 })).rejects.toMatchObject({ code: 'invalid-value' });
    await expect(solve(band(200, [1, Number.NaN, 1]), b)).rejects.toMatchObject({ code: 'not-finite' });
    const controller = new AbortController();
    const onProgress = ({ fraction }) => fraction > 0 && controller.abort();
    await expect(solve(laplacian(1e5), noise(1e5), { signal: controller.signal, onProgress })).rejects.toMatchObject({
      code: 'aborted',
    });
  });
});

it('names an indefinite matrix in conjugate gradients, and stagnation in GMRES', async () => {
  await expect(conjugateGradients(band(40, [-1, 1, -1]), noise(40))).rejects.toThrow(/matrix is not positive definite/);
  const cycle = { size: 20, complex: false, apply: (x, y) => y.set([x[19], ...x.subarray(0, 19)]) };
  const b = Float64Array.from({ length: 20 }, (_, i) => (i === 0 ? 1 : 0));
  await expect(gmres(cycle, b, { restart: 5 })).rejects.toThrow(/stagnated/);
  expect((await gmres(cycle, b, { restart: Infinity })).iterations).toBe(20);
});

it('solves a skew system by BiCGStab', async () => {
  expect((await bicgstab(band(10, [-1, 0, 1]), noise(10))).residual).toBeLessThan(1e-10);
});

describe('spectra', () => {
  it("finds the Laplacian's, also from the coefficients of conjugate gradients", async () => {
    const n = 400;
    for (const found of [
      await extremeEigenvalues(laplacian(n)),
      (await conjugateGradients(laplacian(n), noise(n))).spectrum,
    ]) {
      expect(found.smallest / mode(1, n)).toBeCloseTo(1, 6);
      expect(found.condition / (mode(n, n) / mode(1, n))).toBeCloseTo(1, 6);
    }
  });

  it('finds those of a pencil', async () => {
    const n = 150;
    const found = await extremeEigenvalues(laplacian(n), { preconditioner: factorBanded(band(n, [1, 4, 1])) });
    expect(found.smallest / (mode(1, n) / (6 - mode(1, n)))).toBeCloseTo(1, 6);
    expect(found.largest / (mode(n, n) / (6 - mode(n, n)))).toBeCloseTo(1, 6);
  });

  it('agrees with the dense eigenvalues and singular values', async () => {
    const property = fc.asyncProperty(fc.integer({ min: 1, max: 40 }), fc.boolean(), async (n, complex) => {
      const hermitian = shiftedRandom(n, complex, true, n);
      const { values } = hermitianEigen(hermitian);
      expect((await extremeEigenvalues(operatorOf(hermitian))).condition / (values[n - 1] / values[0])).toBeCloseTo(
        1,
        6,
      );
      const general = randomMatrix(n, n, complex, n);
      const sigma = singularValues(general);
      const found = await extremeSingularValues(operatorOf(general));
      expect(found.largest / sigma[0]).toBeCloseTo(1, 8);
      expect(found.smallest / sigma[n - 1]).toBeCloseTo(1, 6);
    });
    await fc.assert(property, { seed: 3, numRuns: 25 });
  });

  it('refuses what it cannot measure', async () => {
    const skewed = band(50, [-1, 2, 0]);
    await expect(extremeEigenvalues(skewed)).rejects.toThrow(/not Hermitian/);
    await expect(extremeSingularValues({ size: 50, complex: false, apply: (x, y) => y.set(x) })).rejects.toThrow(
      /applyAdjoint/,
    );
    await expect(extremeEigenvalues(laplacian(500), { maxIterations: 30 })).rejects.toMatchObject({
      code: 'no-convergence',
    });
    expect((await extremeEigenvalues(band(50, [1, 0, 1]))).condition).toBe(Infinity);
  });
});
