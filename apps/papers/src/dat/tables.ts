// Tables 2.1 to 2.9: relative errors in the maximum norm over the nodes.
import { type HelmholtzProblem, solve } from '@undula/core';
import { type DatOptions, type DatSolution, dat, type DatTreeOptions } from '@undula/dat';
import type { Values } from '@undula/functions';
import type { Comparison, Table } from '../paper.js';
import * as examples from './examples.js';

interface Experiment {
  readonly title: string;
  readonly problem: () => HelmholtzProblem;
  readonly pieces: number;
  /** The thesis's exact solution is stood in for by a solve of this order. Otherwise the cells are doubled. */
  readonly exactOrder?: number;
  readonly options?: DatOptions;
  /** The tree on the first row's grid, and its published local and linking condition numbers at order 6. */
  readonly tree: readonly [DatTreeOptions, number, number];
  /** The cells, then the errors of u and u′ at order 6 and at order 8. In 2D there is none of u′. */
  readonly rows: readonly (readonly number[])[];
}

function relativeDistance(ours: Values, reference: Values, stride: number): number {
  let [error, size] = [0, 0];
  for (let i = 0; i < ours.re.length; i++) {
    const [re, im] = [reference.re[stride * i], reference.im?.[stride * i] ?? 0];
    error = Math.max(error, (ours.re[i] - re) ** 2 + ((ours.im?.[i] ?? 0) - im) ** 2);
    size = Math.max(size, re * re + im * im);
  }
  return Math.sqrt(error / size);
}

/** In 2D the maximum is taken over about this many of the nodes. */
const MOST_NODES_SAMPLED = 256;

/** A reference serves several solutions on the same nodes. */
const sampled = new WeakMap<DatSolution, Values>();

function errorsOf(u: DatSolution, reference: DatSolution): number[] {
  const stride = (reference.nodes.length - 1) / (u.nodes.length - 1);
  const [ours, finer] = [u.nodalValues(), reference.nodalValues()];
  if (ours && finer)
    return (['values', 'rightDerivatives'] as const).map((key) => relativeDistance(ours[key], finer[key], stride));
  const skip = 2 * Math.floor(u.nodes.length / (2 * MOST_NODES_SAMPLED)) + 1;
  const nodes = u.nodes.filter((_, i) => i % skip === 0);
  // The solutions on an annulus are symmetric, so half of the 2,049 angles serve.
  const lines = 'box' in u.problem.domain ? 2049 : 1025;
  const points = new Float64Array(2 * nodes.length * lines).map((_, i) => {
    const [s, t] = [nodes[Math.floor(i / (2 * lines))], ((i >> 1) % lines) / (lines - 1)];
    if ('box' in u.problem.domain) return i % 2 === 0 ? s : t;
    return s * (i % 2 === 0 ? Math.cos(Math.PI * t) : Math.sin(Math.PI * t));
  });
  // The solutions' own cells only choose the side of an interface, across which u is continuous.
  const cells = new Int32Array(points.length / 2);
  const values = sampled.get(reference) ?? reference.sample(points, { cells });
  sampled.set(reference, values);
  return [relativeDistance(u.sample(points, { cells }), values, 1)];
}

const OTHER_SCALING = 'the cause is not known; the thesis does not state the norm or the scaling of its matrices';
const OTHER_FORM = 'the thesis solves for √r u, and we for u itself';

async function* rerun({
  problem: make,
  pieces,
  exactOrder,
  options,
  tree,
  rows,
}: Experiment): AsyncIterable<Comparison> {
  const problem = make();
  const solveWith = (cells: number, own: DatOptions): Promise<DatSolution> =>
    solve(problem, {
      method: dat({
        pieceCells: new Array<number>(pieces).fill(cells / pieces),
        stencil: 'published',
        // On the finest grids samples give the same figures as Taylor arithmetic, in a fraction of the time.
        derivatives: problem.dimension === 1 && cells < 2 ** 17 ? 'formulas' : 'values',
        ...options,
        ...own,
      }),
    });
  const remark = 'disc' in problem.domain ? OTHER_FORM : undefined;
  for (const [row, [cells, ...published]] of rows.entries()) {
    const exact = exactOrder
      ? await solveWith(cells, { order: exactOrder, stencil: 'division', derivatives: 'values' })
      : undefined;
    const perOrder = problem.dimension === 1 ? 2 : 1;
    for (let at = 0; at < published.length; at += perOrder) {
      const order = at === 0 ? 6 : 8;
      const reference = exact ?? (await solveWith(2 * cells, { order }));
      const compare = (u: DatSolution, how: string): Comparison[] =>
        errorsOf(u, reference).map((ours, i) => ({
          label: `${cells} cells, order ${order}, ${how}: ${i === 0 ? 'u' : 'u′'}`,
          ours,
          reference: published[at + i],
          withinFactor: remark ? 1.15 : 1.05,
          smallerIsFine: published[at + i] < 2e-8,
          remark,
        }));
      yield* compare(await solveWith(cells, { order }), 'direct');
      if (row > 0 || at > 0) continue;
      const u = await solveWith(cells, { order, tree: { ...tree[0], conditionEstimate: true } });
      yield* compare(u, 'tree');
      const { local = NaN, link = NaN } = u.tree?.conditionEstimate ?? {};
      yield {
        label: 'largest local condition number',
        ours: local,
        reference: tree[1],
        withinFactor: 5,
        remark: OTHER_SCALING,
      };
      yield {
        label: 'largest linking condition number',
        ours: link,
        reference: tree[2],
        withinFactor: 5,
        remark: OTHER_SCALING,
      };
    }
  }
}

