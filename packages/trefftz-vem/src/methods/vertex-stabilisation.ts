// The three stabilisations of the plane-wave VEM: (5.61) and Remark 19 of the thesis.
import { DenseMatrix, multiply } from '@undula/linalg';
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

export function stabilisingMatrix(
  mesh: Mesh,
  cell: number,
  k: number,
  angles: readonly number[],
  kind: VertexStabilisation,
): DenseMatrix {
  const diameter = mesh.cellDiameters[cell];
  const center = cellCenter(mesh, cell);
  const corners = Array.from(verticesOfCell(mesh, cell), (vertex) =>
    vertexPosition(mesh, vertex).map((value, axis) => value - center[axis]),
  );
  const p = angles.length;
  const rule = cellQuadrature(mesh, cell, Math.max((waveDegree(k * diameter, 1e-12) >> 1) + 2, (p >> 1) + 2));
  const [xs, ys] = [0, 1].map((axis) => rule.weights.map((_, i) => rule.coordinates[2 * i + axis] - center[axis]));
  const [kx, ky] = [angles.map((angle) => k * Math.cos(angle)), angles.map((angle) => k * Math.sin(angle))];
  const waves = DenseMatrix.complex(rule.count, p);
  for (let j = 0, at = 0; j < p; j++) {
    for (let i = 0; i < rule.count; i++) {
      const [phase, root] = [kx[j] * xs[i] + ky[j] * ys[i], Math.sqrt(rule.weights[i])];
      waves.data[at++] = root * Math.cos(phase);
      waves.data[at++] = root * Math.sin(phase);
    }
  }
  /** ∫ f w_j conj(w_l), at (l, j). */
  const mass = (f: (i: number) => number): DenseMatrix => {
    const weighted = waves.data.map((value, at) => value * f((at >> 1) % rule.count));
    return multiply(waves, DenseMatrix.complex(rule.count, p, weighted), { left: 'adjoint' });
  };
  const plain = multiply(waves, waves, { left: 'adjoint' });
  const hats = projectedHats(corners);
  const hat = (r: number, i: number): number => hats[r][0] * xs[i] + hats[r][1] * ys[i] + hats[r][2];
  const withHat = kind === 'projected' ? corners.map((_, r) => mass((i) => hat(r, i))) : undefined;

  const matrix = DenseMatrix.complex(p * corners.length, p * corners.length);
  for (let r = 0; r < corners.length; r++) {
    for (let s = 0; s < corners.length; s++) {
      if (r !== s && !withHat) continue;
      const withBoth = kind === 'standard' ? undefined : mass((i) => hat(r, i) * hat(s, i));
      const slopes = withBoth ? hats[r][0] * hats[s][0] + hats[r][1] * hats[s][1] : diameter ** -2;
      const block = DenseMatrix.complex(p, p);
      for (let j = 0, at = 0; j < p; j++) {
        for (let l = 0; l < p; l++, at += 2) {
          const bend = kx[j] * kx[l] + ky[j] * ky[l] - k * k;
          let re = slopes * plain.data[at] + bend * (withBoth?.data[at] ?? 0);
          let im = slopes * plain.data[at + 1] + bend * (withBoth?.data[at + 1] ?? 0);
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
