import { readFileSync } from 'node:fs';
import { formatMsh } from '@undula/io';
import { createMesh } from '@undula/mesh';
import { expect, test } from 'vitest';
import { folderWith } from './harness.js';

const PUBLISHED_DG = 'plane-wave-dg,basis=plane-waves,flux.alpha=0.5,flux.beta=0.5';

test('dispersion prints the published error, and writes it by direction', async () => {
  const { undula, path } = folderWith();
  const { status, stdout } = await undula(`dispersion -q 3 -k 2 -m ${PUBLISHED_DG} -m fem -o @d.csv -o @d.svg`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/beta=0.5 +3 +2 +7 .* 1\.71e-3\nfem /);
  const lines = readFileSync(path('d.csv'), 'utf8').trim().split('\n');
  expect([lines[0], lines.length]).toEqual(['method,degree,wavenumber,angle,discrete_re,discrete_im,error', 721]);
  expect(readFileSync(path('d.svg'), 'utf8')).toContain('330°');
});

test('dispersion sweeps over a mesh file', async () => {
  const vertices = [0, 0, 1, 0, 1.5, 1, 0.5, 1];
  const { undula } = folderWith({ 'p.msh': formatMsh(createMesh({ dimension: 2, vertices, cells: [[0, 1, 2, 3]] })) });
  const line = 'dispersion @p.msh -m fem -q 1:2 -k 0.1:0.4:3:log --angles 6 --json -o @d.svg -o @d.csv';
  const { methods, files } = JSON.parse((await undula(`${line} --translations 1,0,0.5,1`)).stdout);
  expect(methods[0].orders.map(({ order }) => order)).toEqual([expect.closeTo(2, 1), expect.closeTo(4, 1)]);
  expect(files).toHaveLength(2);
  expect(await undula(line)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/p\.msh: The cells have the area 1/),
  });
});

test.each([
  ['square', 'squares'],
  ['-m trefftz', '--method'],
  ['-m fem,flux=uwvf', 'fem.flux'],
  ['-m fem,degree=3', 'Use --degree'],
  ['-m plane-wave-dg,flux=uwv', 'uwvf'],
  ['-k 0', 'positive'],
  ['-k 1:2', 'FROM:TO:COUNT'],
  ['--translations 1,0,0,1', 'only for a mesh file'],
])('dispersion refuses %s', async (words, message) => {
  const { status, stdout, stderr } = await folderWith().undula(`dispersion ${words}`);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
});
