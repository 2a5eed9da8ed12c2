import { assemble, type Draft, uniformLists } from '../build/assemble.js';
import { EdgeCurves } from '../build/edge-curves.js';
import { addTo } from '../build/groups.js';
import type { Mesh } from '../mesh.js';
import type { Layout, LayoutEdge } from '../shapes/layout.js';

/** A facet that lies along an edge of the layout. */
export interface Piece {
  readonly a: number;
  readonly b: number;
  readonly edge: LayoutEdge;
}

/** The mesh of cells that tile a layout, with its names and arcs. */
export function assembleOnLayout(
  layout: Layout,
  draft: Draft,
  cellZones: ArrayLike<number>,
  pieces: Iterable<Piece>,
): Mesh {
  const curves = new EdgeCurves();
  const named = new Map(layout.edges.flatMap((edge) => edge.names.map((name): [string, number[]] => [name, []])));
  for (const { a, b, edge } of pieces) {
    curves.set(a, b, edge.side.curve);
    for (const name of edge.names) named.get(name)?.push(a, b);
  }
  const regions = new Map<string, number[]>();
  for (let cell = 0; cell < cellZones.length; cell++) {
    const name = layout.zones[cellZones[cell]];
    if (name !== undefined) addTo(regions, name, cell);
  }
  const boundaries = new Map([...named].map(([name, ends]) => [name, uniformLists(Int32Array.from(ends), 2)]));
  return assemble({ ...draft, boundaries, regions, curves });
}
