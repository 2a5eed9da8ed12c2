// Small real matrices as lists of rows. A row may be shorter than its neighbours, and is then zero beyond its end.
import { DenseMatrix, eigenvalues, hermitianEigen, lu, multiply, svd } from '@undula/linalg';

export type Row = readonly number[];
export type Rows = readonly Row[];

export const range = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i);
export const zeros = (length: number): number[] => new Array<number>(length).fill(0);
export const unit = (i: number): number[] => [...zeros(i), 1];
export const widthOf = (rows: Rows): number => Math.max(0, ...rows.map(({ length }) => length));
export const largest = (rows: Rows): number =>
  rows.reduce((most, row) => row.reduce((inRow, value) => Math.max(inRow, Math.abs(value)), most), 0);
export const scaled = (row: Row, factor: number): number[] => row.map((value) => value * factor);
export const padded = (row: Row, length: number): number[] => range(0, length).map((i) => row[i] ?? 0);

export function dot(a: Row, b: Row): number {
  let sum = 0;
  for (let i = Math.min(a.length, b.length) - 1; i >= 0; i--) sum += a[i] * b[i];
  return sum;
}

/** Σ weights[i] rows[i]. */
export function combine(weights: Row, rows: Rows): number[] {
  const sum = zeros(widthOf(rows));
  for (let i = 0; i < Math.min(weights.length, rows.length); i++) {
    const row = rows[i];
    if (weights[i] !== 0) for (let j = 0; j < row.length; j++) sum[j] += weights[i] * row[j];
  }
  return sum;
}

export const product = (a: Rows, b: Rows): number[][] => a.map((row) => combine(row, b));
/** A Bᵀ. */
export const pairings = (a: Rows, b: Rows): number[][] => a.map((row) => b.map((other) => dot(row, other)));
export const transpose = (rows: Rows, width: number = widthOf(rows)): number[][] =>
  range(0, width).map((j) => rows.map((row) => row[j] ?? 0));
export const minusIdentity = (rows: Rows, factor: number = 1): number[][] =>
  rows.map((row, i) => padded(row, rows.length).map((value, j) => (i === j ? value - factor : value)));

/** Without the rounding errors that stand for zeros, and without trailing zeros. */
export function trimmed(row: Row): number[] {
  const noise = 2e-15 * largest([row]);
  const clean = row.map((value) => (Math.abs(value) > noise ? value : 0));
  while (clean.length > 0 && clean[clean.length - 1] === 0) clean.pop();
  return clean;
}

/** Each row becomes a column. */
export function asColumns(rows: Rows, length: number = widthOf(rows)): DenseMatrix {
  const matrix = DenseMatrix.real(length, rows.length);
  for (const [i, row] of rows.entries()) matrix.data.set(row.slice(0, length), i * length);
  return matrix;
}

export const columnsOf = ({ rows, columns, data }: DenseMatrix): number[][] =>
  range(0, columns).map((j) => Array.from(data.subarray(j * rows, (j + 1) * rows)));

/** The rows x with x A = b, for a square A. */
export function divide(b: Rows, a: Rows): number[][] {
  if (a.length === 0 || b.length === 0) return b.map(() => []);
  return columnsOf(lu(asColumns(a, a.length)).solve(asColumns(b, a.length)));
}

/** Orthonormal bases of the span of the rows and of its complement. Singular values up to `noise` count as zero. */
export function splitSpace(rows: Rows, width: number, noise: number): { span: number[][]; complement: number[][] } {
  if (rows.length === 0 || width === 0)
    return { span: [], complement: range(0, width).map((i) => padded(unit(i), width)) };
  const { u, values } = svd(asColumns([...rows, ...range(rows.length, width).map(() => [])], width));
  const rank = values.filter((value) => value > noise).length;
  const all = columnsOf(u);
  return { span: all.slice(0, rank), complement: all.slice(rank) };
}

/** The rows x for which x A is nearest to b. The rows of A are independent. */
export function leastSquares(b: Rows, a: Rows): number[][] {
  if (a.length === 0 || b.length === 0) return b.map(() => zeros(a.length));
  const width = Math.max(widthOf(a), widthOf(b), a.length);
  const { u, values, v } = svd(asColumns(a, width));
  const along = multiply(u, asColumns(b, width), { left: 'transpose' });
  for (let i = 0; i < along.data.length; i++) along.data[i] /= values[i % a.length] || Infinity;
  return columnsOf(multiply(v, along));
}

/** b − x A for the x of `leastSquares`. */
export function remainders(b: Rows, a: Rows): number[][] {
  return leastSquares(b, a).map((x, i) => combine([1, -1], [b[i], combine(x, a)]));
}

/** The combinations C with C G Cᵀ = I, of which row i takes the first i + 1 functions. Dependent ones are left out. */
export function orthonormalisers(gram: Rows, noise: number = 1e-12): number[][] {
  const found: number[][] = [];
  for (let i = 0; i < gram.length; i++) {
    let next = padded(unit(i), gram.length);
    for (let pass = 0; pass < 2; pass++) {
      const image = combine(next, gram);
      next = combine([1, ...found.map((row) => -dot(row, image))], [next, ...found]);
    }
    const square = dot(next, combine(next, gram));
    if (square > noise * gram[i][i] && square > 0) found.push(scaled(next, square ** -0.5));
  }
  return found;
}

export const spectrum = (square: Rows): { re: number; im: number }[] =>
  square.length === 0 ? [] : eigenvalues(asColumns(square, square.length));
export const spectralRadius = (square: Rows): number =>
  Math.max(0, ...spectrum(square).map(({ re, im }) => Math.hypot(re, im)));

/** Of a Gram matrix, with each function scaled to norm 1. */
export function gramCondition(gram: Rows): number {
  if (gram.length === 0) return 1;
  if (gram.some((row, i) => !(row[i] > 0))) return Infinity;
  const cosines = gram.map((row, i) => gram.map((other, j) => row[j] / Math.sqrt(row[i] * other[j])));
  const { values } = hermitianEigen(asColumns(cosines), { triangle: 'lower' });
  return values[0] > 0 ? values[values.length - 1] / values[0] : Infinity;
}

/** From the moments ∫ xᵖ f, those of f(x − shift). */
export function shiftedMoments(moments: Row, shift: number): number[] {
  const result = [...moments];
  for (let pass = 1; pass < result.length; pass++)
    for (let p = result.length - 1; p >= pass; p--) result[p] += shift * result[p - 1];
  return result;
}

export function memoised<T>(compute: (key: number) => T): (key: number) => T {
  const known = new Map<number, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as T;
  };
}
