import { prepare, solve, wave } from '@undula/core';
import { describe, expect, test } from 'vitest';
import { quasiTrefftzDG, spacetimeTrefftzDG } from '../src/index.js';
import { known, rigid, standingWave, unitBox } from './wave-problems.js';

const layered = (input = {}) =>
  wave({
    domain: { ...unitBox(2), cuts: { x: [0.5] } },
    regions: { right: 'x > 0.5' },
    speed: { right: 2, default: 1 },
    density: { right: 3, default: 1 },
    duration: 0.3,
    initial: { pressure: 'exp(-30*((x - 0.3)^2 + (y - 0.5)^2))' },
    boundary: { xmin: { impedance: 0 }, ymin: { dirichlet: 0 }, ...rigid },
    ...input,
  });

describe('tents', () => {
  test('give the same wave with all, some or none of their operators cached', async () => {
    const run = (cache) => solve(layered(), { method: spacetimeTrefftzDG({ degree: 2, cache }), mesh: { cells: 6 } });
    const [none, some, all] = [await run(false), await run(1e5), await run(undefined)];
    expect([none, all].map(({ march }) => march.cachedTents / march.tents)).toEqual([0, 1]);
    expect(some.march.cachedTents * (some.march.tents - some.march.cachedTents)).toBeGreaterThan(0);
    for (const cached of [some, all]) {
      expect(cached.errors({ against: none }).relativeL2).toBeLessThan(1e-12);
      expect(cached.histories.energy.values.at(-1) / none.histories.energy.values.at(-1)).toBeCloseTo(1, 12);
    }
  });

  test('give the same bits on two threads', async () => {
    const problem = layered({ boundary: { xmin: { dirichlet: ({ t }) => Math.sin(9 * t) ** 2 }, ...rigid } });
    const run = (threads) =>
      solve(problem, { method: spacetimeTrefftzDG({ degree: 3, cache: 1e6 }), mesh: { cells: 14 }, threads });
    const [one, two] = [await run(1), await run(2)];
    expect(two.histories.energy.values).toEqual(one.histories.energy.values);
    expect(two.sample(one.mesh.cellCenters).re).toEqual(one.sample(one.mesh.cellCenters).re);
  });

  test('follow the breakpoints of a table', async () => {
    const pulse = (input) =>
      wave({
        domain: unitBox(1),
        duration: 0.4,
        initial: { pressure: 'exp(-200*(x - 0.2)^2)' },
        boundary: rigid,
        ...input,
      });
    const settings = { method: spacetimeTrefftzDG({ degree: 3 }), mesh: { size: 0.04 } };
    const tabulated = await solve(pulse({ speed: { table: [[1, 2, 1]] } }), settings);
    const written = await solve(
      pulse({ speed: 'abs(x - 0.5) < 1/6 ? 2 : 1', domain: { ...unitBox(1), cuts: { x: [1 / 3, 2 / 3] } } }),
      settings,
    );
    expect(tabulated.errors({ against: written }).relativeL2).toBeLessThan(1e-10);
  });

  test('pass a pulse from air into water with the right amplitudes', async () => {
    const [air, water] = [1.2 * 343, 1000 * 1480];
    const pulse = 'exp(-400*(x - 0.6)^2)';
    const problem = wave({
      domain: { box: [[0, 4]], cuts: { x: [1] } },
      speed: 'x < 1 ? 343 : 1480',
      density: 'x < 1 ? 1.2 : 1000',
      duration: 0.8 / 343,
      initial: { pressure: pulse, velocity: [`${pulse}/${air}`] },
      boundary: rigid,
    });
    const u = await solve(problem, { method: spacetimeTrefftzDG(), tolerance: 1e-6 });
    expect(u.at(0.6)).toBeCloseTo((water - air) / (water + air), 5);
    expect(u.at(1 + (0.4 * 1480) / 343)).toBeCloseTo((2 * water) / (water + air), 5);
  });
});

