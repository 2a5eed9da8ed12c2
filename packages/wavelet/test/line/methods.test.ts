import { diffusion, prepare, solve } from '@undula/core';
import { extremeEigenvalues } from '@undula/linalg';
import { createMesh } from '@undula/mesh';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hermiteFunctions, assembleHermiteWavelet, hermiteTransform } from '../../src/hermite-wavelet.js';
import { hermiteWavelet, radialHierarchical, waveletMultiscale } from '../../src/index.js';
import { applyMap, applyTransposed, inMultilevelBasis } from '../../src/multilevel.js';
import { assembleRadialHierarchical } from '../../src/radial-hierarchical.js';
import { assembleWaveletMultiscale } from '../../src/wavelet-multiscale.js';

const zero = { default: { dirichlet: 0 } };
const rising = { xmin: { dirichlet: 0 }, xmax: { dirichlet: 1 } };
const derived = { source: 'exact', boundary: { default: { dirichlet: 'exact' } } };
const onLine = (input) => diffusion({ domain: { box: [[0, 1]] }, boundary: zero, ...input });
const inBall = (dimension, input) =>
  diffusion({ domain: { ball: { radius: 1, dimension } }, boundary: zero, ...input });
const on = (cells, method) => ({ method, mesh: { cells } });
const noise = (length) => Float64Array.from({ length }, (_, i) => Math.sin(1 + 7 * i * i));
const distance = (x, y) => x.reduce((most, value, i) => Math.max(most, Math.abs(value - y[i])), 0);
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const condition = async (matrix, preconditioner) =>
  (await extremeEigenvalues(matrix, { preconditioner, tolerance: 1e-7 })).condition;

describe('the multiscale method', () => {
  const example = onLine({ diffusivity: '1/(1.05 + sin(512*pi*x))', source: '1000*x' });

  test('reproduces Example 1 of Feng and Han, within their bounds', async () => {
    const u = await solve(example, on(8, waveletMultiscale()));
    const resolved = await solve(example, on(1, waveletMultiscale({ degree: 3 })));
    expect(u.at(0.5)).toBeCloseTo(65.547287625, 8);
    const { relativeL2, l2 } = u.errors({ against: resolved });
    expect(relativeL2).toBeCloseTo(1.787e-2, 5);
    expect(l2).toBeLessThan(u.bounds.l2);
    expect(u.bounds.condition).toBeCloseTo(41, 1);
    const linear = await solve(example, on(128, waveletMultiscale({ basis: 'linear' })));
    expect(linear.errors({ against: resolved }).relativeL2).toBeCloseTo(0.69, 2);
    expect(codes(linear)).toEqual(['unresolved']);
  });

  test('has a wavelet system whose condition does not grow, and whose solution is the direct one', async () => {
    const system = await assembleWaveletMultiscale(example, { mesh: { cells: 64 } });
    expect(await condition(system.matrix)).toBeCloseTo(11.64, 2);
    const coefficients = await system.solve();
    const image = coefficients.slice();
    system.matrix.apply(coefficients, image);
    expect(distance(image, system.rightHandSide)).toBeLessThan(1e-10);
    const iterated = await solve(example, on(64, waveletMultiscale({ solver: 'cg' })));
    expect(system.functionOf(coefficients).at(0.3)).toBeCloseTo(iterated.at(0.3), 7);
    for (const index of [2, 100]) {
      const basis = system.functionOf(
        image.map((_, i) => Number(i === index)),
        { homogeneous: true },
      );
      expect(basis.errors({ against: 0, gradient: true }).gradient.l2).toBeCloseTo(1, 5);
    }
  });

  test('is exact at the nodes for any layers, given as a table or hidden in a callback', async () => {
    const layer = fc.record({ thickness: fc.integer({ min: 1, max: 9 }), exponent: fc.integer({ min: -6, max: 6 }) });
    const layers = fc.array(layer, { minLength: 2, maxLength: 12 });
    const property = fc.asyncProperty(layers, fc.boolean(), async (list, hidden) => {
      const [thickness, value] = [list.map((each) => each.thickness), list.map(({ exponent }) => 10 ** exponent)];
      const tops = thickness.map((_, i) => thickness.slice(0, i + 1).reduce((sum, each) => sum + each));
      const length = tops.at(-1);
      const resistance = (x) =>
        tops.reduce((sum, top, i) => sum + Math.max(0, Math.min(x, top) - top + thickness[i]) / value[i], 0);
      const diffusivity = hidden
        ? ({ x }) => value[tops.findIndex((top) => x <= top)]
        : { table: { thickness, value } };
      const problem = diffusion({ domain: { box: [[0, length]] }, diffusivity, boundary: rising });
      const u = await solve(problem, on(3, waveletMultiscale()));
      for (const x of u.nodes) expect(u.at(x)).toBeCloseTo(resistance(x) / resistance(length), 12);
    });
    await fc.assert(property, { seed: 2, numRuns: 12 });
  });

  test('finds a layer that no sample hits, and tells its two sides apart', async () => {
    const u = await solve(
      onLine({ diffusivity: 'abs(x - 0.377) < 1e-7 ? 1e-7 : 1', boundary: rising }),
      on(2, waveletMultiscale()),
    );
    const [left, right] = [-1, 1].map((toward) => u.traceAt(0.377 + 1e-7, { toward }));
    for (const side of ['left', -1, [-1], { toward: 0 }]) expect(() => u.traceAt(0.5, side)).toThrow('direction');
    expect(left.flux[0]).toBeCloseTo(1 / 3, 6);
    expect(right.flux[0]).toBeCloseTo(left.flux[0], 8);
    expect(left.gradient[0] / right.gradient[0] / 1e7).toBeCloseTo(1, 8);
  });

  test('takes the breakpoints of a callback', async () => {
    const problem = onLine({ diffusivity: ({ x }) => (x > 0.3 && x < 0.3 + 1e-8 ? 1e-8 : 1), boundary: rising });
    const u = await solve(problem, on(2, waveletMultiscale({ breakpoints: [0.3, 0.3 + 1e-8] })));
    expect(u.at(0.5)).toBeCloseTo(0.75, 7);
  });

  test('resolves sources that differ from the prepared one', async () => {
    const prepared = await prepare(onLine({}), on(2, waveletMultiscale()));
    const [waves, point] = await prepared.solveAll([{ source: '999^2*sin(999*x)' }, { pointSources: [{ at: [0.3] }] }]);
    expect(waves.at(0.5)).toBeCloseTo(Math.sin(499.5) - Math.sin(999) / 2, 9);
    expect(point.at(0.5)).toBeCloseTo(0.15, 14);
  });

  test('reads a callback source afresh at each prepared solve', async () => {
    let load = 1;
    const prepared = await prepare(onLine({ source: () => load }), on(2, waveletMultiscale()));
    for (load of [2, 3]) expect((await prepared.solve()).at(0.5)).toBeCloseTo(load / 8, 13);
  });
});

