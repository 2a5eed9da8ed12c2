import { InputError, Phase, SolverError } from '@undula/base';
import { box, diffusion, disc, hasFarField, helmholtz, wave } from '@undula/core';
import { describe, expect, it } from 'vitest';
import { chooseMethod, createMethod, listMethods, solve } from '../src/index.js';
import { planeWave } from './fakes.js';

const square = box([0, 1], [0, 1]);

/** A built-in method under another name and the best rank, with some members replaced. */
async function favourite(name, change) {
  const method = await createMethod(name);
  const { equations } = listMethods().find((entry) => entry.name === name);
  const load = async () => () => ({ ...method, name: 'favourite', ...change(method) });
  return [{ name: 'favourite', summary: 'A fake', equations, rank: 0, load }];
}

const failing = (error) => () => ({ prepare: () => Promise.reject(error) });

describe('the next method', () => {
  it('takes over from a series that converges slowly', async () => {
    const problem = helmholtz({
      domain: square,
      wavenumber: 3,
      exact: 'theta*besselj(0, 3*r)',
      boundary: {
        xmin: { dirichlet: 'pi/2*besselj(0, 3*y)' },
        ymin: { dirichlet: 0 },
        default: { dirichlet: 'exact' },
      },
    });
    const u = await solve(problem, { tolerance: 1e-5 });
    expect(u.method).toBe('plane-wave-dg');
    expect(u.methodReason).toBe('It took over. fourier converged slowly.');
    expect(u.errors().relativeL2).toBeLessThan(1e-5);
    expect(u.warnings).toEqual([]);
  });

  it('takes over from a grid that has a node where the source is infinite', async () => {
    const boundary = { default: { dirichlet: 'r^1.5' } };
    const problem = diffusion({ domain: square, source: '-2.25/sqrt(r)', exact: 'r^1.5', boundary });
    expect((await solve(problem, { tolerance: 1e-3 })).errors().relativeL2).toBeLessThan(1e-3);
  });

  it('takes over from one that fails', async () => {
    const methods = await favourite('plane-wave-dg', failing(new SolverError('not-converged', 'It broke.')));
    const u = await solve(planeWave, { methods });
    expect(u.methodReason).toBe('It took over. favourite failed: It broke.');
    expect(u.toleranceMet).toBe(true);
    await expect(solve(planeWave, { methods, method: 'favourite' })).rejects.toThrow('It broke.');
  });

  it.each([new SolverError('singular-matrix', 'A resonance.'), new InputError('out-of-range', 'Negative.')])(
    'does not hide $code',
    async (error) => {
      const methods = await favourite('plane-wave-dg', failing(error));
      const closed = planeWave.with({ boundary: { default: { dirichlet: 'exact' } } });
      await expect(solve(closed, { methods })).rejects.toBe(error);
    },
  );

  it('takes over from a singular system where no resonance is possible', async () => {
    const methods = await favourite('plane-wave-dg', failing(new SolverError('singular-matrix', 'Singular.')));
    expect((await solve(planeWave, { methods })).errors().relativeL2).toBeLessThan(1e-4);
  });

  describe('in time', () => {
    const pulse = wave({
      domain: box([0, 1]),
      speed: 1,
      duration: 0.2,
      initial: { pressure: 'sin(pi*x)' },
      boundary: { default: { dirichlet: 0 } },
    });
    const output = { snapshots: 3 };

    it('alone gives its snapshots', async () => {
      const methods = await favourite('quasi-trefftz-dg', (method) => ({
        firstResolution: (problem, request) => method.firstResolution(problem, { ...request, tolerance: 1e-2 }),
        finerResolution: () => null,
      }));
      const seen = [];
      const u = await solve(pulse, { methods, output, onSnapshot: ({ method, time }) => seen.push([method, time]) });
      expect(u.methodReason).toContain('favourite gave no estimate.');
      expect(seen).toEqual([0, 0.1, 0.2].map((time) => ['spacetime-trefftz-dg', time]));
    });

    it('is not tried once a snapshot has gone out', async () => {
      const error = new SolverError('not-converged', 'It broke.');
      const onSnapshot = () => Promise.reject(error);
      const seen = [];
      const noting = (snapshot) => seen.push(snapshot.method) && onSnapshot();
      await expect(solve(pulse, { mesh: { cells: 4 }, output, onSnapshot: noting })).rejects.toBe(error);
      expect(seen).toEqual(['spacetime-trefftz-dg']);
    });
  });
});

