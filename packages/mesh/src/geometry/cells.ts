import type { Mesh } from '../mesh.js';
import { gridDiameters, gridMoments } from './grid-cells.js';
import { type Loop, loopMoments } from './loop.js';
import { clearBox, widenBox } from './scale.js';
import { reverseCurve, type Side, sideBetween } from './side.js';
import { Solid, solidKind, tripleProduct } from './solid.js';

/** Curves are sampled this finely for diameters, which are then good to a fraction of a percent. */
const DIAMETER_SAMPLES = 16;

export function cellCorners(mesh: Mesh, cell: number): Int32Array {
  return mesh.cellVertices.subarray(mesh.cellVertexStart[cell], mesh.cellVertexStart[cell + 1]);
}

export function facetCorners(mesh: Mesh, facet: number): Int32Array {
  return mesh.facetVertices.subarray(mesh.facetVertexStart[facet], mesh.facetVertexStart[facet + 1]);
}

export function facetSide(mesh: Mesh, facet: number): Side {
  return sideBetween(
    mesh.vertices,
    mesh.facetVertices[2 * facet],
    mesh.facetVertices[2 * facet + 1],
    mesh.curves.get(facet),
  );
}

export function cellLoop(mesh: Mesh, cell: number): Loop {
  const first = mesh.cellVertexStart[cell];
  const end = mesh.cellVertexStart[cell + 1];
  const loop: Side[] = [];
  for (let i = first; i < end; i++) {
    const facet = mesh.cellFacets[i];
    let curve = mesh.curves.get(facet);
    if (curve && mesh.facetCells[2 * facet] !== cell) curve = reverseCurve(curve);
    loop.push(sideBetween(mesh.vertices, mesh.cellVertices[i], mesh.cellVertices[i + 1 < end ? i + 1 : first], curve));
  }
  return loop;
}

export function cellSolid(mesh: Mesh, cell: number): Solid {
  const corners = cellCorners(mesh, cell);
  const nodes = mesh.curvedCells.get(cell);
  return nodes ? new Solid(solidKind(corners.length), nodes) : Solid.straight(mesh.vertices, corners);
}

export function curvedCellsOf(mesh: Mesh): Set<number> {
  const cells = new Set(mesh.curvedCells.keys());
  for (const facet of mesh.curves.keys()) cells.add(mesh.facetCells[2 * facet]).add(mesh.facetCells[2 * facet + 1]);
  cells.delete(-1);
  return cells;
}

/** The bounding box of every cell: lower corner, then upper corner. */
export function cellBoxes(mesh: Mesh): Float64Array {
  const { dimension, cellVertexStart, cellVertices, vertices } = mesh;
  const boxes = new Float64Array(2 * dimension * mesh.cellCount);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    clearBox(boxes, dimension, 2 * dimension * cell);
    for (let i = cellVertexStart[cell]; i < cellVertexStart[cell + 1]; i++) {
      widenBox(boxes, dimension, 2 * dimension * cell, vertices, dimension * cellVertices[i]);
    }
  }
  for (const cell of curvedCellsOf(mesh)) {
    if (dimension === 3) cellSolid(mesh, cell).widen(boxes, 6 * cell);
    else for (const side of cellLoop(mesh, cell)) side.widen(boxes, 4 * cell);
  }
  return boxes;
}

export function meshBox(mesh: Mesh): { lower: number[]; upper: number[] } {
  const { dimension, grid } = mesh;
  if (grid) return { lower: grid.lines.map((axis) => axis[0]), upper: grid.lines.map((axis) => axis[axis.length - 1]) };
  const box = new Float64Array(2 * dimension);
  const include = (points: Float64Array): void => {
    for (let i = 0; i < points.length; i += dimension) widenBox(box, dimension, 0, points, i);
  };
  clearBox(box, dimension);
  include(mesh.vertices);
  for (const facet of mesh.curves.keys()) facetSide(mesh, facet).widen(box);
  for (const cell of mesh.curvedCells.keys()) {
    const solid = cellSolid(mesh, cell);
    include(solid.sample(2 * solid.order));
  }
  return { lower: [...box.subarray(0, dimension)], upper: [...box.subarray(dimension)] };
}

function polygonMoments(mesh: Mesh, cell: number, centers: Float64Array): number {
  const { vertices, cellVertices, cellVertexStart } = mesh;
  const first = cellVertexStart[cell];
  const x0 = vertices[2 * cellVertices[first]];
  const y0 = vertices[2 * cellVertices[first] + 1];
  let twice = 0;
  let momentX = 0;
  let momentY = 0;
  for (let i = first + 2; i < cellVertexStart[cell + 1]; i++) {
    const ax = vertices[2 * cellVertices[i - 1]] - x0;
    const ay = vertices[2 * cellVertices[i - 1] + 1] - y0;
    const bx = vertices[2 * cellVertices[i]] - x0;
    const by = vertices[2 * cellVertices[i] + 1] - y0;
    const swept = ax * by - ay * bx;
    twice += swept;
    momentX += swept * (ax + bx);
    momentY += swept * (ay + by);
  }
  centers[2 * cell] = x0 + momentX / (3 * twice);
  centers[2 * cell + 1] = y0 + momentY / (3 * twice);
  return twice / 2;
}

