import { gaussLegendre, gaussLobatto, legendreSequence } from '@undula/functions';

/** Gauss points on [0, 1], with the traces of both spaces at them. */
export interface EdgeRule {
  readonly points: Float64Array;
  /** They add up to 1. */
  readonly weights: Float64Array;
  /** Orthonormal Legendre polynomials, by point: the basis of u·n. */
  readonly legendre: readonly Float64Array[];
  /** The Gauss–Lobatto nodes of the concentration. */
  readonly nodes: Float64Array;
  /** Their Lagrange polynomials, by point. */
  readonly lagrange: readonly Float64Array[];
}

export function edgeRule(count: number, flowDegree: number, concentrationDegree: number): EdgeRule {
  const gauss = gaussLegendre(count);
  const points = gauss.points.map((x) => (x + 1) / 2);
  const nodes = gaussLobatto(concentrationDegree + 1).points.map((x) => (x + 1) / 2);
  const legendre = Array.from(gauss.points, (x) => {
    const values = new Float64Array(flowDegree + 1);
    legendreSequence(x, values);
    return values.map((value, l) => value * Math.sqrt(2 * l + 1));
  });
  const lagrange = Array.from(points, (s) =>
    nodes.map((own, a) => nodes.reduce((all, other, b) => (a === b ? all : (all * (s - other)) / (own - other)), 1)),
  );
  return { points, weights: gauss.weights.map((weight) => weight / 2), legendre, nodes, lagrange };
}
