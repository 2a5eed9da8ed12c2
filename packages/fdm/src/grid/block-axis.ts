import { coordinateTolerance } from './square-grid.js';

/**
 * The nodes of a uniform axis, listed block by block. A node on the edge of two blocks has a copy in each, so an array
 * over the copies holds both one-sided values.
 */
export interface BlockAxis {
  readonly h: number;
  /** The edges of the blocks, ends included. */
  readonly stops: Float64Array;
  /** The same in cells from the lower end: a whole number exactly where the stop is a grid line. */
  readonly places: Float64Array;
  /** Block b has the copies from `starts[b]` up to `starts[b + 1]`. */
  readonly starts: Int32Array;
  /** By copy: its coordinate, its grid line and its block. */
  readonly nodes: Float64Array;
  readonly lineOf: Int32Array;
  readonly blockOf: Int32Array;
}

/** The places of stops, ends included, on an axis of so many cells. Near misses of a line or a midpoint are rounding. */
export function placesOf(stops: ArrayLike<number>, cells: number): Float64Array {
  const [low, high] = [stops[0], stops[stops.length - 1]];
  const slack = (coordinateTolerance(low, high) * cells) / (high - low);
  return Float64Array.from(stops, (stop) => {
    const place = ((stop - low) / (high - low)) * cells;
    const nearest = Math.round(2 * place) / 2;
    return Math.abs(place - nearest) <= slack ? nearest : place;
  });
}

/** By default the axis is one block. */
export function blockAxis(
  lines: Float64Array,
  stops: ArrayLike<number> = [lines[0], lines[lines.length - 1]],
): BlockAxis {
  const cells = lines.length - 1;
  const places = cells > 0 ? placesOf(stops, cells) : new Float64Array(2);
  const starts = [0];
  const [nodes, lineOf, blockOf]: number[][] = [[], [], []];
  for (let block = 0; block + 1 < places.length; block++) {
    for (let i = Math.ceil(places[block]); i <= places[block + 1]; i++) {
      nodes.push(i === places[block] ? stops[block] : i === places[block + 1] ? stops[block + 1] : lines[i]);
      lineOf.push(i);
      blockOf.push(block);
    }
    starts.push(nodes.length);
  }
  return {
    h: cells > 0 ? (lines[cells] - lines[0]) / cells : 1,
    stops: Float64Array.from(stops),
    places,
    starts: Int32Array.from(starts),
    nodes: Float64Array.from(nodes),
    lineOf: Int32Array.from(lineOf),
    blockOf: Int32Array.from(blockOf),
  };
}

/** A few roundings: enough to put a point on one side of "x < 0.5 ? a : b", and too little to change smooth data. */
export function nudge(coordinate: number, h: number): number {
  return 4 * Number.EPSILON * Math.max(Math.abs(coordinate), Math.abs(h));
}

/** Where to sample data for a block's nodes: those on an interface are moved just inside. */
export function samplingNodes({ nodes, starts, stops, h }: BlockAxis, block: number): Float64Array {
  const within = nodes.slice(starts[block], starts[block + 1]);
  const last = within.length - 1;
  if (block > 0 && within[0] === stops[block]) within[0] += nudge(within[0], h);
  if (block + 2 < stops.length && within[last] === stops[block + 1]) within[last] -= nudge(within[last], h);
  return within;
}

/** A half for each of the two copies of a node on an interface, and otherwise 1. */
export function shareOfNode({ lineOf }: BlockAxis, copy: number): number {
  return lineOf[copy] === lineOf[copy - 1] || lineOf[copy] === lineOf[copy + 1] ? 0.5 : 1;
}
