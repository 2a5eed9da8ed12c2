import { box, disc, elastic, helmholtz, prepare, solve } from '@undula/core';
import { describe, expect, test } from 'vitest';
import { planeWaveDG } from '../src/index.js';
import { assemblePlaneWaveDG } from '../src/plane-wave-dg.js';
import { gap, modulus } from './support/measures.js';
import { absorbing, rayleighWave, square, steel, twoWaves } from './support/solids.js';

const run = (problem, cells, options) => solve(problem, { method: planeWaveDG(options), mesh: { cells } });
const errorOf = async (...settings) => (await run(...settings)).errors().relativeL2;
const within = (problem, tolerance) => solve(problem, { method: planeWaveDG(), tolerance });
const expectNear = (ours, reference, share) => expect(Math.abs(ours / reference - 1)).toBeLessThan(share);

describe('the cases of Yuan and Liu', () => {
  const surfaceWave = rayleighWave((0.87 + 1.12 * 0.3) / 1.3);
  const forced = elastic({
    domain: square,
    young: 2000,
    poisson: 0.3,
    density: 78,
    omega: 16 * Math.PI,
    exact: ['x*cos(y)', '-y*sin(x)'],
    source: 'exact',
    boundary: absorbing,
  });

  test('Tables 1 and 2', async () => {
    expectNear(await errorOf(surfaceWave, 4, { directions: 21, flux: 'uwvf' }), 1.19e-1, 0.01);
    expectNear(await errorOf(surfaceWave, 8, { directions: 15, flux: 'uwvf' }), 2.17e-2, 0.01);
  });

  test('separate counts of P and S waves, at a free surface', async () => {
    const u = await run(rayleighWave(0.9274127097, { ymin: { neumann: 0 } }), 8, {
      pDirections: 15,
      directions: 23,
      flux: 'uwvf',
    });
    expect(u.statistics.unknowns).toBe(64 * 38);
    expectNear(u.errors().relativeL2, 5.5e-3, 0.05);
  });

  test('the local spectral solve, and the fit that beats it', async () => {
    const options = { directions: 9, flux: 'uwvf', sourceDegree: 4 };
    expectNear(await errorOf(forced, 8, { ...options, particularSolution: 'spectral' }), 5.44e-4, 0.02);
    expect(await errorOf(forced, 8, { ...options, sourceDegree: 3 })).toBeLessThan(1.1e-7);
  });
});

describe('the default basis', () => {
  test.each([
    [1e-6, 1.5],
    [3, 1e7],
    [1e-3, 1e7],
  ])('stays independent at kS = %d and λ/μ = %d', async (kS, lambda) => {
    const u = await run(twoWaves(kS, lambda, { default: { dirichlet: 'exact' } }), 2, { degree: 10 });
    expect(u.statistics.unknowns).toBe(4 * 42);
    expect(u.errors().relativeL2).toBeLessThan(2e-10);
  });

  test('loses nothing when it is solved on the edges', async () => {
    const problem = rayleighWave(0.9274127097, { ymin: { neumann: 0 } });
    const [onCells, onEdges] = [
      await errorOf(problem, 5, { degree: 17, condense: false }),
      await errorOf(problem, 5, { degree: 17, condense: true }),
    ];
    expect(onCells).toBeLessThan(3e-5);
    expectNear(onEdges, onCells, 0.1);
  });

  test('gives a block for each cell', async () => {
    const { matrix, rightHandSide } = await assemblePlaneWaveDG(twoWaves(3, 2), {
      degree: 3,
      pDegree: 2,
      mesh: { cells: 2 },
    });
    expect([matrix.size, rightHandSide.rows]).toEqual([48, 48]);
  });
});

describe('what a solution gives', () => {
  test('the stress, its gradient, and the P and S parts', async () => {
    const u = await run(twoWaves(6, 2), 2, { degree: 16 });
    const point = [0.3, 0.7];
    const wave = (phase, factor) => ({ re: factor * Math.cos(phase), im: factor * Math.sin(phase) });
    const [p, s] = [3 * (0.6 * 0.3 + 0.8 * 0.7), 6 * 0.3];
    const [[xx, xy], [yx]] = u.stressAt(point);
    expect(gap(xx, wave(p + Math.PI / 2, 3 * (2 + 2 * 0.36)))).toBeLessThan(1e-9);
    const [fromP, fromS] = [wave(p + Math.PI / 2, 3 * 0.96), wave(s + Math.PI / 2, 6)];
    expect(gap(xy, { re: fromP.re + fromS.re, im: fromP.im + fromS.im })).toBeLessThan(1e-9);
    expect(yx).toEqual(xy);
    expect(gap(u.gradientAt(point, { field: 'stress_xx' })[1], wave(p, -2.4 * 3 * 2.72))).toBeLessThan(1e-8);
    expect(u.errors({ field: 'pWave', against: ['0.6*P', '0.8*P'] }).relativeL2).toBeLessThan(1e-9);
    expect(u.errors({ field: 'sWave', against: [0, 'S'] }).relativeL2).toBeLessThan(1e-9);
  });

  test('the skeleton norm, in which a wave of zero data has its closed form', async () => {
    const shear = twoWaves(6, 2, { default: { impedance: 0 } }).with({ exact: [0, 'S'] });
    // Half of ∮ Z|u|² + |t|²/Z, with Z = 6 along a side and 12 across it.
    expectNear((await run(shear, 2, { degree: 3 })).skeletonError() ** 2, 6 + 6 + 12 + 6, 1e-12);
    const [coarse, fine] = [await run(twoWaves(6, 2), 4, { degree: 4 }), await run(twoWaves(6, 2), 8, { degree: 4 })];
    expect(Math.log2(coarse.skeletonError() / fine.skeletonError())).toBeGreaterThan(3.3);
  });
});

