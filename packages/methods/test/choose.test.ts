import { InputError } from '@undula/base';
import { describe, expect, it } from 'vitest';
import { chooseMethod, listMethods } from '../src/index.js';
import { fakeEntry, planeWave } from './fakes.js';

const withoutBuiltIn = listMethods().map((entry) => ({ ...entry, equations: [] }));
const choose = (entries, options = {}) =>
  chooseMethod(planeWave, { ...options, methods: [...withoutBuiltIn, ...entries] });
const refuses = (reason, fix, path) => ({ supports: () => ({ supported: false, reason, fix, path }) });

describe('chooseMethod', () => {
  it('takes the best rank that fits, and loads nothing beyond it', async () => {
    const loaded = [];
    const { method, reason } = await choose([
      fakeEntry('slow', 30, { loaded }),
      fakeEntry('general', 20, { loaded }),
      fakeEntry('special', 10, { loaded, ...refuses('No.') }),
      fakeEntry('one-dimensional', ({ dimension }) => (dimension === 1 ? 10 : 40), { loaded }),
    ]);
    expect(method.name).toBe('general');
    expect(loaded).toEqual(['special', 'general']);
    expect(reason).toBe('It is the fastest method that fits; special does not.');
  });

  it('decides equal ranks by estimated work', async () => {
    const { method, reason } = await choose([fakeEntry('a', 20, { flops: 12 }), fakeEntry('b', 20, { flops: 4 })]);
    expect(method.name).toBe('b');
    expect(reason).toContain('a needs 3 times as much');
  });

  it('passes over a method that cannot use the given mesh', async () => {
    const firstResolution = (_problem, { mesh }) => {
      if (mesh?.shape === 'voronoi') throw new InputError('wrong-mesh', 'It needs a grid.');
    };
    const entries = [fakeEntry('grid', 10, { firstResolution }), fakeEntry('polygons', 20)];
    expect((await choose(entries, { mesh: { cells: 'q' } })).method.name).toBe('grid');
    expect((await choose(entries, { mesh: { shape: 'voronoi' } })).method.name).toBe('polygons');
  });

  it('gives the reason and the fix of every candidate where none fits', async () => {
    const entries = [
      fakeEntry('a', 10, refuses('It needs a box.', 'Use one.', ['domain'])),
      fakeEntry('b', 20, refuses('It is for 1D.')),
    ];
    await expect(choose(entries)).rejects.toMatchObject({
      code: 'no-method',
      message: 'No method can solve this problem.\n  a (domain): It needs a box. Use one.\n  b: It is for 1D.',
    });
    await expect(choose([])).rejects.toThrow('no method for the helmholtz equation');
  });

  it('refuses what is not a problem', async () => {
    await expect(chooseMethod({ equation: 'helmholtz' })).rejects.toThrow('not a problem');
  });
});
