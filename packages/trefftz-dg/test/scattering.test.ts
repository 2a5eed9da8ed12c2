import { box, disc, helmholtz, polygon, prepare, solve } from '@undula/core';
import { createMesh, generateMesh } from '@undula/mesh';
import { discScattering } from '@undula/testing';
import { describe, expect, test } from 'vitest';
import { planeWaveDG } from '../src/index.js';
import { farFieldError, gap, modulus, sampledError } from './support/measures.js';

const method = planeWaveDG();
const obstacle = disc([0, 0], 1, { name: 'obstacle' });
const annulus = disc([0, 0], 1.5, { name: 'outer', holes: [obstacle] });
const scatter = (domain, wavenumber, condition, more = {}) =>
  helmholtz({
    domain,
    wavenumber,
    incident: { planeWave: [1, 0] },
    boundary: { ...(condition && { obstacle: condition }), outer: { radiation: 'dtn' } },
    ...more,
  });

describe('a disc, against the Mie series', () => {
  test('the series has the known forward values', () => {
    expect(gap(discScattering(16, 'soft').farField(0), { re: -2.7407666278, im: 2.1253202351 })).toBeLessThan(1e-10);
    expect(gap(discScattering(16, 'hard').farField(0), { re: -1.8470852699, im: 2.3377146187 })).toBeLessThan(1e-10);
    const penetrable = discScattering(10, { wavenumber: 15, density: 1 });
    expect(gap(penetrable.farField(0), { re: -3.174924592, im: 2.8779335819 })).toBeLessThan(1e-10);
  });

  test.each([
    [16, 'soft', { dirichlet: 0 }],
    [8, 'hard', { neumann: 0 }],
    [8, { admittance: 3 }, { robin: { coefficient: '-3*i' } }],
    [0.01, 'soft', { dirichlet: 0 }],
    [0.01, 'hard', { neumann: 0 }],
  ])('k = %s, %j', async (k, kind, condition) => {
    const u = await solve(scatter(annulus, k, condition), { method, tolerance: 1e-6 });
    const exact = discScattering(k, kind);
    expect(u.warnings).toEqual([]);
    expect(sampledError(u, exact.total)).toBeLessThan(u.errorEstimate);
    expect(u.errorEstimate).toBeLessThan(1e-6);
    expect(farFieldError(u, exact)).toBeLessThan(1e-8);
  });

  test('penetrable, with a jump in density', async () => {
    const media = { wavenumber: { obstacle: 9, default: 6 }, density: { obstacle: 3, default: 1 } };
    const domain = disc([0, 0], 1.4, { name: 'outer', inclusions: [obstacle] });
    const u = await solve(scatter(domain, 6, undefined, media), { method, tolerance: 1e-6 });
    const exact = discScattering(6, { wavenumber: 9, density: 3 });
    expect(sampledError(u, exact.total)).toBeLessThan(1e-6);
    expect(farFieldError(u, exact)).toBeLessThan(1e-9);
  });

  test('the DtN circle is fitted to a mesh of straight edges', async () => {
    const curved = generateMesh(annulus, { size: 0.5 });
    const lists = (start, items, indices) => Array.from(indices, (i) => items.subarray(start[i], start[i + 1]));
    const edges = (name) => lists(curved.facetVertexStart, curved.facetVertices, curved.boundaries.get(name));
    const mesh = createMesh({
      dimension: 2,
      vertices: curved.vertices,
      cells: { start: curved.cellVertexStart, vertices: curved.cellVertices },
      boundaries: { outer: edges('outer'), obstacle: edges('obstacle') },
      curves: edges('obstacle').map((vertices) => ({ vertices, curve: { kind: 'arc', center: [0, 0], radius: 1 } })),
    });
    const u = await solve(scatter(mesh, 5, { dirichlet: 0 }), { method, tolerance: 1e-6 });
    expect(farFieldError(u, discScattering(5, 'soft'))).toBeLessThan(1e-9);
  });
});

