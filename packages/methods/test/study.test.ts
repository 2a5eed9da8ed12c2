import { box, disc, helmholtz } from '@undula/core';
import { generateMesh } from '@undula/mesh';
import { discScattering } from '@undula/testing';
import { planeWaveDG } from '@undula/trefftz-dg';
import { describe, expect, test } from 'vitest';
import { compare, study, sweep } from '../src/index.js';

const name = 'plane-wave-dg';
const data = 'hankel1(0, k*hypot(x + 1, y))';
const unknown = helmholtz({
  constants: { k: 3, q: 2 },
  domain: box([0, 1], [0, 1]),
  wavenumber: 'k',
  boundary: { default: { dirichlet: data } },
});
const known = unknown.with({ exact: data });

async function collect(results) {
  const all = [];
  for await (const result of results) all.push(result);
  return all;
}

/** The method, counting its factorisations. */
function counting(method) {
  const counted = { ...method, count: 0, prepare: (...args) => (counted.count++, method.prepare(...args)) };
  return counted;
}

describe('study', () => {
  test('finds order q + 1 in h, with or without the exact solution', async () => {
    const options = { method: { name, degree: 'q' }, mesh: { cells: 2 }, levels: 3 };
    const [exact, finer] = [await study(known, options), await study(unknown, options)];
    expect([exact.against, finer.against]).toEqual(['exact', 'finer']);
    expect(exact.rows.map(({ size, degree }) => [size, degree])).toEqual([
      [0.5, 2],
      [0.25, 2],
      [0.125, 2],
    ]);
    expect(exact.rows[2].order).toBeCloseTo(3, 0);
    for (const [i, { error }] of finer.rows.entries()) expect(error / exact.rows[i].error).toBeCloseTo(1, 1);
  });

  test('refines a given mesh', async () => {
    const domain = generateMesh(box([0, 1], [0, 1]), { cells: 2, shape: 'simplex' });
    const { rows, order } = await study(known.with({ domain }), { method: planeWaveDG({ degree: 3 }), levels: 3 });
    expect(rows.map(({ unknowns }) => unknowns)).toEqual([56, 224, 896]);
    expect(order).toBeCloseTo(4, 0);
  });

  test('finds exponential convergence in p, and fits nothing to rounding', async () => {
    const { rows, order } = await study(known, { method: name, refine: 'p', mesh: { cells: 2 }, degree: 4 });
    expect(rows.map(({ degree }) => degree)).toEqual([4, 5, 6, 7, 8, 9]);
    // Cells of radius 0.35 whose centres are 1.27 from the singularity.
    expect(order).toBeGreaterThan(Math.log10(1.27 / 0.35));
    expect(order).toBeLessThan(1);
    expect(
      (await study(known, { method: name, refine: 'p', mesh: { cells: 2 }, degree: 28, levels: 2 })).order,
    ).toBeNull();
  });

  test('hp follows the tolerances', async () => {
    const { rows } = await study(unknown, { method: name, refine: 'hp', levels: 4 });
    expect(rows.map(({ tolerance }) => tolerance)).toEqual([1e-2, 1e-3, 1e-4, 1e-5]);
    for (const { error, tolerance } of rows) expect(error).toBeLessThan(tolerance);
  });

  test('keeps its rows when memory ends it', async () => {
    const { rows, warnings } = await study(known, {
      method: { name, degree: 2 },
      mesh: { cells: 2 },
      levels: 12,
      memoryLimit: 2e6,
    });
    expect(rows.length).toBeGreaterThan(1);
    expect(warnings.map(({ code }) => code)).toEqual(['study-cut-short']);
  });

  test.each([
    [{ refine: 'q' }, ['refine']],
    [{ levels: 1 }, ['levels']],
    [{ refine: 'p', method: planeWaveDG() }, ['refine']],
    [{ tolerence: 1 }, ['tolerence']],
  ])('refuses %j', (options, path) =>
    expect(study(known, { method: name, ...options })).rejects.toMatchObject({ name: 'InputError', path }),
  );
});

