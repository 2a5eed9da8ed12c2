// The edge spaces of plane-wave traces: Algorithms 1 and 2 of the thesis.
import { DenseMatrix, multiply, type SingularValueDecomposition, svd } from '@undula/linalg';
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

type Decomposition = Pick<SingularValueDecomposition, 'u' | 'values'>;

/** Of the Legendre series of the waves. */
function decompose(frequencies: readonly Frequency[], terms: number): Decomposition {
  const { nodes, analysis } = unitRule(terms);
  const samples = DenseMatrix.complex(terms, frequencies.length);
  frequencies.forEach(([re, im], j) => {
    for (let i = 0, at = 2 * j * terms; i < terms; i++, at += 2) {
      const t = 2 * nodes[i] - 1;
      const modulus = Math.exp(-im * t);
      samples.data[at] = modulus * Math.cos(re * t);
      samples.data[at + 1] = modulus * Math.sin(re * t);
    }
  });
  return svd(multiply(analysis, samples));
}

/** With a real frequency the even terms are real and the odd ones imaginary, so those of cos + sin hold them all. */
function decomposeReal(frequencies: readonly Frequency[], terms: number): Decomposition {
  const { nodes, analysis } = unitRule(terms);
  const samples = DenseMatrix.real(terms, frequencies.length);
  for (let j = 0, at = 0; j < frequencies.length; j++) {
    for (let i = 0; i < terms; i++, at++)
      samples.data[at] = Math.SQRT2 * Math.sin(frequencies[j][0] * (2 * nodes[i] - 1) + Math.PI / 4);
  }
  const { u: real, values } = svd(multiply(analysis, samples, { into: samples }));
  const u = DenseMatrix.complex(terms, real.columns);
  for (let at = 0; at < real.data.length; at++) u.data[2 * at + ((at % terms) & 1)] = real.data[at];
  return { u, values };
}

/**
 * The eigenfunctions of the waves' Gram matrix whose eigenvalues exceed `threshold`, or all without one. They come from
 * the singular values of the waves' series, which keeps twice the digits that the Gram matrix would.
 */
export function filteredSpace(frequencies: readonly Frequency[], threshold: number | undefined): EdgeSpace {
  const count = frequencies.length;
  const radians = Math.max(...frequencies.map(([re, im]) => Math.hypot(re, im)));
  const terms = Math.max(waveDegree(radians, 1e-16) + 1, threshold === undefined ? count : 0);
  const { u, values } = frequencies.every(([, im]) => im === 0)
    ? decomposeReal(frequencies, terms)
    : decompose(frequencies, terms);
  const eigenvalues = values.map((value) => value * value).filter((value, a) => a === 0 || value > (threshold ?? -1));
  const functions = u.block(0, 0, terms, eigenvalues.length);
  fixPhases(functions);
  return { terms, size: eigenvalues.length, functions, eigenvalues };
}
