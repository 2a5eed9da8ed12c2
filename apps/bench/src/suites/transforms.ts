import {
  BandedMatrix,
  DenseMatrix,
  factorBanded,
  fourierTransform,
  relativeResidual,
  sineTransform,
  solveShifted,
} from '@undula/linalg';
import { peakMegabytes, timed } from '../measure.js';
import type { Suite } from '../suite.js';

function filled(a: DenseMatrix): DenseMatrix {
  for (let i = 0; i < a.data.length; i++) a.data[i] = ((i * 7919) % 1009) / 1009 - 0.5;
  return a;
}

/** Second differences for the Helmholtz equation at kh = 1/2, with an absorbing end. */
function helmholtzLine(size: number): BandedMatrix {
  const a = BandedMatrix.tridiagonal(size, { complex: true });
  const row = [-1, 0, 1.75, 0, -1, 0];
  for (let i = 0; i < a.data.length; i++) a.data[i] = row[i % 6];
  a.addValue(size - 1, size - 1, -0.875, -0.484);
  return a;
}

export default {
  async 'sine-2d'(report) {
    for (const n of [2047, 1999, 2038]) {
      const a = filled(DenseMatrix.real(n, n));
      const plan = sineTransform(1, n);
      const { cpuSeconds } = await timed(() => plan.forward(plan.forward(a), 'rows'), 5);
      const name = `2D sine transform of type 1, ${n} by ${n}${n === 2038 ? ' (prime cells)' : ''}`;
      report.figure(name, 1e3 * cpuSeconds, 'ms', n === 2047 ? { atMost: 39 / 0.8 } : undefined);
    }
  },

  async fourier(report) {
    for (const n of [4096, 3000, 4099]) {
      const a = filled(DenseMatrix.complex(n, 256));
      const plan = fourierTransform(n);
      const { cpuSeconds } = await timed(() => plan.inverse(plan.forward(a)), 4);
      report.figure(`complex FFT of length ${n}, each of 256`, (1e6 * cpuSeconds) / 512, 'us');
    }
  },

  async tridiagonal(report) {
    const a = helmholtzLine(2 ** 21);
    const b = filled(DenseMatrix.complex(a.size, 1));
    const { result, cpuSeconds } = await timed(() => factorBanded(a).solve(b));
    report.figure('factor and solve, 2^21 complex unknowns', cpuSeconds, 's', { atMost: 0.5 });
    report.figure('peak memory, with the matrix kept', peakMegabytes(), 'MB', { atMost: 400 });
    report.figure('relative residual', relativeResidual(a, result.data, b.data), '', { atMost: 1e-12 });
  },

  async 'fast-helmholtz'(report) {
    for (const n of [1023, 2047]) {
      const u = filled(DenseMatrix.complex(n, n));
      const shifts = Float64Array.from({ length: n }, (_, m) => 2 - 2 * Math.cos(((m + 1) * Math.PI) / (n + 1)));
      const { cpuSeconds } = await timed(() => {
        const plan = sineTransform(1, n);
        plan.inverse(solveShifted({ base: helmholtzLine(n), shifts }, plan.forward(u, 'rows')), 'rows');
      });
      report.figure(
        `transforms and shifted solves, ${n} by ${n} complex`,
        cpuSeconds,
        's',
        n === 1023 ? { atMost: 0.3 } : undefined,
      );
    }
  },
} satisfies Suite;
