// Hermite cubics. Where the data jump, the slope may jump too.
import type { Panels } from '../line/galerkin/panels.js';
import type { Space } from '../line/galerkin/space.js';
import { POINTS } from '../line/gauss.js';
import { nearestIndex } from '../line/positions.js';

/**
 * A smooth node has the coefficients u and h u′, with h the mean of its two cells. A kink has h u′ from the left, u, and
 * h u′ from the right, each with its own cell's h. The two ends are halves of kinks.
 */
export class HermiteMesh {
  readonly cells: number;
  readonly size: number;
  /** The coefficient of each node's value. */
  readonly values: Int32Array;

  constructor(
    readonly nodes: Float64Array,
    readonly isKink: Uint8Array,
  ) {
    this.cells = nodes.length - 1;
    this.values = new Int32Array(nodes.length);
    for (let i = 1; i < nodes.length; i++) this.values[i] = this.values[i - 1] + 2 + isKink[i];
    this.size = this.values[this.cells] + 1;
  }

  static on({ nodes, survey }: Panels): HermiteMesh {
    const isKink = new Uint8Array(nodes.length);
    for (const x of survey.breaks) isKink[nearestIndex(nodes, x)] = 1;
    return new HermiteMesh(nodes, isKink);
  }

  /** The coefficient of the slope at a node, seen from the cell below it (−1) or above it (1). */
  slopeIndex(node: number, side: number): number {
    return this.values[node] + (this.isKink[node] ? side : 1);
  }

  /** The h of that coefficient. */
  slopeScale(node: number, side: number): number {
    const { nodes } = this;
    return this.isKink[node] ? side * (nodes[node + side] - nodes[node]) : (nodes[node + 1] - nodes[node - 1]) / 2;
  }
}

export function hermiteSpace(panels: Panels): Space {
  const { nodes, edges, cells, rule } = panels;
  const mesh = HermiteMesh.on(panels);
  const coefficients = new Int32Array(4 * cells);
  for (let cell = 0; cell < cells; cell++) {
    coefficients[4 * cell] = mesh.values[cell];
    coefficients[4 * cell + 1] = mesh.values[cell + 1];
    coefficients[4 * cell + 2] = mesh.slopeIndex(cell, 1);
    coefficients[4 * cell + 3] = mesh.slopeIndex(cell + 1, -1);
  }
  return {
    size: mesh.size,
    width: 3,
    coefficients,
    followsFlux: false,
    fillSlopes(cell, panel, out) {
      const inverse = 1 / (nodes[cell + 1] - nodes[cell]);
      const lower = 1 / mesh.slopeScale(cell, 1);
      const upper = 1 / mesh.slopeScale(cell + 1, -1);
      const start = (edges[panel] - nodes[cell]) * inverse;
      const span = (edges[panel + 1] - edges[panel]) * inverse;
      for (let g = 0; g < POINTS; g++) {
        const t = start + span * rule.nodes[g];
        out[g] = 6 * t * (1 - t) * inverse;
        out[POINTS + g] = (1 - t) * (1 - 3 * t) * lower;
        out[2 * POINTS + g] = t * (3 * t - 2) * upper;
      }
    },
  };
}
