import { box, helmholtz, prepare, solve } from '@undula/core';
import { gaussLegendre } from '@undula/functions';
import { conformanceChecks } from '@undula/testing';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cavityWavelet } from '../src/cavity/index.js';
import { apertureMatrix, applyAperture, backscatter, cavityConditioning } from '../src/cavity-wavelet.js';

const { PI, cos, exp, sin } = Math;
const aperture = { radiation: 'aperture' };
const walls = (kind, value = 0) => ({ ymax: aperture, default: { [kind]: value } });
const cavity = (changes) =>
  helmholtz({
    domain: box([0, 1], [0, 0.25]),
    wavenumber: 2 * PI,
    incident: { planeWave: [1, -2] },
    boundary: walls('dirichlet'),
    ...changes,
  });
const gap = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);
const coarse = { mesh: { cells: [8, 4] } };

describe('conformance', () => {
  // These fields have neither a trace nor a flux on the aperture.
  const manufactured = (changes) => (frame) =>
    helmholtz({
      constants: frame.constants,
      domain: { box: frame.box([0, 1], [0, 1]) },
      wavenumber: '3/L',
      exact: '(1 - Y)^2*exp(2*i*X + Y)',
      source: 'exact',
      boundary: walls('dirichlet', 'exact'),
      ...changes,
    });
  const common = { method: cavityWavelet(), meshes: [{ cells: 4 }, { cells: 8 }], order: 3, finestError: 1e-3 };
  const checks = conformanceChecks({
    cases: [
      { name: 'Dirichlet walls', problem: manufactured({}), ...common },
      {
        name: 'a varying filling with Neumann walls and an absorbing floor',
        problem: manufactured({
          density: '1 + X*(1 - Y)',
          boundary: { ...walls('neumann', 'exact'), ymin: { impedance: 'exact' } },
        }),
        ...common,
      },
    ],
    automatic: { method: cavityWavelet(), tolerances: [1e-3] },
    refusals: [
      { problem: cavity({ boundary: { default: { impedance: 0 } } }), mentions: 'aperture' },
      { problem: cavity({ wavenumber: '5 + x' }), mentions: 'varies' },
      { problem: cavity({ incident: { planeWave: [0, 1] } }), mentions: 'away' },
      { problem: cavity({ boundary: { ...walls('dirichlet'), xmin: { neumann: 0 } } }), mentions: 'ground plane' },
    ],
    otherData: { exact: '(1 - Y)^2*cos(X)' },
    notFinite: { source: 'log(0*x)' },
  });
  for (const { name, run } of checks) it(name, run);
});

describe("the thesis's example", () => {
  const k = 4 * PI;
  const m = k + PI / 2;
  const problem = helmholtz({
    domain: box([0, 1], [0, 1]),
    wavenumber: k,
    exact: `exp(x*y)*sin(${k}*x)*sin(${m}*y)`,
    source: 'exact',
    boundary: walls('dirichlet'),
  });

  it('has the entries of T, and solves with data from its Hadamard integral', async () => {
    const { matrix } = apertureMatrix({ wavenumber: k, cells: 8 });
    expect(gap(matrix.get(0, 0), { re: -0.94822089, im: 0.26591937 })).toBeLessThan(1e-8);
    expect(gap(matrix.get(1, 13), { re: -0.00352892, im: 0.00294622 })).toBeLessThan(1e-8);
    const outer = applyAperture({ wavenumber: k }, (x) => exp(x) * sin(k * x) * sin(m));
    const apertureSource = ({ x }) => {
      const { re, im } = outer(x);
      return { re: exp(x) * sin(k * x) * (x * sin(m) + m * cos(m)) - re, im: -im };
    };
    const u = await solve(problem, { method: cavityWavelet({ apertureSource }), mesh: { cells: 16 } });
    expect(u.errors().relativeL2 / 4.9e-3).toBeCloseTo(1, 1);
  });

  it('has the published condition numbers', async () => {
    const mesh = { cells: 16 };
    expect(
      (await cavityConditioning(problem, { mesh, basis: 'wavelet', boundaryWavelet: 'published' })).condition,
    ).toBeCloseTo(145.3, 0);
    expect((await cavityConditioning(problem, { mesh, basis: 'nodal' })).condition).toBeCloseTo(853.7, 0);
  });
});

