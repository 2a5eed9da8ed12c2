import { InputError } from '@undula/base';
import { checkCurve, checkLoop } from './build/check-cells.js';
import { indexGroup } from './build/groups.js';
import { accurateSum, cellDiameters, cellLoop, cellMoments, facetCorners, meshBox } from './geometry/cells.js';
import { gridCounts, gridMeasure } from './geometry/grid-cells.js';
import { Locator } from './locate/locator.js';
import type { CartesianGrid, Curve } from './types.js';

/** @internal */
export type MeshLists = Pick<
  Mesh,
  | 'vertices'
  | 'cellVertexStart'
  | 'cellVertices'
  | 'cellFacetStart'
  | 'cellFacets'
  | 'facetVertexStart'
  | 'facetVertices'
  | 'facetCells'
  | 'boundaries'
>;

/** @internal */
export interface MeshData extends Pick<Mesh, 'dimension' | 'regions' | 'curves' | 'curvedCells' | 'grid'> {
  /** A grid may give a function, which is called when the lists are first needed. */
  readonly lists: MeshLists | (() => MeshLists);
}

/**
 * Cells that tile a domain in one to three dimensions. A facet is what two cells share: a point, an edge or a face.
 * Make one with `createMesh` or `generateMesh`. A mesh never changes, so do not write to its arrays.
 */
export class Mesh {
  readonly dimension: 1 | 2 | 3;
  readonly vertexCount: number;
  readonly cellCount: number;
  readonly facetCount: number;
  /** Named groups of cells, ascending. They may overlap. */
  readonly regions: ReadonlyMap<string, Int32Array>;
  /** The curved edges of a 2D mesh, by facet. */
  readonly curves: ReadonlyMap<number, Curve>;
  /** The nodes of the curved cells of a 3D mesh, by cell, laid out as `createMesh` takes them. */
  readonly curvedCells: ReadonlyMap<number, Float64Array>;
  /**
   * Present when the cells are the boxes of a tensor-product grid. The grid of a plain box holds only its lines until
   * its vertices, facets or boundaries are read; counts, measures, centres, location and cell rules do not need those.
   */
  readonly grid: CartesianGrid | undefined;

  #lists: MeshData['lists'];
  #box: { lower: number[]; upper: number[] } | undefined;
  #moments: { measures: Float64Array; centers: Float64Array } | undefined;
  #measure: number | undefined;
  #diameters: Float64Array | undefined;
  #locator: Locator | undefined;

  /** @internal */
  constructor({ dimension, regions, curves, curvedCells, grid, lists }: MeshData) {
    this.dimension = dimension;
    this.regions = regions;
    this.curves = curves;
    this.curvedCells = curvedCells;
    this.grid = grid;
    this.#lists = lists;
    [this.vertexCount, this.cellCount, this.facetCount] = grid
      ? gridCounts(grid)
      : [this.vertices.length / dimension, this.cellVertexStart.length - 1, this.facetCells.length / 2];
  }

  /** @internal */
  get lists(): MeshLists {
    if (typeof this.#lists === 'function') this.#lists = this.#lists();
    return this.#lists;
  }

  /** Interleaved coordinates. */
  get vertices(): Float64Array {
    return this.lists.vertices;
  }

  /** Cell c has the entries of `cellVertices` from `cellVertexStart[c]` up to `cellVertexStart[c + 1]`. */
  get cellVertexStart(): Int32Array {
    return this.lists.cellVertexStart;
  }

  /** Intervals run left to right, polygons counter-clockwise; tetrahedra and hexahedra are positive, in Gmsh's order. */
  get cellVertices(): Int32Array {
    return this.lists.cellVertices;
  }

  get cellFacetStart(): Int32Array {
    return this.lists.cellFacetStart;
  }

  /** In 2D, a cell's facet j joins its vertices j and j + 1. */
  get cellFacets(): Int32Array {
    return this.lists.cellFacets;
  }

  get facetVertexStart(): Int32Array {
    return this.lists.facetVertexStart;
  }

  /** Ordered so that the normal points out of the facet's first cell. */
  get facetVertices(): Int32Array {
    return this.lists.facetVertices;
  }

  /** Two cells per facet; the second is -1 on the boundary. */
  get facetCells(): Int32Array {
    return this.lists.facetCells;
  }

  /** Named groups of facets, ascending. They may overlap, and may hold interior facets. */
  get boundaries(): ReadonlyMap<string, Int32Array> {
    return this.lists.boundaries;
  }

  /** The lowest corner of the bounding box. */
  get lower(): number[] {
    return (this.#box ??= meshBox(this)).lower;
  }

  /** The highest corner of the bounding box. */
  get upper(): number[] {
    return (this.#box ??= meshBox(this)).upper;
  }

  /** The total length, area or volume. */
  get measure(): number {
    return (this.#measure ??= this.grid ? gridMeasure(this.grid) : accurateSum(this.cellMeasures));
  }

  get cellMeasures(): Float64Array {
    return (this.#moments ??= cellMoments(this)).measures;
  }

  /** Centroids, interleaved. That of a non-convex cell may lie outside it. */
  get cellCenters(): Float64Array {
    return (this.#moments ??= cellMoments(this)).centers;
  }

  get cellDiameters(): Float64Array {
    return (this.#diameters ??= cellDiameters(this));
  }

  /** @internal */
  get locator(): Locator {
    return (this.#locator ??= new Locator(this));
  }

  /**
   * The cell that holds the point, or -1. A point within 1e-10 of the mesh's extent from a cell counts as inside.
   * On a line or a grid, a point between two cells belongs to the upper one.
   */
  locate(point: ArrayLike<number>): number {
    if (point.length < this.dimension) {
      const reason = `A point of this mesh has ${this.dimension} coordinates, but this one has ${point.length}.`;
      throw new InputError('invalid-point', reason);
    }
    return this.locator.find(point, 0);
  }

  /** `locate` for many points, interleaved. */
  locateAll(coordinates: Float64Array): Int32Array {
    if (coordinates.length % this.dimension !== 0) {
      const reason = `${coordinates.length} numbers are not a list of points with ${this.dimension} coordinates each.`;
      throw new InputError('invalid-point', reason);
    }
    return this.locator.findAll(coordinates);
  }

  /** The same mesh with more regions. A name that it already has is replaced. */
  withRegions(added: ReadonlyMap<string, ArrayLike<number>>): Mesh {
    const regions = new Map(this.regions);
    for (const [name, cells] of added)
      regions.set(name, indexGroup(cells, this.cellCount, `The region "${name}"`, 'cell'));
    const mesh = new Mesh({ ...this, regions, lists: () => this.lists });
    mesh.#box = this.#box;
    mesh.#moments = this.#moments;
    mesh.#diameters = this.#diameters;
    mesh.#locator = this.#locator;
    return mesh;
  }

  /** The same 2D mesh with these facets curved. A curve that would fold its cell is refused. */
  withCurves(added: ReadonlyMap<number, Curve>): Mesh {
    if (added.size === 0) return this;
    const facets = indexGroup([...added.keys()], this.facetCount, 'The list of curves', 'facet');
    for (const [facet, curve] of added) {
      const [a, b] = facetCorners(this, facet);
      checkCurve(this.dimension, this.vertices, a, b, curve);
    }
    const mesh = new Mesh({ ...this, lists: this.lists, curves: new Map([...this.curves, ...added]), grid: undefined });
    for (const facet of facets) {
      for (const cell of this.facetCells.subarray(2 * facet, 2 * facet + 2))
        if (cell >= 0) checkLoop(cellLoop(mesh, cell), cell);
    }
    return mesh;
  }
}
