import { InputError } from '@undula/base';
import type { Curve } from '@undula/mesh';
import { edgeNodes, type ElementType } from '../element-types.js';
import type { Elements, RawMesh } from '../raw-mesh.js';

interface CurvedEdge {
  readonly vertices: readonly [number, number];
  readonly curve: Curve;
}

/** An edge is straight if its nodes are this near its chord, relative to its length and apart from rounding. */
const STRAIGHTNESS = 1e-10;

function edgesOf(type: ElementType): number[][] {
  if (type.order === 1) return [];
  const { cornerCount, dimension } = type;
  return Array.from({ length: dimension === 1 ? 1 : cornerCount }, (_, i) => edgeNodes(type, i, (i + 1) % cornerCount));
}

/** Where the nodes lie along a straight edge does not change its shape. */
function isStraight(
  points: Float64Array,
  nodes: Int32Array,
  first: number,
  edge: number[],
  precision: number,
): boolean {
  const a = 2 * nodes[first + edge[0]];
  const b = 2 * nodes[first + edge[edge.length - 1]];
  const dx = points[b] - points[a];
  const dy = points[b + 1] - points[a + 1];
  const length = Math.sqrt(dx * dx + dy * dy);
  const tolerance = STRAIGHTNESS * length + 8 * precision * (length + Math.abs(points[a]) + Math.abs(points[a + 1]));
  for (let i = 1; i < edge.length - 1; i++) {
    const at = 2 * nodes[first + edge[i]];
    if (Math.abs(dx * (points[at + 1] - points[a + 1]) - dy * (points[at] - points[a])) > tolerance * length)
      return false;
  }
  return true;
}

/** Two arcs with the same ends, as round a hole with two vertices, would become one inner edge and fill the hole. */
function checkSameCurve(known: Curve, nodes: Float64Array, tag: number): void {
  if (known.kind !== 'polynomial' || known.nodes.length !== nodes.length) return;
  const [x, y] = nodes;
  const length = Math.hypot(nodes[nodes.length - 2] - x, nodes[nodes.length - 1] - y);
  if (nodes.every((value, i) => Math.abs(value - known.nodes[i]) <= 1e-3 * length)) return;
  const reason = `Element ${tag} and another have different curves between the same two vertices, at (${x}, ${y}).`;
  throw new InputError('invalid-curve', reason, { fix: 'Mesh every closed curve with at least three edges.' });
}

/** The curved edges of a 2D mesh's cells, and of those of its lines that are edges of cells. */
export function curvedEdges(raw: RawMesh, points: Float64Array, matches?: Int32Array): CurvedEdge[] {
  const found = new Map<number, CurvedEdge>();
  const keyOf = (a: number, b: number): number => Math.min(a, b) * (points.length / 2) + Math.max(a, b);
  const collect = (elements: Elements, isUsed: (element: number) => boolean): void => {
    const edgesByType = elements.types.map(edgesOf);
    if (edgesByType.every(({ length }) => length === 0)) return;
    for (let element = 0; element < elements.count; element++) {
      const first = elements.start[element];
      for (const edge of edgesByType[elements.typeNumbers[element]]) {
        if (isStraight(points, elements.nodes, first, edge, raw.precision) || !isUsed(element)) continue;
        const path = edge.map((node) => elements.nodes[first + node]);
        if (path[0] > path[path.length - 1]) path.reverse();
        const vertices = [path[0], path[path.length - 1]] as const;
        const nodes = new Float64Array(2 * path.length).map((_, i) => points[2 * path[i >> 1] + (i & 1)]);
        const known = found.get(keyOf(...vertices));
        if (known) checkSameCurve(known.curve, nodes, elements.tags[element]);
        else found.set(keyOf(...vertices), { vertices, curve: { kind: 'polynomial', nodes } });
      }
    }
  };
  collect(raw.elements[2], () => true);
  collect(raw.elements[1], (line) => matches?.[line] !== -1);
  // An arc that its vertices have left, because another program moved them, gives way to the nodes.
  for (const { nodes: vertices, center, radius } of raw.arcs) {
    const isOn = (vertex: number): boolean => {
      const distance = Math.hypot(points[2 * vertex] - center[0], points[2 * vertex + 1] - center[1]);
      return Math.abs(distance - radius) <= 1e-5 * radius;
    };
    if (vertices.every(isOn)) found.set(keyOf(...vertices), { vertices, curve: { kind: 'arc', center, radius } });
  }
  return [...found.values()];
}
