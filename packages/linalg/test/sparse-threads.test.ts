import * as fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { BlockPattern, factorSparse, multifrontalSolver, SparseMatrix } from '../src/index.js';
import { analysePattern } from '../src/sparse/analysis.js';
import { Eliminator } from '../src/sparse/elimination/eliminator.js';
import { Heap, heapTableLength } from '../src/sparse/elimination/heap.js';
import { divideTree } from '../src/sparse/elimination/segments.js';
import { PoolWorker } from '../src/threads/pool.js';
import { randomMatrix } from './dense-helpers.js';
import { expectRejection, grid, KINDS, laplacian, randomSparse, scalarPattern } from './sparse-helpers.js';

function blocks(sides, size) {
  const { count, edges, geometry } = grid(sides);
  return BlockPattern.fromEdges(new Array(count).fill(size), edges, geometry);
}

/** The bits of a solution, and whether workers were asked to help, with no retreat to one thread. */
async function solveOn(threads, matrix, options = {}) {
  const invite = vi.spyOn(PoolWorker.prototype, 'invite');
  const run = vi.spyOn(Eliminator.prototype, 'run');
  try {
    const factors = await factorSparse(matrix, { threads, ...options });
    const { solution, residual } = await factors.solve(randomMatrix(matrix.size, 1, matrix.complex));
    expect(residual).toBeLessThan(1e-8);
    return {
      bits: Buffer.from(solution.data.buffer).toString('base64'),
      isShared: invite.mock.calls.length > 0 && run.mock.contexts.every(({ thread }) => thread.count > 1),
    };
  } finally {
    invite.mockRestore();
    run.mockRestore();
  }
}

async function expectSameBits(matrix, threadCounts, options) {
  const { bits } = await solveOn(1, matrix);
  for (const threads of threadCounts) {
    const result = await solveOn(threads, matrix, options);
    expect([result.bits === bits, result.isShared]).toEqual([true, true]);
  }
}

describe('factors do not depend on the threads', () => {
  it.each(KINDS)('where many pivots are delayed, for %o', (kind) =>
    expectSameBits(
      randomSparse(blocks(kind.symmetry === 'general' ? [13, 12] : [16, 15], kind.complex ? 27 : 39), {
        ...kind,
        diagonal: 0,
      }),
      [kind.complex ? 2 : 3],
    ),
  );

  it('for one dense front', () =>
    expectSameBits(randomSparse(blocks([1], 1001), { complex: true, symmetry: 'general' }), [2]));

  it('for blocks given by reference, in two separate chains', () => {
    const { count, edges } = grid([160]);
    const pattern = BlockPattern.fromEdges(new Array(count).fill(70), edges.toSpliced(160, 2));
    const matrix = new SparseMatrix(pattern, { complex: true });
    const [diagonal, coupling] = [randomMatrix(70, 70, true, 1), randomMatrix(70, 70, true, 2)];
    for (let k = 0; k < 70; k++) diagonal.set(k, k, 30);
    for (let i = 0; i < count; i++) {
      for (const j of [i - 1, i, i + 1])
        if (pattern.findEntry(i, j) >= 0) matrix.shareBlock(i, j, i === j ? diagonal : coupling);
    }
    return expectSameBits(matrix, [3]);
  });

  it('where the memory limit has room for only one front at a time', async () => {
    const kind = { complex: true, symmetry: 'symmetric' };
    const matrix = randomSparse(blocks([14, 14], 34), kind);
    const { bytes } = await multifrontalSolver().analyse(matrix.pattern, { complex: true, symmetric: true });
    await expectSameBits(matrix, [4], { memoryLimit: 1.08 * bytes });
  });
});

describe('a factorisation on threads', () => {
  it('starts no worker for a small matrix', async () => {
    expect((await solveOn(2, laplacian(grid([40, 40]), { diagonal: () => 1 }))).isShared).toBe(false);
  });

  it('finds a singular matrix, stops on a signal, and refuses a bad count', async () => {
    const neumann = laplacian(grid([30, 30, 30]));
    await expectRejection(factorSparse(neumann, { threads: 2 }), 'singular-matrix');
    const controller = new AbortController();
    const onProgress = ({ phase, fraction }) => phase === 'factorisation' && fraction > 0 && controller.abort();
    await expectRejection(factorSparse(neumann, { threads: 2, onProgress, signal: controller.signal }), 'aborted');
    await expectRejection(factorSparse(laplacian(grid([2])), { threads: 0 }), 'invalid-value', /threads/);
  });
});

describe('segments', () => {
  it.each([[[20000]], [[150, 150]], [[20, 20, 20]], [[2000, 5]]])(
    'are few, and most can start at once, on %j',
    async (sides) => {
      const tree = await analysePattern(scalarPattern(grid(sides)));
      const { start, edges } = divideTree(tree, 4);
      const count = start.length - 1;
      const waiting = new Set(edges.filter((_, k) => k % 2 === 1));
      expect([start[0], start[count]]).toEqual([0, tree.count]);
      expect(count).toBeLessThan(200);
      expect(count - waiting.size).toBeGreaterThanOrEqual(12);
      for (let k = 0; k < edges.length; k += 2) expect(edges[k]).toBeLessThan(edges[k + 1]);
    },
  );

  it('get blocks of memory that never overlap', () => {
    const steps = fc.array(fc.tuple(fc.nat(7), fc.nat(2), fc.integer({ min: 1, max: 999 })), { size: 'large' });
    fc.assert(
      fc.property(steps, (steps) => {
        const heap = new Heap(new Int32Array(heapTableLength(8)), 4096);
        const sizes = new Map();
        for (const [segment, action, bytes] of steps) {
          if (action === 0 || !sizes.has(segment)) {
            heap.place(segment, bytes, () => {});
            sizes.set(segment, bytes);
          } else {
            sizes.set(segment, Math.min(bytes, sizes.get(segment)));
            heap.retain(segment, sizes.get(segment), 1);
            if (action === 2 && sizes.delete(segment)) heap.release(segment);
          }
          const spans = [...sizes]
            .map(([s, size]) => [heap.address(s), heap.address(s) + size])
            .sort(([a], [b]) => a - b);
          spans.forEach(([first], k) => expect(first).toBeGreaterThanOrEqual(k === 0 ? 4096 : spans[k - 1][1]));
          expect(spans.at(-1)?.[1] ?? 0).toBeLessThanOrEqual(4096 + heap.highest);
        }
      }),
    );
  });
});
