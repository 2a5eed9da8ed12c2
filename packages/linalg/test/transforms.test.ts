import * as fc from 'fast-check';
import { describe, it } from 'vitest';
import { cosineTransform, DenseMatrix, fourierTransform, multiply, sineTransform } from '../src/index.js';
import { expectClose, expectError, randomMatrix } from './dense-helpers.js';

const sin = (turns, half) => Math.sin((Math.PI * (turns % (2 * half))) / half);
const cos = (turns, half) => Math.cos((Math.PI * (turns % (2 * half))) / half);

const definitions = {
  fourier: [fourierTransform, (k, j, n) => ({ re: cos(2 * j * k, n), im: -sin(2 * j * k, n) })],
  sine1: [(n) => sineTransform(1, n), (k, j, n) => 2 * sin((j + 1) * (k + 1), n + 1)],
  sine2: [(n) => sineTransform(2, n), (k, j, n) => 2 * sin((2 * j + 1) * (k + 1), 2 * n)],
  sine3: [(n) => sineTransform(3, n), (k, j, n) => (j === n - 1 ? 1 : 2) * sin((j + 1) * (2 * k + 1), 2 * n)],
  sine4: [(n) => sineTransform(4, n), (k, j, n) => 2 * sin((2 * j + 1) * (2 * k + 1), 4 * n)],
  cosine1: [(n) => cosineTransform(1, n), (k, j, n) => (j % (n - 1) === 0 ? 1 : 2) * cos(j * k, n - 1)],
  cosine2: [(n) => cosineTransform(2, n), (k, j, n) => 2 * cos((2 * j + 1) * k, 2 * n)],
  cosine3: [(n) => cosineTransform(3, n), (k, j, n) => (j === 0 ? 1 : 2) * cos(j * (2 * k + 1), 2 * n)],
  cosine4: [(n) => cosineTransform(4, n), (k, j, n) => 2 * cos((2 * j + 1) * (2 * k + 1), 4 * n)],
};

function tabulate(n, entry) {
  return DenseMatrix.fromRows(Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j, n))));
}

describe.each(Object.entries(definitions))('%s', (name, [create, entry]) => {
  function check(n, count, complex, lines) {
    const x = randomMatrix(n, count, complex || name === 'fourier', n);
    const oriented = (a) => (lines === 'rows' ? a.transpose() : a.clone());
    const plan = create(n);
    const y = plan.forward(oriented(x), lines);
    expectClose(y, oriented(multiply(tabulate(n, entry), x)), 4e-15);
    expectClose(plan.inverse(y, lines), oriented(x), 3e-15);
  }

  it('matches its sum for every radix, and for large primes', () => {
    for (let n = name === 'cosine1' ? 2 : 1; n <= 18; n++) check(n, 3, false, 'columns');
    for (const n of [49, 61, 63, 65, 66, 67, 68, 120, 133, 135]) check(n, 2, true, 'columns');
  });

  it('matches its sum along either axis', () => {
    const shape = [fc.integer({ min: 2, max: 90 }), fc.integer({ min: 1, max: 80 }), fc.boolean()];
    fc.assert(fc.property(...shape, fc.constantFrom('rows', 'columns'), check), { seed: 1, numRuns: 12 });
  });
});

it.each([2 ** 15 - 1, 10006])('keeps full accuracy in a sine transform of length %i', (n) => {
  const mode = Float64Array.from({ length: n }, (_, j) => sin((j + 1) * 777, n + 1));
  const expected = DenseMatrix.real(n, 1);
  expected.set(776, 0, n + 1);
  expectClose(sineTransform(1, n).forward(DenseMatrix.real(n, 1, mode)), expected, 2e-15);
});

it('names bad input', () => {
  expectError(() => fourierTransform(0), 'invalid-size');
  expectError(() => cosineTransform(1, 1), 'invalid-size');
  expectError(() => sineTransform(5, 4), 'invalid-value');
  expectError(() => fourierTransform(4).forward(DenseMatrix.real(4, 1)), 'complex-into-real');
  expectError(() => sineTransform(1, 4).forward(DenseMatrix.real(4, 3), 'rows'), 'size-mismatch');
  expectError(() => sineTransform(1, 4).forward(new Float64Array(4)), 'invalid-type');
});
