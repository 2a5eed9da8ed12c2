import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  box,
  cellQuadrature,
  createMesh,
  disc,
  generateMesh,
  gradeMesh,
  meshQuality,
  refineMesh,
} from '../src/index.js';
import { awkwardShapes, placed } from './random-shapes.js';
import {
  CUBE,
  cornersOf,
  expectNested,
  expectRatio,
  faultsOf,
  integral,
  L_SHAPE,
  PLANAR_KINDS,
  PLATE,
  range,
  rebuilt,
  refusal,
  SQUARE,
} from './support.js';

const withHalf = (mesh) => mesh.withRegions(new Map([['half', range(mesh.cellCount >> 1)]]));

/** How far from the walls the cells that touch them reach. */
function reachFrom(mesh, distance) {
  const spans = range(mesh.cellCount).map((cell) =>
    cornersOf(mesh, cell).map((v) => distance(...mesh.vertices.subarray(2 * v, 2 * v + 2))),
  );
  return Math.max(...spans.filter((values) => values.includes(0)).flat());
}

describe('uniform refinement', () => {
  test.each([
    [box([0, 1]), 'box'],
    [SQUARE, 'box'],
    [SQUARE, 'simplex'],
    [CUBE, 'box'],
    [CUBE, 'simplex'],
  ])('halves %j of %s cells and keeps their shape', (domain, shape) => {
    const generated = withHalf(generateMesh(domain, { shape, cells: 2 }));
    for (const coarse of [generated, rebuilt(generated)]) {
      const fine = refineMesh(coarse);
      expectNested(coarse, fine);
      expect(fine.mesh.cellCount).toBe(coarse.cellCount * 2 ** coarse.dimension);
      const [before, after] = [coarse, refineMesh(fine.mesh).mesh].map(meshQuality);
      expect(after.maxDiameter).toBeLessThan(0.26 * before.maxDiameter);
      expect(after.maxAspectRatio).toBeLessThan(1.01 * before.maxAspectRatio);
    }
  });

  test.each(PLANAR_KINDS)('keeps the arcs and names of %s cells', (shape) => {
    const coarse = generateMesh(PLATE, { shape, size: 0.5 });
    const fine = refineMesh(coarse);
    expectNested(coarse, fine);
    expect(meshQuality(fine.mesh).maxDiameter).toBeLessThan(0.7 * meshQuality(coarse).maxDiameter);
    expect(generateMesh(PLATE, { shape, size: 0.5, refine: 1 }).vertices).toEqual(fine.mesh.vertices);
  });
});

describe('local refinement', () => {
  test('gives the neighbours hanging vertices, and uses them later', () => {
    const coarse = generateMesh(SQUARE, { cells: 3 });
    const once = refineMesh(coarse, [4]);
    expectNested(coarse, once);
    const counts = range(12).map((cell) => cornersOf(once.mesh, cell).length);
    expect(counts).toEqual([4, 5, 4, 5, 4, 4, 4, 4, 5, 4, 5, 4]);
    const { mesh } = refineMesh(
      once.mesh,
      range(12).filter((cell) => once.parents[cell] !== 4),
    );
    expect([mesh.cellCount, mesh.vertexCount, mesh.cellVertices.length]).toEqual([36, 49, 144]);
  });

  test('stops where the coordinates have no digits left', () => {
    let mesh = generateMesh(SQUARE, { cells: 1 });
    for (let level = 0; level < 60; level++) mesh = refineMesh(mesh, [mesh.locate([0.3, 0.7])]).mesh;
    expect(Math.min(...mesh.cellDiameters)).toBeLessThan(1e-13);
    expect(faultsOf(mesh, 1)).toEqual([]);
  });

  test('works in 1D and is refused in 3D', () => {
    expect([...refineMesh(generateMesh(box([0, 4]), { cells: 2 }), [1]).mesh.cellMeasures]).toEqual([2, 1, 1]);
    expect(refusal(() => refineMesh(generateMesh(CUBE, { cells: 2 }), [0])).code).toBe('unsupported-refinement');
  });
});

