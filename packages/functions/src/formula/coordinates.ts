import { Graph } from './graph.js';
import { type Node, ONE, ZERO } from './nodes.js';

/** Writes r and theta in coordinates, and sets to 0 the coordinates that are not present. */
export function inCoordinates(nodes: readonly Node[], present: readonly boolean[]): Node[] {
  const graph = new Graph();
  const [x, y, z] = (['x', 'y', 'z'] as const).map((name, axis) => (present[axis] ? graph.leaf(name) : ZERO));
  const meanings: Partial<Record<Node['op'], number>> = {
    x,
    y,
    z,
    r: graph.apply('hypot', x, y, z),
    rSquared: graph.dot([x, y, z].map((id) => [1, id, id])),
    planar: present[2] ? ZERO : ONE,
    theta: graph.apply('atan2', y, x),
  };
  return graph.extract(graph.insert(nodes, ({ op }) => meanings[op]));
}
