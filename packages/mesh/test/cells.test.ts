import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  box,
  cellQuadrature,
  createMesh,
  disc,
  facetMeasure,
  facetPoint,
  facetQuadrature,
  generateMesh,
  meshQuality,
  refineMesh,
  subdivideCell,
} from '../src/index.js';
import {
  CUBE,
  expectNested,
  expectRatio,
  faultsOf,
  integral,
  integrate,
  outerFacets,
  PLANAR_KINDS,
  PLATE,
  range,
  rebuilt,
  sum,
} from './support.js';

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const oneCell = (dimension, vertices, extras) =>
  createMesh({ dimension, vertices, cells: [range(vertices.length / dimension)], ...extras });

/** The unit cube under a quadratic map, as one cell. Its volume is 1 + 1/6, from the Jacobian 1 + x²/2. */
const bend = (x, y, z) => [x, y + 0.2 * x * x, z * (1 + (x * x) / 2)];
const bentCube = () =>
  oneCell(
    3,
    [0, 1, 3, 2, 4, 5, 7, 6].flatMap((bits) => bend(bits & 1, (bits >> 1) & 1, bits >> 2)),
    {
      curvedCells: new Map([
        [
          0,
          Float64Array.from(
            range(27).flatMap((i) => bend((i % 3) / 2, (Math.floor(i / 3) % 3) / 2, Math.floor(i / 9) / 2)),
          ),
        ],
      ]),
    },
  );