test.each([
  ['tents', spacetimeTrefftzDG({ degree: 1, losses: true }), {}],
  ['local steps', spacetimeTrefftzDG({ degree: 1, losses: true, substeps: { right: 2, default: 1 } }), {}],
  ['a smooth medium', quasiTrefftzDG({ degree: 1, losses: true }), { speed: '(1 + y)^-0.5', density: 1 }],
])('the losses add up to the fall of the energy: %s', async (_name, method, input) => {
  const problem = layered({ initial: { pressure: 'x*y' }, ...input });
  const { energy, ...losses } = (await solve(problem, { method, mesh: { cells: 4 } })).histories;
  expect(Object.keys(losses)).toHaveLength(4);
  energy.values.forEach((value, i) => {
    expect(Object.values(losses).reduce((sum, { values }) => sum + values[i], value) / energy.values[0]).toBeCloseTo(
      1,
      7,
    );
  });
  expect(losses.boundaryLoss.values.at(-1)).toBeGreaterThan(0);
});

test('a tolerance grades the triangles at a re-entrant corner', async () => {
  const domain = {
    polygon: [
      [0, 0],
      [1, 0],
      [1, 1],
      [-1, 1],
      [-1, -1],
      [0, -1],
    ],
  };
  const mode = 'besselj(2/3, 2*r)*sin(2/3*(theta < -1e-9 ? theta + 2*pi : theta))';
  const problem = wave({
    domain,
    speed: 1,
    duration: 0.3,
    exact: `${mode}*cos(2*t)`,
    initial: { pressure: 'exact' },
    boundary: { default: { dirichlet: 'exact' } },
  });
  const u = await solve(problem, { method: spacetimeTrefftzDG(), tolerance: 3e-3 });
  expect(u.toleranceMet).toBe(true);
  expect(u.errors().relativeL2).toBeLessThan(3e-3);
  expect(Math.min(...u.mesh.cellDiameters)).toBeLessThan(Math.max(...u.mesh.cellDiameters) / 6);
});

test('fixed steps and a fixed degree are not passed as converged', async () => {
  const u = await solve(standingWave(1), {
    method: spacetimeTrefftzDG({ degree: 1 }),
    mesh: { steps: 3 },
    tolerance: 1e-3,
  });
  expect(u.toleranceMet).toBe(false);
  expect(u.errorEstimate).toBeGreaterThan(u.errors().relativeL2);
});

describe('bad input is named', () => {
  const square = (input) => wave({ domain: unitBox(2), speed: 1, duration: 0.1, boundary: rigid, ...input });
  const swirl = square({ initial: { velocity: ['sin(y)', 0] } });
  const disc = square({ domain: { disc: { center: [0, 0], radius: 1 } } });
  test.each([
    ['out-of-range', 'speed', square({ speed: 'x - 0.2' }), quasiTrefftzDG, {}],
    ['out-of-range', 'density', square({ density: 'x < 0.5 ? 1 : 0' }), spacetimeTrefftzDG, {}],
    ['jump-inside-cell', 'speed', square({ speed: 'x < 0.3 ? 1 : 2' }), spacetimeTrefftzDG, {}],
    ['jump-inside-cell', 'density', square({ density: '1 + y + (x < 0.26)' }), quasiTrefftzDG, {}],
    ['jump-inside-cell', 'speed', square({ speed: 'abs(y - 0.3517) < 1e-5 ? 9 : 1' }), spacetimeTrefftzDG, {}],
    ['out-of-range', 'duration', square({ duration: 1e12 }), spacetimeTrefftzDG, {}],
    ['unsupported-cell', 'method.marching', disc, spacetimeTrefftzDG, { marching: 'tents' }],
    ['unrepresentable-data', 'initial.velocity', swirl, spacetimeTrefftzDG, { space: 'potential' }],
    [
      'unrepresentable-data',
      'initial.velocity',
      square({ density: '1 + y', initial: { velocity: [1, 0] } }),
      quasiTrefftzDG,
      { space: 'potential' },
    ],
    [
      'out-of-range',
      'boundary.default.robin.coefficient',
      square({ boundary: { default: { robin: { coefficient: -1 } } } }),
      spacetimeTrefftzDG,
      {},
    ],
    ['out-of-range', 'method.times.1', swirl, spacetimeTrefftzDG, { times: [0.05, 0.02] }],
    ['out-of-range', 'method.remesh.0.time', swirl, spacetimeTrefftzDG, { remesh: [{ time: 1, mesh: { cells: 2 } }] }],
    ['unknown-region', 'method.degree.rock', swirl, spacetimeTrefftzDG, { degree: { rock: 2 } }],
    ['conflicting-keys', 'method.substeps', swirl, spacetimeTrefftzDG, { marching: 'tents', substeps: 2 }],
  ])('%s at %s', async (code, path, problem, factory, options) => {
    const error = await (async () =>
      solve(problem, { method: factory({ degree: 1, ...options }), mesh: { cells: 4 } }))().catch((thrown) => thrown);
    expect([error.code, error.path?.join('.')]).toEqual([code, path]);
    expect(error.fix.length).toBeGreaterThan(10);
  });

  test('errors in space and time need the history', async () => {
    const u = await solve(known({ domain: unitBox(1) }, 'x - t', ['x - t']), {
      method: spacetimeTrefftzDG({ degree: 1 }),
      mesh: { cells: 4 },
    });
    expect(() => u.spacetimeErrors()).toThrow(/keepHistory/);
  });
});

