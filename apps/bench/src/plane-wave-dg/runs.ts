// One run of each contender, with its time and its relative L2 error.
import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Solution, solve } from '@undula/core';
import { readProblemFile } from '@undula/io/node';
import { planeWaveDG } from '@undula/trefftz-dg';
import { solveByCommand } from '../command.js';
import { inScratchFolder, type PythonPeer, runPythonPeer, workspacePath } from '../peer.js';
import type { Report } from '../suite.js';
import type { Resolution } from './problems.js';

export interface Run {
  readonly seconds: number;
  readonly unknowns: number;
  readonly relativeL2: number;
}

/** In this process. The command gives the same solution. */
export function solveHere(problem: object, resolution: Resolution): Promise<Solution> {
  return inScratchFolder(async (folder) => {
    const path = join(folder, 'problem.json');
    writeFileSync(path, JSON.stringify({ ...problem, ...resolution }));
    const file = await readProblemFile(path);
    return solve(file.problem, { ...file.options, method: planeWaveDG({ degree: resolution.method?.degree }) });
  });
}

export async function runUndula(
  problem: object,
  resolution: Resolution,
  against: string | Solution,
  runs: number = 5,
): Promise<Run & { readonly megabytes: number }> {
  const { seconds, unknowns, megabytes } = await solveByCommand({ ...problem, ...resolution }, { runs });
  const { relativeL2 } = (await solveHere(problem, resolution)).errors({ against });
  return { seconds, unknowns, megabytes, relativeL2 };
}

const FENICSX: Omit<PythonPeer, 'script'> = {
  debianPackages: 'python3-dolfinx python3-dolfinx-complex python3-petsc4py-complex python3-scipy',
  environment: { PETSC_DIR: '/usr/lib/petscdir/petsc-complex' },
};

type PeerOutput = Omit<Run, 'seconds'> & { readonly total: number };

function runOf(output: PeerOutput | null): Run | null {
  return output && { seconds: output.total, unknowns: output.unknowns, relativeL2: output.relativeL2 };
}

/** `settings` are the cells along a side, and the degree. */
export function fenicsxHankel(report: Report, k: number, settings: readonly number[]): Run | null {
  return runOf(runPythonPeer(report, { ...FENICSX, script: 'helmholtz-hankel.py' }, [k, ...settings]));
}

/** `settings` are the cells along a side, the degree, and the layers at each corner with their ratio. */
export function fenicsxSquare(report: Report, k: number, settings: readonly number[], reference: Solution): Run | null {
  const peer = { ...FENICSX, script: 'helmholtz-square.py' };
  const output = runPythonPeer<PeerOutput & { samples: number[] }>(report, peer, [k, ...settings]);
  if (!output) return null;
  const { samples } = output;
  const points = new Float64Array((2 * samples.length) / 5).map((_, i) => samples[5 * (i >> 1) + (i & 1)]);
  const { re, im } = reference.sample(points);
  let [error, size] = [0, 0];
  re.forEach((real, i) => {
    const [weight, peerRe, peerIm] = samples.slice(5 * i + 2, 5 * i + 5);
    const imaginary = im?.[i] ?? 0;
    error += weight * ((peerRe - real) ** 2 + (peerIm - imaginary) ** 2);
    size += weight * (real ** 2 + imaginary ** 2);
  });
  return runOf({ ...output, relativeL2: Math.sqrt(error / size) });
}

/** Debian's FreeFEM does not find its plugins unaided. */
function freefemPlugins(): string | undefined {
  const files = spawnSync('dpkg', ['-L', 'libfreefem++'], { encoding: 'utf8' }).stdout?.split('\n') ?? [];
  const plugin = files.find((file) => file.endsWith('/Element_P4.so') && existsSync(file));
  return plugin && dirname(plugin);
}

/** With its highest degree, 4, on twice `cells`² triangles. */
export function freefemHankel(report: Report, k: number, cells: number): Run | null {
  const script = workspacePath('apps/bench/peers/helmholtz-hankel.edp');
  const args = ['-v', '0', '-ns', script, '-DORDER=4', '-k', String(k), '-n', String(cells)];
  const env = { FF_LOADPATH: freefemPlugins(), OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1', ...process.env };
  const { error, status, stdout } = spawnSync('FreeFem++-nw', args, { encoding: 'utf8', env });
  if (error) {
    report.note('FreeFEM is not installed. On Debian: apt-get install freefem++ libfreefem++ libopenblas0');
    return null;
  }
  const line = stdout.split('\n').findLast((text) => text.startsWith('{'));
  if (status !== 0 || !line) throw new Error(`helmholtz-hankel.edp failed:\n${stdout.slice(-2000)}`);
  return runOf(JSON.parse(line) as PeerOutput);
}
