// The hierarchical basis of hat functions on any mesh: each level drops every other node.
import { type Level, Pyramid, SparseMap } from '../../multilevel/index.js';
import type { SparseLevel } from './hierarchy.js';

export interface HatOptions {
  /** Whether each end has no function. */
  readonly isFixed: readonly boolean[];
  /** On every level, the functions are constant on the first cell. */
  readonly flatCenter?: boolean;
  /** Nodes that every level keeps. */
  readonly isKept?: (x: number) => boolean;
}

export interface HatHierarchy {
  readonly levels: readonly SparseLevel[];
  /** Its transpose takes nodal values to hierarchical coefficients. */
  dual(): Pyramid;
  /** For each function of the basis: the node of its peak, and the integral of its squared slope. */
  describe(): { peaks: Float64Array; seminorms: Float64Array };
}

interface Step {
  readonly nodes: Float64Array;
  /** Indices of the nodes that stay, and of those that go. */
  readonly kept: Int32Array;
  readonly dropped: Int32Array;
}

function halve(nodes: Float64Array, isKept: HatOptions['isKept']): Step {
  const [kept, dropped] = [0, 1].map(() => new Int32Array(nodes.length));
  let [stay, go] = [1, 0];
  for (let i = 1; i < nodes.length; i++) {
    if (kept[stay - 1] === i - 1 && i < nodes.length - 1 && !isKept?.(nodes[i])) dropped[go++] = i;
    else kept[stay++] = i;
  }
  return { nodes, kept: kept.subarray(0, stay), dropped: dropped.subarray(0, go) };
}

export function hatHierarchy(finest: Float64Array, { isFixed, flatCenter = false, isKept }: HatOptions): HatHierarchy {
  // Node i has the unknown i − skipped.
  const skipped = isFixed[0] || flatCenter ? 1 : 0;
  const sizeOf = (nodeCount: number): number => nodeCount - skipped - Number(isFixed[1]);
  const steps: Step[] = [];
  let coarsest = finest;
  for (;;) {
    const step = halve(coarsest, isKept);
    if (step.dropped.length === 0 || sizeOf(step.kept.length) === 0) break;
    steps.unshift(step);
    coarsest = new Float64Array(step.kept.length);
    for (let i = 0; i < coarsest.length; i++) coarsest[i] = step.nodes[step.kept[i]];
  }

  /** The share of the upper neighbour in the value at a dropped node. */
  const upperShare = (nodes: Float64Array, i: number): number =>
    flatCenter && i === 1 ? 1 : (nodes[i] - nodes[i - 1]) / (nodes[i + 1] - nodes[i - 1]);
  /** `list` gives at most three entries for each column, from left to right. */
  const mapOf = (
    nodes: Float64Array,
    columns: number,
    list: (add: (i: number, j: number, value: number) => void) => void,
  ): SparseMap => {
    const rows = sizeOf(nodes.length);
    const [starts, rowIndices] = [new Int32Array(columns + 1), new Int32Array(3 * columns)];
    const values = new Float64Array(3 * columns);
    let filled = 0;
    list((i, j, value) => {
      if (j < 0 || j >= columns) return;
      if (value !== 0 && i >= skipped && i - skipped < rows) {
        rowIndices[filled] = i - skipped;
        values[filled++] = value;
      }
      starts[j + 1] = filled;
    });
    return new SparseMap({ rows, starts, rowIndices, values });
  };

  const levels = steps.map(({ nodes, kept, dropped }) => ({
    constant: new Float64Array(sizeOf(kept.length)).fill(1),
    refinement: mapOf(nodes, sizeOf(kept.length), (add) => {
      for (let k = 0; k < kept.length; k++) {
        const i = kept[k];
        if (k > 0 && kept[k - 1] < i - 1) add(i - 1, k - skipped, upperShare(nodes, i - 1));
        add(i, k - skipped, 1);
        if (k + 1 < kept.length && kept[k + 1] > i + 1) add(i + 1, k - skipped, 1 - upperShare(nodes, i + 1));
      }
    }),
    details: mapOf(nodes, dropped.length, (add) => {
      for (let j = 0; j < dropped.length; j++) add(dropped[j], j, 1);
    }),
  }));

  const dualLevel = ({ nodes, kept, dropped }: Step): Level => ({
    refinement: mapOf(nodes, sizeOf(kept.length), (add) => {
      for (let k = 0; k < kept.length; k++) add(kept[k], k - skipped, 1);
    }),
    details: mapOf(nodes, dropped.length, (add) => {
      for (const [j, i] of dropped.entries()) {
        add(i - 1, j, upperShare(nodes, i) - 1);
        add(i, j, 1);
        add(i + 1, j, -upperShare(nodes, i));
      }
    }),
  });

  return {
    levels,
    dual: () => new Pyramid(sizeOf(coarsest.length), steps.map(dualLevel)),
    describe() {
      const [peaks, seminorms] = [0, 1].map(() => new Float64Array(sizeOf(finest.length)));
      let filled = 0;
      const add = (nodes: Float64Array, i: number): void => {
        const below = i > Number(flatCenter) ? 1 / (nodes[i] - nodes[i - 1]) : 0;
        peaks[filled] = nodes[i];
        seminorms[filled++] = below + (i + 1 < nodes.length ? 1 / (nodes[i + 1] - nodes[i]) : 0);
      };
      for (let j = 0; j < sizeOf(coarsest.length); j++) add(coarsest, j + skipped);
      for (const { nodes, dropped } of steps) for (const i of dropped) add(nodes, i);
      return { peaks, seminorms };
    },
  };
}
