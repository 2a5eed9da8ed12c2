import { expect, test } from 'vitest';
import { gamma, MultiIndices, parseFormula, RESERVED_NAMES, TaylorSeries, taylorSeries } from '../src/index.js';
import { at, expectNear, valueAt } from './support.js';

const XY = ['x', 'y'];
const taylor = (text, order, ...point) =>
  taylorSeries(parseFormula(text), at(...point), { variables: XY.slice(0, point.length), order });
const parts = (series) => [...series.re, ...(series.im ?? series.re.map(() => 0))];

/** The same coefficients, from repeated symbolic derivatives. */
function symbolic(text, order, ...point) {
  const formula = parseFormula(text);
  const values = MultiIndices.of(point.length, order).exponents.map((powers) => {
    const derivative = powers.flatMap((n, k) => Array(n).fill(XY[k])).reduce((g, name) => g.derivative(name), formula);
    return valueAt(derivative, ...point).map((part) => part / powers.reduce((a, n) => a * gamma(n + 1), 1));
  });
  return [...values.map(([re]) => re), ...values.map(([, im]) => im)];
}

const oneArgument = [...RESERVED_NAMES].filter((name) => {
  try {
    return parseFormula(`${name}(x)`);
  } catch {
    return false;
  }
});
const formulas = [
  ...oneArgument.flatMap((name) => [`${name}(x*y + x/3)`, `${name}(-2 - x*y)`]),
  ...oneArgument.filter((name) => !/floor|ceil|round/.test(name)).map((name) => `${name}(x*y - 1 + i*(x - y^2))`),
  ...['besselj', 'bessely', 'hankel1', 'hankel2'].flatMap((name) => [
    `${name}(0, 3*r)`,
    `${name}(-1.3, (2 + i)*x - y^2)`,
  ]),
  'x^y',
  '(x - 2)^1.5',
  '(x + i*y)^(1 + i)',
  '2^(x*y)',
  'x^-3/y',
  'r^(2/3)*sin(2*theta/3)',
  'atan2(x*y, x - 1)',
  'hypot(x^2, y, 1)',
  'min(x^2, y^3) + max(x*y, 0)',
  'x < y ? x^3 : log(0*x)',
  'mod(5*x*y, y)',
  'cosh(2*r) + sinh(r)/r',
  'sin((1 + i)*r^3)*r',
  'cos(r)/r + 1/r^2',
  'besselj(3, 5*r)*sin(1 - 3*theta)',
  'r^2*exp(y - 2*i*theta)',
  'r*(cos(theta + x) + 2*sin(-theta))',
  'r^4*cos(2*(theta - 1))^2',
  'r*cos(theta + theta*2)',
];

test.each(formulas)('the derivatives and the series of %s predict its values', (text) => {
  const series = taylor(text, 7, 0.4, 0.7);
  const [h, k] = [0.002, -0.003];
  const sum = (c) => series.indices.exponents.reduce((total, [m, n], j) => total + (c?.[j] ?? 0) * h ** m * k ** n, 0);
  expectNear([sum(series.re), sum(series.im)], valueAt(text, 0.4 + h, 0.7 + k), 1e-13, 'values', 1);
  expectNear(symbolic(text, 3, 0.4, 0.7), parts(taylor(text, 3, 0.4, 0.7)), 1e-12, 'derivatives', 1);
});

test.each([
  ['exp(-r^2)', 'exp(-x^2 - y^2)'],
  ['cos(2*r)', '1 - 2*(x^2 + y^2) + 2/3*(x^2 + y^2)^2'],
  ['besselj(0, 2*sqrt(x^2 + y^2))', '1 - (x^2 + y^2) + (x^2 + y^2)^2/4'],
  ['r == 0 ? 1 : sin(r)/r', '1 - (x^2 + y^2)/6 + (x^2 + y^2)^2/120'],
  ['r > 0 ? besselj(1, 2*r)/r : 1', '1 - (x^2 + y^2)/2 + (x^2 + y^2)^2/12'],
  ['abs(x + i*y)^4', '(x^2 + y^2)^2'],
  ['r^3*cos(3*theta)', 'x^3 - 3*x*y^2'],
  ['besselj(1, 2*r)*exp(-i*theta)', '(x - i*y)*(1 - (x^2 + y^2)/2 + (x^2 + y^2)^2/12)'],
  ['besselj(2, 2*hypot(x, y))*sin(2*atan2(y, x))', 'x*y*(1 - (x^2 + y^2)/3)'],
  ['besselj(1, 2*x) + besselj(4.5, y)', 'x - x^3/2'],
])('%s is smooth at the origin', (text, same) => {
  const expected = parts(taylor(same, 4, 0, 0));
  expectNear(parts(taylor(text, 4, 0, 0)), expected, 1e-15);
  expectNear(symbolic(text, 4, 0, 0), expected, 1e-15);
  if (!text.includes('4.5')) expectNear(parts(taylor(text, 4, 1e-17, -2e-17)), expected, 1e-15);
});

