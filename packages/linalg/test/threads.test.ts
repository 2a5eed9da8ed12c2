import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AbortError, InputError, Phase, SolverError } from '@undula/base';
import * as fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { bundleWorker } from '../../../.config/embed-workers.mjs';
import { availableThreads, DenseMatrix, parallelFor, parallelGraph, sharedArray } from '../src/index.js';
import * as tasks from './threads.worker.js';

const source = await bundleWorker(fileURLToPath(new URL('threads.worker.ts', import.meta.url)));
const worker = { tasks, load: async () => ({ source }) };
const eager = (threads) => ({ threads, expectedSeconds: 10 });
const arrivals = () => sharedArray(Int32Array, 1);

async function runSquares(threads, options = {}) {
  const values = Float64Array.from({ length: 500 }, (_, i) => i / 7);
  const out = new Float64Array(500);
  const shared = { arrivals: arrivals(), out };
  const results = await parallelFor(worker, 'squares', {
    count: 500,
    input: { threads, values },
    shared,
    ...eager(threads),
    ...options,
  });
  expect(out).toEqual(values.map((x) => x * x));
  return results;
}

describe('parallelFor', () => {
  test.each([1, 2, 3])('runs each item once on %i threads', async (threads) => {
    const results = await runSquares(threads);
    expect(results.map(({ data }) => data[0])).toEqual(results.map((_, i) => i));
    expect(new Set(results.map(({ seat }) => seat)).size).toBe(threads);
  });

  test('streams results in the order of the items', async () => {
    const order = [];
    await runSquares(3, { onResult: ({ data }, item) => order.push([item, data[0]]) });
    expect(order).toEqual(Array.from({ length: 500 }, (_, i) => [i, i]));
  });

  test('leaves a small job to the calling thread, and shares a long one unasked', async () => {
    const load = vi.fn(worker.load);
    const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
    expect(await parallelFor({ tasks, load }, 'seats', { count: 0, input: null, threads: 2 })).toEqual([]);
    const seats = await parallelFor({ tasks, load }, 'seats', {
      count: 3,
      input: null,
      threads: 2,
      expectedSeconds: 1e-3,
    });
    clock.mockRestore();
    expect(seats).toEqual([0, 0, 0]);
    expect(load).not.toHaveBeenCalled();
    await parallelFor({ tasks, load }, 'slowSeats', { count: 20, input: { milliseconds: 15 }, threads: 2 });
    expect(load).toHaveBeenCalled();
  });

  test.each([2 ** 27, 2 ** 30 + 1])('serves the next job after one that shared %i bytes', async (bytes) => {
    // Memory that is never written costs nothing.
    const shared = { arrivals: arrivals(), out: new Float64Array(2), unused: sharedArray(Uint8Array, bytes) };
    await parallelFor(worker, 'squares', { count: 2, input: { threads: 2, values: [2, 3] }, shared, ...eager(2) });
    expect([...shared.out]).toEqual([4, 9]);
    expect(new Set((await runSquares(2)).map(({ seat }) => seat)).size).toBe(2);
  });

  test('serves jobs that overlap', async () => {
    const job = () => parallelFor(worker, 'slowSeats', { count: 40, input: { milliseconds: 1 }, ...eager(2) });
    for (const seats of await Promise.all([job(), job(), job()]))
      expect(seats.filter((seat) => seat <= 1)).toHaveLength(40);
  });

  test('is serial without shared memory, and where a worker cannot start', async () => {
    const options = { count: 30, input: { milliseconds: 5 }, ...eager(2) };
    const broken = { tasks, load: async () => ({ source: 'not a program' }) };
    expect(await parallelFor(broken, 'slowSeats', options)).toEqual(Array(30).fill(0));
    vi.stubGlobal('SharedArrayBuffer', undefined);
    try {
      expect(availableThreads()).toBe(1);
      expect(sharedArray(Float64Array, 2).buffer).toBeInstanceOf(ArrayBuffer);
      expect(await parallelFor(worker, 'slowSeats', options)).toEqual(Array(30).fill(0));
    } finally {
      vi.unstubAllGlobals();
    }
  });

  test('lets the process end', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'undula-'));
    try {
      const library = JSON.stringify(fileURLToPath(new URL('../src/threads/index.ts', import.meta.url)));
      const main = `import { parallelFor } from ${library};
        import * as tasks from ${JSON.stringify(fileURLToPath(new URL('threads.worker.ts', import.meta.url)))};
        const shared = { arrivals: new Int32Array(1), out: new Float64Array(2) };
        const options = { count: 2, input: { threads: 2, values: [2, 3] }, shared, threads: 2, expectedSeconds: 9 };
        parallelFor({ tasks, load: async () => ({ source: ${JSON.stringify(source)} }) }, 'squares', options).then(() => {
          // An idle worker lives for seconds, so this timer fires if it holds the process.
          setTimeout(() => console.log('held'), 3000).unref();
          console.log(shared.out.join());
        });`;
      writeFileSync(join(folder, 'main.ts'), main);
      const input = await bundleWorker(join(folder, 'main.ts'));
      const { stdout, status } = spawnSync(process.execPath, ['--input-type=module'], { input, encoding: 'utf8' });
      expect([stdout, status]).toEqual(['4,9\n', 0]);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});

