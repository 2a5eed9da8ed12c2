// The reference element on the triangles of a mesh.
import { facetQuadrature, type Mesh } from '@undula/mesh';
import { spacingOf } from '../../splines/lattice.js';
import { edgePoint, followedEdges } from '../edges.js';
import { invertInPlace } from './dense.js';
import { type ReferenceElement, referenceElement } from './reference.js';

/** The quadrature of one third. */
export interface ThirdRule {
  /** See `ReferenceElement.jetsAt`. */
  readonly jets: Float64Array;
  /** The area of a part of the third over its area in the coordinates p and q, at each s of the rule. */
  readonly stretches: Float64Array;
}

function integralsOf({ size, weights }: ReferenceElement, { jets, stretches }: ThirdRule): Float64Array {
  const integrals = new Float64Array(size);
  for (let k = 0; k < weights.length; k++)
    for (let j = 0, weight = weights[k] * stretches[k % stretches.length]; j < size; j++)
      integrals[j] += weight * jets[6 * (size * k + j)];
  return integrals;
}

/**
 * The coefficients are u, h ux and h uy of all vertices; then u and h ∂u/∂n at the nodes of all edges; then the inner
 * ones of all cells. On a curved edge the nodes lie on the curve, and the third reaches up to it.
 */
export class CloughTocherSpace {
  readonly element: ReferenceElement;
  readonly size: number;
  /** The length h. */
  readonly spacing: number;
  /** The curved edges that are followed. The others are replaced by their chords. */
  readonly followed: ReadonlySet<number>;
  /** For each cell ∂ξ/∂x, ∂ξ/∂y, ∂η/∂x and ∂η/∂y. */
  readonly inverses: Float64Array;
  /** By 3 cell + third where curved, and otherwise by −1 − third, for the determinant 1. */
  readonly #integrals = new Map<number, Float64Array>();

  constructor(
    readonly mesh: Mesh,
    degree: number,
  ) {
    const { vertices, cellVertices, cellCount } = mesh;
    const element = (this.element = referenceElement(degree));
    this.size = this.edgeStart(mesh.facetCount) + (element.size - element.outer) * cellCount;
    this.spacing = spacingOf(vertices, cellVertices);
    this.followed = followedEdges(mesh);
    this.inverses = new Float64Array(4 * cellCount);
    for (let cell = 0; cell < cellCount; cell++) {
      const [a, b, c] = cellVertices.subarray(3 * cell, 3 * cell + 3);
      const [bx, by] = [vertices[2 * b] - vertices[2 * a], vertices[2 * b + 1] - vertices[2 * a + 1]];
      const [cx, cy] = [vertices[2 * c] - vertices[2 * a], vertices[2 * c + 1] - vertices[2 * a + 1]];
      const scale = 1 / (bx * cy - by * cx);
      this.inverses.set([scale * cy, -scale * cx, -scale * by, scale * bx], 4 * cell);
    }
  }

  edgeStart(facet: number): number {
    return 3 * this.mesh.vertexCount + facet * this.element.perEdge;
  }

  /** Overwrites `into` with the indices of the coefficients of a cell. */
  indicesOf(cell: number, into: Int32Array): Int32Array {
    const { mesh } = this;
    const { size, outer, perEdge } = this.element;
    for (let i = 0; i < 3; i++) {
      for (let c = 0; c < 3; c++) into[3 * i + c] = 3 * mesh.cellVertices[3 * cell + i] + c;
      for (let c = 0; c < perEdge; c++) into[9 + perEdge * i + c] = this.edgeStart(mesh.cellFacets[3 * cell + i]) + c;
    }
    for (let j = outer; j < size; j++) into[j] = this.edgeStart(mesh.facetCount) + (size - outer) * cell + j - outer;
    return into;
  }

  /** ξ for the axis 0, and η for 1. */
  local(cell: number, axis: number, x: number, y: number): number {
    const { vertices, cellVertices } = this.mesh;
    const origin = 2 * cellVertices[3 * cell];
    const at = 4 * cell + 2 * axis;
    return this.inverses[at] * (x - vertices[origin]) + this.inverses[at + 1] * (y - vertices[origin + 1]);
  }

  /** That of the triangle with straight edges. */
  centroid(cell: number, axis: number): number {
    const { vertices: v, cellVertices: corners } = this.mesh;
    return (
      (v[2 * corners[3 * cell] + axis] + v[2 * corners[3 * cell + 1] + axis] + v[2 * corners[3 * cell + 2] + axis]) / 3
    );
  }

  /** Twice the area of the triangle with straight edges. */
  determinant(cell: number): number {
    const { inverses: g } = this;
    return 1 / (g[4 * cell] * g[4 * cell + 3] - g[4 * cell + 1] * g[4 * cell + 2]);
  }

