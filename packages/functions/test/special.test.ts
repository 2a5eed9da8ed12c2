import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import * as f from '../src/index.js';
import { expectNear, reference } from './support.js';

const complexSequences = [
  f.complexBesselJSequence,
  f.complexBesselYSequence,
  f.hankel1Sequence,
  f.hankel2Sequence,
  f.hankel1LogDerivativeSequence,
  f.complexScaledBesselJSequence,
];
const realSequences = { 0: f.besselJSequence, 1: f.besselYSequence, 5: f.scaledBesselJSequence };
const filled = (length, fill) => {
  const out = new Float64Array(length);
  fill(out);
  return out;
};

test.each(complexSequences.map((sequence, k) => [sequence.name, k]))(
  '%s agrees with mpmath, alone and within a sequence',
  (_, k) => {
    for (const [order, re, im, ...values] of reference.bessel) {
      const expected = values.slice(2 * k, 2 * k + 2);
      for (const [below, above] of [
        [0, 0],
        [3, 40],
        [Math.max(0, Math.floor(order)), 2],
      ]) {
        if (expected[0] === null || (k === 5 && (order - below <= -1 || im > 700))) continue;
        const label = `order ${order} at ${re}, ${im}`;
        const tolerance = Math.abs(order) > 1000 ? 2e-13 : 1e-13;
        const length = below + above + 1;
        const out = filled(2 * length, (out) => complexSequences[k](re, im, out, order - below));
        expectNear(out.subarray(2 * below), expected, tolerance, label);
        if (im !== 0 || re < 0 || !realSequences[k]) continue;
        expectNear(
          [filled(length, (out) => realSequences[k](re, out, order - below))[below], 0],
          expected,
          tolerance,
          label,
        );
      }
    }
  },
);

test('J and Y have their Wronskian at every real argument', () => {
  const argument = fc.oneof(
    fc.integer({ min: 1, max: 8000 }).map((k) => k / 199),
    fc.integer({ min: -40, max: 90 }).map((k) => 10 ** (k / 10)),
  );
  fc.assert(
    fc.property(argument, fc.constantFrom(0, 0, 0.3, 0.5, 0.9), fc.integer({ min: 2, max: 40 }), (x, order0, count) => {
      const j = filled(count, (out) => f.besselJSequence(x, out, order0));
      const y = filled(count, (out) => f.besselYSequence(x, out, order0));
      for (let n = 1; n < count; n++) expectNear([j[n] * y[n - 1] - j[n - 1] * y[n]], [2 / (Math.PI * x)], 2e-14);
    }),
    { numRuns: 500 },
  );
});

test.each([1e-300, 1e-9, 1.0001, 37, 2500])('J of 5000 orders at %d has the sum 1, without overflow', (x) => {
  const j = filled(5000, (out) => f.besselJSequence(x, out));
  expect(j.reduce((sum, value, n) => sum + (n ? 2 : 1) * value * value, 0)).toBeCloseTo(1, 13);
  const scaled = filled(5000, (out) => f.scaledBesselJSequence(x, out));
  // Two orders together, because either may be close to a zero.
  expectNear([scaled[0], (scaled[1] * x) / 2], [j[0], j[1]], 1e-13);
  expect(scaled.every((value) => Math.abs(value) <= 1)).toBe(true);
  for (const sequence of complexSequences)
    expect(filled(10000, (out) => sequence(x, x / 10, out)).some(Number.isNaN)).toBe(false);
});

test('zero, negative and unusable arguments', () => {
  expect([...filled(3, (out) => f.besselJSequence(0, out))]).toEqual([1, 0, 0]);
  expect([...filled(3, (out) => f.scaledBesselJSequence(0, out))]).toEqual([1, 1, 1]);
  expect([f.besselY(0, 0), f.besselY(400, 1), f.besselJ(-0.5, 0)]).toEqual([-Infinity, -Infinity, Infinity]);
  expect(f.hankel1(0, 0)).toEqual({ re: 1, im: -Infinity });
  expect([f.besselJ(3, -2), f.besselJ(-3, 2), f.besselJ(-3, -2)]).toEqual([-1, -1, 1].map((s) => s * f.besselJ(3, 2)));
  expect([f.besselJ(0.5, -1), f.besselY(0, -1), f.besselJ(0, NaN), f.hankel2(0, NaN).re]).toEqual([NaN, NaN, NaN, NaN]);
  expect(f.complexBesselY(0, { re: -2, im: -0 })).toEqual(f.complexBesselY(0, -2));
  expect(() => f.besselJ(1e12, 1)).toThrow(/order/);
});

test('the ratios for a DtN map stay finite and outgoing where H overflows', () => {
  const ratios = filled(4000, (out) => f.hankel1LogDerivativeSequence(0.5, 0, out));
  expectNear([ratios[2 * 1999]], [-1999 / 0.5 + 0.5 / (2 * 1998)], 1e-14);
  expect(ratios.every((value, k) => (k % 2 ? value >= 0 : value < 0))).toBe(true);
  const h = f.hankel1(30, 0.5);
  expectNear([ratios[61]], [2 / (Math.PI * 0.5 * (h.re ** 2 + h.im ** 2))], 1e-13);
});

test('spherical functions have their closed forms', () => {
  for (const x of [-7.3, 0.9, 2, 55]) {
    const [s, c] = [Math.sin(x) / x, Math.cos(x) / x];
    expectNear(
      filled(2, (out) => f.sphericalBesselJSequence(x, out)),
      [s, s / x - c],
      1e-14,
    );
    expectNear(
      filled(2, (out) => f.sphericalBesselYSequence(x, out)),
      [-c, -c / x - s],
      1e-14,
    );
    for (const y of [0, 0.3, -4]) {
      const closed = (text) => Object.values(f.parseFormula(text, { constants: { w: { re: x, im: y } } }).constant);
      const j = filled(4, (out) => f.complexSphericalBesselJSequence(x, y, out));
      expectNear(j, [...closed('sin(w)/w'), ...closed('sin(w)/w^2 - cos(w)/w')], 1e-14);
      const h = filled(4, (out) => f.sphericalHankel1Sequence(x, y, out));
      expectNear(h, [...closed('-i*exp(i*w)/w'), ...closed('-exp(i*w)*(w + i)/w^2')], 1e-14);
    }
  }
  expect(filled(2, (out) => f.sphericalBesselJSequence(3e-300, out))[1] / 1e-300).toBeCloseTo(1, 14);
});

test('Airy functions and gamma agree with mpmath', () => {
  for (const [re, im, ...values] of reference.airy) {
    const constants = { w: { re, im } };
    ['airyai', 'airyaiprime', 'airybi', 'airybiprime'].forEach((name, k) => {
      const value = f.parseFormula(`${name}(w)`, { constants }).constant;
      expectNear([value.re, value.im], values.slice(2 * k, 2 * k + 2), 1e-13, `${name} at ${re}, ${im}`);
    });
    expectNear(Object.values(f.complexAiryAi({ re, im })), values.slice(0, 2), 1e-13);
  }
  for (let x = -60; x < 60; x += 0.37) {
    expectNear([f.airyAi(x) * f.airyBiPrime(x) - f.airyAiPrime(x) * f.airyBi(x)], [1 / Math.PI], 3e-13, `${x}`);
  }
  for (const [x, value] of reference.gamma) {
    expectNear([f.gamma(x)], [value], 1e-14);
    expectNear([f.logGamma(x)], [Math.log(Math.abs(value))], 1e-14, '', 1);
  }
});
