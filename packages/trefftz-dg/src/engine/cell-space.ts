import { DenseMatrix, pivotedQR, solveTriangular } from '@undula/linalg';
import { boundaryWeights, interiorWeights } from './laws.js';
import { type CellFunctions, type Face, traceLength, traceScales } from './operator.js';

/** One face of a cell. */
export interface Side {
  readonly face: Face;
  readonly faceIndex: number;
  /** 1 for the face's first cell, -1 for its second. */
  readonly sign: number;
  /** Its first column among the cell's traces. */
  readonly start: number;
}

/** In numbers of a cell's traces. */
const LARGE = 2 ** 17;

export function zeros(rows: number, columns: number, complex: boolean): DenseMatrix {
  return complex ? DenseMatrix.complex(rows, columns) : DenseMatrix.real(rows, columns);
}

/** The columns of one side, without a copy. */
export function sideColumns({ rows, complex, data }: DenseMatrix, { face, start }: Side): DenseMatrix {
  const columns = 2 * traceLength(face);
  const height = complex ? 2 * rows : rows;
  const view = data.subarray(start * height, (start + columns) * height);
  return complex ? DenseMatrix.complex(rows, columns, view) : DenseMatrix.real(rows, columns, view);
}

function sampleSignedTraces(functions: CellFunctions, sides: readonly Side[]): DenseMatrix {
  const last = sides[sides.length - 1];
  const traces = zeros(functions.size, last.start + 2 * traceLength(last.face), functions.complex);
  const height = functions.size * (functions.complex ? 2 : 1);
  const { data } = traces;
  for (const { face, sign, start } of sides) {
    functions.sampleTraces(face.rule, traces, start);
    const scales = traceScales(face);
    for (let column = 0, at = start * height; column < scales.length; column++) {
      const scale = sign * scales[column];
      for (const end = at + height; at < end; at++) data[at] *= scale;
    }
  }
  return traces;
}

function inverseRowNorms({ rows, columns, complex, data }: DenseMatrix): Float64Array {
  const height = complex ? 2 * rows : rows;
  const sums = new Float64Array(height);
  for (let column = 0, at = 0; column < columns; column++)
    for (let i = 0; i < height; i++, at++) sums[i] += data[at] * data[at];
  const factors = new Float64Array(rows);
  for (let i = 0; i < rows; i++) factors[i] = 1 / (Math.sqrt(complex ? sums[2 * i] + sums[2 * i + 1] : sums[i]) || 1);
  return factors;
}

function scaleRows({ rows, columns, complex, data }: DenseMatrix, factors: Float64Array): void {
  const height = complex ? 2 * rows : rows;
  const shift = complex ? 1 : 0;
  for (let column = 0, at = 0; column < columns; column++)
    for (let i = 0; i < height; i++, at++) data[at] *= factors[i >> shift];
}

/** Into `room` if that is given, which may be the matrix's own storage. */
function selectRows({ rows, columns, complex, data }: DenseMatrix, kept: Int32Array, room?: Float64Array): DenseMatrix {
  const width = complex ? 2 : 1;
  const length = width * kept.length * columns;
  const out = room?.subarray(0, length) ?? new Float64Array(length);
  const column = new Float64Array(width * kept.length);
  for (let j = 0; j < columns; j++) {
    for (let i = 0, to = 0; i < kept.length; i++) {
      const from = width * (j * rows + kept[i]);
      column[to++] = data[from];
      if (complex) column[to++] = data[from + 1];
    }
    out.set(column, j * column.length);
  }
  return complex ? DenseMatrix.complex(kept.length, columns, out) : DenseMatrix.real(kept.length, columns, out);
}

/**
 * A cell's functions, made orthonormal on its boundary by a pivoted QR of their samples. The Gram matrix is never formed,
 * since it would cost half the digits. Congruent cells share one.
 */
export class CellSpace {
  /** A row for each function, and the columns of `sampleTraces` for each side in turn, scaled and signed. */
  readonly traces: DenseMatrix;
  private readonly factors: Float64Array;
  private readonly kept: Int32Array;
  private readonly triangle: DenseMatrix | undefined;