describe('an obstacle with corners and no symmetry', () => {
  const kite = polygon(
    [
      [-0.5, -0.3],
      [0.6, -0.1],
      [0.1, 0.5],
    ],
    { name: 'obstacle' },
  );
  const problem = scatter(disc([0.1, 0], 1.1, { name: 'outer', holes: [kite] }), 7, { neumann: 0 });
  const toward = (angle) => ({ incident: { planeWave: [Math.cos(angle), Math.sin(angle)] } });

  test('the optical theorem and reciprocity hold for incidences on one factorisation', async () => {
    const prepared = await prepare(problem, { method, tolerance: 1e-5 });
    const [a, b, source] = await prepared.solveAll([
      toward(0.4),
      toward(2.1),
      { incident: { pointSource: [0.2, -0.7] } },
    ]);
    prepared.dispose();
    const forward = a.farField(0.4);
    const extinction = -Math.sqrt((4 * Math.PI) / 7) * (forward.re - forward.im);
    expect(a.crossSection() / extinction).toBeCloseTo(1, 5);
    expect(gap(a.farField(2.1 + Math.PI), b.farField(0.4 + Math.PI))).toBeLessThan(1e-9);

    // The far field that a source scatters is the plane wave's scattered field at the source, times e^{iπ/4}/√(8πk).
    const total = a.at([0.2, -0.7]);
    const phase = 7 * (0.2 * Math.cos(0.4) - 0.7 * Math.sin(0.4));
    const [re, im] = [total.re - Math.cos(phase), total.im - Math.sin(phase)];
    const scale = 1 / Math.sqrt(16 * Math.PI * 7);
    expect(gap(source.farField(0.4 + Math.PI), { re: scale * (re - im), im: scale * (re + im) })).toBeLessThan(1e-6);
  });
});

test('a hard screen along the wave scatters nothing, and a soft one does', async () => {
  const grid = generateMesh(box([-1, 1], [-1, 1]), { cells: 4 });
  const mesh = createMesh({
    dimension: 2,
    vertices: grid.vertices,
    cells: { start: grid.cellVertexStart, vertices: grid.cellVertices },
    boundaries: {
      screen: [
        [11, 12],
        [12, 13],
      ],
    },
  });
  const problem = (screen) =>
    helmholtz({
      domain: mesh,
      wavenumber: 4,
      incident: { planeWave: [1, 0] },
      exact: 'exp(4*i*x)',
      boundary: { screen, default: { impedance: 0 } },
    });
  const hard = await solve(problem({ neumann: 0 }), { method: planeWaveDG({ degree: 10 }) });
  expect(hard.errors().relativeL2).toBeLessThan(1e-8);
  const soft = await solve(problem({ dirichlet: 0 }).with({ exact: undefined }), { method, tolerance: 1e-4 });
  expect(soft.toleranceMet).toBe(true);
  expect(modulus(soft.at([0.1, 1e-9]))).toBeLessThan(1e-4);
  expect(gap(soft.at([0.7, 0.2]), soft.at([0.7, -0.2]))).toBeLessThan(1e-4);
});

test('a slab in 1D reflects and transmits all the energy', async () => {
  const u = await solve(
    helmholtz({
      domain: box([-1, 2], { cuts: { x: [0, 1] } }),
      regions: { slab: 'x > 0 && x < 1' },
      wavenumber: { slab: 150, default: 100 },
      incident: { planeWave: [1] },
      boundary: { default: { radiation: 'dtn' } },
    }),
    { method },
  );
  const transmitted = 1 / (1 + ((1.5 - 1 / 1.5) ** 2 / 4) * Math.sin(150) ** 2);
  expect(modulus(u.at(1.7)) ** 2).toBeCloseTo(transmitted, 10);
  expect(modulus(u.farField([-1])) ** 2).toBeCloseTo(1 - transmitted, 10);
});

test.each([
  ['a square', box([-2, 2], [-2, 2], { name: 'outer', holes: [obstacle] }), /not-a-circle/],
  ['a circle that touches two media', annulus, /several-outer-media/],
])('dtn on %s is refused', async (_, domain, code) => {
  const media = { regions: { top: 'y > 0' }, wavenumber: { top: 2, default: 3 } };
  const failure = await solve(scatter(domain, 2, { dirichlet: 0 }, media), { method }).catch((error) => error);
  expect(failure.code).toMatch(code);
  expect(failure.path).toContain('outer');
});
