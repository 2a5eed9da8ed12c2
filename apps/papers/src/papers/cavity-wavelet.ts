import { box, type Callback, type HelmholtzProblem, helmholtz, solve } from '@undula/core';
import { cavityWavelet } from '@undula/wavelet';
import { apertureMatrix, applyAperture, backscatter, cavityConditioning } from '@undula/wavelet/cavity-wavelet';
import type { Comparison, Paper, Table } from '../paper.js';

const boundary = { ymax: { radiation: 'aperture' }, default: { dirichlet: 0 } } as const;
const { PI, cos, exp, sin, sqrt } = Math;

interface Example {
  readonly k: number;
  readonly problem: HelmholtzProblem;
  readonly u: (x: number, y: number) => number;
  /** g = u_y − T u, from Hadamard's integral, so that it also tests the Galerkin matrix of T. */
  readonly apertureSource: Callback;
}

/** Example 6.2 at k = 32π, and otherwise Example 6.1. */
function example(turns: number): Example {
  const k = turns * PI;
  const m = turns === 32 ? sqrt(k * k - PI * PI) : k + PI / 2;
  const [growth, l] = turns === 32 ? [0, PI] : [1, k];
  const exact = `exp(${growth}*x*y)*sin(${l}*x)*sin(${m}*y)`;
  const u = (x: number, y: number): number => exp(growth * x * y) * sin(l * x) * sin(m * y);
  const outer = applyAperture({ wavenumber: k }, (x) => u(x, 1));
  return {
    k,
    u,
    problem: helmholtz({ domain: box([0, 1], [0, 1]), wavenumber: k, exact, source: 'exact', boundary }),
    apertureSource: ({ x }) => {
      const { re, im } = outer(x);
      return { re: exp(growth * x) * sin(l * x) * (growth * x * sin(m) + m * cos(m)) - re, im: -im };
    },
  };
}

/** In the 2-norm on the points (i, j)/2048. */
async function sampledError(
  { problem, u, apertureSource }: Example,
  level: number,
  degree: number = 2,
): Promise<number> {
  const solution = await solve(problem, {
    method: cavityWavelet({ degree, apertureSource }),
    mesh: { cells: 2 ** level },
  });
  let [error, size] = [0, 0];
  for (let i = 1; i <= 2048; i++) {
    const points = new Float64Array(4096).map((_, e) => (e % 2 === 0 ? i : (e + 1) / 2) / 2048);
    const { re, im } = solution.sample(points, { cells: new Int32Array(2048) });
    for (let j = 0; j < 2048; j++) {
      const value = u(points[2 * j], points[2 * j + 1]);
      error += (re[j] - value) ** 2 + (im?.[j] ?? 0) ** 2;
      size += value ** 2;
    }
  }
  return sqrt(error / size);
}

/** By k/π: the level, the condition numbers with wavelets and with nodal functions, and the error. */
const PUBLISHED: Record<number, number[][]> = {
  4: [
    [3, 73.6, 184.0, 3.89e-2],
    [4, 145.3, 853.7, 4.9e-3],
    [5, 197.0, 3464.4, 6.11e-4],
    [6, 232.2, 13876.3, 7.63e-5],
    [7, 256.2, 55503.0, 9.53e-6],
    [8, 273.0, 221978.6, 1.19e-6],
  ],
  8: [
    [3, 92.2, 92.2, 2.03e-1],
    [4, 185.2, 491.5, 3.51e-2],
    [5, 314.9, 3015.3, 4.39e-3],
    [6, 342.6, 12556.1, 5.46e-4],
    [7, 355.0, 50397.3, 6.82e-5],
    [8, 364.0, 201647.9, 8.53e-6],
  ],
  16: [
    [4, 297.3, 297.3, 1.91e-1],
    [5, 415.2, 908.9, 3.36e-2],
    [6, 1061.6, 10192.8, 4.17e-3],
    [7, 1266.4, 46561.9, 5.28e-4],
    [8, 1320.9, 188128.2, 1.11e-4],
  ],
  32: [
    [5, 1285.9, 1285.9, 1.72],
    [6, 1258.5, 2673.7, 4.18e-1],
    [7, 2979.5, 28615.4, 2.97e-2],
    [8, 4738.9, 174325.0, 1.93e-3],
    [9, 5066.7, 722029.3, 1.26e-4],
  ],
};

/** Singular values on finer grids take many minutes. `CAVITY_LEVEL=9` computes them all. */
const FINEST_CONDITION_LEVEL = Number(process.env.CAVITY_LEVEL ?? 6);

