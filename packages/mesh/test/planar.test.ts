import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { box, describeShape, disc, generateMesh, meshQuality } from '../src/index.js';
import {
  areaOf,
  awkwardShapes,
  bluntShapes,
  outlineMeasures,
  partsOf,
  placed,
  placements,
  sizes,
} from './random-shapes.js';
import {
  cornersOf,
  eulerCharacteristic,
  expectRatio,
  faultsOf,
  groupMeasure,
  L_SHAPE,
  outerFacets,
  outline,
  PLANAR_KINDS,
  PLATE,
  range,
  regionMeasure,
  SQUARE,
} from './support.js';

describe.each(PLANAR_KINDS)('%s cells', (shape) => {
  test('keep circles exact at every size', () => {
    for (const size of [5, 0.6, 0.15]) {
      const mesh = generateMesh(PLATE, { shape, size });
      expect(faultsOf(mesh, 4 - Math.PI * 0.09, 1e-13)).toEqual([]);
      expectRatio(groupMeasure(mesh, 'hole'), 0.6 * Math.PI);
      expectRatio(groupMeasure(mesh, 'lens'), 0.7 * Math.PI);
      expectRatio(regionMeasure(mesh, 'lens'), Math.PI * 0.35 ** 2);
      expect(eulerCharacteristic(mesh)).toBe(0);
    }
  });

  test('have the size asked for in each region', () => {
    const mesh = generateMesh(PLATE, { shape, size: { lens: 0.03, default: 0.1 } });
    const lens = Math.PI * 0.35 ** 2;
    const inside = mesh.regions.get('lens').length;
    const filling = shape === 'simplex' ? Math.sqrt(3) / 4 : 1;
    expectRatio(Math.sqrt(lens / inside / filling), 0.03, 0.1);
    expectRatio(Math.sqrt((mesh.measure - lens) / (mesh.cellCount - inside) / filling), 0.1, 0.2);
  });

  test('name the sides of a polygon, whichever way it runs', () => {
    const mesh = generateMesh(outline([0, 0, 0, 3, 4, 0], { sides: ['three', 'five', 'four'] }), { shape, size: 0.7 });
    for (const [name, length] of Object.entries({ three: 3, four: 4, five: 5 }))
      expectRatio(groupMeasure(mesh, name), length);
  });

  test('follow the cuts of a box with holes', () => {
    const mesh = generateMesh({ ...PLATE, cuts: { x: [-0.3] } }, { shape, size: 0.3 });
    const offsets = range(mesh.cellCount).map((cell) => cornersOf(mesh, cell).map((v) => mesh.vertices[2 * v] + 0.3));
    expect(offsets.filter((xs) => Math.min(...xs) < -1e-14 && Math.max(...xs) > 1e-14)).toEqual([]);
  });

  test('are the same every time, in any unit and wherever the origin is', () => {
    const domain = disc([0, 0], 1.07, { holes: [outline([-0.31, -0.2, 0.43, -0.13, 0.04, 0.52])] });
    const mesh = generateMesh(domain, { shape, size: 0.23 });
    expect(generateMesh(domain, { shape, size: 0.23 }).vertices).toEqual(mesh.vertices);
    for (const [scale, offset] of [
      [1e-6, [0, 0]],
      [1e3, [0, 0]],
      [0.3, [7, -2]],
    ]) {
      const moved = generateMesh(placed(domain, scale, offset), { shape, size: 0.23 * scale });
      expect(moved.cellVertices).toEqual(mesh.cellVertices);
      const drift = moved.vertices.map((value, i) => Math.abs((value - offset[i % 2]) / scale - mesh.vertices[i]));
      expect(Math.max(...drift)).toBeLessThan(1e-13);
    }
    expectRatio(generateMesh(placed(domain, 100, [5e5, 5e6]), { shape, size: 23 }).cellCount, mesh.cellCount, 0.05);
  });

  test('have the Euler characteristic, perimeters and areas of random shapes', () => {
    const property = fc.property(bluntShapes, sizes, (domain, size) => {
      const mesh = generateMesh(domain, { shape, size });
      expect(eulerCharacteristic(mesh)).toBe(1 - domain.holes.length);
      for (const part of [domain, ...domain.holes, ...domain.inclusions])
        expectRatio(groupMeasure(mesh, part.name), outlineMeasures(part).perimeter);
      for (const part of domain.inclusions) expectRatio(regionMeasure(mesh, part.name), areaOf(part), 1e-11);
      const named = [domain, ...domain.holes].flatMap(({ name }) => [...mesh.boundaries.get(name)]);
      expect(named.sort((a, b) => a - b)).toEqual(outerFacets(mesh));
      if (shape === 'simplex') expect(meshQuality(mesh).minAngle).toBeGreaterThan(25);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  test('tile shapes with touching, nested, thin and sharp parts', () => {
    const property = fc.property(awkwardShapes, sizes, placements, (unit, size, [scale, offset]) => {
      const domain = placed(unit, scale, offset);
      const mesh = generateMesh(domain, { shape, size: size * scale });
      const tolerance = offset[0] > 1e5 ? 1e-6 : 1e-9;
      expect(faultsOf(mesh, areaOf(unit) * scale ** 2, tolerance)).toEqual([]);
      const { boundaries, regions } = describeShape(domain);
      expect([[...mesh.boundaries.keys()].sort(), [...mesh.regions.keys()].sort()]).toEqual([
        boundaries.sort(),
        regions.sort(),
      ]);
      for (const part of partsOf(unit, 'holes').filter(({ disc }) => disc)) {
        expectRatio(groupMeasure(mesh, part.name), outlineMeasures(part).perimeter * scale, tolerance);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 30 });
  });
});

describe('triangles', () => {
  test.each([1, 5, 20, 26, 35, 59])('in a wedge of %i degrees are no sharper than it or than 25', (degrees) => {
    const angle = (degrees * Math.PI) / 180;
    const mesh = generateMesh(outline([0, 0, 1, 0, Math.cos(angle), Math.sin(angle)]), { size: 0.1 });
    expect(meshQuality(mesh).minAngle).toBeGreaterThan(Math.min(25, 0.999 * degrees));
  });

  test('grade toward a small hole or gap, in logarithmic number', () => {
    const counts = [1e-2, 1e-4, 1e-6].map((radius) => {
      const mesh = generateMesh({ ...SQUARE, holes: [disc([0.4, 0.5], radius)] }, { size: 0.25 });
      expect(meshQuality(mesh).minAngle).toBeGreaterThan(25);
      return mesh.cellCount;
    });
    expect(counts[2]).toBeLessThan(2 * counts[1]);
    const narrow = generateMesh({ ...SQUARE, holes: [disc([0.5, 0.3], 0.3 - 1e-4)] }, { size: 0.25 });
    expect(meshQuality(narrow).minAngle).toBeGreaterThan(25);
  });
});

describe('polygons', () => {
  test('of Voronoi and Lloyd are convex and even on a square, and change with the seed', () => {
    const [first, second] = [1, 2].map((seed) => generateMesh(SQUARE, { shape: 'voronoi', cells: 16, seed }));
    expect(first.vertices).not.toEqual(second.vertices);
    for (const mesh of [first, second]) {
      expect(mesh.cellCount).toBe(256);
      expect(meshQuality(mesh).maxAngle).toBeLessThan(180);
      expect(meshQuality(mesh).maxAspectRatio).toBeLessThan(1.6);
      expect(Math.max(...mesh.cellMeasures) / Math.min(...mesh.cellMeasures)).toBeLessThan(2);
    }
  });

  test('that are hexagons are regular away from the boundary', () => {
    const mesh = generateMesh(box([0, 10], [0, 5 * Math.sqrt(3)]), { shape: 'hexagon', cells: 10 });
    const rim = new Set(outerFacets(mesh).map((facet) => mesh.facetCells[2 * facet]));
    expect([mesh.cellCount, rim.size]).toEqual([100, 36]);
    for (const cell of range(100).filter((cell) => !rim.has(cell))) {
      expect(cornersOf(mesh, cell)).toHaveLength(6);
      expectRatio(mesh.cellMeasures[cell], Math.sqrt(3) / 2, 1e-10);
      expectRatio(mesh.cellDiameters[cell], 2 / Math.sqrt(3), 1e-10);
    }
  });

  test.each(['voronoi', 'hexagon'])('of the kind %s leave no slivers or necks at a re-entrant corner', (shape) => {
    for (const cells of [5, 6, 8, 14]) {
      const mesh = generateMesh(L_SHAPE, { shape, cells });
      expect(faultsOf(mesh, 3)).toEqual([]);
      expect(Math.min(...mesh.cellMeasures)).toBeGreaterThan((0.25 * 3) / mesh.cellCount);
      for (const angle of range(12).map((i) => 0.1 + 0.4 * i)) {
        const cell = mesh.locate([1e-3 * Math.cos(angle), 1e-3 * Math.sin(angle)]);
        const distances = cornersOf(mesh, cell).map((v) => Math.hypot(mesh.vertices[2 * v], mesh.vertices[2 * v + 1]));
        expect(distances, 'a cell this near the corner has it as a vertex').toContain(0);
      }
    }
  });
});
