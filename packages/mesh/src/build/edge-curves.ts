import { reverseCurve, type Side, sideBetween } from '../geometry/side.js';
import type { Curve } from '../types.js';
import { edgeKey } from './groups.js';

/** Curves by the vertices of their edge, for a mesh that has no facets yet. */
export class EdgeCurves {
  /** Each runs from the lower vertex to the higher one. */
  private readonly curves = new Map<number, Curve>();
  private readonly ends = new Set<number>();

  get size(): number {
    return this.curves.size;
  }

  touches(vertex: number): boolean {
    return this.ends.has(vertex);
  }

  set(a: number, b: number, curve: Curve | undefined): void {
    if (!curve) return;
    this.curves.set(edgeKey(a, b), a < b ? curve : reverseCurve(curve));
    this.ends.add(a).add(b);
  }

  delete(a: number, b: number): void {
    this.curves.delete(edgeKey(a, b));
  }

  get(a: number, b: number): Curve | undefined {
    const curve = this.ends.has(a) ? this.curves.get(edgeKey(a, b)) : undefined;
    return curve && a > b ? reverseCurve(curve) : curve;
  }

  side(points: ArrayLike<number>, a: number, b: number): Side {
    return sideBetween(points, a, b, this.get(a, b));
  }

  loop(points: ArrayLike<number>, corners: ArrayLike<number>): Side[] {
    return Array.from(corners, (corner, i) => this.side(points, corner, corners[(i + 1) % corners.length]));
  }
}
