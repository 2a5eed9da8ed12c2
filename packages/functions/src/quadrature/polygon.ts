import { InputError } from '@undula/base';
import type { QuadratureRule } from './gauss.js';
import { simplexRule } from './simplex.js';

/** Twice the signed area of the triangle of vertices a, b, c. */
function turn(v: ArrayLike<number>, a: number, b: number, c: number): number {
  const x = v[2 * a];
  const y = v[2 * a + 1];
  return (v[2 * b] - x) * (v[2 * c + 1] - y) - (v[2 * b + 1] - y) * (v[2 * c] - x);
}

function distance(v: ArrayLike<number>, a: number, b: number): number {
  return Math.abs(v[2 * a] - v[2 * b]) + Math.abs(v[2 * a + 1] - v[2 * b + 1]);
}

/** How well shaped the ear at `ring[at]` is; 0 if it is no ear. Vertices within `slack` of a line count as on it. */
function earQuality(v: ArrayLike<number>, ring: readonly number[], at: number, slack: number): number {
  const a = ring[(at + ring.length - 1) % ring.length];
  const b = ring[at];
  const c = ring[(at + 1) % ring.length];
  const area = turn(v, a, b, c);
  const ab = distance(v, a, b);
  const bc = distance(v, b, c);
  const ca = distance(v, c, a);
  if (!(area > slack * ca)) return 0;
  for (const p of ring) {
    if (turn(v, c, a, p) < -slack * ca || turn(v, a, b, p) < -slack * ab || turn(v, b, c, p) < -slack * bc) continue;
    if (distance(v, p, a) > 0 && distance(v, p, b) > 0 && distance(v, p, c) > 0) return 0;
  }
  return area / (ab * ab + bc * bc + ca * ca);
}

function invalidPolygon(reason: string): InputError {
  return new InputError('invalid-polygon', reason, {
    fix: 'Give x and y of three or more vertices, in order around the polygon.',
  });
}

/**
 * Cuts a simple polygon (interleaved vertices, in either direction) into counter-clockwise triangles, three vertex
 * indices each, by clipping the best-shaped ear first. A vertex in the middle of a straight side is kept as a corner,
 * and no triangle is flat.
 */
export function triangulatePolygon(vertices: ArrayLike<number>): Int32Array {
  const count = vertices.length / 2;
  if (!Number.isInteger(count) || count < 3) throw invalidPolygon(`The polygon has ${vertices.length} coordinates.`);
  const ring: number[] = [];
  let area = 0;
  let magnitude = 0;
  for (let j = 0; j < count; j++) {
    if (distance(vertices, j, (j + 1) % count) > 0) ring.push(j);
    area += turn(vertices, 0, j, (j + 1) % count);
    magnitude = Math.max(magnitude, Math.abs(vertices[2 * j]), Math.abs(vertices[2 * j + 1]));
  }
  if (!(Math.abs(area) > 0)) throw invalidPolygon('The polygon has no area.');
  if (area < 0) ring.reverse();

  const triangles = new Int32Array(3 * (ring.length - 2));
  let slack = 16 * Number.EPSILON * magnitude;
  const rateAll = (): number[] => ring.map((_, at) => earQuality(vertices, ring, at, slack));
  let qualities = rateAll();
  for (let filled = 0; ring.length >= 3;) {
    let best = 0;
    for (let at = 1; at < ring.length; at++) if (qualities[at] > qualities[best]) best = at;
    if (qualities[best] === 0) {
      if (slack === 0) throw invalidPolygon('The polygon crosses or touches itself.');
      slack = 0;
      qualities = rateAll();
      continue;
    }
    for (let j = -1; j <= 1; j++) triangles[filled++] = ring[(best + j + ring.length) % ring.length];
    ring.splice(best, 1);
    qualities.splice(best, 1);
    for (const at of [(best + ring.length - 1) % ring.length, best % ring.length]) {
      qualities[at] = earQuality(vertices, ring, at, slack);
    }
  }
  return triangles;
}

/** A rule on a simple polygon, convex or not, exact to the total degree, with positive weights and interior points. */
export function polygonRule(vertices: ArrayLike<number>, degree: number): QuadratureRule {
  const unit = simplexRule(2, degree);
  const triangles = triangulatePolygon(vertices);
  const weights = new Float64Array((triangles.length / 3) * unit.weights.length);
  const points = new Float64Array(2 * weights.length);
  for (let t = 0, q = 0; t < triangles.length; t += 3) {
    const [a, b, c] = triangles.subarray(t, t + 3);
    const jacobian = turn(vertices, a, b, c);
    for (let j = 0; j < unit.weights.length; j++, q++) {
      weights[q] = jacobian * unit.weights[j];
      for (let d = 0; d < 2; d++) {
        const origin = vertices[2 * a + d];
        points[2 * q + d] =
          origin +
          unit.points[2 * j] * (vertices[2 * b + d] - origin) +
          unit.points[2 * j + 1] * (vertices[2 * c + d] - origin);
      }
    }
  }
  return { points, weights };
}
