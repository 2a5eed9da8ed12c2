import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { ball, buildMesh, diffusion, disc, solve } from '../src/index.js';
import { facetConditions, gridBlocks, gridInterval, gridLines } from '../src/method.js';
import { FunctionSolution, interpolation } from './support/fake-methods.js';
import { derived, failure, fixed, square, unit } from './support/helpers.js';

const layered = diffusion({
  domain: {
    box: [
      [0, 2],
      [-1, 0],
    ],
    cuts: { x: [0.7], y: [-0.5] },
  },
  regions: { a: 'x < 1 && y > -0.5' },
  boundary: fixed,
});

test.each([{}, { cells: 6 }, { cells: [3, 5], refine: 1 }, { size: 0.13 }])(
  'the lines for %j are those of the mesh',
  (settings) => {
    expect(gridLines(layered, settings)).toEqual(buildMesh(layered, settings).grid.lines);
  },
);

test('aligned lines hold every cut', () => {
  const [x, y] = gridLines(layered, { cells: 7, alignCuts: true });
  expect([x.length, y.length, x.includes(0.7), y.includes(-0.5)]).toEqual([8, 8, true, true]);
});

test('blocks come from the cuts, or else from the regions on the grid', () => {
  const inA = ({ zones }) => zones.map((zone) => zone.has('a'));
  const cut = gridBlocks(layered, gridLines(layered, { cells: 4 }));
  expect([cut.stops, inA(cut)]).toEqual([
    [
      [0, 0.7, 2],
      [-1, -0.5, 0],
    ],
    [false, false, true, false],
  ]);
  const plain = diffusion({ domain: square, regions: { a: 'x < 0.3 && y > 0.5' }, boundary: fixed });
  const found = gridBlocks(plain, gridLines(plain, { cells: 4 }));
  expect([found.stops, inA(found)]).toEqual([
    [
      [0, 0.25, 1],
      [0, 0.5, 1],
    ],
    [false, false, true, false],
  ]);
});

test('the ends of an interval and the rim of a ball keep their conditions', () => {
  const kinds = (domain, boundary) => {
    const problem = diffusion({ domain, boundary });
    return facetConditions(problem, gridBlocks(problem, gridLines(problem)).mesh).map((condition) => condition?.kind);
  };
  expect(kinds(unit, { xmin: { neumann: 0 }, ...fixed })).toEqual(['neumann', 'dirichlet']);
  expect(kinds({ ...ball(1, 3), name: 'rim' }, { rim: { neumann: 0 } })).toEqual([undefined, 'neumann']);
});

test('patches are few, tile the grid and never cross a cut', () => {
  for (const [problem, cells] of [
    [layered, 2047],
    [diffusion({ domain: { box: [[0, 2]], cuts: { x: [0.7] } }, boundary: fixed }), 2 ** 21],
  ]) {
    const u = new FunctionSolution(problem, { lines: gridLines(problem, { cells }), degree: 6 });
    expect(u.mesh.cellCount).toBeLessThan(4400);
    let [pieces, worst] = [0, 0];
    for (let cell = 0; cell < u.mesh.cellCount; cell++) {
      const { lines } = u.cellPieces(cell);
      pieces += lines.reduce((product, axis) => product * (axis.length - 1), 1);
      lines.forEach((axis, i) => {
        worst = Math.max(worst, Math.abs((axis[0] + axis.at(-1)) / 2 - u.mesh.cellCenters[cell * lines.length + i]));
      });
      if (lines[0][0] < 0.7 && lines[0].at(-1) > 0.7) worst = Infinity;
    }
    expect(worst).toBeLessThan(1e-12);
    expect(pieces).toBe((cells + 1) ** problem.dimension);
  }
});

test('the error on patches is that on the cells', async () => {
  const problem = diffusion({ domain: unit, exact: 'x^2', boundary: derived });
  const u = await solve(problem, { method: interpolation(), mesh: { cells: 10_000 } });
  expect(u.errors().l2 * Math.sqrt(30) * 1e8).toBeCloseTo(1, 6);
});

test('gridInterval finds the interval on any lines', () => {
  const value = fc.integer({ min: -50, max: 50 });
  fc.assert(
    fc.property(fc.uniqueArray(value, { minLength: 2 }), value, (unsorted, x) => {
      const lines = Float64Array.from(unsorted).sort();
      expect(gridInterval(lines, x)).toBe(
        Math.max(
          0,
          lines.slice(0, -1).findLastIndex((line) => line <= x),
        ),
      );
    }),
  );
});

test('what a grid cannot be is refused before it is built', async () => {
  expect((await failure(() => gridLines(layered, { size: 1e-12 }))).code).toBe('out-of-memory');
  expect((await failure(() => gridLines(layered, { shape: 'voronoi' }))).path).toEqual(['mesh', 'shape']);
  const round = diffusion({ domain: disc([0, 0], 1), boundary: fixed });
  expect((await failure(() => gridBlocks(round, gridLines(round)))).path).toEqual(['domain']);
});