describe('with a tolerance alone', () => {
  test('steel on aluminium reflects and transmits both waves', async () => {
    const problem = elastic({
      domain: box([-0.5, 0.5], [0, 0.3], { cuts: { x: [0] } }),
      regions: { steel: 'x < 0' },
      density: { steel: 7800, default: 2700 },
      pSpeed: { steel: 5900, default: 6300 },
      sSpeed: { steel: 3200, default: 3100 },
      omega: 6e4,
      constants: {
        rP: '(7800*5900 - 2700*6300)/(7800*5900 + 2700*6300)',
        rS: '(7800*3200 - 2700*3100)/(7800*3200 + 2700*3100)',
      },
      exact: [
        { steel: 'exp(6e4*i*x/5900) + rP*exp(-6e4*i*x/5900)', default: '(1 + rP)*exp(6e4*i*x/6300)' },
        { steel: 'exp(6e4*i*x/3200) + rS*exp(-6e4*i*x/3200)', default: '(1 + rS)*exp(6e4*i*x/3100)' },
      ],
      boundary: { ymin: { neumann: 'exact' }, ...absorbing },
    });
    expect((await within(problem, 1e-8)).errors().relativeL2).toBeLessThan(1e-8);
  });

  test('a slender cantilever bends as beam theory says', async () => {
    const boundary = { xmin: { dirichlet: 0 }, xmax: { neumann: [0, 1] }, default: { neumann: 0 } };
    const u = await within(elastic({ domain: box([0, 40], [0, 1]), ...steel, omega: 0.01, boundary }), 1e-4);
    expectNear(u.at([40, 0.5])[1].re, (4 * 40 ** 3 * (1 - 0.09)) / 200e9, 2e-3);
  });

  test('a load on a patch moves a free body as Newton says', async () => {
    const boundary = { ymax: { neumann: [0, 'abs(x - 0.5) < 0.137 ? -1e6 : 0'] }, default: { neumann: 0 } };
    const u = await within(elastic({ domain: square, ...steel, omega: 10, boundary }), 1e-4);
    expect(u.toleranceMet).toBe(true);
    expectNear(u.at([0.5, 0.5])[1].re, 0.274e6 / (7800 * 100), 1e-4);
  });

  test('two loads on one factorisation obey reciprocity around a cavity', async () => {
    const domain = disc([0, 0], 1, { name: 'rim', holes: [disc([0.2, 0.1], 0.4, { name: 'bore' })] });
    const loaded = (traction) => ({ boundary: { rim: { impedance: 0 }, bore: { neumann: traction } } });
    const problem = elastic({ domain, ...steel, omega: 1e4, ...loaded([1, 1]) });
    const prepared = await prepare(problem, { method: planeWaveDG(), tolerance: 1e-5 });
    const [alongX, alongY] = await prepared.solveAll([loaded([1, 0]), loaded([0, 1])]);
    prepared.dispose();
    const work = (u, c) =>
      Array.from(
        { length: 64 },
        (_, j) => u.at([0.2 + 0.4 * Math.cos((j * Math.PI) / 32), 0.1 + 0.4 * Math.sin((j * Math.PI) / 32)])[c],
      ).reduce((a, b) => ({ re: a.re + b.re, im: a.im + b.im }));
    expect(gap(work(alongX, 1), work(alongY, 0))).toBeLessThan(1e-4 * modulus(work(alongX, 1)));
  });
});

describe('bad input', () => {
  const material = { domain: square, density: 1, young: 1, omega: 1, boundary: { default: { dirichlet: [1, 0] } } };

  test.each([0.5, 0.7, 'x < 0.5 ? 0.3 : 0.5', 'x < 0.5 ? 0.3 : 0.6'])("Poisson's ratio %s", async (poisson) => {
    const attempt = async () => within(elastic({ ...material, poisson }), 1e-3);
    await expect(attempt()).rejects.toMatchObject({
      code: 'out-of-range',
      path: ['poisson'],
      fix: expect.stringContaining('0.499'),
    });
  });

  test('a torsional resonance of a clamped disc', async () => {
    const problem = elastic({
      domain: disc([0, 0], 1),
      density: 1,
      mu: 1,
      lambda: 2,
      omega: 3.8317059702075125,
      source: ['-y', 'x'],
      boundary: { default: { dirichlet: 0 } },
    });
    await expect(within(problem, 1e-6)).rejects.toMatchObject({ code: 'singular-matrix', path: ['omega'] });
  });

  test('options of the other equation, or without their partners', async () => {
    const refused = async (problem, options) => (await planeWaveDG(options).supports(problem)).path?.[1];
    const fluid = helmholtz({ domain: square, wavenumber: 1, boundary: { default: { neumann: 0 } } });
    expect(await refused(fluid, { degree: 3, pDegree: 2 })).toBe('pDegree');
    const options = [{ pDegree: 2 }, { pDirections: 5 }, { basis: 'stable' }, { flux: 'pwdg1' }, { dtnModes: 3 }];
    for (const given of options) expect(await refused(twoWaves(1, 1), given)).toBe(Object.keys(given)[0]);
  });
});
