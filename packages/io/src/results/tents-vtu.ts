import { type TentMesh, vertexStars, visitTents } from '@undula/mesh';
import { formatVtu, simplexCells } from '../vtk/index.js';

/** Whether a triangle in the plane, or a tetrahedron, runs the negative way. */
function isNegative(corners: readonly number[][]): boolean {
  const [a, b, c = [0, 0, 1]] = corners
    .slice(1)
    .map((corner) => [0, 1, 2].map((axis) => (corner[axis] ?? 0) - (corners[0][axis] ?? 0)));
  return (
    a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0]) < 0
  );
}

/**
 * The tents for ParaView, with time as the last coordinate: a simplex for each cell under each tent, with the arrays
 * `tent`, `level` and `time`. Over a 3D mesh it is the tent's roof, and only the array has the time.
 */
export function formatTentsVtu(tents: TentMesh): string {
  const { mesh } = tents;
  const { dimension: n, vertices, cellVertices } = mesh;
  const { cellStart, cells } = vertexStars(mesh);
  const dimension = Math.min(3, n + 1);
  const [coordinates, times, owners, levels]: number[][] = [[], [], [], []];
  visitTents(tents, (tent, front, level) => {
    const apex = tents.vertex[tent];
    const lift = (vertex: number, time: number): number[] => [...vertices.subarray(n * vertex, n * vertex + n), time];
    for (const cell of cells.subarray(cellStart[apex], cellStart[apex + 1])) {
      const corners = Array.from(cellVertices.subarray((n + 1) * cell, (n + 1) * (cell + 1)), (vertex) =>
        lift(vertex, vertex === apex ? tents.top[tent] : front[vertex]),
      );
      if (n < 3) corners.push(lift(apex, tents.bottom[tent]));
      if (isNegative(corners)) corners.unshift(...corners.splice(1, 1));
      coordinates.push(...corners.flatMap((corner) => corner.slice(0, dimension)));
      times.push(...corners.map((corner) => corner[n]));
      owners.push(tent);
      levels.push(level);
    }
  });
  return formatVtu({
    dimension,
    coordinates: new Float64Array(coordinates),
    cells: simplexCells(dimension, Int32Array.from(times.keys())),
    pointData: [{ name: 'time', values: new Float64Array(times) }],
    cellData: [
      { name: 'tent', values: new Int32Array(owners) },
      { name: 'level', values: new Int32Array(levels) },
    ],
  });
}
