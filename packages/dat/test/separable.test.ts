import { helmholtz, solve } from '@undula/core';
import { discScattering } from '@undula/testing';
import { expect, test } from 'vitest';
import { dat, fourier } from '../src/index.js';

const circle = (radius, name) => ({ disc: { center: [0, 0], radius }, name });
const square = {
  box: [
    [0, 1],
    [0, 1],
  ],
};
const distance = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);

test.each([
  [
    'hard',
    { holes: [circle(1, 'disc')] },
    { wavenumber: 6, boundary: { disc: { neumann: 0 }, outer: { radiation: 'dtn' } } },
  ],
  [
    { wavenumber: 9, density: 2 },
    { inclusions: [circle(1, 'disc')] },
    {
      wavenumber: { disc: 9, default: 6 },
      density: { disc: 2, default: 1 },
      boundary: { outer: { radiation: 'dtn' } },
    },
  ],
])('scattering by a disc follows the series of Mie: %j', async (obstacle, inner, keys) => {
  const problem = helmholtz({
    domain: { ...circle(1.5, 'outer'), ...inner },
    incident: { planeWave: [1, 0] },
    ...keys,
  });
  const u = await solve(problem, { method: dat({ modes: 36 }) });
  const mie = discScattering(6, obstacle);
  expect(distance(u.at([-0.3, 1.2]), mie.total({ x: -0.3, y: 1.2 }))).toBeLessThan(1e-10);
  expect(distance(u.farField(0.7), mie.farField(0.7))).toBeLessThan(1e-10);
});

test('a source, jumps and a radial medium on an annulus', async () => {
  const problem = helmholtz({
    domain: { ...circle(2, 'outer'), inclusions: [{ ...circle(1.5, 'ring'), holes: [circle(1, 'hole')] }] },
    wavenumber: '3 + hypot(x, y)',
    density: { ring: 'r', default: 4 },
    exact: { ring: 'exp(2*i*x)', default: 'x*y' },
    source: 'exact',
    jumps: 'exact',
    boundary: { hole: { neumann: 'exact' }, outer: { impedance: 'exact' } },
  });
  const errors = (await solve(problem, { method: dat({ modes: 20 }) })).errors({ gradient: true });
  expect(errors.relativeL2).toBeLessThan(1e-10);
  expect(errors.gradient.relativeL2).toBeLessThan(1e-9);
});

test('a point source in a disc radiates a Hankel function', async () => {
  const keys = { wavenumber: 5, pointSources: [{ at: [0.3, 0.2] }], boundary: { default: { radiation: 'dtn' } } };
  const u = await solve(helmholtz({ domain: circle(1, 'outer'), ...keys }), { method: dat({ modes: 30 }) });
  const amplitude = Math.sqrt(1 / (40 * Math.PI));
  const phase = Math.PI / 4 - 5 * 0.3;
  expect(distance(u.farField(0), { re: amplitude * Math.cos(phase), im: amplitude * Math.sin(phase) })).toBeLessThan(
    1e-10,
  );
});

test('the Fourier solver has the value and the norms of an independent series', async () => {
  const problem = helmholtz({
    domain: square,
    wavenumber: 10,
    boundary: { xmin: { impedance: 'y*(1 - y)' }, default: { dirichlet: 0 } },
  });
  const u = await solve(problem, { method: fourier({ modes: 400, cornerSubtraction: false }) });
  expect(distance(u.at([0.3, 0.6]), { re: -0.0082386966, im: -0.0001166203 })).toBeLessThan(1e-10);
  expect(u.norms().gradient).toBeCloseTo(0.1367875773, 9);
  expect(u.norms().value).toBeCloseTo(0.0135896761, 9);
});

test.each([
  ['a mode at cutoff', 5 * Math.PI, 1],
  ['both usual liftings at a resonance', 2.5 * Math.PI, 2],
  ['a very long wave', 0.01, 1],
  ['loss', '8 + 3*i', 1],
])('the Fourier solver meets a tolerance with %s', async (_, k, height) => {
  const boundary = { xmax: { impedance: 'exact' }, default: { dirichlet: 'exact' } };
  const problem = helmholtz({
    domain: {
      box: [
        [0, 1],
        [0, height],
      ],
    },
    wavenumber: k,
    exact: `exp(i*(${k})*(0.6*x + 0.8*y))`,
    boundary,
  });
  const u = await solve(problem, { method: fourier(), tolerance: 1e-6 });
  expect(u.errors().relativeL2).toBeLessThan(1e-6);
});

