import { box, disc, generateMesh } from '@undula/mesh';
import { expect, test } from 'vitest';
import { LATTICES, lattice, periodicPatch } from '../src/index.js';
import { signedArea } from '../src/patch/sites.js';
import { bricks, notched, points, rectangle } from './patches.js';

test('every edge has its two cells, and every side is used once', () => {
  for (const { cells, edges, area } of [...LATTICES.map((name) => lattice(name, 0.7)), bricks(), notched()]) {
    expect(2 * edges.length).toBe(cells.flat().length);
    expect(cells.reduce((sum, cell) => sum + signedArea(cell), 0)).toBeCloseTo(area, 14);
    const isAt = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]) < 1e-14;
    const hasSide = (cell, a, b) => cell.some((vertex, i) => isAt(vertex, a) && isAt(cell[(i + 1) % cell.length], b));
    for (const { from, to, left, right } of edges)
      expect(hasSide(left, from, to) && hasSide(right, to, from)).toBe(true);
  }
});

test('hanging nodes are found across the period', () => {
  expect(bricks().cells[0]).toHaveLength(6);
  expect(notched().cells.map((cell) => cell.length)).toEqual([8, 4]);
});

test('a mesh of a box is a patch', async () => {
  const patch = periodicPatch({ cells: await generateMesh(box([1, 3], [0, 1]), { cells: [2, 3] }) });
  expect([patch.cells.length, patch.edges.length, patch.translations]).toEqual([6, 12, points(2, 0, 0, 1)]);
  const round = await generateMesh(disc([0, 0], 1), { size: 1 });
  expect(() => periodicPatch({ cells: round })).toThrow('curved edges');
});

test.each([
  [{ cells: [points(0, 0, 1, 0, 0, 1)] }, /area 0.5, and the translations \(1, 0\) and \(0, 1\) span 1/],
  [{ cells: [rectangle(0, 0, 1, 1)], translations: points(1, 0, 2, 0) }, /span 0/],
  [{ cells: [rectangle(0, 0, 1, 1)], translations: points(2, 0, 0, 0.5) }, /The edge from .* has/],
  [{ cells: [rectangle(0, 0, 1, 1), rectangle(0, 0, 1, 1)], translations: points(2, 0, 0, 1) }, /The edge from/],
  [{ cells: [points(0, 0, 2, 1, 2, 0, 0, 2)] }, /^cells\[0\]/],
  [{ cells: [points(0, 0, 1, NaN, 0, 1)] }, /^cells\[0\]\[1\]\[1\]/],
  [{ cells: [] }, /^cells/],
])('refuses cells that do not tile the plane: %#', (input, message) => {
  expect(() => periodicPatch(input)).toThrow(message);
});
