import { diffusion, solve } from '@undula/core';
import { hermiteWavelet, radialHierarchical, waveletMultiscale } from '@undula/wavelet';
import { expect, test } from 'vitest';
import { chooseMethod } from '../src/index.js';

const outer = { robin: { coefficient: 2, value: 1 } };
const dataIn = (x) => ({
  diffusivity: `(${x} < 0.4 ? 50 : 1)*(2 + sin(40*${x}))`,
  velocity: [`3*${x}`],
  reaction: 2,
  source: `cos(5*${x})`,
});
const slab = diffusion({ domain: { box: [[0, 1]] }, ...dataIn('x'), boundary: { xmin: { neumann: 0 }, xmax: outer } });
const ball = diffusion({ domain: { ball: { radius: 1, dimension: 1 } }, ...dataIn('r'), boundary: { default: outer } });

test('the three methods agree on a slab, which is also a ball of dimension 1', async () => {
  const reference = await solve(slab, { method: waveletMultiscale(), tolerance: 1e-10 });
  const others = [
    await solve(slab, { method: hermiteWavelet(), tolerance: 1e-8 }),
    await solve(ball, { method: radialHierarchical(), tolerance: 1e-8 }),
  ];
  for (const u of others) expect(u.errors({ against: reference }).relativeL2).toBeLessThan(1e-8);
});

test('each is chosen where it is best', async () => {
  const problems = [slab, slab.with({ diffusivity: 3 }), ball];
  const names = await Promise.all(problems.map(async (problem) => (await chooseMethod(problem)).method.name));
  expect(names).toEqual(['wavelet-multiscale', 'hermite-wavelet', 'radial-hierarchical']);
});