describe('Hermite wavelets', () => {
  const example = onLine({ exact: 'sin(53.7*pi*x) + sin(2.3*pi*x)', source: 'exact' });

  test('reproduce the tables of Liu', async () => {
    const system = await assembleHermiteWavelet(example, { mesh: { cells: 64 } });
    expect(await condition(system.matrix, system.preconditioner({ scaling: 'seminorm' }))).toBeCloseTo(3.7397, 3);
    expect(await condition(system.matrix, system.preconditioner({ kind: 'bpx', scaling: 'seminorm' }))).toBeCloseTo(
      4.564,
      2,
    );
    const { synthesis, seminorms } = hermiteTransform(6);
    const scales = seminorms().map((norm) => 1 / norm);
    expect(await condition(inMultilevelBasis(system.matrix, synthesis, scales))).toBeCloseTo(3.7397, 3);
    const x = noise(128);
    expect(distance(applyMap(synthesis, x), applyMap(system.synthesis(), x))).toBeLessThan(1e-11);
    expect((await solve(example, on(256, hermiteWavelet()))).errors().l2).toBeCloseTo(1.08e-4, 6);
    expect(hermiteFunctions(0.5)).toEqual([0.5, 0.125, -2, -1]);
  });

  test('are analysed and synthesised without loss', () => {
    const { synthesis, analyse } = hermiteTransform(7);
    const x = noise(256);
    expect(distance(analyse(applyMap(synthesis, x)), x)).toBeLessThan(1e-10);
  });

  test('of different levels are orthogonal on an uneven mesh too', async () => {
    const system = await assembleHermiteWavelet(example, {
      nodes: Array.from({ length: 17 }, (_, i) => (i / 16) ** 2),
    });
    const synthesis = system.synthesis();
    const image = new Float64Array(32);
    system.matrix.apply(applyMap(synthesis, noise(32).fill(0, 16)), image);
    expect(Math.max(...applyTransposed(synthesis, image).slice(16).map(Math.abs))).toBeLessThan(1e-8);
  });

  test.each(['wavelet', 'bpx'])('%s needs no more steps on a finer mesh, at any contrast', async (solver) => {
    const boundary = { xmin: { neumann: 1 }, xmax: { robin: { coefficient: 1 } } };
    const problem = onLine({ diffusivity: 'x < 0.3 ? 1e6 : 2 + sin(3*x)', reaction: '10*x^2', source: 'x', boundary });
    const reference = await solve(problem, on(500, hermiteWavelet()));
    for (const cells of [128, 2048]) {
      const u = await solve(problem, on(cells, hermiteWavelet({ solver })));
      expect(u.iterations).toBeLessThan(28);
      expect(u.at(0.6)).toBeCloseTo(reference.at(0.6), 8);
    }
  });

  test.each([{ solver: 'cg' }, { solver: 'bpx', degree: 1 }, { solver: 'wavelet', degree: 1 }])(
    '%o agrees with elimination',
    async (options) => {
      for (const velocity of [0, 5]) {
        const problem = onLine({ diffusivity: '1 + x', velocity: [velocity], source: 1, boundary: rising });
        const direct = await solve(problem, on(24, hermiteWavelet({ degree: options.degree })));
        expect((await solve(problem, on(24, hermiteWavelet(options)))).at(0.4)).toBeCloseTo(direct.at(0.4), 7);
      }
    },
  );

  test('keep their digits on a fine mesh', async () => {
    const u = await solve(
      onLine({ diffusivity: '2 + sin(x)', exact: 'exp(x)', ...derived }),
      on(20000, hermiteWavelet()),
    );
    expect(u.at(0.5)).toBeCloseTo(Math.exp(0.5), 12);
  });
});

