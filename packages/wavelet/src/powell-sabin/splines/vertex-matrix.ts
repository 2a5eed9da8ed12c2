import { BlockPattern, DenseMatrix, type LinearOperator, SparseMatrix } from '@undula/linalg';
import type { SplitTriangles } from './element.js';

/** The vertices that have unknowns. */
export interface Numbering {
  /** The number of each vertex of the mesh; -1 where it is clamped. */
  readonly ofVertex: Int32Array;
  readonly vertices: Int32Array;
}

export function numberVertices(isClamped: Uint8Array): Numbering {
  const vertices: number[] = [];
  const ofVertex = new Int32Array(isClamped.length).map((_, v) => (isClamped[v] ? -1 : vertices.push(v) - 1));
  return { ofVertex, vertices: Int32Array.from(vertices) };
}

/** The entries of the free vertices. */
export function gatherFree({ vertices }: Numbering, all: Float64Array): Float64Array {
  const free = new Float64Array(3 * vertices.length);
  for (let i = 0; i < vertices.length; i++) for (let c = 0; c < 3; c++) free[3 * i + c] = all[3 * vertices[i] + c];
  return free;
}

export function scatterFree({ vertices }: Numbering, free: Float64Array, all: Float64Array): Float64Array {
  for (let i = 0; i < vertices.length; i++) for (let c = 0; c < 3; c++) all[3 * vertices[i] + c] = free[3 * i + c];
  return all;
}

/** Overwrites each symmetric 3 by 3 block with its inverse. */
export function invertBlocks(m: Float64Array): Float64Array {
  for (let at = 0; at < m.length; at += 9) {
    const scale = 1 / m[at];
    const b = scale * m[at + 1];
    const c = scale * m[at + 2];
    const d = scale * m[at + 4];
    const e = scale * m[at + 5];
    const f = scale * m[at + 8];
    const factor = scale / (d * f - e * e + b * (c * e - b * f) + c * (b * e - c * d));
    m[at] = factor * (d * f - e * e);
    m[at + 1] = m[at + 3] = factor * (c * e - b * f);
    m[at + 2] = m[at + 6] = factor * (b * e - c * d);
    m[at + 4] = factor * (f - c * c);
    m[at + 5] = m[at + 7] = factor * (b * c - e);
    m[at + 8] = factor * (d - b * b);
  }
  return m;
}

/** A symmetric matrix with a 3 by 3 block, stored row by row, for each pair of free vertices of a triangle. */
export class VertexMatrix implements LinearOperator {
  readonly complex = false;
  readonly size: number;
  /** Row i has the blocks from `starts[i]`, its diagonal one, up to `starts[i + 1]`. */
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;

  /** `local` gives the 9 by 9 matrix of a cell. */
  constructor(
    readonly mesh: SplitTriangles,
    readonly numbering: Numbering,
    local: (cell: number) => Float64Array,
  ) {
    const count = numbering.vertices.length;
    const corners = mesh.triangles.map((vertex) => numbering.ofVertex[vertex]);
    this.size = 3 * count;
    [this.starts, this.columns] = neighbours(corners, count);
    const values = (this.values = new Float64Array(9 * this.columns.length));
    for (let first = 0; first < corners.length; first += 3) {
      const matrix = local(first / 3);
      for (let i = 0; i < 3; i++) {
        for (let j = 0; j < 3; j++) {
          if (corners[first + i] < 0 || corners[first + j] < 0) continue;
          const at = 9 * this.find(corners[first + i], corners[first + j]);
          for (let r = 0; r < 3; r++)
            for (let c = 0; c < 3; c++) values[at + 3 * r + c] += matrix[27 * i + 9 * r + 3 * j + c];
        }
      }
    }
  }

  /** The index of block (i, j), or -1. */
  find(i: number, j: number): number {
    for (let e = this.starts[i]; e < this.starts[i + 1]; e++) if (this.columns[e] === j) return e;
    return -1;
  }

  entry(row: number, column: number): number {
    const block = this.find((row / 3) | 0, (column / 3) | 0);
    return block < 0 ? 0 : this.values[9 * block + 3 * (row % 3) + (column % 3)];
  }

  diagonalBlocks(): Float64Array {
    const blocks = new Float64Array(3 * this.size);
    for (let i = 0; 3 * i < this.size; i++)
      for (let k = 0; k < 9; k++) blocks[9 * i + k] = this.values[9 * this.starts[i] + k];
    return blocks;
  }

