import { InputError } from '@undula/base';
import type { DenseMatrix } from '../dense/matrix.js';
import { countLines, type Lines, runOnLines } from './batches.js';
import { fourierProgram } from './fourier.js';
import type { Program } from './program.js';
import { type TransformType, trigonometricProgram } from './trigonometric.js';

/** A transform of one length, for any number of uses. Both directions overwrite the matrix, and return it. */
export interface Transform {
  readonly length: number;
  /** Transforms each column, or each row. */
  forward(a: DenseMatrix, lines?: Lines): DenseMatrix;
  /** Undoes `forward`, its scale included. */
  inverse(a: DenseMatrix, lines?: Lines): DenseMatrix;
}

/** Beyond this length, no plan fits in one kernel memory. */
const LONGEST = 2 ** 25;

function requireLength(length: number, shortest: number): void {
  if (Number.isInteger(length) && length >= shortest && length <= LONGEST) return;
  const fix = `Give a whole number from ${shortest} to ${LONGEST}.`;
  throw new InputError('invalid-size', `This transform cannot have the length ${length}.`, { fix });
}

/** The discrete Fourier transform, X[k] = sum of x[j] exp(-2 pi i j k / n), of complex data. */
export function fourierTransform(length: number): Transform {
  requireLength(length, 1);
  const program = fourierProgram(length);
  const run = (a: DenseMatrix, lines: Lines, inverse: boolean): DenseMatrix => {
    countLines(a, lines, length);
    if (!a.complex) {
      const reason = 'A Fourier transform is complex, and this matrix is real.';
      throw new InputError('complex-into-real', reason, { fix: 'Use toComplex() first.' });
    }
    runOnLines(program, a, lines, { length, scale: inverse ? 1 / length : 1, exchanged: inverse });
    return a;
  };
  return {
    length,
    forward: (a, lines = 'columns') => run(a, lines, false),
    inverse: (a, lines = 'columns') => run(a, lines, true),
  };
}

function trigonometricTransform(sine: boolean, type: TransformType, length: number): Transform {
  if (![1, 2, 3, 4].includes(type)) {
    throw new InputError('invalid-value', `There is no transform of type ${type}.`, { fix: 'Give 1, 2, 3 or 4.' });
  }
  requireLength(length, type === 1 && !sine ? 2 : 1);
  const cells = type === 1 ? length + (sine ? 1 : -1) : length;
  const programs: Program[] = [];
  const run = (a: DenseMatrix, lines: Lines, kind: TransformType, scale: number): DenseMatrix => {
    programs[kind] ??= trigonometricProgram(sine, kind, length);
    runOnLines(programs[kind], a, lines, { length, scale });
    return a;
  };
  const inverseType = type === 2 ? 3 : type === 3 ? 2 : type;
  return {
    length,
    forward: (a, lines = 'columns') => run(a, lines, type, 1),
    inverse: (a, lines = 'columns') => run(a, lines, inverseType, 1 / (2 * cells)),
  };
}

/** The sine transform of real or complex data, scaled as in FFTW and SciPy: type 1 is 2 sum of x[j] sin(pi (j + 1) (k + 1) / (n + 1)). */
export function sineTransform(type: TransformType, length: number): Transform {
  return trigonometricTransform(true, type, length);
}

/** The cosine transform of real or complex data, scaled as in FFTW and SciPy: type 2 is 2 sum of x[j] cos(pi (j + 1/2) k / n). */
export function cosineTransform(type: TransformType, length: number): Transform {
  return trigonometricTransform(false, type, length);
}
