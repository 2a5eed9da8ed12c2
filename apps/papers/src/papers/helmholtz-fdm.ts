import { type HelmholtzInput, type HelmholtzProblem, helmholtz, prepare, solve } from '@undula/core';
import { type HelmholtzFDMSolution, helmholtzFDM } from '@undula/fdm';
import type { Comparison, Paper, Table } from '../paper.js';

// The thesis writes Δu + k²u = f, so its sources change sign here.
const published = helmholtzFDM({ stencil: 'published' });
/** Samples of a slowly varying source give the figures of its Taylor series, in a fraction of the time. */
const sampling = helmholtzFDM({ stencil: 'published', derivatives: 'values' });
const square = (low: number, high: number): HelmholtzInput['domain'] => ({
  box: [
    [low, high],
    [low, high],
  ],
});

/** Its (3.23). */
const mixedSides = ([left, right, bottom, top] = ['exact', 'exact', 'exact', 'exact']): HelmholtzInput['boundary'] => ({
  xmin: { impedance: left },
  xmax: { dirichlet: right },
  ymin: { neumann: bottom },
  ymax: { impedance: top },
});

const solveOn = (problem: HelmholtzProblem, level: number, method = published): Promise<HelmholtzFDMSolution> =>
  solve(problem, { method, mesh: { cells: 2 ** level } });

/** The relative 2-norm of the error over the nodes. */
function nodalError(u: HelmholtzFDMSolution): number {
  const { x: xs, y: ys, re, im } = u.nodalValues();
  const [exact] = u.problem.exact.get('u') ?? [];
  let [error, size] = [0, 0];
  ys.forEach((y, j) => {
    const coordinates = new Float64Array(2 * xs.length).map((_, at) => (at % 2 === 0 ? xs[at >> 1] : y));
    const points = { count: xs.length, dimension: 2, coordinates };
    const zones = u.zonesAt?.(points);
    const values = (zones?.list ?? [new Set<string>()]).map((zone) => exact.in(zone).evaluate(points));
    for (let i = 0, node = j * xs.length; i < xs.length; i++, node++) {
      const value = values[zones?.ofCell[i] ?? 0];
      error += (re[node] - value.re[i]) ** 2 + (im[node] - (value.im?.[i] ?? 0)) ** 2;
      size += value.re[i] ** 2 + (value.im?.[i] ?? 0) ** 2;
    }
  });
  return Math.sqrt(error / size);
}

/** h times the 2-norm of the difference over the coarse nodes. */
function nodalDistance(coarse: HelmholtzFDMSolution, fine: HelmholtzFDMSolution): number {
  const [a, b] = [coarse.nodalValues(), fine.nodalValues()];
  const xs = a.x;
  const sum = a.re.reduce((total, re, node) => {
    const same = 2 * (node % xs.length) + 2 * Math.floor(node / xs.length) * (2 * xs.length - 1);
    return total + (re - b.re[same]) ** 2 + (a.im[node] - b.im[same]) ** 2;
  }, 0);
  return (xs[1] - xs[0]) * Math.sqrt(sum);
}

/** One problem's published figures, from the level J = `first` on. */
interface Column {
  readonly label: string;
  readonly first: number;
  readonly figures: readonly number[];
  measure(level: number): Promise<number>;
}

function table(title: string, columns: () => Column[], leeway: Partial<Comparison> = {}): Table {
  return {
    title,
    origin: 'published',
    async *rows() {
      for (const { label, first, figures, measure } of columns()) {
        for (const [n, reference] of figures.entries())
          yield {
            label: `${label}, J = ${first + n}`,
            ours: await measure(first + n),
            reference,
            withinFactor: 1.05,
            ...leeway,
          };
      }
    },
  };
}

function errors(label: string, first: number, figures: number[], input: HelmholtzInput): Column {
  return { label, first, figures, measure: async (level) => nodalError(await solveOn(helmholtz(input), level)) };
}

function distances(label: string, first: number, figures: number[], input: HelmholtzInput): Column {
  let finer: HelmholtzFDMSolution | undefined;
  const measure = async (level: number): Promise<number> => {
    const coarse = finer ?? (await solveOn(helmholtz(input), level));
    finer = await solveOn(helmholtz(input), level + 1, level < 9 ? published : sampling);
    return nodalDistance(coarse, finer);
  };
  return { label, first, figures, measure };
}

function planeWaves(k: number, angles: number, first: number, figures: number[]): Column {
  const measure = async (level: number): Promise<number> => {
    const problem = helmholtz({
      domain: square(0, 1),
      wavenumber: k,
      exact: 0,
      boundary: { default: { dirichlet: 'exact' } },
    });
    const prepared = await prepare(problem, { method: published, mesh: { cells: 2 ** level } });
    let sum = 0;
    // A wave and its mirror images have the same error, so the angles of one quadrant serve. None is at a right angle.
    for (let n = 0; 4 * n < angles; n++) {
      const t = (2 * Math.PI * n) / angles;
      const u = await prepared.solve({ exact: `exp(i*${k}*(x*cos(${t}) + y*sin(${t})))` });
      sum += (n === 0 ? 2 : 4) * nodalError(u);
    }
    prepared.dispose();
    return sum / angles;
  };
  return { label: `k = ${k}`, first, figures, measure };
}

