import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BlockPattern, multifrontalSolver } from '../src/index.js';
import { analysePattern } from '../src/sparse/analysis.js';
import { generator, grid, scalarPattern } from './sparse-helpers.js';

/** The real operations of a complex LU. */
async function flops({ count, edges, geometry }, sizes = new Array(count).fill(1)) {
  const pattern = BlockPattern.fromEdges(sizes, edges, geometry);
  return (await multifrontalSolver().analyse(pattern, { symmetric: false, complex: true })).flops;
}

describe('the order', () => {
  const cells = grid([64, 64]);
  const blocks = new Array(cells.count).fill(21);

  it('finds the diagonal separators of a five-point grid, which halve the 277 GFLOP of straight ones', async () => {
    const stretched = {
      dimension: 2,
      coordinates: cells.geometry.coordinates.map((x, k) => (k % 2 ? 1e6 + 30 * x : x)),
    };
    for (const geometry of [cells.geometry, stretched, undefined])
      expect(await flops({ ...cells, geometry }, blocks)).toBeLessThan(140e9);
  });

  it('is not misled by useless coordinates', async () => {
    for (const value of [generator(1), () => 0, () => Number.NaN, () => Infinity]) {
      const geometry = { dimension: 2, coordinates: new Float64Array(2 * cells.count).map(value) };
      expect(await flops({ ...cells, geometry }, blocks)).toBeLessThan(150e9);
    }
  });

  it('meets the bound of George (1973) on a nine-point grid, 829/84 n^3 multiply-adds', async () => {
    const nodes = grid([127, 127], true);
    const bound = 16 * (829 / 84) * 127 ** 3;
    expect(await flops(nodes)).toBeLessThan(bound);
    // Without coordinates the straight cuts have to be searched for.
    expect(await flops({ ...nodes, geometry: undefined })).toBeLessThan(1.15 * bound);
  });

  it('does as well in 3D without coordinates', async () => {
    const cube = grid([14, 14, 14]);
    const sizes = new Array(cube.count).fill(4);
    expect(await flops({ ...cube, geometry: undefined }, sizes)).toBeLessThan(1.15 * (await flops(cube, sizes)));
  });

  it('is not spoilt by a dense border', async () => {
    const rim = Array.from({ length: cells.count }, (_, v) => v).filter((v) =>
      [v % 64, v >> 6].some((x) => x % 63 === 0),
    );
    const bordered = { count: cells.count + 1, edges: [...cells.edges, ...rim.flatMap((v) => [v, cells.count])] };
    expect(await flops(bordered, [...blocks, 21])).toBeLessThan(150e9);
  });

  it('treats components apart', async () => {
    const edges = [0, 1, 2].flatMap((copy) => cells.edges.map((v) => 4 * v + copy));
    expect(await flops({ count: 4 * cells.count, edges }, new Array(4 * cells.count).fill(21))).toBeLessThan(3 * 141e9);
  });

  it('finds the blocks of a matrix that is given by scalars', async () => {
    const { count, edges } = grid([20, 20]);
    const scalarEdges = [];
    const pairs = [...edges, ...Array.from({ length: 2 * count }, (_, k) => k >> 1)];
    for (let k = 0; k < pairs.length; k += 2) {
      for (let m = 0; m < 36; m++)
        scalarEdges.push(pairs[k] + count * (m % 6), pairs[k + 1] + count * Math.floor(m / 6));
    }
    const ratio =
      (await flops({ count: 6 * count, edges: scalarEdges })) /
      (await flops({ count, edges }, new Array(count).fill(6)));
    expect(Math.abs(ratio - 1)).toBeLessThan(0.05);
  });
});

it('makes fronts whose subtrees are ranges, and whose rows all reach the parent', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(1e6), fc.integer({ min: 1, max: 600 }), fc.nat(3), async (seed, count, degree) => {
      const random = generator(seed);
      const edges = Array.from({ length: 2 * degree * count }, () => Math.floor(random() * count));
      const tree = await analysePattern(scalarPattern({ count, edges }));
      expect(new Set(tree.order).size).toBe(count);
      const updates = (f) => [...tree.updates.subarray(tree.updateStart[f], tree.updateStart[f + 1])];
      const sizes = new Array(tree.count).fill(1);
      for (let f = 0; f < tree.count; f++) {
        const parent = tree.parents[f];
        expect(tree.heights[f]).toBe(tree.pivotStart[f + 1] - tree.pivotStart[f] + updates(f).length);
        expect(tree.firstDescendants[f]).toBe(f + 1 - sizes[f]);
        if (parent < 0) continue;
        sizes[parent] += sizes[f];
        const above = new Set(updates(parent));
        const isPivot = (step) => step >= tree.pivotStart[parent] && step < tree.pivotStart[parent + 1];
        expect(updates(f).every((step) => isPivot(step) || above.has(step))).toBe(true);
      }
    }),
    { numRuns: 25 },
  );
});
