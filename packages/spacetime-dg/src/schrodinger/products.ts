import { ProductSequence, type TransposedProduct } from '@undula/linalg';
import { addTransposed } from './tables.js';

/** Kernel memory takes time to set up, which this many multiplications repay. */
const KERNEL_WORK = 1e6;
const PLAIN_RUNS = 2;

/** A linear map made of small products, on a vector that holds the input and then the output. */
export class Products {
  private readonly work: number;
  private vector: Float64Array | undefined;
  private sequence: ProductSequence | undefined;
  private runs = 0;

  constructor(private readonly list: readonly TransposedProduct[]) {
    this.work = list.reduce((sum, { matrix }) => sum + matrix.rows * matrix.columns, 0);
  }

  apply(input: Float64Array, output: Float64Array): void {
    const length = input.length + output.length;
    if (++this.runs > PLAIN_RUNS && this.runs * this.work > KERNEL_WORK)
      this.sequence ??= new ProductSequence(length, this.list);
    const vector = this.sequence?.vector ?? (this.vector ??= new Float64Array(length));
    vector.set(input);
    vector.fill(0, input.length);
    if (this.sequence) this.sequence.run();
    else for (const { matrix, from, to } of this.list) addTransposed(matrix, vector, from, vector, to);
    output.set(vector.subarray(input.length));
  }
}
