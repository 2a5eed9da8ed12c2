import { requireInteger } from '../arguments.js';
import { gaussJacobi, type QuadratureRule, remember } from './gauss.js';

const rules = new Map<string, QuadratureRule>();

/** Stroud's conical product: a simplex is a cone over the simplex of one dimension less. */
function conicalProduct(dimension: number, n: number): QuadratureRule {
  if (dimension === 0) return { points: new Float64Array(0), weights: Float64Array.of(1) };
  const base = conicalProduct(dimension - 1, n);
  const axis = gaussJacobi(n, dimension - 1, 0);
  const weights = new Float64Array(n * base.weights.length);
  const points = new Float64Array(dimension * weights.length);
  for (let i = 0, q = 0; i < n; i++) {
    const shrink = (1 - axis.points[i]) / 2;
    for (let j = 0; j < base.weights.length; j++, q++) {
      for (let d = 0; d < dimension - 1; d++) points[q * dimension + d] = shrink * base.points[j * (dimension - 1) + d];
      points[(q + 1) * dimension - 1] = (1 + axis.points[i]) / 2;
      weights[q] = (axis.weights[i] * base.weights[j]) / 2 ** dimension;
    }
  }
  return { points, weights };
}

/** A rule on the unit simplex (x_i ≥ 0, Σ x_i ≤ 1), exact to the total degree, with positive weights and interior points. */
export function simplexRule(dimension: number, degree: number): QuadratureRule {
  requireInteger('The dimension of the simplex', dimension, 0, 4);
  requireInteger('The degree of the rule', degree, 0, [1e5, 1e5, 4000, 400, 100][dimension]);
  const n = Math.floor(degree / 2) + 1;
  const key = `${dimension} ${n}`;
  return rules.get(key) ?? remember(rules, key, conicalProduct(dimension, n));
}
