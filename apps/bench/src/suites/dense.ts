import {
  cholesky,
  DenseMatrix,
  hermitianEigen,
  ldlt,
  lu,
  multiply,
  pivotedQR,
  sincos,
  solveTriangular,
  svd,
} from '@undula/linalg';
import { toMlMatrix } from '@undula/linalg/ml-matrix';
import { EigenvalueDecomposition, LuDecomposition, Matrix, SingularValueDecomposition } from 'ml-matrix';
import type { Suite } from '../suite.js';

const KINDS = ['real', 'complex'] as const;

/**
 * What plain SIMD kernels reached on an AMD EPYC core with AVX-512, with the data already in their memory. The targets
 * are 80% of these speeds, for calls that also check, copy in and copy out.
 */
const SHARE = 0.8;
const GIGAFLOPS: Record<string, Record<number, number>> = {
  real: { 64: 20, 256: 19, 1024: 19 },
  complex: { 64: 21, 256: 20, 1024: 20 },
};
const MILLISECONDS: Record<string, Record<number, number>> = {
  LU: { 21: 0.003, 64: 0.05, 200: 1.2 },
  eigenvectors: { 21: 0.026, 64: 0.5, 200: 13 },
};
const SINCOS_NANOSECONDS = 5;

/** Entries spread over (-0.5, 0.5), the same in every run. */
function sample(kind: 'real' | 'complex', rows: number, columns: number): DenseMatrix {
  const a = DenseMatrix[kind](rows, columns);
  for (let i = 0, state = 1; i < a.data.length; i++) {
    state = (state * 48271) % 2147483647;
    a.data[i] = state / 2147483647 - 0.5;
  }
  return a;
}

/** The seconds of one call, from the fastest batch. Batches are short, so that some run undisturbed on a busy machine. */
function secondsPerCall(action: () => unknown): number {
  const end = performance.now() + 200;
  let best = Infinity;
  for (let batch = 0; batch < 3 || performance.now() < end; batch++) {
    const calls = Math.max(1, Math.floor(1 / best));
    const start = performance.now();
    for (let call = 0; call < calls; call++) action();
    best = Math.min(best, (performance.now() - start) / calls);
  }
  return best / 1e3;
}

/** The real form [re -im; im re] of a complex matrix. */
function embedded(a: DenseMatrix): Matrix {
  const [re, im] = [toMlMatrix(a, 're'), toMlMatrix(a, 'im')];
  const result = new Matrix(2 * a.rows, 2 * a.columns);
  result.setSubMatrix(re, 0, 0).setSubMatrix(re, a.rows, a.columns);
  return result.setSubMatrix(im, a.rows, 0).setSubMatrix(im.neg(), 0, a.columns);
}

export default {
  products(report): void {
    report.note('Times include copying in and out. A complex product counts as 8 n^3 operations.');
    for (const kind of KINDS) {
      for (const n of [16, 64, 256, 1024]) {
        const [a, b, into] = [sample(kind, n, n), sample(kind, n, n), DenseMatrix[kind](n, n)];
        const seconds = secondsPerCall(() => multiply(a, b, { into }));
        const rate = ((a.complex ? 8 : 2) * n ** 3) / seconds / 1e9;
        report.figure(
          `${kind} product, n = ${n}`,
          rate,
          'GFLOP/s',
          n >= 64 ? { atLeast: SHARE * GIGAFLOPS[kind][n] } : undefined,
        );
      }
    }
    const a = sample('complex', 256, 256);
    const b = a.transpose();
    const [aRe, aIm, bRe, bIm] = [a, b].flatMap((z) => [toMlMatrix(z, 're'), toMlMatrix(z, 'im')]);
    const peer = secondsPerCall(() => [aRe.mmul(bRe).sub(aIm.mmul(bIm)), aRe.mmul(bIm).add(aIm.mmul(bRe))]);
    const ratio = peer / secondsPerCall(() => multiply(a, b));
    report.figure("complex, n = 256, against ml-matrix's four real products", ratio, 'times', { atLeast: 18 });
  },

  orthonormalisation(report): void {
    for (const kind of KINDS) {
      for (const [rows, columns] of [
        [150, 25],
        [400, 120],
      ]) {
        const [a, into] = [sample(kind, rows, columns), DenseMatrix[kind](rows, columns)];
        const { r } = pivotedQR(a);
        const steps = {
          'pivoted QR': () => pivotedQR(a, { keepQ: false }),
          'A R^-1': () => solveTriangular(r, a, { triangle: 'upper', side: 'right', into }),
          'A^H B': () => multiply(a, into, { left: 'adjoint' }),
        };
        for (const [name, step] of Object.entries(steps)) {
          report.figure(`${kind} ${rows} by ${columns}: ${name}`, 1e6 * secondsPerCall(step), 'us');
        }
      }
    }
  },

  factorisations(report): void {
    for (const n of [21, 64, 200]) {
      const a = sample('complex', n, n);
      const [hermitian, symmetric] = [multiply(a, a, { left: 'adjoint' }), multiply(a, a, { left: 'transpose' })];
      const [realForm, hermitianForm] = [embedded(a), embedded(hermitian)];
      const contests: [name: string, ours: () => unknown, peer?: () => unknown][] = [
        ['LU', () => lu(a), () => new LuDecomposition(realForm)],
        ['Cholesky', () => cholesky(hermitian)],
        ['LDL^T', () => ldlt(symmetric)],
        [
          'eigenvectors',
          () => hermitianEigen(hermitian),
          () => new EigenvalueDecomposition(hermitianForm, { assumeSymmetric: true }),
        ],
        ['SVD', () => svd(a), () => new SingularValueDecomposition(realForm)],
      ];
      for (const [name, ours, peer] of contests) {
        const seconds = secondsPerCall(ours);
        report.figure(
          `complex ${name}, n = ${n}`,
          1e3 * seconds,
          'ms',
          MILLISECONDS[name] && { atMost: MILLISECONDS[name][n] / SHARE },
        );
        if (peer && n === 64)
          report.figure('  against ml-matrix on the real form', secondsPerCall(peer) / seconds, 'times');
      }
    }
  },

  sincos(report): void {
    const angles = sample('real', 4096, 1).data.map((x) => 3000 * x);
    const [sines, cosines] = [angles.slice(), angles.slice()];
    const ours = secondsPerCall(() => sincos(angles, sines, cosines));
    const builtIn = secondsPerCall(() => {
      for (let i = 0; i < angles.length; i++) {
        sines[i] = Math.sin(angles[i]);
        cosines[i] = Math.cos(angles[i]);
      }
    });
    report.figure('sine and cosine of one angle', (1e9 * ours) / angles.length, 'ns', {
      atMost: SINCOS_NANOSECONDS / SHARE,
    });
    report.figure('  against Math', builtIn / ours, 'times');
  },
} satisfies Suite;
