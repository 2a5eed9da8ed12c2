import { expect } from 'vitest';
import { box, cellQuadrature, createMesh, disc, facetMeasure, facetQuadrature, polygon } from '../src/index.js';

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export function integrate(rule, f) {
  const { dimension, coordinates, weights } = rule;
  return sum(weights.map((weight, i) => weight * f(...coordinates.subarray(dimension * i, dimension * (i + 1)))));
}

export const range = (count) => Array.from({ length: count }, (_, i) => i);

export const outerFacets = (mesh) => range(mesh.facetCount).filter((facet) => mesh.facetCells[2 * facet + 1] < 0);

export const groupMeasure = (mesh, name) => sum([...mesh.boundaries.get(name)].map((f) => facetMeasure(mesh, f)));

export const regionMeasure = (mesh, name) => sum([...mesh.regions.get(name)].map((cell) => mesh.cellMeasures[cell]));

export const cornersOf = (mesh, cell) => [
  ...mesh.cellVertices.subarray(mesh.cellVertexStart[cell], mesh.cellVertexStart[cell + 1]),
];

/** The mesh built again from its raw data, through every check that a user's mesh gets. */
export function rebuilt(mesh) {
  return createMesh({
    dimension: mesh.dimension,
    vertices: mesh.vertices,
    cells: { start: mesh.cellVertexStart, vertices: mesh.cellVertices },
    curves: [...mesh.curves].map(([f, curve]) => ({
      vertices: [...mesh.facetVertices.subarray(2 * f, 2 * f + 2)],
      curve,
    })),
    curvedCells: mesh.curvedCells,
  });
}

/** What is wrong with a mesh that should have this measure: an empty list if nothing is. */
export function faultsOf(mesh, measure, tolerance = 1e-12) {
  const faults = new Set();
  const differs = (value, by = tolerance) => !(Math.abs(value / measure - 1) <= by);
  if (differs(mesh.measure)) faults.add(`measure ${mesh.measure}`);
  if (!mesh.cellMeasures.every((value) => value > 0)) faults.add('a cell is not positive');
  if (rebuilt(mesh).facetCount !== mesh.facetCount) faults.add('not conforming');
  if (mesh.locateAll(mesh.vertices).includes(-1)) faults.add('a vertex is outside');
  const resolved = 1e-9 * Math.max(...mesh.lower.map(Math.abs), ...mesh.upper.map(Math.abs));
  for (const cell of range(mesh.cellCount)) {
    const { coordinates, weights } = cellQuadrature(mesh, cell, 3);
    if (!weights.every((weight) => weight > 0)) faults.add('a weight is not positive');
    const width = mesh.cellMeasures[cell] / mesh.cellDiameters[cell] ** (mesh.dimension - 1);
    if (width < resolved) continue;
    if (mesh.locateAll(coordinates).some((found) => found !== cell))
      faults.add('a quadrature point is outside its cell');
    if (Math.abs(sum(weights) / mesh.cellMeasures[cell] - 1) > 1e-2) faults.add('the weights miss the measure');
  }
  let flux = 0;
  for (const facet of outerFacets(mesh)) {
    const { coordinates, weights, normals } = facetQuadrature(mesh, facet, 8);
    flux += sum(
      weights.map((w, i) => w * normals[mesh.dimension * i] * (coordinates[mesh.dimension * i] - mesh.lower[0])),
    );
    if (mesh.locateAll(coordinates).includes(-1)) faults.add('a boundary point is outside');
  }
  if (differs(flux, 10 * tolerance)) faults.add(`divergence theorem ${flux}`);
  return [...faults];
}

/** Vertices less edges plus faces, less cells in 3D. */
export function eulerCharacteristic(mesh) {
  if (mesh.dimension < 3)
    return mesh.vertexCount - (mesh.dimension === 2 ? mesh.facetCount - mesh.cellCount : mesh.cellCount);
  const edges = new Set(
    range(mesh.facetCount).flatMap((facet) => {
      const corners = [...mesh.facetVertices.subarray(mesh.facetVertexStart[facet], mesh.facetVertexStart[facet + 1])];
      return corners.map((a, i) => [a, corners.at(i - 1)].sort().join());
    }),
  );
  return mesh.vertexCount - edges.size + mesh.facetCount - mesh.cellCount;
}

export const integral = (mesh, n, f) =>
  sum(range(mesh.cellCount).map((cell) => integrate(cellQuadrature(mesh, cell, n), f)));

export const sizesOf = (groups) => Object.fromEntries([...groups].map(([name, { length }]) => [name, length]));

export function expectRatio(value, expected, tolerance = 1e-12) {
  expect(Math.abs(value / expected - 1), `${value} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

/** Children fill their parents, and every named part keeps its measure. */
export function expectNested(coarse, { mesh, parents }, tolerance = 1e-11) {
  const filled = new Float64Array(coarse.cellCount);
  for (const [cell, parent] of parents.entries()) filled[parent] += mesh.cellMeasures[cell];
  const missed = filled.map((measure, cell) => Math.abs(measure - coarse.cellMeasures[cell]));
  expect(Math.max(...missed)).toBeLessThanOrEqual(tolerance * coarse.measure);
  for (const name of coarse.regions.keys())
    expectRatio(regionMeasure(mesh, name), regionMeasure(coarse, name), tolerance);
  for (const name of coarse.boundaries.keys())
    expectRatio(groupMeasure(mesh, name), groupMeasure(coarse, name), tolerance);
  expect(eulerCharacteristic(mesh)).toBe(eulerCharacteristic(coarse));
  expect(faultsOf(mesh, coarse.measure, tolerance)).toEqual([]);
}

export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error.code) return error;
    throw error;
  }
  throw new Error('Nothing was refused.');
}

/** A polygon from x0, y0, x1, y1 and so on. */
export const outline = (numbers, extras) =>
  polygon(
    range(numbers.length / 2).map((i) => numbers.slice(2 * i, 2 * i + 2)),
    extras,
  );

export const SQUARE = box([0, 1], [0, 1]);
export const CUBE = box([0, 1], [0, 1], [0, 1]);
export const L_SHAPE = outline([0, 0, 1, 0, 1, 1, -1, 1, -1, -1, 0, -1], {
  sides: ['notch', 'far', 'far', 'far', 'far', 'notch'],
});
export const PLATE = box([-1, 1], [-1, 1], {
  holes: [disc([-0.4, 0], 0.3, { name: 'hole' })],
  inclusions: [disc([0.45, 0.2], 0.35, { name: 'lens' })],
});
export const PLANAR_KINDS = ['simplex', 'voronoi', 'hexagon'];
