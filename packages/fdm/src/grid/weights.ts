/** The n Chebyshev-Gauss points of an interval, ascending. None lies on an end. */
export function chebyshevPoints(n: number, low: number, high: number): number[] {
  return Array.from({ length: n }, (_, j) => low + ((high - low) * (1 - Math.cos((Math.PI * (j + 0.5)) / n))) / 2);
}

/** Entry `m * nodes.length + j` is the weight of the value at node j in the coefficient of t^m of the interpolant. */
export function taylorWeights(nodes: readonly number[]): Float64Array {
  const n = nodes.length;
  const weights = new Float64Array(n * n);
  for (let j = 0; j < n; j++) {
    weights[j] = 1;
    for (let k = 0; k < n; k++) {
      if (k === j) continue;
      for (let m = n - 1; m >= 0; m--) {
        const shifted = m > 0 ? weights[(m - 1) * n + j] : 0;
        weights[m * n + j] = (shifted - nodes[k] * weights[m * n + j]) / (nodes[j] - nodes[k]);
      }
    }
  }
  return weights;
}
