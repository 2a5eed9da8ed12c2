// Everything on an edge is a series in L_a, the Legendre polynomials of unit mean square on its parameter s in [0, 1].
import { legendreSequence, simplexRule } from '@undula/functions';
import { DenseMatrix } from '@undula/linalg';

export interface UnitRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  /** Entry (a, i) is L_a at node i times its weight, so it turns samples into coefficients. */
  readonly analysis: DenseMatrix;
}

export function legendreAt(s: number, out: Float64Array): Float64Array {
  legendreSequence(2 * s - 1, out);
  for (let a = 1; a < out.length; a++) out[a] *= Math.sqrt(2 * a + 1);
  return out;
}

const rules = new Map<number, UnitRule>();

export function unitRule(count: number): UnitRule {
  let rule = rules.get(count);
  if (rule) return rule;
  const { points: nodes, weights } = simplexRule(1, 2 * count - 1);
  const analysis = DenseMatrix.real(count, count);
  for (let i = 0; i < count; i++) {
    const column = legendreAt(nodes[i], analysis.data.subarray(i * count, (i + 1) * count));
    for (let a = 0; a < count; a++) column[a] *= weights[i];
  }
  rule = { nodes, weights, analysis };
  rules.set(count, rule);
  return rule;
}

/** The logarithm of |J_n(x)| by Debye's formula: the size of order n in a wave of x radians from the centre. */
function logOrderSize(n: number, x: number): number {
  return n <= x ? 0 : Math.sqrt(n * n - x * x) - n * Math.acosh(n / x) - 0.5 * Math.log(2 * Math.PI * n);
}

/** The least degree that follows such a wave to this error. */
export function waveDegree(radians: number, error: number): number {
  let degree = Math.max(1, Math.ceil(radians));
  while (radians > 0 && logOrderSize(degree + 1, radians) > Math.log(error)) degree++;
  return degree;
}
