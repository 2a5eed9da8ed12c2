import type { Phase } from '@undula/base';
import { BlockPattern, DenseMatrix, SparseMatrix } from '@undula/linalg';
import { dot } from '../../../multilevel/vectors.js';
import type { Bending } from './forms.js';
import type { CloughTocherSpace } from './space.js';

/** The matrices of all cells, and their sum on the coefficients that are not fixed. */
export class BendingOperator {
  /** The coefficient that each unknown is. */
  readonly unknowns: Int32Array;
  /** One block for each vertex, edge and cell that has unknowns. */
  readonly matrix: SparseMatrix;
  /** The block of each coefficient; -1 where it is fixed. */
  readonly #blocks: Int32Array;
  /** For each cell, the bending matrix in the reference basis. */
  readonly #matrices: Float64Array;
  /** For each cell, the entries of `toReference` that are not zero, and their indices. */
  readonly #changes: { values: Float64Array; rows: Uint8Array; columns: Uint8Array }[] = [];
  readonly #indices: Int32Array;

  constructor(
    private readonly space: CloughTocherSpace,
    isFixed: Uint8Array,
  ) {
    const { mesh, element } = space;
    const { vertices, facetVertices } = mesh;
    const blocks = (this.#blocks = new Int32Array(space.size).fill(-1));
    const [sizes, coordinates, unknowns]: number[][] = [[], [], []];
    let next = 0;
    const addBlocks = (count: number, width: number, place: (index: number, axis: number) => number): void => {
      for (let index = 0; index < count; index++) {
        const before = unknowns.length;
        for (const end = next + width; next < end; next++) {
          if (isFixed[next]) continue;
          unknowns.push(next);
          blocks[next] = sizes.length;
        }
        if (unknowns.length === before) continue;
        sizes.push(unknowns.length - before);
        coordinates.push(place(index, 0), place(index, 1));
      }
    };
    addBlocks(mesh.vertexCount, 3, (v, axis) => vertices[2 * v + axis]);
    addBlocks(
      mesh.facetCount,
      element.perEdge,
      (f, axis) => (vertices[2 * facetVertices[2 * f] + axis] + vertices[2 * facetVertices[2 * f + 1] + axis]) / 2,
    );
    addBlocks(mesh.cellCount, element.size - element.outer, (cell, axis) => space.centroid(cell, axis));
    this.unknowns = Int32Array.from(unknowns);
    this.#indices = new Int32Array(element.size);
    this.#matrices = new Float64Array(mesh.cellCount * element.size ** 2);
    const pairs: number[] = [];
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      const own = this.#groupsOf(cell);
      for (let i = 0; i < own.length; i++) for (let j = 0; j < i; j++) pairs.push(own[i].block, own[j].block);
    }
    const geometry = { dimension: 2, coordinates: Float64Array.from(coordinates) };
    const pattern = BlockPattern.fromEdges(sizes, Int32Array.from(pairs), geometry);
    this.matrix = new SparseMatrix(pattern, { complex: false, symmetry: 'symmetric' });
  }

