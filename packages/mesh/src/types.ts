/** A point of the plane. */
export type Point2 = [number, number];

/** The shape of a curved edge in 2D. An arc is the shorter one between the edge's vertices. */
export type Curve =
  | { readonly kind: 'arc'; readonly center: readonly [number, number]; readonly radius: number }
  | {
      readonly kind: 'polynomial';
      /** Interleaved; equispaced in the parameter from the edge's first vertex to its second, both included. */
      readonly nodes: Float64Array;
    };

/** The lines of a tensor-product mesh, ascending along each axis. Cells and vertices are numbered x-fastest. */
export interface CartesianGrid {
  readonly lines: readonly Float64Array[];
}

/** Lists of vertices, packed: list i is `vertices[start[i]]` up to `vertices[start[i + 1]]`. */
export interface VertexLists {
  readonly start: Int32Array;
  readonly vertices: Int32Array;
}

/** Points, interleaved, and their weights. Formulas can be evaluated on it directly. */
export interface Quadrature {
  readonly count: number;
  readonly dimension: number;
  readonly coordinates: Float64Array;
  readonly weights: Float64Array;
}

/** A rule on a facet, with the unit normal at each point. */
export interface FacetQuadrature extends Quadrature {
  /** Unit normals out of the facet's first cell, interleaved. */
  readonly normals: Float64Array;
}
