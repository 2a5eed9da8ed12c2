import { gaussJacobi, gaussLegendre } from '@undula/functions';

export interface UnitRule {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

const rules = /* @__PURE__ */ new Map<number, UnitRule>();

/**
 * n Gauss points on [0, 1], for an integrand that holds the factor (1 - t)^collapse.
 * The Jacobian of a collapsed cell is such a factor, so simplices are exact to degree 2n - 1, as boxes are.
 */
export function unitRule(n: number, collapse: 0 | 1 | 2 = 0): UnitRule {
  let rule = rules.get(3 * n + collapse);
  if (rule === undefined) {
    const { points, weights } = collapse === 0 ? gaussLegendre(n) : gaussJacobi(n, collapse, 0);
    rule = {
      points: points.map((x) => (x + 1) / 2),
      weights: weights.map((weight, i) => weight / (2 * (1 - points[i]) ** collapse)),
    };
    rules.set(3 * n + collapse, rule);
  }
  return rule;
}
