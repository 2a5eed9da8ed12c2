import { DenseMatrix, pivotedQR, solveTriangular } from '@undula/linalg';
import type { Room } from './blocks.js';
import { fromPlain, type PlainMatrix, toPlain } from './jobs.js';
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

/** Whether a cell's traces are worth handling one side at a time. */
export function isLarge(traces: PlainMatrix): boolean {
  return traces.data.length > 2 ** 17;
}

export function traceColumns(sides: readonly Side[]): number {
  const last = sides[sides.length - 1];
  return last.start + 2 * traceLength(last.face);
}

/** The columns of one side, without a copy. */
export function sideColumns({ rows, complex, data }: PlainMatrix, { face, start }: Side): DenseMatrix {
  const columns = 2 * traceLength(face);
  const height = complex ? 2 * rows : rows;
  return fromPlain({ rows, columns, complex, data: data.subarray(start * height, (start + columns) * height) });
}

/** Multiplies each column from `start` on by its scale, and adds the squares in each row of numbers to `sums`. */
function scaleColumns(data: Float64Array, start: number, scales: Float64Array, sign: number, sums: Float64Array): void {
  const height = sums.length;
  for (let column = 0, at = start * height; column < scales.length; column++) {
    const scale = sign * scales[column];
    for (let i = 0; i < height; i++, at++) {
      const value = data[at] * scale;
      data[at] = value;
      sums[i] += value * value;
    }
  }
}

/** Into `data`. Also returns one over the norm of each row. */
function sampleSignedTraces(
  functions: CellFunctions,
  sides: readonly Side[],
  data: Float64Array,
): [DenseMatrix, Float64Array] {
  const { size, complex } = functions;
  const traces = fromPlain({ rows: size, columns: traceColumns(sides), complex, data: data.fill(0) });
  const sums = new Float64Array(complex ? 2 * size : size);
  for (const { face, sign, start } of sides) {
    functions.sampleTraces(face.rule, traces, start);
    scaleColumns(data, start, traceScales(face), sign, sums);
  }
  const norm = (i: number): number => Math.sqrt(complex ? sums[2 * i] + sums[2 * i + 1] : sums[i]);
  return [traces, new Float64Array(size).map((_, i) => 1 / (norm(i) || 1))];
}

/** The transpose of the matrix whose rows are multiplied by the factors. */
function scaledTranspose(
  { rows, columns, complex, data }: DenseMatrix,
  factors: Float64Array,
  room: Room,
): DenseMatrix {
  const result = room.matrix(columns, rows, complex);
  const out = result.data;
  const width = complex ? 2 : 1;
  const STRIP = 32;
  for (let first = 0; first < columns; first += STRIP) {
    const count = Math.min(STRIP, columns - first);
    for (let i = 0; i < rows; i++) {
      const factor = factors[i];
      for (
        let j = 0, from = width * (first * rows + i), to = width * (i * columns + first);
        j < count;
        j++, from += width * rows
      ) {
        out[to++] = factor * data[from];
        if (complex) out[to++] = factor * data[from + 1];
      }
    }
  }
  return result;
}

// biome-ignore format: the source, then the target
function gatherScaled(
  data: Float64Array, from: number, places: Int32Array, scales: Float64Array,
  out: Float64Array, to: number,
): void {
  for (let i = 0; i < places.length; i++) out[to + i] = scales[i] * data[from + places[i]];
}

/** The kept rows times their factors, into `out`. */
function selectRows(
  { rows, columns, complex, data }: DenseMatrix,
  { kept, factors }: Omit<SpaceData, 'triangle'>,
  out: Float64Array,
): DenseMatrix {
  const width = complex ? 2 : 1;
  const height = width * kept.length;
  const places = new Int32Array(height).map((_, i) => (complex ? 2 * kept[i >> 1] + (i & 1) : kept[i]));
  const scales = new Float64Array(height).map((_, i) => factors[kept[complex ? i >> 1 : i]]);
  for (let j = 0; j < columns; j++) gatherScaled(data, j * width * rows, places, scales, out, j * height);
  return fromPlain({ rows: kept.length, columns, complex, data: out.subarray(0, columns * height) });
}

