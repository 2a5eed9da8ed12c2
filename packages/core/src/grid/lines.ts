// The lines of a tensor-product grid, without the mesh between them.
import { InputError, requireMemory } from '@undula/base';
import { Mesh } from '@undula/mesh';
import { describeDomain } from '../problem/domain.js';
import type { Problem } from '../problem/equations/index.js';
import type { BuildMeshOptions } from '../problem/mesh.js';

const DEFAULT_CELLS_ACROSS = 8;

/** The distance under which two coordinates of an axis count as one. It is that of `@undula/mesh`. */
export function lineTolerance(low: number, high: number): number {
  return 1e-10 * (high - low) + 4 * Number.EPSILON * Math.max(Math.abs(low), Math.abs(high));
}

/** The `i` with `lines[i] <= value < lines[i + 1]`; the first or last interval for a value beyond them. */
export function gridInterval(lines: ArrayLike<number>, value: number): number {
  const last = lines.length - 2;
  const guess = Math.floor(((value - lines[0]) / (lines[last + 1] - lines[0])) * (last + 1));
  if (guess >= 0 && guess <= last && lines[guess] <= value && value < lines[guess + 1]) return guess;
  let low = 0;
  for (let high = last + 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (lines[middle] > value) high = middle;
    else low = middle;
  }
  return low;
}

/** For each axis of the domain's bounding box: its ends and the `cuts` between them, ascending. */
export function axisStops({ domain }: Problem): number[][] {
  const { lower, upper } = describeDomain(domain);
  return lower.map((low, axis) => {
    const high = upper[axis];
    const cuts = domain instanceof Mesh ? [] : (domain.cuts?.[(['x', 'y', 'z'] as const)[axis]] ?? []);
    const tolerance = lineTolerance(low, high);
    const stops = [low];
    for (const cut of [...cuts].sort((a, b) => a - b))
      if (cut - stops[stops.length - 1] > tolerance && high - cut > tolerance) stops.push(cut);
    return [...stops, high];
  });
}

/** An axis as blocks between `stops`, each with its number of equal cells. */
interface AxisPlan {
  readonly stops: readonly number[];
  readonly counts: readonly number[];
}

const differences = (values: readonly number[]): number[] => values.slice(1).map((value, i) => value - values[i]);

function planAxis(stops: readonly number[], cells: number | undefined, size: number, alignCuts: boolean): AxisPlan {
  if (cells === undefined)
    return { stops, counts: differences(stops).map((length) => Math.max(1, Math.ceil((length / size) * (1 - 1e-6)))) };
  const [low, high] = [stops[0], stops[stops.length - 1]];
  const line = (stop: number): number => Math.round((cells * (stop - low)) / (high - low));
  const isMet = (stop: number): boolean =>
    Math.abs(low + ((high - low) * line(stop)) / cells - stop) <= lineTolerance(low, high);
  // Cuts that the uniform grid meets anyway become its lines exactly.
  const kept = alignCuts ? stops : stops.filter(isMet);
  return { stops: kept, counts: differences(kept.map(line)).map((count) => Math.max(1, count)) };
}

function fillLines({ stops, counts }: AxisPlan): Float64Array {
  const lines = new Float64Array(counts.reduce((total, count) => total + count, 1));
  let filled = 0;
  differences(stops).forEach((length, block) => {
    for (let i = 0; i < counts[block]; i++) lines[filled++] = stops[block] + (length * i) / counts[block];
  });
  lines[filled] = stops[counts.length];
  return lines;
}

function checkOptions({ cells, size, shape }: BuildMeshOptions, dimension: number): void {
  const refuse = (key: string, reason: string, fix: string): never => {
    throw new InputError('invalid-value', reason, { path: ['mesh', key], fix });
  };
  // An interval is a simplex too.
  if (shape !== undefined && shape !== 'box' && !(shape === 'simplex' && dimension === 1))
    refuse('shape', `This method has no ${shape} cells.`, 'Leave "shape" out.');
  if (cells !== undefined && size !== undefined)
    refuse('size', 'Both "cells" and "size" are given.', 'Keep one of them.');
  if (typeof size === 'object') refuse('size', 'A grid has no size per region.', 'Give one number.');
  if (Array.isArray(cells) && cells.length !== dimension)
    refuse('cells', `"cells" lists ${cells.length} counts for a ${dimension}D domain.`, 'Give one for each axis.');
}

/** The lines that `mesh` settings put on the bounding box of a problem's domain, ascending along each axis. */
export function gridLines(problem: Problem, options: BuildMeshOptions = {}): Float64Array[] {
  checkOptions(options, problem.dimension);
  const { cells, size, refine = 0, alignCuts = false } = options;
  const axes = axisStops(problem);
  const extent = Math.max(...axes.map((stops) => stops[stops.length - 1] - stops[0]));
  const step = typeof size === 'number' ? size : extent / DEFAULT_CELLS_ACROSS;
  const plans = axes.map((all, axis) => {
    const { stops, counts } = planAxis(all, typeof cells === 'number' ? cells : cells?.[axis], step, alignCuts);
    return { stops, counts: counts.map((count) => count * 2 ** refine) };
  });
  const totals = plans.map(({ counts }) => counts.reduce((total, count) => total + count));
  requireMemory(
    `A grid of ${totals.join(' by ')} cells`,
    8 * totals.reduce((product, count) => product * count),
    'Ask for fewer or larger cells, and check the units of the size.',
    options.memoryLimit,
  );
  return plans.map(fillLines);
}
