// The cells around a vertex of a 2D mesh.
import { facetPoint, type Mesh } from '@undula/mesh';

/** One cell at a vertex. Counter-clockwise about the vertex, it runs from the facet `from` to the facet `to`. */
export interface Wedge {
  readonly cell: number;
  readonly from: number;
  readonly to: number;
  readonly angle: number;
  /** The direction of `from`, away from the vertex. */
  readonly start: number;
}

function tangentAway(mesh: Mesh, facet: number, vertex: number): number {
  const forward = mesh.facetVertices[2 * facet] === vertex;
  const at = (s: number): [number, number] => facetPoint(mesh, facet, forward ? s : 1 - s);
  const step = mesh.curves.has(facet) ? 1e-3 : 0.5;
  const [a, b, c] = [at(0), at(step), at(2 * step)];
  return Math.atan2(4 * (b[1] - a[1]) - (c[1] - a[1]), 4 * (b[0] - a[0]) - (c[0] - a[0]));
}

export function wedgesByVertex(mesh: Mesh, wanted: ReadonlySet<number>): Map<number, Wedge[]> {
  const wedges = new Map([...wanted].map((vertex) => [vertex, [] as Wedge[]]));
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const [first, firstFacet] = [mesh.cellVertexStart[cell], mesh.cellFacetStart[cell]];
    const count = mesh.cellVertexStart[cell + 1] - first;
    for (let j = 0; j < count; j++) {
      const vertex = mesh.cellVertices[first + j];
      if (!wanted.has(vertex)) continue;
      const [from, to] = [j, (j + count - 1) % count].map((side) => mesh.cellFacets[firstFacet + side]);
      const start = tangentAway(mesh, from, vertex);
      const angle = (tangentAway(mesh, to, vertex) - start + 4 * Math.PI) % (2 * Math.PI);
      wedges.get(vertex)?.push({ cell, from, to, angle, start });
    }
  }
  return wedges;
}

/** The wedges in counter-clockwise runs from wall to wall, or in one run all the way round. */
export function fans(wedges: readonly Wedge[], isWall: (facet: number) => boolean): Wedge[][] {
  const starts = wedges.filter(({ from }) => isWall(from));
  return (starts.length > 0 ? starts : [wedges[0]]).map((start) => {
    const fan = [start];
    for (let last = start; !isWall(last.to); fan.push(last)) {
      const { to } = last;
      const next = wedges.find(({ from }) => from === to);
      if (!next || next === start) break;
      last = next;
    }
    return fan;
  });
}