describe('parallelGraph', () => {
  test('gives the result of a plain loop, for any graph and any number of threads', async () => {
    const lists = fc.array(fc.array(fc.nat(), { maxLength: 4 }), { minLength: 3, maxLength: 400, size: 'max' });
    const property = fc.asyncProperty(lists, fc.integer({ min: 1, max: 3 }), async (picks, threads) => {
      const before = picks.map((list, item) => (item < 3 ? [] : list.map((pick) => pick % item)));
      const edges = before.flatMap((list, item) => list.flatMap((other) => [other, item]));
      const [count, rounds] = [before.length, 8];
      const expected = new Int32Array(count);
      const step = tasks.mix({ threads: 0, before }, { values: expected });
      for (let round = 0; round < rounds; round++) {
        for (let item = 0; item < count; item++) step(item, round);
        expected[0] += expected[count - 1];
      }
      const values = new Int32Array(count);
      const afterRound = (round) => {
        values[0] += values[count - 1];
        return round < rounds - 1;
      };
      const shared = { arrivals: arrivals(), values };
      await parallelGraph(worker, 'mix', {
        count,
        edges,
        rounds: 99,
        afterRound,
        input: { threads, before },
        shared,
        ...eager(threads),
      });
      expect(values).toEqual(expected);
    });
    await fc.assert(property, { numRuns: 25 });
  });

  test.each([1, 2])('lets the calling thread work once in each round, on %i threads', async (threads) => {
    const events = [];
    await parallelGraph(worker, 'slowSeats', {
      count: 4,
      edges: [],
      rounds: 2,
      input: { milliseconds: 1 },
      duringRound: (round) => events.push(`during ${round}`),
      afterRound: (round) => events.push(`after ${round}`),
      ...eager(threads),
    });
    expect(events).toEqual(['during 0', 'after 0', 'during 1', 'after 1']);
  });

  test('shares the loop of one item with idle threads', async () => {
    const shared = { seen: new Int32Array(2), out: new Float64Array(9) };
    const [passes] = await parallelGraph(worker, 'divided', {
      count: 1,
      edges: [],
      input: { parts: 9 },
      shared,
      ...eager(2),
    });
    expect([...shared.out]).toEqual([...shared.out].map((_, part) => (part * passes * (passes - 1)) / 2));
    expect([...shared.seen]).toEqual([1, 1]);
  });
});

describe('failures', () => {
  const failure = (how, options = {}) =>
    parallelFor(worker, 'misbehave', {
      count: 2,
      input: { how },
      shared: { arrivals: arrivals() },
      ...eager(2),
      ...options,
    }).catch((error) => error);

  test('errors keep their class and details', async () => {
    const typed = await failure('typed');
    expect(typed).toBeInstanceOf(InputError);
    expect(typed).toMatchObject({
      code: 'not-positive',
      path: ['speed', 2],
      message: 'speed[2]: The speed is -1. Flip it.',
    });
    expect(await failure('built-in')).toEqual(new RangeError('Too far.'));
    expect(await failure('instance')).toMatchObject({ code: 'not-plain-data' });
  });

  test('the earliest item decides the error', async () => {
    expect((await failure('late-error')).message).toBe('Item 0 is bad.');
  });

  test('a worker that dies gives an error, and the pool recovers', async () => {
    const error = await failure('exit');
    expect(error).toBeInstanceOf(SolverError);
    expect(error.code).toBe('worker-died');
    await runSquares(2);
  });

  test('a signal ends even a worker that never returns', async () => {
    const controller = new AbortController();
    const onProgress = ({ fraction }) => fraction === 0.5 && controller.abort();
    const phase = Phase.start('work', { signal: controller.signal, onProgress });
    expect(await failure('hang', { phase })).toBeInstanceOf(AbortError);
    await runSquares(2);
  });

  test.each([
    [{ edges: [0, 1, 1, 2, 2, 1] }, 'cyclic-graph', 'Item 1'],
    [{ edges: [0, 3] }, 'out-of-range', 'item 3'],
    [{ edges: [0] }, 'size-mismatch', 'odd'],
    [{ threads: 0 }, 'invalid-value', 'threads'],
    [{ count: 1.5 }, 'invalid-value', 'count'],
    [{ shared: { out: [1] } }, 'invalid-value', 'shared.out'],
    [{ input: { data: [() => 1] } }, 'not-plain-data', 'input.data[0] is a function'],
    [{ input: { a: DenseMatrix.real(1, 1) } }, 'not-plain-data', 'DenseMatrix'],
  ])('refuses %j', async (options, code, text) => {
    const job = parallelGraph(worker, 'seats', { count: 3, edges: [], input: null, ...options });
    await expect(job).rejects.toMatchObject({ code, message: expect.stringContaining(text) });
  });
});
