import { InputError, Phase, type WorkOptions } from '@undula/base';
import { formatPosition } from '@undula/core/method';
import { polygonRule } from '@undula/functions';
import { cellQuadrature, facetPoint, facetQuadrature, type Mesh } from '@undula/mesh';
import { polynomialCount } from './cell-basis.js';
import { type ConcentrationElement, concentrationElement } from './concentration-element.js';
import { type EdgeRule, edgeRule } from './edge-rule.js';
import { type CurvedSide, Polygon } from './polygon.js';
import { dot } from './small-matrices.js';
import { type VelocityElement, velocityElement } from './velocity-element.js';

/** The degrees of `MixedVEMSpaces`. */
export interface MixedVEMDegrees {
  /** Of the velocity and the pressure. */
  readonly degree: number;
  /** At least 1. */
  readonly concentrationDegree: number;
  /** @internal Otherwise a curved edge counts as its chord. Only the concentration's elements can follow curves. */
  readonly followsCurves?: boolean;
}

export class Element {
  readonly concentration: ConcentrationElement;
  private flow: VelocityElement | undefined;

  constructor(
    readonly polygon: Polygon,
    private readonly degree: number,
    concentrationDegree: number,
  ) {
    this.concentration = concentrationElement(polygon, concentrationDegree);
  }

  /** Made at its first use, since transport alone needs none. */
  get velocity(): VelocityElement {
    this.flow ??= velocityElement(this.polygon, this.degree);
    return this.flow;
  }
}

/** A facet on the boundary, and its place in its cell. */
export interface BoundaryEdge {
  readonly facet: number;
  readonly cell: number;
  readonly side: number;
}

/** Gauss points per direction that are exact for the mass and convection terms. */
export function gaussCount({ degree, concentrationDegree }: MixedVEMDegrees): number {
  return Math.max(degree + 2, concentrationDegree + 1, Math.ceil((degree + 2 * concentrationDegree + 1) / 2));
}

/** Corners that agree to this share of the cell's size make the same element. */
const SAME_SHAPE = 2 ** -40;

/** On curves no rule is exact, and these further points per direction make up for it. */
const CURVE_POINTS = 3;

/** The virtual element spaces of a mesh. */
export class MixedVEMSpaces {
  /** The number of polynomials per cell for the pressure and each component of the velocity. */
  readonly flowSize: number;
  /** The same for the projection of the concentration. */
  readonly concentrationSize: number;
  /** The quadrature points of all cells. Cell c has those from `pointStart[c]` up to `pointStart[c + 1]`. */
  readonly points: Float64Array;
  readonly pointStart: Int32Array;
  readonly boundary: readonly BoundaryEdge[];

  private constructor(
    readonly mesh: Mesh,
    readonly degree: number,
    readonly concentrationDegree: number,
    /** @internal */
    readonly rule: EdgeRule,
    /** @internal */
    readonly elements: readonly Element[],
  ) {
    this.flowSize = polynomialCount(degree);
    this.concentrationSize = polynomialCount(concentrationDegree);
    this.pointStart = new Int32Array(mesh.cellCount + 1);
    elements.forEach(({ polygon }, cell) => {
      this.pointStart[cell + 1] = this.pointStart[cell] + polygon.weights.length;
    });
    this.points = new Float64Array(2 * this.pointStart[mesh.cellCount]);
    const boundary: BoundaryEdge[] = [];
    const { cellFacets, cellVertexStart, facetCells } = mesh;
    elements.forEach(({ polygon }, cell) => {
      const origin = this.origin(cell);
      const start = 2 * this.pointStart[cell];
      for (let i = 0; i < polygon.points.length; i++) this.points[start + i] = origin[i % 2] + polygon.points[i];
      for (let side = 0; side < polygon.sides; side++) {
        const facet = cellFacets[cellVertexStart[cell] + side];
        if (facetCells[2 * facet + 1] < 0) boundary.push({ facet, cell, side });
      }
    });
    this.boundary = boundary;
  }

