import { InputError } from '@undula/base';
import type { Callback } from '@undula/core';
import { blockAxis } from './block-axis.js';
import { Interpolator } from './interpolation.js';
import { coordinateTolerance } from './square-grid.js';

/**
 * A smooth datum from its values on equally spaced nodes, x fastest, by interpolation of order 8. Give one for each
 * block. For a side or an interface, one of the axes has a single node.
 */
export function nodalData(nodal: {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}): Callback {
  const values = Float64Array.from(nodal.values);
  const axes = (['x', 'y'] as const).map((name) => {
    const lines = Float64Array.from(nodal[name]);
    const axis = blockAxis(lines);
    const slack = 1e-6 * axis.h + coordinateTolerance(lines[0], lines[lines.length - 1]);
    if (lines.length > 0 && axis.h > 0 && lines.every((at, i) => Math.abs(at - lines[0] - i * axis.h) <= slack))
      return axis;
    const fix = 'List them in ascending order, and give each block its own array.';
    throw new InputError('invalid-value', 'The nodes are not equally spaced.', { path: [name], fix });
  });
  if (values.length !== nodal.x.length * nodal.y.length) {
    const reason = `There are ${values.length} values for ${nodal.x.length} by ${nodal.y.length} nodes.`;
    throw new InputError('wrong-size', reason, { path: ['values'], fix: 'Give one for each node, x running fastest.' });
  }
  const interpolator = new Interpolator(axes);
  const reaches = ({ nodes, h }: (typeof axes)[number], at: number): boolean =>
    nodes.length === 1 || (at >= nodes[0] - 1.001 * h && at <= nodes[nodes.length - 1] + 1.001 * h);
  return ({ x, y }) => {
    if (!reaches(axes[0], x) || !reaches(axes[1], y)) {
      const fix = 'Extend them to within one spacing of the edges of their region.';
      throw new InputError('outside-table', `The nodal values do not reach (${x}, ${y}).`, { fix });
    }
    interpolator.moveTo(x, y);
    return interpolator.read(values);
  };
}
