import { readdirSync } from 'node:fs';
import { problemSchemas } from '@undula/core/method';
import { planeWaveDG } from '@undula/trefftz-dg';
import { describe, expect, it } from 'vitest';
import * as families from '../src/families/index.js';
import { createMethod, listMethods, solve } from '../src/index.js';
import { fakeEntry, planeWave } from './fakes.js';

describe('the catalogue', () => {
  it('holds every family, and each name once', () => {
    const files = readdirSync(new URL('../src/families', import.meta.url)).filter((file) => file !== 'index.ts');
    expect(Object.keys(families)).toHaveLength(files.length);
    expect(listMethods()).toHaveLength(Object.values(families).flat().length);
  });

  it.each(listMethods())('describes $name truly', async ({ name, summary, equations }) => {
    expect((await createMethod(name)).name).toBe(name);
    expect(summary).toMatch(/^[^\n]{20,120}$/);
    expect(Object.keys(problemSchemas())).toEqual(expect.arrayContaining(equations));
  });

  it('resolves constants in options', async () => {
    const methods = [fakeEntry('mine', 1)];
    const method = await createMethod('mine', { order: 'q - 1' }, { constants: planeWave.constants, methods });
    expect(method.options).toEqual({ order: 8 });
  });

  it('suggests the name and the option that were meant', async () => {
    await expect(createMethod('planewave-dg')).rejects.toThrow('Did you mean "plane-wave-dg"?');
    await expect(createMethod('plane-wave-dg', { degre: 4 })).rejects.toMatchObject({
      path: ['method', 'degre'],
      fix: expect.stringContaining('"degree"?'),
    });
  });

  it('lets a further entry replace a built-in one, and refuses a malformed one', () => {
    const mine = fakeEntry('plane-wave-dg', 1);
    expect(listMethods({ methods: [mine] }).filter(({ name }) => name === mine.name)).toEqual([mine]);
    expect(() => listMethods({ methods: [{ ...mine, load: undefined }] })).toThrow('lacks load');
  });
});

describe('solve', () => {
  it('meets a tolerance with no method given', async () => {
    expect((await solve(planeWave, { tolerance: 1e-6 })).errors().relativeL2).toBeLessThan(1e-6);
  });

  it('gives the same answer for a name with options as for the method itself', async () => {
    const mesh = { cells: 2 };
    const named = await solve(planeWave, { mesh, method: { name: 'plane-wave-dg', degree: 'q' } });
    const direct = await solve(planeWave, { mesh, method: planeWaveDG({ degree: 9 }) });
    expect(named.statistics.unknowns).toBe(4 * 19);
    expect(named.at([0.3, 0.4])).toEqual(direct.at([0.3, 0.4]));
  });

  it('gives options without a name to the method that it chooses', async () => {
    const methods = listMethods().map((entry) => (entry.name === 'plane-wave-dg' ? { ...entry, rank: 0 } : entry));
    const u = await solve(planeWave, { mesh: { cells: 2 }, method: { degree: 5 }, methods });
    expect(u.statistics.unknowns).toBe(4 * 11);
  });

  it.each([null, 3, planeWaveDG])('refuses %s as a method', async (method) => {
    await expect(solve(planeWave, { method })).rejects.toMatchObject({ code: 'wrong-type', path: ['method'] });
  });
});
