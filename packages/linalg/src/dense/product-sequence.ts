import { InputError } from '@undula/base';
import { HEAP_START, Kernels } from '../kernels/kernels.js';
import { binary } from '../kernels/products.generated.js';
import type { DenseMatrix } from './matrix.js';

/** Adds the transpose of a complex matrix, times the entries of a vector at `from`, to those at `to`. Offsets count numbers, two to an entry. */
export interface TransposedProduct {
  readonly matrix: DenseMatrix;
  readonly from: number;
  readonly to: number;
}

interface ProductKernels {
  addTransposedProducts(count: number, records: number): void;
}

const RECORD = 5;

function fits({ matrix: { rows, columns, complex }, from, to }: TransposedProduct, length: number): boolean {
  const isWithin = (at: number, entries: number): boolean => at >= 0 && at % 2 === 0 && at + 2 * entries <= length;
  return (
    complex && isWithin(from, rows) && isWithin(to, columns) && (from + 2 * rows <= to || to + 2 * columns <= from)
  );
}

/** Many small products on one vector, such as a block substitution. The matrices are copied once, for any number of runs. */
export class ProductSequence {
  /** What `run` reads and writes. */
  readonly vector: Float64Array;
  private readonly kernels: ProductKernels;
  private readonly records: number;
  private readonly count: number;

  constructor(length: number, products: readonly TransposedProduct[]) {
    const misfit = products.findIndex((product) => !fits(product, length));
    if (misfit >= 0) {
      const fix = 'Give complex matrices, and even offsets of ranges that lie within the vector and do not overlap.';
      throw new InputError('size-mismatch', `Product ${misfit} does not fit a vector of ${length} numbers.`, { fix });
    }
    let address = HEAP_START + 16 * Math.ceil(length / 2);
    this.count = products.length;
    this.records = products.reduce((end, { matrix }) => end + matrix.data.byteLength, address);
    const memory = new Kernels(this.records + 4 * RECORD * this.count);
    for (const [i, { matrix, from, to }] of products.entries()) {
      const record = [matrix.rows, matrix.columns, address, HEAP_START + 8 * from, HEAP_START + 8 * to];
      memory.integers.set(record, this.records / 4 + RECORD * i);
      memory.floats.set(matrix.data, address / 8);
      address += matrix.data.byteLength;
    }
    this.kernels = memory.module<ProductKernels>(binary);
    this.vector = memory.floats.subarray(HEAP_START / 8, HEAP_START / 8 + length);
  }

  /** In their order, so that a product sees the results of those before it. */
  run(): void {
    this.kernels.addTransposedProducts(this.count, this.records);
  }
}
