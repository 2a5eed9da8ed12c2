import { type DiffusionProblem, diffusion } from '@undula/core';
import type { CrossInterfaceFDMSolution } from '@undula/fdm';

/** Lists are in the paper's order of blocks: top left, top right, bottom right, bottom left. */
export interface Example {
  readonly crossing: readonly [number, number];
  readonly a: readonly number[];
  readonly u: readonly string[];
}

const mirrored = (formula: (x: string, y: string) => string): string[] => [
  formula('x', '(1-y)'),
  formula('(1-x)', '(1-y)'),
  formula('(1-x)', 'y'),
  formula('x', 'y'),
];
const overDiffusivity = (a: number[], u: string[]): Pick<Example, 'a' | 'u'> => ({
  a,
  u: a.map((value, p) => `${u[p % u.length]}/${value}`),
});
const { PI } = Math;

export const EXAMPLES: Record<number, Example> = {
  1: {
    crossing: [0.5, 0.5],
    a: [1e-5, 1e5, 1e-5, 1e5],
    u: mirrored((x, y) => `-(sin(2*pi*${x}) + sin(2*pi*${y}))*exp(-y)`),
  },
  2: { crossing: [0.5, 0.5], a: [1e7, 1e-3, 1e4, 1e-6], u: mirrored((x, y) => `(${x}^3 + ${y}^3)*exp(y-x)`) },
  3: { crossing: [0.25, 0.125], ...overDiffusivity([1e-4, 1e5, 2e-4, 1e6], ['sin(8*pi*x)*sin(8*pi*y)']) },
  4: {
    crossing: [PI / 5, PI / 8],
    a: [1e4, 1e-4, 1e4, 1e-4],
    u: ['cos(5*x)*cos(5*y)', 'cos(12*x)*exp(y-x)', 'sin(5*x)*cos(5*y)', 'sin(12*y)*exp(x-y)'],
  },
  5: {
    crossing: [PI / 4, PI / 10],
    a: [1e4, 1e-6, 1e5, 1e-5],
    u: ['sin(16*y)', 'cos(16*x)', 'sin(16*y)', 'cos(16*x)'],
  },
  6: {
    crossing: [PI / 6, PI / 8],
    ...overDiffusivity([1e-4, 1e5, 1e-4, 1e6], ['sin(4*(x+y))', 'cos(2*(x-y))', 'sin(4*(x-y))', 'cos(2*(x+y))']),
  },
};

export function problemOf({ crossing: [xi, zeta], a, u }: Example): DiffusionProblem {
  const byBlock = <T>(values: readonly T[]): Record<string, T> =>
    Object.fromEntries(values.map((value, p) => [`block${p + 1}`, value]));
  return diffusion({
    constants: { xi, zeta },
    domain: {
      box: [
        [0, 1],
        [0, 1],
      ],
      cuts: { x: [xi], y: [zeta] },
    },
    regions: byBlock(['x < xi && y > zeta', 'x > xi && y > zeta', 'x > xi && y < zeta', 'x < xi && y < zeta']),
    diffusivity: byBlock(a),
    exact: byBlock(u),
    source: 'exact',
    jumps: 'exact',
    boundary: { default: { dirichlet: 'exact' } },
  });
}

/** The paper's two norms. A node on an interface counts once, with its right or upper value. */
export function nodalErrors(
  u: CrossInterfaceFDMSolution,
  { crossing }: Example,
  interiorOnly: boolean,
): { relative: number; max: number } {
  const { x, y, values } = u.nodalValues();
  let [errors, sizes, max] = [0, 0, 0];
  for (let j = 0; j < y.length; j++) {
    if (y[j] === y[j + 1]) continue;
    const coordinates = new Float64Array(2 * x.length).map((_, k) => (k % 2 ? y[j] : x[k / 2]));
    const [left, right] = (y[j] >= crossing[1] ? [1, 2] : [4, 3]).map((p) =>
      u.problem.exact
        .get('u')?.[0]
        .in(new Set([`block${p}`]))
        .evaluateReal({ count: x.length, dimension: 2, coordinates }),
    );
    for (let i = 0; i < x.length; i++) {
      const isBoundary = i === 0 || j === 0 || i === x.length - 1 || j === y.length - 1;
      if (x[i] === x[i + 1] || (interiorOnly && isBoundary)) continue;
      const exact = (x[i] >= crossing[0] ? right : left)?.[i] ?? NaN;
      const error = Math.abs(values[i + x.length * j] - exact);
      [errors, sizes, max] = [errors + error ** 2, sizes + exact ** 2, Math.max(max, error)];
    }
  }
  return { relative: Math.sqrt(errors / sizes), max };
}
