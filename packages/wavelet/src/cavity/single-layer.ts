// Integrals of the kernel (i/2) H0(k|x − x′|) against Legendre polynomials on pairs of cells.
import type { Complex } from '@undula/base';
import { gaussLegendre, hankel1Sequence } from '@undula/functions';
import { type Axis, legendre } from './axis.js';

const PANEL_POINTS = 14;
/** A panel ends at most this many times as far from the singularity as it starts. */
const PANEL_RATIO = 3;

/**
 * Calls `visit(s, weight)` on a rule for [0, length], for an integrand that is a polynomial of `degree` times a wave
 * of `wavenumber` with a logarithmic or stronger singularity `gap` before 0.
 */
export function gradedRule(
  length: number,
  { gap, degree, wavenumber }: { gap: number; degree: number; wavenumber: number },
  visit: (s: number, weight: number) => void,
): void {
  for (let end = length; end > 0;) {
    const near = (end + gap) / PANEL_RATIO - gap;
    const start = Math.max(0, end - 12 / wavenumber, end < 1e-14 * length ? 0 : near);
    const size = end - start;
    const spare = size < 0.2 * (start + gap) ? PANEL_POINTS / 2 : PANEL_POINTS;
    const { points, weights } = gaussLegendre(
      spare + Math.ceil((degree * Math.sqrt(size / length) + wavenumber * size) / 2),
    );
    for (let q = 0; q < points.length; q++) visit(start + (size * (points[q] + 1)) / 2, (size * weights[q]) / 2);
    end = start;
  }
}

/** Weights at `count` Gauss points of [0, length] that integrate the kernel at gap + s against polynomials of lower degree. */
function kernelWeights(k: Complex, gap: number, length: number, count: number): Float64Array {
  const [hankel, p, moments] = [2, count, 2 * count].map((size) => new Float64Array(size));
  gradedRule(length, { gap, degree: count, wavenumber: Math.hypot(k.re, k.im) }, (s, weight) => {
    hankel1Sequence(k.re * (gap + s), k.im * (gap + s), hankel);
    legendre(count - 1, (2 * s) / length - 1, p);
    for (let n = 0; n < count; n++) {
      moments[2 * n] -= 0.5 * weight * hankel[1] * p[n];
      moments[2 * n + 1] += 0.5 * weight * hankel[0] * p[n];
    }
  });
  const { points, weights } = gaussLegendre(count);
  const result = new Float64Array(2 * count);
  for (let q = 0; q < count; q++) {
    legendre(count - 1, points[q], p);
    for (let n = 0; n < count; n++) {
      result[2 * q] += weights[q] * (n + 0.5) * p[n] * moments[2 * n];
      result[2 * q + 1] += weights[q] * (n + 0.5) * p[n] * moments[2 * n + 1];
    }
  }
  return result;
}

/**
 * Entry (m, n), complex and row by row, pairs P_m on cell c with P_n on a cell d that is not to its left. The distance
 * z of the two points is the outer variable, so that only a 1D integral is singular.
 */
function pairBlock(axis: Axis, k: Complex, c: number, d: number): Float64Array {
  const [a, b, rows, columns] = [axis.width(c), axis.width(d), axis.degrees[c] + 1, axis.degrees[d] + 1];
  const block = new Float64Array(2 * rows * columns);
  const [left, right, overlap] = [rows, columns, rows * columns].map((size) => new Float64Array(size));
  const outer = gaussLegendre(rows + columns).points;
  const inner = gaussLegendre((rows + columns) >> 1);
  const gap = c === d ? 0 : axis.lines[d] - axis.lines[c + 1];
  const stops = c === d ? [0, a] : [0, Math.min(a, b), Math.max(a, b), a + b];
  for (let piece = 1; piece < stops.length; piece++) {
    const length = stops[piece] - stops[piece - 1];
    if (length <= 1e-15 * stops[piece]) continue;
    const weights = kernelWeights(k, gap + stops[piece - 1], length, outer.length);
    for (let q = 0; q < outer.length; q++) {
      const z = stops[piece - 1] + (length * (outer[q] + 1)) / 2;
      // s runs leftwards from the right end of c.
      const [low, high] = c === d ? [z, a] : [Math.max(0, z - b), Math.min(a, z)];
      overlap.fill(0);
      for (let i = 0; i < inner.points.length; i++) {
        const s = low + ((high - low) * (inner.points[i] + 1)) / 2;
        legendre(rows - 1, 1 - (2 * s) / a, left);
        legendre(columns - 1, (2 * (z - s)) / b + (c === d ? 1 : -1), right);
        for (let m = 0; m < rows; m++) {
          const factor = (left[m] * inner.weights[i] * (high - low)) / 2;
          for (let n = 0; n < columns; n++) overlap[m * columns + n] += factor * right[n];
        }
      }
      for (let e = 0; e < overlap.length; e++) {
        block[2 * e] += weights[2 * q] * overlap[e];
        block[2 * e + 1] += weights[2 * q + 1] * overlap[e];
      }
    }
  }
  if (c !== d) return block;
  return block.map(
    (value, at) => value + block[2 * (((at >> 1) % rows) * rows + Math.floor((at >> 1) / rows)) + (at & 1)],
  );
}

/**
 * Visits each pair of cells c ≤ d with `convert` of its block, yielding the share done. In a run of equal cells the
 * matrix is block Toeplitz, and each block is computed once.
 */
export function* cellPairs(
  axis: Axis,
  k: Complex,
  convert: (block: Float64Array, c: number, d: number) => Float64Array,
  visit: (block: Float64Array, c: number, d: number) => void,
): Generator<number> {
  const runs = axis.runs();
  const byOffset: Float64Array[] = [];
  for (let c = 0; c < axis.cells; c++) {
    for (let d = c; d < axis.cells; d++) {
      const inRun = runs[c] === runs[d];
      const block = inRun && c > runs[c] ? byOffset[d - c] : convert(pairBlock(axis, k, c, d), c, d);
      if (inRun) byOffset[d - c] = block;
      visit(block, c, d);
    }
    yield c / axis.cells;
  }
}
