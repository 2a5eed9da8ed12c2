import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DenseMatrix, factorSparse, SparseMatrix } from '@undula/linalg';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { isPetscInstalled, petscSolver } from '../src/index.js';

const installed = isPetscInstalled();
if (!installed)
  process.stderr.write('PETSc is not installed, so the tests of @undula/petsc that run it are left out.\n');

/** The five-point operator on an n by n grid, with a drift that breaks its symmetry. */
function grid(n, { complex = true, symmetry = 'general', drift = 0, shift = [-0.5, -0.1] } = {}) {
  const [rows, columns, values] = [[], [], []];
  const add = (i, j, re, im = 0) => [rows.push(i), columns.push(j), values.push(...(complex ? [re, im] : [re]))];
  for (let i = 0; i < n * n; i++) {
    add(i, i, ...shift);
    for (const j of [i % n < n - 1 ? i + 1 : -1, i + n < n * n ? i + n : -1].filter((j) => j >= 0)) {
      add(i, i, 1);
      add(j, j, 1);
      add(j, i, -1 - drift);
      if (symmetry !== 'symmetric') add(i, j, -1 + drift);
    }
  }
  return SparseMatrix.fromTriplets(n * n, rows, columns, values, { complex, symmetry });
}

const load = (rows, columns) =>
  DenseMatrix.real(
    rows,
    columns,
    Float64Array.from({ length: rows * columns }, (_, i) => Math.cos(i * i)),
  );

function oneNorm(a) {
  const sums = new Array(a.columns).fill(0);
  for (let j = 0; j < a.columns; j++)
    for (let i = 0; i < a.rows; i++) sums[j] += Math.hypot(a.get(i, j).re, a.get(i, j).im);
  return Math.max(...sums);
}

function ownFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'undula-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** The launcher and the ranks that were started for this folder. */
function processesOf(folder) {
  return readdirSync('/proc').flatMap((id) => {
    try {
      const words = readFileSync(`/proc/${id}/cmdline`, 'utf8').split('\0');
      return /^\d+$/.test(id) && words.some((word) => word.startsWith(folder))
        ? [{ id: Number(id), isRank: words[0] === process.execPath }]
        : [];
    } catch {
      return [];
    }
  });
}

async function expectNothingLeft(folder) {
  await vi.waitUntil(() => processesOf(folder).length === 0, { timeout: 30_000 });
  expect(readdirSync(folder)).toEqual([]);
}

describe.skipIf(!installed)('on two ranks', () => {
  test.each([
    ['complex', { drift: 0.2 }],
    ['complex symmetric', { symmetry: 'symmetric' }],
    ['real', { complex: false, drift: 0.2 }],
    ['far from its promised symmetry', { symmetry: 'nearly-symmetric', drift: 0.3 }],
  ])('a %s matrix gives the built-in solution', async (_, kind) => {
    const [matrix, b, workFolder] = [grid(21, kind), load(441, 3), ownFolder()];
    const solver = petscSolver({ ranks: 2, workFolder });
    const factors = await factorSparse(matrix, { solver });
    const [ours] = await Promise.all([factors.solve(b), factors.solve(load(441, 1))]);
    const condition = await factors.conditionEstimate();
    factors.dispose();
    const builtIn = await factorSparse(matrix);
    const { solution } = await builtIn.solve(b);
    const identity = DenseMatrix.identity(441);
    const exact = oneNorm(matrix.multiply(identity)) * oneNorm((await builtIn.solve(identity)).solution);
    // Hager's ascent gives a lower bound. On the symmetric grid it stops at a local maximum, the built-in one too.
    const least = kind.symmetry === 'symmetric' ? 1 / 3 : 0.8;
    expect(condition / exact).toSatisfy((ratio) => ratio > least && ratio < 1 + 1e-9);
    expect(ours.solution.complex).toBe(solution.complex);
    expect(Math.hypot(...ours.solution.data.map((value, i) => value - solution.data[i]))).toBeLessThan(
      1e-11 * solution.norm(),
    );
    // Rounding in the product alone leaves about ε|A||x|.
    expect(ours.residual).toBeLessThan((1e-14 * solution.norm()) / b.norm());
    expect(solver.peakBytes).toHaveLength(2);
    await expectNothingLeft(workFolder);
  });

  test('a launcher of the user gets its words, then the ranks', async () => {
    const [workFolder, hosts] = [ownFolder(), join(ownFolder(), 'my hosts')];
    writeFileSync(hosts, 'localhost slots=2\n');
    const launcher = ['mpirun', '--allow-run-as-root', '--mca', 'btl', 'self,vader', '--hostfile', hosts];
    const factors = await factorSparse(grid(9), { solver: petscSolver({ ranks: 2, launcher, workFolder }) });
    expect((await factors.solve(load(81, 1))).residual).toBeLessThan(1e-13);
    factors.dispose();
    await expectNothingLeft(workFolder);
  });

  test('a singular matrix is refused', async () => {
    const workFolder = ownFolder();
    await expect(
      factorSparse(grid(9, { shift: [0, 0] }), { solver: petscSolver({ ranks: 2, workFolder }) }),
    ).rejects.toMatchObject({ code: 'singular-matrix' });
    await expectNothingLeft(workFolder);
  });

  test('a rank that dies gives an error, and leaves no process', async () => {
    const workFolder = ownFolder();
    const factors = await factorSparse(grid(9), { solver: petscSolver({ ranks: 2, workFolder }) });
    process.kill(processesOf(workFolder).findLast(({ isRank }) => isRank).id, 'SIGKILL');
    await expect(factors.solve(load(81, 1))).rejects.toMatchObject({ code: 'rank-died' });
    await expectNothingLeft(workFolder);
  });

  test('cancelling ends the ranks', async () => {
    const [workFolder, controller] = [ownFolder(), new AbortController()];
    const factoring = factorSparse(grid(9), {
      solver: petscSolver({ ranks: 2, workFolder }),
      signal: controller.signal,
    });
    await vi.waitUntil(() => processesOf(workFolder).some(({ isRank }) => isRank), { timeout: 30_000, interval: 5 });
    controller.abort();
    await expect(factoring).rejects.toMatchObject({ name: 'AbortError' });
    await expectNothingLeft(workFolder);
  });

  test('a missing library gives the install command', () =>
    expect(
      factorSparse(grid(3), { solver: petscSolver({ library: join(ownFolder(), 'libpetsc.so') }) }),
    ).rejects.toThrow('apt-get install'));
});

test('a missing launcher gives the install command', async () => {
  const workFolder = ownFolder();
  const solver = petscSolver({ library: 'libpetsc.so', launcher: [join(workFolder, 'mpirun')], workFolder });
  await expect(factorSparse(grid(3), { solver })).rejects.toThrow('apt-get install');
  expect(readdirSync(workFolder)).toEqual([]);
});

test.each([
  [{ ranks: 0 }, 'ranks'],
  [{ rank: 2 }, 'Did you mean "ranks"'],
  [{ launcher: 'srun' }, 'list of words'],
])('%j is refused', (options, message) => expect(() => petscSolver(options)).toThrow(message));
