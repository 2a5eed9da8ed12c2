import { InputError } from '@undula/base';
import { sizeOf } from '../dense/checks.js';
import type { DenseMatrix } from '../dense/matrix.js';
import { unknownChoice } from '../dense/options.js';
import { Scratch } from '../dense/scratch.js';
import { binary } from '../kernels/transforms.generated.js';
import { ELEMENT, type Program, type TransformKernels } from './program.js';

/** The lines of a matrix that are each treated as a vector. */
export type Lines = 'columns' | 'rows';

/** Rows are copied several batches at a time, so that whole cache lines are used; this bounds their size. */
const PANEL_BYTES = 2 ** 19;
/** So few columns at a time stay in the first-level cache, even where they lie a power of two apart. */
const TILE = 8;

/** Checks that the `lines` of a have the given length, and counts them. */
export function countLines(a: DenseMatrix, lines: Lines, length: number): number {
  if (lines !== 'columns' && lines !== 'rows') throw unknownChoice('lines', lines, ['columns', 'rows']);
  if (!(a?.data instanceof Float64Array)) {
    const fix = 'Wrap an array with DenseMatrix.real or DenseMatrix.complex, which do not copy it.';
    throw new InputError('invalid-type', 'The data must be a DenseMatrix.', { fix });
  }
  if ((lines === 'columns' ? a.rows : a.columns) === length) return lines === 'columns' ? a.columns : a.rows;
  throw new InputError('size-mismatch', `The ${lines} must have ${length} entries, and the matrix is ${sizeOf(a)}.`);
}

/** Copies the four real lines that start at `starts[at]` to `starts[at + 3]` into elements, and back. */
class Copier {
  constructor(
    private readonly data: Float64Array,
    private readonly floats: Float64Array,
    private readonly starts: Int32Array,
    private readonly stride: number,
    private readonly scale: number,
  ) {}

  gather(at: number, buffer: number, first: number, end: number): void {
    const { data, floats, starts, stride } = this;
    const a = starts[at];
    const b = starts[at + 1];
    const c = starts[at + 2];
    const d = starts[at + 3];
    for (let k = first, i = first * stride, to = (buffer + 4 * first) | 0; k < end; k++, i += stride, to += 4) {
      floats[to] = data[a + i];
      floats[to + 1] = data[b + i];
      floats[to + 2] = data[c + i];
      floats[to + 3] = data[d + i];
    }
  }

  scatter(at: number, buffer: number, first: number, end: number): void {
    const { data, floats, starts, stride, scale } = this;
    const a = starts[at];
    const b = starts[at + 1];
    const c = starts[at + 2];
    const d = starts[at + 3];
    for (let k = first, i = first * stride, from = (buffer + 4 * first) | 0; k < end; k++, i += stride, from += 4) {
      data[a + i] = scale * floats[from];
      data[b + i] = scale * floats[from + 1];
      data[c + i] = scale * floats[from + 2];
      data[d + i] = scale * floats[from + 3];
    }
  }
}

export interface Run {
  readonly length: number;
  readonly scale: number;
  /** Exchanges real and imaginary parts before and after, which reverses the sign of an FFT's exponent. */
  readonly exchanged?: boolean;
}

/** Applies a program to every line of a, in place. Two real lines travel as one complex line. */
export function runOnLines(program: Program, a: DenseMatrix, lines: Lines, { length, scale, exchanged }: Run): void {
  const count = countLines(a, lines, length);
  const width = a.complex ? 2 : 1;
  const perBatch = 4 / width;
  const [stride, gap] = lines === 'columns' ? [width, width * length] : [width * a.rows, width];
  const lineBytes = 64 * (Math.ceil(length / 2) + 3);
  const panel = lines === 'columns' ? 1 : Math.max(1, Math.min(16, Math.floor(PANEL_BYTES / (length * ELEMENT))));
  const tile = lines === 'columns' ? length : TILE;

  const scratch = Scratch.open(panel * lineBytes + program.workBytes + program.tableBytes);
  const kernels = scratch.module<TransformKernels>(binary);
  const buffers = scratch.take(panel * lineBytes);
  const bases = { line: buffers, work: scratch.take(program.workBytes), tables: scratch.take(program.tableBytes) };
  for (const { offset, values } of program.tables) scratch.floats.set(values, (bases.tables + offset) / 8);
  const starts = new Int32Array(4 * panel);
  const copier = new Copier(a.data, scratch.floats, starts, stride, scale);

  for (let first = 0; first < count; first += panel * perBatch) {
    const batches = Math.min(panel, Math.ceil((count - first) / perBatch));
    for (let slot = 0; slot < 4 * batches; slot++) {
      const part = ((slot >> 1) & 1) ^ (exchanged ? 1 : 0);
      const line = first + (slot >> 2) * perBatch + (a.complex ? slot & 1 : 2 * (slot & 1) + part);
      // Spare slots repeat the last line.
      starts[slot] = Math.min(line, count - 1) * gap + (a.complex ? part : 0);
    }
    for (let k = 0; k < length; k += tile) {
      const end = Math.min(length, k + tile);
      for (let b = 0; b < batches; b++) copier.gather(4 * b, (buffers + b * lineBytes) / 8, k, end);
    }
    for (let b = 0; b < batches; b++) {
      bases.line = buffers + b * lineBytes;
      for (const step of program.steps) step(kernels, bases);
    }
    for (let k = 0; k < length; k += tile) {
      const end = Math.min(length, k + tile);
      for (let b = 0; b < batches; b++) copier.scatter(4 * b, (buffers + b * lineBytes) / 8, k, end);
    }
  }
}
