import { wave } from '@undula/core';
import { expect, test } from 'vitest';
import { chooseMethod, solve } from '../src/index.js';

function pulse(speed) {
  const boundary = { xmin: { dirichlet: 0 }, xmax: { impedance: 0 } };
  return wave({
    domain: { box: [[0, 2]], cuts: { x: [1] } },
    regions: { far: 'x > 1' },
    speed,
    duration: 0.9,
    initial: { pressure: 'exp(-100*(x - 0.5)^2)' },
    boundary,
  });
}

test('Trefftz tents and quasi-Trefftz slabs agree on two layers', async () => {
  const problem = pulse({ far: 2, default: 1 });
  const tents = await solve(problem, { method: 'spacetime-trefftz-dg', tolerance: 1e-6 });
  const slabs = await solve(problem, { method: { name: 'quasi-trefftz-dg', marching: 'slabs' }, tolerance: 1e-6 });
  expect(tents.errors({ against: slabs }).relativeL2).toBeLessThan(2e-6);
});

test('the medium chooses between them', async () => {
  expect((await chooseMethod(pulse({ far: 2, default: 1 }))).method.name).toBe('spacetime-trefftz-dg');
  expect((await chooseMethod(pulse('1 + x'))).method.name).toBe('quasi-trefftz-dg');
});
