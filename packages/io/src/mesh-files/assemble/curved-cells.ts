import { cornerWeights, edgeShares, rowByRowLattice } from '../blending.js';
import { edgeNodes, type ElementType, type LatticePoint } from '../element-types.js';
import type { RawMesh } from '../raw-mesh.js';

/** A weighted sum of an element's nodes. */
type Combination = readonly { readonly node: number; readonly weight: number }[];

interface Layout {
  /** Where each node would lie in a straight cell. */
  readonly straight: readonly Combination[];
  /** The points that `createMesh` takes. */
  readonly complete: readonly Combination[];
}

function straightAt({ shape, order }: ElementType, point: LatticePoint): Combination {
  return cornerWeights(shape, order, point).flatMap((weight, node) =>
    weight === 0 ? [] : [{ node, weight: weight / order ** 3 }],
  );
}

/** A point at which an element with nodes only on its edges has none. */
function blendedAt(type: ElementType, point: LatticePoint): Combination {
  const { shape, order } = type;
  const offsets = edgeShares(shape, cornerWeights(shape, order, point)).flatMap(({ from, to, s, weight }) => {
    const onCurve = edgeNodes(type, from, to).map((node, i, all) => ({
      node,
      weight: all.reduce((product, _, j) => (j === i ? product : (product * (order * s - j)) / (i - j)), weight),
    }));
    return [...onCurve, { node: from, weight: (s - 1) * weight }, { node: to, weight: -s * weight }];
  });
  return [...straightAt(type, point), ...offsets];
}

function layoutOf(type: ElementType): Layout {
  return {
    straight: type.lattice.map((point) => straightAt(type, point)),
    complete: rowByRowLattice(type.shape, type.order).map((point) => {
      const node = type.nodeAt(point);
      return node < 0 ? blendedAt(type, point) : [{ node, weight: 1 }];
    }),
  };
}

/** The nodes of the curved cells of a 3D mesh. `elementOf` takes a cell to its element in the file. */
export function curvedCells(
  raw: RawMesh,
  cellCount: number,
  elementOf: (cell: number) => number,
): Map<number, Float64Array> {
  const { coordinates, precision } = raw;
  const { nodes, start, types, typeNumbers } = raw.elements[3];
  const layouts = types.map((type) => (type.order > 1 ? layoutOf(type) : undefined));
  const evaluate = (terms: Combination, first: number, axis: number): number => {
    let sum = 0;
    for (const { node, weight } of terms) sum += weight * coordinates[3 * nodes[first + node] + axis];
    return sum;
  };
  const isStraight = ({ straight }: Layout, first: number): boolean => {
    const [a, b] = [3 * nodes[first], 3 * nodes[first + 1]];
    let magnitude = 0;
    for (let axis = 0; axis < 3; axis++) magnitude += Math.abs(coordinates[a + axis]) + Math.abs(coordinates[b + axis]);
    for (let node = 4; node < straight.length; node++) {
      for (let axis = 0; axis < 3; axis++) {
        const offset = coordinates[3 * nodes[first + node] + axis] - evaluate(straight[node], first, axis);
        if (Math.abs(offset) > 8 * precision * magnitude) return false;
      }
    }
    return true;
  };
  const curved = new Map<number, Float64Array>();
  for (let cell = 0; cell < cellCount; cell++) {
    const layout = layouts[typeNumbers[elementOf(cell)]];
    const first = start[elementOf(cell)];
    if (!layout || isStraight(layout, first)) continue;
    const points = new Float64Array(3 * layout.complete.length);
    for (let i = 0; i < points.length; i++) points[i] = evaluate(layout.complete[Math.floor(i / 3)], first, i % 3);
    curved.set(cell, points);
  }
  return curved;
}
