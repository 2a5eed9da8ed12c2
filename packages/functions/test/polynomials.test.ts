import { taylorSeries } from '../src/index.js';
import { expect, test } from 'vitest';
import * as f from '../src/index.js';
import { at, expectNear } from './support.js';

function sequence(fill, length) {
  const [values, derivatives] = [new Float64Array(length), new Float64Array(length)];
  fill(values, derivatives);
  return { values, derivatives };
}

test.each([
  ['Legendre', f.legendreSequence, '(1 - 2*x*t + t^2)^-0.5', () => 1],
  ['Chebyshev', f.chebyshevSequence, '(1 - x*t)/(1 - 2*x*t + t^2)', () => 1],
  ['Hermite', f.hermiteSequence, 'exp(2*x*t - t^2)', (n) => f.gamma(n + 1)],
  ['Jacobi', (x, ...out) => f.jacobiSequence(x, 1.5, -0.5, ...out), '2/(R*(1 - t + R)^1.5*(1 + t + R)^-0.5)', () => 1],
])('%s polynomials and their derivatives follow from the generating function', (_, fill, text, scale) => {
  const generating = f.parseFormula(text, { constants: { R: f.parseFormula('sqrt(1 - 2*x*t + t^2)') } });
  for (const x of [-1, 0.3, 1]) {
    const series = taylorSeries(generating, at(x), { variables: ['t', 'x'], order: 12 });
    const { values, derivatives } = sequence((...out) => fill(x, ...out), 12);
    values.forEach((value, n) => {
      expectNear(
        [value, derivatives[n]],
        [0, 1].map((k) => scale(n) * series.coefficient(0, [n, k]).re),
        1e-12,
      );
    });
  }
});

test.each([
  [1, 30],
  [2, 12],
  [3, 6],
])('simplex polynomials in %iD are orthonormal to degree %i', (dimension, degree) => {
  const { points, weights } = f.simplexRule(dimension, 2 * degree);
  const { size, values } = f.simplexPolynomials({ count: weights.length, dimension, coordinates: points }, degree);
  let worst = 0;
  for (let j = 0; j < size; j++) {
    for (let k = 0; k <= j; k++) {
      const product = weights.reduce((sum, w, q) => sum + w * values[q * size + j] * values[q * size + k], 0);
      worst = Math.max(worst, Math.abs(product - Number(j === k)));
    }
  }
  expect(worst).toBeLessThan(1e-13);
});

test.each([[[0, 1]], [[0.2, 0.3, 0.1]], [[0, 0, 1]]])(
  'their gradients at %j are those of a difference formula exact for them',
  (point) => {
    const { derivatives } = f.simplexPolynomials(at(...point), 4);
    derivatives.forEach((slopes, axis) => {
      const [a, b, c, d] = [-2, -1, 1, 2].map(
        (k) => f.simplexPolynomials(at(...point.with(axis, point[axis] + k / 8)), 4).values,
      );
      expectNear(slopes, [...a.map((_, j) => ((a[j] - 8 * b[j] + 8 * c[j] - d[j]) * 8) / 12)], 1e-13);
    });
  },
);
