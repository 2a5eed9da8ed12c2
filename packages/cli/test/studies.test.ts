import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { folderWith, PLANE_WAVE } from './harness.js';

const table = (text) => {
  const [header, ...rows] = text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
};
const open = () => {
  const folder = folderWith({ 'p.yaml': PLANE_WAVE, 'points.csv': 'x,y\n0.5,0.25\n1,1\n' });
  return { ...folder, read: (name) => readFileSync(folder.path(name), 'utf8') };
};

test('study prints the order, and writes the table and its plot', async () => {
  const { undula, read } = open();
  const { status, stdout } = await undula(
    'study @p.yaml --set method.degree=4 --levels 3 --json --out @t.csv --out @t.svg',
  );
  expect(status).toBe(0);
  const { order, rows } = JSON.parse(stdout);
  expect(order).toBeCloseTo(5, 0);
  expect(table(read('t.csv')).map(({ error }) => Number(error))).toEqual(rows.map(({ error }) => error));
  expect(read('t.svg')).toContain('Cell size');
});

test('compare writes a row for each method and tolerance', async () => {
  const { undula, read } = open();
  const { status, stdout } = await undula(
    'compare @p.yaml --method plane-wave-dg --set tolerance=1e-4 --out @t.csv --out @t.svg',
  );
  expect(status).toBe(0);
  expect(stdout).toContain('against "exact"');
  const rows = table(read('t.csv'));
  expect(rows.map(({ tolerance }) => Number(tolerance))).toEqual([1e-2, 1e-3, 1e-4]);
  for (const { error, tolerance } of rows) expect(Number(error)).toBeLessThan(Number(tolerance));
  expect(read('t.svg')).toContain('Error against seconds');
});

describe('sweep', () => {
  const line = 'sweep @p.yaml --vary k=1:3:5 --at @points.csv --threads 1';

  test('records the solution at each point for each value', async () => {
    const { status, stdout } = await open().undula(line);
    expect(status).toBe(0);
    const rows = table(stdout);
    expect(rows.map(({ k }) => Number(k))).toEqual([1, 1, 1.5, 1.5, 2, 2, 2.5, 2.5, 3, 3]);
    for (const { k, x, y, u_re } of rows) expect(Number(u_re)).toBeCloseTo(Math.cos(k * (0.6 * x + 0.8 * y)), 7);
  });

  test('takes up a table that was cut off anywhere', async () => {
    const { undula, read, path } = open();
    await undula(`${line} --out @t.csv --out @t.svg`);
    const whole = read('t.csv');
    for (const share of [0.02, 0.3, 0.45, 0.62, 1]) {
      writeFileSync(path('t.csv'), whole.slice(0, share * whole.length));
      const { resumed, solved } = JSON.parse((await undula(`${line} --out @t.csv --json`)).stdout);
      expect([resumed + solved, resumed > 0]).toEqual([5, share > 0.1]);
      expect(read('t.csv')).toBe(whole);
    }
  });

  test('never mixes the rows of two problems', async () => {
    const { undula, read } = open();
    await undula(`${line} --out @t.csv`);
    const before = read('t.csv');
    const changed = `${line} --out @t.csv --set method.degree=3`;
    expect(await undula(changed)).toMatchObject({ status: 2, stderr: expect.stringContaining('--restart') });
    expect(read('t.csv')).toBe(before);
    expect((await undula(`${changed} --restart`)).status).toBe(0);
    expect(table(read('t.csv')).map(({ unknowns }) => unknowns)).toEqual(Array(10).fill('28'));
  });

  test('shards share out the rows', async () => {
    const { undula } = open();
    const rows = async (more) => (await undula(line + more)).stdout.split('\n').slice(1, -1);
    expect([...(await rows(' --shard 1/2')), ...(await rows(' --shard 2/2'))].sort()).toEqual((await rows('')).sort());
  });

  test('a value that fails is named, and costs no other', async () => {
    const { status, stdout, stderr } = await open().undula('sweep @p.yaml --vary k=1,0,2');
    expect([status, table(stdout).map(({ k }) => k)]).toEqual([2, ['1', '2']]);
    expect(stderr).toMatch(/at k = 0: .*p\.yaml:4/);
    expect(Number(table(stdout)[0].norm)).toBeCloseTo(1, 8);
  });

  test.each([
    ['--vary kk=1:2:3', 'Did you mean "k"'],
    ['--vary k=1:2', 'NAME=FROM:TO:COUNT'],
    ['--vary k=0:2:3:log', 'one sign'],
    ['--vary k=1,2 --shard 0/2', 'from 1 to n'],
    ['--vary k=1,2 --far-field-angle a', '--far-field-angle'],
    ['--threads 1', '--vary'],
  ])('refuses %s', async (options, message) => {
    const { undula, list } = open();
    expect(await undula(`sweep @p.yaml ${options} --out @t.csv`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(list()).toEqual(['p.yaml', 'points.csv']);
  });
});
