import { type DiffusionProblem, diffusion, type Solution, solve } from '@undula/core';
import { gaussLegendre } from '@undula/functions';
import { conjugateGradients, extremeEigenvalues } from '@undula/linalg';
import { radialHierarchical } from '@undula/wavelet';
import { type RadialHierarchicalSystem, assembleRadialHierarchical } from '@undula/wavelet/radial-hierarchical';
import type { Comparison, Paper, Table } from '../paper.js';

const EXAMPLES = [
  {
    reaction: '0',
    exact: '-cos(pi*r/2)',
    value: (r: number) => -Math.cos((Math.PI * r) / 2),
    slope: (r: number) => (Math.PI / 2) * Math.sin((Math.PI * r) / 2),
  },
  { reaction: '1 - r^2', exact: '1 - r^2', value: (r: number) => 1 - r * r, slope: (r: number) => -2 * r },
];
const LEVELS = [5, 6, 7, 8, 9, 10];

function example(number: number): DiffusionProblem {
  const { reaction, exact } = EXAMPLES[number - 1];
  const boundary = { default: { dirichlet: 0 } };
  return diffusion({ domain: { ball: { radius: 1, dimension: 2 } }, reaction, exact, source: 'exact', boundary });
}

const systemOf = (number: number, level: number): Promise<RadialHierarchicalSystem> =>
  assembleRadialHierarchical(example(number), { mesh: { cells: 2 ** level } });

/** The H1 seminorm and the L2 norm of the error, without the weight r. */
function unweightedErrors(u: Solution, cells: number, exact?: (typeof EXAMPLES)[number]): number[] {
  const { points, weights } = gaussLegendre(6);
  const r = Float64Array.from({ length: 6 * cells }, (_, i) => (Math.floor(i / 6) + (points[i % 6] + 1) / 2) / cells);
  const norm = (values: Float64Array, truth: (r: number) => number = () => 0): number =>
    Math.sqrt(values.reduce((sum, value, i) => sum + weights[i % 6] * (value - truth(r[i])) ** 2, 0) / (2 * cells));
  return [norm(u.sampleGradient(r).re, exact?.slope), norm(u.sample(r).re, exact?.value)];
}

function spectra(title: string, number: number, figures: Record<string, readonly number[]>): Table {
  return {
    title,
    origin: 'published',
    async *rows() {
      for (const [i, level] of LEVELS.entries()) {
        const { matrix, preconditioner } = await systemOf(number, level);
        const a = await extremeEigenvalues(matrix, { tolerance: 1e-6 });
        const b = await extremeEigenvalues(matrix, { preconditioner: preconditioner('dyadic'), tolerance: 1e-6 });
        for (const [name, references] of Object.entries(figures)) {
          const [which, figure] = name.split(' ') as [string, 'largest' | 'smallest' | 'condition'];
          // The smallest eigenvalues of A are printed with two digits.
          const withinFactor = which === 'B' ? 1.0015 : figure === 'smallest' ? 1.02 : 1.006;
          yield {
            label: `n = ${level}: ${name}`,
            ours: (which === 'A' ? a : b)[figure],
            reference: references[i],
            withinFactor,
          };
        }
      }
    },
  };
}

/** `references` are the H1 and L2 errors of Example 1, then of Example 2. */
async function* errors(
  references: readonly (readonly number[])[],
  limits: Pick<Comparison, 'withinFactor' | 'remark'>,
): AsyncIterable<Comparison> {
  for (const number of [1, 2]) {
    for (const [i, level] of LEVELS.entries()) {
      const cells = 2 ** level;
      const u = await solve(example(number), { method: radialHierarchical({ solver: 'cg' }), mesh: { cells } });
      for (const [k, ours] of unweightedErrors(u, cells, EXAMPLES[number - 1]).entries()) {
        const label = `Example ${number}, n = ${level}: ${['H1', 'L2'][k]}`;
        yield { label, ours, reference: references[2 * number - 2 + k][i], ...limits };
      }
    }
  }
}

/** The example, the level, and the H1 and L2 distances after 10, 15 and 20 steps. */
const JACOBI: [number, number, number[], number[]][] = [
  [1, 5, [4.0e-4, 1.02e-5, 2.6e-7], [1.31e-4, 3.28e-6, 8.34e-8]],
  [1, 10, [4.07e-4, 1.05e-5, 2.7e-7], [1.43e-4, 3.64e-6, 9.32e-8]],
  [2, 5, [3.89e-4, 1.04e-5, 2.81e-7], [1.1e-4, 2.78e-6, 7.19e-8]],
  [2, 10, [3.93e-4, 1.06e-5, 2.87e-7], [1.17e-4, 2.97e-6, 7.67e-8]],
];

