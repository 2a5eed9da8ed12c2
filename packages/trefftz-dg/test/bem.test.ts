import { box, disc, helmholtz, polygon, solve } from '@undula/core';
import { multiply, DenseMatrix } from '@undula/linalg';
import { conformanceChecks } from '@undula/testing';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dirichletToNeumann, ductWaves, interiorPenaltyDG } from '../src/bem-trefftz-dg.js';
import { bemTrefftzDG, planeWaveDG } from '../src/index.js';
import { gap, modulus } from './support/measures.js';

const square = box([0, 1], [0, 1]);
const open = { default: { impedance: 0 } };
const codes = ({ warnings }) => warnings.map(({ code }) => code);

const mixed = (frame) =>
  helmholtz({
    constants: frame.constants,
    domain: { box: frame.box([0, 1], [0, 1]) },
    wavenumber: '4/L',
    exact: 'hankel1(0, 4*hypot(X + 1, Y + 0.4))',
    boundary: {
      xmin: { dirichlet: 'exact' },
      ymin: { neumann: 'exact' },
      xmax: { robin: { coefficient: '(2 + Y - i)/L', value: 'exact' } },
      ymax: { impedance: 'exact' },
    },
  });
const common = {
  refusals: [
    { problem: helmholtz({ domain: square, wavenumber: 5, source: 1, boundary: open }), mentions: 'source' },
    { problem: helmholtz({ domain: disc([0, 0], 1), wavenumber: 5, boundary: open }), mentions: 'curved' },
    { problem: helmholtz({ domain: square, wavenumber: '5 + x', boundary: open }), mentions: 'varies' },
  ],
  otherData: { exact: 'exp(i*(2.4*x + 3.2*y))' },
  notFinite: { exact: undefined, boundary: { default: { impedance: 'log(0*x)' } } },
};

describe('BEM Trefftz DG', () => {
  const method = bemTrefftzDG({ degree: 2, panels: 1, delta: 0.5 });
  const cases = [
    { name: 'squares', problem: mixed, method, meshes: [{ cells: 4 }, { cells: 8 }], order: 3, finestError: 3e-4 },
  ];
  for (const { name, run } of conformanceChecks({
    ...common,
    cases,
    automatic: { method: bemTrefftzDG(), tolerances: [1e-3] },
  }))
    test(name, run);
});

describe('interior-penalty DG', () => {
  const method = interiorPenaltyDG({ degree: 2 });
  const cases = [
    { name: 'triangles', problem: mixed, method, meshes: [{ cells: 4 }, { cells: 8 }], order: 3, finestError: 1.5e-3 },
  ];
  for (const { name, run } of conformanceChecks({
    ...common,
    cases,
    automatic: { method: interiorPenaltyDG(), tolerances: [1e-3] },
  }))
    test(name, run);
});

test('the local map gives the energy of a plane wave, on slivers and non-convex cells too', () => {
  const shapes = fc.record({
    dent: fc.double({ min: -0.4, max: 0.6, noNaN: true }),
    height: fc.constantFrom(0.03, 0.3, 1),
    loss: fc.constantFrom(0, 0.8),
  });
  fc.assert(
    fc.property(shapes, ({ dent, height, loss }) => {
      const vertices = [
        [0, 0],
        [0.5, dent * height],
        [1, 0],
        [0.5, height],
      ];
      // For u = v = e^{ikx}, ∫ v ∂ₙu is the integral of ik e^{2ikx} dy around the boundary.
      const wave = (x, factor) =>
        [Math.cos(2 * factor * x), Math.sin(2 * factor * x)].map((part) => part * Math.exp(-loss * factor * x));
      const nodes = [0, 0.5 - Math.sqrt(3 / 28), 0.5, 0.5 + Math.sqrt(3 / 28)];
      const edges = vertices.map((from, j) => [from, vertices[(j + 1) % 4]]);
      const trace = DenseMatrix.complex(
        16,
        1,
        Float64Array.from(edges.flatMap(([a, b]) => nodes.flatMap((t) => wave(a[0] + t * (b[0] - a[0]), 1)))),
      );
      const [re, im] = [0, 1].map((part) =>
        edges.reduce(
          (sum, [a, b]) => sum + ((b[1] - a[1]) / (b[0] - a[0]) / 2) * (wave(b[0], 2)[part] - wave(a[0], 2)[part]),
          0,
        ),
      );
      const map = dirichletToNeumann(
        { vertices, panels: [1, 1, 1, 1], degree: 4, fluxRefinement: 3 },
        { re: 2, im: loss },
      );
      expect(gap(multiply(trace, multiply(map, trace), { left: 'transpose' }).get(0, 0), { re, im })).toBeLessThan(
        1e-6,
      );
    }),
    { numRuns: 6 },
  );
});

