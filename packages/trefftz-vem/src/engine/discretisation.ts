import type { DenseMatrix } from '@undula/linalg';
import type { Basis } from '../bases/basis.js';
import type { Layout } from './layout.js';
import { adjointTimes, times } from './vectors.js';

/** The traces that the unknowns of an edge stand for. */
export interface EdgeSpace {
  /** The length of every Legendre series on this edge. */
  readonly terms: number;
  readonly size: number;
  /** The series of each function, by column. Without it they are the first `size` Legendre polynomials. */
  readonly functions?: DenseMatrix;
  /** Of filtered waves: the eigenvalues of their Gram matrix. */
  readonly eigenvalues?: Float64Array;
}

/** What cells of one shape share. Its functions are those of `basis`, combined by `transform`. */
export interface Element {
  readonly basis: Basis;
  /** From the cell's first vertex, in units of its scale. */
  readonly center: readonly [number, number];
  readonly transform: DenseMatrix | undefined;
  /** The series of each function on one edge after another. */
  readonly values: DenseMatrix;
  /** The same for the outward derivative, times the length. */
  readonly fluxes: DenseMatrix;
  /** From the cell's unknowns to the coefficients of the functions. */
  readonly projector: DenseMatrix;
  /** For a coefficient a of 1. */
  readonly matrix: DenseMatrix;
  /** At a Dirichlet eigenvalue no traces determine the cell's function, and the element is of no use. */
  readonly isResonant: boolean;
  /** By side, where Dirichlet data are imposed weakly: from their series to the cell's load. */
  readonly weakLoads?: readonly (DenseMatrix | undefined)[];
}

export interface Discretisation {
  readonly layout: Layout;
  readonly degrees: Int32Array;
  readonly spaces: readonly EdgeSpace[];
  readonly elements: readonly Element[];
  /** Whether the blocks of unknowns belong to edges or to vertices. */
  readonly support: 'edge' | 'vertex';
  readonly blockSizes: Int32Array;
  /** Cell matrices equal their transposes; otherwise they are Hermitian. */
  readonly isSymmetric: boolean;
}

/** Terms beyond the unknowns, which show what an edge leaves unresolved. */
const SPARE_TERMS = 2;
const legendreSpaces: EdgeSpace[] = [];

export function legendreSpace(size: number): EdgeSpace {
  legendreSpaces[size] ??= { terms: size + SPARE_TERMS, size };
  return legendreSpaces[size];
}

/** The terms that the unknowns determine. */
export function activeTerms({ functions, terms, size }: EdgeSpace): number {
  return functions ? terms : size;
}

/** The products of a series with the functions of the space. */
export function testSeries({ functions, size }: EdgeSpace, series: Float64Array): Float64Array {
  return functions ? adjointTimes(functions, series) : series.subarray(0, 2 * size);
}

export function seriesOf({ functions }: EdgeSpace, unknowns: Float64Array): Float64Array {
  return functions ? times(functions, unknowns) : unknowns;
}

export function blocksOfCell({ layout, support }: Discretisation, cell: number): Int32Array {
  const { cellVertexStart: start, cellVertices } = layout.mesh;
  return (support === 'edge' ? layout.cellEdges : cellVertices).subarray(start[cell], start[cell + 1]);
}

export function blocksOfEdge({ layout, support }: Discretisation, edge: number): number[] {
  return support === 'edge' ? [edge] : [layout.edges[edge].from, layout.edges[edge].to];
}

/** Whether a block is set by Dirichlet data. Blocks on vertices never are. */
export function isFixed({ layout, support }: Discretisation, block: number): boolean {
  return support === 'edge' && layout.edges[block]?.condition?.kind === 'dirichlet';
}
