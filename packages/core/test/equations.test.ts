import { describe, expect, test } from 'vitest';
import {
  ball,
  buildMesh,
  createProblem,
  diffusion,
  elastic,
  helmholtz,
  plate,
  schrodinger,
  wave,
} from '../src/index.js';
import { incidentField, jumpBetween, meshZones } from '../src/method.js';
import { checkExact } from '../src/solve/exact-check.js';
import { derived, fixed, square, unit, valueOf } from './support/helpers.js';

const at = [0.5, 2];
const normal = [0.6, 0.8];
const close = (actual, ...expected) => [0, 1].forEach((i) => expect(actual[i]).toBeCloseTo(expected[i] ?? 0, 11));
const sides = {
  xmin: { dirichlet: 'exact' },
  xmax: { neumann: 'exact' },
  ymin: { robin: { coefficient: 5, value: 'exact' } },
};
const on = (problem, name, options, component) => {
  const { value } = problem.boundary.get(name);
  return valueOf(component === undefined ? value : value[component], at, { normal, ...options });
};
const misfits = (problem) =>
  checkExact(problem, buildMesh(problem, { cells: 4 })).map(({ message }) => message.match(/misses (.*) by/)[1]);

// At `at`, u = x²y is 0.5, its gradient (2, 0.25), its normal derivative 1.4 and its Laplacian 4.
describe('data derived from "exact" have the documented signs', () => {
  test('helmholtz', () => {
    const boundary = { ...sides, ymax: { impedance: 'exact' } };
    const problem = helmholtz({ domain: square, wavenumber: 3, density: 2, exact: 'x^2*y', source: 'exact', boundary });
    close(valueOf(problem.source, at), -4 / 2 - (9 * 0.5) / 2);
    close(on(problem, 'xmin'), 0.5);
    close(on(problem, 'xmax'), 0.7);
    close(on(problem, 'ymin'), 0.7 + 2.5);
    close(on(problem, 'ymax'), 0.7, -0.75);
  });

  test('an impedance condition acts on the scattered part', () => {
    const input = { domain: square, wavenumber: 5, incident: { planeWave: [3, -4] }, exact: 'exp(i*(3*x - 4*y))' };
    close(on(helmholtz({ ...input, boundary: { default: { impedance: 'exact' } } }), 'default'), 0);
  });

  test.each([[1], [2], [3]])('an incident point source in %iD has unit outflow', (dimension) => {
    const field = incidentField({ kind: 'pointSource', position: new Array(dimension).fill(0) }, { re: 2, im: 0 });
    const r = 1e-6;
    const slope = valueOf(field.derivative('x'), [r, 0, 0].slice(0, dimension))[0];
    expect(-slope * [2, 2 * Math.PI * r, 4 * Math.PI * r * r][dimension - 1]).toBeCloseTo(1, 5);
  });

  test('diffusion', () => {
    const input = {
      domain: square,
      diffusivity: '1 + x',
      velocity: [2, -4],
      reaction: 7,
      exact: 'x^2*y',
      source: 'exact',
    };
    const problem = diffusion({ ...input, boundary: { ...sides, ...fixed } });
    close(valueOf(problem.source, at), -(1.5 * 4 + 2) + (4 - 1) + 3.5);
    close(on(problem, 'xmax'), 2.1);
    close(on(problem, 'ymin'), 4.6);
  });

  test('elastic', () => {
    // u = (x²y, 0) has σxx = 2(λ + 2μ), σyy = 2λ and σxy = μ/4 there. With ρ = 1, cP = 3 and cS = 1.
    const boundary = { ...sides, ymax: { impedance: 'exact' } };
    const problem = elastic({
      domain: square,
      omega: 2,
      density: 1,
      lambda: 7,
      mu: 1,
      exact: ['x^2*y', 0],
      source: 'exact',
      boundary,
    });
    const traction = [18 * 0.6 + 0.25 * 0.8, 0.25 * 0.6 + 14 * 0.8];
    close(valueOf(problem.source[0], at), -9 * 4 - 4 * 0.5);
    close(valueOf(problem.source[1], at), -8);
    for (const c of [0, 1]) {
      const u = [0.5, 0][c];
      close(on(problem, 'xmax', {}, c), traction[c]);
      close(on(problem, 'ymin', {}, c), traction[c] + 5 * u);
      close(on(problem, 'ymax', {}, c), traction[c], -2 * (u + (3 - 1) * 0.3 * normal[c]));
    }
  });

  test.each([[{ young: 5, poisson: 0.25 }], [{ pSpeed: 'sqrt(3)', sSpeed: 1 }]])(
    'the Lamé constants from %o',
    (material) => {
      const { lambda, mu } = elastic({ domain: square, omega: 1, density: 2, boundary: fixed, ...material });
      for (const data of [lambda, mu]) {
        expect(data.isPiecewiseConstant).toBe(true);
        expect(data.in(new Set()).constant.re).toBeCloseTo(2, 14);
      }
    },
  );

  test('wave', () => {
    const exact = { fields: { pressure: 'x*t + 1', velocity: ['y', 't'] } };
    const boundary = { ...sides, ymax: { impedance: 'exact' } };
    const problem = wave({ domain: square, speed: 2, density: 4, duration: 5, exact, initial: 'exact', boundary });
    const [time, p, q] = [3, 2.5, 3.6];
    close(on(problem, 'xmin', { time }), p);
    close(on(problem, 'xmax', { time }), q);
    close(on(problem, 'ymin', { time }), 5 * p - q);
    close(on(problem, 'ymax', { time }), p / 8 - q);
    close(valueOf(problem.initial.pressure, at, { time: 0 }), 1);
    close(valueOf(problem.initial.velocity[0], at, { time: 0 }), 2);
  });

  test('schrodinger', () => {
    const input = { domain: square, potential: 3, duration: 2, exact: 'x^2*y*t', source: 'exact', initial: 'exact' };
    const problem = schrodinger({ ...input, boundary: { ...sides, ...fixed } });
    close(valueOf(problem.source, at, { time: 2 }), 4 - 3, 0.5);
    close(on(problem, 'ymin', { time: 2 }), 2.8 + 5);
  });

  test('plate', () => {
    const problem = plate({
      domain: square,
      rigidity: 3,
      exact: 'x^4 + x^2*y^2',
      source: 'exact',
      boundary: { default: { clamped: 'exact' } },
    });
    close(valueOf(problem.source, at), 3 * (24 + 8));
  });

  test.each([
    ['diffusion', {}, -20 * 0.25],
    ['helmholtz', { wavenumber: 2 }, -20 * 0.25 - 4 / 16],
    ['schrodinger', { duration: 1, initial: 0 }, 10 * 0.25],
    ['plate', { boundary: { default: { clamped: 0 } } }, 120],
  ])('%s has the radial Laplacian in a ball', (equation, keys, source) => {
    const problem = createProblem({
      equation,
      domain: ball(1, 3),
      exact: 'r^4',
      source: 'exact',
      boundary: fixed,
      ...keys,
    });
    close(valueOf(problem.source, [0.5], { time: 0 }), source);
  });

  test('a jump is the side "to" minus the side "from", whichever way it is asked for', () => {
    const problem = diffusion({
      domain: { ...unit, cuts: { x: [0.5] } },
      regions: { left: 'x < 0.5' },
      diffusivity: { left: 2, default: 10 },
      exact: { left: 'x', default: '3*x' },
      jumps: [{ from: 'left', to: 'default', value: 'exact', flux: 'exact' }],
      boundary: derived,
    });
    const [left, right] = meshZones(buildMesh(problem, { cells: 2 })).list;
    for (const [jump, reversed] of [
      [jumpBetween(problem.jumps, left, right), false],
      [jumpBetween(problem.jumps, right, left), true],
    ]) {
      expect(jump.reversed).toBe(reversed);
      close(valueOf(jump.value, [0.5]), 1);
      close(valueOf(jump.flux, [0.5], { normal: [1] }), 28);
    }
    expect(misfits(problem)).toEqual([]);
    expect(misfits(problem.with({ jumps: [] }))).toEqual([
      'the interface condition',
      'the flux condition at an interface',
    ]);
  });
});

