// Small column-major matrices inside larger arrays, where a call into the kernels would cost more than the work.

/** A combination of functions whose squared norm is below this share of those of its terms is lost in rounding. */
const DEPENDENT = 3e-15;
/** Multiplies the diagonal entry of a function that is left out, which makes its coefficient zero. */
const DROPPED = 1e40;
/** While no pivot is below this share of its diagonal entry, no function is near to dependent. */
export const SAFE_PIVOT = 1e-6;

/** y += A x */
export function addProduct(
  a: Float64Array,
  at: number,
  rows: number,
  columns: number,
  x: Float64Array,
  xAt: number,
  y: Float64Array,
  yAt: number,
): void {
  let j = 0;
  for (; j + 6 <= columns; j += 6, at += 6 * rows) {
    const x0 = x[xAt + j];
    const x1 = x[xAt + j + 1];
    const x2 = x[xAt + j + 2];
    const x3 = x[xAt + j + 3];
    const x4 = x[xAt + j + 4];
    const x5 = x[xAt + j + 5];
    for (let i = 0; i < rows; i++) {
      const k = (at + i) | 0;
      const l = (k + 3 * rows) | 0;
      y[(yAt + i) | 0] +=
        a[k] * x0 +
        a[(k + rows) | 0] * x1 +
        a[(l - rows) | 0] * x2 +
        (a[l] * x3 + a[(l + rows) | 0] * x4 + a[(l + rows + rows) | 0] * x5);
    }
  }
  for (; j < columns; j++, at += rows) {
    const xj = x[xAt + j];
    for (let i = 0; i < rows; i++) y[yAt + i] += a[at + i] * xj;
  }
}

/** xᵀ A x, from the lower triangle of a symmetric A. */
export function quadraticForm(a: Float64Array, at: number, n: number, x: Float64Array, xAt: number): number {
  let total = 0;
  for (let j = 0; j < n; j++, at += n) {
    let sum = 0.5 * a[at + j] * x[xAt + j];
    for (let i = j + 1; i < n; i++) sum += a[at + i] * x[xAt + i];
    total += sum * x[xAt + j];
  }
  return 2 * total;
}

/**
 * Leaves out each function that rounding cannot tell from those before it, judged by the symmetric part of a coercive
 * matrix. That happens on slender elements and at high degrees, and would make marching unstable. The Galerkin method
 * on the rest is as sound as before. `caution` is the factor by which the entries are less exact than rounding.
 */
export function dropDependent(a: Float64Array, n: number, caution: number = 1): void {
  // Gram-Schmidt: column k of `q` combines the functions up to its own into one of norm 1, and `aq` is A times that.
  const [q, aq] = [new Float64Array(n * n), new Float64Array(n * n)];
  const dropped: number[] = [];
  for (let j = 0, kept = 0; j < n; j++) {
    const at = kept * n;
    for (let i = 0; i < n; i++) {
      q[at + i] = Number(i === j);
      aq[at + i] = (a[j * n + i] + a[i * n + j]) / 2;
    }
    for (let from = 0; from < at; from += n) {
      const overlap = aq[from + j];
      for (let i = 0; i < j; i++) q[at + i] -= overlap * q[from + i];
      for (let i = j; i < n; i++) aq[at + i] -= overlap * aq[from + i];
    }
    let terms = 0;
    for (let i = 0; i <= j; i++) terms += q[at + i] ** 2 * a[i * n + i];
    if (!(aq[at + j] > caution * DEPENDENT * terms)) {
      dropped.push(j);
      continue;
    }
    const scale = 1 / Math.sqrt(aq[at + j]);
    for (let i = at; i < at + n; i++) {
      q[i] *= scale;
      aq[i] *= scale;
    }
    kept++;
  }
  for (const j of dropped) a[j * n + j] = DROPPED * Math.abs(a[j * n + j]) || 1;
}

/**
 * Overwrites a matrix whose symmetric part is positive definite with L and U; it needs no pivoting. Returns the
 * smallest share that a pivot keeps of its diagonal entry.
 */
export function factorDefinite(a: Float64Array, n: number): number {
  let smallest = 1;
  for (let j = 0, column = 0; j < n; j++, column += n) {
    const diagonal = a[column + j];
    substituteForward(a, 0, n, j, a, column);
    smallest = Math.min(smallest, a[column + j] / diagonal);
    const inverse = 1 / a[column + j];
    for (let i = j + 1; i < n; i++) a[column + i] *= inverse;
  }
  return smallest;
}

/** Eliminates with the first `count` columns of L, four at a time. */
function substituteForward(a: Float64Array, at: number, n: number, count: number, x: Float64Array, xAt: number): void {
  let k = 0;
  for (; k + 4 <= count; k += 4, at += 4 * n) {
    const second = at + n;
    const third = second + n;
    const fourth = third + n;
    const x0 = x[xAt + k];
    const x1 = x[xAt + k + 1] - a[at + k + 1] * x0;
    const x2 = x[xAt + k + 2] - a[at + k + 2] * x0 - a[second + k + 2] * x1;
    const x3 = x[xAt + k + 3] - a[at + k + 3] * x0 - a[second + k + 3] * x1 - a[third + k + 3] * x2;
    x[xAt + k + 1] = x1;
    x[xAt + k + 2] = x2;
    x[xAt + k + 3] = x3;
    for (let i = k + 4; i < n; i++)
      x[(xAt + i) | 0] -=
        a[(at + i) | 0] * x0 + a[(second + i) | 0] * x1 + (a[(third + i) | 0] * x2 + a[(fourth + i) | 0] * x3);
  }
  for (; k < count; k++, at += n) {
    const xk = x[xAt + k];
    for (let i = k + 1; i < n; i++) x[xAt + i] -= a[at + i] * xk;
  }
}

/** Overwrites x with the solution, given the factors of `factorDefinite`. */
export function solveFactored(a: Float64Array, at: number, n: number, x: Float64Array, xAt: number): void {
  substituteForward(a, at, n, n, x, xAt);
  for (let k = n - 1; k >= 0; k--) {
    const column = at + k * n;
    const xk = x[xAt + k] / a[column + k];
    x[xAt + k] = xk;
    for (let i = 0; i < k; i++) x[xAt + i] -= a[column + i] * xk;
  }
}
