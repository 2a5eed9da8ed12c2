import { cellBoxes, cellLoop, cellSolid, curvedCellsOf } from '../geometry/cells.js';
import { type Loop, loopContains } from '../geometry/loop.js';
import { toleranceOf } from '../geometry/scale.js';
import { rayCrossing } from '../geometry/side.js';
import { TETRAHEDRON, tripleProduct } from '../geometry/solid.js';
import type { Mesh } from '../mesh.js';
import { BoxTree } from './box-tree.js';

/** Beyond this many points and cells, visiting the points tile by tile keeps the index in the cache. */
const WORTH_SORTING = 20_000;

/** The interval of ascending `lines` that holds `value`, or the nearer end one. */
export function intervalOf(lines: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = lines.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (value < lines[middle]) high = middle;
    else low = middle;
  }
  return low;
}

/** Finds the cell that holds a point, or else the nearest one within the mesh's tolerance. */
export class Locator {
  readonly tolerance: number;
  private index: BoxTree | undefined;
  private readonly loops = new Map<number, Loop>();
  private readonly isCurved: Uint8Array;
  /** The corners of a tetrahedron, then the point. */
  private readonly simplex = new Float64Array(15);

  constructor(private readonly mesh: Mesh) {
    this.tolerance = toleranceOf(mesh.lower, mesh.upper);
    this.isCurved = new Uint8Array(mesh.cellCount);
    for (const cell of curvedCellsOf(mesh)) this.isCurved[cell] = 1;
  }

  get tree(): BoxTree {
    this.index ??= new BoxTree(this.mesh.dimension, cellBoxes(this.mesh));
    return this.index;
  }

  /** The cell of the point that starts at `points[at]`, or -1. */
  find(points: ArrayLike<number>, at: number): number {
    if (this.mesh.grid) return this.findInGrid(this.mesh.grid.lines, points, at);
    const { tree, tolerance } = this;
    const count = tree.search(points, points, tolerance, at);
    for (let i = 0; i < count; i++) if (this.contains(tree.found[i], points, at)) return tree.found[i];
    let nearest = -1;
    let least = tolerance;
    for (let i = 0; i < count; i++) {
      const gap = this.gap(tree.found[i], points, at);
      if (gap <= least) [nearest, least] = [tree.found[i], gap];
    }
    return nearest;
  }

  findAll(points: Float64Array): Int32Array {
    const { dimension, cellCount, grid } = this.mesh;
    const cells = new Int32Array(points.length / dimension);
    const order = !grid && Math.min(cells.length, cellCount) > WORTH_SORTING ? this.byTile(points) : undefined;
    // Points mostly come in runs. Straight polygons share no point, so trying the last cell first changes no answer.
    const followsRuns = dimension === 2 && !grid && !this.isCurved.includes(1);
    for (let i = 0, last = -1; i < cells.length; i++) {
      const point = order ? order[i] : i;
      if (!(followsRuns && last >= 0 && this.contains(last, points, 2 * point)))
        last = this.find(points, dimension * point);
      cells[point] = last;
    }
    return cells;
  }

  private byTile(points: Float64Array): Int32Array {
    const { dimension, lower, upper } = this.mesh;
    const across = [0, 16384, 128, 25][dimension];
    const start = new Int32Array(across ** dimension + 1);
    const tiles = new Int32Array(points.length / dimension);
    for (let i = 0; i < tiles.length; i++) {
      for (let axis = 0; axis < dimension; axis++) {
        const place = (across * (points[dimension * i + axis] - lower[axis])) / (upper[axis] - lower[axis]);
        tiles[i] = across * tiles[i] + (Math.max(0, Math.min(across - 1, place)) | 0);
      }
      start[tiles[i] + 1]++;
    }
    for (let tile = 1; tile < start.length; tile++) start[tile] += start[tile - 1];
    const order = new Int32Array(tiles.length);
    for (let i = 0; i < tiles.length; i++) order[start[tiles[i]]++] = i;
    return order;
  }

  private findInGrid(grid: readonly Float64Array[], points: ArrayLike<number>, at: number): number {
    let cell = 0;
    for (let axis = grid.length - 1; axis >= 0; axis--) {
      const lines = grid[axis];
      const value = points[at + axis];
      if (!(value >= lines[0] - this.tolerance && value <= lines[lines.length - 1] + this.tolerance)) return -1;
      cell = cell * (lines.length - 1) + intervalOf(lines, value);
    }
    return cell;
  }

  private contains(cell: number, points: ArrayLike<number>, at: number): boolean {
    const { dimension, vertices, cellVertices, cellVertexStart } = this.mesh;
    if (dimension === 3) return this.gap(cell, points, at) === 0;
    const x = points[at];
    // A vertex belongs to the interval on its right, as in a grid.
    if (dimension === 1)
      return this.gap(cell, points, at) === 0 && x < vertices[cellVertices[cellVertexStart[cell] + 1]];
    const y = points[at + 1];
    if (this.isCurved[cell]) return loopContains(this.curvedLoop(cell), x, y);
    const end = cellVertexStart[cell + 1];
    let a = 2 * cellVertices[end - 1];
    let winding = 0;
    for (let i = cellVertexStart[cell]; i < end; i++) {
      const b = 2 * cellVertices[i];
      winding += rayCrossing(vertices[a], vertices[a + 1], vertices[b], vertices[b + 1], x, y);
      a = b;
    }
    return winding !== 0;
  }

  private curvedLoop(cell: number): Loop {
    let loop = this.loops.get(cell);
    if (!loop) {
      loop = cellLoop(this.mesh, cell);
      this.loops.set(cell, loop);
    }
    return loop;
  }

  /** About the distance from a point to a cell. In 2D the point must be outside it. */
  gap(cell: number, points: ArrayLike<number>, at: number): number {
    const { mesh } = this;
    const first = mesh.cellVertexStart[cell];
    if (mesh.dimension === 1) {
      const x = points[at];
      return Math.max(0, mesh.vertices[mesh.cellVertices[first]] - x, x - mesh.vertices[mesh.cellVertices[first + 1]]);
    }
    if (mesh.dimension === 2) {
      const loop = this.isCurved[cell] ? this.curvedLoop(cell) : cellLoop(mesh, cell);
      return loop.reduce((least, side) => Math.min(least, side.distance(points[at], points[at + 1])), Infinity);
    }
    if (this.isCurved[cell] || mesh.cellVertexStart[cell + 1] - first === 8) {
      return cellSolid(mesh, cell).gap(points[at], points[at + 1], points[at + 2]);
    }
    return this.heightAboveFaces(first, points, at);
  }

  private heightAboveFaces(first: number, points: ArrayLike<number>, at: number): number {
    const { simplex: p, mesh } = this;
    for (let axis = 0; axis < 3; axis++) {
      for (let i = 0; i < 4; i++) p[3 * i + axis] = mesh.vertices[3 * mesh.cellVertices[first + i] + axis];
      p[12 + axis] = points[at + axis];
    }
    let height = 0;
    for (let i = 0; i < 4 && height <= this.tolerance; i++) {
      const face = TETRAHEDRON.faces[i];
      const volume = tripleProduct(p, face[0], face[1], face[2], 4);
      if (volume <= 0) continue;
      const a = 3 * face[0];
      const b = 3 * face[1];
      const c = 3 * face[2];
      let squaredArea = 0;
      for (let u = 0, v = 2; u < 3; v = u++) {
        squaredArea +=
          ((p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) - (p[b + v] - p[a + v]) * (p[c + u] - p[a + u])) ** 2;
      }
      height = Math.max(height, volume / Math.sqrt(squaredArea));
    }
    return height;
  }
}
