import { readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { folderWith, PLANE_WAVE } from './harness.js';

const changed = (from, to) => PLANE_WAVE.replace(from, to);
const RESONANT = `equation: helmholtz
domain: { box: [[0, 1]] }
wavenumber: pi
boundary: { xmin: { dirichlet: 1 }, xmax: { dirichlet: 1 } }
mesh: { cells: 4 }
method: plane-wave-dg
`;

async function expectRefusal(folder, line, status, message, options) {
  const before = folder.list();
  const outcome = await folder.undula(line, options);
  expect(outcome.stderr).toMatch(message);
  expect(outcome.stderr).not.toMatch(/^\s+at /m);
  expect([outcome.status, outcome.stdout]).toEqual([status, '']);
  expect(folder.list()).toEqual(before);
}

describe('a bad problem file', () => {
  it.each([
    ['a typo in a key', changed('wavenumber', 'wavenumbr'), 2, /p\.yaml:4.*Did you mean "wavenumber"/],
    ['a typo in a formula', changed('exp(', 'epx('), 2, /p\.yaml:5.*Did you mean "exp"/],
    ['a typo in a boundary name', changed('default', 'xmni'), 2, /p\.yaml:7.*Did you mean "xmin"/],
    ['a typo in the method', changed('wave-dg', 'wave-gd'), 2, /p\.yaml:9.*Did you mean "plane-wave-dg"/],
    ['a typo in its option', changed('degree', 'degre'), 2, /p\.yaml:9.*Did you mean "degree"/],
    ['a missing mesh', changed(/box:.*\]/, 'file: gone.msh'), 2, /p\.yaml:3.*gone\.msh/],
    ['a NaN', changed('wavenumber: k', 'wavenumber: .nan'), 2, /p\.yaml:4.*NaN/],
    ['a NaN in a formula', changed('impedance: exact', 'impedance: (x - x)/(y - y)'), 2, /p\.yaml:7.*(NaN|finite)/],
    ['broken YAML', changed('{ cells: 2 }', '{ cells: 2'), 2, /p\.yaml:(8|9)/],
    ['no content', '', 2, /p\.yaml.*empty/],
    ['a method that does not fit', changed('wavenumber: k', 'wavenumber: k + x'), 2, /p\.yaml:4.*plane-wave-dg cannot/],
    ['a singular system', RESONANT, 1, /singular|resonan/],
    ['too many cells for memory', changed('cells: 2', 'cells: 1e6'), 1, /needs about .* of memory/],
    ['too many unknowns for memory', `${changed('cells: 2', 'cells: 40')}memoryLimit: 2e6`, 1, /unknowns needs about/],
  ])('with %s is refused, and leaves no output', async (_, text, status, message) => {
    await expectRefusal(folderWith({ 'p.yaml': text }), 'solve @p.yaml --json --out @u.csv', status, message);
  });
});

describe('a bad command line', () => {
  const load = () => Promise.reject(new TypeError('The solve was started.'));
  const methods = [{ name: 'plane-wave-dg', summary: '', equations: [], rank: 1, load }];
  const files = { 'p.yaml': PLANE_WAVE, 'at.csv': 'x,y\n0.5,0.5\n', 'bad.csv': 'x,y\n0.5,0.5\n0.5,half\n' };

  it.each([
    ['slove @p.yaml', /Did you mean solve/],
    ['constructor', /unknown command/],
    ['solve', /missing required argument/],
    ['solve @p.yaml @p.yaml', /too many arguments/],
    ['solve @p.yaml --jsno', /Did you mean --json/],
    ['solve @gone.yaml', /gone\.yaml/],
    ['solve @', /folder|directory/],
    ['solve @p.yaml --threads 0', /--threads: Expected a whole number/],
    ['solve @p.yaml --set tolerance', /tolerance/],
    ['solve @p.yaml --set mesh.cels=3', /Did you mean "cells"/],
    ['solve @p.yaml --out @u.pgn', /Did you mean "\.png"/],
    ['solve @p.yaml --out @u', /no extension/],
    ['solve @p.yaml --out @gone/u.png', /gone/],
    ['solve @p.yaml --out @u.csv --far-field @u.csv', /twice/],
    ['solve @p.yaml --at @at.csv --out @at.csv', /is an input/],
    ['solve @p.yaml --at @at.csv --at @at.csv', /--at: It is given twice/],
    ['solve @p.yaml --at @at.csv --json', /Add --out/],
    ['solve @p.yaml --at @bad.csv --out @u.csv', /bad\.csv:3/],
    ['solve @p.yaml --out @u.png --part rael', /--part/],
    ['solve @p.yaml --out @u.png --field U', /Did you mean "u"/],
    ['solve @p.yaml --set boundary.default={dirichlet:\t0} --far-field @f.csv', /no boundary lets waves out/],
    ['solve @p.yaml --plugin @gone.mjs', /plugin .* cannot be loaded/],
    ['mesh @at.csv', /at\.csv/],
    ['mesh @at.csv --set mesh.cells=2', /--set/],
    ['methods plane-wave', /Did you mean/],
    ['example hoel', /Did you mean "hole"/],
  ])('"%s" is refused before any solve', async (line, message) => {
    await expectRefusal(folderWith(files), line, 2, message, { methods });
  });

  it('cannot reach an input through a link', async () => {
    const folder = folderWith(files);
    symlinkSync(folder.path('p.yaml'), folder.path('link.csv'));
    await expectRefusal(folder, 'solve @p.yaml --out @link.csv', 2, /is an input/);
    expect(readFileSync(folder.path('p.yaml'), 'utf8')).toBe(PLANE_WAVE);
  });

  it('is told apart from a fault in the program', async () => {
    await expectRefusal(folderWith(files), 'solve @p.yaml', 1, /was started\.\nThis is a fault/, { methods });
  });

  it('cannot send commands to the terminal', async () => {
    const { stderr } = await folderWith().undula('example \x1b[2J');
    expect(stderr).toContain('"\\x1b[2J"');
  });
});
