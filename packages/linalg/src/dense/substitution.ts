import { LEFT, type Pointer } from '../kernels/core.js';
import { overflowError, requireFinite, requireRightHandSide, requireTarget } from './checks.js';
import type { DenseMatrix } from './matrix.js';
import { entryBytes, Scratch } from './scratch.js';

/** A right-hand side in kernel memory, beside the triangular factors that turn it into the solution. */
export class Substitution {
  private readonly scratch: Scratch;
  private readonly complex: boolean;
  private readonly triangles: Pointer;
  private readonly x: Pointer;

  constructor(
    factors: DenseMatrix,
    private readonly b: DenseMatrix,
    private readonly into: DenseMatrix | undefined,
  ) {
    const n = factors.rows;
    requireRightHandSide(b, n);
    if (into) requireTarget(into, n, b.columns, factors.complex || b.complex);
    this.complex = into ? into.complex : factors.complex || b.complex;
    // Three more columns hold the exchanges and the inverse pivots.
    this.scratch = Scratch.open(n * (n + b.columns + 3) * entryBytes(this.complex));
    this.triangles = this.scratch.put(factors, this.complex);
    this.x = this.scratch.put(b, this.complex);
  }

  swapRows(pivots: Int32Array, direction: 'forward' | 'backward'): this {
    const { scratch, complex, b, x } = this;
    const swaps = scratch.putIntegers(pivots);
    scratch.exports.swapRows(complex, direction === 'backward', 0, b.rows, swaps, b.columns, x, b.rows);
    return this;
  }

  solve(triangle: number, op: number, diagonal: 'unit' | 'stored'): this {
    const { scratch, complex, b, x, triangles } = this;
    const n = b.rows;
    scratch.exports.trsm(complex, LEFT, triangle, op, diagonal === 'unit', n, b.columns, triangles, n, x, n);
    return this;
  }

  /** A step by some other kernel. */
  apply(step: (scratch: Scratch, complex: boolean, x: Pointer) => void): this {
    step(this.scratch, this.complex, this.x);
    return this;
  }

  result(): DenseMatrix {
    const { scratch, complex, b, x, into } = this;
    if (scratch.isFinite(x, b.rows * b.columns, complex)) return scratch.get(x, b.rows, b.columns, complex, into);
    requireFinite(b, 'the right-hand side');
    throw overflowError('The solution');
  }
}