describe('scattering', () => {
  it('gives the cross-section of a lossy filling, by either route', async () => {
    const method = { outside: { wavenumber: 2 * PI } };
    const [mesh, angle] = [{ cells: [32, 8] }, PI / 2 + PI / 3];
    const problem = cavity({ wavenumber: '2*pi*sqrt(4 + i)', incident: { planeWave: [-cos(angle), -sin(angle)] } });
    const u = await solve(problem, { method: cavityWavelet(method), mesh });
    const { crossSections } = await backscatter(problem, { angles: [1, angle], method, mesh });
    expect(10 * Math.log10(u.radarCrossSection(angle))).toBeCloseTo(-16.3362, 4);
    expect(crossSections[1]).toBeCloseTo(u.radarCrossSection(angle), 12);
  });

  it.each(['dirichlet', 'neumann'])('conserves energy and is reciprocal with %s walls', async (kind) => {
    const k = 2 * PI;
    const problem = cavity({
      wavenumber: '2*pi + 40*x*(0.25 - y)',
      density: '1 + 4*(0.25 - y)',
      boundary: walls(kind),
    });
    const prepared = await prepare(problem, { method: cavityWavelet({ degree: 3 }), ...coarse });
    const from = (angle) => prepared.solve({ incident: { planeWave: [-cos(angle), -sin(angle)] } });
    const { points, weights } = gaussLegendre(30);
    const angle = fc.double({ min: 0.1, max: 3, noNaN: true });
    const check = async (a, b) => {
      const [u, v] = [await from(a), await from(b)];
      expect(gap(u.farField(b), v.farField(a))).toBeLessThan(1e-10);
      // The optical theorem, in the direction of the reflected wave.
      const power = points.reduce((sum, t, q) => sum + (weights[q] * u.radarCrossSection((PI * (t + 1)) / 2)) / 4, 0);
      const { re, im } = u.farField(PI - a);
      const phase = PI / 4 + 2 * k * 0.25 * sin(a);
      const sign = kind === 'dirichlet' ? 1 : -1;
      expect(sign * Math.sqrt((8 * PI) / k) * (re * cos(phase) - im * sin(phase))).toBeCloseTo(power, 8);
    };
    await fc.assert(fc.asyncProperty(angle, angle, check), { seed: 1, numRuns: 3 });
    prepared.dispose();
  });

  it.each(['dirichlet', 'neumann'])(
    'joins the fields inside and outside, and meets a tolerance, with %s walls',
    async (kind) => {
      const problem = cavity({
        wavenumber: 'y < 0.1 ? 15 + i : 2*pi',
        incident: { pointSource: [0.2, 0.6] },
        boundary: walls(kind),
      });
      const [u, finer] = [
        await solve(problem, { method: cavityWavelet(), tolerance: 1e-3 }),
        await solve(problem, { method: cavityWavelet(), tolerance: 1e-5 }),
      ];
      expect([u.toleranceMet, u.warnings]).toEqual([true, []]);
      expect(u.errors({ against: finer }).relativeL2).toBeLessThan(u.errorEstimate);
      expect(gap(finer.at([0.37, 0.25]), finer.outsideAt([0.37, 0.25]))).toBeLessThan(1e-6);
      const h = 1e-4;
      const [above, below] = [finer.outsideAt([0.6, 0.25 + h]), finer.at([0.6, 0.25 - h])];
      const slope = { re: (above.re - below.re) / (2 * h), im: (above.im - below.im) / (2 * h) };
      expect(gap(slope, finer.gradientAt([0.6, 0.25])[1])).toBeLessThan(1e-3);
    },
  );

  it('has the far field of its near field, on whichever side the aperture lies', async () => {
    const feed = { incident: undefined, pointSources: [{ at: [0.3, 0.1] }] };
    const u = await solve(cavity(feed), { method: cavityWavelet(), ...coarse });
    const r = 1e6;
    const near = u.outsideAt([r * cos(1), r * sin(1)]);
    expect(gap({ re: near.re * 1e3, im: near.im * 1e3 }, u.farField(1))).toBeLessThan(1e-6);
    const turned = cavity({
      ...feed,
      domain: box([-0.25, 0], [0, 1]),
      pointSources: [{ at: [-0.1, 0.3] }],
      boundary: { xmin: aperture, default: { dirichlet: 0 } },
    });
    const v = await solve(turned, { method: cavityWavelet(), mesh: { cells: [4, 8] } });
    expect(gap(v.farField(1 + PI / 2), u.farField(1))).toBeLessThan(1e-12);
    expect(gap(v.gradientAt([-0.2, 0.7])[1], u.gradientAt([0.7, 0.2])[0])).toBeLessThan(1e-11);
    expect(u.farField(-1)).toEqual({ re: 0, im: 0 });
  });

  it.each(['dirichlet', 'neumann'])('agrees between the layered and the sparse solver, with %s walls', async (kind) => {
    const settings = { method: cavityWavelet({ degree: 4 }), mesh: { cells: [3, 2] } };
    const [u, v] = await Promise.all(
      [5, () => 5].map((wavenumber) => solve(cavity({ wavenumber, boundary: walls(kind) }), settings)),
    );
    expect(gap(u.at([0.3, 0.2]), v.at([0.3, 0.2]))).toBeLessThan(1e-12);
  });

  it('solves at a resonance of the closed cavity', async () => {
    // Linear elements have the eigenvalue 6 (1 − cos θ)/(h² (2 + cos θ)).
    const eigenvalue = (theta, h) => (6 * (1 - cos(theta))) / (h * h * (2 + cos(theta)));
    const wavenumber = Math.sqrt(eigenvalue(PI / 8, 1 / 8) + eigenvalue(PI / 8, 1 / 16));
    const u = await solve(cavity({ wavenumber }), { method: cavityWavelet({ degree: 1 }), ...coarse });
    expect(u.statistics.residual).toBeLessThan(1e-12);
  });

  it.each([
    ['modal', 25],
    ['wavelet', 160],
    ['nodal', 300],
  ])('gives the direct answer by GMRES in the %s basis', async (basis, most) => {
    const problem = cavity({ wavenumber: '2*pi + (30 + 5*i)*x*(0.25 - y)' });
    const mesh = { cells: [16, 8] };
    const [u, v] = [
      await solve(problem, { method: cavityWavelet(), mesh }),
      await solve(problem, { method: cavityWavelet({ basis }), mesh }),
    ];
    expect(gap(u.at([0.4, 0.2]), v.at([0.4, 0.2]))).toBeLessThan(1e-7);
    expect(v.iterations).toBeLessThan(most);
  });
});