async function* jacobi(): AsyncIterable<Comparison> {
  for (const [number, level, ...references] of JACOBI) {
    const system = await systemOf(number, level);
    const { matrix, rightHandSide: load } = system;
    const preconditioner = system.preconditioner('diagonal');
    const { solution } = await conjugateGradients(matrix, load, {
      preconditioner,
      tolerance: 1e-13,
      norm: 'preconditioned',
    });
    let error = solution;
    const [image, step] = [load.slice(), load.slice()];
    for (let steps = 1; steps <= 20; steps++) {
      matrix.apply(error, image);
      preconditioner.apply(image, step);
      error = error.map((value, i) => value - (2 / 3) * step[i]);
      if (steps % 5 !== 0 || steps < 10) continue;
      for (const [k, ours] of unweightedErrors(system.functionOf(error, { homogeneous: true }), 2 ** level).entries()) {
        const label = `Example ${number}, n = ${level}, ${steps} steps: ${['H1', 'L2'][k]}`;
        const remark = 'the thesis does not say how it evaluates norms';
        yield { label, ours, reference: references[k][steps / 5 - 2], withinFactor: 1.015, remark };
      }
    }
  }
}

export default {
  citation: 'Liu, "Wavelets and applications", thesis, chapter 2',
  tables: {
    'table-2.1': spectra('Table 2.1: spectra of the nodal matrix A and the transformed B, Example 1', 1, {
      'A largest': [1.1e2, 2.33e2, 4.83e2, 9.87e2, 2.0e3, 4.04e3],
      'A smallest': [0.0477, 0.0232, 0.0115, 0.0057, 0.0028, 0.0014],
      'A condition': [2.3e3, 1.0e4, 4.21e4, 1.74e5, 7.06e5, 2.85e6],
      'B largest': [1.9688, 1.984, 1.992, 1.996, 1.998, 1.999],
      'B smallest': [1.031, 1.016, 1.008, 1.004, 1.003, 1.001],
      'B condition': [1.909, 1.954, 1.977, 1.988, 1.994, 1.997],
    }),
    'table-2.5': spectra('Table 2.5: the same for Example 2', 2, {
      'A smallest': [5.38e-2, 2.61e-2, 1.29e-2, 6.4e-3, 3.2e-3, 1.6e-3],
      'A condition': [2.04e3, 8.91e3, 3.75e4, 1.54e5, 6.28e5, 2.54e6],
      'B largest': [2.016, 2.021, 2.023, 2.024, 2.024, 2.024],
      'B smallest': [1.036, 1.018, 1.009, 1.004, 1.002, 1.001],
      'B condition': [1.946, 1.986, 2.005, 2.015, 2.019, 2.022],
    }),
    errors: {
      title: 'Tables 2.2 and 2.4: errors without the weight',
      origin: 'published',
      rows: () =>
        errors(
          [
            [0.0307, 0.0134, 0.0062, 0.0029, 0.0014, 7.05e-4],
            [1.73e-4, 4.53e-5, 1.2e-5, 3.16e-6, 8.17e-7, 2.12e-7],
            [0.0306, 0.0141, 0.0067, 0.0033, 0.0016, 8.03e-4],
            [2.07e-4, 5.49e-5, 1.44e-5, 3.7e-6, 9.45e-7, 2.39e-7],
          ],
          { withinFactor: 1.05, remark: 'the same order; the thesis does not say how it evaluates norms' },
        ),
    },
    'errors-prototype': {
      title: 'The same errors, integrated accurately',
      origin: 'independent prototype',
      rows: () =>
        errors(
          [
            [1.718e-2, 8.239e-3, 4.028e-3, 1.991e-3, 9.896e-4, 4.933e-4],
            [1.331e-4, 3.304e-5, 8.634e-6, 2.251e-6, 5.799e-7, 1.478e-7],
            [1.889e-2, 9.235e-3, 4.564e-3, 2.269e-3, 1.131e-3, 5.647e-4],
            [1.53e-4, 3.951e-5, 1.025e-5, 2.635e-6, 6.709e-7, 1.696e-7],
          ],
          { withinFactor: 1.002 },
        ),
    },
    jacobi: {
      title: 'Tables 2.3 and 2.6: damped Jacobi against the Galerkin solution',
      origin: 'published',
      rows: jacobi,
    },
  },
} satisfies Paper;