describe('"exact" is checked against the problem', () => {
  const outgoing = { xmax: { impedance: 0 }, ...derived };
  const travelling = { pressure: 'sin(x - 2*t)', velocity: ['sin(x - 2*t)/6', 0] };
  const spherical = { pressure: 'sin(r)/r*cos(t)', velocity: ['(sin(r)/r^2 - cos(r)/r)*sin(t)'] };
  const solid = { omega: 6, density: 2, pSpeed: 3, sSpeed: 1 };
  const bump = '(x*(1 - x)*y*(1 - y))';
  const equation = ['the equation'];

  test.each([
    [
      'helmholtz',
      { wavenumber: 3, density: 2, exact: 'exp(3*i*x)', boundary: outgoing },
      { exact: 'exp(-3*i*x)' },
      ['the condition on "xmax"'],
    ],
    ['diffusion', { velocity: [2, 0], exact: 'exp(2*x)' }, { velocity: [-2, 0] }, equation],
    [
      'elastic',
      { ...solid, exact: ['exp(2*i*x)', 'exp(6*i*x)'], boundary: outgoing },
      { omega: 5, boundary: derived },
      equation,
    ],
    [
      'wave',
      { speed: 2, density: 3, duration: 1, exact: { fields: travelling }, initial: 'exact', boundary: outgoing },
      { initial: {} },
      ['the initial value'],
    ],
    [
      'wave',
      { domain: ball(2, 3), speed: 1, duration: 1, exact: { fields: spherical }, initial: 'exact' },
      { domain: ball(2, 2) },
      equation,
    ],
    [
      'schrodinger',
      { potential: 1, duration: 1, exact: 'exp(i*(2*x - 3*t))', initial: 'exp(2*i*x)' },
      { potential: -1 },
      equation,
    ],
    [
      'plate',
      { exact: `${bump}^2`, source: 'exact', boundary: { default: { clamped: 0 } } },
      { exact: bump },
      ['the slope on "default"'],
    ],
    [
      'plate',
      { domain: { box: [[0, 1e4]] }, exact: '(x/1e4)^4', source: 24e-16, boundary: { default: { clamped: 'exact' } } },
      { source: 0 },
      equation,
    ],
  ])('%s %#', (name, keys, spoil, found) => {
    const problem = createProblem({ equation: name, domain: square, boundary: derived, ...keys });
    expect(misfits(problem)).toEqual([]);
    expect(misfits(problem.with(spoil))).toEqual(found);
  });
});