  /** `like` is the space of a congruent cell whose sides only face another way. It lends its triangle. */
  constructor(functions: CellFunctions, sides: readonly Side[], filter: number | null, like?: CellSpace) {
    const raw = sampleSignedTraces(functions, sides);
    this.factors = like?.factors ?? inverseRowNorms(raw);
    scaleRows(raw, this.factors);
    if (like) [this.kept, this.triangle] = [like.kept, like.triangle];
    else if (filter === null) this.kept = Int32Array.from(this.factors.keys());
    else {
      const { rank, permutation, r } = pivotedQR(raw.transpose(), { tolerance: filter, keepQ: false });
      this.kept = permutation.subarray(0, rank);
      this.triangle = rank === r.columns ? r : r.block(0, 0, rank, rank);
    }
    this.traces = this.triangle ? this.orthonormal(raw, sides, this.triangle) : raw;
  }

  /** Whether the traces are worth handling one side at a time. */
  get isLarge(): boolean {
    return this.traces.data.length > LARGE;
  }

  /** Overwrites `raw`. */
  private orthonormal(raw: DenseMatrix, sides: readonly Side[], triangle: DenseMatrix): DenseMatrix {
    const traces = selectRows(raw, this.kept, raw.data);
    for (const into of raw.data.length > LARGE ? sides.map((side) => sideColumns(traces, side)) : [traces])
      solveTriangular(triangle, into, { triangle: 'upper', operation: 'transpose', into });
    return traces;
  }

  get size(): number {
    return this.kept.length;
  }

  /** The complex coefficients of the raw functions for those of the orthonormal ones, a column for each solution. */
  toRaw(coefficients: DenseMatrix): DenseMatrix {
    const { kept, factors, triangle } = this;
    const { data, columns } = triangle ? solveTriangular(triangle, coefficients, { triangle: 'upper' }) : coefficients;
    const raw = DenseMatrix.complex(factors.length, columns);
    for (let column = 0, from = 0; column < columns; column++) {
      for (const row of kept) {
        const to = 2 * (column * factors.length + row);
        raw.data[to] = factors[row] * data[from++];
        raw.data[to + 1] = factors[row] * data[from++];
      }
    }
    return raw;
  }

  /** Integrals against the conjugates of the orthonormal functions, from those against the raw ones. */
  fromRawTests(integrals: DenseMatrix): DenseMatrix {
    const { kept, factors, triangle } = this;
    const selected = selectRows(integrals, kept);
    for (let i = 0; i < selected.data.length; i++) selected.data[i] *= factors[kept[i >> 1]];
    return triangle ? solveTriangular(triangle, selected, { triangle: 'upper', operation: 'adjoint' }) : selected;
  }
}

const weights = new Float64Array(8);

/** Writes into `tests` what multiplies each misfit on one side: complex, and laid out as `traces`. */
export function writeTests(
  traces: DenseMatrix,
  { face, sign, start }: Side,
  tests: Float64Array,
  firstColumn: number,
): void {
  const { law, rule, impedance } = face;
  const { rows, complex, data } = traces;
  const length = traceLength(face);
  const uniform = law.kind === 'interior' ? !law.gamma : law.relations.length === 1;
  for (let column = 0; column < length; column++) {
    if (column === 0 || !uniform) {
      if (law.kind === 'boundary') boundaryWeights(law.relations[column % law.relations.length], weights);
      else {
        const point = Math.floor(column / impedance.length) * rule.dimension;
        const gammaNormal = law.gamma?.reduce((total, value, axis) => total + value * rule.normals[point + axis], 0);
        interiorWeights(law, sign, gammaNormal ?? 0, weights);
      }
    }
    for (let half = 0; half < 2; half++) {
      const aRe = weights[4 * half];
      const aIm = weights[4 * half + 1];
      const bRe = weights[4 * half + 2];
      const bIm = weights[4 * half + 3];
      let u = (start + column) * rows;
      let q = u + length * rows;
      let to = 2 * (firstColumn + half * length + column) * rows;
      if (complex) {
        for (let i = 0; i < rows; i++, u++, q++) {
          tests[to++] = aRe * data[2 * u] + aIm * data[2 * u + 1] + bRe * data[2 * q] + bIm * data[2 * q + 1];
          tests[to++] = aIm * data[2 * u] - aRe * data[2 * u + 1] + bIm * data[2 * q] - bRe * data[2 * q + 1];
        }
      } else {
        for (let i = 0; i < rows; i++, u++, q++) {
          tests[to++] = aRe * data[u] + bRe * data[q];
          tests[to++] = aIm * data[u] + bIm * data[q];
        }
      }
    }
  }
}

export function sideTests(traces: DenseMatrix, side: Side): DenseMatrix {
  const tests = DenseMatrix.complex(traces.rows, 2 * traceLength(side.face));
  writeTests(traces, side, tests.data, 0);
  return tests;
}
