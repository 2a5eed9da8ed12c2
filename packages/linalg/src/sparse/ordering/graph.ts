/** An undirected graph with weighted vertices. A vertex may be listed among its own neighbours. */
export interface Graph {
  readonly count: number;
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
  readonly weights: Int32Array;
}

/** Where a vertex lies in a bisection. `1 - side` is the other half. */
export const LEFT = 0;
export const RIGHT = 1;
export const SEPARATOR = 2;
/** The vertex belongs to an earlier separator, so it is no part of the piece being cut. */
export const OUTSIDE = 3;

/**
 * What a bisection costs: the weight of the separator over a power of the product of the halves. An uneven cut is
 * taken where it is short enough, which finds the diagonal separators of five-point grids.
 */
export function bisectionCost(left: number, right: number, separator: number): number {
  if (left <= 0 || right <= 0) return Infinity;
  const total = left + right;
  const unevenness = (total * total) / (left * right);
  // Without the last factor, some graphs would be peeled a vertex at a time.
  return (separator + 0.01) * unevenness * (unevenness > 10 ? unevenness / 10 : 1);
}

/** Seeded, so that a pattern gets the same order on every run. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  }

  below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 1) % limit;
  }
}

export function saveSides(vertices: Int32Array, sides: Uint8Array, saved: Uint8Array): void {
  for (let k = 0; k < vertices.length; k++) saved[k] = sides[vertices[k]];
}

export function restoreSides(vertices: Int32Array, saved: Uint8Array, sides: Uint8Array): void {
  for (let k = 0; k < vertices.length; k++) sides[vertices[k]] = saved[k];
}
