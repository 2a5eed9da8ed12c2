// The part of each nodal value that is no unknown: a Dirichlet value, or the jump from the block that holds the unknown.
import { samplingNodes } from '../grid/block-axis.js';
import { tensorPoints } from '../grid/derivatives.js';
import { setDirichletValues } from '../grid/sides.js';
import type { Layout, Segment } from './layout.js';

/** The jump of u at these positions along a segment. */
export function valueJump({ axes }: Layout, { axis, stop, jump }: Segment, along: ArrayLike<number>): Float64Array {
  const position = [axes[axis].stops[stop]];
  const points = axis === 0 ? tensorPoints(position, along, jump.normal) : tensorPoints(along, position, jump.normal);
  return jump.value.evaluateReal(points).map((value) => jump.sign * value);
}

function setJumps(known: Float64Array, layout: Layout, segments: readonly Segment[]): void {
  const { axes, diffusivity, counts } = layout;
  const strides = [1, axes[0].nodes.length];
  const alignedStops = axes.map(({ places }) =>
    Array.from(places.keys())
      .slice(1, -1)
      .filter((k) => Number.isInteger(places[k])),
  );
  const eachPair = (axis: number, visit: (lower: number, upper: number) => void): void => {
    for (const stop of alignedStops[axis]) {
      for (let k = 0; k < axes[1 - axis].nodes.length; k++) {
        const upper = axes[axis].starts[stop] * strides[axis] + k * strides[1 - axis];
        visit(upper - strides[axis], upper);
      }
    }
  };
  for (const axis of [1, 0]) {
    eachPair(axis, (lower, upper) => {
      known[lower] = known[upper];
    });
    for (const segment of segments) {
      if (segment.axis !== axis || !Number.isInteger(axes[axis].places[segment.stop])) continue;
      const along = axes[1 - axis];
      const first =
        (axes[axis].starts[segment.stop] - 1) * strides[axis] + along.starts[segment.block] * strides[1 - axis];
      valueJump(layout, segment, samplingNodes(along, segment.block)).forEach((value, k) => {
        known[first + k * strides[1 - axis]] -= value;
      });
    }
  }

  // The unknown is the value in the stiffest block. A jump times that block's diffusivity would drown the rest in rounding.
  const [x, y] = axes;
  const copies = ({ lineOf }: typeof x, copy: number): number[] =>
    [copy - 1, copy, copy + 1].filter((k) => lineOf[k] === lineOf[copy]);
  const stiffness = (entry: number): number =>
    diffusivity[x.blockOf[entry % strides[1]] + counts[0] * y.blockOf[Math.floor(entry / strides[1])]];
  for (const axis of [0, 1]) {
    eachPair(axis, (lower) => {
      const entries = copies(y, Math.floor(lower / strides[1])).flatMap((j) =>
        copies(x, lower % strides[1]).map((i) => i + strides[1] * j),
      );
      const level = known[entries.reduce((best, entry) => (stiffness(entry) >= stiffness(best) ? entry : best))];
      for (const entry of entries) known[entry] -= level;
    });
  }
}

/** Over the copies of the layout's axes. The solution there is this plus the unknown of the node, if it has one. */
export function knownValues(layout: Layout, segments: readonly Segment[]): Float64Array {
  const known = new Float64Array(layout.axes[0].nodes.length * layout.axes[1].nodes.length);
  if (segments.some(({ jump }) => !jump.value.isZero)) setJumps(known, layout, segments);
  setDirichletValues(known, layout.sides, layout);
  return known;
}
