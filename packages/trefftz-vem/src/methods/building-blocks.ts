// What the subpaths offer to researchers: the matrix of one cell, and the assembled system.
import { complex, defaultMemoryLimit, InputError } from '@undula/base';
import type { MeshSettings, Method } from '@undula/core';
import { assemblyResolution, valuesPerCell } from '@undula/core/method';
import type { DenseMatrix, SparseMatrix } from '@undula/linalg';
import { createMesh, type Mesh } from '@undula/mesh';
import { buildSkeleton, vertexPosition } from '../engine/edges.js';
import { type Layout, makeMedium, type ScalarProblem } from '../engine/layout.js';
import { ONE } from '../engine/vectors.js';
import type { Resolution } from '../resolution/resolution.js';
import { degreeFrom } from './options.js';
import { assembleSystem, loadFor, rightHandSides, type Variant } from './prepared.js';

/** Vertices in order, either way round. A hanging node is one more vertex. */
export type CellPolygon = readonly (readonly number[])[];

/** Consecutive unknowns of a cell that it shares with its neighbours. */
export interface VEMCellBlock {
  readonly support: 'edge' | 'vertex';
  /** The midpoint of the edge, or the vertex. */
  readonly position: readonly [number, number];
  readonly start: number;
  readonly size: number;
}

/**
 * The discrete form of ∫ ∇u·∇v̄ − k² u v̄ on one cell, with v by row and u by column. The unknowns of an edge or a
 * vertex mean the same in every cell that has it or a translate of it, so matrices of different cells add up.
 */
export interface VEMCellMatrix {
  readonly matrix: DenseMatrix;
  readonly blocks: readonly VEMCellBlock[];
}

/** The linear system of a virtual element method. */
export interface VEMSystem {
  readonly mesh: Mesh;
  /** One block for each facet, or for each vertex; a DtN condition adds one at the end. */
  readonly matrix: SparseMatrix;
  /** Dirichlet moments are eliminated: their rows are those of the identity, with 0 here. */
  readonly rightHandSide: DenseMatrix;
}

export function cellMatrixOf(polygon: CellPolygon, k: number, variant: Variant): VEMCellMatrix {
  const { degree, leastDegree } = variant.policy;
  if (degree === undefined) {
    throw new InputError('missing-key', 'A cell matrix needs a degree.', { path: ['degree'], fix: 'Give one.' });
  }
  const mesh = createMesh({ dimension: 2, vertices: polygon, cells: [[...polygon.keys()]] });
  const media = [makeMedium(ONE, complex(k))];
  const layout: Layout = {
    mesh,
    extent: 1,
    ...buildSkeleton(mesh, []),
    media,
    mediumIndex: Int32Array.of(0),
    cutCells: [],
  };
  const degrees = Int32Array.from(valuesPerCell('degree', degree, mesh, degreeFrom(leastDegree)));
  const { element, support, blockSizes } = variant.scheme({ layout, degrees, corners: [], watched: false });
  const { matrix, isResonant } = element(0);
  if (isResonant) {
    const reason = `The wavenumber ${k} is a Dirichlet eigenvalue of this cell, whose matrix is then infinite.`;
    throw new InputError('resonant-cell', reason, { fix: 'Change the wavenumber a little.' });
  }
  let end = 0;
  const blocks = Array.from(support === 'edge' ? layout.cellEdges : mesh.cellVertices, (block): VEMCellBlock => {
    const { from, to } = support === 'edge' ? layout.edges[block] : { from: block, to: block };
    const [[ax, ay], [bx, by]] = [vertexPosition(mesh, from), vertexPosition(mesh, to)];
    end += blockSizes[block];
    return {
      support,
      position: [(ax + bx) / 2, (ay + by) / 2],
      start: end - blockSizes[block],
      size: blockSizes[block],
    };
  });
  return { matrix, blocks };
}

export function requireWavenumber(k: number): number {
  if (k > 0 && k < Infinity) return k;
  throw new InputError('out-of-range', `The wavenumber is ${k}.`, {
    path: ['wavenumber'],
    fix: 'Give a positive number.',
  });
}

export async function systemOf(
  problem: ScalarProblem,
  mesh: MeshSettings | undefined,
  method: Method,
  variant: Variant,
): Promise<VEMSystem> {
  const resolution = (await assemblyResolution(method, problem, mesh)) as Resolution;
  const context = { threads: 1, memoryLimit: defaultMemoryLimit(), solver: undefined };
  const system = await assembleSystem(problem, resolution, variant, context);
  const rightHandSide = rightHandSides(system.operator, [await loadFor(problem, system, variant, context)]);
  return { mesh: system.resolution.layout.mesh, matrix: system.operator.matrix, rightHandSide };
}