const third = {
  problem: examples.example3,
  pieces: 4,
  tree: [{ intervals: 16, levels: 3, split: 2 }, 2.07e5, 2.9e4],
} as const;
const fifth = { problem: examples.example5, pieces: 4, tree: [{ intervals: 16, levels: 5 }, 9e3, 6.92e3] } as const;

const experiments: Record<string, Experiment> = {
  'table-2.1': {
    title: 'Table 2.1: a wavenumber of a million',
    problem: examples.example1,
    pieces: 1,
    exactOrder: 14,
    tree: [{ intervals: 4, levels: 19 }, 32.3, 418],
    rows: [
      [2 ** 21, 1.7276e-1, 4.0087e-1, 4.3849e-4, 1.0173e-3],
      [2 ** 22, 2.6379e-3, 6.1212e-3, 1.6674e-6, 3.8683e-6],
    ],
  },
  'table-2.2': {
    title: 'Table 2.2: eight layers of high contrast',
    problem: examples.example2,
    pieces: 8,
    exactOrder: 24,
    tree: [{ intervals: 32, levels: 10 }, 398, 2.32e3],
    rows: [
      [2 ** 15, 2.0833e-1, 1.2491, 8.0406e-3, 4.8823e-2],
      [2 ** 16, 3.5328e-3, 2.1422e-2, 2.3512e-5, 1.4404e-4],
      [2 ** 17, 5.1547e-5, 3.1264e-4, 8.5834e-8, 5.2706e-7],
      [2 ** 18, 7.9194e-7, 4.8033e-6, 3.2902e-10, 2.0239e-9],
    ],
  },
  'table-2.3': {
    title: 'Table 2.3: four smoothly varying layers',
    ...third,
    rows: [
      [2 ** 15, 4.7473e-2, 6.7611e-2, 2.4465e-4, 3.3087e-4],
      [2 ** 16, 7.2618e-4, 1.0353e-3, 8.7748e-7, 1.1834e-6],
      [2 ** 17, 1.1182e-5, 1.5959e-5, 3.7755e-9, 5.025e-9],
    ],
  },
  'table-2.4': {
    title: 'Table 2.4: an oscillating coefficient',
    problem: examples.example4,
    pieces: 1,
    tree: [{ intervals: 4, levels: 17 }, 43.9, 1.16e7],
    rows: [
      [2 ** 19, 7.1208e-3, 1.1068e-2, 2.2709e-5, 3.5577e-5],
      [2 ** 20, 1.0754e-4, 1.6712e-4, 8.6824e-8, 1.3591e-7],
    ],
  },
  'table-2.5': {
    title: 'Table 2.5: oscillating layers',
    ...fifth,
    rows: [
      [2 ** 11, 6.9794e-3, 6.4621e-3, 1.6095e-4, 5.3061e-4],
      [2 ** 12, 1.0216e-4, 9.088e-5, 6.6055e-7, 2.19e-6],
      [2 ** 13, 1.5468e-6, 1.4036e-6, 2.6471e-9, 8.6758e-9],
    ],
  },
  'table-2.6': {
    title: 'Table 2.6: scattering in an annulus, 641 modes',
    problem: examples.example6,
    pieces: 2,
    exactOrder: 18,
    options: { modes: 641 },
    tree: [{ intervals: 8, levels: 5 }, 4.79e4, 3.05e5],
    rows: [
      [256, 1.0461e-1, 6.822e-3],
      [512, 1.2885e-3, 2.7208e-5],
      [1024, 1.9204e-5, 1.0825e-7],
    ],
  },
  'table-2.7': {
    title: 'Table 2.7: a source in an annulus',
    problem: examples.example7,
    pieces: 2,
    options: { modes: 8 },
    tree: [{ intervals: 8, levels: 7 }, 161, 5.26e3],
    rows: [
      [1024, 2.8213e-1, 1.4812e-2],
      [2048, 5.6999e-3, 4.1235e-5],
      [4096, 8.3447e-5, 1.5005e-7],
      [8192, 1.2805e-6, 5.8547e-10],
    ],
  },
  'table-2.8': {
    title: 'Table 2.8: a layered square',
    problem: examples.example8,
    pieces: 3,
    options: { modes: 32 },
    tree: [{ intervals: 12, levels: 2 }, 1.54e3, 518],
    rows: [
      [192, 1.2184e-2, 2.5802e-3],
      [384, 1.9809e-4, 1.1417e-5],
      [768, 3.1521e-6, 4.6092e-8],
      [1536, 4.9446e-8, 1.8328e-10],
    ],
  },
  'table-2.9-left': {
    title: 'Table 2.9: Example 2.3 from values alone',
    ...third,
    options: { derivatives: 'values' },
    rows: [
      [2 ** 15, 4.7473e-2, 6.7611e-2],
      [2 ** 16, 7.2618e-4, 1.0353e-3],
      [2 ** 17, 1.1182e-5, 1.5959e-5],
      [2 ** 18, 1.7274e-7, 2.4663e-7],
    ],
  },
  'table-2.9-right': {
    title: 'Table 2.9: Example 2.5 from values alone',
    ...fifth,
    options: { derivatives: 'values' },
    rows: [
      [2 ** 11, 6.9794e-3, 6.4621e-3],
      [2 ** 12, 1.0216e-4, 9.088e-5],
      [2 ** 13, 1.5468e-6, 1.4036e-6],
    ],
  },
};

export const tables: Record<string, Table> = Object.fromEntries(
  Object.entries(experiments).map(([name, experiment]) => [
    name,
    { title: experiment.title, origin: 'published', rows: () => rerun(experiment) },
  ]),
);
