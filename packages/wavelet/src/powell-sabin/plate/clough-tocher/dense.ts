/** Overwrites a small matrix with its inverse, by an elimination that skips zeros and is blind to the scale of each row. */
export function invertInPlace(matrix: Float64Array, n: number): Float64Array {
  const swaps = new Int32Array(n);
  for (let k = 0, row = 0; k < n; k++, row += n) {
    let pivot = k;
    for (let j = k + 1; j < n; j++) if (Math.abs(matrix[row + j]) > Math.abs(matrix[row + pivot])) pivot = j;
    swaps[k] = pivot;
    if (pivot !== k) for (let at = 0; at < n * n; at += n) swap(matrix, at + k, at + pivot);
    const scale = 1 / matrix[row + k];
    matrix[row + k] = 1;
    for (let j = 0; j < n; j++) matrix[row + j] *= scale;
    for (let at = 0; at < n * n; at += n) {
      const factor = matrix[at + k];
      if (at === row || factor === 0) continue;
      matrix[at + k] = 0;
      for (let j = 0; j < n; j++) matrix[at + j] -= factor * matrix[row + j];
    }
  }
  for (let k = n - 1; k >= 0; k--)
    if (swaps[k] !== k) for (let j = 0; j < n; j++) swap(matrix, k * n + j, swaps[k] * n + j);
  return matrix;
}

function swap(values: Float64Array, i: number, j: number): void {
  const kept = values[i];
  values[i] = values[j];
  values[j] = kept;
}
