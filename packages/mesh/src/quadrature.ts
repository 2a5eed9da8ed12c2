import { InputError } from '@undula/base';
import { cellCorners, cellLoop, cellSolid, facetSide } from './geometry/cells.js';
import { unitRule } from './geometry/gauss.js';
import { gridCellRanges } from './geometry/grid-cells.js';
import { sideLength } from './geometry/loop.js';
import { mapPatch } from './geometry/patches.js';
import { norm } from './geometry/scale.js';
import { tileLoop } from './geometry/tile-loop.js';
import type { Mesh } from './mesh.js';
import type { FacetQuadrature, Quadrature } from './types.js';

const mapped = /* @__PURE__ */ new Float64Array(12);

/** @internal */
export function checkRequest(item: string, index: number, count: number, n = 1): void {
  if (!Number.isInteger(index) || index < 0 || index >= count) {
    throw new InputError('invalid-index', `There is no ${item} ${index}: the ${item}s are numbered 0 to ${count - 1}.`);
  }
  if (!Number.isInteger(n) || n < 1)
    throw new InputError('invalid-value', `The count per direction must be a positive integer, not ${n}.`);
}

function emptyRule(dimension: number, count: number): Quadrature {
  return { count, dimension, coordinates: new Float64Array(dimension * count), weights: new Float64Array(count) };
}

function emptyFacetRule(dimension: number, count: number): FacetQuadrature {
  const { coordinates, weights } = emptyRule(dimension, count);
  return { count, dimension, coordinates, weights, normals: new Float64Array(dimension * count) };
}

/** The tensor rule on an interval, rectangle or cuboid, x fastest. */
function boxQuadrature(ranges: readonly (readonly number[])[], n: number): Quadrature {
  const dimension = ranges.length;
  const unit = unitRule(n);
  const rule = emptyRule(dimension, n ** dimension);
  const { coordinates, weights } = rule;
  weights.fill(1);
  for (let axis = 0, run = 1; axis < dimension; axis++, run *= n) {
    const [low, high] = ranges[axis];
    for (let point = 0, i = 0; point < rule.count; i = i + 1 < n ? i + 1 : 0) {
      for (const end = point + run; point < end; point++) {
        coordinates[dimension * point + axis] = low + unit.points[i] * (high - low);
        weights[point] *= unit.weights[i] * (high - low);
      }
    }
  }
  return rule;
}

function polygonQuadrature(mesh: Mesh, cell: number, n: number): Quadrature {
  const patches = tileLoop(cellLoop(mesh, cell));
  const rule = emptyRule(2, patches.length * n * n);
  const { coordinates, weights } = rule;
  const along = unitRule(n);
  let point = 0;
  for (const patch of patches) {
    const across = unitRule(n, patch.length === 3 ? 1 : 0);
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < n; i++, point++) {
        mapPatch(patch, along.points[i], across.points[j], mapped);
        coordinates[2 * point] = mapped[0];
        coordinates[2 * point + 1] = mapped[1];
        weights[point] = along.weights[i] * across.weights[j] * mapped[2];
      }
    }
  }
  return rule;
}

/**
 * n Gauss points per direction: one tensor rule on a quadrilateral or hexahedron, a collapsed one on a simplex, and
 * one per sub-triangle otherwise. The points lie inside the cell and the weights are positive.
 * It is exact to degree 2n - 1 on straight simplices and parallelograms, and to 2n - 2 on any straight polygon.
 */
export function cellQuadrature(mesh: Mesh, cell: number, n: number): Quadrature {
  checkRequest('cell', cell, mesh.cellCount, n);
  if (mesh.grid) return boxQuadrature(gridCellRanges(mesh.grid, cell), n);
  if (mesh.dimension === 1) return boxQuadrature([Array.from(cellCorners(mesh, cell), (end) => mesh.vertices[end])], n);
  if (mesh.dimension === 2) return polygonQuadrature(mesh, cell, n);
  const rule = emptyRule(3, n ** 3);
  let point = 0;
  cellSolid(mesh, cell).integrate(n, (position, weight) => {
    for (let axis = 0; axis < 3; axis++) rule.coordinates[3 * point + axis] = position[axis];
    rule.weights[point++] = weight;
  });
  return rule;
}

