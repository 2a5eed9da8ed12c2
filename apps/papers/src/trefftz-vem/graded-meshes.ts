// The geometrically graded meshes of the thesis, rebuilt from its description.
import { createMesh, type Mesh } from '@undula/mesh';

type Cell = number[][];

function meshOf(cells: readonly Cell[]): Mesh {
  const numbers = new Map<string, number>();
  const vertices: number[][] = [];
  const numberOf = (point: number[]): number => {
    const known = numbers.get(point.join()) ?? vertices.push(point) - 1;
    numbers.set(point.join(), known);
    return known;
  };
  return createMesh({ dimension: 2, cells: cells.map((cell) => cell.map(numberOf)), vertices });
}

const rectangle = (x0: number, x1: number, y0: number, y1: number): Cell => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

/** The unit square, graded toward the origin: each ring is three rectangles or one hexagon. */
function quadrant(layers: number, ratio: number, hexagons: boolean): Cell[] {
  const rings = Array.from({ length: layers }, (_, j): Cell[] => {
    const [a, b] = [ratio ** (j + 1), ratio ** j];
    if (hexagons)
      return [
        [
          [a, 0],
          [b, 0],
          [b, b],
          [0, b],
          [0, a],
          [a, a],
        ],
      ];
    return [rectangle(a, b, 0, a), rectangle(a, b, a, b), rectangle(0, a, a, b)];
  });
  return [rectangle(0, ratio ** layers, 0, ratio ** layers), ...rings.flat()];
}

const mapped = (cells: readonly Cell[], sx: number, sy: number, y0 = 0): Cell[] =>
  cells.map((cell) => cell.map(([x, y]) => [sx * x, y0 + sy * y]));

/** (−1, 1)² less (−1, 0]². In family c each ring is one cell. */
export function lShape(family: 'a' | 'b' | 'c', layers: number, ratio: number): Mesh {
  if (family !== 'c') {
    const cells = quadrant(layers, ratio, family === 'b');
    return meshOf([...cells, ...mapped(cells, -1, 1), ...mapped(cells, 1, -1)]);
  }
  const path = (s: number): Cell => [
    [0, -s],
    [s, -s],
    [s, s],
    [-s, s],
    [-s, 0],
  ];
  const rings = Array.from({ length: layers }, (_, j) => [...path(ratio ** j), ...path(ratio ** (j + 1)).reverse()]);
  return meshOf([[...path(ratio ** layers), [0, 0]], ...rings]);
}

/** The unit square, graded toward (0, 0.5) by halving. */
export function gradedSquare(layers: number): Mesh {
  const cells = quadrant(layers, 0.5, false);
  return meshOf([...mapped(cells, 1, 0.5, 0.5), ...mapped(cells, 1, -0.5, 0.5)]);
}

/** (−1, 1)² in strips between y = ±3^−j, of which the middle one holds y = 0. */
export function strips(layers: number): Mesh {
  const above = Array.from({ length: layers }, (_, j) => rectangle(-1, 1, 3 ** -(j + 1), 3 ** -j));
  return meshOf([rectangle(-1, 1, -(3 ** -layers), 3 ** -layers), ...above, ...mapped(above, 1, -1)]);
}
