import { type SchrodingerInput, type SchrodingerProblem, schrodinger, solve } from '@undula/core';
import { type SchrodingerDGOptions, type SchrodingerDGErrors, schrodingerDG } from '@undula/spacetime-dg';
import type { Comparison, Paper, Table } from '../paper.js';
import { OSCILLATOR_ERRORS } from '../schrodinger-dg/published.js';

const PAPER: SchrodingerDGOptions = { flux: { alpha: 1, beta: 1 }, mu: 'published' };
const SQUARE: [number, number][] = [
  [0, 1],
  [0, 1],
];
/** Three digits are given. */
const DIGITS = 1.01;
const DIVERGENT =
  'the integrals of this V diverge at the boundary, so the rule decides: p + 4 points in place of our p + 2 give the reference on 5 cells';

function known(
  box: [number, number][],
  potential: string,
  exact: string,
  rest: Partial<SchrodingerInput> = {},
): SchrodingerProblem {
  return schrodinger({
    domain: { box },
    potential,
    exact,
    initial: 'exact',
    duration: 1,
    boundary: { default: { dirichlet: 'exact' } },
    ...rest,
  });
}

const oscillator = known([[-3, 3]], '50*x^2', '(10/pi)^(1/4)*(40*x^2 - 2)*exp(-5*x^2 - 25*i*t)/sqrt(8)');
const reflectionless = known([[-5, 5]], '-1/cosh(x)^2', '(sqrt(2)*i - tanh(x))/(sqrt(2)*i + 1)*exp(i*(sqrt(2)*x - t))');
const morse = known([[-0.5, 1.5]], '8*(1 - exp(-4*x))^2', '-i*sqrt(2)*exp(-2*x - exp(-4*x) - 6*i*t)');
const well = known(
  [[-Math.SQRT2, Math.SQRT2]],
  'abs(x) < 1/sqrt(2) ? 0 : 20',
  'exp(-i*k^2*t)*(abs(x) < 1/sqrt(2) ? cos(sqrt(2)*k*x) : cos(k)*sinh(q*(2 - sqrt(2)*abs(x)))/sinh(q))',
  { constants: { k: 3.731883803219058, q: 'sqrt(20 - k^2)' } },
);
const singular = known(SQUARE, '1/x^2 + 1/y^2 - 1', 'x^2*y^2*exp(i*t)');
const changing = known(
  SQUARE,
  '2*tanh(sqrt(2)*x)^2 + 2*tanh(sqrt(2)*y)^2 - 4*(t - 1/2)^3 - 2',
  'i*exp(i*(t - 1/2)^4)/cosh(sqrt(2)*x)/cosh(sqrt(2)*y)',
);
const mixed = known(SQUARE, '3', 'exp(i*(2*x + y - 5.5*t))', {
  boundary: {
    xmin: { dirichlet: 'exact' },
    xmax: { neumann: 'exact' },
    default: { robin: { coefficient: '-2*i', value: 'exact' } },
  },
});

/** The paper's norm keeps its μ where the solve has none. */
async function errorsOf(
  problem: SchrodingerProblem,
  options: SchrodingerDGOptions,
  cells: number,
  steps: number,
): Promise<SchrodingerDGErrors> {
  const method = schrodingerDG({ ...PAPER, ...options });
  return (await solve(problem, { method, mesh: { cells, steps }, output: { keepHistory: true } })).spacetimeErrors({
    mu: 'published',
  });
}

const PENALTIES = [
  [1, 1],
  [0, 0],
  [1, 0],
  [0, 1],
];

function oscillatorTable(index: number, levels: readonly number[], penalties: number[][] = PENALTIES): Table {
  const [space, mu] = [index < 2 ? 'quasi-trefftz' : 'polynomial', index % 2 === 0 ? 'published' : 0] as const;
  return {
    title: `Table ${index + 1}: the DG error for the oscillator, ${space} space, μ = ${mu === 0 ? 0 : 'h²'}, from h = 1/${20 << levels[0]}`,
    origin: 'published',
    async *rows() {
      for (const [p, groups] of OSCILLATOR_ERRORS[index].entries()) {
        for (const [group, [alpha, beta]] of penalties.entries()) {
          for (const level of levels) {
            const { dg } = await errorsOf(
              oscillator,
              { space, mu, flux: { alpha, beta }, degree: p + 1 },
              120 << level,
              20 << level,
            );
            const label = `p = ${p + 1}, α = ${alpha}/h, β = ${beta}h, h = 1/${20 << level}`;
            yield { label, ours: dg, reference: groups[group][level], withinFactor: DIGITS };
          }
        }
      }
    },
  };
}

