import { cellCorners, cellLoop, cellSolid } from './geometry/cells.js';
import { KUHN_SIMPLICES, latticeCells, simplexLatticeCells } from './geometry/kuhn.js';
import { mapPatch } from './geometry/patches.js';
import { tileLoop } from './geometry/tile-loop.js';
import type { Mesh } from './mesh.js';
import { checkRequest } from './quadrature.js';

/** Points, interleaved, and the intervals, triangles or tetrahedra on them, all positively oriented. */
export interface Subdivision {
  readonly coordinates: Float64Array;
  readonly simplices: Int32Array;
}

const patterns = /* @__PURE__ */ new Map<string, Int32Array>();
const KEPT_PATTERNS = 64;

function pattern(dimension: number, simplex: boolean, n: number): Int32Array {
  const key = `${dimension} ${simplex} ${n}`;
  let cells = patterns.get(key);
  if (!cells) {
    cells = simplex
      ? simplexLatticeCells(dimension as 2 | 3, n)
      : latticeCells(new Array(dimension).fill(n), KUHN_SIMPLICES[dimension]);
    if (patterns.size >= KEPT_PATTERNS) patterns.clear();
    patterns.set(key, cells);
  }
  return cells;
}

function subdividePolygon(mesh: Mesh, cell: number, across: number): Subdivision {
  const patches = tileLoop(cellLoop(mesh, cell));
  const n = patches.length > 4 ? Math.ceil(0.6 * across) : across;
  const coordinates: number[] = [];
  const simplices: number[] = [];
  const mapped = new Float64Array(3);
  for (const patch of patches) {
    const triangle = patch.length === 3;
    const first = coordinates.length / 2;
    for (const point of pattern(2, triangle, n)) simplices.push(first + point);
    for (let j = 0; j <= n; j++) {
      const steps = triangle ? n - j : n;
      for (let i = 0; i <= steps; i++) {
        mapPatch(patch, i / Math.max(1, steps), j / n, mapped);
        coordinates.push(mapped[0], mapped[1]);
      }
    }
  }
  return { coordinates: new Float64Array(coordinates), simplices: new Int32Array(simplices) };
}

/** A cell as simplices, about n across and following its curves, for pictures and output files. */
export function subdivideCell(mesh: Mesh, cell: number, n: number): Subdivision {
  checkRequest('cell', cell, mesh.cellCount, n);
  if (mesh.dimension === 2) return subdividePolygon(mesh, cell, n);
  const corners = cellCorners(mesh, cell);
  const simplices = pattern(mesh.dimension, corners.length === 4, n).slice();
  if (mesh.dimension === 3) return { coordinates: cellSolid(mesh, cell).sample(n), simplices };
  const [left, right] = [mesh.vertices[corners[0]], mesh.vertices[corners[1]]];
  return {
    coordinates: new Float64Array(n + 1).map((_, i) => (i === n ? right : left + ((right - left) * i) / n)),
    simplices,
  };
}