  /** Computes the projectors of every cell. */
  static async build(mesh: Mesh, degrees: MixedVEMDegrees, work: WorkOptions = {}): Promise<MixedVEMSpaces> {
    const phase = Phase.start('projectors', work);
    const { degree, concentrationDegree } = degrees;
    const count = gaussCount(degrees);
    const followsCurves = degrees.followsCurves === true && mesh.curves.size > 0;
    const rule = edgeRule(count + (followsCurves ? CURVE_POINTS : 0), degree, concentrationDegree);
    const { vertices, cellVertices, cellVertexStart, cellFacets, curves } = mesh;
    const known = new Map<string, Element>();
    const elements: Element[] = [];
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      const [first, end] = [cellVertexStart[cell], cellVertexStart[cell + 1]];
      const origin = 2 * cellVertices[first];
      const corners = new Float64Array(2 * (end - first));
      let extent = 0;
      for (let i = 0; i < corners.length; i++) {
        corners[i] = vertices[2 * cellVertices[first + (i >> 1)] + (i & 1)] - vertices[origin + (i & 1)];
        extent = Math.max(extent, Math.abs(corners[i]));
      }
      const exponent = Math.round(Math.log2(extent));
      const key = `${exponent} ${corners.map((value) => Math.round(value / (SAME_SHAPE * 2 ** exponent))).join()}`;
      const isCurved = curves.size > 0 && cellFacets.subarray(first, end).some((facet) => curves.has(facet));
      let element = isCurved ? undefined : known.get(key);
      if (!element) {
        const { points, weights } =
          isCurved && !followsCurves
            ? chordRule(mesh, cell, corners, count)
            : exactRule(mesh, cell, count + (isCurved ? CURVE_POINTS : 0));
        const curved = isCurved && followsCurves ? curvedSides(mesh, cell, rule) : [];
        const polygon = new Polygon(corners, points, weights, rule, Math.max(degree + 1, concentrationDegree), curved);
        element = new Element(polygon, degree, concentrationDegree);
        if (!isCurved) known.set(key, element);
      }
      elements.push(element);
      if (phase.due) await phase.report(cell / mesh.cellCount);
    }
    phase.finish();
    return new MixedVEMSpaces(mesh, degree, concentrationDegree, rule, elements);
  }

  /** @internal The cell's first vertex, to which its polygon is relative. */
  origin(cell: number): [number, number] {
    const { vertices, cellVertices, cellVertexStart } = this.mesh;
    const at = 2 * cellVertices[cellVertexStart[cell]];
    return [vertices[at], vertices[at + 1]];
  }

  /** The Gauss points of an edge, as shares of the way along it. */
  get edgePoints(): Float64Array {
    return this.rule.points;
  }

  /** The same for the nodes of the concentration. */
  get edgeNodes(): Float64Array {
    return this.rule.nodes;
  }

  /** The point at a share of the way from a cell's vertex `side` to the next. */
  pointOn(cell: number, side: number, share: number): [number, number] {
    const [[x0, y0], [x, y]] = [this.origin(cell), this.elements[cell].polygon.pointOn(side, share)];
    return [x0 + x, y0 + y];
  }

  /** From values at the quadrature points, the first `size` coefficients in each cell. */
  project(values: Float64Array, size: number): Float64Array {
    const coefficients = new Float64Array(size * this.elements.length);
    for (let cell = 0; cell < this.elements.length; cell++) {
      const { weights, basis } = this.elements[cell].polygon;
      for (let q = 0, point = this.pointStart[cell]; q < weights.length; q++, point++) {
        const weighted = weights[q] * values[point];
        for (let i = 0; i < size; i++) coefficients[cell * size + i] += weighted * basis.values[q * basis.size + i];
      }
    }
    return coefficients;
  }

  /** The reverse of `project`. */
  atPoints(coefficients: Float64Array, size: number): Float64Array {
    const values = new Float64Array(this.points.length / 2);
    for (let cell = 0; cell < this.elements.length; cell++) {
      const { weights, basis } = this.elements[cell].polygon;
      for (let q = 0, point = this.pointStart[cell]; q < weights.length; q++, point++) {
        values[point] = dot(coefficients, cell * size, basis.values, q * basis.size, size);
      }
    }
    return values;
  }
}

interface Rule {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

function curvedSides(mesh: Mesh, cell: number, rule: EdgeRule): (CurvedSide | undefined)[] {
  const { vertices, cellVertices, cellVertexStart, cellFacets, facetCells } = mesh;
  const origin = 2 * cellVertices[cellVertexStart[cell]];
  const count = rule.weights.length;
  return Array.from(cellFacets.subarray(cellVertexStart[cell], cellVertexStart[cell + 1]), (facet) => {
    if (!mesh.curves.has(facet)) return undefined;
    const isFirst = facetCells[2 * facet] === cell;
    const { normals, weights } = facetQuadrature(mesh, facet, count);
    return {
      pointAt(share) {
        const [x, y] = facetPoint(mesh, facet, isFirst ? share : 1 - share);
        return [x - vertices[origin], y - vertices[origin + 1]];
      },
      scaledNormals: normals.map((_, i) => {
        const g = isFirst ? i >> 1 : count - 1 - (i >> 1);
        return ((isFirst ? 1 : -1) * normals[2 * g + (i & 1)] * weights[g]) / rule.weights[g];
      }),
    };
  });
}

function exactRule(mesh: Mesh, cell: number, count: number): Rule {
  const { coordinates, weights } = cellQuadrature(mesh, cell, count);
  const origin = 2 * mesh.cellVertices[mesh.cellVertexStart[cell]];
  return { points: coordinates.map((value, i) => value - mesh.vertices[origin + (i & 1)]), weights };
}

function chordRule(mesh: Mesh, cell: number, corners: Float64Array, count: number): Rule {
  let area = 0;
  for (let i = 2; i + 2 < corners.length; i += 2)
    area += (corners[i] * corners[i + 3] - corners[i + 1] * corners[i + 2]) / 2;
  if (area > 0.05 * mesh.cellMeasures[cell]) return polygonRule(corners, 2 * count - 2);
  const place = formatPosition(Array.from(mesh.cellCenters.subarray(2 * cell, 2 * cell + 2)));
  throw new InputError('invalid-mesh', `The curved cell at ${place} has no area left between its chords.`, {
    path: ['mesh'],
    fix: 'Refine the mesh.',
  });
}
