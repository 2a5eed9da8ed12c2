import { type Complex, InputError, SolverError, toComplex } from '@undula/base';
import { NONE } from '../kernels/core.js';
import { overflowError, requireFinite, requireTarget } from './checks.js';
import type { DenseMatrix } from './matrix.js';
import { type Operation, operationCode } from './options.js';
import { entryBytes, Scratch } from './scratch.js';

export interface MultiplyOptions {
  readonly left?: Operation;
  readonly right?: Operation;
  /** 1 by default. */
  readonly alpha?: number | Complex;
  /** 0 by default, which overwrites `into`; 1 adds to it. */
  readonly beta?: number | Complex;
  /** Receives the result. It may be one of the factors, and is unchanged if the call throws. */
  readonly into?: DenseMatrix;
}

function explainNotFinite(a: DenseMatrix, b: DenseMatrix, scalars: Complex[], added: DenseMatrix | undefined): never {
  requireFinite(a, 'the left factor');
  requireFinite(b, 'the right factor');
  if (added) requireFinite(added, 'the matrix that the product is added to');
  if (scalars.every(({ re, im }) => Number.isFinite(re) && Number.isFinite(im))) throw overflowError('The product');
  throw new SolverError('not-finite', 'alpha and beta must be finite numbers.');
}

/** alpha left(a) right(b) + beta into. The result is complex if anything in it is. */
export function multiply(a: DenseMatrix, b: DenseMatrix, options: MultiplyOptions = {}): DenseMatrix {
  const { into } = options;
  const opA = operationCode(options.left, 'left');
  const opB = operationCode(options.right, 'right');
  const m = opA === NONE ? a.rows : a.columns;
  const k = opA === NONE ? a.columns : a.rows;
  const inner = opB === NONE ? b.rows : b.columns;
  const n = opB === NONE ? b.columns : b.rows;
  if (inner !== k) {
    const reason = `A ${m} by ${k} matrix cannot be multiplied by a ${inner} by ${n} matrix.`;
    throw new InputError('size-mismatch', reason, { fix: 'Check the order of the factors, and `left` and `right`.' });
  }
  const alpha = toComplex(options.alpha ?? 1);
  const beta = toComplex(into ? (options.beta ?? 0) : 0);
  const needsComplex = a.complex || b.complex || alpha.im !== 0 || beta.im !== 0;
  if (into) requireTarget(into, m, n, needsComplex);
  const complex = into ? into.complex : needsComplex;
  const added = beta.re !== 0 || beta.im !== 0 ? into : undefined;

  // An untransposed complex matrix is a real one with twice the rows, so a real right factor can stay real.
  const stacked = a.complex && !b.complex && opA === NONE && alpha.im === 0 && beta.im === 0;
  const arithmetic = complex && !stacked;
  const height = stacked ? 2 : 1;

  const scratch = Scratch.open((m * k + k * n + m * n) * entryBytes(complex));
  const left = scratch.put(a, complex);
  const right = b === a ? left : scratch.put(b, arithmetic);
  const result = added ? scratch.put(added) : scratch.take(m * n * entryBytes(complex));
  const rows = height * m;
  // biome-ignore format: one operand on each line
  scratch.exports.gemm(
    arithmetic, opA, opB, rows, n, k,
    alpha.re, alpha.im,
    left, height * a.rows,
    right, b.rows,
    beta.re, beta.im,
    result, rows,
  );
  if (!scratch.isFinite(result, m * n, complex)) explainNotFinite(a, b, [alpha, beta], added);
  return scratch.get(result, m, n, complex, into);
}
