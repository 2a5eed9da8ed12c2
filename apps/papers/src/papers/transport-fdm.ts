import { type DiffusionInput, diffusion, solve } from '@undula/core';
import { type TransportFDMOptions, type TransportFDMSolution, transportFDM } from '@undula/fdm';
import type { Paper, Table } from '../paper.js';

function solveOn(
  level: number,
  input: Omit<DiffusionInput, 'domain'>,
  options: TransportFDMOptions,
): Promise<TransportFDMSolution> {
  const problem = diffusion({
    domain: {
      box: [
        [0, 1],
        [0, 1],
      ],
    },
    ...input,
  });
  return solve(problem, { method: transportFDM(options), mesh: { cells: 2 ** level } });
}

function largestDistance(u: TransportFDMSolution, other: (i: number, j: number) => number): number {
  const { x, y, values } = u.nodalValues();
  let largest = 0;
  for (let j = 0; j < y.length; j++) {
    for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(values[i + x.length * j] - other(i, j)));
  }
  return largest;
}

/** A column of Table 1, from h = 2^-4 on. */
function tableOne(velocity: number[], references: readonly number[]): Table {
  const input = { diffusivity: 0.01, velocity, source: 'sin(pi*x)*sin(pi*y)', boundary: { default: { dirichlet: 0 } } };
  // On fine grids samples of the source give the same figures, in a fraction of the time.
  const optionsAt = (level: number): TransportFDMOptions => ({
    stencil: 'published',
    derivatives: level < 10 ? 'formulas' : 'values',
  });
  return {
    title: `Table 1, velocity (${velocity.join(', ')}): the largest |u_h − u_h/2|`,
    origin: 'published',
    async *rows() {
      let coarse = await solveOn(4, input, optionsAt(4));
      for (const [k, reference] of references.entries()) {
        const fine = await solveOn(5 + k, input, optionsAt(5 + k));
        const { x, values } = fine.nodalValues();
        const ours = largestDistance(coarse, (i, j) => values[2 * i + 2 * j * x.length]);
        const remark =
          'ours continues the column at order 6.0; the published one would mean order 6.7, and is near rounding';
        yield { label: `h = 2^-${4 + k}`, ours, reference, withinFactor: reference > 1e-6 ? 1.00002 : 1.05, remark };
        coarse = fine;
      }
    },
  };
}

function manufactured(
  [diffusivity, ...velocity]: number[],
  level: number,
  references: readonly number[],
  options: TransportFDMOptions = { derivatives: 'formulas' },
): Table {
  const input = {
    diffusivity,
    velocity,
    exact: 'sin(3*x+1)*exp(y) + cos(5*x*y)',
    source: 'exact',
    boundary: { default: { dirichlet: 'exact' } },
  };
  return {
    title: `Manufactured solution, ε = ${diffusivity}, velocity (${velocity.join(', ')}), derivatives: ${options.derivatives}`,
    origin: 'independent prototype',
    async *rows() {
      for (const [k, reference] of references.entries()) {
        const u = await solveOn(level + k, input, options);
        const { x, y } = u.nodalValues();
        const ours = largestDistance(u, (i, j) => Math.sin(3 * x[i] + 1) * Math.exp(y[j]) + Math.cos(5 * x[i] * y[j]));
        yield { label: `h = 2^-${level + k}, largest error`, ours, reference, withinFactor: 1.005 };
      }
    },
  };
}

export default {
  citation: 'Feng, "The convergence proof of the sixth-order compact 9-point FDM for the 2D transport problem"',
  tables: {
    'table-1-along-x': tableOne(
      [1, 0.01],
      [2.24815e-1, 6.30645e-2, 4.24966e-3, 1.02076e-4, 2.00464e-6, 3.48531e-8, 5.77342e-10, 5.5137e-12],
    ),
    'table-1-along-y': tableOne(
      [0.01, 1],
      [2.64991e-1, 2.38346e-1, 3.53978e-2, 9.62929e-4, 1.90399e-5, 3.31949e-7, 5.47505e-9, 8.75092e-11],
    ),
    diffusive: manufactured([1, 2, 1], 2, [9.838e-4, 1.334e-5, 2.038e-7, 3.19e-9, 4.981e-11]),
    'values-only': manufactured([1, 2, 1], 3, [1.37e-5, 2.1e-7, 3.302e-9, 5.165e-11], { derivatives: 'values' }),
    oblique: manufactured([0.05, 2, -1], 4, [7.377e-2, 3.9e-3, 1.046e-4, 2.099e-6]),
    backward: manufactured([0.05, -1, 0], 4, [2.275e-3, 5.245e-5, 9.755e-7]),
    poisson: manufactured([1, 0, 0], 3, [3.469e-5, 5.237e-7, 8.109e-9]),
    convective: manufactured([1e-6, 2, 1], 4, [9.134e-1, 6.06e-1, 3.438e-1, 1.836e-1]),
  },
} satisfies Paper;