test('a problem that was prepared at rest takes a swirl', async () => {
  const input = { domain: unitBox(2), speed: 1, duration: 0.1, boundary: { default: { dirichlet: 0 } } };
  const problem = wave({ ...input, initial: { pressure: 'sin(pi*x)*sin(pi*y)' } });
  const prepared = await prepare(problem, { method: spacetimeTrefftzDG(), tolerance: 1e-2 });
  const u = await prepared.solve({ initial: { velocity: ['y^2', 0] } });
  prepared.dispose();
  expect(u.at([0.3, 0.6], { field: 'velocity' })[0]).toBeCloseTo(0.36, 10);
});

test('an open mesh follows a jump that only a formula tells of', async () => {
  const pulse = 'exp(-400*(x - 0.4)^2)';
  const problem = wave({
    domain: { box: [[0, 2]] },
    speed: 'x < 0.83 ? 1 : 2',
    duration: 0.8,
    initial: { pressure: pulse, velocity: [pulse] },
    boundary: { default: { impedance: 0 } },
  });
  const u = await solve(problem, { method: spacetimeTrefftzDG(), tolerance: 1e-6 });
  expect(u.at(0.46)).toBeCloseTo(1 / 3, 5);
  expect(u.at(1.57)).toBeCloseTo(4 / 3, 5);
});

describe('without a tolerance', () => {
  const travelling = (profile) =>
    wave({
      domain: unitBox(1),
      speed: 1,
      duration: 0.4,
      exact: { fields: { pressure: profile, velocity: [profile] } },
      initial: 'exact',
      boundary: { default: { dirichlet: 'exact' } },
    });
  const PULSE = 'exp(-((x - t - 0.3)/0.06)^2)';
  const ENTERING = 'exp(-((x - t + 0.2)/0.03)^2)';

  test.each([
    ['a narrow pulse', PULSE, { cells: 4 }, /cells are too large/],
    ['a signal from the boundary', ENTERING, { cells: 8 }, /cells are too large/],
    ['one long step', PULSE, { cells: 32, steps: 1 }, /steps are too long/],
  ])('%s that is lost gets a warning', async (_, profile, mesh, reason) => {
    const u = await solve(travelling(profile), { method: spacetimeTrefftzDG(), mesh });
    expect(u.errors().relativeL2).toBeGreaterThan(0.3);
    expect(u.warnings).toMatchObject([{ code: 'unresolved', message: expect.stringMatching(reason) }]);
  });

  test('a wave that a long run has damped gets a warning', async () => {
    const run = (duration) =>
      solve(wave({ domain: unitBox(1), speed: 1, duration, initial: { pressure: 'cos(pi*x)' }, boundary: rigid }), {
        method: spacetimeTrefftzDG({ degree: 1 }),
        mesh: { cells: 8 },
      });
    expect((await run(0.5)).warnings).toEqual([]);
    expect((await run(50)).warnings).toMatchObject([{ code: 'unresolved', message: expect.stringMatching(/energy/) }]);
  });

  test('a resolved pulse gets none, however steep its tail is at the boundary', async () => {
    const u = await solve(travelling(PULSE), { method: spacetimeTrefftzDG(), mesh: { cells: 32 } });
    expect(u.errors().relativeL2).toBeLessThan(1e-2);
    expect(u.warnings).toEqual([]);
  });
});