it('gives up a finer solve that overruns the time limit', async () => {
  const method = await createMethod('plane-wave-dg');
  let solves = 0;
  const endless = async (context) => {
    for (const phase = Phase.start('solve', context); ; await phase.report(0.5))
      await new Promise((resolve) => setTimeout(resolve, 20));
  };
  const prepare = (problem, resolution, context) =>
    solves++ ? endless(context) : method.prepare(problem, resolution, context);
  const cost = () => ({ unknowns: 1, bytes: 1, flops: 1 });
  const u = await solve(planeWave, { method: { ...method, prepare, cost }, timeLimit: 0.5 });
  expect(u.toleranceMet).toBe(false);
  expect(u.warnings[0].message).toContain('time limit');
});

describe('the built-in ranks', () => {
  const rod = helmholtz({
    domain: box([0, 1]),
    wavenumber: 5,
    incident: { planeWave: [1] },
    boundary: { xmin: { impedance: 0 }, xmax: { dirichlet: 0 } },
  });
  const duct = planeWave.with({ boundary: { xmax: { impedance: 0 }, default: { neumann: 'exact' } } });
  const sheet = diffusion({ domain: square, source: 1, boundary: { default: { dirichlet: 0 } } });

  it.each([
    ['plane-wave-dg', planeWave, {}],
    ['dat', rod, {}],
    ['plane-wave-dg', rod, { farField: true }],
    ['fourier', duct, {}],
    ['plane-wave-dg', duct, { mesh: { cells: 4 } }],
    ['harmonic-vem', sheet, {}],
    ['cross-interface-fdm', sheet.with({ source: 'x*y' }), {}],
  ])('load %s and nothing else (%#)', async (name, problem, options) => {
    const loaded = [];
    const methods = listMethods().map((entry) => ({ ...entry, load: () => loaded.push(entry.name) && entry.load() }));
    expect((await chooseMethod(problem, { ...options, methods })).method.name).toBe(name);
    expect(loaded).toEqual([name]);
  });

  it('pass over a method that lacks an option or a far field', async () => {
    expect((await solve(rod, { method: { degree: 2 } })).method).toBe('plane-wave-dg');
    expect(hasFarField(await solve(rod, { farField: true }))).toBe(true);
    await expect(solve(rod, { method: { degre: 2 } })).rejects.toThrow('Did you mean "degree"?');
  });

  it('separate the variables around a disc, and give its cross-section', async () => {
    const problem = helmholtz({
      domain: disc([1, 2], 1.5, { holes: [disc([1, 2], 1, { name: 'obstacle' })] }),
      wavenumber: 3,
      incident: { planeWave: [1, 0] },
      boundary: { obstacle: { dirichlet: 0 }, default: { radiation: 'dtn' } },
    });
    const u = await solve(problem, { tolerance: 1e-8 });
    expect(u.method).toBe('dat');
    // The optical theorem.
    const { re, im } = u.farField(0);
    expect(u.crossSection()).toBeCloseTo(Math.sqrt((4 * Math.PI) / 3) * (im - re), 7);
  });

  it('never advise a method that has refused too', async () => {
    const { message } = await solve(planeWave.with({ wavenumber: '5 + x*y' })).catch((error) => error);
    expect(message).toContain('plane-wave-dg (wavenumber)');
    expect(message).toContain('It is for 1D, radial and separable 2D problems.');
    expect(message).not.toMatch(/choose a method|Try "|Use [\w-]+-(dg|vem)/i);
  });
});
