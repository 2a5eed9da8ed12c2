import { helmholtz, solve } from '@undula/core';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { fourier } from '../src/index.js';
import {
  modeGains,
  sharpExample,
  stabilityBound,
  stabilityBoundFromNorms,
  stabilityConstants,
} from '../src/stability.js';

const KINDS = ['dirichlet', 'neumann', 'impedance'];
const conditions = { xmin: 'impedance', xmax: 'neumann', ymin: 'dirichlet', ymax: 'dirichlet' };
const square = (length) => ({
  box: [
    [0, length],
    [0, length],
  ],
});

test.each(['xmin', 'xmax', 'source'].flatMap((datum) => KINDS.map((opposite) => [datum, opposite])))(
  'the bound for a datum on %s, with xmax %s, is sharp in k',
  async (datum, opposite) => {
    const [low, high] = [3, 30].map((mode) => sharpExample({ datum, opposite, mode }));
    const u = await solve(low.problem, { method: fourier({ modes: 8 }) });
    expect(u.norms().energy / low.energy).toBeCloseTo(1, 10);
    const k = high.problem.wavenumber.given[0].constant.re;
    const square = { wavenumber: k, conditions: { ...conditions, xmax: opposite } };
    const norm = datum === 'source' ? 1 : { l2: 1, half: Math.sqrt(30 * Math.PI) };
    const share = high.energy / stabilityBoundFromNorms(square, { [datum]: norm }).total;
    expect(share).toBeLessThan(1);
    expect(share).toBeGreaterThan(1e-3);
  },
);

test('no mode gains more than its bound, on any square and in any rotation', () => {
  const wall = fc.constantFrom('dirichlet', 'neumann');
  const property = fc.property(
    fc.integer({ min: 1, max: 3000 }),
    fc.constantFrom(1e-3, 1, 50),
    fc.tuple(fc.constantFrom(...KINDS), wall, wall),
    fc.integer({ min: 0, max: 3 }),
    (hundredths, length, others, turn) => {
      const sides = ['xmin', 'xmax', 'ymin', 'ymax'];
      const turned = Object.fromEntries(['impedance', ...others].map((kind, i) => [sides[i ^ turn], kind]));
      const square = { wavenumber: hundredths / 100 / length, length, conditions: turned };
      return sides.every((side) =>
        modeGains(square, { side }).modes.every(({ gain, bound }) => gain > 0 && gain < bound),
      );
    },
  );
  fc.assert(property, { seed: 4, numRuns: 100 });
});

test('gains at cutoff, and of the lifting of Example 4.4', () => {
  const { PI } = Math;
  expect(modeGains({ wavenumber: 3 * PI, conditions }, { side: 'xmax' }).modes[2].gain).toBeCloseTo(11.1546947957, 9);
  const lifting = { wavenumber: Math.hypot(3 * PI + 1 / (3 * PI), 3 * PI), conditions };
  expect(modeGains(lifting, { side: 'ymin' }).worst.gain).toBeCloseTo(178.50107, 4);
});

test('the bound of a problem holds, does not depend on the unit of length, and bounds a truncation', async () => {
  const problem = (L) =>
    helmholtz({
      constants: { L },
      domain: square(L),
      wavenumber: '7/L',
      boundary: { ymax: { impedance: 'x*(L - x)/L^3' }, xmin: { neumann: 'y/L^2' }, default: { dirichlet: 0 } },
    });
  const { total } = stabilityBound(problem(1));
  expect(stabilityBound(problem(1e3)).total / total).toBeCloseTo(1, 8);
  expect((await solve(problem(1), { method: fourier({ modes: 16 }) })).norms().energy).toBeLessThan(total);

  const plain = problem(1).with({ boundary: { ymax: { impedance: 'x*(1 - x)' }, default: { dirichlet: 0 } } });
  const [short, long] = await Promise.all(
    [4, 64].map((modes) => solve(plain, { method: fourier({ modes, cornerSubtraction: false }) })),
  );
  const { l2, gradient } = short.errors({ against: long, gradient: true });
  const rest = stabilityBound(plain, { fromMode: 4 }).total;
  expect(gradient.l2 + 7 * l2).toBeLessThan(rest);
  expect(rest).toBeLessThan(0.01 * stabilityBound(plain).total);
});

const problemWith = (keys) =>
  helmholtz({
    domain: square(1),
    wavenumber: 3,
    boundary: { xmin: { impedance: 0 }, default: { dirichlet: 0 } },
    ...keys,
  });

test.each([
  ['adjacent', () => stabilityConstants({ wavenumber: 1, conditions: { ...conditions, ymin: 'impedance' } })],
  ['no side', () => stabilityConstants({ wavenumber: 1, conditions: { ...conditions, xmin: 'neumann' } })],
  ['wavenumber is 0', () => stabilityConstants({ wavenumber: 0, conditions })],
  ['lifting', () => stabilityBoundFromNorms({ wavenumber: 1, conditions }, { ymin: { l2: 1, half: 1 } })],
  [
    'not a square',
    () =>
      stabilityBound(
        problemWith({
          domain: {
            box: [
              [0, 1],
              [0, 2],
            ],
          },
        }),
      ),
  ],
  ['complex', () => stabilityBound(problemWith({ wavenumber: '3 + i' }))],
  [
    'no finite norm',
    () =>
      stabilityBound(
        problemWith({ boundary: { xmin: { impedance: 0 }, xmax: { dirichlet: 1 }, default: { dirichlet: 0 } } }),
      ),
  ],
])('a bound outside its hypotheses is refused: %s', (cause, ask) => {
  expect(ask).toThrow(expect.objectContaining({ code: 'outside-hypotheses', message: expect.stringContaining(cause) }));
});
