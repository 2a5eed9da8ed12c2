// Products with a basis's sparse coefficients: from its functions to monomials, and back.
import type { Basis } from './basis.js';

/** The polynomial of the function with these coefficients. */
export function expand(
  { size, start, rows, values }: Basis,
  coefficients: Float64Array,
  at: number,
  out: Float64Array,
): void {
  out.fill(0);
  for (let j = 0; j < size; j++) {
    const coefficient = coefficients[at + j];
    for (let i = start[j], end = start[j + 1]; i < end; i++) out[rows[i]] += values[i] * coefficient;
  }
}

/** Adds a functional's values on the basis, from its values on the monomials. */
export function addTested(
  { size, start, rows, values }: Basis,
  functional: Float64Array,
  from: number,
  out: Float64Array,
  at: number,
): void {
  for (let j = 0; j < size; j++) {
    let sum = 0;
    for (let i = start[j], end = start[j + 1]; i < end; i++) sum += values[i] * functional[from + rows[i]];
    out[at + j] += sum;
  }
}

/** `addTested` for four functionals, into columns that lie `stride` apart. */
export function addFourTested(
  { size, start, rows, values }: Basis,
  [a, b, c, d]: readonly Float64Array[],
  out: Float64Array,
  at: number,
  stride: number,
): void {
  for (let j = 0; j < size; j++, at++) {
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (let i = start[j], end = start[j + 1]; i < end; i++) {
      const value = values[i];
      const row = rows[i];
      first += value * a[row];
      second += value * b[row];
      third += value * c[row];
      fourth += value * d[row];
    }
    out[at] += first;
    out[at + stride] += second;
    out[at + 2 * stride] += third;
    out[at + 3 * stride] += fourth;
  }
}