  async assemble(bending: Bending, phase: Phase): Promise<void> {
    const { space } = this;
    const { size } = space.element;
    const [change, half, whole] = [0, 0, 0].map(() => new Float64Array(size * size));
    const shapes: DenseMatrix[] = [];
    for (let cell = 0; cell < space.mesh.cellCount; cell++) {
      const local = bending.matrixOf(cell, this.#matrices.subarray(cell * size * size, (cell + 1) * size * size));
      const { values, rows, columns } = this.#keep(space.toReference(cell, change));
      half.fill(0);
      whole.fill(0);
      for (let e = 0; e < values.length; e++)
        for (let j = 0, from = rows[e] * size, to = columns[e]; j < size; j++)
          half[j * size + to] += values[e] * local[from + j];
      for (let e = 0; e < values.length; e++)
        for (let j = 0, from = rows[e] * size, to = columns[e] * size; j < size; j++)
          whole[to + j] += values[e] * half[from + j];
      const groups = this.#groupsOf(cell);
      for (let i = 0; i < groups.length; i++) {
        for (let j = 0; j <= i; j++) {
          const [down, across] = [groups[i].members, groups[j].members];
          const block = (shapes[down.length * size + across.length] ??= DenseMatrix.real(down.length, across.length));
          for (let c = 0, at = 0; c < across.length; c++)
            for (let r = 0; r < down.length; r++) block.data[at++] = whole[down[r] * size + across[c]];
          this.matrix.addBlock(groups[i].block, groups[j].block, block);
        }
      }
      if (phase.due) await phase.report(cell / space.mesh.cellCount);
    }
  }

  /** Overwrites `into` with the coefficients of a cell in the reference basis. */
  restrict(coefficients: Float64Array, cell: number, into: Float64Array): Float64Array {
    const indices = this.space.indicesOf(cell, this.#indices);
    const { values, rows, columns } = this.#changes[cell];
    into.fill(0);
    for (let e = 0; e < values.length; e++) into[rows[e]] += values[e] * coefficients[indices[columns[e]]];
    return into;
  }

  /**
   * The forces on the unknowns that are out of balance. Each cell's rigid motion is taken off first, and its forces are
   * made to sum to zero: otherwise rounding grows like h⁻⁴, and limits the accuracy to about 1e-7.
   */
  residual(loads: Float64Array, coefficients: Float64Array): Float64Array {
    const { size, outer, linear } = this.space.element;
    const matrices = this.#matrices;
    const one = linear[0].map((value, j) => (j < outer ? Math.round(value) : value));
    const [all, local, stresses, forces] = [coefficients.length, size, size, size].map(
      (length) => new Float64Array(length),
    );
    for (let cell = 0; cell < this.#changes.length; cell++) {
      const indices = this.space.indicesOf(cell, this.#indices);
      const { values, rows, columns } = this.#changes[cell];
      local.fill(0);
      for (let e = 0; e < values.length; e++)
        local[rows[e]] += values[e] * (coefficients[indices[columns[e]]] - coefficients[indices[0]] * one[columns[e]]);
      const [xi, eta] = [local[1], local[2]];
      for (let j = 0; j < size; j++) local[j] -= xi * linear[1][j] + eta * linear[2][j];
      for (let i = 0, at = cell * size * size; i < size; i++) {
        let sum = 0;
        for (let j = 0; j < size; j++) sum += matrices[at++] * local[j];
        stresses[i] = sum;
      }
      forces.fill(0);
      for (let e = 0; e < values.length; e++) forces[columns[e]] -= values[e] * stresses[rows[e]];
      forces[0] -= dot(one, forces);
      for (let e = 0; e < values.length; e++) forces[columns[e]] += values[e] * loads[cell * size + rows[e]];
      for (let j = 0; j < size; j++) all[indices[j]] += forces[j];
    }
    return new Float64Array(this.unknowns.length).map((_, i) => all[this.unknowns[i]]);
  }

  #keep(change: Float64Array): { values: Float64Array; rows: Uint8Array; columns: Uint8Array } {
    const { size } = this.space.element;
    let count = 0;
    for (let at = 0; at < change.length; at++) if (change[at] !== 0) count++;
    const kept = { values: new Float64Array(count), rows: new Uint8Array(count), columns: new Uint8Array(count) };
    for (let at = 0, e = 0; at < change.length; at++) {
      if (change[at] === 0) continue;
      kept.values[e] = change[at];
      kept.rows[e] = at / size;
      kept.columns[e++] = at % size;
    }
    this.#changes.push(kept);
    return kept;
  }

  /** The blocks of a cell, each with its places among the cell's coefficients. */
  #groupsOf(cell: number): { block: number; members: number[] }[] {
    const indices = this.space.indicesOf(cell, this.#indices);
    const groups: { block: number; members: number[] }[] = [];
    for (let j = 0; j < indices.length; j++) {
      const block = this.#blocks[indices[j]];
      if (block < 0) continue;
      if (groups.at(-1)?.block !== block) groups.push({ block, members: [] });
      groups[groups.length - 1].members.push(j);
    }
    return groups;
  }
}
