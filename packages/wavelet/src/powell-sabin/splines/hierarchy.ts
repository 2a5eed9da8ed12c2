// Nested spaces on a lattice, and the maps between them. All maps act on the unknowns of free vertices.
import { SparseMap } from '../../multilevel/index.js';
import { discreteGram } from './forms.js';
import { type Coarsening, coarsen, type Lattice } from './lattice.js';
import { invertBlocks, type Numbering, numberVertices } from './vertex-matrix.js';

export interface Grid {
  readonly lattice: Lattice;
  readonly numbering: Numbering;
}

export interface Step extends Omit<Coarsening, 'coarse'> {
  readonly coarse: Grid;
  readonly fine: Grid;
}

function stepBelow(fine: Grid): Step | null {
  const found = coarsen(fine.lattice);
  if (!found) return null;
  const { ends, coarse: lattice } = found;
  const { ofVertex } = fine.numbering;
  const isClamped = new Uint8Array(lattice.vertices.length / 2);
  for (let v = 0; v < ofVertex.length; v++)
    if (ends[2 * v] === ends[2 * v + 1] && ofVertex[v] < 0) isClamped[ends[2 * v]] = 1;
  // A clamped line that is no line of the coarse mesh breaks the nesting.
  for (let v = 0; v < ofVertex.length; v++)
    if (ofVertex[v] < 0 && !(isClamped[ends[2 * v]] && isClamped[ends[2 * v + 1]])) return null;
  const numbering = numberVertices(isClamped);
  return numbering.vertices.length === 0 ? null : { ...found, fine, coarse: { lattice, numbering } };
}

/** From coarse to fine: as many as the mesh has, up to `most`. */
export function stepsBelow(finest: Grid, most: number = Infinity): Step[] {
  const steps: Step[] = [];
  while (steps.length < most) {
    const step = stepBelow(steps[0]?.coarse ?? finest);
    if (!step) break;
    steps.unshift(step);
  }
  return steps;
}

/** The 3 by 3 block that gives the coefficients at a midpoint from those at one end of its edge. */
function midpointBlock({ coarse, ends, facing }: Step, middle: number, end: number, block: Float64Array): void {
  const { vertices, spacing } = coarse.lattice;
  const a = 2 * ends[2 * middle + end];
  const b = 2 * ends[2 * middle + 1 - end];
  const c = 2 * facing[middle];
  const ex = (vertices[b] - vertices[a]) / spacing;
  const ey = (vertices[b + 1] - vertices[a + 1]) / spacing;
  // The derivative along the median w is linear on the edge e; (dx, dy) is dual to e and orthogonal to w.
  const wx = (vertices[c] - vertices[a]) / spacing - ex / 2;
  const wy = (vertices[c + 1] - vertices[a + 1]) / spacing - ey / 2;
  const dx = wy / (ex * wy - ey * wx);
  const dy = -wx / (ex * wy - ey * wx);
  block[0] = 0.5;
  block[1] = ex / 8;
  block[2] = ey / 8;
  block[3] = -dx;
  block[4] = 0.25 - (dx * ex) / 2;
  block[5] = -(dx * ey) / 2;
  block[6] = -dy;
  block[7] = -(dy * ex) / 2;
  block[8] = 0.25 - (dy * ey) / 2;
}

/** The coarse basis in the fine one. */
export function refinementMap(step: Step): SparseMap {
  const { coarse, fine, ends } = step;
  const block = new Float64Array(9);
  const { vertices } = fine.numbering;
  return SparseMap.fromEntries(3 * vertices.length, 3 * coarse.numbering.vertices.length, (add) => {
    for (let i = 0; i < vertices.length; i++) {
      const v = vertices[i];
      if (ends[2 * v] === ends[2 * v + 1]) {
        for (let c = 0; c < 3; c++) add(3 * i + c, 3 * coarse.numbering.ofVertex[ends[2 * v]] + c, c === 0 ? 1 : 0.5);
        continue;
      }
      for (let end = 0; end < 2; end++) {
        const j = coarse.numbering.ofVertex[ends[2 * v + end]];
        if (j < 0) continue;
        midpointBlock(step, v, end, block);
        for (let r = 0; r < 3; r++) for (let c = 0; c < 3; c++) add(3 * i + r, 3 * j + c, block[3 * r + c]);
      }
    }
  });
}

/** The free vertices that the step adds. */
export function midpoints({ fine, ends }: Step): Int32Array {
  return fine.numbering.vertices.filter((v) => ends[2 * v] !== ends[2 * v + 1]);
}

/**
 * Three functions for each midpoint q. Wavelets add −G_P⁻¹ S⁻¹ Rᵀ G_q at both ends P of its edge, which makes them
 * orthogonal to the coarse space in the discrete inner product G. R is `midpointBlock`, and S = diag(1, ½, ½).
 */
export function detailMap(step: Step, kind: 'wavelet' | 'hierarchical'): SparseMap {
  const { coarse, fine, ends } = step;
  const { ofVertex, vertices } = fine.numbering;
  const added = midpoints(step);
  const gram = discreteGram(fine.lattice);
  const inverses = invertBlocks(gram.slice());
  const sameVertex = new Int32Array(coarse.numbering.ofVertex.length);
  for (let v = 0; v < ofVertex.length; v++) if (ends[2 * v] === ends[2 * v + 1]) sameVertex[ends[2 * v]] = v;
  const [block, moments] = [9, 3].map((length) => new Float64Array(length));
  return SparseMap.fromEntries(3 * vertices.length, 3 * added.length, (add) => {
    for (let n = 0; n < added.length; n++) {
      const q = added[n];
      for (let c = 0; c < 3; c++) add(3 * ofVertex[q] + c, 3 * n + c, 1);
      for (let end = 0; end < 2 && kind === 'wavelet'; end++) {
        const p = sameVertex[ends[2 * q + end]];
        if (ofVertex[p] < 0) continue;
        midpointBlock(step, q, end, block);
        for (let c = 0; c < 3; c++) {
          moments.fill(0);
          for (let r = 0; r < 3; r++)
            for (let k = 0; k < 3; k++) moments[r] += (r === 0 ? 1 : 2) * block[3 * k + r] * gram[9 * q + 3 * k + c];
          for (let r = 0, at = 9 * p; r < 3; r++, at += 3) {
            const value = inverses[at] * moments[0] + inverses[at + 1] * moments[1] + inverses[at + 2] * moments[2];
            add(3 * ofVertex[p] + r, 3 * n + c, -value);
          }
        }
      }
    }
  });
}
