import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith, PLANE_WAVE } from './harness.js';

const standing = (box, more = '') => `equation: wave
domain: { box: ${box} }
speed: 1
duration: 1
initial: { pressure: cos(pi*x) }
boundary: { default: { neumann: 0 } }
mesh: { cells: 4 }
method: { name: spacetime-trefftz-dg, degree: 5 }
${more}`;
const rows = (text) =>
  text
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));

test('a 1D march writes its series, x-t picture, history and values at given times', async () => {
  const folder = folderWith({
    'p.yaml': standing('[[0, 1]]', 'output: { snapshots: [0.7, 0.25] }'),
    'at.csv': 'x,t\n0.1,0.9\n0.3,0.2\n',
  });
  const read = (name) => readFileSync(folder.path(name), 'utf8');
  const { status } = await folder.undula(
    'solve @p.yaml --out @a&b.pvd --out @xt.svg --history @h.csv --at @at.csv --out @u.csv',
  );
  expect(status).toBe(0);
  expect(read('a&b.pvd').match(/timestep.*vtu/g)).toEqual([
    'timestep="0.25" part="0" file="a&#38;b_0000.vtu',
    'timestep="0.7" part="0" file="a&#38;b_0001.vtu',
  ]);
  expect(read('a&b_0001.vtu')).toContain('pressure');
  expect(read('xt.svg')).toContain('>t</text>');
  for (const [x, t, pressure] of rows(read('u.csv')))
    expect(pressure).toBeCloseTo(Math.cos(Math.PI * x) * Math.cos(Math.PI * t), 4);
  const history = rows(read('h.csv'));
  expect(history.at(-1)[0]).toBe(1);
  for (const [, energy] of history) expect(energy).toBeCloseTo(0.25, 6);
});

test('a 2D march gives a looping animation', async () => {
  const folder = folderWith({
    'p.yaml': standing('[[0, 1], [0, 1]]', 'output: { snapshots: 64 }').replace('degree: 5', 'degree: 2'),
  });
  expect((await folder.undula('solve @p.yaml --out @u.gif --width 300')).status).toBe(0);
  const gif = readFileSync(folder.path('u.gif'), 'latin1');
  expect(gif).toMatch(/^GIF89a[^]*NETSCAPE2\.0/);
  expect(gif.split('\x00\x21\xf9\x04')).toHaveLength(65);
});

test('a pulse crosses a Gmsh mesh of two materials with the right amplitudes', async () => {
  const folder = folderWith({
    'm.msh': readFileSync(new URL('../../io/test/fixtures/meshes/two-materials-v41.msh', import.meta.url)),
    'p.yaml': `equation: wave
domain: { file: m.msh }
speed: { eau salée: 1, béton armé: 2 }
density: { eau salée: 1, béton armé: 2 }
duration: 2.3
boundary:
  entrée gauche: { impedance: 2*exp(-9*(t - 1)^2) }
  sortie: { impedance: 0 }
  paroi rigide: { neumann: 0 }
method: { name: spacetime-trefftz-dg, degree: 4 }`,
    'at.csv': 'x,y,t\n0.2,0.5,1.2\n0.2,0.5,2.3\n1.55,0.3,2.15\n',
  });
  const { stdout } = await folder.undula('solve @p.yaml --at @at.csv');
  // The impedances are 1 and 4.
  expect(rows(stdout).map((row) => row[3])).toEqual([1, 0.6, 1.6].map((peak) => expect.closeTo(peak, 1.5)));
});

test('an interrupted march leaves a valid series of what it finished', async () => {
  const folder = folderWith({ 'p.yaml': standing('[[0, 1]]', 'output: { snapshots: 400 }') });
  const controller = new AbortController();
  const watch = setInterval(() => folder.list().includes('u_0002.vtu') && controller.abort(), 1);
  const { status } = await folder.undula('solve @p.yaml --out @u.pvd', { signal: controller.signal });
  clearInterval(watch);
  const index = readFileSync(folder.path('u.pvd'), 'utf8');
  expect([status, index.endsWith('</VTKFile>\n')]).toEqual([130, true]);
  expect(index.match(/u_\d+\.vtu/g)).toEqual(folder.list().filter((name) => name.endsWith('.vtu')));
});

test('a series of a problem without time is refused', async () => {
  const { status, stderr } = await folderWith({ 'p.yaml': PLANE_WAVE }).undula('solve @p.yaml --out @u.pvd');
  expect([status, stderr]).toEqual([2, expect.stringContaining('has none')]);
});
