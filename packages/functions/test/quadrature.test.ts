import { InputError } from '@undula/base';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  gamma,
  gaussJacobi,
  gaussLegendre,
  gaussLobatto,
  polygonRule,
  simplexRule,
  triangulatePolygon,
} from '../src/index.js';

const integrate = ({ points, weights }, f) => {
  const d = points.length / weights.length;
  return weights.reduce((sum, w, q) => sum + w * f(...points.subarray(d * q, d * q + d)), 0);
};

test.each([1, 2, 3, 10, 41, 300, 2001])('Gauss and Lobatto rules of %i points reach their degree', (n) => {
  for (const rule of [gaussLegendre(n), gaussLobatto(n + 1)]) {
    for (const p of [0, n, 2 * n - 1]) {
      const error = (integrate(rule, (x) => ((1 + x) / 2) ** p) * (p + 1)) / 2 - 1;
      expect(Math.abs(error)).toBeLessThan(2e-16 * (n + 20));
    }
  }
});

test('Gauss-Jacobi rules give the beta integrals', () => {
  const exponent = fc.integer({ min: -9, max: 60 }).map((k) => k / 10);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 40 }), exponent, exponent, (n, a, b) => {
      const p = 2 * n - 1;
      const exact = (2 ** (a + b + p + 1) * gamma(a + 1) * gamma(b + p + 1)) / gamma(a + b + p + 2);
      expect(integrate(gaussJacobi(n, a, b), (x) => (1 + x) ** p) / exact).toBeCloseTo(1, 12);
    }),
  );
  for (const w of gaussJacobi(500, -0.5, -0.5).weights) expect((w * 500) / Math.PI).toBeCloseTo(1, 11);
});

test('simplex rules are exact for monomials of their degree', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(7), { minLength: 1, maxLength: 3 }), (powers) => {
      const degree = powers.reduce((a, b) => a + b);
      const exact = powers.reduce((a, p) => a * gamma(p + 1), 1) / gamma(degree + powers.length + 1);
      const value = integrate(simplexRule(powers.length, degree), (...x) =>
        x.reduce((a, v, i) => a * v ** powers[i], 1),
      );
      expect(value / exact).toBeCloseTo(1, 13);
    }),
  );
});

test('a rule on a U-shaped polygon is exact and stays inside', () => {
  const rule = polygonRule([0, 0, 0, 3, 1, 3, 1, 1, 2, 1, 2, 3, 3, 3, 3, 0], 5);
  expect(integrate(rule, (x, y) => x * x * y ** 3)).toBeCloseTo((9 * 81) / 4 - (7 / 3) * 20, 11);
  expect(integrate(rule, (x, y) => Number(x > 1 && x < 2 && y > 1))).toBe(0);
});

test('collinear vertices give no flat triangle, at any scale, place and angle', () => {
  const outline = [0, 0, 1, 0, 2, 0, 3, 0, 4, 0, 4, 1, 4, 2, 3, 2, 2, 2, 2, 3, 2, 4, 1, 4, 0, 4, 0, 3, 0, 2, 0, 1];
  fc.assert(
    fc.property(fc.nat(628), fc.integer({ min: -9, max: 9 }), fc.nat(1e4), (turn, power, shift) => {
      const [c, s, scale] = [Math.cos(turn / 100), Math.sin(turn / 100), 10 ** power];
      const v = outline.map((p, j) => scale * (shift + c * p + (j % 2 ? s * outline[j - 1] : -s * outline[j + 1])));
      expect(triangulatePolygon(v)).toHaveLength(3 * 14);
      const areas = polygonRule(v, 0).weights.map((w) => w / scale ** 2);
      expect(Math.min(...areas)).toBeGreaterThan(0.49);
      expect(areas.reduce((a, b) => a + b)).toBeCloseTo(12, 8);
    }),
  );
});

test('impossible rules are refused', () => {
  expect(() => gaussLegendre(0)).toThrow(InputError);
  expect(() => gaussLobatto(2.5)).toThrow(/whole number/);
  expect(() => gaussJacobi(3, -1, 0)).toThrow(/above -1/);
  expect(() => polygonRule([0, 0, 1, 1, 2, 2], 1)).toThrow(/no area/);
});
