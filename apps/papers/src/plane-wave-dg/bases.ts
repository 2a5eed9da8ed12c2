import { box, type HelmholtzProblem, helmholtz } from '@undula/core';
import type { Table } from '../paper.js';
import { errorOf, triangles } from './experiments.js';

function hankelCase(k: number, distance: string = 'hypot(x + 0.25, y)'): HelmholtzProblem {
  const exact = `hankel1(0, ${k}*${distance})`;
  return helmholtz({
    domain: box([0, 1], [0, 1]),
    wavenumber: k,
    exact,
    boundary: { default: { impedance: 'exact' } },
  });
}

/** Below 1e-11 rounding decides a figure. */
const closeness = (reference: number): { withinFactor: number; smallerIsFine: boolean } =>
  reference < 1e-11 ? { withinFactor: 3, smallerIsFine: true } : { withinFactor: 1.1, smallerIsFine: false };

const highFrequency: Table = {
  title: 'High frequency: filtered plane waves and the UWVF',
  origin: 'independent prototype',
  async *rows() {
    for (const [k, cells, shape, figures] of [
      [100, 4, 'box', { 51: 9.7e-6, 59: 4.0e-8, 75: 2.8e-13 }],
      [100, 8, 'box', { 27: 3.5e-4, 35: 8.9e-7, 51: 5.4e-13 }],
      [100, 8, 'simplex', { 27: 2.7e-5, 35: 2.7e-8, 43: 1.4e-11 }],
      [200, 8, 'box', { 51: 8.8e-6, 59: 4.3e-8, 75: 2.5e-13 }],
      [200, 16, 'box', { 35: 8.8e-7, 43: 9.6e-10, 51: 5.0e-13 }],
    ] as const) {
      for (const [p, reference] of Object.entries(figures)) {
        const ours = await errorOf(hankelCase(k), { cells, shape }, { flux: 'uwvf', directions: Number(p) });
        yield {
          label: `k = ${k}, ${cells} by ${cells} ${shape}, ${p} waves`,
          ours,
          reference,
          ...closeness(reference),
        };
      }
    }
  },
};

const conditioning: Table = {
  title: 'Conditioning: k = 20 on 4 by 4 triangles',
  origin: 'independent prototype',
  async *rows() {
    for (const [basis, figures] of [
      ['plane-waves', [5.3e-7, 1.2e-10, 3.0e-11]],
      ['fourier-bessel', [4.5e-7, 1.1e-10, 3e-15]],
    ] as const) {
      for (const [i, degree] of [10, 16, 30].entries()) {
        const ours = await errorOf(hankelCase(20), triangles(4), { flux: 'uwvf', basis, degree });
        const label = `${basis}, ${2 * degree + 1} functions`;
        yield { label, ours, reference: figures[i], ...(degree === 30 ? closeness(0) : closeness(figures[i])) };
      }
    }
  },
};

const nearSingularity: Table = {
  title: 'A source 0.05 outside the square: k = 20 on 4 by 4 squares',
  origin: 'independent prototype',
  async *rows() {
    const problem = hankelCase(20, 'hypot(x + 0.05, y - 0.4)');
    for (const [basis, figures] of [
      ['plane-waves', { 40: 1.0e-4 }],
      ['fourier-bessel', { 20: 7.5e-5, 30: 4.0e-6, 40: 2.7e-7 }],
      ['evanescent', { 20: 4.7e-7, 30: 6.8e-9, 40: 3.6e-10 }],
    ] as const) {
      for (const [degree, reference] of Object.entries(figures)) {
        const ours = await errorOf(problem, { cells: 4 }, { flux: 'uwvf', basis, degree: Number(degree) });
        // Where the filter limits the space, a pivoted QR and the prototype's SVD keep slightly different parts of it.
        const margin = basis === 'fourier-bessel' ? closeness(reference) : { withinFactor: 2, smallerIsFine: true };
        yield {
          label: `${basis}, p = ${2 * Number(degree) + 1}`,
          ours,
          reference,
          ...margin,
          remark: 'ours is the smaller error',
        };
      }
    }
  },
};

const cube: Table = {
  title: 'A spherical wave in 27 cubes, k = 10, Fibonacci directions',
  origin: 'independent prototype',
  async *rows() {
    const problem = helmholtz({
      domain: box([0, 1], [0, 1], [0, 1]),
      constants: { R: 'sqrt((x + 0.5)^2 + (y - 0.3)^2 + (z - 0.4)^2)' },
      wavenumber: 10,
      exact: 'exp(10*i*R)/R',
      boundary: { default: { impedance: 'exact' } },
    });
    for (const [directions, reference] of [
      [25, 2.0e-2],
      [49, 8.6e-4],
      [81, 2.2e-5],
      [121, 1.1e-6],
    ]) {
      const ours = await errorOf(problem, { cells: 3 }, { flux: 'uwvf', directions });
      yield { label: `${directions} waves`, ours, reference, withinFactor: 1.1 };
    }
  },
};

export const bases: Record<string, Table> = {
  'high-frequency': highFrequency,
  conditioning,
  'near-singularity': nearSingularity,
  cube,
};
