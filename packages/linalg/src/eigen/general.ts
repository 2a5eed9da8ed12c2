import { type Complex, complex, complexAbs, complexDivide, complexSubtract } from '@undula/base';
import { overflowError, requireFinite, requireSquare } from '../dense/checks.js';
import { DenseMatrix } from '../dense/matrix.js';
import { multiply } from '../dense/multiply.js';
import { addMultiple, norm, scale } from '../iterative/vectors.js';
import { triangularise } from './schur.js';

export interface Eigenpairs {
  /** By ascending real part, and then imaginary part. */
  readonly values: readonly Complex[];
  /** Complex, with columns of length 1; column j belongs to `values[j]`. */
  readonly vectors: DenseMatrix;
}

export function ascending(a: Complex, b: Complex): number {
  return a.re - b.re || a.im - b.im;
}

export function columnOf(a: DenseMatrix, j: number): Float64Array {
  return a.data.subarray(2 * j * a.rows, 2 * (j + 1) * a.rows);
}

/** Sorts pairs of a value and its complex vector, and normalises the vectors. */
export function collectPairs(pairs: { value: Complex; vector: Float64Array }[], rows: number): Eigenpairs {
  pairs.sort((a, b) => ascending(a.value, b.value));
  const vectors = DenseMatrix.complex(rows, pairs.length);
  pairs.forEach(({ vector }, j) => {
    addMultiple(columnOf(vectors, j), vector, 1 / norm(vector));
  });
  return { values: pairs.map(({ value }) => value), vectors };
}

/** Replaces a by D^-1 a D, with rows and columns of like norms (Parlett and Reinsch 1969). Returns D. */
function balance({ rows: n, data }: DenseMatrix): Float64Array {
  const factors = new Float64Array(n).fill(1);
  for (let changed = true; changed;) {
    changed = false;
    for (let i = 0; i < n; i++) {
      // Counting the diagonal keeps nearly triangular matrices from being scaled without need.
      let [column, row] = [0, 0];
      for (let j = 0; j < 2 * n; j++) {
        column += Math.abs(data[2 * i * n + j]);
        row += Math.abs(data[2 * i + (j >> 1) * 2 * n + (j & 1)]);
      }
      const factor = 2 ** Math.round((Math.log2(row) - Math.log2(column)) / 2);
      const useful = column * factor + row / factor < 0.9 * (column + row);
      if (!useful || Math.abs(Math.log2(factors[i] * factor)) > 400) continue;
      changed = true;
      factors[i] *= factor;
      for (let j = 0; j < 2 * n; j++) {
        data[2 * i * n + j] *= factor;
        data[2 * i + (j >> 1) * 2 * n + (j & 1)] /= factor;
      }
    }
  }
  return factors;
}

/** Divides a by a power of two near its largest entry, and returns that. */
function normalise({ data }: DenseMatrix): number {
  const largest = data.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const unit = largest > 0 ? 2 ** Math.min(1023, Math.floor(Math.log2(largest))) : 1;
  for (let i = 0; i < data.length; i++) data[i] /= unit;
  return unit;
}

function decompose(a: DenseMatrix, q?: DenseMatrix): { t: DenseMatrix; factors: Float64Array; values: Complex[] } {
  requireSquare(a, 'An eigendecomposition');
  requireFinite(a, 'the matrix');
  const t = a.toComplex();
  const factors = balance(t);
  const unit = normalise(t);
  triangularise(t, q);
  const values = Array.from(factors, (_, k) => complex(t.get(k, k).re * unit, t.get(k, k).im * unit));
  if (!values.every(({ re, im }) => Number.isFinite(re) && Number.isFinite(im))) throw overflowError('An eigenvalue');
  return { t, factors, values };
}

function triangularEigenvectors(t: DenseMatrix): DenseMatrix {
  const vectors = DenseMatrix.complex(t.rows, t.rows);
  for (let k = 0; k < t.rows; k++) {
    const value = t.get(k, k);
    const least = Number.EPSILON * Math.max(complexAbs(value), Number.EPSILON);
    const x = columnOf(vectors, k);
    x[2 * k] = 1;
    for (let i = k; i > 0; i--) {
      addMultiple(x.subarray(0, 2 * i), columnOf(t, i), x[2 * i], x[2 * i + 1]);
      const gap = complexSubtract(value, t.get(i - 1, i - 1));
      const entry = complexDivide(vectors.get(i - 1, k), complexAbs(gap) < least ? complex(least) : gap);
      vectors.set(i - 1, k, entry.re, entry.im);
      if (complexAbs(entry) > 1e50) scale(x, 1 / complexAbs(entry));
    }
  }
  return vectors;
}

/** The eigenvalues of any square matrix, by ascending real part. */
export function eigenvalues(a: DenseMatrix): Complex[] {
  return decompose(a).values.sort(ascending);
}

/** The eigenvalues and right eigenvectors of any square matrix. Those of a defective one are nearly parallel. */
export function eigen(a: DenseMatrix): Eigenpairs {
  const q = DenseMatrix.identity(a.rows).toComplex();
  const { t, factors, values } = decompose(a, q);
  const vectors = multiply(q, triangularEigenvectors(t));
  for (let i = 0; i < vectors.data.length; i++) vectors.data[i] *= factors[(i >> 1) % a.rows];
  return collectPairs(
    values.map((value, j) => ({ value, vector: columnOf(vectors, j) })),
    a.rows,
  );
}
