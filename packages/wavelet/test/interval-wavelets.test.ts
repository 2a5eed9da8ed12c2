import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  daubechiesBank,
  diagnoseBank,
  haarBank,
  hermiteCubicBank,
  intervalWavelets,
  orthogonalLinearBank,
  quadraticLagrangeBank,
  splineBank,
  tensorTransform,
} from '../src/interval-wavelets.js';
import { applyMap, applyTransposed, kronecker } from '../src/multilevel/index.js';

const noise = (length) => new Float64Array(length).map((_, i) => Math.sin(1 + i * i));
const distance = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const unit = (length, i) => new Float64Array(length).fill(1, i, i + 1);
const failure = (action) => {
  try {
    action();
  } catch (error) {
    return error;
  }
};
const hats = intervalWavelets(splineBank(2, 2), { ends: { wavelets: [[1, -5 / 6, 1 / 3]] } });

describe('filter banks', () => {
  it('diagnoses the Hermite cubics', () => {
    const { primal, dual, failures } = diagnoseBank(hermiteCubicBank());
    expect([failures, primal.sumRules, primal.vanishingMoments]).toEqual([[], 4, 4]);
    expect(primal.smoothness).toBeCloseTo(2.5, 8);
    expect(dual.smoothness).toBeCloseTo(0.281008, 6);
    expect(distance(dual.matchingFilter.flat(), [1, 0, 0, 1 / 15, 2 / 15, 0, 0, 2 / 105])).toBeLessThan(1e-14);
    expect(primal.waveletSupports).toEqual([
      [-1, 1],
      [-1.5, 1.5],
    ]);
  });

  it('names the condition that a bad bank fails', () => {
    const bank = splineBank(2, 2);
    const shifted = { ...bank, dualHighPass: { ...bank.dualHighPass, start: 1 } };
    expect(failure(() => intervalWavelets(shifted))).toMatchObject({
      code: 'not-biorthogonal',
      reason: expect.stringContaining('b̃'),
    });
    expect(() => intervalWavelets(splineBank(3, 1))).toThrow('dual scaling function is not in L2');
    expect(() => intervalWavelets({ ...bank, highPass: { start: 0, taps: [1, NaN] } })).toThrow('Tap 1');
  });
});

