import { box, solve } from '@undula/core';
import { expect, test } from 'vitest';
import { mixedVEM } from '../src/index.js';
import { fiveSpot } from './problems.js';

const run = async (changes, options = {}) =>
  solve(fiveSpot(changes), { mesh: { cells: 4, steps: 4 }, method: mixedVEM(options) });
const wells = (rate, more = {}) => ({
  wells: [
    { at: [1000, 1000], rate: 30, name: 'a' },
    { at: [0, 0], rate, ...more },
  ],
});

test.each([
  [wells(-29.99), 'unbalanced-wells', 'wells', '30 enters and 29.99 leaves'],
  [wells('t < 2000 ? -30 : 0'), 'unbalanced-wells', 'wells', 't = 2800'],
  [wells(-30, { at: [-1, 0] }), 'outside-domain', 'wells.1.at', 'outside'],
  [wells(-30, { name: 'a' }), 'duplicate-name', 'wells.1.name', '"a"'],
  [{ wells: [], injection: '1 + sin(x/100)', production: 1 }, 'unbalanced-rates', 'injection', 'unbalanced'],
  [{ wells: [], flowBoundary: { xmin: { flux: -1 } } }, 'unbalanced-rates', 'flowBoundary', '1000 enters'],
  [{ injection: -1 }, 'not-positive', 'injection', '-1'],
  [{ permeability: 'x - 500' }, 'not-positive', 'permeability', 'at ('],
  [{ permeability: { xx: 1, yy: 1, xy: 2 } }, 'not-positive', 'permeability', 'definite'],
  [{ porosity: ({ t }) => 1 + t }, 'unsupported', 'porosity', 'changes'],
  [{ viscosity: '0.5 - c' }, 'not-positive', 'viscosity', 'at c ='],
  [{ viscosity: '1 + x' }, 'unknown-variable', 'viscosity', 'concentration alone'],
  [{ viscosity: '1 + c', mobilityRatio: 2 }, 'conflicting-keys', 'mobilityRatio', 'already'],
  [{ flowBoundary: { xmn: { flux: 0 } } }, 'unknown-boundary', 'flowBoundary.xmn', 'xmin'],
  [{ flowBoundary: { xmin: { concentration: 1 } } }, 'wrong-type', 'flowBoundary.xmin', 'pressure'],
  [{ domain: box([0, 1]) }, 'wrong-dimension', 'domain', '2D'],
])('%j is refused by name', async (changes, code, path, words) => {
  const error = await run(changes).catch((thrown) => thrown);
  expect([error.code, error.path?.join('.')]).toEqual([code, path]);
  expect(error.message).toContain(words);
});

test('flux correction is refused at a higher degree', () => {
  expect(() => mixedVEM({ degree: 1, fluxCorrection: true })).toThrow('degree 1');
});

test('an imbalance of quadrature alone is accepted', async () => {
  const u = await run({ wells: [], injection: 'x < 330 ? 1e-4 : 0', production: 3.3e-5 });
  expect(u.histories.injected.values.at(-1) / (33 * 3600)).toBeCloseTo(1, 0);
});

test('a law may be a function', async () => {
  const [a, b] = [await run({ viscosity: (c) => Math.exp(-c) }), await run({ viscosity: 'exp(-c)' })];
  expect(a.errors({ against: b }).relativeL2).toBeLessThan(1e-12);
});

test('overshoots and an inflow of unknown concentration are warned of', async () => {
  const codes = ({ warnings }) => warnings.map(({ code }) => code);
  expect(codes(await run({ dispersivity: {} }, { degree: 1 }))).toEqual(['unresolved-front']);
  expect(codes(await run({ flowBoundary: { xmin: { pressure: 1 }, xmax: { pressure: 0 } } }))).toEqual([
    'inflow-not-given',
  ]);
});
