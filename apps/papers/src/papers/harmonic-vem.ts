import { box, type Domain, diffusion, type Problem, solve } from '@undula/core';
import { harmonicVEM } from '@undula/trefftz-vem';
import type { Comparison, Paper } from '../paper.js';
import { relativeErrors } from '../trefftz-vem/errors.js';
import { lShape } from '../trefftz-vem/graded-meshes.js';

const SMOOTH = 'exp(x)*sin(y)';
const LOGARITHMIC = 'r^2*(log(r)*sin(2*theta) + theta*cos(2*theta))';
// The angle is measured from the diagonal, so that its cut lies outside the L.
const CORNER = 'r^(2/3)*sin(2*atan2(y - x, x + y)/3 + pi/2)';

const dirichlet = (exact: string, domain: Domain = box([0, 1], [0, 1])): Problem =>
  diffusion({ domain, exact, boundary: { default: { dirichlet: 'exact' } } });

/** By degree from 1: the H1 and L2 errors on 16 by 16 squares. */
const H_VERSION: Record<string, number[][]> = {
  [SMOOTH]: [
    [2.308e-2, 1.07e-3],
    [3.439e-4, 5.822e-6],
    [3.734e-6, 4.79e-8],
    [3.259e-8, 4.18e-10],
    [2.112e-10, 2.285e-12],
  ],
  [LOGARITHMIC]: [
    [4.73e-2, 4.33e-3],
    [1.19e-3, 3.94e-5],
    [1.96e-4, 5.94e-6],
    [7.96e-5, 1.77e-6],
    [4.08e-5, 7.35e-7],
  ],
};

async function* hVersion(): AsyncIterable<Comparison> {
  for (const [exact, rows] of Object.entries(H_VERSION)) {
    for (const [i, [h1, l2]] of rows.entries()) {
      const u = await solve(dirichlet(exact), { method: harmonicVEM({ degree: i + 1 }), mesh: { cells: 16 } });
      const errors = relativeErrors(u, { singularAt: [0, 0] });
      const label = `${exact === SMOOTH ? 'u1' : 'u2'}, p = ${i + 1}`;
      yield { label: `${label}, H1`, ours: errors.h1, reference: h1, withinFactor: 1.02 };
      yield { label: `${label}, L2`, ours: errors.l2, reference: l2, withinFactor: 1.02 };
    }
  }
}

async function* pVersion(): AsyncIterable<Comparison> {
  for (const [degree, reference] of [
    [2, 2.245e-2],
    [4, 1.277e-4],
    [6, 3.182e-7],
    [8, 4.326e-10],
    [10, 3.8e-13],
    [30, 1e-12],
  ]) {
    const u = await solve(dirichlet(SMOOTH), { method: harmonicVEM({ degree }), mesh: { cells: 2 } });
    yield {
      label: `p = ${degree}, H1`,
      ours: relativeErrors(u).h1,
      reference,
      withinFactor: 1.02,
      smallerIsFine: degree > 10,
    };
  }
}

const SILVER = Math.SQRT2 - 1;

/** Family, σ, μ, the H1 errors for 2, 4, 6, … layers, and the unknowns of the last. */
const HP_VERSION: ['a' | 'b' | 'c', number, number, number[], number][] = [
  ['a', 0.5, 1, [9.83e-2, 3.89e-2, 1.54e-2, 6.12e-3, 2.43e-3], 1554],
  ['a', SILVER, 1, [7.64e-2, 2.36e-2, 7.28e-3, 2.25e-3, 6.94e-4], 1554],
  ['a', SILVER ** 2, 1, [3.11e-2, 5.03e-3, 1.09e-3, 2.83e-4, 8.01e-5], 1554],
  ['a', SILVER ** 2, 2, [2.2e-2, 2.1e-3, 2.01e-4, 1.92e-5], 2132],
  ['b', 0.5, 1, [9.98e-2, 3.99e-2, 1.59e-2, 6.32e-3, 2.51e-3], 720],
  ['b', SILVER ** 2, 1, [5.09e-2, 1.83e-2, 8.22e-3, 4.02e-3, 2.07e-3], 720],
  ['c', 0.5, 1, [2.58e-1, 1.99e-1, 1.64e-1, 1.43e-1, 1.29e-1], 436],
];

async function* hpVersion(): AsyncIterable<Comparison> {
  for (const [family, ratio, slope, errors, unknowns] of HP_VERSION) {
    for (const [i, reference] of errors.entries()) {
      const method = harmonicVEM({ grading: { points: [[0, 0]], slope } });
      const u = await solve(dirichlet(CORNER, lShape(family, 2 * i + 2, ratio)), { method });
      const label = `(${family}), σ = ${ratio.toFixed(3)}, μ = ${slope}, ${2 * i + 2} layers`;
      yield {
        label: `${label}, H1`,
        ours: relativeErrors(u, { singularAt: [0, 0] }).h1,
        reference,
        withinFactor: 1.02,
      };
      if (i === errors.length - 1)
        yield { label: `${label}, unknowns`, ours: u.statistics.unknowns, reference: unknowns, withinFactor: 1 };
    }
  }
}

// The paper has plots and no tables.
export default {
  citation: 'Mascotto, Perugia and Pichler, "Non-conforming harmonic virtual element method: h- and p-versions", 2018',
  tables: {
    h: { title: 'The h-version on 16 by 16 squares', origin: 'independent prototype', rows: hVersion },
    p: { title: 'The p-version on 2 by 2 squares', origin: 'independent prototype', rows: pVersion },
    hp: { title: 'The hp-version on the L-shape', origin: 'independent prototype', rows: hpVersion },
  },
} satisfies Paper;
