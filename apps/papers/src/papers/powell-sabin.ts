import { plate, solve } from '@undula/core';
import { extremeEigenvalues } from '@undula/linalg';
import { cellQuadrature, createMesh, facetPoint, generateMesh, type Mesh } from '@undula/mesh';
import { type PowellSabinSolution, powellSabin } from '@undula/wavelet';
import { applyMap } from '@undula/wavelet/multilevel';
import { powellSabinWavelets } from '@undula/wavelet/powell-sabin';
import type { Comparison, Paper } from '../paper.js';

function squareOf(side: number): { box: [number, number][] } {
  return { box: [0, 1].map(() => [0, side]) };
}

const boundary = { default: { clamped: 0 } };
const uniform = plate({ domain: squareOf(1), source: 1, boundary });

/** For the edge from O to O + P: for each of its three wavelets, the coefficients at O and then at P. */
// biome-ignore format: a table
const STENCILS: [end: [number, number], rows: number[][]][] = [
  [[1, 0], [[-1 / 2, -1 / 4, 1 / 8, -1 / 2, 1 / 4, -1 / 8], [1, 1 / 2, -1 / 2, -1, 1 / 2, -1 / 2], [0, 0, -1 / 2, 0, 0, -1 / 2]]],
  [[1, 1], [[-1 / 2, -1 / 8, -1 / 8, -1 / 2, 1 / 8, 1 / 8], [1, 0, 1 / 2, -1, 0, 1 / 2], [1, 1 / 2, 0, -1, 1 / 2, 0]]],
  [[0, 1], [[-1 / 2, 1 / 8, -1 / 4, -1 / 2, -1 / 8, 1 / 4], [0, -1 / 2, 0, 0, -1 / 2, 0], [1, -1 / 2, 1 / 2, -1, -1 / 2, 1 / 2]]],
];

function* stencils(): Iterable<Comparison> {
  const mesh = generateMesh(squareOf(4), { shape: 'simplex', cells: 8 });
  const { space, synthesis } = powellSabinWavelets(mesh, { levels: 1 });
  const { details } = synthesis.levels[0];
  const wavelets = Array.from({ length: details.columns }, (_, n) =>
    applyMap(details, new Float64Array(details.columns).fill(1, n, n + 1)),
  );
  const startOf = (x: number, y: number): number =>
    3 * space.vertices.findIndex((v) => mesh.vertices[2 * v] === 2 + x && mesh.vertices[2 * v + 1] === 2 + y);
  for (const [[x, y], rows] of STENCILS) {
    for (const [c, row] of rows.entries()) {
      const wavelet = wavelets.find((values) => values[startOf(x / 2, y / 2) + c] === 1) ?? [];
      const ours = [startOf(0, 0), startOf(x, y)].flatMap((at) => [0, 1, 2].map((k) => wavelet[at + k]));
      const equal = ours.filter((value, k) => Math.abs(value - row[k]) < 1e-12).length;
      yield { label: `P = (${x}, ${y}), ψ${'0xy'[c]}: equal entries`, ours: equal, reference: 6, withinFactor: 1 };
    }
  }
}

/** For u = sin² πx sin² πy. The Hessian is constant on each sixth of a triangle, and so on the cells of `sixths`. */
function hessianError(u: PowellSabinSolution, sixths: Mesh): number {
  let sum = 0;
  for (let cell = 0; cell < sixths.cellCount; cell++) {
    const { coordinates, weights } = cellQuadrature(sixths, cell, 4);
    const [uxx, uxy, uyy] = u.sampleHessian(sixths.cellCenters.subarray(2 * cell, 2 * cell + 2));
    for (const [k, weight] of weights.entries()) {
      const [x, y] = [0, 1].map((axis) => 2 * Math.PI * coordinates[2 * k + axis]);
      const xx = Math.PI ** 2 * Math.cos(x) * (1 - Math.cos(y));
      const yy = Math.PI ** 2 * Math.cos(y) * (1 - Math.cos(x));
      const xy = Math.PI ** 2 * Math.sin(x) * Math.sin(y);
      sum += weight * ((uxx - xx) ** 2 + 2 * (uxy - xy) ** 2 + (uyy - yy) ** 2);
    }
  }
  return Math.sqrt(sum);
}

function sixthsOf(mesh: Mesh): Mesh {
  const vertices = [...mesh.vertices, ...mesh.cellCenters];
  for (let facet = 0; facet < mesh.facetCount; facet++) vertices.push(...facetPoint(mesh, facet, 0.5));
  const cells = Array.from(mesh.cellFacets).flatMap((facet, at) =>
    [0, 1].map((end) => [
      mesh.facetVertices[2 * facet + end],
      mesh.vertexCount + mesh.cellCount + facet,
      mesh.vertexCount + Math.floor(at / 3),
    ]),
  );
  return createMesh({ dimension: 2, vertices, cells });
}

async function* errors(): AsyncIterable<Comparison> {
  const smooth = plate({ domain: squareOf(1), exact: '(sin(pi*x)*sin(pi*y))^2', source: 'exact', boundary });
  for (const [cells, l2, h2, centre] of [
    [8, 1.2421e-2, 2.4834, 1.212573e-3],
    [16, 3.0684e-3, 1.2407, 1.252056e-3],
    [32, 7.642e-4, 0.62004, 1.262017e-3],
    [64, 1.9084e-4, 0.30996, 1.264497e-3],
  ]) {
    const settings = { method: powellSabin(), mesh: { cells } };
    const u = await solve(smooth, settings);
    yield { label: `N = ${cells}: L2 error`, ours: u.errors().l2, reference: l2, withinFactor: 1.002 };
    yield {
      label: `N = ${cells}: H2 error`,
      ours: hessianError(u, sixthsOf(u.mesh)),
      reference: h2,
      withinFactor: 1.0002,
    };
    const ours = (await solve(uniform, settings)).at([0.5, 0.5]);
    yield { label: `N = ${cells}: centre deflection for f = 1`, ours, reference: centre, withinFactor: 1.000001 };
  }
}

async function* conditioning(): AsyncIterable<Comparison> {
  for (const [kind, scaling, references] of [
    ['wavelet', 'diagonal', [624, 778, 885, 940, 981]],
    ['wavelet', 'block', [264, 384, 490, 561, 610]],
    ['hierarchical', 'block', [71, 153, 270, 425, 618]],
    ['bpx', 'diagonal', [35, 50, 62, 71, 78]],
    ['jacobi', 'diagonal', [915, 1.5e4, 2.4e5]],
  ] as const) {
    for (const [i, reference] of references.entries()) {
      const mesh = generateMesh(squareOf(1), { shape: 'simplex', cells: 8 << i });
      const { operator, preconditioner } = powellSabinWavelets(mesh, { boundary: 'clamped' }).biharmonic(kind, scaling);
      const { condition } = await extremeEigenvalues(operator, { preconditioner, tolerance: 1e-3 });
      yield { label: `${kind}, ${scaling} scaling, N = ${8 << i}`, ours: condition, reference, withinFactor: 1.03 };
    }
  }
}

export default {
  citation: 'Liu, "Wavelets and applications", thesis, chapter 3',
  tables: {
    stencils: { title: 'The nine wavelets of the regular mesh', origin: 'published', rows: stencils },
    errors: { title: 'The clamped unit square on N by N cells', origin: 'independent prototype', rows: errors },
    conditioning: { title: 'Condition numbers on that square', origin: 'independent prototype', rows: conditioning },
  },
} satisfies Paper;
