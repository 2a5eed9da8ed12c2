// The Taylor coefficients of special functions about the node u, up to an order.
import type { Graph, Term } from '../formula/graph.js';
import { type CylinderFunction, ONE, ZERO } from '../formula/nodes.js';

/** From the neighbouring orders (DLMF 10.6.7), which holds at u = 0 too, unlike a recurrence from Bessel's equation. */
export function cylinderCoefficients(
  graph: Graph,
  op: CylinderFunction,
  nu: number,
  u: number,
  order: number,
): number[] {
  const coefficients: number[] = [];
  for (let k = 0, scale = 1; k <= order; scale /= 2 * ++k) {
    const terms: Term[] = [];
    for (let j = 0, weight = scale; j <= k; j++, weight *= -(k - j + 1) / j) {
      terms.push([weight, ONE, graph.apply(op, graph.apply('add', nu, graph.constant(2 * j - k)), u)]);
    }
    coefficients.push(graph.dot(terms));
  }
  return coefficients;
}

/** In u = z². The k-th derivative is a multiple of S_{ν+k}, and these follow from the highest two by recurrence. */
export function scaledBesselCoefficients(graph: Graph, nu: number, u: number, order: number): number[] {
  const values = new Array<number>(order + 1);
  for (let k = order; k >= 0; k--) {
    values[k] =
      k >= order - 1
        ? graph.make('scaledBessel', [u], [nu + k])
        : graph.dot([
            [1, ONE, values[k + 1]],
            [-1 / (4 * (nu + k + 1) * (nu + k + 2)), u, values[k + 2]],
          ]);
  }
  let scale = 1;
  return values.map((value, k) => {
    if (k > 0) scale /= -4 * k * (nu + k);
    return graph.dot([[scale, ONE, value]]);
  });
}

/** From y'' = u y. */
export function airyCoefficients(
  graph: Graph,
  op: 'airyai' | 'airybi',
  prime: boolean,
  u: number,
  order: number,
): number[] {
  const c = [graph.apply(op, u), graph.apply(`${op}prime`, u)];
  for (let k = 2; k <= order + 1; k++) {
    const weight = 1 / (k * (k - 1));
    c.push(
      graph.dot([
        [weight, u, c[k - 2]],
        [weight, ONE, c[k - 3] ?? ZERO],
      ]),
    );
  }
  return prime ? c.slice(1).map((id, k) => graph.dot([[k + 1, ONE, id]])) : c;
}