type Case = readonly [
  name: string,
  problem: SchrodingerProblem,
  options: SchrodingerDGOptions,
  cells: number,
  steps: number,
  dg: number[],
  finalTime?: number[],
];

const CASES: readonly Case[] = [
  ['reflectionless', reflectionless, { degree: 3 }, 50, 10, [4.6e-3, 6.22e-4, 8.45e-5], [2.25e-4, 1.49e-5, 7.97e-7]],
  ['Morse', morse, { degree: 3 }, 20, 10, [1.3e-2, 1.8e-3, 2.47e-4], [9.91e-4, 5.28e-5, 2.87e-6]],
  ['square well', well, { degree: 3 }, 40, 10, [1.18e-1, 1.84e-2, 2.67e-3], [1.62e-2, 7.01e-4, 4.74e-5]],
  ['square well, exponentials', well, { degree: 2, space: 'exponential' }, 40, 10, [1.63e-1, 4.26e-2, 1.09e-2]],
  ['square well, Trefftz', well, { degree: 3, space: 'trefftz' }, 40, 10, [2.45e-2, 3.15e-3, 3.94e-4]],
  ['singular V in 2+1', singular, { degree: 3 }, 5, 5, [3.81e-3, 4.48e-4], [1.91e-4, 9.78e-6]],
  ['V(x, y, t)', changing, { degree: 3 }, 5, 5, [3.72e-3, 4.86e-4], [1.45e-4, 1.99e-5]],
  ['mixed, Trefftz', mixed, { degree: 2, space: 'trefftz' }, 5, 5, [1.54e-2, 3.42e-3]],
  ['mixed, exponentials', mixed, { degree: 2, space: 'exponential' }, 5, 5, [3.9e-2, 1.09e-2]],
];

async function* caseRows(): AsyncIterable<Comparison> {
  for (const [name, problem, options, cells, steps, dg, finalTime] of CASES) {
    for (const [level, reference] of dg.entries()) {
      const ours = await errorsOf(problem, options, cells << level, steps << level);
      const label = `${name}, ${cells << level} cells`;
      const rest = { withinFactor: DIGITS, remark: problem === singular ? DIVERGENT : undefined };
      yield { label: `${label}: DG`, ours: ours.dg, reference, ...rest };
      if (finalTime) yield { label: `${label}: L2 at T`, ours: ours.finalTime, reference: finalTime[level], ...rest };
    }
  }
}

async function* conditionRows(): AsyncIterable<Comparison> {
  const free = known([[0, 1]], '0', 'exp(i*(x - t/2))');
  for (const [space, degree, reference] of [
    ['quasi-trefftz', 2, 1],
    ['polynomial', 2, 1],
    ['exponential', 1, 3],
    ['exponential', 2, 5],
  ] as const) {
    const method = schrodingerDG({ ...PAPER, space, degree, conditionEstimate: true });
    const condition = async (cells: number): Promise<number> =>
      (await solve(free, { method, mesh: { cells, steps: cells } })).march.conditionEstimate ?? NaN;
    yield {
      label: `${space}, p = ${degree}`,
      ours: Math.log2((await condition(40)) / (await condition(20))),
      reference,
      withinFactor: 1.2,
    };
  }
}

const paper: Paper = {
  citation: 'S. Gómez and A. Moiola, A space-time DG method for the Schrödinger equation with variable potential, 2024',
  tables: {
    ...Object.fromEntries([0, 1, 2, 3].map((index) => [`table-${index + 1}`, oscillatorTable(index, [0, 1, 2])])),
    // The norm on the two finest meshes takes seconds for each entry, so only the paper's default penalties go on to them.
    'table-1-finest': oscillatorTable(0, [3, 4], PENALTIES.slice(0, 1)),
    'other-potentials': {
      title: 'The cases that the paper only plots, and mixed conditions',
      origin: 'independent prototype',
      rows: caseRows,
    },
    conditioning: {
      title: 'Figure 10: the power of 1/h by which the condition number grows',
      origin: 'published',
      rows: conditionRows,
    },
  },
};

export default paper;