function edgeQuadrature(mesh: Mesh, facet: number, n: number): FacetQuadrature {
  const side = facetSide(mesh, facet);
  const { points, weights } = unitRule(n);
  const rule = emptyFacetRule(2, n);
  for (let i = 0; i < n; i++) {
    side.at(points[i], mapped);
    const speed = norm(mapped[2], mapped[3]);
    rule.coordinates[2 * i] = mapped[0];
    rule.coordinates[2 * i + 1] = mapped[1];
    rule.normals[2 * i] = mapped[3] / speed;
    rule.normals[2 * i + 1] = -mapped[2] / speed;
    rule.weights[i] = weights[i] * speed;
  }
  return rule;
}

function faceQuadrature(mesh: Mesh, facet: number, n: number): FacetQuadrature {
  const cell = mesh.facetCells[2 * facet];
  const solid = cellSolid(mesh, cell);
  const first = mesh.cellFacetStart[cell];
  const face = solid.kind.faces[mesh.cellFacets.indexOf(facet, first) - first].map(
    (corner) => solid.kind.corners[corner],
  );
  const [origin] = face;
  const [p, q] = [face[1], face[face.length - 1]].map((corner) => corner.map((value, axis) => value - origin[axis]));
  const rate = (d: number[], axis: number): number =>
    d[0] * mapped[3 + axis] + d[1] * mapped[6 + axis] + d[2] * mapped[9 + axis];
  const [along, across] = [unitRule(n), unitRule(n, face.length === 3 ? 1 : 0)];
  const rule = emptyFacetRule(3, n * n);
  const { coordinates, normals, weights } = rule;
  for (let j = 0, point = 0; j < n; j++) {
    const t = across.points[j];
    const width = face.length === 3 ? 1 - t : 1;
    for (let i = 0; i < n; i++, point++) {
      const s = along.points[i] * width;
      solid.at(
        origin[0] + s * p[0] + t * q[0],
        origin[1] + s * p[1] + t * q[1],
        origin[2] + s * p[2] + t * q[2],
        mapped,
      );
      let squared = 0;
      for (let axis = 0; axis < 3; axis++) {
        const u = (axis + 1) % 3;
        const v = (axis + 2) % 3;
        coordinates[3 * point + axis] = mapped[axis];
        normals[3 * point + axis] = rate(p, u) * rate(q, v) - rate(p, v) * rate(q, u);
        squared += normals[3 * point + axis] ** 2;
      }
      const area = Math.sqrt(squared);
      for (let axis = 0; axis < 3; axis++) normals[3 * point + axis] /= area;
      weights[point] = along.weights[i] * across.weights[j] * width * area;
    }
  }
  return rule;
}

/** n Gauss points per direction on the true, curved facet. In 1D it is the one point, with weight 1. */
export function facetQuadrature(mesh: Mesh, facet: number, n: number): FacetQuadrature {
  checkRequest('facet', facet, mesh.facetCount, n);
  if (mesh.dimension === 2) return edgeQuadrature(mesh, facet, n);
  if (mesh.dimension === 3) return faceQuadrature(mesh, facet, n);
  const rule = emptyFacetRule(1, 1);
  rule.coordinates[0] = mesh.vertices[mesh.facetVertices[facet]];
  rule.weights[0] = 1;
  rule.normals[0] = mesh.cellFacets[2 * mesh.facetCells[2 * facet]] === facet ? -1 : 1;
  return rule;
}

/** The length of an edge or the area of a face, following curves; 1 in 1D. */
export function facetMeasure(mesh: Mesh, facet: number): number {
  checkRequest('facet', facet, mesh.facetCount);
  if (mesh.dimension === 2) return sideLength(facetSide(mesh, facet));
  const corners = mesh.facetVertexStart[facet + 1] - mesh.facetVertexStart[facet];
  const flat = mesh.grid || (corners === 3 && !mesh.curvedCells.has(mesh.facetCells[2 * facet]));
  return facetQuadrature(mesh, facet, flat ? 1 : 10).weights.reduce((sum, weight) => sum + weight);
}

/** The point of a 2D facet at the parameter s, which runs from 0 at its first vertex to 1 at its second. */
export function facetPoint(mesh: Mesh, facet: number, s: number): [number, number] {
  checkRequest('facet', facet, mesh.facetCount);
  if (mesh.dimension !== 2)
    throw new InputError('invalid-value', `facetPoint needs a 2D mesh, and this one is ${mesh.dimension}D.`);
  return facetSide(mesh, facet).point(s);
}
