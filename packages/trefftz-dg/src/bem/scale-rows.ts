import type { Complex } from '@undula/base';
import { DenseMatrix } from '@undula/linalg';

export function scaleRows({ rows, columns, complex, data }: DenseMatrix, factors: readonly Complex[]): DenseMatrix {
  const scaled = DenseMatrix.complex(rows, columns);
  for (let at = 0; at < rows * columns; at++) {
    const { re, im } = factors[at % rows];
    const real = data[complex ? 2 * at : at];
    const imaginary = complex ? data[2 * at + 1] : 0;
    scaled.data[2 * at] = re * real - im * imaginary;
    scaled.data[2 * at + 1] = re * imaginary + im * real;
  }
  return scaled;
}
