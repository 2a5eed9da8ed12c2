/** A point or a translation in the plane. */
export type PatchVector = readonly [number, number];
/** The vertices of a cell, in order. */
export type PatchPolygon = readonly PatchVector[];
export type Translations = readonly [PatchVector, PatchVector];

/** A point as the translate of a site by whole numbers of the two translations. */
export interface Placement {
  readonly site: number;
  readonly shift: PatchVector;
}

/** Of the shorter translation. Mesh generators place periodic nodes far better than this. */
const SAME_POINT = 1e-8;

export const plus = (a: PatchVector, b: PatchVector): PatchVector => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: PatchVector, b: PatchVector): PatchVector => [a[0] - b[0], a[1] - b[1]];
export const cross = (a: PatchVector, b: PatchVector): number => a[0] * b[1] - a[1] * b[0];
export const formatPoint = (point: PatchVector): string => `(${point.map((x) => Number(x.toPrecision(6))).join(', ')})`;

export function offsetOf([a, b]: Translations, [m, n]: PatchVector): PatchVector {
  return [m * a[0] + n * b[0], m * a[1] + n * b[1]];
}

/** Positive for a counter-clockwise polygon. */
export function signedArea(polygon: PatchPolygon): number {
  const spokes = polygon.map((vertex) => minus(vertex, polygon[0]));
  return spokes.reduce((sum, spoke, i) => sum + cross(spoke, spokes[(i + 1) % spokes.length]), 0) / 2;
}

export function meanVertex(polygon: PatchPolygon): PatchVector {
  const [x, y] = polygon.reduce(plus);
  return [x / polygon.length, y / polygon.length];
}

/** The points of the plane, with those that differ by a lattice translation taken as one site. */
export class Sites {
  /** The first point that was seen of each. */
  readonly positions: PatchVector[] = [];
  readonly tolerance: number;
  private readonly determinant: number;

  constructor(private readonly translations: Translations) {
    this.determinant = cross(...translations);
    this.tolerance = SAME_POINT * Math.min(...translations.map((vector) => Math.hypot(...vector)));
  }

  /** A vector in multiples of the translations. */
  coordinates(vector: PatchVector): PatchVector {
    const [a, b] = this.translations;
    return [cross(vector, b) / this.determinant, cross(a, vector) / this.determinant];
  }

  /** Adds a site if the point has none yet. */
  place(point: PatchVector): Placement {
    const { positions, determinant, tolerance } = this;
    const [[ax, ay], [bx, by]] = this.translations;
    for (let site = 0; site < positions.length; site++) {
      const x = point[0] - positions[site][0];
      const y = point[1] - positions[site][1];
      const m = Math.round((x * by - y * bx) / determinant) + 0;
      const n = Math.round((ax * y - ay * x) / determinant) + 0;
      if (Math.abs(x - m * ax - n * bx) + Math.abs(y - m * ay - n * by) <= tolerance) return { site, shift: [m, n] };
    }
    return { site: positions.push(point) - 1, shift: [0, 0] };
  }

  position({ site, shift }: Placement): PatchVector {
    return plus(this.positions[site], offsetOf(this.translations, shift));
  }
}
