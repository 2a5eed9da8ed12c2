import { spawn } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { bundle, cacheCode } from '../scripts/bundle.mjs';
import { folderWith, PLANE_WAVE, packageFolder } from './harness.js';

// A fresh build, inside the package so that it finds the dependencies that stay outside it.
mkdirSync(join(packageFolder, 'node_modules/.cache'), { recursive: true });
const built = mkdtempSync(join(packageFolder, 'node_modules/.cache/bundle-'));
afterAll(() => rmSync(built, { recursive: true }));
for (const name of ['bin', 'package.json']) cpSync(join(packageFolder, name), join(built, name), { recursive: true });
// In place of the build that plugins use, which needs every package to be built.
await bundle(join(built, 'dist'), {
  entryPoints: { index: join(packageFolder, 'src/index.ts') },
  format: 'esm',
  outExtension: {},
  define: {},
  supported: {},
  external: ['commander', 'cli-progress', '@undula/petsc'],
});
await bundle(join(built, 'dist/bundle'));
await cacheCode(join(built, 'dist/bundle'));

function start({ root }, line) {
  const child = spawn(process.execPath, [join(built, 'bin/undula.js'), ...line.split(' ')], {
    cwd: root,
    timeout: 60_000,
  });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const ended = new Promise((done) => child.on('close', (status, signal) => done({ status, signal, stderr })));
  return { child, ended };
}

describe('the bundled command, as a process', () => {
  it('writes its picture and succeeds though its output pipe is closed', async () => {
    const folder = folderWith({ 'p.yaml': PLANE_WAVE });
    const { child, ended } = start(folder, 'solve p.yaml --out u.png --width 300');
    child.stdout.destroy();
    expect(await ended).toEqual({ status: 0, signal: null, stderr: '' });
    expect(folder.list()).toEqual(['p.yaml', 'u.png']);
  });

  it('resumes a sweep that was killed, with the same rows on any number of threads', async () => {
    const folder = folderWith({ 'p.yaml': PLANE_WAVE });
    const read = (name) => (existsSync(folder.path(name)) ? readFileSync(folder.path(name), 'utf8') : '');
    const line = 'sweep p.yaml --vary k=1:9:120 --set method.degree=5';
    const { child, ended } = start(folder, `${line} --threads 2 --out a.csv`);
    await vi.waitUntil(() => read('a.csv').split('\n').length > 4, { timeout: 50_000, interval: 5 });
    child.kill('SIGKILL');
    await ended;
    expect(await start(folder, `${line} --threads 2 --out a.csv`).ended).toMatchObject({ status: 0 });
    await folder.undula(`${line.replace('p.yaml', '@p.yaml')} --threads 1 --out @b.csv`);
    expect(read('a.csv').split('\n')).toHaveLength(122);
    expect(read('a.csv')).toBe(read('b.csv'));
  });

  it('exits with the status of its error', async () => {
    expect(await start(folderWith(), 'solve gone.yaml').ended).toMatchObject({ status: 2 });
  });

  it("is stopped by Ctrl-C even in a plugin's endless loop, and leaves no file", async () => {
    const plugin = `const load = () => { process.stdout.write('busy'); for (;;); };
      export const methods = [{ name: 'endless', summary: '', equations: [], rank: 1, load }];`;
    const folder = folderWith({ 'p.yaml': PLANE_WAVE, 'plugin.mjs': plugin });
    const { child, ended } = start(folder, 'solve p.yaml --plugin plugin.mjs --set method=endless --out u.csv');
    child.stdout.once('data', () => child.kill('SIGINT'));
    expect(await ended).toEqual({ status: null, signal: 'SIGINT', stderr: '' });
    expect(folder.list()).toEqual(['p.yaml', 'plugin.mjs']);
  });
});
