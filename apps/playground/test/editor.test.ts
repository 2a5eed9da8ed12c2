import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { findConstants } from '../src/editor/constants.js';
import { fragmentOf, sourceIn } from '../src/page/link.js';

it('finds the constants that are plain numbers, in blocks and in braces', () => {
  const block = 'constants:\n  k: 4 # 1 to 9\n  eps: -1.5e-3\n  w: 2*k\n  h: 0.25\n  s: "3"\ntolerance: 1e-3\n';
  const found = findConstants(block);
  expect(found.map(({ name, value, range }) => [name, value, range])).toEqual([
    ['k', 4, [1, 9]],
    ['eps', -0.0015, undefined],
    ['h', 0.25, undefined],
  ]);
  expect(block.slice(found[1].from, found[1].to)).toBe('-1.5e-3');
  expect(findConstants('constants: { a: 1, b: 2.5 }').map(({ value }) => value)).toEqual([1, 2.5]);
});

it('gets a problem and its files back from a link', async () => {
  const source = { text: '# π <b>\n', files: new Map([['a.msh', Uint8Array.from({ length: 257 }, (_, i) => i)]]) };
  const { fragment } = await fragmentOf(source);
  expect(await sourceIn(fragment)).toEqual(source);
  expect(await sourceIn('#problem=AAAA')).toBe('damaged');
});

it('opens a link of version 1 for ever, and tells a newer link from a damaged one', async () => {
  const stored = readFileSync(new URL('fixtures/link-version-1.txt', import.meta.url), 'utf8').trim();
  const { text, files } = await sourceIn(stored);
  expect(text).toContain('diffusivity: { table: layers.csv }');
  expect(new TextDecoder().decode(files.get('layers.csv'))).toBe('thickness,value\n1,1\n2,4\n');
  expect(await sourceIn(stored.replace('version=1', 'version=2'))).toBe('newer');
  expect(await sourceIn(stored.slice(0, -20))).toBe('damaged');
});
