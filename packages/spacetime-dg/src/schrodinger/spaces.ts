// The four local spaces. Equation numbers are those of Gómez and Moiola (2024).
import { InputError } from '@undula/base';
import { DenseMatrix, lu } from '@undula/linalg';
import { type MonomialTable, monomialCount } from '../engine/polynomials.js';
import type { Arena, Arenas } from './arena.js';
import { Basis, Exponentials, type Frame, Monomials, monomialsOf } from './basis.js';
import type { SchrodingerDGOptions, SchrodingerSpace } from './options.js';
import { addColumn, orthonormalise } from './tables.js';

export function isTrefftz(space: SchrodingerSpace | undefined): boolean {
  return space === 'trefftz' || space === 'exponential';
}

export function waveVectors({ wavenumbers = 1 }: SchrodingerDGOptions, n: number, degree: number): number[][] {
  const path = ['method', 'wavenumbers'];
  if (typeof wavenumbers !== 'number') {
    const vectors = wavenumbers.map((k) => (typeof k === 'number' ? [k] : [...k]));
    const fix = `Give distinct vectors of ${n} numbers each.`;
    if (vectors.some((k) => k.length !== n))
      throw new InputError('wrong-size', `A wave vector does not have ${n} components.`, { path, fix });
    if (new Set(vectors.map(String)).size < vectors.length)
      throw new InputError('invalid-value', 'A wave vector is given twice.', { path, fix });
    return vectors;
  }
  if (n === 1) return Array.from({ length: 2 * degree + 1 }, (_, j) => [(j - degree) * wavenumbers]);
  return Array.from({ length: degree + 1 }, (_, m) =>
    Array.from({ length: 2 * m + 1 }, (_, j) => {
      const angle = (2 * Math.PI * j) / (2 * m + 1);
      return [m * wavenumbers * Math.cos(angle), m * wavenumbers * Math.sin(angle)];
    }),
  ).flat();
}

export function spaceSize(space: SchrodingerSpace, options: SchrodingerDGOptions, n: number, degree: number): number {
  if (space === 'exponential') return waveVectors(options, n, degree).length;
  if (space === 'trefftz') return monomialCount(n, 2 * degree);
  return monomialCount(n + 1, degree) - (space === 'polynomial' ? 0 : monomialCount(n + 1, degree - 2));
}

interface LegendreChange {
  /** Row j holds the monomial coefficients of the j-th product of normalised Legendre polynomials. */
  readonly toMonomials: DenseMatrix;
  readonly fromMonomials: DenseMatrix;
}

const changes = new WeakMap<MonomialTable, LegendreChange>();

function legendreChange(monomials: MonomialTable): LegendreChange {
  const known = changes.get(monomials);
  if (known) return known;
  const { exponents, size, order } = monomials.indices;
  const line = [[1], [0, 1]];
  for (let j = 1; j < order; j++)
    line.push(
      Array.from(
        { length: j + 2 },
        (_, k) => ((2 * j + 1) * (line[j][k - 1] ?? 0) - j * (line[j - 1][k] ?? 0)) / (j + 1),
      ),
    );
  const toMonomials = DenseMatrix.fromRows(
    exponents.map((degrees) =>
      exponents.map((powers) =>
        degrees.reduce((c, j, axis) => c * Math.sqrt(2 * j + 1) * (line[j][powers[axis]] ?? 0), 1),
      ),
    ),
  );
  const change = {
    toMonomials,
    fromMonomials: lu(toMonomials.transpose()).solve(DenseMatrix.identity(size)).transpose(),
  };
  changes.set(monomials, change);
  return change;
}

/** Orthonormal on the frame, with the length that the last function had. */
function onFrame({ kept, work }: Arenas, coefficients: DenseMatrix, monomials: MonomialTable): [DenseMatrix, number] {
  const { toMonomials, fromMonomials } = legendreChange(monomials);
  const columns = work.transposed(work.product(coefficients, fromMonomials));
  const length = orthonormalise(columns);
  return [kept.product(work.transposed(columns), toMonomials), length];
}

function kineticPart(
  arena: Arena,
  coefficients: DenseMatrix,
  { size, powers, lowered }: MonomialTable,
  { halfWidths }: Frame,
): DenseMatrix {
  const n = halfWidths.length - 1;
  const result = arena.complex(coefficients.rows, coefficients.columns);
  for (let m = 0; m < size; m++) {
    if (powers[n][m] > 0) addColumn(result, lowered[n][m], coefficients, m, 0, powers[n][m] / halfWidths[n]);
    for (let axis = 0; axis < n; axis++) {
      const power = powers[axis][m];
      const factor = (power * (power - 1)) / (2 * halfWidths[axis] ** 2);
      if (power > 1) addColumn(result, lowered[axis][lowered[axis][m]], coefficients, m, factor, 0);
    }
  }
  return result;
}

