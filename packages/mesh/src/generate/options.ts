import { InputError, type KeyPath, requireMemory, suggestName } from '@undula/base';
import { rounding } from '../geometry/scale.js';

/** The kinds of cell that can be generated. */
export type CellShape = 'box' | 'simplex' | 'voronoi' | 'hexagon';

const CELL_SHAPES: readonly CellShape[] = ['box', 'simplex', 'voronoi', 'hexagon'];
const KEYS = ['cells', 'size', 'shape', 'refine', 'seed', 'alignCuts', 'memoryLimit'];
export const DEFAULT_CELLS_ACROSS = 8;
/** The peak while a mesh is built, by dimension. Polygons take about twice as much. */
const BYTES_PER_CELL = [0, 100, 300, 400];
/** Beyond this, vertex lists outgrow their 32-bit offsets. */
const MOST_CELLS = 2 ** 27;

/** The options of `generateMesh`. */
export interface MeshOptions {
  /** Cells along each axis of a box. On other shapes, about that many across the bounding box. */
  readonly cells?: number | readonly number[];
  /** The typical edge length, or one per region with `default` for the rest. Polygonal cells have about the area size². */
  readonly size?: number | Readonly<Record<string, number>>;
  /** By default `box` on a box without holes or inclusions, and `simplex` on anything else. */
  readonly shape?: CellShape;
  /** How many times to halve every cell afterwards. */
  readonly refine?: number;
  /** Chooses among Voronoi meshes. */
  readonly seed?: number;
  /** With `cells`, moves grid lines onto the box's `cuts`, so that the grid is uniform only between cuts. `size` always does. */
  readonly alignCuts?: boolean;
  /** In bytes. A mesh that would need more is refused before it is built. */
  readonly memoryLimit?: number;
}

export function optionError(reason: string, path: KeyPath, fix?: string): InputError {
  return new InputError('invalid-value', reason, { path, fix });
}

export function checkInteger(value: unknown, least: number, path: KeyPath): void {
  if (value === undefined || (Number.isInteger(value) && (value as number) >= least)) return;
  throw optionError(
    `Expected a whole number${least === -Infinity ? '' : ` of at least ${least}`}, not ${value}.`,
    path,
  );
}

function checkSize(value: unknown, path: KeyPath): void {
  if (typeof value !== 'number' || !(value > 0 && value < Infinity))
    throw optionError(`A size must be a positive number, not ${value}.`, path);
}

export function checkOptions(options: MeshOptions): void {
  const { cells, size, shape, refine, seed } = options;
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || KEYS.includes(key)) continue;
    throw new InputError('unknown-key', `There is no mesh option "${key}".`, {
      path: [key],
      fix: suggestName(key, KEYS),
    });
  }
  if (cells !== undefined && size !== undefined)
    throw optionError('Both "cells" and "size" are given.', ['size'], 'Keep one of them.');
  if (Array.isArray(cells))
    for (const [axis, count] of cells.entries()) checkInteger(count ?? null, 1, ['cells', axis]);
  else checkInteger(cells, 1, ['cells']);
  if (typeof size === 'object' && size !== null)
    for (const [name, value] of Object.entries(size)) checkSize(value, ['size', name]);
  else if (size !== undefined) checkSize(size, ['size']);
  if (shape !== undefined && !CELL_SHAPES.includes(shape)) {
    throw optionError(`There is no cell shape "${shape}".`, ['shape'], suggestName(String(shape), CELL_SHAPES));
  }
  checkInteger(refine, 0, ['refine']);
  checkInteger(seed, -Infinity, ['seed']);
}

/** `cells` for each axis, if it is given. */
export function cellsPerAxis({ cells }: MeshOptions, dimension: number): readonly number[] | undefined {
  if (typeof cells === 'number') return new Array(dimension).fill(cells);
  if (cells === undefined || cells.length === dimension) return cells;
  throw optionError(
    `The domain has ${dimension} ${dimension === 1 ? 'axis' : 'axes'}, but "cells" lists ${cells.length}.`,
    ['cells'],
  );
}

/** The size in each zone, given the region that it belongs to. A zone for which `hasCells` is false needs none. */
export function zoneSizes(
  { size }: MeshOptions,
  zones: readonly (string | undefined)[],
  hasCells: (zone: number) => boolean,
  fallback: number,
): number[] {
  if (typeof size !== 'object') return zones.map(() => size ?? fallback);
  const sizes = new Map(Object.entries(size));
  const known = new Set([...zones.filter((name) => name !== undefined), 'default']);
  for (const name of sizes.keys()) {
    if (!known.has(name))
      throw optionError(`The shape has no inclusion "${name}".`, ['size', name], suggestName(name, known));
  }
  return zones.map((name, zone) => {
    const value = hasCells(zone) ? (sizes.get(name ?? 'default') ?? sizes.get('default')) : Infinity;
    if (value !== undefined) return value;
    const part = name === undefined ? 'the part outside the named inclusions' : `"${name}"`;
    throw optionError(`There is no size for ${part}.`, ['size'], 'Add a "default" size.');
  });
}

/** Refuses a mesh that would not fit in memory, once `refine` has been applied to `cellCount` cells. */
export function requireCells(cellCount: number, dimension: number, options: MeshOptions, cause = ''): void {
  const count = cellCount * 2 ** (dimension * (options.refine ?? 0));
  const polygonal = options.shape === 'voronoi' || options.shape === 'hexagon';
  const perCell = BYTES_PER_CELL[dimension] * (polygonal ? 5 : 1);
  const what = `A mesh of about ${Number(count.toPrecision(2)).toExponential()} cells${cause}`;
  const fix = cause ? 'Widen the gap, or close it.' : 'Ask for fewer or larger cells, and check the units of the size.';
  requireMemory(what, count * perCell, fix, options.memoryLimit);
  requireMemory(what, count * perCell, fix, MOST_CELLS * perCell);
}

/** Refuses cells that the coordinates have too few digits to tell apart. */
export function requireDigits(size: number, coordinates: readonly number[]): void {
  const magnitude = Math.max(...coordinates.map(Math.abs));
  if (size > 16 * rounding(magnitude)) return;
  throw optionError(
    `Cells of size ${size} are lost in the rounding of coordinates near ${magnitude}.`,
    [],
    'Move the domain nearer to the origin.',
  );
}