test('in space r is not the radius of theta', () => {
  const slope = parseFormula('r^2*cos(2*theta)').derivative('x').derivative('z');
  expectNear(valueAt(slope, 1, 2, 3), valueAt('8*x*y^2*z/(x^2 + y^2)^2', 1, 2, 3), 1e-14);
});

test('at a kink, derivatives are one-sided along an axis and NaN where there are none', () => {
  for (const expand of [symbolic, (...args) => parts(taylor(...args))]) {
    expectNear(expand('exp(-r)', 3, 0), [1, -1, 1 / 2, -1 / 6], 1e-15);
    expectNear(expand('abs(x)^3 + x^2', 2, 0), [0, 0, 1], 0);
    expectNear(expand('x^2.5', 2, 0), [0, 0, 0], 0);
    expectNear(expand('(1 - r)^4*(4*r + 1)', 1, 0, 0), [1, 0, 0], 0);
    expect(expand('x^0.5', 1, 0)[1]).toBe(Infinity);
    expect(Number.isFinite(expand('sqrt(x)^1.5', 1, 0)[1])).toBe(false);
    expect(expand('exp(-r)', 2, 0, 0)[4]).toBeNaN();
    expectNear(expand('sech(1000*x) + tanh(1000*x)', 3, 1), [1, 0, 0, 0], 0);
  }
  expect(valueAt(parseFormula('(1 - r)^4*(4*r + 1)').derivative('y').derivative('y'), 0, 0)).toEqual([-20, 0]);
});

test('constant derivatives fold, and impossible ones are refused', () => {
  expect(parseFormula('3*x + sin(r*t)*0 + y').derivative('x').constant).toEqual({ re: 3, im: 0 });
  expect(parseFormula('r*cos(theta) + nx').derivative('t').constant).toEqual({ re: 0, im: 0 });
  expect(() => parseFormula('besselj(x, 2)').derivative('x')).toThrow(/constant order/);
  expect(() => parseFormula('r').derivative('r')).toThrow(/x, y, z and t/);
  expect(() => taylorSeries(parseFormula('x'), at(1), { variables: ['x', 'y', 'z', 't'], order: 500 })).toThrow(
    /memory/,
  );
});

test('series reach high orders, four variables and many points', () => {
  taylor('1/(1 - x - x^2)', 60, 0).re.forEach((c, n, all) => expect(c).toBe(n < 2 ? 1 : all[n - 1] + all[n - 2]));
  const count = 600;
  const points = {
    count,
    dimension: 3,
    coordinates: Float64Array.from({ length: 3 * count }, (_, j) => Math.sin(j)),
    time: 0.5,
  };
  const formula = parseFormula('exp(x + 2*y - z + 3*t)');
  const { re } = formula.evaluate(points);
  const series = taylorSeries(formula, points, { variables: ['t', 'x', 'y', 'z'], order: 8 });
  for (const powers of series.indices.exponents) {
    const factor = powers.reduce((a, n, k) => (a * [3, 1, 2, -1][k] ** n) / gamma(n + 1), 1);
    for (const point of [0, 300, 599]) expectNear([series.coefficient(point, powers).re], [factor * re[point]], 1e-14);
  }
});

test('the algebra of series agrees with that of formulas', () => {
  const points = { count: 2, dimension: 2, coordinates: Float64Array.of(0.3, 0.5, -1, 2) };
  const of = (text, order = 5) => taylorSeries(parseFormula(text), points, { variables: XY, order });
  const [f, g] = [of('exp(i*x*y)'), of('2 + x + i*y^2')];
  expectNear(parts(f.multiply(g)), parts(of('exp(i*x*y)*(2 + x + i*y^2)')), 1e-15);
  expectNear(
    parts(f.divide(g).add(g, { re: 0, im: 2 })),
    parts(of('exp(i*x*y)/(2 + x + i*y^2) + 2*i*(2 + x + i*y^2)')),
    1e-15,
  );
  expectNear(parts(f.derivative(1)), parts(of('i*x*exp(i*x*y)', 4)), 1e-15);
  const t = TaylorSeries.variable(MultiIndices.of(1, 5), 0, [0, 0]);
  const along = f.compose([t.multiply(t), t.scale(3)]);
  const expected = taylorSeries(parseFormula('exp(i*(x + t^2)*(y + 3*t))'), points, { variables: ['t'], order: 5 });
  expectNear(parts(along), parts(expected), 1e-15);
  expect(() => f.multiply(t)).toThrow(/differ in shape/);
  expect(f.indices.exponents.slice(0, 6).join(' ')).toBe('0,0 1,0 0,1 2,0 1,1 0,2');
});
