// Where two straight walls meet in one fluid, the singular part of the solution is a series of Bessel functions of
// fractional order. The cells at such a corner get its first terms, and then need no grading.
import { gaussLegendre } from '@undula/functions';
import { type FacetQuadrature, facetQuadrature, type Mesh } from '@undula/mesh';
import type { CornerWaves } from '../bases/corner-waves.js';
import { cellCenter, facetsOfCell, vertexPosition, verticesOfCell, verticesOfFacet } from '../engine/geometry.js';
import { mediumOf } from './layout.js';
import type { HarmonicProblem } from './media.js';
import type { PlaneWaveDGOptions } from './options.js';
import type { Corner } from './resolution/data-jumps.js';
import type { Resolution } from './resolution/resolution.js';

/** An order this near a whole number adds nothing to the regular functions. */
const WHOLE = 1e-5;
/** Below one half the flux is not square integrable along an edge, and rounding at the nearest points spoils the solution. */
const LEAST_ORDER = 0.5;
const HIGHEST_ORDER = 8;
/** The share of an edge, at a corner, whose points are crowded toward it. */
const CROWDED = 0.2;

export function usesCornerWaves({ equation }: HarmonicProblem, options: PlaneWaveDGOptions): boolean {
  const { cornerWaves, basis = 'fourier-bessel', flux = 'balanced', directions, filter } = options;
  const standard = basis === 'fourier-bessel' && flux === 'balanced' && directions === undefined && filter !== false;
  return equation === 'helmholtz' && (cornerWaves ?? standard);
}

function isFractional(order: number): boolean {
  return Math.abs(order - Math.round(order)) > WHOLE;
}

/** The cell's angle at the corner. NaN where a side is curved, or the cell bends around to the cut of its waves. */
function angleAt(mesh: Mesh, cell: number, { vertex, position }: Corner): number {
  const [cx, cy] = cellCenter(mesh, cell).map((x, axis) => x - position[axis]);
  const bearing = (other: number): number => {
    const [x, y] = vertexPosition(mesh, other).map((value, axis) => value - position[axis]);
    return other === vertex ? 0 : Math.atan2(cx * y - cy * x, cx * x + cy * y);
  };
  const sides = [...facetsOfCell(mesh, cell)].filter((facet) => verticesOfFacet(mesh, facet).includes(vertex));
  const wraps = verticesOfCell(mesh, cell).some((other) => Math.abs(bearing(other)) > 0.8 * Math.PI);
  if (wraps || sides.some((facet) => mesh.curves.has(facet))) return NaN;
  const ends = sides.flatMap((facet) => [...verticesOfFacet(mesh, facet)]);
  return ends.reduce((total, end) => total + Math.abs(bearing(end)), 0);
}

/** The corner's exponent to full precision, where its cells can take its waves. */
export function leadingOrder(mesh: Mesh, corner: Corner): number | undefined {
  const { kind, exponent, cells } = corner;
  if (kind === 'junction' || exponent < LEAST_ORDER || !isFractional(exponent)) return undefined;
  const quarterTurns = cells.reduce((total, cell) => total + angleAt(mesh, cell, corner), 0) / (Math.PI / 2);
  if (Number.isNaN(quarterTurns)) return undefined;
  // Neither fits where thin walls part the cells around the vertex.
  return [1 / quarterTurns, 2 / quarterTurns].find((order) => Math.abs(order - exponent) < 1e-5) ?? exponent;
}

/** By cell. The orders are the multiples of the leading one, and what a Robin wall adds, as far as the degree can use them. */
export function cornerWavesByCell({ layout, degrees, corners }: Resolution): Map<number, CornerWaves[]> {
  const byCell = new Map<number, CornerWaves[]>();
  for (const { order, position, cells } of corners) {
    if (order === undefined) continue;
    for (const cell of cells) {
      const spare = Math.max(0, degrees[cell] - mediumOf(layout, cell).absK * layout.radii[cell]);
      const highest = Math.min(HIGHEST_ORDER, 1 + spare / 3);
      const multiples = Array.from({ length: Math.max(1, Math.floor(highest / order)) }, (_, n) => (n + 1) * order);
      const isNew = order + 1 < highest && multiples.every((each) => Math.abs(each - order - 1) > WHOLE);
      const orders = [...multiples, ...(isNew ? [order + 1] : [])].filter(isFractional);
      byCell.set(cell, [...(byCell.get(cell) ?? []), { position, orders }]);
    }
  }
  return byCell;
}

/**
 * In place of `count` Gauss points on a straight edge whose marked ends are corners. There the distance is the cube of
 * the rule's variable, which makes the corner waves smooth enough for Green's identity to hold.
 */
export function cornerRule(mesh: Mesh, facet: number, count: number, marked: readonly boolean[]): FacetQuadrature {
  const ends = Array.from(verticesOfFacet(mesh, facet), (vertex) => vertexPosition(mesh, vertex));
  const whole = facetQuadrature(mesh, facet, 1);
  const coordinates: number[] = [];
  const weights: number[] = [];
  const addPiece = (end: number, start: number, length: number, pointCount: number, power: number): void => {
    const gauss = gaussLegendre(2 * Math.ceil(pointCount / 2));
    gauss.points.forEach((point, i) => {
      const t = (point + 1) / 2;
      const s = start + length * t ** power;
      coordinates.push(...ends[end].map((x, axis) => x + s * (ends[1 - end][axis] - x)));
      weights.push((whole.weights[0] * length * power * t ** (power - 1) * gauss.weights[i]) / 2);
    });
  };
  const [first, last] = marked.map((isCorner) => (isCorner ? CROWDED : 0));
  if (first > 0) addPiece(0, 0, first, 0.3 * count + 6, 3);
  addPiece(0, first, 1 - first - last, (1 - first - last) * count + 2, 1);
  if (last > 0) addPiece(1, 0, last, 0.3 * count + 6, 3);
  return {
    count: weights.length,
    dimension: 2,
    coordinates: Float64Array.from(coordinates),
    weights: Float64Array.from(weights),
    normals: Float64Array.from(coordinates, (_, i) => whole.normals[i % 2]),
  };
}
