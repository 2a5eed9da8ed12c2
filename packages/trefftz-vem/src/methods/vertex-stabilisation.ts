// The three stabilisations of the plane-wave VEM: (5.61) and Remark 19 of the thesis.
import { DenseMatrix, multiply, sincos } from '@undula/linalg';
import { cellQuadrature, type Mesh } from '@undula/mesh';
import { cellCenter, vertexPosition, verticesOfCell } from '../engine/edges.js';
import { waveDegree } from '../engine/legendre.js';
import { addAt } from '../engine/vectors.js';

export type VertexStabilisation = 'standard' | 'projected' | 'projected-diagonal';

/** The linear function with the mean gradient and the vertex mean of each hat, as its gradient and its value at 0. */
function projectedHats(corners: readonly number[][]): number[][] {
  const count = corners.length;
  const around = (r: number, step: number): number[] => corners[(r + step + count) % count];
  const twiceArea = corners.reduce((sum, [x], r) => sum + x * (around(r, 1)[1] - around(r, -1)[1]), 0);
  const [meanX, meanY] = [0, 1].map((axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / count);
  return corners.map((_, r) => {
    const gx = (around(r, 1)[1] - around(r, -1)[1]) / twiceArea;
    const gy = (around(r, -1)[0] - around(r, 1)[0]) / twiceArea;
    return [gx, gy, 1 / count - gx * meanX - gy * meanY];
  });
}

/** The waves of a cell at its quadrature points, times the roots of the weights. All is measured from its centre. */
export interface CellWaves {
  readonly k: number;
  readonly kx: readonly number[];
  readonly ky: readonly number[];
  readonly corners: readonly number[][];
  readonly diameter: number;
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly waves: DenseMatrix;
}

export function sampleWaves(mesh: Mesh, cell: number, k: number, angles: readonly number[]): CellWaves {
  const diameter = mesh.cellDiameters[cell];
  const center = cellCenter(mesh, cell);
  const corners = Array.from(verticesOfCell(mesh, cell), (vertex) =>
    vertexPosition(mesh, vertex).map((value, axis) => value - center[axis]),
  );
  const p = angles.length;
  const rule = cellQuadrature(mesh, cell, Math.max(waveDegree(k * diameter, 1e-7) >> 1, p >> 1) + 2);
  const [xs, ys] = [0, 1].map((axis) => rule.weights.map((_, i) => rule.coordinates[2 * i + axis] - center[axis]));
  const [kx, ky] = [angles.map((angle) => k * Math.cos(angle)), angles.map((angle) => k * Math.sin(angle))];
  const [phases, sines, cosines] = [0, 1, 2].map(() => new Float64Array(rule.count * p));
  for (let j = 0, at = 0; j < p; j++) for (let i = 0; i < rule.count; i++) phases[at++] = kx[j] * xs[i] + ky[j] * ys[i];
  sincos(phases, sines, cosines);
  const roots = rule.weights.map(Math.sqrt);
  const waves = DenseMatrix.complex(rule.count, p);
  for (let at = 0; at < phases.length; at++) {
    waves.data[2 * at] = roots[at % rule.count] * cosines[at];
    waves.data[2 * at + 1] = roots[at % rule.count] * sines[at];
  }
  return { k, kx, ky, corners, diameter, xs, ys, waves };
}

/** The values of the cell's waves at each vertex, as diagonal blocks one below the other: the matrix D. */
function atVertices({ kx, ky, corners }: CellWaves): DenseMatrix {
  const p = kx.length;
  const matrix = DenseMatrix.complex(p * corners.length, p);
  corners.forEach(([x, y], r) => {
    for (let j = 0; j < p; j++)
      matrix.set(r * p + j, j, Math.cos(kx[j] * x + ky[j] * y), Math.sin(kx[j] * x + ky[j] * y));
  });
  return matrix;
}

/** Adds half of (I − DP)ᴴ S (I − DP), where P is `transform` times `projector`. */
export function addStabilisation(
  half: DenseMatrix,
  cell: CellWaves,
  transform: DenseMatrix,
  projector: DenseMatrix,
  kind: VertexStabilisation,
): void {
  const d = atVertices(cell);
  if (kind !== 'standard') {
    const rest = multiply(d, multiply(transform, projector));
    for (let i = 0; i < rest.rows; i++) rest.data[2 * i * (rest.rows + 1)] -= 1;
    multiply(rest, multiply(projectedMatrix(cell, kind), rest), { left: 'adjoint', alpha: 0.5, beta: 1, into: half });
    return;
  }
  // S is a mass matrix for each vertex. Combining the waves before taking products keeps twice the digits.
  const { waves, corners, diameter } = cell;
  const p = waves.columns;
  const weight = diameter ** -2;
  const combined = multiply(waves, transform);
  const mass = multiply(waves, waves, { left: 'adjoint', alpha: weight / 2 });
  for (let r = 0; r < corners.length; r++) {
    const phases = d.block(r * p, 0, p, p);
    addAt(half, multiply(multiply(phases, mass), phases, { right: 'adjoint' }), r * p, r * p);
  }
  const left = multiply(d, multiply(waves, combined, { left: 'adjoint', alpha: -weight }));
  const gram = multiply(combined, combined, { left: 'adjoint', alpha: (weight * corners.length) / 2 });
  multiply(multiply(projector, gram, { left: 'adjoint', beta: 1, into: left }), projector, { beta: 1, into: half });
}

/** (5.60) with the projected hats: whole, or only its diagonal blocks without the mixed terms. */
function projectedMatrix({ k, kx, ky, corners, xs, ys, waves }: CellWaves, kind: VertexStabilisation): DenseMatrix {
  const { rows: count, columns: p } = waves;
  /** ∫ f w_j conj(w_l), at (l, j). */
  const mass = (f: (i: number) => number): DenseMatrix => {
    const weighted = waves.data.map((value, at) => value * f((at >> 1) % count));
    return multiply(waves, DenseMatrix.complex(count, p, weighted), { left: 'adjoint' });
  };
  const plain = multiply(waves, waves, { left: 'adjoint' });
  const hats = projectedHats(corners);
  const hat = (r: number, i: number): number => hats[r][0] * xs[i] + hats[r][1] * ys[i] + hats[r][2];
  const withHat = kind === 'projected' ? corners.map((_, r) => mass((i) => hat(r, i))) : undefined;

  const matrix = DenseMatrix.complex(p * corners.length, p * corners.length);
  for (let r = 0; r < corners.length; r++) {
    for (let s = 0; s < corners.length; s++) {
      if (r !== s && !withHat) continue;
      const withBoth = mass((i) => hat(r, i) * hat(s, i));
      const slopes = hats[r][0] * hats[s][0] + hats[r][1] * hats[s][1];
      const block = DenseMatrix.complex(p, p);
      for (let j = 0, at = 0; j < p; j++) {
        for (let l = 0; l < p; l++, at += 2) {
          const bend = kx[j] * kx[l] + ky[j] * ky[l] - k * k;
          let re = slopes * plain.data[at] + bend * withBoth.data[at];
          let im = slopes * plain.data[at + 1] + bend * withBoth.data[at + 1];
          if (withHat) {
            const [trial, test] = [kx[j] * hats[s][0] + ky[j] * hats[s][1], kx[l] * hats[r][0] + ky[l] * hats[r][1]];
            re -= trial * withHat[r].data[at + 1] - test * withHat[s].data[at + 1];
            im += trial * withHat[r].data[at] - test * withHat[s].data[at];
          }
          // Each wave has the phase 0 at its own vertex.
          const turn = kx[l] * corners[s][0] + ky[l] * corners[s][1] - kx[j] * corners[r][0] - ky[j] * corners[r][1];
          const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
          block.set(l, j, re * cos - im * sin, re * sin + im * cos);
        }
      }
      addAt(matrix, block, s * p, r * p);
    }
  }
  return matrix;
}
