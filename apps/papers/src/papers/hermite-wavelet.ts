import { type DiffusionProblem, diffusion, solve } from '@undula/core';
import { extremeEigenvalues } from '@undula/linalg';
import { hermiteWavelet } from '@undula/wavelet';
import { type HermitePreconditionerOptions, assembleHermiteWavelet } from '@undula/wavelet/hermite-wavelet';
import type { Comparison, Paper, Table } from '../paper.js';

/** Example 1 has no reaction, and Example 2 has 1. */
function example(number: number): DiffusionProblem {
  return diffusion({
    domain: { box: [[0, 1]] },
    reaction: number - 1,
    exact: 'sin(53.7*pi*x) + sin(2.3*pi*x)',
    source: 'exact',
    boundary: { default: { dirichlet: 0 } },
  });
}

const FIRST_LEVEL = 6;
const meshOf = (i: number): { cells: number } => ({ cells: 2 ** (FIRST_LEVEL + i) });

interface Spectrum extends HermitePreconditionerOptions, Pick<Comparison, 'withinFactor' | 'remark'> {
  readonly example: number;
  readonly degree?: 1 | 3;
  readonly figures: Partial<Record<'largest' | 'smallest' | 'condition', readonly number[]>>;
}

function spectrum(title: string, { example: number, degree, kind, figures, ...limits }: Spectrum): Table {
  return {
    title,
    origin: 'published',
    async *rows() {
      for (let i = 0; i < 7; i++) {
        const system = await assembleHermiteWavelet(example(number), { mesh: meshOf(i), degree });
        const preconditioner = system.preconditioner({ kind, scaling: 'seminorm' });
        const ours = await extremeEigenvalues(system.matrix, { preconditioner, tolerance: 1e-5 });
        for (const name of ['largest', 'smallest', 'condition'] as const) {
          const reference = figures[name]?.[i];
          if (reference) yield { label: `n = ${FIRST_LEVEL + i}: ${name}`, ours: ours[name], reference, ...limits };
        }
      }
    },
  };
}

function errors(title: string, number: number, references: readonly number[], remark?: string): Table {
  return {
    title,
    origin: 'published',
    async *rows() {
      for (const [i, reference] of references.entries()) {
        const u = await solve(example(number), { method: hermiteWavelet({ solver: 'wavelet' }), mesh: meshOf(i) });
        yield { label: `n = ${FIRST_LEVEL + i}: L2 error`, ours: u.errors().l2, reference, withinFactor: 1.01, remark };
      }
    },
  };
}

const WAVELET_CONDITION = [3.7397, 3.7474, 3.7494, 3.7498, 3.7498, 3.7498, 3.7498];
const BPX_CONDITION = [4.63, 4.719, 4.784, 4.831, 4.864, 4.89, 4.907];

export default {
  citation: 'Liu, "Wavelets and applications", thesis, chapter 1 and appendix A',
  tables: {
    'table-1.1': spectrum('Table 1.1: the wavelet matrix of Example 1', {
      example: 1,
      withinFactor: 1.0003,
      figures: {
        largest: [1.578, 1.5787, 1.5789, 1.5789, 1.5789, 1.5789, 1.5789],
        smallest: [0.422, 0.4213, 0.4211, 0.4211, 0.4211, 0.4211, 0.4211],
        condition: WAVELET_CONDITION,
      },
    }),
    'table-1.2': errors(
      'Table 1.2: errors of Example 1',
      1,
      [1.21e-2, 1.33e-3, 1.08e-4, 7.36e-6, 4.71e-7, 2.96e-8, 1.85e-9],
    ),
    'table-1.3': spectrum('Table 1.3: BPX for linear elements', {
      example: 1,
      degree: 1,
      kind: 'bpx',
      withinFactor: 1.005,
      remark: 'the smallest eigenvalue is exactly 1, since the frame holds the orthogonal hierarchical basis',
      figures: {
        largest: [4.39, 4.725, 5.004, 5.238, 5.437, 5.607, 5.753],
        smallest: [0.9311, 0.9297, 0.9291, 0.9323, 0.9316, 0.9311, 0.9308],
        condition: [4.715, 5.082, 5.385, 5.619, 5.836, 6.021, 6.18],
      },
    }),
    'table-1.4': spectrum('Table 1.4: BPX for Hermite cubics, Example 1, within 3%', {
      example: 1,
      kind: 'bpx',
      withinFactor: 1.03,
      figures: {
        largest: [3.562, 3.632, 3.682, 3.718, 3.743, 3.763, 3.777],
        smallest: [0.7693, 0.7696, 0.7696, 0.7696, 0.7696, 0.7696, 0.7696],
        condition: BPX_CONDITION,
      },
    }),
    'table-1.5': spectrum('Table 1.5: the wavelet matrix of Example 2', {
      example: 2,
      withinFactor: 1.0003,
      figures: { condition: [3.7396, ...WAVELET_CONDITION.slice(1)] },
    }),
    'table-1.6': errors(
      'Table 1.6: errors of Example 2',
      2,
      [1.21e-2, 1.33e-3, 1.08e-4, 7.36e-6, 4.71e-7, 2.97e-8, 1.92e-9],
      'ours keeps order 4, as a separate implementation does',
    ),
    'table-1.7': spectrum('Table 1.7: BPX for Hermite cubics, Example 2, within 3%', {
      example: 2,
      kind: 'bpx',
      withinFactor: 1.03,
      figures: { condition: [4.628, ...BPX_CONDITION.slice(1)] },
    }),
    'table-a.1': spectrum('Table A.1: the additive Schwarz preconditioner, within 3%', {
      example: 1,
      kind: 'bpx',
      withinFactor: 1.03,
      figures: { condition: [4.62, 4.71, 4.78, 4.83, 4.86, 4.89, 4.89] },
    }),
    iterations: {
      title: 'Steps of conjugate gradients to 1e-10 at n = 12',
      origin: 'published',
      async *rows() {
        for (const [solver, number, reference] of [
          ['wavelet', 1, 21],
          ['wavelet', 2, 19],
          ['bpx', 1, 26],
          ['bpx', 2, 21],
        ] as const) {
          const method = hermiteWavelet({ solver, scaling: 'seminorm' });
          const { iterations } = await solve(example(number), { method, mesh: { cells: 4096 } });
          const label = `${solver}, Example ${number}`;
          yield { label, ours: iterations ?? NaN, reference, withinFactor: 1.15, smallerIsFine: true };
        }
      },
    },
  },
} satisfies Paper;