describe('cell rules', () => {
  test.each([1, 2, 3])('are exact to degree 2n - 1 on the simplex in %iD', (dimension) => {
    const mesh = oneCell(
      dimension,
      range(dimension + 1).flatMap((i) => range(dimension).map((axis) => Number(axis + 1 === i))),
    );
    const property = fc.property(fc.array(fc.nat(7), { minLength: dimension, maxLength: dimension }), (powers) => {
      const value = integral(mesh, (sum(powers) >> 1) + 1, (...x) =>
        x.reduce((product, xi, i) => product * xi ** powers[i], 1),
      );
      expectRatio(value, powers.reduce((product, p) => product * factorial(p), 1) / factorial(sum(powers) + dimension));
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('are exact on a comb, which no point sees whole', () => {
    const mesh = oneCell(2, [0, 0, 5, 0, 5, 3, 4, 3, 4, 1, 3, 1, 3, 3, 2, 3, 2, 1, 1, 1, 1, 3, 0, 3]);
    const power = (low, high, p) => (high ** (p + 1) - low ** (p + 1)) / (p + 1);
    for (const [p, q] of [
      [0, 0],
      [3, 2],
      [4, 5],
    ]) {
      const exact = power(0, 5, p) * power(0, 3, q) - (power(1, 2, p) + power(3, 4, p)) * power(1, 3, q);
      expectRatio(
        integral(mesh, (p + q + 2) >> 1, (x, y) => x ** p * y ** q),
        exact,
      );
    }
    expect(faultsOf(mesh, 11)).toEqual([]);
  });

  test.each(PLANAR_KINDS)('converge spectrally on curved %s cells', (shape) => {
    const mesh = generateMesh(disc([0, 0], 2, { holes: [disc([0, 0], 1)] }), { shape, size: 1.5 });
    const error = (n) => Math.abs(integral(mesh, n, (x, y) => x ** 4 * y ** 2) / ((Math.PI / 8) * (255 / 8)) - 1);
    expect(error(5)).toBeLessThan(1e-4);
    expect(error(12)).toBeLessThan(1e-13);
  });

  test('are exact under a parabola, and stay inside a cell that it makes concave', () => {
    for (const height of [0.5, -0.9]) {
      const curve = { kind: 'polynomial', nodes: Float64Array.of(1, 1, 0, 1 + height, -1, 1) };
      const mesh = oneCell(2, [-1, 0, 1, 0, 1, 1, -1, 1], { curves: [{ vertices: [2, 3], curve }] });
      expectRatio(
        integral(mesh, 4, (x) => x * x),
        2 / 3 + (4 * height) / 15,
      );
      expect(faultsOf(mesh, 2 + (4 * height) / 3)).toEqual([]);
      expect(facetPoint(mesh, 2, 0.25)).toEqual([0.5, expect.closeTo(1 + 0.75 * height, 14)]);
      expectNested(mesh, refineMesh(mesh));
    }
  });

  test('follow a curved hexahedron, and so do its children', () => {
    const mesh = bentCube();
    expect(faultsOf(mesh, 7 / 6)).toEqual([]);
    expectRatio(
      integral(mesh, 3, (x) => x),
      1 / 2 + 1 / 8,
    );
    expectNested(mesh, refineMesh(mesh));
  });
});

test('facet rules satisfy the divergence theorem on every cell', () => {
  const meshes = [
    generateMesh(box([1, 3])),
    generateMesh(PLATE, { shape: 'voronoi', size: 0.6 }),
    generateMesh(CUBE, { shape: 'simplex', cells: 1 }),
    bentCube(),
  ];
  for (const mesh of meshes) {
    const { dimension } = mesh;
    const outflow = new Float64Array(mesh.cellCount);
    for (const facet of range(mesh.facetCount)) {
      const { coordinates, normals, weights } = facetQuadrature(mesh, facet, 14);
      const flux = sum(
        weights.map(
          (w, i) =>
            w * sum(range(dimension).map((a) => normals[dimension * i + a] * Math.exp(coordinates[dimension * i + a]))),
        ),
      );
      const [first, second] = mesh.facetCells.subarray(2 * facet);
      outflow[first] += flux;
      if (second >= 0) outflow[second] -= flux;
      expectRatio(facetMeasure(mesh, facet), sum(weights));
    }
    for (const [cell, flux] of outflow.entries())
      expectRatio(
        flux,
        integrate(cellQuadrature(mesh, cell, 14), (...x) => sum(x.map(Math.exp))),
        1e-11,
      );
  }
});

test('a half disc has its centroid at 4 / 3π', () => {
  const curves = [0, 1].map((i) => ({ vertices: [i, i + 1], curve: { kind: 'arc', center: [0, 0], radius: 1 } }));
  const mesh = oneCell(2, [1, 0, 0.6, 0.8, -1, 0], { curves });
  expectRatio(mesh.cellCenters[1], 4 / (3 * Math.PI));
  expect([mesh.upper[1], mesh.cellDiameters[0], meshQuality(mesh).curvedCells]).toEqual([expect.closeTo(1, 14), 2, 1]);
});

test('the triangles of a subdivided cell converge to it at second order', () => {
  const mesh = generateMesh(disc([0, 0], 1), { size: 1 });
  const areaAt = (n) =>
    sum(
      range(mesh.cellCount).map((cell) => {
        const { coordinates, simplices } = subdivideCell(mesh, cell, n);
        return createMesh({
          dimension: 2,
          vertices: coordinates,
          cells: range(n * n).map((i) => simplices.subarray(3 * i, 3 * i + 3)),
        }).measure;
      }),
    );
  expectRatio((Math.PI - areaAt(4)) / (Math.PI - areaAt(8)), 4, 0.01);
});

describe('location', () => {
  test.each(PLANAR_KINDS)('follows the arcs of %s cells to 1e-9', (shape) => {
    const mesh = generateMesh(PLATE, { shape, size: 0.4 });
    const lens = new Set(mesh.regions.get('lens'));
    for (const angle of range(100)) {
      const at = ([x, y], radius) => mesh.locate([x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
      expect([0.3 - 1e-9, 0.3, 0.3 + 1e-9].map((radius) => at([-0.4, 0], radius) >= 0)).toEqual([false, true, true]);
      expect([-1e-9, 1e-9].map((step) => lens.has(at([0.45, 0.2], 0.35 + step)))).toEqual([true, false]);
    }
  });

  test('finds the centre of every cell of a large mesh, and nothing for a NaN', () => {
    const mesh = generateMesh(CUBE, { shape: 'simplex', cells: 15 });
    expect(mesh.locateAll(mesh.cellCenters).every((cell, i) => cell === i)).toBe(true);
    for (const point of [
      [Number.NaN, 0.5, 0.5],
      [0.5, Infinity, 0.5],
      [1 + 1e-9, 0.5, 0.5],
    ])
      expect(mesh.locate(point)).toBe(-1);
  });

  test.each([
    [1e-6, 0],
    [1e3, 0],
    [1, 1e6],
  ])('finds vertices and boundary points at scale %d and offset %d', (scale, offset) => {
    for (const dimension of [1, 2, 3]) {
      for (const shape of ['box', 'simplex']) {
        const domain = box(...range(dimension).map((axis) => [offset, offset + scale * (0.7 + axis / 7)]));
        const mesh = rebuilt(generateMesh(domain, { shape, cells: 3 }));
        expect(mesh.locateAll(mesh.vertices)).not.toContain(-1);
        for (const facet of outerFacets(mesh)) {
          const { coordinates, normals } = facetQuadrature(mesh, facet, 1);
          expect(mesh.locate(coordinates)).toBe(mesh.facetCells[2 * facet]);
          expect(mesh.locate(coordinates.map((value, axis) => value + 1e-7 * scale * normals[axis]))).toBe(-1);
        }
      }
    }
  });
});
