import { InputError } from '@undula/base';

/**
 * A real rectangular matrix known by its products. The products act on `width` interleaved vectors at once: entry i of
 * vector l is at `start + i * width + l`. So a complex vector has width 2. `x` and `y` must not overlap.
 */
export interface LinearMap {
  readonly rows: number;
  readonly columns: number;
  /** y += M x. */
  addProduct(x: Float64Array, xStart: number, y: Float64Array, yStart: number, width: number): void;
  /** y += Mᵀ x. */
  addTransposedProduct(x: Float64Array, xStart: number, y: Float64Array, yStart: number, width: number): void;
}

/** Of `applyMap` and `applyTransposed`. */
export interface MapProductOptions {
  /** Overwritten with the result. It must not be the input. */
  readonly into?: Float64Array;
  /** The number of interleaved vectors: 1 by default, and 2 for a complex one. */
  readonly width?: number;
}

function clearedOutput(
  x: Float64Array,
  from: number,
  to: number,
  { into, width = 1 }: MapProductOptions,
): Float64Array {
  for (const [name, array, size] of [
    ['input', x, from],
    ['output', into, to],
  ] as const) {
    if (array === undefined || array.length === size * width) continue;
    throw new InputError('size-mismatch', `The ${name} has ${array.length} numbers.`, { fix: `Give ${size * width}.` });
  }
  if (into === x) throw new InputError('invalid-value', 'The output is the input.', { fix: 'Give another array.' });
  return into?.fill(0) ?? new Float64Array(to * width);
}

/** M x. */
export function applyMap(map: LinearMap, x: Float64Array, options: MapProductOptions = {}): Float64Array {
  const y = clearedOutput(x, map.columns, map.rows, options);
  map.addProduct(x, 0, y, 0, options.width ?? 1);
  return y;
}

/** Mᵀ x. */
export function applyTransposed(map: LinearMap, x: Float64Array, options: MapProductOptions = {}): Float64Array {
  const y = clearedOutput(x, map.rows, map.columns, options);
  map.addTransposedProduct(x, 0, y, 0, options.width ?? 1);
  return y;
}

/** A work array that grows on demand and is kept between products. */
export class Workspace {
  #data = new Float64Array(0);

  /** An array whose first `length` entries are zero. */
  zeros(length: number): Float64Array {
    if (this.#data.length >= length) return this.#data.fill(0, 0, length);
    this.#data = new Float64Array(length);
    return this.#data;
  }
}

/** The identity on vectors of this size. */
export function identityMap(size: number): LinearMap {
  const add = (x: Float64Array, xStart: number, y: Float64Array, yStart: number, width: number): void => {
    for (let i = 0, end = size * width; i < end; i++) y[yStart + i] += x[xStart + i];
  };
  return { rows: size, columns: size, addProduct: add, addTransposedProduct: add };
}

/** [A B …]: the columns of each map in turn. */
export function sideBySide(maps: readonly LinearMap[]): LinearMap {
  const starts = [0];
  for (const { columns } of maps) starts.push(starts[starts.length - 1] + columns);
  return {
    rows: maps[0].rows,
    columns: starts[maps.length],
    addProduct(x, xStart, y, yStart, width) {
      for (let m = 0; m < maps.length; m++) maps[m].addProduct(x, xStart + starts[m] * width, y, yStart, width);
    },
    addTransposedProduct(x, xStart, y, yStart, width) {
      for (let m = 0; m < maps.length; m++)
        maps[m].addTransposedProduct(x, xStart, y, yStart + starts[m] * width, width);
    },
  };
}

/** Applies one map along each axis of a grid, on which the first axis runs fastest. */
export function kronecker(maps: readonly LinearMap[]): LinearMap {
  return kroneckerIn(maps, new Workspace());
}

/** The same, where several products share their scratch space. */
export function kroneckerIn(maps: readonly LinearMap[], workspace: Workspace): LinearMap {
  if (maps.length === 1) return maps[0];
  const fast = kronecker(maps.slice(0, -1));
  const slow = maps[maps.length - 1];
  return {
    rows: fast.rows * slow.rows,
    columns: fast.columns * slow.columns,
    addProduct(x, xStart, y, yStart, width) {
      const [from, to] = [fast.columns * width, fast.rows * width];
      const between = workspace.zeros(to * slow.columns);
      for (let j = 0; j < slow.columns; j++) fast.addProduct(x, xStart + j * from, between, j * to, width);
      slow.addProduct(between, 0, y, yStart, to);
    },
    addTransposedProduct(x, xStart, y, yStart, width) {
      const [from, to] = [fast.rows * width, fast.columns * width];
      const between = workspace.zeros(from * slow.columns);
      slow.addTransposedProduct(x, xStart, between, 0, from);
      for (let j = 0; j < slow.columns; j++) fast.addTransposedProduct(between, j * from, y, yStart + j * to, width);
    },
  };
}
