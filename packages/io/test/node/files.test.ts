import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { fileLimits } from '../../src/limits.js';
import { readMesh, readPoints, readProblemFile, requireWritable, writeFileWhole } from '../../src/node/files.js';
import { fixture } from '../mesh-files/helpers.js';

let folder;
const at = (name) => join(folder, name);
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'undula-'));
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

const isWindows = process.platform === 'win32';
const PROBLEM = 'equation: diffusion\ndomain:\n  file: ../hole.msh\nboundary: { default: { dirichlet: 0 } }\n';

describe('reading', () => {
  beforeEach(() => {
    fs.mkdirSync(at('cases'));
    fs.writeFileSync(at('hole.msh'), fixture('hole-v41-bin.msh'));
    fs.writeFileSync(at('cases/p.yaml'), PROBLEM);
  });

  it('finds the mesh from the problem file', async () => {
    const { problem } = await readProblemFile(at('cases/p.yaml'));
    expect(problem.domain.vertices).toEqual((await readMesh(at('hole.msh'))).vertices);
    fs.writeFileSync(at('at.csv'), 'y,x\n1,2\n');
    expect([...(await readPoints(at('at.csv'), problem)).coordinates]).toEqual([2, 1]);
  });

  it('names a missing file, the line that asks for it, and the nearest one', async () => {
    fs.writeFileSync(at('cases/p.yaml'), PROBLEM.replace('hole', 'hoel'));
    await expect(readProblemFile(at('cases/p.yaml'))).rejects.toThrow(
      /p.yaml:3:3: domain.file: There is no file .*"hole.msh"/,
    );
  });

  it('refuses a folder, and a large file before reading it', async () => {
    await expect(readMesh(folder)).rejects.toThrow(/is a folder/);
    fs.truncateSync(at('cases/p.yaml'), fileLimits.problemFileBytes + 1);
    await expect(readProblemFile(at('cases/p.yaml'))).rejects.toMatchObject({ code: 'too-large' });
  });

  it.skipIf(isWindows || process.getuid?.() === 0)('respects permissions', async () => {
    fs.chmodSync(at('hole.msh'), 0);
    await expect(readMesh(at('hole.msh'))).rejects.toThrow(/permission/);
    await expect(writeFileWhole(at('hole.msh'), '')).rejects.toThrow(/permission/);
  });
});

describe('writing', () => {
  it('leaves the earlier file, and no other, after a failure', async () => {
    await writeFileWhole(at('u.csv'), 'old');
    function* failing() {
      yield 'half';
      throw Object.assign(new Error('full'), { code: 'ENOSPC' });
    }
    await expect(writeFileWhole(at('u.csv'), failing())).rejects.toThrow(/disk is full/);
    expect([fs.readdirSync(folder), fs.readFileSync(at('u.csv'), 'utf8')]).toEqual([['u.csv'], 'old']);
  });

  it.skipIf(isWindows)('keeps links and permissions', async () => {
    fs.symlinkSync('u.csv', at('link.csv'));
    await writeFileWhole(at('link.csv'), 'old');
    fs.chmodSync(at('u.csv'), 0o600);
    await writeFileWhole(at('link.csv'), 'new');
    expect([fs.readFileSync(at('u.csv'), 'utf8'), fs.statSync(at('u.csv')).mode & 0o777]).toEqual(['new', 0o600]);
  });

  it('is checked beforehand without making a file', async () => {
    await requireWritable(at('u.csv'));
    await expect(requireWritable(at('none/u.csv'))).rejects.toThrow(/folder does not exist/);
    await expect(requireWritable(folder)).rejects.toThrow(/is a folder/);
    expect(fs.readdirSync(folder)).toEqual([]);
  });
});
