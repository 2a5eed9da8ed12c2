// The forms (24) and (25) of Barucq, Bendali, Fares, Mattesi and Tordeux. Nothing is conjugated.
import {
  type Complex,
  complex,
  complexDivide,
  complexMultiply,
  complexScale,
  Phase,
  type WorkOptions,
} from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import type { Points } from '@undula/functions';
import { BlockPattern, cholesky, DenseMatrix, multiply, SparseMatrix } from '@undula/linalg';
import { extent } from '../engine/geometry.js';
import type { Layout } from '../plane-wave-dg/layout.js';
import type { BemCell } from './cells.js';
import type { BemTrefftzDGOptions } from './options.js';
import { remembered } from './panels.js';
import { scaleRows } from './scale-rows.js';
import { requireContinuousValues, robinCoefficients, wallValues } from './walls.js';

type Places = readonly number[];

const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** The cell's unknowns on one edge, in its own direction. */
function placesOn({ map: { traceStart, matrix } }: BemCell, edge: number): number[] {
  return range(traceStart[edge + 1] - traceStart[edge] + 1).map((i) => (traceStart[edge] + i) % matrix.columns);
}

function addAt(
  target: DenseMatrix,
  rows: Places | null,
  columns: Places | null,
  block: DenseMatrix,
  { re, im }: Complex,
): void {
  for (let j = 0, from = 0; j < block.columns; j++) {
    for (let i = 0; i < block.rows; i++) {
      const to = 2 * ((columns ? columns[j] : j) * target.rows + (rows ? rows[i] : i));
      const real = block.data[from++];
      const imaginary = block.complex ? block.data[from++] : 0;
      target.data[to] += re * real - im * imaginary;
      target.data[to + 1] += re * imaginary + im * real;
    }
  }
}

const ONE: Complex = { re: 1, im: 0 };

export class BemForms {
  readonly pattern: BlockPattern;

  constructor(
    private readonly layout: Layout,
    private readonly cells: readonly BemCell[],
    private readonly options: BemTrefftzDGOptions,
  ) {
    const { mesh, conditions } = layout;
    const pairs = range(mesh.facetCount).flatMap((facet) =>
      conditions[facet] ? [] : [...mesh.facetCells.subarray(2 * facet, 2 * facet + 2)],
    );
    this.pattern = BlockPattern.fromEdges(
      cells.map(({ map }) => map.matrix.columns),
      pairs,
      { dimension: 2, coordinates: mesh.cellCenters },
    );
  }

  async matrix(work: WorkOptions): Promise<SparseMatrix> {
    const { cells, layout } = this;
    const phase = Phase.start('assembly', work);
    const matrix = new SparseMatrix(this.pattern, { complex: true, symmetry: 'symmetric' });
    const shared = new Map<string, DenseMatrix>();
    for (const [index, cell] of cells.entries()) {
      const neighbours = Array.from(cell.facets, (facet) => this.across(index, facet));
      const walls = Array.from(cell.facets, (facet) => layout.conditions[facet]?.kind);
      const own = (): DenseMatrix => this.ownBlock(index, neighbours);
      const key = `${cell.shape} ${neighbours.map((other, edge) => walls[edge] ?? layout.mediumIndex[other])}`;
      matrix.shareBlock(index, index, walls.includes('robin') ? own() : remembered(shared, key, own));
      neighbours.forEach((other, edge) => {
        if (other < index) return;
        const otherEdge = cells[other].facets.indexOf(cell.facets[edge]);
        const block = remembered(shared, `${cell.shape} ${edge} to ${cells[other].shape} ${otherEdge}`, () =>
          this.coupling(cell, edge, cells[other], otherEdge),
        );
        // Two polygons may meet along several edges.
        matrix[neighbours.indexOf(other) === edge ? 'shareBlock' : 'addBlock'](index, other, block);
      });
      if (phase.due) await phase.report(index / cells.length);
    }
    phase.finish();
    return matrix;
  }

  rightHandSide(problem: HelmholtzProblem): DenseMatrix {
    requireContinuousValues(problem, this.layout);
    const b = DenseMatrix.complex(this.pattern.size, 1);
    this.cells.forEach((cell, index) => {
      const all = range(cell.map.matrix.columns).map((i) => this.pattern.blockStart[index] + i);
      cell.facets.forEach((facet, edge) => {
        const wall = this.layout.conditions[facet];
        const values = wall && wallValues(problem, this.layout, index, wall, this.pointsOn(cell, edge));
        if (!values) return;
        const { traces, traceMass } = cell.map.spaces[edge];
        const places = placesOn(cell, edge).map((i) => all[i]);
        const moments = multiply(traces, scaleRows(values, this.weights(cell, edge)), { left: 'transpose' });
        if (wall.kind === 'dirichlet') {
          const projected = cholesky(traceMass).solve(moments);
          const perLength = 1 / cell.edges[edge].length;
          addAt(b, places, null, multiply(this.penalty(cell, edge, cell), projected), complex(perLength));
          addAt(
            b,
            all,
            null,
            multiply(cell.map.tested[edge], projected, { left: 'transpose' }),
            complexScale(cell.medium.a, -2 * perLength),
          );
          return;
        }
        addAt(b, places, null, moments, complex(2));
        if (this.options.delta)
          addAt(b, all, null, multiply(this.residuals(index, edge)[1], values, { left: 'transpose' }), ONE);
      });
    });
    return b;
  }

