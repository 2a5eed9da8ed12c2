import { BandedMatrix, factorBanded, type LinearOperator } from '@undula/linalg';
import {
  applyTransposed,
  bpxFrame,
  multilevelPreconditioner,
  Pyramid,
  type SparseMap,
} from '../../multilevel/index.js';
import { bendingForm, type Stiffness } from './forms.js';
import { detailMap, type Grid, refinementMap, type Step } from './hierarchy.js';
import { invertBlocks, VertexMatrix } from './vertex-matrix.js';

export type PowellSabinPreconditioner = 'multigrid' | 'bpx' | 'wavelet' | 'hierarchical' | 'jacobi';
/** By the energies of the three functions of a vertex together, or one by one. */
export type PowellSabinScaling = 'block' | 'diagonal';

/** The matrices of all levels, from coarse to fine. A coarse triangle has the mean stiffness of its four. */
function levelMatrices(finest: VertexMatrix, steps: readonly Step[], stiffness: Stiffness): VertexMatrix[] {
  const matrices = [finest];
  let current = stiffness;
  for (const { coarse, parentCells } of [...steps].reverse()) {
    const [direct, cross] = [current.direct, current.cross].map((fine) => {
      const sums = new Float64Array(parentCells.length / 4);
      for (let at = 0; at < fine.length; at++) sums[parentCells[(at / 6) | 0]] += fine[at] / 24;
      return new Float64Array(6 * sums.length).map((_, at) => sums[(at / 6) | 0]);
    });
    current = { direct, cross };
    matrices.unshift(new VertexMatrix(coarse.lattice, coarse.numbering, bendingForm(coarse.lattice, current)));
  }
  return matrices;
}

/** The place of each free vertex when they are listed line by line, and the half bandwidth in vertices that results. */
export function lineOrder({ lattice: { indices, triangles }, numbering }: Grid): { places: Int32Array; band: number } {
  const { vertices, ofVertex } = numbering;
  const [first, second] = [0, 1].map((axis) => {
    const key = (i: number, along: number): number => indices[2 * vertices[i] + along];
    const sorted = vertices
      .map((_, i) => i)
      .sort((i, j) => key(i, axis) - key(j, axis) || key(i, 1 - axis) - key(j, 1 - axis));
    const places = new Int32Array(sorted.length);
    for (const [place, i] of sorted.entries()) places[i] = place;
    let band = 0;
    for (let at = 0; at < triangles.length; at++) {
      const i = ofVertex[triangles[at]];
      const j = ofVertex[triangles[at % 3 === 2 ? at - 2 : at + 1]];
      if (i >= 0 && j >= 0) band = Math.max(band, Math.abs(places[i] - places[j]));
    }
    return { places, band };
  });
  return first.band <= second.band ? first : second;
}

function bandedInverse({ size, starts, columns, values }: VertexMatrix, grid: Grid): LinearOperator {
  const { places, band } = lineOrder(grid);
  const matrix = new BandedMatrix(size, { lower: 3 * band + 2, upper: 3 * band + 2, complex: false });
  const rows = new Int32Array(size).map((_, i) => 3 * places[(i / 3) | 0] + (i % 3));
  for (let i = 0; i < places.length; i++)
    for (let e = starts[i]; e < starts[i + 1]; e++)
      for (let k = 0; k < 9; k++)
        matrix.addValue(rows[3 * i + ((k / 3) | 0)], rows[3 * columns[e] + (k % 3)], values[9 * e + k]);
  const factors = factorBanded(matrix, { overwrite: true });
  const [load, answer] = [size, size].map((length) => new Float64Array(length));
  return {
    size,
    complex: false,
    apply(x, y) {
      for (let i = 0; i < size; i++) load[rows[i]] = x[i];
      factors.apply(load, answer);
      for (let i = 0; i < size; i++) y[i] = answer[rows[i]];
    },
  };
}