  isCurved(cell: number, third: number): boolean {
    return this.followed.size > 0 && this.followed.has(this.mesh.cellFacets[3 * cell + third]);
  }

  /** Whether the facet of a third runs from Q to P. */
  isReversed(cell: number, third: number): boolean {
    const { facetVertices, cellFacets, cellVertices } = this.mesh;
    return facetVertices[2 * cellFacets[3 * cell + third]] !== cellVertices[3 * cell + third];
  }

  ruleOf(cell: number, third: number): ThirdRule {
    const { element, mesh } = this;
    const { along, outward } = element;
    const count = along.weights.length;
    const stretches = new Float64Array(count).fill(this.determinant(cell) / 3);
    if (!this.isCurved(cell, third)) return { jets: element.ruleJets[third], stretches };
    const { coordinates, normals, weights } = facetQuadrature(mesh, mesh.cellFacets[3 * cell + third], count);
    const points = new Float64Array(2 * count * count);
    for (let i = 0; i < count; i++) {
      const k = this.isReversed(cell, third) ? count - 1 - i : i;
      const [x, y] = coordinates.subarray(2 * k, 2 * k + 2);
      const height = (x - this.centroid(cell, 0)) * normals[2 * k] + (y - this.centroid(cell, 1)) * normals[2 * k + 1];
      stretches[i] = (Math.abs(height) * weights[k]) / along.weights[i];
      for (let axis = 0; axis < 2; axis++)
        for (let j = 0; j < count; j++)
          points[2 * (j * count + i) + axis] = 1 / 3 + outward.points[j] * (this.local(cell, axis, x, y) - 1 / 3);
    }
    const rule = { jets: element.jetsAt(third, points), stretches };
    this.#integrals.set(3 * cell + third, integralsOf(element, rule));
    return rule;
  }

  /** Adds `factor` times the integrals of the basis functions over a third. */
  addIntegrals(cell: number, third: number, factor: number, into: Float64Array): void {
    const { element } = this;
    const key = this.isCurved(cell, third) ? 3 * cell + third : -1 - third;
    const integrals =
      this.#integrals.get(key) ??
      integralsOf(
        element,
        key < 0 ? { jets: element.ruleJets[third], stretches: Float64Array.of(1 / 3) } : this.ruleOf(cell, third),
      );
    this.#integrals.set(key, integrals);
    const scale = key < 0 ? factor * this.determinant(cell) : factor;
    for (let j = 0; j < integrals.length; j++) into[j] += scale * integrals[j];
  }

  /** Overwrites `into` with the matrix that takes the coefficients of a cell to those of the reference element. */
  toReference(cell: number, into: Float64Array): Float64Array {
    const { element, mesh, inverses, spacing } = this;
    const { size, outer, perEdge, valueNodes, slopeNodes, nodeJets } = element;
    const setValue = (row: number, jets: Float64Array): void => {
      for (let j = 0; j < size; j++) into[row * size + j] = jets[6 * j];
    };
    const setSlope = (row: number, jets: Float64Array, x: number, y: number): void => {
      const xi = spacing * (inverses[4 * cell] * x + inverses[4 * cell + 1] * y);
      const eta = spacing * (inverses[4 * cell + 2] * x + inverses[4 * cell + 3] * y);
      for (let j = 0; j < size; j++) into[row * size + j] = xi * jets[6 * j + 1] + eta * jets[6 * j + 2];
    };
    into.fill(0);
    for (let j = outer; j < size; j++) into[j * size + j] = 1;
    for (let i = 0; i < 3; i++) {
      setValue(3 * i, nodeJets[3 * i]);
      setSlope(3 * i + 1, nodeJets[3 * i], 1, 0);
      setSlope(3 * i + 2, nodeJets[3 * i], 0, 1);
      const facet = mesh.cellFacets[3 * cell + i];
      const isCurved = this.isCurved(cell, i);
      const chord = edgePoint(mesh, facet, 0.5, false);
      for (let c = 0, row = 9 + perEdge * i; c < perEdge; c++, row++) {
        const isValue = c < valueNodes.length;
        const nodes = isValue ? valueNodes : slopeNodes;
        const k = isValue ? c : c - valueNodes.length;
        const { position, normal } = isCurved ? edgePoint(mesh, facet, nodes[k], true) : chord;
        const jets = isCurved
          ? element.jetsAt(i, [this.local(cell, 0, ...position), this.local(cell, 1, ...position)])
          : nodeJets[this.isReversed(cell, i) ? row + nodes.length - 1 - 2 * k : row];
        if (isValue) setValue(row, jets);
        else setSlope(row, jets, normal[0], normal[1]);
      }
    }
    return invertInPlace(into, size);
  }
}
