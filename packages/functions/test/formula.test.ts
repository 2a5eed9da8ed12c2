import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { besselJ, Formula, hankel1, parseFormula } from '../src/index.js';
import { at, expectNear, reference, valueAt } from './support.js';

test.each([
  ['-x^2', -9],
  ['2^-x', 1 / 8],
  ['2^3^2', 512],
  ['2**x**2', 512],
  ['-2^-x*4', -0.5],
  ['x - y - 1', -2],
  ['24/x/y', 2],
  ['(-x)^3', -27],
  ['(-2)^x', -8],
  ['(-x)^-2', 1 / 9],
  ['cbrt(-9*x)', -3],
  ['(x - 4)^2001', -1],
  ['(x - 3)^0', 1],
  ['r + theta', 5 + Math.atan2(4, 3)],
  ['z + t', 0],
  ['hypot(x, y, 12)', 13],
  ['abs(x + i*y)', 5],
  ['hypot(i*x, y)', 5],
  ['x < y && y <= 4 || x > 7', 1],
  ['x != 3', 0],
  ['!(x >= y)', 1],
  ['x == 1 ? 5 : x == 3 ? 6 : 7', 6],
  ['(x < y) == (y < x)', 0],
  ['min(x, y, 3.5) + 10*max(x, y)', 43],
  ['floor(-x/2) + 10*ceil(x/2)', 18],
  ['round(-x/2)', -2],
  ['mod(-x, y)', 1],
  ['sign(x - y)', -1],
  ['arg(-x)', Math.PI],
  ['atan2(-(x - 3), -1)', Math.PI],
  ['im(conj(x + i*y)) + re(i*i)', -5],
  ['sech(x)*cosh(x)', 1],
  ['log2(y)*cot(x)*tan(x)', 2],
  ['−x² × 2·π', -18 * Math.PI],
  ['10⁻³\u00a0+\u202f1E-6 + .5 + 2.', 2.501001],
  ['θ ≤ 1', 1],
  ['\ufeffx\t+\r\ny\u200b', 7],
  ['2^x²', 512],
  ['x > 3 ? 0/(x - 3)*log(0*x) + 1/0 - 1/0 : 2', 2],
  ['x < 0 && sqrt(-x) < 1', 0],
  ['x > 0 ? 1 : sqrt(-x)', 1],
])('%s is %d at (3, 4)', (text, expected) => {
  const { re, im } = parseFormula(text).evaluate(at(3, 4));
  expectNear(re, [expected], 1e-15, text);
  expect(im).toBeNull();
});

test('values are complex where needed, on the principal branch', () => {
  expect(valueAt('sqrt(x)', -4)).toEqual([0, 2]);
  expect(valueAt('sqrt(-(x + 0*i))', 4)).toEqual([0, 2]);
  expect(valueAt('log(conj(x*i*i))', 1)).toEqual([0, Math.PI]);
  expectNear(valueAt('x^(1/3)', -8), [1, Math.sqrt(3)], 1e-15);
  expectNear(valueAt('(i*x)^i', 1), [Math.exp(-Math.PI / 2), 0], 1e-15);
  expectNear(valueAt('(1 + 2*i)/(x + 4*i)', 3), [11 / 25, 2 / 25], 1e-15);
  expect(valueAt('sqrt(x) < 1 ? 1 : 2', -1)[0]).toBeNaN();
});

test.each(Object.keys(reference).filter((name) => !['bessel', 'airy', 'gamma'].includes(name)))(
  '%s agrees with mpmath, on its cuts too',
  (name) => {
    for (const [x, y, ...expected] of reference[name])
      expectNear(valueAt(`${name}(x + i*y)`, x, y), expected, 1e-14, `${x}, ${y}`);
  },
);

