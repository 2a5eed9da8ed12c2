import { solve, type WaveProblem, wave } from '@undula/core';
import { type QuasiTrefftzDGOptions, quasiTrefftzDG } from '@undula/spacetime-dg';
import type { Comparison, Paper } from '../paper.js';
import { errorsOf, known } from '../spacetime-wave/problems.js';

const SQUARE = {
  box: [
    [0, 1],
    [0, 1],
  ] as [number, number][],
};
const SMALLER = 'an independent prototype also finds errors 2.2 times smaller than the printed ones, at the same rate';

/** (36a) and (36b): G = 1 + Σx and u = Ai(−G) cos(√n t). */
function airy(n: number, length: number): WaveProblem {
  const g = n === 1 ? '(x + 1)' : '(x + y + 1)';
  const slope = `airyaiprime(-${g})*cos(sqrt(${n})*t)`;
  const domain = n === 1 ? { box: [[0, length]] as [number, number][] } : SQUARE;
  return known(
    { domain, speed: `${g}^-0.5`, duration: length },
    `-sqrt(${n})*airyai(-${g})*sin(sqrt(${n})*t)`,
    new Array(n).fill(slope),
  );
}

/** (36c), and its like in one dimension: c = 1 + Σx and u = c^2.5 exp(−at). */
function power(n: number, length: number = 1): WaveProblem {
  const [c, rate] = [n === 1 ? '(x + 1)' : '(x + y + 1)', `sqrt(${3.75 * n})`];
  const domain = n === 1 ? { box: [[0, length]] as [number, number][] } : SQUARE;
  return known(
    { domain, speed: c, duration: 1 },
    `-${rate}*${c}^2.5*exp(-${rate}*t)`,
    new Array(n).fill(`-2.5*${c}^1.5*exp(-${rate}*t)`),
  );
}

/** (36d): G = x² − 2 and ρ = 1/x². */
function bessel(from: number): WaveProblem {
  const input = {
    domain: { box: [[from, from + 1]] as [number, number][] },
    speed: 'x/sqrt(x^2 - 2)',
    density: 'x^-2',
    duration: 1,
  };
  return known(input, '-(sin(x) - x*cos(x))*sin(t)/x^2', ['-(x*sin(x) - 2*(sin(x) - x*cos(x))/x)*cos(t)']);
}

const FLUXES = [
  [
    '0, 0',
    { alpha: 0, beta: 0 },
    [2.0e-6, 8.9e-8, 3.9e-9, 1.7e-10],
    [2.1e-6, 9.0e-8, 4.0e-9, 1.7e-10],
    [9.11e-7, 4.01e-8],
  ],
  ['1/c, 0', { beta: 0 }, [2.5e-6, 1.1e-7, 4.8e-9, 2.1e-10], [2.5e-6, 1.1e-7, 4.8e-9, 2.1e-10], [1.11e-6, 4.9e-8]],
  ['0, c', { alpha: 0 }, [2.7e-6, 1.2e-7, 5.4e-9, 2.4e-10], [2.8e-6, 1.2e-7, 5.4e-9, 2.4e-10], [1.23e-6, 5.46e-8]],
  ['1/c, c', {}, [3.1e-6, 1.4e-7, 6.1e-9, 2.7e-10], [3.1e-6, 1.4e-7, 6.1e-9, 2.7e-10], [1.38e-6, 6.15e-8]],
] as const;

async function* airyTable(column: 2 | 3 | 4): AsyncIterable<Comparison> {
  for (const row of FLUXES) {
    for (const [i, reference] of row[column].entries()) {
      // The norm on the finest mesh takes seconds, so only the paper's default flux goes on to it.
      if (i === 3 && row !== FLUXES.at(-1)) continue;
      const method = quasiTrefftzDG({ degree: 4, space: 'potential', flux: row[1], mu1: column === 3 ? undefined : 0 });
      const { dgWithoutVolume } = await errorsOf(airy(1, 5), method, { cells: 40 * 2 ** i, steps: 40 * 2 ** i });
      const label = `α, β = ${row[0]}; h = 2^-${i + 3}`;
      yield { label, ours: dgWithoutVolume, reference, withinFactor: column === 4 ? 1.02 : 1.3, remark: SMALLER };
    }
  }
}

const UNPENALISED: QuasiTrefftzDGOptions = { flux: { alpha: 0, beta: 0 }, mu1: 0 };

async function* highDegrees(): AsyncIterable<Comparison> {
  for (const [degree, ...published] of [
    [5, 8.6e-11, 4.0e-10],
    [10, 1.0e-13, 1.4e-13],
    [15, 4.1e-12, 5.3e-12],
    [20, 1.9e-10, 2.5e-10],
  ]) {
    for (const [i, reference] of published.entries()) {
      const method = quasiTrefftzDG({ degree, space: 'potential', ...(i === 0 ? UNPENALISED : {}) });
      const { dg } = await errorsOf(bessel(2), method, { cells: 8, steps: 8 });
      const label = `p = ${degree}, ${i === 0 ? 'α = β = μ₁ = 0' : 'defaults'}`;
      yield {
        label,
        ours: dg,
        reference,
        withinFactor: degree === 5 ? 1.5 : 5,
        smallerIsFine: degree > 5,
        remark: 'rounding decides it',
      };
    }
  }
}

async function* variableDensity(): AsyncIterable<Comparison> {
  const references = {
    potential: [5.28e-6, 3.36e-7, 2.12e-8],
    full: [1.26e-5, 6.92e-7, 4.3e-8],
    polynomial: [5.01e-6, 3.2e-7, 2.03e-8],
  };
  for (const space of ['potential', 'full', 'polynomial'] as const) {
    for (const [i, reference] of references[space].entries()) {
      const { finalTime } = await errorsOf(bessel(2), quasiTrefftzDG({ degree: 3, space }), {
        cells: 4 * 2 ** i,
        steps: 4 * 2 ** i,
      });
      yield { label: `${space}, h = 1/${4 * 2 ** i}`, ours: finalTime, reference, withinFactor: 1.1 };
    }
  }
}

