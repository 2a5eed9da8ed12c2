import { createMesh, type Mesh } from '@undula/mesh';

/**
 * Halves the edges at some vertices of a mesh of straight triangles, `layers.get(vertex)` times over. Unlike
 * `gradeMesh` it leaves only triangles and no hanging nodes, as tents need.
 */
export function gradeTriangles(mesh: Mesh, layers: ReadonlyMap<number, number>): Mesh {
  const vertices = Array.from(mesh.vertices);
  let cells = Array.from({ length: mesh.cellCount }, (_, parent) => ({
    corners: Array.from(mesh.cellVertices.subarray(3 * parent, 3 * parent + 3)),
    parent,
  }));
  const edgeOf = (facet: number): number[] => Array.from(mesh.facetVertices.subarray(2 * facet, 2 * facet + 2));
  const boundaries = new Map([...mesh.boundaries].map(([name, facets]) => [name, Array.from(facets, edgeOf)]));
  for (let layer = 0, deepest = Math.max(0, ...layers.values()); layer < deepest; layer++) {
    const isMarked = (vertex: number): boolean => (layers.get(vertex) ?? 0) > layer;
    const middles = new Map<string, number>();
    const middle = (a: number, b: number): number => {
      const key = `${Math.min(a, b)} ${Math.max(a, b)}`;
      const vertex =
        middles.get(key) ??
        vertices.push(...[0, 1].map((axis) => (vertices[2 * a + axis] + vertices[2 * b + axis]) / 2)) / 2 - 1;
      middles.set(key, vertex);
      return vertex;
    };
    const distance = (a: number, b: number): number =>
      Math.hypot(vertices[2 * a] - vertices[2 * b], vertices[2 * a + 1] - vertices[2 * b + 1]);
    const cut = (corners: number[]): number[][] => {
      const first = corners.findIndex(isMarked);
      if (first < 0) return [corners];
      const [a, b, c] = [0, 1, 2].map((i) => corners[(first + i) % 3]);
      const [ab, ac] = [middle(a, b), middle(a, c)];
      if (isMarked(b) || isMarked(c)) {
        const bc = middle(b, c);
        return [
          [a, ab, ac],
          [ab, b, bc],
          [ac, bc, c],
          [ab, bc, ac],
        ];
      }
      return distance(ab, c) < distance(ac, b)
        ? [
            [a, ab, ac],
            [ab, b, c],
            [ab, c, ac],
          ]
        : [
            [a, ab, ac],
            [ab, b, ac],
            [b, c, ac],
          ];
    };
    cells = cells.flatMap(({ corners, parent }) => cut(corners).map((part) => ({ corners: part, parent })));
    for (const [name, edges] of boundaries)
      boundaries.set(
        name,
        edges.flatMap(([a, b]) =>
          isMarked(a) || isMarked(b)
            ? [
                [a, middle(a, b)],
                [middle(a, b), b],
              ]
            : [[a, b]],
        ),
      );
  }
  const regions = new Map(
    [...mesh.regions].map(([name, members]) => {
      const parents = new Set(members);
      return [name, cells.flatMap(({ parent }, cell) => (parents.has(parent) ? [cell] : []))];
    }),
  );
  return createMesh({ dimension: 2, vertices, cells: cells.map(({ corners }) => corners), boundaries, regions });
}
