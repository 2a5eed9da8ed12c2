import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  availableThreads,
  DenseMatrix,
  multifrontalSolver,
  type SparseFactors,
  type SparseMatrix,
} from '@undula/linalg';
import { peakMegabytes, type Timing, timed } from '../measure.js';
import { inScratchFolder, type PythonPeer, runPythonPeer } from '../peer.js';
import { finiteDifferenceMatrix, planeWaveMatrix } from '../sparse/matrices.js';
import type { Report, Suite } from '../suite.js';

const PEERS = {
  splu: { script: 'sparse-solve.py', debianPackages: 'python3-scipy', atMost: 1 },
  mumps: {
    script: 'sparse-solve.py',
    debianPackages: 'python3-scipy python3-petsc4py-complex',
    environment: { PETSC_DIR: '/usr/lib/petscdir/petsc-complex' },
    atMost: 1.5,
  },
} satisfies Record<string, PythonPeer & { atMost: number }>;

function rightHandSides(size: number, count: number): DenseMatrix {
  return DenseMatrix.complex(
    size,
    count,
    new Float64Array(2 * size * count).map((_, k) => Math.sin(k * k)),
  );
}

/** Analyses, factors and solves once, from cold. */
async function solveOnce(
  report: Report,
  matrix: SparseMatrix,
  b: DenseMatrix,
): Promise<{ seconds: number; factors: SparseFactors }> {
  const kind = { symmetric: matrix.symmetry !== 'general', complex: matrix.complex };
  const analysis = await timed(() => multifrontalSolver().analyse(matrix.pattern, kind));
  const factors = await timed(() => analysis.result.factor(matrix));
  const solve = await timed(() => factors.result.solve(b));
  const seconds = analysis.cpuSeconds + factors.cpuSeconds + solve.cpuSeconds;
  const gigaflops = analysis.result.flops / 1e9;
  report.note(`${matrix.size} unknowns, ${matrix.symmetry}, ${gigaflops.toPrecision(3)} GFLOP`);
  report.figure('analysis', analysis.cpuSeconds, 'CPU s');
  report.figure('factorisation', factors.cpuSeconds, 'CPU s');
  report.figure('factorisation rate', gigaflops / factors.cpuSeconds, 'GFLOP/s');
  report.figure(`checked solve, ${solve.result.refinements} refinements`, solve.cpuSeconds, 'CPU s');
  report.figure('total', seconds, 'CPU s');
  report.figure('residual', solve.result.residual, '', { atMost: 3e-12 });
  report.figure('estimated memory, without the matrix', analysis.result.bytes / 1e6, 'MB');
  report.figure('peak memory of the process', peakMegabytes(), 'MB');
  return { seconds, factors: factors.result };
}

async function compare(report: Report, matrix: SparseMatrix, peers: (keyof typeof PEERS)[]): Promise<void> {
  const b = rightHandSides(matrix.size, 1);
  const { seconds, factors } = await solveOnce(report, matrix, b);
  factors.dispose();
  await inScratchFolder((folder) => {
    for (const [name, data] of Object.entries({ ...matrix.toCompressedRows(), b: b.data }))
      writeFileSync(join(folder, name), data);
    for (const name of peers) {
      const peer = runPythonPeer<{ total: number; residual: number; settings: string }>(report, PEERS[name], [
        name,
        folder,
        matrix.symmetry,
      ]);
      if (!peer) continue;
      report.figure(`${name} total (${peer.settings})`, peer.total, 'CPU s');
      report.figure(`${name} residual`, peer.residual, '');
      report.figure(`our time over that of ${name}`, seconds / peer.total, 'x', { atMost: PEERS[name].atMost });
    }
  });
}

/** Factors on one thread and on two. Twice the ratio of CPU times bounds the gain, even where the cores are busy. */
async function compareThreads(report: Report, matrix: SparseMatrix, runs: number): Promise<void> {
  if (availableThreads() < 2) return report.note('This case needs two cores.');
  const analysis = await multifrontalSolver().analyse(matrix.pattern, {
    symmetric: matrix.symmetry !== 'general',
    complex: true,
  });
  const b = rightHandSides(matrix.size, 1);
  const factorOn = async (threads: number): Promise<Timing<Float64Array>> => {
    const { result: factors, ...times } = await timed(() => analysis.factor(matrix, { threads }), runs);
    const { solution } = await factors.solve(b);
    factors.dispose();
    return { ...times, result: solution.data };
  };
  const [two, one] = [await factorOn(2), await factorOn(1)];
  const counted = runs > 1 ? `the fastest of ${runs} runs` : 'one run, the start of the worker included';
  report.note(`${matrix.size} unknowns, ${(analysis.flops / 1e9).toPrecision(3)} GFLOP; ${counted}`);
  report.figure('factorisation on one thread', one.seconds, 's');
  report.figure('gain from a second thread', one.seconds / two.seconds, 'times', { atLeast: 1.6 });
  report.figure('CPU time on two threads over that on one', two.cpuSeconds / one.cpuSeconds, 'x');
  const differing = one.result.filter((value, k) => value !== two.result[k]).length;
  report.figure('values of the solution that differ', differing, '', { atMost: 0 });
}

export default {
  fd512: (report) => compare(report, finiteDifferenceMatrix(512, 'symmetric'), ['splu', 'mumps']),
  'fd512-general': (report) => compare(report, finiteDifferenceMatrix(512, 'general'), ['splu', 'mumps']),
  'fd512-no-coordinates': (report) => compare(report, finiteDifferenceMatrix(512, 'symmetric', false), ['mumps']),
  fd1024: (report) => compare(report, finiteDifferenceMatrix(1024, 'symmetric'), ['mumps']),
  dg: (report) => compare(report, planeWaveMatrix(64, 21, 10), ['splu', 'mumps']),
  'threads-16': (report) => compareThreads(report, planeWaveMatrix(16, 54, 27), 3),
  'threads-40': (report) => compareThreads(report, planeWaveMatrix(40, 54, 27), 1),
  async 'dg-small'(report) {
    const matrix = planeWaveMatrix(8, 54, 30);
    await solveOnce(report, matrix, rightHandSides(matrix.size, 1));
  },
  async 'many-right-hand-sides'(report) {
    const matrix = planeWaveMatrix(32, 22, 10);
    const { factors } = await solveOnce(report, matrix, rightHandSides(matrix.size, 1));
    const b = rightHandSides(matrix.size, 128);
    const { cpuSeconds } = await timed(() => factors.solve(b));
    report.figure('checked solve of 128 columns, per column', cpuSeconds / b.columns, 'CPU s');
  },
} satisfies Suite;
