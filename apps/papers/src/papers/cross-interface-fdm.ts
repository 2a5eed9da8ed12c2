import { solve } from '@undula/core';
import { type CrossInterfaceFDMOptions, crossInterfaceFDM } from '@undula/fdm';
import { EXAMPLES, type Example, nodalErrors, problemOf } from '../cross-interface-fdm/examples.js';
import type { Paper, Table } from '../paper.js';

interface Figures {
  /** The first grid has 2^level cells a side, and each further one `stride` levels more. */
  readonly level: number;
  readonly stride?: number;
  readonly relative?: readonly number[];
  readonly max: readonly number[];
  /** The paper's norm of u leaves out the boundary in its first two examples. */
  readonly interiorOnly?: boolean;
  readonly remarks?: Readonly<Record<number, string>>;
}

const AS_PUBLISHED: CrossInterfaceFDMOptions = { stencil: 'published', derivatives: 'formulas' };
/** Below this, a figure shows the rounding of its linear solve. */
const ROUNDING = 2e-11;

function table(title: string, example: Example, options: CrossInterfaceFDMOptions, figures: Figures): Table {
  const { level, stride = 1, interiorOnly = false, remarks } = figures;
  return {
    title,
    origin: figures.relative ? 'published' : 'independent prototype',
    async *rows() {
      for (const k of figures.max.keys()) {
        const J = level + stride * k;
        const u = await solve(problemOf(example), { method: crossInterfaceFDM(options), mesh: { cells: 2 ** J } });
        const errors = nodalErrors(u, example, interiorOnly);
        for (const norm of ['relative', 'max'] as const) {
          const reference = figures[norm]?.[k];
          if (reference === undefined) continue;
          const label = `J = ${J}, ${norm === 'max' ? 'largest error' : 'relative l2 error'}`;
          const withinFactor = u.order === 6 && reference > 10 * ROUNDING ? 1.005 : 1.04;
          yield {
            label,
            ours: errors[norm],
            reference,
            withinFactor,
            smallerIsFine: reference < ROUNDING,
            remark: remarks?.[J],
          };
        }
      }
    },
  };
}

const published = (number: number, figures: Figures): Table =>
  table(`Example ${number}`, EXAMPLES[number], AS_PUBLISHED, figures);
const moved = (xi: number, zeta: number): Example => ({ ...EXAMPLES[4], crossing: [xi, zeta] });
const thirds: Example = { ...moved(1 / 3, 2 / 3), a: [1, 5, 2, 7] };

export default {
  citation:
    'Feng, Han and Minev, "Compact 9-point finite difference methods with high accuracy order and/or M-matrix property for elliptic cross-interface problems", 2023',
  tables: {
    'example-1': published(1, {
      level: 2,
      interiorOnly: true,
      relative: [1.046e-3, 1.303e-5, 1.887e-7, 2.852e-9, 4.38e-11, 7.888e-13],
      max: [1.537e-3, 2.225e-5, 3.396e-7, 5.268e-9, 8.216e-11, 1.424e-12],
    }),
    'example-2': published(2, {
      level: 2,
      interiorOnly: true,
      relative: [1.236e-5, 2.093e-7, 3.488e-9, 5.673e-11, 9.043e-13],
      max: [2.416e-6, 3.93e-8, 6.34e-10, 1.027e-11, 1.598e-13],
    }),
    'example-3': published(3, {
      level: 4,
      relative: [2.185e-2, 2.761e-4, 4.079e-6, 6.283e-8, 9.783e-10],
      max: [2.185e2, 2.761, 4.079e-2, 6.283e-4, 9.783e-6],
    }),
    'example-4': published(4, {
      level: 4,
      relative: [1.236e-2, 4.082e-4, 9.528e-6, 3.116e-7, 1.293e-8],
      max: [4.022e-2, 1.317e-3, 3.036e-5, 9.905e-7, 3.66e-8],
    }),
    'example-5': published(5, {
      level: 4,
      relative: [5.236e-1, 2.057e-2, 1.261e-3, 5.273e-5, 1.674e-6],
      max: [9.973e-1, 3.724e-2, 2.335e-3, 1.006e-4, 3.207e-6],
      remarks: { 5: 'an independent prototype gets 2.613e-2 and 4.927e-2; the cause is not known' },
    }),
    'example-6': published(6, {
      level: 3,
      relative: [2.916e-3, 6.873e-5, 1.605e-6, 1.199e-7, 3.058e-9, 6.623e-11],
      max: [7.344e1, 1.943, 5.972e-2, 3.844e-3, 1.242e-4, 4.067e-6],
    }),
    symmetric: table(
      'Example 1, symmetric form',
      EXAMPLES[1],
      { derivatives: 'formulas' },
      { level: 2, max: [1.07e-3, 1.777e-5, 2.871e-7, 4.585e-9, 7.271e-11] },
    ),
    'values-only': table(
      'Example 3, from values alone',
      EXAMPLES[3],
      {},
      { level: 4, max: [3.41e1, 4.224e-1, 6.196e-3, 9.526e-5] },
    ),
    'aligned-jumps': table('Example 4 with the crossing at (1/2, 1/4)', moved(0.5, 0.25), AS_PUBLISHED, {
      level: 4,
      max: [1.349e-5, 2.074e-7, 3.219e-9, 5.027e-11],
    }),
    'half-aligned': table(
      'Example 4 with the crossing at (1/2, π/8), from values alone',
      moved(0.5, Math.PI / 8),
      {},
      { level: 4, max: [7.216e-4, 3.633e-5, 2.187e-6, 1.266e-7] },
    ),
    'm-matrix': table(
      'Example 4, M-matrix scheme',
      EXAMPLES[4],
      { ...AS_PUBLISHED, order: 3 },
      { level: 4, max: [4.333e-2, 4.483e-3, 1.24e-3, 1.911e-4, 2.492e-5] },
    ),
    thirds: table('Crossing at (1/3, 2/3), order 4', thirds, AS_PUBLISHED, {
      level: 4,
      stride: 2,
      max: [7.826e-2, 3.493e-4, 1.41e-6],
    }),
    'thirds-m-matrix': table(
      'Crossing at (1/3, 2/3), order 3',
      thirds,
      { ...AS_PUBLISHED, order: 3 },
      { level: 4, stride: 2, max: [2.411e-1, 5.792e-3, 1.163e-4] },
    ),
  },
} satisfies Paper;