describe('the radial hierarchical basis', () => {
  test('reproduces Table 2.5 of Liu, and has an inverse', async () => {
    const system = await assembleRadialHierarchical(inBall(2, { reaction: '1 - r^2' }), { mesh: { cells: 32 } });
    const { matrix, synthesis, dual, scales } = system;
    const { smallest, largest } = await extremeEigenvalues(inMultilevelBasis(matrix, synthesis, scales));
    expect([smallest.toFixed(3), largest.toFixed(3)]).toEqual(['1.036', '2.016']);
    expect(await condition(matrix)).toBeCloseTo(2.04e3, -1);
    const x = noise(31);
    expect(distance(applyTransposed(dual, applyMap(synthesis, x)), x)).toBeLessThan(1e-14);
  });

  test('does better with the true diagonal', async () => {
    const { matrix, preconditioner } = await assembleRadialHierarchical(inBall(3, {}), { mesh: { cells: 256 } });
    expect(await condition(matrix, preconditioner('dyadic'))).toBeCloseTo(3.95, 1);
    expect(await condition(matrix, preconditioner('diagonal'))).toBeCloseTo(2.4, 1);
  });

  test.each(['cg', 'jacobi'])('%s agrees with elimination on a graded mesh with a core', async (solver) => {
    const nodes = Array.from({ length: 101 }, (_, i) => (i / 100) ** 2);
    const boundary = { default: { robin: { coefficient: 2, value: 1 } } };
    const problem = inBall(3, { diffusivity: 'r < 0.4 ? 100 : 1', reaction: 1, source: '1/r', boundary });
    const direct = await solve(problem, { method: radialHierarchical({ nodes }) });
    const u = await solve(problem, { method: radialHierarchical({ nodes, solver }) });
    expect(u.atPoint([0.3, 0, 0.4])).toBeCloseTo(direct.at(0.5), 8);
  });
});

