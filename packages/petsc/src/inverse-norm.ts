import { DenseMatrix } from '@undula/linalg';
import type { Ranks } from './ranks.js';

const MOST_STEPS = 5;

function moduli({ rows, data }: DenseMatrix): Float64Array {
  return Float64Array.from({ length: rows }, (_, i) => Math.hypot(data[2 * i], data[2 * i + 1]));
}

/** A lower bound on the 1-norm of the inverse, seldom far below it (Hager, Condition estimates, 1984). */
export async function estimateInverseNorm(ranks: Ranks): Promise<number> {
  const size = ranks.rowSums.length;
  const x = DenseMatrix.real(size, 1, new Float64Array(size).fill(1 / size));
  let norm = 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    const y = await ranks.solve(x, {});
    const sizes = moduli(y);
    const sum = sizes.reduce((total, value) => total + value, 0);
    if (sum <= norm) break;
    norm = sum;
    const conjugateSigns = y.data.map((value, k) => (k % 2 === 0 ? value : -value) / (sizes[k >> 1] || 1));
    const gradient = moduli(await ranks.solve(DenseMatrix.complex(size, 1, conjugateSigns), {}, true));
    x.data.fill(0)[gradient.reduce((best, value, i) => (value > gradient[best] ? i : best), 0)] = 1;
  }
  return norm;
}
