import { edgeKey } from '../build/groups.js';
import { cellCorners, cellSolid } from '../geometry/cells.js';
import { HEXAHEDRON, lattice, Solid, type SolidKind, TETRAHEDRON } from '../geometry/solid.js';
import type { Mesh } from '../mesh.js';
import type { RefinedMesh } from './editor.js';
import { assembleChildren } from './inherit.js';

/** How a cell divides into eight, on its lattice of order 2. */
interface Division {
  /** For each lattice point, the corners whose mean it is. */
  readonly supports: number[][];
  /** The local face of the parent that each local face of each child lies in, or -1. */
  readonly faces: number[][];
  readonly children: number[][];
}

/**
 * A tetrahedron leaves an octahedron between its corner children, which is cut along one of three diagonals.
 * Lattice points 0, 2, 5 and 9 are the corners.
 */
// biome-ignore format: a table
const TETRAHEDRON_CHILDREN = {
  corners: [[0, 1, 3, 6], [1, 2, 4, 7], [3, 4, 5, 8], [6, 7, 8, 9]],
  diagonals: [[1, 8], [3, 7], [6, 4]],
  equators: [[3, 6, 7, 4], [1, 4, 8, 6], [1, 3, 8, 7]],
};

function divisionOf(kind: SolidKind, children: number[][]): Division {
  const reference = Solid.straight(
    kind.corners.flat(),
    kind.corners.map((_, i) => i),
  );
  const points = reference.sample(2);
  const supports = lattice(kind, 2).map((index) => {
    const isFirst = index[0] + index[1] + index[2] < 2;
    return kind.corners.flatMap((corner, i) => {
      const supports =
        kind === HEXAHEDRON
          ? corner.every((bit, axis) => Math.abs(2 * bit - index[axis]) < 2)
          : i === 0
            ? isFirst
            : index[i - 1] > 0;
      return supports ? [i] : [];
    });
  });
  const positive = children.map((child) => {
    let volume = 0;
    Solid.straight(points, child).integrate(1, (_, weight) => {
      volume += weight;
    });
    return volume > 0 ? child : [child[0], child[2], child[1], child[3]];
  });
  const faces = positive.map((child) =>
    kind.faces.map((face) =>
      kind.faces.findIndex((outer) => face.every((i) => supports[child[i]].every((corner) => outer.includes(corner)))),
    ),
  );
  return { supports, faces, children: positive };
}

function allDivisions(): Division[] {
  const { corners, diagonals, equators } = TETRAHEDRON_CHILDREN;
  const tetrahedra = diagonals.map((diagonal, d) =>
    divisionOf(TETRAHEDRON, [
      ...corners,
      ...equators[d].map((point, i) => [...diagonal, point, equators[d][(i + 1) % 4]]),
    ]),
  );
  const offsets = HEXAHEDRON.corners.map(([i, j, k]) => i + 3 * j + 9 * k);
  return [
    ...tetrahedra,
    divisionOf(
      HEXAHEDRON,
      offsets.map((origin) => offsets.map((offset) => origin + offset)),
    ),
  ];
}

/** The shortest diagonal keeps the shapes from degenerating under repeated refinement. */
function shortestDiagonal(points: Float64Array): number {
  const lengths = TETRAHEDRON_CHILDREN.diagonals.map(([a, b]) =>
    Math.hypot(
      points[3 * a] - points[3 * b],
      points[3 * a + 1] - points[3 * b + 1],
      points[3 * a + 2] - points[3 * b + 2],
    ),
  );
  const least = Math.min(...lengths);
  return lengths.findIndex((length) => length <= least * (1 + 1e-6));
}

function childNodes(solid: Solid, child: number[]): Float64Array {
  const indices = lattice(solid.kind, 2);
  const [origin, ...axes] = (solid.kind === HEXAHEDRON ? [0, 1, 3, 4] : [0, 1, 2, 3]).map(
    (corner) => indices[child[corner]],
  );
  return solid.sample(solid.order, (reference) =>
    origin.map((value, i) => axes.reduce((sum, axis, a) => sum + reference[a] * (axis[i] - value), value) / 2),
  );
}

/** Every tetrahedron and hexahedron in eight. */
export function refineSolids(mesh: Mesh): RefinedMesh {
  const divisions = allDivisions();
  const vertices = Array.from(mesh.vertices);
  const shared = new Map<number, number>();
  const cellVertices = new Int32Array(8 * mesh.cellVertices.length);
  const start = new Int32Array(8 * mesh.cellCount + 1);
  const chosen = new Uint8Array(mesh.cellCount);
  const curvedCells = new Map<number, Float64Array>();
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const corners = cellCorners(mesh, cell);
    const solid = cellSolid(mesh, cell);
    const points = solid.sample(2);
    chosen[cell] = solid.kind === HEXAHEDRON ? 3 : shortestDiagonal(points);
    const { supports, children } = divisions[chosen[cell]];
    const numbers = supports.map((support, i) => {
      if (support.length === 1) return corners[support[0]];
      // Edges are known by their ends, and the centres of faces and cells by negative keys.
      const face =
        support.length === 4
          ? solid.kind.faces.findIndex((local) => local.every((corner) => support.includes(corner)))
          : -1;
      const key =
        support.length === 2
          ? edgeKey(corners[support[0]], corners[support[1]])
          : face >= 0
            ? -1 - mesh.cellFacets[mesh.cellFacetStart[cell] + face]
            : -1 - mesh.facetCount - cell;
      if (!shared.has(key)) shared.set(key, vertices.push(points[3 * i], points[3 * i + 1], points[3 * i + 2]) / 3 - 1);
      return shared.get(key) as number;
    });
    children.forEach((child, i) => {
      const first = start[8 * cell + i];
      for (let j = 0; j < child.length; j++) cellVertices[first + j] = numbers[child[j]];
      start[8 * cell + i + 1] = first + child.length;
      if (solid.order > 1) curvedCells.set(8 * cell + i, childNodes(solid, child));
    });
  }
  const parents = new Int32Array(8 * mesh.cellCount).map((_, child) => child >> 3);
  const draft = {
    dimension: 3,
    vertices: Float64Array.from(vertices),
    cells: { start, vertices: cellVertices },
    curvedCells,
  } as const;
  return assembleChildren(
    mesh,
    draft,
    parents,
    (child, local) => divisions[chosen[child >> 3]].faces[child & 7][local],
  );
}
