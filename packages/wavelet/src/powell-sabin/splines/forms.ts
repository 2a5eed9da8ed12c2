// Element matrices. Each function returns one of the cell, whose result holds until its next call.
import { simplexRule } from '@undula/functions';
import { Element, type SplitTriangles, shiftJet } from './element.js';
import { shapeOf } from './lattice.js';
import { isLattice } from './split.js';

export type LocalMatrix = (cell: number) => Float64Array;

/** The means of D and of νD over each sixth of each triangle. Hessians are constant there, so no more is needed. */
export interface Stiffness {
  readonly direct: Float64Array;
  readonly cross: Float64Array;
}

/** D = 1 and ν = 0, whose energy is the square of the H2 seminorm. */
export function unitStiffness({ triangles }: SplitTriangles): Stiffness {
  return { direct: new Float64Array(2 * triangles.length).fill(1), cross: new Float64Array(2 * triangles.length) };
}

function isSameMaterial({ direct, cross }: Stiffness, cell: number, other: number): boolean {
  for (let k = 0; k < 6; k++)
    if (direct[6 * cell + k] !== direct[6 * other + k] || cross[6 * cell + k] !== cross[6 * other + k]) return false;
  return true;
}

/** ∫ D [ν Δu Δv + (1 − ν) ∇²u : ∇²v]. */
export function bendingForm(mesh: SplitTriangles, stiffness: Stiffness): LocalMatrix {
  const element = new Element(mesh);
  const jets = new Float64Array(324);
  const moments = new Float64Array(18);
  const compute = (cell: number, matrix: Float64Array): Float64Array => {
    element.moveTo(cell).basis(jets);
    for (let i = 0; i < 9; i++) {
      for (let k = 0, at = 36 * i + 3; k < 6; k++, at += 6) {
        const direct = element.areas[k] * stiffness.direct[6 * cell + k];
        const cross = element.areas[k] * stiffness.cross[6 * cell + k];
        moments[3 * k] = direct * jets[at] + cross * jets[at + 2];
        moments[3 * k + 1] = 2 * (direct - cross) * jets[at + 1];
        moments[3 * k + 2] = direct * jets[at + 2] + cross * jets[at];
      }
      for (let j = 0; j <= i; j++) {
        let sum = 0;
        for (let k = 0, at = 36 * j + 3; k < 18; k += 3, at += 6)
          sum += moments[k] * jets[at] + moments[k + 1] * jets[at + 1] + moments[k + 2] * jets[at + 2];
        matrix[9 * i + j] = matrix[9 * j + i] = sum;
      }
    }
    return matrix;
  };
  const matrices = Array.from({ length: 9 }, () => new Float64Array(81));
  if (!isLattice(mesh)) return (cell) => compute(cell, matrices[0]);
  const madeFor = new Int32Array(9).fill(-1);
  return (cell) => {
    const shape = shapeOf(mesh, cell);
    if (madeFor[shape] >= 0 && isSameMaterial(stiffness, cell, madeFor[shape])) return matrices[shape];
    madeFor[shape] = cell;
    return compute(cell, matrices[shape]);
  };
}

/** ∫ u v for the order 0, and ∫ ∇u · ∇v for 1. */
export function lowerOrderForm(mesh: SplitTriangles, order: 0 | 1): LocalMatrix {
  const element = new Element(mesh);
  const { points, weights } = simplexRule(2, 4 - 2 * order);
  const [jets, here, matrix] = [324, 54, 81].map((length) => new Float64Array(length));
  return (cell) => {
    const { ring, areas } = element.moveTo(cell);
    element.basis(jets);
    matrix.fill(0);
    for (let k = 0; k < 6; k++) {
      for (let n = 0; n < weights.length; n++) {
        const x = points[2 * n] * ring[2 * k] + points[2 * n + 1] * ring[2 * k + 2];
        const y = points[2 * n] * ring[2 * k + 1] + points[2 * n + 1] * ring[2 * k + 3];
        for (let i = 0; i < 9; i++) shiftJet(jets, 36 * i + 6 * k, x, y, here, 6 * i);
        const weight = 2 * areas[k] * weights[n];
        for (let c = order; c <= 2 * order; c++)
          for (let i = 0; i < 9; i++)
            for (let j = 0; j < 9; j++) matrix[9 * i + j] += weight * (here[6 * i + c] * here[6 * j + c]);
      }
    }
    return matrix;
  };
}

/** The discrete inner product, (3.16) in Liu 2004: one 3 by 3 block for each vertex. */
export function discreteGram({ vertices, triangles, spacing }: SplitTriangles): Float64Array {
  const blocks = new Float64Array(4.5 * vertices.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    const first = corner - (corner % 3);
    const p = triangles[corner];
    const q = triangles[first + ((corner + 1) % 3)];
    const r = triangles[first + ((corner + 2) % 3)];
    const ax = (vertices[2 * q] - vertices[2 * p]) / spacing;
    const ay = (vertices[2 * q + 1] - vertices[2 * p + 1]) / spacing;
    const bx = (vertices[2 * r] - vertices[2 * p]) / spacing;
    const by = (vertices[2 * r + 1] - vertices[2 * p + 1]) / spacing;
    const area = ((ax * by - ay * bx) * spacing ** 2) / 2;
    blocks[9 * p] += area;
    blocks[9 * p + 4] += area * (ax * ax + bx * bx);
    blocks[9 * p + 7] = blocks[9 * p + 5] += area * (ax * ay + bx * by);
    blocks[9 * p + 8] += area * (ay * ay + by * by);
  }
  return blocks;
}