function solidMoments(solid: Solid, cell: number, centers: Float64Array): number {
  let volume = 0;
  const moment = [0, 0, 0];
  solid.integrate(2 * solid.order, (point, weight) => {
    volume += weight;
    for (let axis = 0; axis < 3; axis++) moment[axis] += weight * (point[axis] - solid.nodes[axis]);
  });
  for (let axis = 0; axis < 3; axis++) centers[3 * cell + axis] = solid.nodes[axis] + moment[axis] / volume;
  return volume;
}

/** Intervals and straight tetrahedra have their centroid at the mean of their corners. */
function symmetricMoments(mesh: Mesh, cell: number, centers: Float64Array): number {
  const { dimension, vertices, cellVertices: corners } = mesh;
  const first = mesh.cellVertexStart[cell];
  const count = mesh.cellVertexStart[cell + 1] - first;
  for (let i = first; i < first + count; i++) {
    for (let axis = 0; axis < dimension; axis++)
      centers[dimension * cell + axis] += vertices[dimension * corners[i] + axis] / count;
  }
  const [a, b] = [corners[first], corners[first + 1]];
  if (dimension === 1) return vertices[b] - vertices[a];
  return tripleProduct(vertices, a, b, corners[first + 2], corners[first + 3]) / 6;
}

export function cellMoments(mesh: Mesh): { measures: Float64Array; centers: Float64Array } {
  if (mesh.grid) return gridMoments(mesh.grid);
  const { dimension, cellVertexStart } = mesh;
  const measures = new Float64Array(mesh.cellCount);
  const centers = new Float64Array(dimension * mesh.cellCount);
  const curved = curvedCellsOf(mesh);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    if (dimension === 2 && curved.has(cell)) {
      const { area, center } = loopMoments(cellLoop(mesh, cell));
      measures[cell] = area;
      centers.set(center, 2 * cell);
    } else if (dimension === 2) {
      measures[cell] = polygonMoments(mesh, cell, centers);
    } else if (curved.has(cell) || cellVertexStart[cell + 1] - cellVertexStart[cell] === 8) {
      measures[cell] = solidMoments(cellSolid(mesh, cell), cell, centers);
    } else {
      measures[cell] = symmetricMoments(mesh, cell, centers);
    }
  }
  return { measures, centers };
}

function diameter(
  points: ArrayLike<number>,
  dimension: number,
  indices: ArrayLike<number>,
  from: number,
  to: number,
): number {
  let most = 0;
  for (let i = from; i < to; i++) {
    for (let j = from; j < i; j++) {
      let squared = 0;
      for (let axis = 0; axis < dimension; axis++) {
        squared += (points[dimension * indices[i] + axis] - points[dimension * indices[j] + axis]) ** 2;
      }
      most = Math.max(most, squared);
    }
  }
  return Math.sqrt(most);
}

function outlinePoints(loop: Loop): number[] {
  return loop.flatMap((side) => {
    const length = side.curve ? DIAMETER_SAMPLES : 1;
    return Array.from({ length }, (_, i) => side.point(i / length)).flat();
  });
}

export function cellDiameters(mesh: Mesh): Float64Array {
  if (mesh.grid) return gridDiameters(mesh.grid);
  const { dimension, cellVertexStart } = mesh;
  const diameters = new Float64Array(mesh.cellCount);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    diameters[cell] = diameter(
      mesh.vertices,
      dimension,
      mesh.cellVertices,
      cellVertexStart[cell],
      cellVertexStart[cell + 1],
    );
  }
  for (const cell of curvedCellsOf(mesh)) {
    const points = dimension === 2 ? outlinePoints(cellLoop(mesh, cell)) : cellSolid(mesh, cell).sample(4);
    const indices = Array.from({ length: points.length / dimension }, (_, i) => i);
    diameters[cell] = diameter(points, dimension, indices, 0, indices.length);
  }
  return diameters;
}

/** A sum whose error does not grow with the number of terms (Kahan). */
export function accurateSum(terms: Float64Array): number {
  let sum = 0;
  let lost = 0;
  for (const term of terms) {
    const next = sum + (term - lost);
    lost = next - sum - (term - lost);
    sum = next;
  }
  return sum;
}
