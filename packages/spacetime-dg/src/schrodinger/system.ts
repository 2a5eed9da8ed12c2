// The form (2.1) on one slab. On a wall it is ½∫ q̂ v̄ − ψ̂ ∂ₙv̄, with fluxes ψ̂ and q̂ for ψ and ∂ₙψ.
import type { SchrodingerProblem } from '@undula/core';
import type { DenseMatrix, TransposedProduct } from '@undula/linalg';
import { Arena } from './arena.js';
import { atTime } from './cloud.js';
import type { Column, Wall } from './layout.js';
import { Products } from './products.js';
import { boundaryValue, type Slab } from './slab.js';
import { addColumn, addForm, addTransposed, scaleColumns } from './tables.js';

/** q̂ and −ψ̂, weighted, of the functions on one side of an inner wall. `sign` is 1 on the side that the normal leaves. */
function innerFluxes(arena: Arena, traces: DenseMatrix, { rule, alpha, beta }: Wall, sign: number): DenseMatrix {
  const { count, weights } = rule;
  const fluxes = arena.complex(traces.rows, traces.columns);
  for (let q = 0; q < count; q++) {
    const w = weights[q] / 2;
    addColumn(fluxes, q, traces, q, 0, sign * alpha * w);
    addColumn(fluxes, q, traces, count + q, w / 2, 0);
    addColumn(fluxes, count + q, traces, q, -w / 2, 0);
    addColumn(fluxes, count + q, traces, count + q, 0, sign * beta * w);
  }
  return fluxes;
}

export class SlabSystem {
  /** By row, then by column. All matrices are stored transposed. */
  readonly blocks: Map<number, DenseMatrix>[];
  private readonly inflows: TransposedProduct[] = [];
  private readonly tops: TransposedProduct[] = [];
  private fromFront: Products | undefined;
  private toFront: Products | undefined;
  private readonly boundaryLoads = new Map<Wall, DenseMatrix>();
  private readonly sourceLoads: DenseMatrix[] = [];
  private readonly kept = new Arena();
  private readonly work = new Arena(0);

  constructor(readonly slab: Slab) {
    this.blocks = slab.bases.map(() => new Map<number, DenseMatrix>());
  }

  /** Fills the blocks, and yields the share that is done. */
  *assemble(hasSource: boolean): Generator<number> {
    const { layout, bases, robin } = this.slab;
    const { columns, innerWalls, sides } = layout;
    for (const column of columns) {
      for (let e = column.first; e <= column.last; e++) this.addVolume(e, hasSource);
      this.addFronts(column);
      yield (0.6 * column.cell) / columns.length;
    }
    for (const [i, wall] of innerWalls.entries()) {
      this.addInnerWall(wall);
      yield 0.6 + (0.4 * i) / innerWalls.length;
    }
    for (const [i, { walls }] of sides.entries())
      for (const [j, wall] of walls.entries()) this.addBoundary(wall, robin[i]?.[j]);
    // The equation of a particular solution only fixes its coefficient.
    for (const [e, { amplitude, size }] of bases.entries()) {
      if (amplitude === undefined) continue;
      for (const block of this.blocks[e].values()) for (let j = 0; j < block.rows; j++) block.set(j, size - 1, 0);
      this.block(e, e).set(size - 1, size - 1, this.measureOf(e));
    }
  }

  /** The right-hand side of the step from `start`, where the solution arrives as `front`. */
  load(problem: SchrodingerProblem, start: number, front: Float64Array, out: Float64Array): void {
    const { layout, offsets, bases } = this.slab;
    this.fromFront ??= new Products(this.inflows);
    this.fromFront.apply(front, out);
    for (const side of layout.sides) {
      const data = boundaryValue(problem, side);
      for (const [i, values] of data ? side.cloud.complex(data, start).entries() : []) {
        const matrix = this.boundaryLoads.get(side.walls[i]);
        if (matrix) addTransposed(matrix, values, 0, out, offsets[side.walls[i].element]);
      }
    }
    if (problem.source.isZero) return;
    for (const [e, values] of layout.volume.complex(problem.source, start).entries()) {
      const { amplitude } = bases[e];
      this.sourceLoads[e] ??= this.sourceLoad(
        e,
        ...bases[e].withResiduals(layout.elements[e].rule, this.slab.potential[e]),
      );
      addTransposed(this.sourceLoads[e], values, 0, out, offsets[e]);
      if (amplitude !== undefined) out.set([amplitude * this.measureOf(e), 0], offsets[e + 1] - 2);
    }
  }

  /** Overwrites `front` with the solution at the top. */
  advance(coefficients: Float64Array, front: Float64Array): void {
    this.toFront ??= new Products(this.tops);
    this.toFront.apply(coefficients, front);
  }

  /** out = b − Ax. */
  residual(b: Float64Array, x: Float64Array, out: Float64Array): void {
    const { offsets } = this.slab;
    out.fill(0);
    for (const [e, row] of this.blocks.entries())
      for (const [other, block] of row) addTransposed(block, x, offsets[other], out, offsets[e]);
    for (let i = 0; i < out.length; i++) out[i] = b[i] - out[i];
  }

