import { cellQuadrature, createMesh, facetMeasure, facetQuadrature } from '../src/index.js';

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
