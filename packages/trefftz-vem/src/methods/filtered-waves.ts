// The edge spaces of plane-wave traces: Algorithms 1 and 2 of the thesis.
import { DenseMatrix, multiply, svd } from '@undula/linalg';
import type { EdgeSpace } from '../engine/discretisation.js';
import { unitRule, waveDegree } from '../engine/legendre.js';

/** z in exp(i z t), for t from -1 to 1 along an edge. */
export type Frequency = readonly [re: number, im: number];

const SAME = 1e-11;

export function withoutRepeats<Vector extends readonly number[]>(vectors: readonly Vector[]): Vector[] {
  const near = SAME * Math.max(...vectors.flat().map(Math.abs));
  const isSame = (a: Vector, b: Vector): boolean => a.every((part, i) => Math.abs(part - b[i]) <= near);
  return vectors.filter((vector, j) => vectors.findIndex((other) => isSame(vector, other)) === j);
}

/** Singular vectors come with any phase, and translated edges must agree on it. */
function fixPhases({ rows, columns, data }: DenseMatrix): void {
  for (let j = 0; j < columns; j++) {
    const column = data.subarray(2 * j * rows, 2 * (j + 1) * rows);
    let pivot = 0;
    while (column[pivot] ** 2 + column[pivot + 1] ** 2 < 0.4321 / rows) pivot += 2;
    const size = Math.hypot(column[pivot], column[pivot + 1]);
    const [cos, sin] = [column[pivot] / size, column[pivot + 1] / size];
    for (let i = 0; i < 2 * rows; i += 2) {
      const re = column[i];
      column[i] = cos * re + sin * column[i + 1];
      column[i + 1] = cos * column[i + 1] - sin * re;
    }
  }
}

/**
 * The eigenfunctions of the waves' Gram matrix whose eigenvalues exceed `threshold`, or all without one. They come from
 * the singular values of the waves' series, which keeps twice the digits that the Gram matrix would.
 */
export function filteredSpace(frequencies: readonly Frequency[], threshold: number | undefined): EdgeSpace {
  const count = frequencies.length;
  const radians = Math.max(...frequencies.map(([re, im]) => Math.hypot(re, im)));
  const terms = Math.max(waveDegree(radians, 1e-16) + 1, threshold === undefined ? count : 0);
  const { nodes, analysis } = unitRule(terms);
  const samples = DenseMatrix.complex(terms, count);
  frequencies.forEach(([re, im], j) => {
    for (let i = 0, at = 2 * j * terms; i < terms; i++, at += 2) {
      const t = 2 * nodes[i] - 1;
      const modulus = im === 0 ? 1 : Math.exp(-im * t);
      samples.data[at] = modulus * Math.cos(re * t);
      samples.data[at + 1] = modulus * Math.sin(re * t);
    }
  });
  const { u, values } = svd(multiply(analysis, samples));
  const eigenvalues = values.map((value) => value * value).filter((value, a) => a === 0 || value > (threshold ?? -1));
  const functions = u.block(0, 0, terms, eigenvalues.length);
  fixPhases(functions);
  return { terms, size: eigenvalues.length, functions, eigenvalues };
}