  private measureOf(e: number): number {
    const { mesh, elements } = this.slab.layout;
    return mesh.cellMeasures[elements[e].cell];
  }

  private block(row: number, column: number): DenseMatrix {
    const { bases } = this.slab;
    const block = this.blocks[row].get(column) ?? this.kept.complex(bases[column].size, bases[row].size);
    this.blocks[row].set(column, block);
    return block;
  }

  /** ∫ f (v̄ + iμ conj(Sv)), as in Remark 4. */
  private sourceLoad(e: number, values: DenseMatrix, residuals: DenseMatrix): DenseMatrix {
    const { rule, mu } = this.slab.layout.elements[e];
    const test = values.clone();
    for (let q = 0; q < rule.count; q++) addColumn(test, q, residuals, q, 0, -mu);
    return scaleColumns(test, rule.weights).adjoint();
  }

  private addVolume(e: number, hasSource: boolean): void {
    const { layout, bases, potential } = this.slab;
    const { rule, mu } = layout.elements[e];
    if (!bases[e].kinetic) return;
    this.work.clear();
    const [values, residuals] = bases[e].withResiduals(rule, potential[e], this.work);
    if (hasSource) this.sourceLoads[e] = this.sourceLoad(e, values, residuals);
    for (let q = 0; mu > 0 && q < rule.count; q++) addColumn(values, q, residuals, q, 0, mu);
    addForm(this.block(e, e), residuals, scaleColumns(values, rule.weights));
  }

  private addFronts({ rule, rootWeights, first, last, at }: Column): void {
    const { layout, bases, offsets, length } = this.slab;
    const { kept, work } = this;
    work.clear();
    const traces = (e: number, time: number): DenseMatrix =>
      scaleColumns(bases[e].table(atTime(rule, time), undefined, work), rootWeights);
    const timesI = (table: DenseMatrix, sign: number): DenseMatrix => {
      const result = work.complex(table.rows, table.columns);
      for (let q = 0; q < rule.count; q++) addColumn(result, q, table, q, 0, sign);
      return result;
    };
    this.inflows.push({
      matrix: kept.transposed(timesI(traces(first, 0), -1), -1),
      from: at,
      to: layout.frontLength + offsets[first],
    });
    for (let e = first; e <= last; e++) {
      const { end } = layout.elements[e];
      const top = traces(e, end);
      addForm(this.block(e, e), top, timesI(top, 1));
      if (e === last) this.tops.push({ matrix: kept.scaled(top, 1), from: offsets[e], to: length + at });
      else addForm(this.block(e + 1, e), traces(e + 1, end), timesI(top, -1));
    }
  }

  private addInnerWall(wall: Wall): void {
    const { element, other, rule } = wall;
    const { work } = this;
    work.clear();
    const [inner, outer] = [element, other].map((e) => this.slab.bases[e].table(rule, rule.normals, work));
    const [fromInner, fromOuter] = [innerFluxes(work, inner, wall, 1), innerFluxes(work, outer, wall, -1)];
    addForm(this.block(element, element), inner, fromInner);
    addForm(this.block(element, other), inner, fromOuter);
    for (let i = 0; i < outer.data.length; i++) outer.data[i] = -outer.data[i];
    addForm(this.block(other, element), outer, fromInner);
    addForm(this.block(other, other), outer, fromOuter);
  }

  /** Dirichlet: ψ̂ = g and q̂ = ∂ₙψ + iα(ψ − g). Otherwise ψ̂ = ψ − iβ(∂ₙψ + aψ − g) and q̂ = g − aψ̂. */
  private addBoundary(wall: Wall, robin: Float64Array | undefined): void {
    const { element, rule, alpha } = wall;
    const { work } = this;
    work.clear();
    const { count, weights } = rule;
    const traces = this.slab.bases[element].table(rule, rule.normals, work);
    const fluxes = work.complex(traces.rows, traces.columns);
    const test = work.complex(traces.rows, count);
    for (let q = 0; q < count; q++) {
      const w = weights[q] / 2;
      if (!robin) {
        addColumn(fluxes, q, traces, q, 0, alpha * w);
        addColumn(fluxes, q, traces, count + q, w, 0);
        addColumn(test, q, traces, q, 0, -alpha * w);
        addColumn(test, q, traces, count + q, w, 0);
        continue;
      }
      const [re, im] = [robin[2 * q], robin[2 * q + 1]];
      const beta = this.slab.robinWeight(wall, re, im);
      addColumn(fluxes, count + q, traces, q, -w * (1 + beta * im), w * beta * re);
      addColumn(fluxes, count + q, traces, count + q, 0, w * beta);
      addColumn(fluxes, q, fluxes, count + q, re, im);
      addColumn(test, q, traces, q, -w * (1 + beta * im), -w * beta * re);
      addColumn(test, q, traces, count + q, 0, -w * beta);
    }
    addForm(this.block(element, element), traces, fluxes);
    this.boundaryLoads.set(wall, test.adjoint());
  }
}
