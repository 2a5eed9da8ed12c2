import { type Complex, helmholtz, solve } from '@undula/core';
import { besselJ } from '@undula/functions';
import { createMesh, gradeMesh, type Mesh } from '@undula/mesh';
import { type DiscObstacle, discScattering } from '@undula/testing';
import { planeWaveDG } from '@undula/trefftz-dg';
import type { Table } from '../paper.js';
import { errorOf } from './experiments.js';
import { polarMesh } from './polar-mesh.js';

const gap = (a: Complex, b: Complex = { re: 0, im: 0 }): number => Math.hypot(a.re - b.re, a.im - b.im);

/** For each cell, the least m ≥ kR with |J_{m+1}(kR)| ≤ tolerance. */
function besselDegrees(
  mesh: Mesh,
  wavenumberAt: (radius: number) => number,
  tolerance: number,
  least: number = 1,
): number[] {
  return Array.from({ length: mesh.cellCount }, (_, cell) => {
    const [x, y] = mesh.cellCenters.subarray(2 * cell, 2 * cell + 2);
    const corners = mesh.cellVertices.subarray(mesh.cellVertexStart[cell], mesh.cellVertexStart[cell + 1]);
    const radius = Math.max(
      ...Array.from(corners, (v) => Math.hypot(mesh.vertices[2 * v] - x, mesh.vertices[2 * v + 1] - y)),
    );
    const reach = wavenumberAt(Math.hypot(x, y)) * radius;
    let degree = Math.max(least, Math.ceil(reach));
    while (Math.abs(besselJ(degree + 1, reach)) > tolerance) degree++;
    return degree;
  });
}

const DISCS: readonly [DiscObstacle, number, number[], number, number, number, number][] = [
  ['soft', 16, [1, 1.25, 1.5], 24, 1e-6, 5.9e-7, 9e-10],
  ['soft', 16, [1, 1.25, 1.5], 24, 1e-9, 7.1e-9, 7e-12],
  ['hard', 16, [1, 1.25, 1.5], 24, 1e-9, 1.2e-8, 2e-11],
  ['soft', 64, [1, 1.15, 1.3], 48, 1e-6, 9.2e-9, 1e-11],
  [{ wavenumber: 15, density: 1 }, 10, [0, 0.5, 1, 1.4], 20, 1e-9, 6.2e-8, 1e-9],
];

const discs: Table = {
  title: 'A plane wave and the unit disc, with a DtN circle: relative L2 error, and largest error of the far field',
  origin: 'independent prototype',
  async *rows() {
    for (const [obstacle, k, radii, sectors, tolerance, nearReference, farReference] of DISCS) {
      const penetrable = typeof obstacle === 'object';
      const domain = polarMesh(radii, sectors);
      const exact = discScattering(k, obstacle);
      const problem = helmholtz({
        domain,
        wavenumber: penetrable ? { disc: 15, default: k } : k,
        incident: { planeWave: [1, 0] },
        boundary: {
          outer: { radiation: 'dtn' },
          ...(!penetrable && { inner: obstacle === 'soft' ? { dirichlet: 0 } : { neumann: 0 } }),
        },
      });
      const degree = besselDegrees(domain, (r) => (r < 1 ? 15 : k), tolerance);
      const u = await solve(problem, { method: planeWaveDG({ flux: 'uwvf', degree }) });
      const { l2, referenceL2 } = u.errors({ against: exact.total });
      const scale = penetrable ? referenceL2 : u.errors({ against: `exp(${k}*i*x)` }).l2;
      const angles = Array.from({ length: 360 }, (_, j) => (Math.PI * j) / 180);
      const far =
        Math.max(...angles.map((angle) => gap(u.farField(angle), exact.farField(angle)))) /
        Math.max(...angles.map((angle) => gap(exact.farField(angle))));
      const label = `${penetrable ? 'penetrable' : obstacle}, k = ${k}, ${u.statistics.unknowns} unknowns`;
      yield {
        label: `${label}: L2`,
        ours: l2 / scale,
        reference: nearReference,
        withinFactor: 1.2,
        smallerIsFine: true,
      };
      yield {
        label: `${label}: far field`,
        ours: far,
        reference: farReference,
        withinFactor: 1.2,
        smallerIsFine: true,
      };
    }
  },
};

const corner: Table = {
  title: 'A re-entrant corner, k = 10: six triangles cut into layers with ratio 0.4',
  origin: 'independent prototype',
  async *rows() {
    const rim = [1, 2, 3, 4, 5, 6];
    const fan = createMesh({
      dimension: 2,
      vertices: [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
        [-1, 1],
        [-1, 0],
        [-1, -1],
        [0, -1],
      ],
      cells: rim.map((j) => [0, j, j + 1]),
      boundaries: {
        wall: [
          [0, 1],
          [7, 0],
        ],
      },
    });
    for (const [layers, least, reference] of [
      [0, 1, 5.7e-3],
      [8, 1, 3.1e-4],
      [8, 10, 1.7e-6],
      [12, 14, 9.4e-8],
    ]) {
      const domain = gradeMesh(fan, { points: [[0, 0]], layers, ratio: 0.4 }).mesh;
      const problem = helmholtz({
        domain,
        wavenumber: 10,
        exact: 'besselj(2/3, 10*r) * sin(2/3 * (theta < -1e-9 ? theta + 2*pi : theta))',
        boundary: { wall: { dirichlet: 0 }, default: { impedance: 'exact' } },
      });
      const ours = await errorOf(problem, undefined, {
        flux: 'uwvf',
        degree: besselDegrees(domain, () => 10, 1e-7, least),
      });
      yield {
        label: `${layers} layers, degree at least ${least}`,
        ours,
        reference,
        remark: 'the cause is not known; the rows beside it agree',
        withinFactor: 1.2,
        smallerIsFine: true,
      };
    }
  },
};

export const scattering: Record<string, Table> = { discs, corner };