  apply(x: Float64Array, y: Float64Array): void {
    const { starts, columns, values } = this;
    for (let i = 0; i + 1 < starts.length; i++) {
      let u = 0;
      let v = 0;
      let w = 0;
      for (let e = starts[i], at = 9 * e, end = starts[i + 1]; e < end; e++, at += 9) {
        const j = 3 * columns[e];
        const a = x[j];
        const b = x[j + 1];
        const c = x[j + 2];
        u += values[at] * a + values[at + 1] * b + values[at + 2] * c;
        v += values[at + 3] * a + values[at + 4] * b + values[at + 5] * c;
        w += values[at + 6] * a + values[at + 7] * b + values[at + 8] * c;
      }
      y[3 * i] = u;
      y[3 * i + 1] = v;
      y[3 * i + 2] = w;
    }
  }

  /** One sweep of block Gauss-Seidel for A x = load. `inverses` are those of the diagonal blocks. */
  relax(load: Float64Array, x: Float64Array, inverses: Float64Array, step: 1 | -1): void {
    const { starts, columns, values } = this;
    const count = starts.length - 1;
    for (let i = step > 0 ? 0 : count - 1; i >= 0 && i < count; i += step) {
      let u = load[3 * i];
      let v = load[3 * i + 1];
      let w = load[3 * i + 2];
      for (let e = starts[i] + 1, at = 9 * e, end = starts[i + 1]; e < end; e++, at += 9) {
        const j = 3 * columns[e];
        const a = x[j];
        const b = x[j + 1];
        const c = x[j + 2];
        u -= values[at] * a + values[at + 1] * b + values[at + 2] * c;
        v -= values[at + 3] * a + values[at + 4] * b + values[at + 5] * c;
        w -= values[at + 6] * a + values[at + 7] * b + values[at + 8] * c;
      }
      const at = 9 * i;
      x[3 * i] = inverses[at] * u + inverses[at + 1] * v + inverses[at + 2] * w;
      x[3 * i + 1] = inverses[at + 3] * u + inverses[at + 4] * v + inverses[at + 5] * w;
      x[3 * i + 2] = inverses[at + 6] * u + inverses[at + 7] * v + inverses[at + 8] * w;
    }
  }

  toSparse(): SparseMatrix {
    const { starts, columns, values, mesh, numbering } = this;
    const count = starts.length - 1;
    const edges = new Int32Array(columns.length - count);
    for (let i = 0, at = 0; i < count; i++) {
      for (let e = starts[i]; e < starts[i + 1]; e++) {
        if (columns[e] >= i) continue;
        edges[at++] = i;
        edges[at++] = columns[e];
      }
    }
    const coordinates = new Float64Array(2 * count).map(
      (_, at) => mesh.vertices[2 * numbering.vertices[at >> 1] + (at & 1)],
    );
    const pattern = BlockPattern.fromEdges(new Uint8Array(count).fill(3), edges, { dimension: 2, coordinates });
    const matrix = new SparseMatrix(pattern, { complex: false, symmetry: 'symmetric' });
    const block = DenseMatrix.real(3, 3);
    for (let i = 0; i < count; i++) {
      for (let e = starts[i]; e < starts[i + 1]; e++) {
        if (columns[e] > i) continue;
        for (let r = 0; r < 3; r++) for (let c = 0; c < 3; c++) block.data[r + 3 * c] = values[9 * e + 3 * r + c];
        matrix.addBlock(i, columns[e], block);
      }
    }
    return matrix;
  }
}

/** The compressed rows of the vertex graph, each beginning with its own vertex. */
function neighbours(corners: Int32Array, count: number): [Int32Array, Int32Array] {
  const room = new Int32Array(count + 1);
  for (let at = 0; at < corners.length; at++) if (corners[at] >= 0) room[corners[at] + 1] += 2;
  for (let i = 0; i < count; i++) room[i + 1] += room[i];
  const next = room.slice();
  const listed = new Int32Array(room[count]);
  for (let at = 0; at < corners.length; at++) {
    if (corners[at] < 0) continue;
    for (let k = 1; k < 3; k++) listed[next[corners[at]]++] = corners[at - (at % 3) + ((at + k) % 3)];
  }
  const starts = new Int32Array(count + 1);
  const columns = new Int32Array(listed.length + count);
  const seenBy = new Int32Array(count).fill(-1);
  for (let i = 0, end = 0; i < count; i++) {
    columns[end++] = i;
    for (let e = room[i]; e < room[i + 1]; e++) {
      if (listed[e] < 0 || seenBy[listed[e]] === i) continue;
      seenBy[listed[e]] = i;
      columns[end++] = listed[e];
    }
    starts[i + 1] = end;
  }
  return [starts, columns.slice(0, starts[count])];
}