describe('a tolerance is met', () => {
  const mesh = createMesh({
    dimension: 1,
    vertices: [1, 0, 0.3, 0.5],
    cells: [
      [2, 1],
      [0, 3],
      [2, 3],
    ],
    regions: new Map([['film', [2]]]),
  });
  const onLines = {
    'a boundary layer': onLine({ diffusivity: 1e-8, velocity: [1], source: 1, exact: 'x - exp((x - 1)/1e-8)' }),
    waves: onLine({ reaction: -2500, exact: 'sin(50*x)', boundary: derived.boundary }),
    'a ripple that vanishes at all coarse nodes': onLine({ exact: 'x*(1 - x) + 1e-4*sin(64*pi*x)', ...derived }),
    'a source that is rounding noise': onLine({
      diffusivity: '1/(2 + cos(50*x))',
      exact: '2*x + sin(50*x)/50',
      ...derived,
    }),
    'a narrow neck': onLine({
      diffusivity: '1e-8 + (x - 0.4)^2',
      exact: 'atan(1e4*(x - 0.4))',
      boundary: derived.boundary,
    }),
    'a singular source': onLine({ exact: 'x^0.6', ...derived }),
    'a point source': onLine({
      pointSources: [{ at: [0.3] }],
      reaction: 4,
      exact: 'sinh(2*min(x, 0.3))*sinh(2 - 2*max(x, 0.3))/(2*sinh(2))',
    }),
    'a diffusivity that vanishes at an insulated end': onLine({
      diffusivity: 'x',
      source: -1,
      exact: 'x',
      boundary: { xmin: { neumann: 0 }, xmax: { dirichlet: 1 } },
    }),
    'the operator of Legendre': onLine({
      domain: { box: [[-1, 1]] },
      diffusivity: '1 - x^2',
      reaction: 1,
      source: '3*x',
      exact: 'x',
      boundary: { default: { neumann: 0 } },
    }),
    'a mesh with a region': onLine({
      domain: mesh,
      diffusivity: { film: 9, default: 1 },
      exact: { film: 'x^5', default: 'cos(x)' },
      jumps: 'exact',
      ...derived,
    }),
  };
  const inBalls = {
    'a point source in a sphere': inBall(3, {
      reaction: 1,
      pointSources: [{ at: [0] }],
      exact: 'exp(-r)/(4*pi*r)',
      boundary: derived.boundary,
    }),
    'a core without cuts': inBall(3, {
      regions: { core: 'r < 0.37' },
      diffusivity: { core: 1e-5, default: 1 },
      exact: { core: 'r^2', default: '1/r' },
      jumps: 'exact',
      ...derived,
    }),
    'dimension 30': inBall(30, { exact: 'exp(-4*r^2)', ...derived }),
  };
  const cases = [
    ...Object.entries(onLines).flatMap(([name, problem]) =>
      [waveletMultiscale(), hermiteWavelet()].map((method) => [name, method.name, method, problem]),
    ),
    ...Object.entries(inBalls).map(([name, problem]) => [name, 'radial-hierarchical', radialHierarchical(), problem]),
  ];
  test.each(cases)('for %s, by %s', async (_name, _method, method, problem) => {
    const u = await solve(problem, { method, tolerance: 1e-7 });
    expect(u.toleranceMet).toBe(true);
    expect(u.errors().relativeL2).toBeLessThan(Math.max(u.errorEstimate, 1e-12));
  });
});

describe('doubtful input', () => {
  test.each([
    ['not-positive', /-0\.\d+ at x = 0\./, { diffusivity: 'sin(9*x) + 0.5' }],
    ['not-positive', /diffusivity\.table/, { diffusivity: { table: [[1, 0, 1]] } }],
    ['not-positive', /falls to zero near x = 0\b/, { diffusivity: 'x' }],
    [
      'unresolved',
      /fine scale cannot be resolved/,
      { diffusivity: ({ x }) => 3 + Math.imul(x * 2 ** 31, x * 1e9) / 2 ** 31 },
    ],
    ['unresolved', /too singular near x = 0\.[45]/, { source: '1/abs(x - 0.5)' }],
    ['not-positive', /falls to zero near x = 0\.[34]/, { diffusivity: '(x - 0.4)^2' }],
    ['singular-matrix', /runs away from x = 0\.5/, { diffusivity: 1e-3, velocity: ['x - 0.5'] }],
    ['outside-domain', /x = 2/, { pointSources: [{ at: [2] }] }],
  ])('is refused as %s: %s', async (code, message, input) => {
    const attempt = async () => solve(onLine({ source: 1, ...input }), on(4, waveletMultiscale()));
    await expect(attempt()).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  });

  test('a mesh that misses a layer or a resonance gets a warning', async () => {
    const layer = onLine({ diffusivity: 1e-4, velocity: [1], source: 1 });
    expect(codes(await solve(layer, on(16, hermiteWavelet())))).toEqual(['unresolved']);
    expect(codes(await solve(onLine({ reaction: '-pi^2', source: 1 }), on(16, hermiteWavelet())))).toContain(
      'near-resonance',
    );
  });

  test('options that contradict each other are refused', () => {
    expect(() => waveletMultiscale({ degree: 3, solver: 'cg' })).toThrow(/method\.solver/);
    expect(() => radialHierarchical({ degree: 3, solver: 'cg' })).toThrow(/method\.degree/);
    expect(() => hermiteWavelet({ scaling: 'energy' })).toThrow(/method\.scaling/);
  });
});
