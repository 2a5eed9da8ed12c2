import { InputError } from '@undula/base';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkConstantName, parseFormula, RESERVED_NAMES, taylorSeries } from '../src/index.js';
import { at, valueAt } from './support.js';

test.each([
  ['2x', 2, '"2*x"'],
  ['sin(x) y', 8, '"*"'],
  ['x(1 + y)', 2, '"*"'],
  ['2π', 2, '"2*π"'],
  ['kx', 1, 'k*x'],
  ['sin x', 1, 'Write sin(x)'],
  ['sin²(x)', 1, 'power after'],
  ['1,5', 2, 'with a point'],
  ['sin(1,5)', 1, 'with a point'],
  ['1 + ln(x)', 5, '"log"'],
  ['Math.sin(x)', 1, 'write "sin"'],
  ['2j', 2, '2*i'],
  ['x = 1', 3, '"=="'],
  ['u = x', 3, 'right-hand side'],
  ['0 < x < 1', 7, '&&'],
  ['x > 0 and y > 0', 7, '&&'],
  ['2*sinn(x)', 3, '"sin"?'],
  ['wavenumbr', 1, '"wavenumber"?'],
  ['PI', 1, '"pi"?'],
  ['arctan(x)', 1, '"atan"'],
  ['besselj(x)', 1, 'besselj(order, x)'],
  ['max(x)', 1, 'at least 2'],
  ['besselj(i, x)', 1, 'real order'],
  ['constructor', 1, 'Unknown name'],
  ['__proto__', 1, 'Unknown name'],
  ['toString(x)', 1, 'Unknown function'],
  ['2*(x', 3, 'closing bracket'],
  ['x)', 2, 'Remove it'],
  ['x ? 1', 3, 'a : b'],
  ['|x|', 1, 'abs(x)'],
  ['x.^2', 2, 'dot'],
  ['1e999', 1, 'too large'],
])('%s is refused at character %i', (text, place, advice) => {
  const parse = () => parseFormula(text, { constants: { k: 1, wavenumber: 2 } });
  expect(parse).toThrow(InputError);
  expect(parse).toThrow(`at character ${place} of "${text}"`);
  expect(parse).toThrow(advice);
});

test('constants cannot take reserved or unusable names', () => {
  for (const name of ['x', 'theta', 'θ', 'e', 'i', 'sin', 'hankel1']) expect(RESERVED_NAMES.has(name)).toBe(true);
  for (const name of ['k₀', 'gamma', 'λ', 'E', '_a1']) checkConstantName(name);
  for (const name of ['r', 'a b', '2k', '']) expect(() => checkConstantName(name)).toThrow(InputError);
  expect(() => parseFormula('2*e', { constants: { e: 1 } })).toThrow(/already has a meaning/);
});

test('long formulas work up to the limits, and are refused past them', () => {
  const sum = parseFormula(Array.from({ length: 10_000 }, (_, k) => `${k}*x`).join('+'));
  expect(valueAt(sum.derivative('x'), 1)).toEqual([49_995_000, 0]);
  expect(valueAt(sum, 2)).toEqual([99_990_000, 0]);
  expect(valueAt(`${'('.repeat(250)}x${')'.repeat(250)}`, 2)).toEqual([2, 0]);
  for (const open of ['(', '-', 'sin(', 'x^', 'x?1:'])
    expect(() => parseFormula(`${open.repeat(5000)}x`)).toThrow(/256 levels/);
  expect(() => parseFormula('x+'.repeat(1e6))).toThrow(/limit is 100000/);
});

test('a mutated formula gives a result or an input error', () => {
  const seeds = [
    'hankel1(0, 20*hypot(x + 0.25, y))',
    'r < 1 && x != 0 ? -x^2 : sqrt(1E-6 - y)/max(x, 2, t)',
    'besselj(2, 3*r)*exp(2*i*theta) + airyai(−π·x²)',
    'abs(sin(r)/r - i)^0.5 + erf(atan2(y, x))',
  ];
  const piece = fc.oneof(
    fc.constantFrom(...'()+-*/^,.?:<=>!&|0123456789eixr ²', '1e308', '0/0', '__proto__', ...RESERVED_NAMES),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  let results = 0;
  fc.assert(
    fc.property(
      fc.constantFrom(...seeds),
      fc.array(fc.tuple(fc.nat(60), fc.nat(2), piece), { minLength: 1, maxLength: 2 }),
      (seed, edits) => {
        const text = edits.reduce(
          (text, [place, cut, put]) => text.slice(0, place) + put + text.slice(place + cut),
          seed,
        );
        try {
          const formula = parseFormula(text);
          for (const each of [formula, formula.derivative('x')])
            expect(each.evaluate(at(0.3, -0.7)).re).toHaveLength(1);
          expect(taylorSeries(formula, at(0, 0), { variables: ['x', 'y'], order: 2 }).re).toHaveLength(6);
          results++;
        } catch (error) {
          if (!(error instanceof InputError && error.fix)) throw error;
        }
      },
    ),
    { numRuns: 2500 },
  );
  expect(results).toBeGreaterThan(50);
});