test('sines and cosines are right at any angle', () => {
  const coordinates = Float64Array.from({ length: 4000 }, (_, j) => (j % 2 ? -1.005 : 1.005) ** j * (j % 2 ? 1e-2 : 1));
  const { re, im } = parseFormula('exp(i*x)').evaluate({ count: 4000, dimension: 1, coordinates });
  coordinates.forEach((x, j) => expectNear([re[j], im[j]], [Math.cos(x), Math.sin(x)], 3e-16));
  expectNear(valueAt('sin(pi*x)', 1), [Math.sin(Math.PI), 0], 1e-15);
});

test('Bessel functions take any real order first', () => {
  for (const x of [0.01, 1.9, 7, 31.99, 450]) {
    const h = hankel1(1, x);
    expectNear(valueAt('hankel2(-1, x)', x), [-h.re, h.im], 1e-14);
    expectNear(valueAt('besselj(0, x) + i*bessely(0, x)', x), Object.values(hankel1(0, x)), 1e-14);
    expectNear(valueAt('besselj(y, x)', x, -2.5), [besselJ(-2.5, x), 0], 1e-14);
  }
});

test('a value does not depend on the other points', () => {
  const formula = parseFormula('(x < 2 ? sqrt(x) : 1/x) * exp(log(x + 1)/3) + x^y');
  const point = fc.integer({ min: -300, max: 3000 }).map((k) => k / 100 + 0.003);
  fc.assert(
    fc.property(fc.array(point, { minLength: 300, maxLength: 600 }), (list) => {
      const { re, im } = formula.evaluate({ count: list.length, dimension: 1, coordinates: Float64Array.from(list) });
      list.forEach((x, j) => expectNear([re[j], im?.[j] ?? 0], valueAt(formula, x), 1e-15));
    }),
    { numRuns: 10 },
  );
});

test('normals and times', () => {
  const points = {
    count: 2,
    dimension: 2,
    coordinates: Float64Array.of(1, 2, 3, 4),
    normals: Float64Array.of(1, 0, 0, -1),
  };
  const formula = parseFormula('x*nx + y*ny + nz + t');
  expect([...formula.evaluate({ ...points, time: 10 }).re]).toEqual([11, 6]);
  expect([...formula.evaluate({ ...points, time: Float64Array.of(10, 20) }).re]).toEqual([11, 16]);
  expect(() => formula.evaluate(at(1, 2))).toThrow(/only in boundary data/);
  expect(() => formula.evaluate({ ...points, count: 3 })).toThrow(/4 numbers for 3 points/);
});

test('constants fold, and formulas compose', () => {
  const constants = { ω: 2, k0: { re: 1, im: 2 }, f: parseFormula('r + t'), zero: 0 };
  expect(parseFormula('ω*k0 + sqrt(-1)', { constants }).constant).toEqual({ re: 2, im: 5 });
  expect(parseFormula('zero*x', { constants }).constant).toEqual({ re: 0, im: 0 });
  const composed = parseFormula('f*f + nx', { constants });
  expect([[...composed.variables].sort(), composed.constant]).toEqual([['nx', 'r', 't'], undefined]);
  let power = parseFormula('x');
  for (let k = 0; k < 60; k++) power = parseFormula('(f + f)/2', { constants: { f: power } });
  expect(valueAt(power.derivative('x'), 3)).toEqual([1, 0]);
});

test('formulas survive JSON, and other data are refused', () => {
  const formula = parseFormula('x < 1/0 ? k*cos(r)*cos(2*theta) + r : 0/0', {
    constants: { k: { re: 1, im: 2 } },
  }).derivative('x');
  const copy = Formula.fromJSON(JSON.parse(JSON.stringify(formula)));
  expect([copy.text, copy.variables, valueAt(copy, 1, 2)]).toEqual([
    formula.text,
    formula.variables,
    valueAt(formula, 1, 2),
  ]);
  for (const nodes of [
    undefined,
    [],
    [['constructor', [], []]],
    [['sin', [0], []]],
    [
      ['x', [], []],
      ['add', [0], []],
    ],
  ]) {
    expect(() => Formula.fromJSON({ text: '', nodes })).toThrow(/not a stored formula/);
  }
});
