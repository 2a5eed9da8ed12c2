import { DenseMatrix, multiply } from '@undula/linalg';

const CHUNK = 2 ** 15;

/** Cuts matrices of zeros from large arrays, since a small array of its own costs more than its arithmetic. */
export class Arena {
  private chunk = new Float64Array(0);
  private used = 0;

  constructor(private readonly chunkLength: number = CHUNK) {}

  real(rows: number, columns: number): DenseMatrix {
    return DenseMatrix.real(rows, columns, this.take(rows * columns));
  }

  complex(rows: number, columns: number): DenseMatrix {
    return DenseMatrix.complex(rows, columns, this.take(2 * rows * columns));
  }

  /** A complex product. */
  product(a: DenseMatrix, b: DenseMatrix): DenseMatrix {
    return multiply(a, b, { into: this.complex(a.rows, b.columns) });
  }

  /** A complex matrix times a real number. */
  scaled({ rows, columns, data }: DenseMatrix, factor: number): DenseMatrix {
    const result = this.complex(rows, columns);
    for (let i = 0; i < data.length; i++) result.data[i] = factor * data[i];
    return result;
  }

  /** Of a complex matrix; with the sign −1, its adjoint. */
  transposed({ rows, columns, data }: DenseMatrix, sign: number = 1): DenseMatrix {
    const result = this.complex(columns, rows);
    const out = result.data;
    for (let i = 0, to = 0; i < rows; i++) {
      for (let from = 2 * i; from < data.length; from += 2 * rows) {
        out[to++] = data[from];
        out[to++] = sign * data[from + 1];
      }
    }
    return result;
  }

  /** Takes back all that it gave out. */
  clear(): void {
    if (this.used > this.chunk.length) this.chunk = new Float64Array(this.used);
    else this.chunk.fill(0, 0, this.used);
    this.used = 0;
  }

  private take(length: number): Float64Array {
    const at = this.used;
    this.used += length;
    if (this.used <= this.chunk.length) return this.chunk.subarray(at, this.used);
    if (2 * length >= this.chunkLength) return new Float64Array(length);
    this.chunk = new Float64Array(this.chunkLength);
    this.used = length;
    return this.chunk.subarray(0, length);
  }
}

/** For what an element keeps, and for what it needs only while it is made. */
export interface Arenas {
  readonly kept: Arena;
  readonly work: Arena;
}

/** `work` grows to the size that it needs between two calls of `clear`. */
export function makeArenas(): Arenas {
  return { kept: new Arena(), work: new Arena(0) };
}