function published(turns: number): Table {
  return {
    title: `Example ${turns === 32 ? '6.2' : '6.1'}, k = ${turns}π`,
    origin: 'published',
    async *rows() {
      const setUp = example(turns);
      for (const [level, wavelet, nodal, error] of PUBLISHED[turns]) {
        const mesh = { cells: 2 ** level };
        for (const [basis, reference] of [
          ['wavelet', wavelet],
          ['nodal', nodal],
        ] as const) {
          if (level > FINEST_CONDITION_LEVEL) continue;
          const own = basis === 'wavelet' ? ({ boundaryWavelet: 'published' } as const) : {};
          const { condition } = await cavityConditioning(setUp.problem, { mesh, basis, ...own });
          yield { label: `J = ${level}: condition number, ${basis}`, ours: condition, reference, withinFactor: 1.002 };
        }
        const remark = turns === 16 ? 'the published errors lose order 3 here, probably by quadrature' : undefined;
        yield {
          label: `J = ${level}: error`,
          ours: await sampledError(setUp, level),
          reference: error,
          withinFactor: 1.01,
          remark,
        };
      }
    },
  };
}

async function* beyondTheThesis(): AsyncIterable<Comparison> {
  const setUp = example(4);
  for (const [degree, errors] of [
    [3, [3.648e-3, 2.352e-4, 1.482e-5]],
    [4, [3.123e-4, 9.914e-6, 3.112e-7]],
  ] as const) {
    for (const [i, reference] of errors.entries())
      yield {
        label: `Degree ${degree}, J = ${i + 3}: error`,
        ours: await sampledError(setUp, i + 3, degree),
        reference,
        withinFactor: 1.01,
      };
  }
  for (const [i, reference] of [55.3, 73.9, 81.6, 87.0].entries()) {
    const { condition } = await cavityConditioning(setUp.problem, { mesh: { cells: 8 << i }, basis: 'wavelet' });
    yield {
      label: `Boundary wavelet (1, −2), J = ${i + 3}: condition number`,
      ours: condition,
      reference,
      withinFactor: 1.002,
    };
  }
  const { matrix } = apertureMatrix({ wavenumber: 4 * PI, cells: 8 });
  for (const [m, n, re, im] of [
    [1, 1, -0.94822089, 0.26591937],
    [2, 2, -0.74666332, 0.07251161],
    [1, 2, 0.35022549, 0.1282066],
    [2, 4, 0.09071302, 0.05131689],
    [2, 14, -0.00352892, 0.00294622],
  ]) {
    const ours = matrix.get(m - 1, n - 1);
    yield { label: `Re T(${m}, ${n})`, ours: ours.re, reference: re, withinFactor: 1 + 3e-6 };
    yield { label: `Im T(${m}, ${n})`, ours: ours.im, reference: im, withinFactor: 1 + 3e-6 };
  }
}

async function* crossSections(): AsyncIterable<Comparison> {
  for (const [name, wavenumber, theta, levels] of [
    ['Empty, θ = 0', '2*pi', 0, [13.3658, 13.3675, 13.3682]],
    ['ε = 4 + i, θ = π/3', '2*pi*sqrt(4 + i)', PI / 3, [-16.3362, -16.3265, -16.3227]],
  ] as const) {
    const problem = helmholtz({ domain: box([0, 1], [0, 0.25]), wavenumber, boundary });
    for (const [i, reference] of levels.entries()) {
      const cells = [32 << i, 8 << i];
      const echo = await backscatter(problem, {
        angles: [PI / 2 + theta],
        method: { outside: { wavenumber: 2 * PI } },
        mesh: { cells },
      });
      const ours = 10 * Math.log10(echo.crossSections[0]);
      yield { label: `${name}, ${cells.join(' by ')} cells: dB`, ours, reference, withinFactor: 1 + 1e-5 };
    }
  }
}

export default {
  citation: 'Michelle, "Numerical study of the Helmholtz equation with large wavenumbers", 2022, chapter 6',
  tables: {
    ...Object.fromEntries([4, 8, 16, 32].map((turns) => [`k-${turns}-pi`, published(turns)])),
    beyond: {
      title: 'Higher degrees, a shorter boundary wavelet and entries of T, at k = 4π',
      origin: 'independent prototype',
      rows: beyondTheThesis,
    },
    'cross-sections': {
      title: 'Backscatter from a 1 by 1/4 cavity at k = 2π',
      origin: 'independent prototype',
      rows: crossSections,
    },
  },
} satisfies Paper;