/** How a cell's raw functions become orthonormal: they are scaled, some are kept, and the triangle is divided out. */
export interface SpaceData {
  readonly factors: Float64Array;
  readonly kept: Int32Array;
  readonly triangle: PlainMatrix | undefined;
}

export interface SpaceOrder {
  readonly recipe: unknown;
  readonly sides: readonly Side[];
  /** As long as the raw functions' traces. It receives those of the orthonormal ones. */
  readonly room: Float64Array;
  /** Of a congruent cell whose sides only face another way. */
  readonly like: SpaceData | undefined;
}

function findIndependent(
  raw: DenseMatrix,
  factors: Float64Array,
  filter: number | null,
  scratch: Room,
): Omit<SpaceData, 'factors'> {
  if (filter === null) return { kept: new Int32Array(raw.rows).map((_, i) => i), triangle: undefined };
  const { rank, permutation, r } = pivotedQR(scaledTranspose(raw, factors, scratch), {
    tolerance: filter,
    keepQ: false,
  });
  return { kept: permutation.subarray(0, rank), triangle: toPlain(rank === r.columns ? r : r.block(0, 0, rank, rank)) };
}

/**
 * Makes a cell's functions orthonormal on its boundary by a pivoted QR of their samples. The Gram matrix is never formed,
 * since it would cost half the digits.
 */
export function orthonormalise(
  functions: CellFunctions,
  { sides, room, like }: SpaceOrder,
  filter: number | null,
  [forSamples, scratch]: readonly [Room, Room],
): SpaceData {
  // The room is fresh memory, and perhaps shared, so it is written only once.
  const [raw, inverseNorms] = sampleSignedTraces(functions, sides, forSamples.numbers(room.length));
  const factors = like?.factors ?? inverseNorms;
  const { kept, triangle } = like ?? findIndependent(raw, factors, filter, scratch);
  const traces = selectRows(raw, { kept, factors }, triangle ? scratch.numbers(room.length) : room);
  if (triangle) {
    const result = fromPlain({ ...toPlain(traces), data: room.subarray(0, traces.data.length) });
    const divide = (b: DenseMatrix, into: DenseMatrix): DenseMatrix =>
      solveTriangular(fromPlain(triangle), b, { triangle: 'upper', operation: 'transpose', into });
    if (isLarge(raw)) for (const side of sides) divide(sideColumns(traces, side), sideColumns(result, side));
    else divide(traces, result);
  }
  return { factors, kept, triangle };
}

/** A cell's orthonormal functions. Congruent cells share one. */
export class CellSpace {
  /** A row for each function, and the columns of `sampleTraces` for each side in turn, scaled and signed. */
  readonly traces: DenseMatrix;
  private readonly factors: Float64Array;
  private readonly kept: Int32Array;
  private readonly triangle: DenseMatrix | undefined;

  constructor({ factors, kept, triangle }: SpaceData, { sides, room }: SpaceOrder, complex: boolean) {
    const data = room.subarray(0, (room.length / factors.length) * kept.length);
    this.traces = fromPlain({ rows: kept.length, columns: traceColumns(sides), complex, data });
    this.factors = factors;
    this.kept = kept;
    this.triangle = triangle && fromPlain(triangle);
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
    const selected = selectRows(integrals, { kept, factors }, new Float64Array(integrals.data.length));
    return triangle ? solveTriangular(triangle, selected, { triangle: 'upper', operation: 'adjoint' }) : selected;
  }
}

const weights = new Float64Array(8);

/** Writes into `tests` what multiplies each misfit on one side: complex, and laid out as `traces`. */
export function writeTests(
  traces: PlainMatrix,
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