describe('compare', () => {
  const other = { ...planeWaveDG({ basis: 'plane-waves' }), name: 'other' };
  const unfit = { ...other, name: 'unfit', supports: () => ({ supported: false, reason: 'It is for discs.' }) };

  test('measures methods of any origin against one reference', async () => {
    const options = { among: [name, other, unfit], tolerances: [1e-5, 1e-2] };
    const [exact, estimated] = [await compare(known, options), await compare(unknown, options)];
    expect(exact.rows.map(({ method, tolerance }) => `${method} ${tolerance}`)).toEqual([
      `${name} 0.01`,
      `${name} 0.00001`,
      'other 0.01',
      'other 0.00001',
    ]);
    expect(exact.remarks).toEqual([{ method: 'unfit', reason: 'It is for discs.' }]);
    expect(estimated.reference.errorEstimate).toBeLessThan(1e-7);
    for (const [i, { error, tolerance }] of exact.rows.entries()) {
      expect(error).toBeLessThan(tolerance);
      expect(Math.abs(estimated.rows[i].error - error)).toBeLessThan(estimated.reference.errorEstimate);
    }
  });

  test('stops a method whose time is up', async () => {
    const { rows, remarks } = await compare(known, { among: [name], timeLimit: 1e-9 });
    expect(rows).toEqual([]);
    expect(remarks[0].reason).toContain('ran out');
  });
});

describe('sweep', () => {
  const scattering = helmholtz({
    constants: { degrees: 0, angle: 'degrees * pi/180' },
    domain: disc([0, 0], 1.5, { name: 'outer', holes: [disc([0, 0], 1, { name: 'disc' })] }),
    wavenumber: 4,
    incident: { planeWave: ['cos(angle)', 'sin(angle)'] },
    boundary: { disc: { dirichlet: 0 }, outer: { radiation: 'dtn' } },
  });

  test('incidences share their factors, and each has its own estimate', async () => {
    const method = counting(planeWaveDG());
    const values = [0, 40, 80, 120, 160, 200, 240, 280];
    const results = await collect(sweep(scattering, { method, constant: 'degrees', values, tolerance: 1e-4 }));
    expect(method.count).toBeLessThan(values.length);
    const back = discScattering(4, 'soft').farField(Math.PI);
    for (const { value, solution } of results) {
      const { re, im } = solution.farField(((value + 180) * Math.PI) / 180);
      expect(Math.hypot(re - back.re, im - back.im)).toBeLessThan(1e-7);
      expect(solution.errorEstimate).toBeLessThan(1e-4);
    }
    const [alone] = await collect(sweep(scattering, { method, constant: 'degrees', values: [120], tolerance: 1e-4 }));
    expect(alone.solution.at([1.2, 0.1])).toEqual(results[3].solution.at([1.2, 0.1]));
  });

  test('data that the shared factors cannot resolve are solved by themselves', async () => {
    const wave = 'hankel1(0, 3*hypot(x + gap, y - 0.3))';
    const problem = helmholtz({
      constants: { gap: 3 },
      domain: box([0, 1], [0, 1]),
      wavenumber: 3,
      exact: wave,
      boundary: { default: { impedance: 'exact' } },
    });
    for await (const { solution } of sweep(problem, {
      method: name,
      constant: 'gap',
      values: [2, 0.02],
      tolerance: 1e-5,
    }))
      expect(solution.errors().relativeL2).toBeLessThan(1e-5);
  });

  test('a constant of the operator, the mesh or the method changes them', async () => {
    const run = (options) => collect(sweep(known, { method: { name, degree: 8 }, mesh: { cells: 2 }, ...options }));
    const [low, zero, high] = await run({ constant: 'k', values: [1, 0, 4] });
    expect(zero.error.name).toBe('InputError');
    for (const { solution } of [low, high]) expect(solution.errors().relativeL2).toBeLessThan(1e-5);
    const unknowns = async (options) =>
      (await run({ constant: 'q', values: [1, 3], ...options })).map(({ solution }) => solution.statistics.unknowns);
    expect(await unknowns({ method: { name, degree: 'q' } })).toEqual([12, 28]);
    expect(await unknowns({ mesh: { cells: 'q' } })).toEqual([17, 153]);
  });

  test('names the nearest constant', () =>
    expect(collect(sweep(scattering, { method: name, constant: 'degree', values: [1] }))).rejects.toThrow('"degrees"'));
});
