import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { run } from '../src/index.js';

export const packageFolder = fileURLToPath(new URL('..', import.meta.url));

/** A plane wave, on lines that the tests of messages rely on. */
export const PLANE_WAVE = `equation: helmholtz
constants: { k: 5 }
domain: { box: [[0, 1], [0, 1]] }
wavenumber: k
exact: exp(i*k*(0.6*x + 0.8*y))
boundary:
  default: { impedance: exact }
mesh: { cells: 2 }
method: { name: plane-wave-dg, degree: 9 }
`;

export async function undula(args, { isTTY = false, ...options } = {}) {
  const text = { stdout: '', stderr: '' };
  const stream = (name) => ({ isTTY, columns: 80, write: (more) => Boolean((text[name] += more)) });
  const status = await run(args, { stdout: stream('stdout'), stderr: stream('stderr') }, options);
  return { status, ...text };
}

/** A folder with these files, for the length of one test. */
export function folderWith(files = {}) {
  const root = mkdtempSync(join(tmpdir(), 'undula-cli-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(root, name), content);
  const path = (name) => join(root, name);
  return {
    root,
    path,
    list: () => readdirSync(root).sort(),
    copyExample: (name) => cpSync(join(packageFolder, 'examples', name), path(name)),
    /** Runs a command line, in which `@name` is a file of this folder. */
    undula: (line, options) =>
      undula(
        line.split(' ').map((word) => word.replace(/^@(.*)/, (_, name) => path(name))),
        options,
      ),
  };
}