test.each([dat, fourier])(
  'a resonance of a closed square is named, though the data do not excite it',
  async (method) => {
    const problem = helmholtz({
      domain: square,
      wavenumber: '5*pi',
      boundary: { xmin: { dirichlet: 'sin(pi*y)' }, default: { dirichlet: 0 } },
    });
    await expect(solve(problem, { method: method(), tolerance: 1e-12 })).rejects.toMatchObject({
      code: 'singular-matrix',
    });
  },
);

test('fourier takes degree for its modes', async () => {
  const problem = helmholtz({
    domain: square,
    wavenumber: 5,
    boundary: { xmin: { impedance: 'y*(1 - y)' }, default: { dirichlet: 0 } },
  });
  const valueWith = async (options) => (await solve(problem, { method: fourier(options) })).at([0.1, 0.6]);
  expect(await valueWith({ degree: 9 })).toEqual(await valueWith({ modes: 9 }));
  expect(await valueWith({ degree: 9 })).not.toEqual(await valueWith({ modes: 20 }));
  expect(() => fourier({ degree: 9, modes: 20 })).toThrow(/Both/);
});

test.each([
  ['dirichlet', 'dirichlet', 4.5],
  ['dirichlet', 'neumann', 4.5],
  ['neumann', 'dirichlet', 4.5],
  ['neumann', 'neumann', 5.5],
])('data that do not fit a %s and a %s side converge at order %d in the modes', async (low, high, order) => {
  const problem = helmholtz({
    domain: {
      box: [
        [0, 2],
        [1, 2.5],
      ],
    },
    wavenumber: '10 + 3*x',
    density: '1 + x',
    exact: 'sin(3*x + 2*y)*exp(x*y/2)',
    source: 'exact',
    boundary: {
      xmin: { dirichlet: 'exact' },
      xmax: { impedance: 'exact' },
      ymin: { [low]: 'exact' },
      ymax: { [high]: 'exact' },
    },
  });
  const [coarse, fine] = await Promise.all([16, 32].map((modes) => solve(problem, { method: dat({ modes }) })));
  const { relativeL2, gradient } = fine.errors({ gradient: true });
  expect(Math.log2(coarse.errors().relativeL2 / relativeL2)).toBeGreaterThan(order - 0.1);
  expect(relativeL2).toBeLessThan(3e-8);
  expect(gradient.relativeL2).toBeLessThan(8e-7);
  expect(coarse.warnings).toEqual([]);
});

test('fourier subtracts the field of a point source in a duct, and agrees with the modes away from it', async () => {
  const problem = helmholtz({
    domain: {
      box: [
        [0, 4],
        [0, 1],
      ],
    },
    wavenumber: 20,
    density: 2,
    pointSources: [{ at: [1.4, 0.3], strength: 1 }],
    boundary: { ymin: { dirichlet: 0 }, ymax: { neumann: 0 }, default: { impedance: 0 } },
  });
  const u = await solve(problem, { method: fourier(), tolerance: 1e-8 });
  const modal = await solve(problem, { method: dat({ modes: 40 }) });
  expect(u.toleranceMet).toBe(true);
  expect(distance(u.at([3, 0.5]), modal.at([3, 0.5]))).toBeLessThan(1e-9);
  expect(distance(u.gradientAt([1, 0.5])[1], modal.gradientAt([1, 0.5])[1])).toBeLessThan(1e-8);
});

test('too few modes are named, and many modes get the cells that their layers need', async () => {
  const wave = helmholtz({ domain: circle(1), wavenumber: 30, boundary: { default: { impedance: 'exp(30*i*x)' } } });
  expect((await solve(wave, { method: dat({ modes: 5 }) })).warnings).toMatchObject([{ code: 'unresolved' }]);
  const exact = 'sin(pi*y)*sin(x) + 1e-6*sin(40*pi*y)*exp(-sqrt(1599*pi^2 - 1)*x)';
  const boundary = { default: { dirichlet: 'exact' } };
  const layer = helmholtz({ domain: square, wavenumber: 'sqrt(pi^2 + 1)', exact, boundary });
  expect((await solve(layer, { method: dat(), mesh: { cells: [4, 48] } })).errors().max).toBeLessThan(1e-6);
});
