import { box, type ConditionInput, helmholtz, solve } from '@undula/core';
import { fourier } from '@undula/dat';
import { modeGains, type SquareSide, type StabilitySquare, sharpExample } from '@undula/dat/stability';
import type { Comparison, Paper } from '../paper.js';

const KINDS = { D: 'dirichlet', N: 'neumann', I: 'impedance' } as const;

/** From letters in the thesis's order: bottom, right, top, left. */
function conditionsOf(letters: string): StabilitySquare['conditions'] {
  const [ymin, xmax, ymax, xmin] = [...letters].map((letter) => KINDS[letter as keyof typeof KINDS]);
  return { xmin, xmax, ymin, ymax };
}

async function* sharpness(): AsyncIterable<Comparison> {
  for (const datum of ['xmin', 'xmax', 'source'] as const) {
    for (const opposite of Object.values(KINDS)) {
      const { problem, energy } = sharpExample({ datum, opposite, mode: 3 });
      const u = await solve(problem, { method: fourier(), tolerance: 1e-10 });
      yield {
        label: `datum: ${datum}, xmax: ${opposite}`,
        ours: u.norms().energy,
        reference: energy,
        withinFactor: 1 + 1e-10,
      };
    }
  }
}

function* gains(): Iterable<Comparison> {
  const { PI, hypot } = Math;
  const beyond = (t: number): number => hypot(t + 1 / t, 3 * PI);
  const cases: [string, SquareSide, number, number][] = [
    ['DIDI', 'xmin', 3 * PI, 1.1577688094],
    ['DNDI', 'xmin', 3 * PI, 2],
    ['DDDI', 'xmin', 3 * PI, 1.1578698591],
    ['DNDI', 'xmax', 3 * PI, 11.1546947957],
    ['DDDI', 'xmax', 3 * PI, 11.0924307564],
    ['NINI', 'ymin', hypot(3, 0.5) * PI, 8.602325267043],
    ['NIDI', 'ymin', hypot(3, 1) * PI, 4.472135955],
    ['DINI', 'ymin', beyond(3.5 * PI), 226.19596],
    ['DIDI', 'ymin', beyond(3 * PI), 178.50107],
  ];
  for (const [letters, side, wavenumber, reference] of cases) {
    const { modes } = modeGains({ wavenumber, conditions: conditionsOf(letters) }, { side });
    const ours = modes.find(({ frequency }) => Math.abs(frequency - 3 * PI) < 1e-9)?.gain ?? NaN;
    yield {
      label: `${letters}, datum on ${side}, k = ${wavenumber.toFixed(3)}`,
      ours,
      reference,
      withinFactor: 1 + 1e-7,
    };
  }
}

async function* planeWave(): AsyncIterable<Comparison> {
  const cases: [string, number, boolean, number[]][] = [
    ['NINI', 20, false, [1.2e-2, 3.1e-3, 7.7e-4, 1.9e-4]],
    ['NINI', 20, true, [2.2e-7, 3.3e-9, 5.1e-11, 8e-13]],
    ['DDDI', 20, false, [1e-1, 4.9e-2, 2.4e-2, 1.2e-2]],
    ['DDDI', 20, true, [2.8e-6, 8.2e-8, 2.5e-9, 7.6e-11]],
    ['DDDI', 5 * Math.PI, false, [1, 1, 1, 1]],
    ['DDDI', 5 * Math.PI, true, [3e-6, 1e-7, 5.7e-9, 2.4e-10]],
  ];
  const points = Array.from({ length: 65 * 65 }, (_, i) => [(i % 65) / 64, Math.floor(i / 65) / 64]);
  for (const [letters, k, cornerSubtraction, errors] of cases) {
    const sides = Object.entries(conditionsOf(letters)).map(([side, kind]) => [side, { [kind]: 'exact' }]);
    const boundary = Object.fromEntries(sides) as Record<string, ConditionInput>;
    const problem = helmholtz({
      domain: box([0, 1], [0, 1]),
      wavenumber: k,
      exact: `exp(i*${k}*(x*cos(0.7) + y*sin(0.7)))`,
      boundary,
    });
    for (const [i, reference] of errors.entries()) {
      const modes = 32 << i;
      const { re, im } = (await solve(problem, { method: fourier({ modes, cornerSubtraction }) })).sample(points);
      const misses = points.map(([x, y], j) => {
        const phase = k * (x * Math.cos(0.7) + y * Math.sin(0.7));
        return Math.hypot(re[j] - Math.cos(phase), (im?.[j] ?? 0) - Math.sin(phase));
      });
      const label = `${letters}, k = ${k.toFixed(1)}, ${modes} modes, ${cornerSubtraction ? 'corners subtracted' : 'plain'}`;
      yield { label, ours: Math.max(...misses), reference, withinFactor: 1.25 };
    }
  }
}

export default {
  citation: 'Michelle, "Numerical study of the Helmholtz equation with large wavenumbers", 2022, chapter 4',
  tables: {
    sharpness: { title: 'Examples 4.1 to 4.3: the energy for the third mode', origin: 'closed form', rows: sharpness },
    gains: {
      title: 'Gains at cutoff, and of the liftings of Example 4.4',
      origin: 'independent prototype',
      rows: gains,
    },
    'plane-wave': { title: 'The largest error for a plane wave', origin: 'independent prototype', rows: planeWave },
  },
} satisfies Paper;