const identities = new WeakMap<MonomialTable, DenseMatrix>();

export function polynomialBasis(arenas: Arenas, frame: Frame, degree: number): Basis {
  const monomials = monomialsOf(frame.center.length, degree);
  const coefficients = identities.get(monomials) ?? legendreChange(monomials).toMonomials.toComplex();
  identities.set(monomials, coefficients);
  return new Basis(
    new Monomials(frame, monomials),
    coefficients,
    kineticPart(arenas.kept, coefficients, monomials, frame),
  );
}

const raisings = new WeakMap<MonomialTable, Int32Array[]>();

/** By axis: each monomial times that variable. */
function raisedOf(monomials: MonomialTable): Int32Array[] {
  const { indices, powers } = monomials;
  const raised =
    raisings.get(monomials) ??
    powers.map((_, axis) => Int32Array.from(indices.exponents, (e) => indices.indexOf(e.with(axis, e[axis] + 1))));
  raisings.set(monomials, raised);
  return raised;
}

/**
 * By the recurrence (4.7), from the series of V in the frame's variables, up to degree − 2. With the complex series
 * of a source, a particular solution follows as one more function.
 */
export function quasiTrefftzBasis(
  arenas: Arenas,
  frame: Frame,
  degree: number,
  potential: Float64Array,
  source?: Float64Array,
): Basis {
  const { halfWidths } = frame;
  const n = halfWidths.length - 1;
  const monomials = monomialsOf(n + 1, degree);
  const { size, powers, indices } = monomials;
  const raised = raisedOf(monomials);
  // Any axis gives the same space, and the narrowest one gives the smallest coefficients.
  const lead = halfWidths.indexOf(Math.min(...halfWidths.subarray(0, n)));
  const equations = monomialCount(n + 1, degree - 2);
  const c = arenas.work.complex(size - equations + (source ? 1 : 0), size);
  for (let m = 0, row = 0; m < size; m++) if (powers[lead][m] < 2) c.data[2 * (row++ + m * c.rows)] = 1;
  for (let power = 0; power <= degree - 2; power++) {
    const scale = (2 * halfWidths[lead] ** 2) / ((power + 1) * (power + 2));
    for (let j = 0; j < equations; j++) {
      if (powers[lead][j] !== power) continue;
      const target = raised[lead][raised[lead][j]];
      if (source) c.set(c.rows - 1, target, scale * source[2 * j], scale * source[2 * j + 1]);
      addColumn(c, target, c, raised[n][j], 0, (-scale * (powers[n][j] + 1)) / halfWidths[n]);
      for (let axis = 0; axis < n; axis++) {
        const factor = ((powers[axis][j] + 1) * (powers[axis][j] + 2)) / (2 * halfWidths[axis] ** 2);
        if (axis !== lead) addColumn(c, target, c, raised[axis][raised[axis][j]], -scale * factor, 0);
      }
      const pairs = indices.factors(j);
      for (let i = 0; i < pairs.length; i += 2)
        if (potential[pairs[i]] !== 0) addColumn(c, target, c, pairs[i + 1], scale * potential[pairs[i]], 0);
    }
  }
  const [coefficients, length] = onFrame(arenas, c, monomials);
  const kinetic = kineticPart(arenas.kept, coefficients, monomials, frame);
  return new Basis(new Monomials(frame, monomials), coefficients, kinetic, source && length);
}

/** exp(−iVt) Σ (it/2)ʲ Δʲq / j!, for all q of twice the degree in space. */
export function trefftzBasis(arenas: Arenas, frame: Frame, degree: number, potential: number): Basis {
  const { halfWidths } = frame;
  const n = halfWidths.length - 1;
  const monomials = monomialsOf(n + 1, 2 * degree);
  const { size, powers, lowered } = monomials;
  const raised = raisedOf(monomials);
  const c = arenas.work.complex(monomialCount(n, 2 * degree), size);
  for (let m = 0, row = 0; m < size; m++) if (powers[n][m] === 0) c.set(row++, m, 1);
  for (let level = 1; level <= degree; level++) {
    for (let m = 0; m < size; m++) {
      if (powers[n][m] !== level) continue;
      for (let axis = 0; axis < n; axis++) {
        const factor = ((powers[axis][m] + 1) * (powers[axis][m] + 2)) / (2 * halfWidths[axis] ** 2);
        const from = raised[axis][raised[axis][lowered[n][m]]] ?? -1;
        if (from >= 0) addColumn(c, m, c, from, 0, (factor * halfWidths[n]) / level);
      }
    }
  }
  return new Basis(new Monomials(frame, monomials, potential), onFrame(arenas, c, monomials)[0], null);
}

export function exponentialBasis(frame: Frame, vectors: readonly (readonly number[])[], potential: number): Basis {
  return new Basis(new Exponentials(frame, vectors, potential), DenseMatrix.identity(vectors.length).toComplex(), null);
}