/** A symmetric V-cycle. Coarse levels cost little, so they sweep twice. */
function vCycle(
  matrices: readonly VertexMatrix[],
  maps: readonly SparseMap[],
  coarsest: LinearOperator,
): LinearOperator {
  return maps.reduce((below: LinearOperator, refinement, l) => {
    const matrix = matrices[l + 1];
    const inverses = invertBlocks(matrix.diagonalBlocks());
    const [residual, load, correction] = [matrix.size, below.size, below.size].map((size) => new Float64Array(size));
    const sweeps = l === maps.length - 1 ? 1 : 2;
    return {
      size: matrix.size,
      complex: false,
      apply(b, x) {
        x.fill(0);
        for (let sweep = 0; sweep < sweeps; sweep++) matrix.relax(b, x, inverses, 1);
        matrix.apply(x, residual);
        for (let i = 0; i < residual.length; i++) residual[i] = b[i] - residual[i];
        below.apply(applyTransposed(refinement, residual, { into: load }), correction);
        refinement.addProduct(correction, 0, x, 0, 1);
        for (let sweep = 0; sweep < sweeps; sweep++) matrix.relax(b, x, inverses, -1);
      },
    };
  }, coarsest);
}

/** The 3 by 3 blocks on the diagonal of Wᵀ A W. */
function energies(matrix: VertexMatrix, { columns, starts, rowIndices, values }: SparseMap): Float64Array {
  const blocks = new Float64Array(3 * columns);
  for (let i = 0; i < columns; i++) {
    for (let j = i - (i % 3); j <= i; j++) {
      let sum = 0;
      for (let e = starts[i]; e < starts[i + 1]; e++)
        for (let f = starts[j]; f < starts[j + 1]; f++)
          sum += values[e] * values[f] * matrix.entry(rowIndices[e], rowIndices[f]);
      blocks[3 * i + (j % 3)] = blocks[3 * j + (i % 3)] = sum;
    }
  }
  return blocks;
}

function additive(
  synthesis: Pyramid,
  blocks: readonly Float64Array[],
  scaling: PowellSabinScaling,
  coarseInverse?: LinearOperator,
): LinearOperator {
  const values = new Float64Array(3 * synthesis.columns);
  for (const [l, part] of blocks.entries()) values.set(part, l === 0 ? 0 : 3 * synthesis.starts[l - 1]);
  const weights =
    scaling === 'block'
      ? { blockSize: 3, values: invertBlocks(values) }
      : new Float64Array(synthesis.columns).map((_, i) => 1 / values[3 * i + (i % 3)]);
  return multilevelPreconditioner(synthesis, weights, { coarseInverse });
}

export function platePreconditioner(
  matrix: VertexMatrix,
  stiffness: Stiffness,
  { finest, steps }: { readonly finest: Grid; readonly steps: readonly Step[] },
  kind: PowellSabinPreconditioner,
  scaling: PowellSabinScaling = 'block',
): LinearOperator {
  if (kind === 'jacobi') return additive(new Pyramid(matrix.size, []), [matrix.diagonalBlocks()], scaling);
  const matrices = levelMatrices(matrix, steps, stiffness);
  const maps = steps.map(refinementMap);
  const exact = bandedInverse(matrices[0], steps[0]?.coarse ?? finest);
  if (kind === 'multigrid') return vCycle(matrices, maps, exact);
  // A single vertex is scaled as all others are.
  const coarseInverse = exact.size > 3 ? exact : undefined;
  if (kind === 'bpx') {
    const blocks = matrices.map((level) => level.diagonalBlocks());
    return additive(bpxFrame(exact.size, maps), blocks, scaling, coarseInverse);
  }
  const levels = steps.map((step, l) => ({ refinement: maps[l], details: detailMap(step, kind) }));
  const blocks = [matrices[0].diagonalBlocks(), ...levels.map(({ details }, l) => energies(matrices[l + 1], details))];
  return additive(new Pyramid(exact.size, levels), blocks, scaling, coarseInverse);
}