describe('grading', () => {
  test('cuts an interval and a cuboid at the powers of the ratio', () => {
    for (const domain of [box([0, 1]), CUBE]) {
      const coarse = generateMesh(domain, { cells: 1 });
      const graded = gradeMesh(coarse, { points: [domain.box.map(() => 0)], layers: 3, ratio: 0.5 });
      for (const lines of graded.mesh.grid.lines) expect([...lines]).toEqual([0, 0.125, 0.25, 0.5, 1]);
      expectNested(coarse, graded);
    }
  });

  test.each(['box', ...PLANAR_KINDS])('of %s cells resolves a corner singularity exponentially', (shape) => {
    const coarse = generateMesh(L_SHAPE, { shape, size: 0.5 });
    const [few, many] = [4, 20].map((layers) => gradeMesh(coarse, { points: [[0, 0]], layers }));
    expectNested(coarse, many);
    const errorOn = ({ mesh }) => Math.abs(integral(mesh, 14, (x, y) => 1 / Math.hypot(x, y)) - 6 * Math.asinh(1));
    expect(errorOn(few)).toBeLessThan(1e-3);
    expect(errorOn(many)).toBeLessThan(1e-8);
    expect(many.mesh.cellCount - few.mesh.cellCount).toBeLessThanOrEqual(16 * 12);
  });

  test.each(['box', ...PLANAR_KINDS])('of %s cells makes layers along two sides that meet', (shape) => {
    for (const [lines, distance] of [
      [['xmin', 'ymin'], Math.min],
      [['walls'], (x, y) => Math.min(x, y, 1 - x, 1 - y)],
    ]) {
      const coarse = generateMesh({ ...SQUARE, name: 'walls' }, { shape, cells: 3 });
      const graded = gradeMesh(coarse, { lines, layers: 3 });
      expectNested(coarse, graded);
      expect(reachFrom(graded.mesh, distance)).toBeLessThanOrEqual(
        1.001 * Math.max(...coarse.cellDiameters) * 0.25 ** 3,
      );
    }
  });

  test('follows a circle, and a segment along edges', () => {
    const coarse = generateMesh(disc([0, 0], 1, { name: 'rim' }), { size: 0.5 });
    const graded = gradeMesh(coarse, { lines: ['rim'], layers: 6 });
    expectNested(coarse, graded);
    const layer = (x, y) => Math.exp(1000 * (Math.hypot(x, y) - 1));
    expectRatio(integral(graded.mesh, 12, layer), 2 * Math.PI * (1e-3 - 1e-6), 1e-6);
    const square = generateMesh(SQUARE, { cells: 2 });
    const along = (x) =>
      gradeMesh(square, {
        lines: [
          [
            [x, 0],
            [x, 1],
          ],
        ],
        layers: 2,
      });
    expect(along(0.5).mesh.cellCount).toBe(12);
    expect(refusal(() => along(0.4)).reason).toMatch(/does not run along edges/);
  });

  test('refuses a point outside, an unknown name and a wrong ratio', () => {
    const mesh = generateMesh(SQUARE);
    expect(refusal(() => gradeMesh(mesh, { points: [[2, 0]], layers: 1 })).path).toEqual(['points', 0]);
    expect(refusal(() => gradeMesh(mesh, { lines: ['xmim'], layers: 1 })).fix).toMatch('"xmin"');
    expect(refusal(() => gradeMesh(mesh, { layers: 1, ratio: 2 })).path).toEqual(['ratio']);
  });
});

function expectEveryCutToNest(coarse, pick, tolerance) {
  const cell = pick % coarse.cellCount;
  const vertex = pick % coarse.vertexCount;
  const points = [
    coarse.vertices.slice(2 * vertex, 2 * vertex + 2),
    cellQuadrature(coarse, cell, 2).coordinates.slice(0, 2),
  ];
  const names = [...coarse.boundaries.keys()];
  expectNested(coarse, refineMesh(coarse), tolerance);
  expectNested(coarse, gradeMesh(coarse, { points, layers: 3 }), tolerance);
  expectNested(coarse, gradeMesh(coarse, { lines: [names[pick % names.length]], layers: 2 }), tolerance);
}

test.each(PLANAR_KINDS)('coarse %s cells on awkward shapes can be refined and graded', (shape) => {
  const property = fc.property(awkwardShapes, fc.nat(), (domain, pick) => {
    const coarse = generateMesh(domain, { shape, size: 1.5 });
    fc.pre(coarse.cellCount < 150);
    expectEveryCutToNest(coarse, pick, 1e-9);
  });
  fc.assert(property, { seed: 3, numRuns: 12 });
});

test.each(['voronoi', 'hexagon'])('%s cells that are whole discs, crescents and cusps can be cut anywhere', (shape) => {
  const inclusions = [disc([0, 0], 1, { name: 'ring', inclusions: [disc([0.3, 0], 0.69, { name: 'core' })] })];
  const coarse = generateMesh(placed(box([-1, 1], [-1, 1], { inclusions }), 3, [1, 2]), { shape, size: 9 });
  for (const pick of range(8)) expectEveryCutToNest(coarse, 5 * pick, 1e-9);
});

test.each(PLANAR_KINDS)('%s cells take layers up to the cusp between tangent circles', (shape) => {
  const inclusions = [disc([0, 0.418], 0.382, { name: 'core' })];
  for (const offset of [
    [0, 0],
    [5e5, 5e6],
  ]) {
    const domain = placed(disc([0, 0], 0.8, { name: 'rim', inclusions }), 100, offset);
    const coarse = generateMesh(domain, { shape, size: 40 });
    for (const name of ['core', 'rim']) expectNested(coarse, gradeMesh(coarse, { lines: [name], layers: 2 }), 1e-9);
  }
});

test('a cell whose arc has its chord in line with other sides can be refined', () => {
  const curve = { kind: 'arc', center: [0, 0], radius: Math.SQRT2 };
  const vertices = [0, 0, 0.8, -0.7, 1, -0.5, 1, -1, 1 + 2e-16, 1, 0.6, 0.9, 1, 0.5, 0, 0.5];
  const coarse = createMesh({ dimension: 2, vertices, cells: [range(8)], curves: [{ vertices: [3, 4], curve }] });
  expectNested(coarse, refineMesh(coarse));
});