  /** -1 at a wall. */
  private across(cell: number, facet: number): number {
    const { conditions, mesh } = this.layout;
    return conditions[facet] ? -1 : mesh.facetCells[2 * facet] + mesh.facetCells[2 * facet + 1] - cell;
  }

  /** The unit of length for the penalties: half a wavelength, or less on a short edge or in a small domain. */
  private unitLength(length: number, absK: number): number {
    return Math.min(Math.PI / absK, 4 * length, extent(this.layout.mesh));
  }

  private penalty(cell: BemCell, edge: number, other: BemCell): DenseMatrix {
    const { alpha = 100, beta = 100 } = this.options;
    const { traceMass, traceStiffness } = cell.map.spaces[edge];
    const { length } = cell.edges[edge];
    const ratio = length / this.unitLength(length, Math.max(cell.medium.absK, other.medium.absK));
    const scale = (cell.medium.absA + other.medium.absA) / 2;
    const data = traceMass.data.map(
      (mass, i) => scale * (alpha * ratio * mass + (beta / ratio) * traceStiffness.data[i]),
    );
    return DenseMatrix.real(traceMass.rows, traceMass.columns, data);
  }

  private coupling(cell: BemCell, edge: number, other: BemCell, otherEdge: number): DenseMatrix {
    const block = DenseMatrix.complex(cell.map.matrix.columns, other.map.matrix.columns);
    // The two run along their edge in opposite directions.
    const [here, there] = [placesOn(cell, edge), placesOn(other, otherEdge).reverse()];
    addAt(block, null, there, cell.map.tested[edge].transpose(), cell.medium.a);
    addAt(block, here.toReversed(), null, other.map.tested[otherEdge], other.medium.a);
    addAt(block, here, there, this.penalty(cell, edge, other), complex(-1));
    return block;
  }

  private ownBlock(index: number, neighbours: readonly number[]): DenseMatrix {
    const cell = this.cells[index];
    const block = DenseMatrix.complex(cell.map.matrix.columns, cell.map.matrix.columns);
    cell.facets.forEach((facet, edge) => {
      const [wall, places, tested] = [this.layout.conditions[facet], placesOn(cell, edge), cell.map.tested[edge]];
      if (!wall || wall.kind === 'dirichlet')
        addAt(block, places, places, this.penalty(cell, edge, this.cells[neighbours[edge]] ?? cell), ONE);
      if (!wall) return;
      const factor = complexScale(cell.medium.a, wall.kind === 'dirichlet' ? -1 : 1);
      addAt(block, places, null, tested, factor);
      addAt(block, null, places, tested.transpose(), factor);
      if (wall.kind === 'dirichlet') return;
      const { traces } = cell.map.spaces[edge];
      const coefficients = robinCoefficients(this.layout, index, wall, this.pointsOn(cell, edge));
      const weights = this.weights(cell, edge).map((weight, i) => complexMultiply(weight, coefficients[i]));
      addAt(block, places, places, multiply(traces, scaleRows(traces, weights), { left: 'transpose' }), complex(2));
      if (this.options.delta)
        addAt(block, null, null, multiply(...this.residuals(index, edge), { left: 'transpose' }), ONE);
    });
    return block;
  }

  /** q + cu of each trace function at an edge's points, and the same times the weights of the δ term. */
  private residuals(index: number, edge: number): [DenseMatrix, DenseMatrix] {
    const cell = this.cells[index];
    const { spaces, matrix, fluxStart } = cell.map;
    const { fluxes, traces } = spaces[edge];
    const coefficients = robinCoefficients(
      this.layout,
      index,
      this.layout.conditions[cell.facets[edge]],
      this.pointsOn(cell, edge),
    );
    const values = multiply(fluxes, matrix.block(fluxStart[edge], 0, fluxes.columns, matrix.columns), {
      alpha: cell.medium.a,
    }).toComplex();
    addAt(values, null, placesOn(cell, edge), scaleRows(traces, coefficients), ONE);
    const neumann = complex(cell.medium.absA / this.unitLength(cell.edges[edge].length, cell.medium.absK));
    const weights = this.weights(cell, edge).map((weight, i) =>
      complexDivide(
        complexScale(weight, this.options.delta ?? 0),
        coefficients[i].re || coefficients[i].im ? coefficients[i] : neumann,
      ),
    );
    return [values, scaleRows(values, weights)];
  }

  private weights({ map, edges }: BemCell, edge: number): Complex[] {
    return Array.from(map.spaces[edge].rule.weights, (weight) => complex(weight * edges[edge].length));
  }

  private pointsOn({ map, edges }: BemCell, edge: number): Points {
    const { x, y, tx, ty, length } = edges[edge];
    const { points } = map.spaces[edge].rule;
    const coordinates = Float64Array.from({ length: 2 * points.length }, (_, i) =>
      i % 2 ? y + ty * length * points[i >> 1] : x + tx * length * points[i >> 1],
    );
    return { count: points.length, dimension: 2, coordinates, normals: coordinates.map((_, i) => (i % 2 ? -tx : ty)) };
  }
}
