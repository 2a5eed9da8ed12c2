import { describe, expect, test } from 'vitest';
import { ball, box, cellQuadrature, generateMesh, meshQuality } from '../src/index.js';
import {
  CUBE,
  cornersOf,
  eulerCharacteristic,
  expectRatio,
  faultsOf,
  groupMeasure,
  integrate,
  L_SHAPE,
  range,
  rebuilt,
  refusal,
  regionMeasure,
  SQUARE,
  sizesOf,
} from './support.js';

const RANGES = [
  [0, 2],
  [-1, 0.5],
  [3, 4],
];
const CUTS = { x: [0.7, Math.SQRT2], y: [0.1], z: [3.3] };

describe.each([1, 2, 3])('in %iD', (dimension) => {
  const ranges = RANGES.slice(0, dimension);
  const cuts = Object.fromEntries(Object.entries(CUTS).slice(0, dimension));
  const volume = [2, 3, 3][dimension - 1];

  test.each(['box', 'simplex'])('%s cells tile the box and name its sides', (shape) => {
    const mesh = generateMesh(box(...ranges), { shape, cells: [4, 3, 2].slice(0, dimension) });
    expect(mesh.cellCount).toBe((shape === 'box' ? [4, 12, 24] : [4, 24, 144])[dimension - 1]);
    expect(faultsOf(mesh, volume)).toEqual([]);
    expect(eulerCharacteristic(mesh)).toBe(1);
    expect(2 * mesh.facetCount).toBe(mesh.facetCells.length);
    ranges.forEach(([low, high], axis) => {
      for (const [end, place] of Object.entries({ min: low, max: high })) {
        const name = 'xyz'[axis] + end;
        expectRatio(groupMeasure(mesh, name), volume / (high - low));
        for (const facet of mesh.boundaries.get(name)) {
          expect(mesh.vertices[dimension * mesh.facetVertices[mesh.facetVertexStart[facet]] + axis]).toBe(place);
        }
      }
    });
  });

  test.each([{ size: 0.45 }, { size: 0.45, shape: 'simplex' }, { cells: 4, alignCuts: true }])(
    'no cell crosses a cut with %j',
    (options) => {
      const mesh = generateMesh(box(...ranges, { cuts }), options);
      Object.values(cuts).forEach((places, axis) => {
        const spans = range(mesh.cellCount).map((cell) =>
          cornersOf(mesh, cell).map((v) => mesh.vertices[dimension * v + axis]),
        );
        for (const cut of places)
          expect(spans.filter((xs) => Math.min(...xs) < cut && Math.max(...xs) > cut)).toEqual([]);
        if (options.size)
          expect(Math.max(...spans.map((xs) => Math.max(...xs) - Math.min(...xs)))).toBeLessThanOrEqual(0.45);
      });
    },
  );

  test('what a grid computes from its lines is what its cells give', () => {
    const grid = generateMesh(box(...ranges, { cuts }), { size: 0.6 });
    const plain = rebuilt(grid);
    const expectClose = (a, b) => expect(Math.max(...a.map((value, i) => Math.abs(value - b[i])))).toBeLessThan(1e-14);
    for (const key of ['vertexCount', 'cellCount', 'facetCount', 'lower', 'upper'])
      expect(grid[key]).toEqual(plain[key]);
    for (const key of ['cellMeasures', 'cellCenters', 'cellDiameters']) expectClose(grid[key], plain[key]);
    const [own, general] = [grid, plain].map((mesh) => cellQuadrature(mesh, grid.cellCount - 2, 3));
    for (const key of ['coordinates', 'weights']) expectClose(own[key], general[key]);
    expect([...grid.locateAll(plain.cellCenters)]).toEqual(range(grid.cellCount));
  });
});

test('with "cells" the grid is uniform, and meets exactly the cuts that lie on it', () => {
  const [lines] = generateMesh(box([0, 1], { cuts: { x: [0.3, 0.55] } }), { cells: 10 }).grid.lines;
  expect(lines[3]).toBe(0.3);
  for (const [i, line] of lines.entries()) expect(line).toBeCloseTo(i / 10, 15);
});

test('simplices lie along the diagonal from the lowest corner to the highest', () => {
  for (const shape of [SQUARE, CUBE]) {
    const mesh = generateMesh(shape, { shape: 'simplex', cells: 1 });
    for (const cell of range(mesh.cellCount))
      expect(cornersOf(mesh, cell)).toEqual(expect.arrayContaining([0, mesh.vertexCount - 1]));
  }
});

test('a large grid needs no memory until its lists are read', () => {
  const mesh = generateMesh(SQUARE, { cells: 2048, memoryLimit: 1e6 }).withRegions(new Map([['first', [0]]]));
  expect([mesh.cellCount, mesh.vertexCount, mesh.facetCount]).toEqual([2048 ** 2, 2049 ** 2, 2 * 2048 * 2049]);
  expect([mesh.measure, mesh.upper, mesh.grid.lines[1][1024]]).toEqual([1, [1, 1], 0.5]);
  const cell = mesh.locate([0.5001, 0.2501]);
  expect(cell).toBe(1024 + 2048 * 512);
  expectRatio(
    integrate(cellQuadrature(mesh, cell, 2), (x) => x),
    (0.5 + 1 / 4096) / 2048 ** 2,
  );
  expect(refusal(() => mesh.facetCells).code).toBe('out-of-memory');
  expect(generateMesh(box([0, 1]), { cells: 2 ** 21, memoryLimit: 1e6 }).locate([0.5])).toBe(2 ** 20);
});

test('a ball is the interval of its radius', () => {
  const mesh = generateMesh({ ...ball(2, 3), name: 'rim' }, { cells: 4 });
  expect([...mesh.vertices]).toEqual([0, 0.5, 1, 1.5, 2]);
  expect([...mesh.boundaries.get('rim')]).toEqual([4]);
});

test('box cells fill any shape whose sides are parallel to the axes', () => {
  const mesh = generateMesh(L_SHAPE, { shape: 'box', cells: 4 });
  expect([mesh.cellCount, mesh.grid, sizesOf(mesh.boundaries)]).toEqual([12, undefined, { notch: 4, far: 12 }]);
  expect(meshQuality(mesh)).toMatchObject({ minAngle: 90, maxAngle: 90, maxAspectRatio: expect.closeTo(1, 12) });
  const parts = {
    holes: [box([0.1, 0.3], [0.1, 0.9], { name: 'slot' })],
    inclusions: [box([0.5, 1], [0.2, 0.7], { name: 'block' })],
  };
  const slotted = generateMesh({ ...SQUARE, ...parts }, { shape: 'box', size: 0.2 });
  expect(faultsOf(slotted, 0.84)).toEqual([]);
  expectRatio(regionMeasure(slotted, 'block'), 0.25);
  expectRatio(groupMeasure(slotted, 'slot'), 2);
  expectRatio(groupMeasure(slotted, 'block'), 1.5);
});