const TABLE_2: [number, number, number[]][] = [
  [50, 290, [3.8e-2, 1.3e-4, 2.8e-6, 4.6e-8]],
  [100, 275, [4.4e-2, 3.1e-4, 5.7e-6, 9.2e-8]],
  [150, 255, [5.8e-2, 1.3e-4, 2.0e-6, 3.3e-8]],
  [200, 200, [1.4e-1, 3.8e-4, 3.4e-6, 4.5e-8]],
  [250, 160, [4.8e-2, 8.1e-5, 2.1e-6, 3.7e-8]],
  [290, 50, [5.5e-2, 1.5e-4, 1.6e-6, 2.3e-8]],
];

const obliqueWave = (k: number, a: number, b: number, figures: number[]): Column =>
  errors(`k = ${k}`, 7, figures, {
    domain: square(0, 1),
    wavenumber: k,
    exact: `sin(${a}*x + ${b}*y)`,
    source: 'exact',
    boundary: mixedSides(),
  });

const driven = (k: number, first: number, figures: number[]): Column =>
  distances(`k = ${k}`, first, figures, {
    domain: square(0, 1),
    wavenumber: k,
    source: `-${k}^2*sin(8*x)*cos(6*y)`,
    boundary: mixedSides(['sin(5*y)', '0', '(x - 1)*sin(4*x)', 'cos(5*x)']),
  });

const interfaces = (): Column[] => [
  errors('Example 3.5, error', 7, [1.28, 2.44e-3, 5.82e-6, 3.98e-8], {
    domain: square(-1.5, 1.5),
    regions: { minus: 'y^2/2 + x^2/(1 + x^2) < 1/2' },
    wavenumber: 100,
    exact: { minus: 'cos(50*x)*cos(80*y) + 1', default: 'cos(50*x)*cos(80*y)' },
    source: 'exact',
    jumps: [{ from: 'minus', to: 'default', value: -1 }],
    boundary: mixedSides(),
  }),
  distances('Example 3.6, distance', 8, [1.06e1, 1.49e-2, 1.69e-4], {
    domain: square(-1, 1),
    regions: { minus: 'x^4 + 2*y^4 < 1/2' },
    wavenumber: 300,
    source: { minus: '-75^2*cos(4*x)*cos(3*y)', default: '-75^2*sin(3*(x + y))' },
    jumps: [{ from: 'minus', to: 'default', value: 'sin(2*pi*x)*sin(2*pi*y) + 3', flux: 'cos(2*pi*x)*cos(2*pi*y)' }],
    boundary: mixedSides(['exp(y) + exp(-y)', '0', '(x - 1)*exp(x)', 'sin(2*x)']),
  }),
  distances('Example 3.7, distance', 8, [8.19, 7.96e-3, 7.66e-5], {
    domain: square(-2, 2),
    regions: { minus: 'y^2 - 2*x^2 + x^4 < 1/2' },
    wavenumber: 150,
    source: { minus: '-1e4*sin(5*x)*sin(5*y)', default: '-sin(5*(x - y))' },
    jumps: [{ from: 'minus', to: 'default', value: 'sin(2*pi*(x - y))', flux: 'cos(2*pi*(x + y))' }],
    boundary: mixedSides(['cos(y)*sin(y)', '0', 'sin(2*x - 4)', 'exp(x)*sin(x)']),
  }),
];

export default {
  citation: 'Michelle, "Numerical Study of the Helmholtz Equation with Large Wavenumbers", 2022, chapter 3',
  tables: {
    'plane-waves': table('Table 3.1: mean error of plane waves with Dirichlet sides', () => [
      planeWaves(50, 50, 4, [4.87e-1, 1.01e-3, 1.2e-5, 1.77e-7, 2.72e-9]),
      planeWaves(150, 30, 6, [6.25e-2, 6.82e-4, 9.25e-6, 1.4e-7]),
      planeWaves(450, 30, 8, [5.43e-2, 7.83e-4, 1.13e-5, 1.75e-7]),
    ]),
    'one-impedance-side': table('Table 3.2: errors at k = 300', () =>
      TABLE_2.map(([a, b, figures]) =>
        errors(`α = ${a}, β = ${b}`, 7, figures, {
          domain: square(0, 1),
          wavenumber: 300,
          exact: `(y - 1)*cos(${a}*x)*sin(${b}*(y - 1))`,
          source: 'exact',
          boundary: { ymax: { impedance: 0 }, default: { dirichlet: 'exact' } },
        }),
      ),
    ),
    'mixed-sides': table('Table 3.3: errors with all three kinds of side', () => [
      obliqueWave(450, 400, 200, [1.3753e1, 1.7358e-2, 1.6528e-4, 2.437e-6, 3.941e-8]),
      obliqueWave(600, 300, 500, [9.02e1, 9.4259e-2, 2.7428e-4, 1.7971e-6, 4.5869e-8]),
    ]),
    'unknown-solution': table('Table 3.4: distances between the grids h and h/2', () => [
      driven(200, 6, [8.776e-1, 3.716e-3, 4.43e-5]),
      driven(400, 7, [7.936e-1, 7.41e-3, 8.579e-5]),
      driven(800, 8, [8.453e-1, 1.486e-2, 1.715e-4]),
    ]),
    // Our corrections expand only the difference of the two sides, and no further than √2 h, so they can err less.
    interfaces: table('Table 3.5: curved interfaces with singular sources', interfaces, { smallerIsFine: true }),
  },
} satisfies Paper;