describe('a basis on an interval', () => {
  it.each([
    ['Haar', haarBank(), {}, 0],
    ['Daubechies', daubechiesBank(4), {}, 3],
    ['long Daubechies filters', daubechiesBank(8), {}, 7],
    ['quadratic splines, classical', splineBank(3, 5), { construction: 'classical' }, 2],
    ['Hermite cubics', hermiteCubicBank(), {}, 3],
    ['orthogonal multiwavelets', orthogonalLinearBank(), {}, 1],
    ['merged scaling functions', quadraticLagrangeBank(), { ends: { scaling: ['truncated', { degrees: [0] }] } }, 2],
  ])('%s: inverts, is biorthogonal and holds polynomials', async (_, bank, options, degree) => {
    const basis = intervalWavelets(bank, { interval: [-1, 2], cells: 3, ...options });
    const level = basis.coarsestLevel + 2;
    const transform = basis.transform(level);
    const [x, y] = [noise(transform.size), noise(transform.size).reverse()];
    expect(distance(transform.inverse(transform.forward(x)), x)).toBeLessThan(1e-12);
    expect(dot(transform.forward(x), y)).toBeCloseTo(dot(x, transform.forwardTransposed(y)), 10);
    expect(dot(transform.inverse(x), y)).toBeCloseTo(dot(x, transform.inverseTransposed(y)), 10);

    const f = (t) => (t / 2) ** degree;
    const coefficients = basis.project(level, f);
    const points = [-1, -0.99, 0.3, 1.97, 2];
    expect(distance(basis.evaluate(level, coefficients, points), points.map(f))).toBeLessThan(1e-8);
    expect(
      distance(
        coefficients.map((c) => c * 2 ** degree),
        basis.moments(level, degree, { dual: true }),
      ),
    ).toBeLessThan(1e-7);
    const square = (2 + 4 ** -degree) / (2 * degree + 1);
    expect(dot(coefficients, applyMap(basis.gram(level), coefficients))).toBeCloseTo(square, 9);
    const details = transform
      .inverseTransposed(basis.innerProducts(level, f))
      .filter((_, i) => transform.levels[i] >= 0);
    expect(Math.max(...details.map(Math.abs))).toBeLessThan(1e-9);
    expect((await basis.rieszBounds(level)).condition).toBeLessThan(bank.dualLowPass ? 200 : 1 + 1e-9);
  });

  it('makes an orthonormal basis from any four orthogonal taps', async () => {
    const check = async (angle) => {
      const [c, s] = [Math.cos(angle), Math.sin(angle)];
      const taps = [1 - c + s, 1 + c + s, 1 + c - s, 1 - c - s].map((tap) => tap / 4);
      const highPass = { start: -2, taps: taps.map((_, k) => (-1) ** k * taps[3 - k]) };
      const { condition } = await intervalWavelets({ lowPass: { start: 0, taps }, highPass }).rieszBounds(5);
      expect(condition).toBeCloseTo(1, 8);
    };
    await fc.assert(fc.asyncProperty(fc.double({ min: 0.3, max: 1.4, noNaN: true }), check), { seed: 1, numRuns: 6 });
  });

  it('has the duals and the condition numbers of Example 5.4', async () => {
    const { refinement, details } = hats.twoScale(5, { dual: true });
    const rows = (map, j) =>
      applyMap(map, unit(map.columns, j))
        .slice(0, 4)
        .map((value) => value * Math.SQRT1_2);
    expect(distance(rows(refinement, 0), [2 / 3, 2 / 3, -1 / 3, 0])).toBeLessThan(1e-13);
    expect(distance(rows(refinement, 1), [-7 / 72, 7 / 36, 7 / 9, 1 / 4])).toBeLessThan(1e-13);
    expect(distance(rows(details, 0), [1 / 3, -2 / 3, 1 / 3, 0])).toBeLessThan(1e-13);
    expect((await hats.rieszBounds(6, { from: 2 })).condition).toBeCloseTo(6.2143, 3);
  });

  it('evaluates duals that are biorthogonal to the functions', () => {
    const basis = intervalWavelets(quadraticLagrangeBank());
    const points = new Float64Array(2048).map((_, i) => (i + 0.5) / 2048);
    const [primal, dual] = [false, true].map((dual) => basis.evaluate(1, noise(5), points, { dual }));
    expect(dot(primal, dual) / 2048).toBeCloseTo(dot(noise(5), noise(5)), 3);
    expect(dot(dual, dual) / 2048).toBeCloseTo(dot(noise(5), applyMap(basis.gram(1, { dual: true }), noise(5))), 2);
  });

  it('meets a Robin condition and a clamped end with every function', () => {
    const basis = intervalWavelets(hermiteCubicBank(), {
      interval: [0, 2],
      left: { vanishing: [0, 1] },
      right: { robin: 3 },
    });
    const transform = basis.transform(5);
    const h = 1e-5;
    const [a, b, far, near, end] = basis.evaluate(5, transform.inverse(noise(transform.size)), [
      0,
      h,
      2 - 2 * h,
      2 - h,
      2,
    ]);
    expect(Math.abs(a) + Math.abs(b)).toBeLessThan(1e-5);
    expect((3 * end - 4 * near + far) / (2 * h) / end).toBeCloseTo(-3, 3);
    expect(distance(transform.forward(transform.inverse(noise(transform.size))), noise(transform.size))).toBeLessThan(
      1e-11,
    );
  });

  it("takes the user's own boundary scaling functions", () => {
    const ends = { scaling: { boundary: [[0.5]], interior: [[0.25]] } };
    const [own, split] = [ends, { scaling: { eigenvalues: [0.5] } }].map((each) =>
      intervalWavelets(splineBank(2, 2), { ends: each }),
    );
    for (const basis of [own, split])
      expect(Math.abs(applyTransposed(basis.values(3, [0.05]), unit(9, 0))[0])).toBeCloseTo(0.6 * 8 ** 0.5, 12);
    const unbounded = { scaling: { boundary: [[0.8]], interior: [[0.25]] } };
    expect(() => intervalWavelets(splineBank(2, 2), { ends: unbounded })).toThrow('spectral radius of A_L is 0.8');
  });

  it('refuses boundary wavelets that do not complete a stable basis', () => {
    const withWavelets = (wavelets) => failure(() => intervalWavelets(splineBank(2, 2), { left: { wavelets } }));
    expect(withWavelets([])).toMatchObject({ code: 'incomplete-basis', path: ['left', 'wavelets'] });
    expect(withWavelets([[1, 0.5]]).code).toBe('incomplete-basis');
    expect(withWavelets([[1, 0.4]])).toMatchObject({
      code: 'unstable-basis',
      reason: expect.stringContaining('spectral radius'),
    });
  });
});

describe('transforms', () => {
  it.each(['levelwise', 'full'])(
    '%s products invert complex data, and compress a plane to its coarsest level',
    (kind) => {
      const transform = tensorTransform([hats.transform(5, { from: 2 }), hats.transform(4, { from: 1 })], kind);
      const x = noise(2 * transform.size);
      expect(distance(transform.inverse(transform.forward(x, { complex: true }), { complex: true }), x)).toBeLessThan(
        1e-12,
      );
      const image = new Float64Array(33 * 17).map((_, i) => 1 + (i % 33) - 2 * Math.floor(i / 33));
      const coefficients = applyMap(kronecker([hats.prefilter(5, 33), hats.prefilter(4, 17)]), image);
      expect(
        distance(
          coefficients.map((c) => c * 512 ** 0.5),
          image,
        ),
      ).toBeLessThan(1e-11);
      const compressed = transform.threshold(transform.forward(coefficients), { keep: 0 });
      expect(compressed.filter((value) => value !== 0).length).toBeLessThanOrEqual(15);
      expect(distance(transform.inverse(compressed), coefficients)).toBeLessThan(1e-12);
    },
  );

  it('keeps the largest details, shrinks softly and scales by level', () => {
    const transform = hats.transform(2, { from: 1 });
    const x = Float64Array.of(0.1, 0.1, 0.1, -3, 2);
    expect([...transform.threshold(x, { keep: 1 })]).toEqual([0.1, 0.1, 0.1, -3, 0]);
    expect(distance(transform.threshold(x, { below: 1, soft: true }), [0.1, 0.1, 0.1, -2, 1])).toBeLessThan(1e-15);
    expect([...hats.transform(3, { from: 1 }).sobolevScales(1)]).toEqual([
      0.5, 0.5, 0.5, 0.5, 0.5, 0.25, 0.25, 0.25, 0.25,
    ]);
  });
});
