import { box, diffusion, disc, polygon, solve } from '@undula/core';
import { expect, test } from 'vitest';
import { mixedVEM } from '../src/index.js';

const exact = { default: { dirichlet: 'exact' } };
const zero = { default: { dirichlet: 0 } };
const round = disc([0, 0], 1);
const withCore = box([-1, 1], [-1, 1], { inclusions: [disc([0, 0], 0.5, { name: 'core' })] });
const errorOf = async (input, degree, mesh) =>
  (await solve(diffusion(input), { method: mixedVEM({ degree }), mesh })).errors().relativeL2;

test('curved boundaries keep the order', async () => {
  const input = {
    domain: disc([0, 0], 1, { holes: [disc([0.2, 0], 0.4, { name: 'hole' })] }),
    diffusivity: 'exp(x)',
    exact: 'sin(2*x + y)',
    source: 'exact',
    boundary: { hole: { neumann: 'exact' }, default: { robin: { coefficient: 2, value: 'exact' } } },
  };
  const [coarse, fine] = [await errorOf(input, 2, { size: 0.6 }), await errorOf(input, 2, { size: 0.6, refine: 1 })];
  expect(Math.log2(coarse / fine)).toBeGreaterThan(3.7);
  expect(fine).toBeLessThan(1e-4);
});

test.each([
  ['exact', 'exact'],
  ['from the core', [{ from: 'core', to: 'default', value: 'exact', flux: 'exact' }]],
  ['into the core', [{ from: 'default', to: 'core', value: 'exact', flux: 'exact' }]],
])('jumps across a circle, %s', async (_, jumps) => {
  const input = {
    domain: withCore,
    diffusivity: { core: '2 + x', default: '10 + y' },
    exact: { core: 'exp(x*y)', default: 'sin(x + 2*y)' },
    source: 'exact',
    jumps,
    boundary: exact,
  };
  expect(await errorOf(input, 3, { size: 0.7 })).toBeLessThan(1e-4);
});

test('with only Neumann conditions the mean is 0, and the data must balance', async () => {
  const input = { domain: round, diffusivity: '2 + x', boundary: { default: { neumann: 'exact' } } };
  const problem = diffusion({ ...input, exact: 'sin(2*x)*cos(y)', source: 'exact' });
  const options = { method: mixedVEM({ degree: 3 }), mesh: { size: 0.6 } };
  const u = await solve(problem, options);
  expect(u.errors().relativeL2).toBeLessThan(1e-4);
  expect(u.warnings.map(({ code }) => code)).toEqual(['undetermined-constant']);
  const cooled = (neumann) => solve(diffusion({ ...input, source: 2, boundary: { default: { neumann } } }), options);
  expect((await cooled(-1)).at([0, 0])).toBeGreaterThan(0.1);
  await expect(cooled(-0.999)).rejects.toMatchObject({ code: 'incompatible-data' });
});

const wedge = polygon([
  [0, 0],
  [1, 0],
  [1, 1],
  [0.3, 1],
]);

test.each([
  [
    'a point source',
    { diffusivity: '1/(1 + r^2)', pointSources: [{ at: [0, 0], strength: '2*pi' }], exact: '(1 - r^2)/2 - log(r)' },
  ],
  [
    'an outflow layer',
    { domain: wedge, diffusivity: 1e-3, velocity: [1, 0], source: 1, exact: 'x - exp((x - 1)*1e3)', boundary: exact },
  ],
  [
    'a diffusivity that jumps inside cells',
    { diffusivity: 'sin(r) < sin(0.5) ? 10 : 1', source: 4, exact: 'r < 0.5 ? 0.775 - r^2/10 : 1 - r^2' },
  ],
  [
    'a step in the boundary data',
    { domain: wedge, diffusivity: '1 + y', exact: 'atan2(y, x - 0.4)', source: 'exact', boundary: exact },
  ],
])('a tolerance is met with %s', async (_, input) => {
  const problem = diffusion({ domain: round, boundary: zero, ...input });
  const u = await solve(problem, { method: mixedVEM(), tolerance: 3e-3 });
  expect(u.toleranceMet).toBe(true);
  expect(u.errors().relativeL2).toBeLessThan(3e-3);
});