describe('bad input', () => {
  it.each([
    [{ density: '1 - 40*y*(0.25 - y)*5' }, {}, 'not-positive'],
    [{ boundary: walls('dirichlet', 1) }, {}, 'incompatible-data'],
    [{ pointSources: [{ at: [0.5, 1] }] }, {}, 'outside-domain'],
    [{}, { basis: 'wavelet', boundaryWavelet: [0.75, 1, 0.75] }, 'incomplete-basis'],
  ])('refuses %j with %j', async (changes, options, code) => {
    await expect(solve(cavity(changes), { method: cavityWavelet(options), ...coarse })).rejects.toMatchObject({ code });
  });

  it('refuses a wavenumber in the wrong units at once', async () => {
    await expect(solve(cavity({ wavenumber: 1e9 }), { method: cavityWavelet() })).rejects.toThrow('units');
  });

  it('warns of a lossy half-plane, an unresolved wave and a jump inside cells', async () => {
    const u = await solve(cavity({ wavenumber: 'y < 0.1 ? 60 : 5 + i' }), { method: cavityWavelet(), ...coarse });
    expect(u.warnings.map(({ code }) => code)).toEqual(['unresolved-wave', 'jump-in-cell', 'lossy-outside']);
    expect(() => u.farField(1)).toThrow('outside');
  });
});