const duct = (length, more = {}) =>
  helmholtz({
    domain: box([0, length], [0, 2]),
    wavenumber: 'pi',
    boundary: { xmin: { dirichlet: 1 }, xmax: { impedance: 0 }, default: { neumann: 0 } },
    ...more,
  });

test('the duct of Table 2 has the published error, and says when that is large', async () => {
  const u = await solve(duct(1000), {
    method: bemTrefftzDG({ degree: 2, nodesPerWavelength: 12 }),
    mesh: { cells: [1000, 2] },
  });
  const errors = Array.from({ length: 24 }, (_, i) => 996 + i / 6).map((x) =>
    gap(u.at([x, 0]), { re: Math.cos(Math.PI * x), im: Math.sin(Math.PI * x) }),
  );
  expect(Math.max(...errors) / 0.22).toBeCloseTo(1, 1);
  expect(codes(u)).toEqual(['unresolved']);
  expect(u.conditionEstimate).toBeGreaterThan(1e5);
});

test('a layer reflects and transmits as it should, and its fluxes balance', async () => {
  const layer = {
    domain: box([0, 4], [0, 1], { cuts: { x: [1, 2] } }),
    regions: { layer: 'abs(x - 1.5) < 0.5' },
    wavenumber: { layer: 5, default: 3 },
    density: { layer: 4, default: 1 },
  };
  const u = await solve(duct(4, layer), { method: bemTrefftzDG({ degree: 7, panels: 2 }) });
  const [before, behind] = [ductWaves(u, 0.3), ductWaves(u, 3.3)];
  const ratio = 5 / 4 / 3;
  const transmitted = 1 / (1 + ((ratio - 1 / ratio) ** 2 / 4) * Math.sin(5) ** 2);
  expect((modulus(behind.forward) / modulus(before.forward)) ** 2).toBeCloseTo(transmitted, 6);
  expect((modulus(before.backward) / modulus(before.forward)) ** 2).toBeCloseTo(1 - transmitted, 6);
  const [left, right] = [u.edgeValuesAt(0, 1, 0.3), u.edgeValuesAt(1, 3, 0.7)];
  expect(gap(left.value, right.value)).toBeLessThan(1e-4);
  expect(gap(left.flux, { re: -right.flux.re, im: -right.flux.im })).toBeLessThan(1e-3);
});

describe('a cell that resonates', () => {
  const problem = (k) =>
    helmholtz({
      domain: square,
      constants: { k },
      wavenumber: 'k',
      exact: 'exp(i*k*x)',
      boundary: { default: { impedance: 'exact' } },
    });
  const run = (k, splitCells) =>
    solve(problem(k), { method: bemTrefftzDG({ panels: 2, splitCells }), mesh: { cells: 1 } });

  test('is split, and named', async () => {
    const u = await run(Math.PI * Math.SQRT2);
    expect(u.warnings).toMatchObject([{ code: 'cells-split', position: [0.5, 0.5] }]);
    expect(u.errors().relativeL2).toBeLessThan(1e-5);
  });

  test('is refused where it must stay whole; a wide one that does not is only named', async () => {
    await expect(run(Math.PI * Math.SQRT2, false)).rejects.toMatchObject({
      code: 'resonant-cell',
      message: expect.stringContaining('(0.5, 0.5)'),
    });
    expect(codes(await run(5.5, false))).toEqual(['wide-cell']);
  });
});

test('it agrees with plane-wave DG around the corners of a lossy scatterer', async () => {
  const problem = helmholtz({
    domain: polygon(
      [
        [0, 0],
        [1, 0],
        [1, 1],
        [-1, 1],
        [-1, -1],
        [0, -1],
      ],
      { sides: ['wall', 'open', 'open', 'open', 'open', 'wall'] },
    ),
    wavenumber: '2 + 0.3*i',
    incident: { planeWave: [1, -1] },
    boundary: { wall: { neumann: 0 }, open: { impedance: 0 } },
  });
  const u = await solve(problem, { method: bemTrefftzDG(), tolerance: 3e-3 });
  const reference = await solve(problem, { method: planeWaveDG(), tolerance: 1e-6 });
  expect(u.toleranceMet).toBe(true);
  expect(u.errors({ against: reference }).relativeL2).toBeLessThan(u.errorEstimate);
});

test('boundary values that jump at a corner are refused', async () => {
  const boundary = { xmin: { dirichlet: 1 }, ymin: { dirichlet: 0 }, default: { impedance: 0 } };
  const problem = helmholtz({ domain: box([0, 1], [0, 1]), wavenumber: 3, boundary });
  await expect(solve(problem, { method: bemTrefftzDG(), mesh: { cells: 2 } })).rejects.toThrow(/jump at \(0, 0\)/);
});
