import { readFileSync } from 'node:fs';
import { createMethod } from '@undula/methods';
import { describe, expect, it } from 'vitest';
import { folderWith, PLANE_WAVE } from './harness.js';

const rowsOf = (csv) =>
  csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
const withPlaneWave = (files) => folderWith({ 'p.yaml': PLANE_WAVE, ...files });

describe('undula solve', () => {
  it('prints a summary, and nothing on standard error', async () => {
    const { status, stdout, stderr } = await withPlaneWave().undula('solve @p.yaml');
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/^Method +plane-wave-dg\nUnknowns +76\n.*\nError +\d\.\de-\d+ /);
  });

  it('prints one object with --json, after every --set', async () => {
    const line = 'solve @p.yaml --json --threads 2 --set method.degree=k+8 --set constants.k=4';
    const report = JSON.parse((await withPlaneWave().undula(line)).stdout);
    expect(report).toMatchObject({ method: 'plane-wave-dg', unknowns: 100, errorEstimate: null, warnings: [] });
    expect(report.errors.relativeL2).toBeLessThan(1e-9);
    expect(report.errors.max).toBeLessThan(1e-8);
    const { total, ...phases } = report.seconds;
    expect(Object.values(phases).reduce((a, b) => a + b)).toBeCloseTo(total, 6);
  });

  it('chooses a method where the file names none, and says why', async () => {
    const folder = folderWith({ 'p.yaml': PLANE_WAVE.replace(/mesh:[^]*/, 'tolerance: 1e-6') });
    const report = JSON.parse((await folder.undula('solve @p.yaml --json')).stdout);
    expect(report).toMatchObject({ toleranceMet: true, methodReason: expect.stringMatching(/^It /) });
    expect(report.errors.relativeL2).toBeLessThan(1e-6);
  });

  it('writes the result, and exits with 3, where the tolerance is not met', async () => {
    const folder = withPlaneWave();
    const line = 'solve @p.yaml --json --set method.degree=3 --set tolerance=1e-8 --out @u.csv';
    const { status, stdout, stderr } = await folder.undula(line);
    expect(status).toBe(3);
    expect(JSON.parse(stdout).warnings).toContainEqual(expect.objectContaining({ code: 'tolerance-not-met' }));
    expect(stderr).toMatch(/^warning: .*The tolerance is 1e-8/m);
    expect(folder.list()).toEqual(['p.yaml', 'u.csv']);
  });

  it('writes each output in the format of its extension', async () => {
    const folder = withPlaneWave();
    const line = 'solve @p.yaml --out @u.PNG --out @u.svg -o @u.vtu --out @u.csv --part abs --field u';
    expect(await folder.undula(line)).toMatchObject({ status: 0, stderr: '' });
    const read = (name) => readFileSync(folder.path(name), 'latin1');
    expect(read('u.PNG').slice(1, 4)).toBe('PNG');
    expect(read('u.svg')).toContain('|u|');
    expect(read('u.vtu')).toContain('<VTKFile');
    expect(rowsOf(read('u.csv'))[0]).toEqual(['x', 'y', 'u_re', 'u_im']);
  });

  it('gives the values at listed points, with one warning for those outside', async () => {
    const folder = withPlaneWave({ 'at.csv': 'x,y\n0.9,0.1\n2,2\n3,3\n0.25,0.5\n' });
    const { stdout, stderr } = await folder.undula('solve @p.yaml --at @at.csv --out @u.csv --json');
    const csv = readFileSync(folder.path('u.csv'), 'utf8');
    const [, first, outside, , last] = rowsOf(csv);
    for (const [x, y, re, im] of [first, last].map((row) => row.map(Number))) {
      expect(re).toBeCloseTo(Math.cos(3 * x + 4 * y), 5);
      expect(im).toBeCloseTo(Math.sin(3 * x + 4 * y), 5);
    }
    expect(outside).toEqual(['2', '2', '', '']);
    expect(stderr.match(/warning/g)).toHaveLength(1);
    expect(JSON.parse(stdout).warnings).toHaveLength(1);
    expect((await folder.undula('solve @p.yaml --at @at.csv')).stdout).toBe(csv);
  });

  it('writes a far field that obeys the optical theorem, and plots it', async () => {
    const folder = folderWith();
    folder.copyExample('disc-scattering.yaml');
    const line =
      'solve @disc-scattering.yaml --set constants.k0=3 --set tolerance=1e-4 --far-field @f.csv --far-field @f.svg';
    expect((await folder.undula(line)).status).toBe(0);
    const [header, ...rows] = rowsOf(readFileSync(folder.path('f.csv'), 'utf8'));
    expect([header, rows.length]).toEqual([['angle', 're', 'im'], 360]);
    // ∫|F|² = −√(8π/k) Re(e^{iπ/4} F(0)).
    const scattered = (rows.reduce((sum, [, re, im]) => sum + re * re + im * im, 0) * Math.PI) / 180;
    const extinguished = -Math.sqrt((8 * Math.PI) / 3) * Math.SQRT1_2 * (rows[0][1] - rows[0][2]);
    expect(scattered / extinguished).toBeCloseTo(1, 3);
    expect(readFileSync(folder.path('f.svg'), 'utf8')).toContain('<svg');
  });

  it('keeps the outputs that it can write when another fails', async () => {
    const folder = withPlaneWave();
    const { status, stderr } = await folder.undula('solve @p.yaml --out @u.svg --out @u.csv --field stress');
    expect(status).toBe(2);
    expect(stderr).toContain('no field "stress"');
    expect(folder.list()).toEqual(['p.yaml', 'u.csv']);
  });

  it('stops at its signal, and writes nothing', async () => {
    const folder = withPlaneWave();
    const outcome = await folder.undula('solve @p.yaml --out @u.csv', { signal: AbortSignal.abort() });
    expect(outcome).toEqual({ status: 130, stdout: '', stderr: 'Cancelled.\n' });
    expect(folder.list()).toEqual(['p.yaml']);
  });

  it('shows progress on a terminal only, and clears it', async () => {
    const method = await createMethod('plane-wave-dg', { degree: 4 });
    const prepare = async (problem, resolution, context) => {
      await new Promise((done) => setTimeout(done, 170));
      context.onProgress({ phase: 'waiting', fraction: 0.5 });
      return method.prepare(problem, resolution, context);
    };
    const load = async () => () => ({ ...method, prepare });
    const methods = [{ name: 'plane-wave-dg', summary: '', equations: [], rank: 1, load }];
    const folder = withPlaneWave();
    const { stderr } = await folder.undula('solve @p.yaml', { methods, isTTY: true });
    expect(stderr).toMatch(/waiting .* 50%/);
    expect(stderr).toContain('\x1b[2K');
    expect((await folder.undula('solve @p.yaml', { methods })).stderr).not.toContain('%');
  });
});

describe('the columns of a CSV', () => {
  const ROD = `equation: diffusion
domain: { box: [[0, 1]] }
diffusivity: { table: layers.csv }
boundary: { xmin: { dirichlet: 0 }, xmax: { neumann: 2 } }
method: hermite-wavelet
mesh: { cells: 4, shape: simplex }
`;
  const run = (flags) =>
    folderWith({ 'p.yaml': ROD, 'layers.csv': 'thickness,value\n0.5,1\n0.5,4\n', 'at.csv': 'x\n0.75\n' }).undula(
      `solve @p.yaml --at @at.csv${flags}`,
    );

  it("are the equation's, whatever fields the method adds", async () => {
    const [header, row] = rowsOf((await run('')).stdout);
    expect(header).toEqual(['x', 'u']);
    expect(Number(row[1])).toBeCloseTo(1.125, 12);
  });

  it('gain the field that --field names', async () => {
    const [header, row] = rowsOf((await run(' --field flux')).stdout);
    expect(header).toEqual(['x', 'u', 'flux']);
    expect(Number(row[2])).toBeCloseTo(2, 10);
    expect((await run(' --field stress')).stderr).toContain('no field "stress"');
  });
});