async function* plane(): AsyncIterable<Comparison> {
  const cases = [
    ['(36b)', 'potential', 'slabs', 'dg', 8.15e-3, 1.49e-3],
    ['(36b)', 'potential', 'slabs', 'finalTime', 2.06e-3, 2.74e-4],
    ['(36b)', 'potential', 'tents', 'finalTime', 5.7e-3, 7.8e-4],
    ['(36c)', 'potential', 'slabs', 'dg', 1.2e-1, 2.23e-2],
    ['(36c)', 'full', 'slabs', 'dg', 1.2e-1, 2.23e-2],
    ['(36c)', 'polynomial', 'slabs', 'dg', 1.19e-1, 2.2e-2],
    ['(36c)', 'potential', 'slabs', 'finalTime', 4.69e-3, 4.01e-4],
    ['(36c)', 'frozen', 'slabs', 'finalTime', 1.94e-2, 3.58e-3],
  ] as const;
  for (const [name, space, marching, norm, ...references] of cases) {
    for (const [i, reference] of references.entries()) {
      const mesh = { cells: 4 * 2 ** i, shape: 'simplex', steps: marching === 'slabs' ? 4 * 2 ** i : 1 } as const;
      const errors = await errorsOf(
        name === '(36b)' ? airy(2, 1) : power(2),
        quasiTrefftzDG({ degree: 2, space, marching }),
        mesh,
      );
      yield {
        label: `${name} ${space}, ${marching}, ${norm}, N = ${mesh.cells}`,
        ours: errors[norm],
        reference,
        withinFactor: marching === 'slabs' ? 1.15 : 1.5,
      };
    }
  }
}

async function* pulse(): AsyncIterable<Comparison> {
  const problem = wave({
    constants: { d: 2 ** -5 },
    domain: SQUARE,
    speed: '(1 + y)^-0.5',
    duration: 1,
    initial: { velocity: ['-2*x/d^2*exp(-x^2/d^2)', 0] },
    boundary: { default: { neumann: 0 } },
  });
  const { histories } = await solve(problem, {
    method: quasiTrefftzDG({ degree: 3, space: 'potential' }),
    mesh: { cells: 128 },
  });
  const { values } = histories.energy;
  yield {
    label: 'per cent lost by T = 1',
    ours: 100 * (1 - values[values.length - 1] / values[0]),
    reference: 0.076,
    withinFactor: 3,
    smallerIsFine: true,
  };
}

async function* prototypeOfTests(): AsyncIterable<Comparison> {
  const tents = { degree: 3, marching: 'tents', slope: 2 / 3, mu1: 0, flux: 'upwind' } as const;
  const cases = [
    ['tents on (0, π)', power(1, Math.PI), { ...tents, space: 'potential' }, [2.9e-3, 1.9e-4, 1.4e-5, 6.9e-7]],
    ['the same, frozen', power(1, Math.PI), { ...tents, space: 'frozen' }, [7.7e-2, 1.2e-2, 2.5e-3, 4.1e-4]],
    [
      'slabs on (0, 1), DG',
      power(1),
      { degree: 3, space: 'potential', flux: 'upwind', mu1: 0 },
      [8.5e-4, 7.6e-5, 6.8e-6, 6.0e-7],
    ],
    [
      '(36d) on (3, 4), DG',
      bessel(3),
      { degree: 3, space: 'potential', ...UNPENALISED },
      [1.25e-5, 1.08e-6, 9.4e-8, 8.2e-9],
    ],
  ] as const;
  for (const [name, problem, options, references] of cases) {
    for (const [i, reference] of references.entries()) {
      const [cells, onTents] = [4 * 2 ** i, 'marching' in options];
      const { dg, finalTime } = await errorsOf(problem, quasiTrefftzDG(options), { cells, steps: onTents ? 1 : cells });
      yield {
        label: `${name}, ${cells} cells`,
        ours: onTents ? finalTime : dg,
        reference,
        withinFactor: onTents ? 1.5 : 1.1,
      };
    }
  }
}

const paper: Paper = {
  citation:
    'L.-M. Imbert-Gérard, A. Moiola and P. Stocker, A space-time quasi-Trefftz DG method for the wave equation with piecewise-smooth coefficients, 2023',
  tables: {
    'table-1': { title: 'Table 1: (36a), p = 4, μ₁ = 0: the DG error', origin: 'published', rows: () => airyTable(2) },
    'table-2': {
      title: 'Table 2: the same with μ₁, whose term is left out of the norm',
      origin: 'published',
      rows: () => airyTable(3),
    },
    'table-1-prototype': { title: 'Table 1 again', origin: 'independent prototype', rows: () => airyTable(4) },
    'table-3': { title: 'Table 3: (36d), h = 1/8: the DG error', origin: 'published', rows: highDegrees },
    density: {
      title: '(36d), with a variable density, p = 3: the final error',
      origin: 'independent prototype',
      rows: variableDensity,
    },
    plane: { title: '2+1, p = 2', origin: 'independent prototype', rows: plane },
    pulse: { title: 'Section 5.4: the energy of a Gaussian pulse, h = 2^-7, p = 3', origin: 'published', rows: pulse },
    ngstrefftz: {
      title: "The cases of NGSTrefftz's tests, p = 3",
      origin: 'independent prototype',
      rows: prototypeOfTests,
    },
  },
};

export default paper;
