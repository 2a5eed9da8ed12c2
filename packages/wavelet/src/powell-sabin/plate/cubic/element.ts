import { facetPoint, type Mesh } from '@undula/mesh';
import { Element, type SplitTriangles } from '../../splines/element.js';
import type { Bernstein } from '../load.js';

/**
 * The 19 Bézier ordinates are, in threes: at vertex i; after it and before the next one, on their edge; next to it
 * toward the centroid; in the middle of third i; next to the centroid toward vertex i. The last is at the centroid.
 * The third with the corners P, Q and Z lists its own as P³, Q³, Z³, P²Q, PQ², P²Z, Q²Z, PZ², QZ² and PQZ.
 */
// biome-ignore format: one third in each row
const THIRD_ORDINATES = Int8Array.of(
  0, 1, 18, 3, 6, 9, 10, 15, 16, 12,
  1, 2, 18, 4, 7, 10, 11, 16, 17, 13,
  2, 0, 18, 5, 8, 11, 9, 17, 15, 14,
);

/** An edge that bulges by more than this share of the height of its third is too coarse to follow. */
const MOST_BULGE = 0.15;

export function addCubics(moments: Float64Array, third: number, p: number, q: number, weight: number): void {
  const z = 1 - p - q;
  const at = 10 * third;
  moments[THIRD_ORDINATES[at]] += weight * p * p * p;
  moments[THIRD_ORDINATES[at + 1]] += weight * q * q * q;
  moments[18] += weight * z * z * z;
  moments[THIRD_ORDINATES[at + 3]] += 3 * weight * p * p * q;
  moments[THIRD_ORDINATES[at + 4]] += 3 * weight * p * q * q;
  moments[THIRD_ORDINATES[at + 5]] += 3 * weight * p * p * z;
  moments[THIRD_ORDINATES[at + 6]] += 3 * weight * q * q * z;
  moments[THIRD_ORDINATES[at + 7]] += 3 * weight * p * z * z;
  moments[THIRD_ORDINATES[at + 8]] += 3 * weight * q * z * z;
  moments[THIRD_ORDINATES[at + 9]] += 6 * weight * p * q * z;
}

/** A third is two sixths, which meet at the middle of its edge. */
export const bernstein: Bernstein = {
  add(moments, piece, p, q, weight) {
    if (piece & 1) addCubics(moments, piece >> 1, p / 2, p / 2 + q, weight);
    else addCubics(moments, piece >> 1, p + q / 2, q / 2, weight);
  },
  addMeans(moments, piece, weight) {
    for (let j = 10 * (piece >> 1), end = j + 10; j < end; j++) moments[THIRD_ORDINATES[j]] += weight / 10;
  },
};

export interface CubicMesh {
  readonly mesh: Mesh;
  /** By the medians. */
  readonly split: SplitTriangles;
  /** By facet. */
  readonly isClamped: Uint8Array;
  /** For each curved edge that is followed, the step from the middle of its chord to its own. */
  readonly bulges: ReadonlyMap<number, readonly number[]>;
}

export function bulgesOf(mesh: Mesh): Map<number, number[]> {
  const bulges = new Map<number, number[]>();
  for (const facet of mesh.curves.keys()) {
    const [a, middle, b] = [0, 0.5, 1].map((s) => facetPoint(mesh, facet, s));
    const bulge = middle.map((x, axis) => x - (a[axis] + b[axis]) / 2);
    const least = (1.5 * Math.hypot(...bulge) * Math.hypot(a[0] - b[0], a[1] - b[1])) / MOST_BULGE;
    if (mesh.facetCells.subarray(2 * facet, 2 * facet + 2).every((cell) => cell < 0 || mesh.cellMeasures[cell] > least))
      bulges.set(facet, bulge);
  }
  return bulges;
}

/** What lies between an edge and its chord. */
export interface Sliver {
  readonly third: number;
  /** Negative where the edge cuts into the triangle. */
  readonly area: number;
  /** Its centroid, in the barycentric coordinates of the third. */
  readonly p: number;
  readonly q: number;
}

/**
 * The three cubic pieces of one triangle at a time (Clough and Tocher 1965). To the nine coefficients of the vertices,
 * each edge adds h ∂u/∂n at its middle. Taking that on the true curve, and integrating up to it, keeps the order 4.
 */
export class CubicElement {
  /** The indices of its 12 coefficients among those of all vertices and then all edges. */
  readonly indices: Int32Array = new Int32Array(12);
  /** u, ux, uy, uxx, uxy and uyy, as set by `evaluate`. */
  readonly jet: Float64Array = new Float64Array(6);
  /** That of each edge's facet. */
  readonly normals: Float64Array = new Float64Array(6);
  readonly sixths: Element;
  readonly slivers: Sliver[] = [];
  /** Of a third. */
  area = 0;
  /** Those of the barycentric coordinates of P and Q in each third. */
  readonly gradients: Float64Array = new Float64Array(12);
  readonly #local = new Float64Array(12);
  readonly #basis = Array.from({ length: 12 }, () => new Float64Array(19));

  constructor(readonly cubic: CubicMesh) {
    this.sixths = new Element(cubic.split);
  }

  moveTo(cell: number): this {
    const { mesh, bulges } = this.cubic;
    const { ring, areas } = this.sixths.moveTo(cell);
    const { gradients, indices, normals } = this;
    this.area = 2 * areas[0];
    this.slivers.length = 0;
    for (let i = 0, at = 0; i < 3; i++, at += 4) {
      const facet = mesh.cellFacets[3 * cell + i];
      for (let c = 0; c < 3; c++) indices[3 * i + c] = 3 * mesh.cellVertices[3 * cell + i] + c;
      indices[9 + i] = 3 * mesh.vertexCount + facet;
      gradients[at] = ring[at + 5] / (2 * this.area);
      gradients[at + 1] = -ring[at + 4] / (2 * this.area);
      gradients[at + 2] = -ring[at + 1] / (2 * this.area);
      gradients[at + 3] = ring[at] / (2 * this.area);
      const ex = ring[at + 4] - ring[at];
      const ey = ring[at + 5] - ring[at + 1];
      const scale = (mesh.facetCells[2 * facet] === cell ? 1 : -1) / Math.sqrt(ex * ex + ey * ey);
      normals[2 * i] = scale * ey;
      normals[2 * i + 1] = -scale * ex;
      const bulge = bulges.size > 0 ? bulges.get(facet) : undefined;
      if (!bulge) continue;
      // A parabolic segment has its centroid at two fifths of its height.
      const [p, q] = [0, 2].map((k) => 0.5 + 0.4 * (gradients[at + k] * bulge[0] + gradients[at + k + 1] * bulge[1]));
      this.slivers.push({ third: i, area: (2 / 3) * (bulge[0] * ey - bulge[1] * ex), p, q });
    }
    return this;
  }

  /** The ordinates of the 12 basis functions. */
  basis(): readonly Float64Array[] {
    const basis = this.#basis;
    this.#local.fill(0);
    for (let j = 0; j < 12; j++) {
      this.#local[j] = 1;
      this.#onChords(basis[j]);
      this.#local[j] = 0;
    }
    for (const { third, p, q } of this.slivers) {
      const slopes = basis.map((ordinates) => {
        const jet = this.evaluate(ordinates, third, 0.5 + (p - 0.5) / 0.4, 0.5 + (q - 0.5) / 0.4);
        return this.cubic.split.spacing * (jet[1] * this.normals[2 * third] + jet[2] * this.normals[2 * third + 1]);
      });
      const own = basis[9 + third];
      for (let k = 0; k < 19; k++) {
        own[k] /= slopes[9 + third];
        for (let j = 0; j < 12; j++) if (j !== 9 + third) basis[j][k] -= slopes[j] * own[k];
      }
    }
    return basis;
  }

  /** The ordinates of the function with these coefficients on the whole mesh. */
  fit(coefficients: Float64Array, into: Float64Array): Float64Array {
    if (this.slivers.length === 0) {
      for (let j = 0; j < 12; j++) this.#local[j] = coefficients[this.indices[j]];
      return this.#onChords(into);
    }
    into.fill(0);
    for (const [j, ordinates] of this.basis().entries())
      for (let k = 0; k < 19; k++) into[k] += coefficients[this.indices[j]] * ordinates[k];
    return into;
  }

  /** The jet at the barycentric coordinates p and q of a third, by de Casteljau's algorithm. */
  evaluate(b: Float64Array, third: number, p: number, q: number): Float64Array {
    const { jet, gradients } = this;
    const z = 1 - p - q;
    const at = 10 * third;
    const middle = b[THIRD_ORDINATES[at + 9]];
    const pp = p * b[THIRD_ORDINATES[at]] + q * b[THIRD_ORDINATES[at + 3]] + z * b[THIRD_ORDINATES[at + 5]];
    const qq = p * b[THIRD_ORDINATES[at + 4]] + q * b[THIRD_ORDINATES[at + 1]] + z * b[THIRD_ORDINATES[at + 6]];
    const zz = p * b[THIRD_ORDINATES[at + 7]] + q * b[THIRD_ORDINATES[at + 8]] + z * b[18];
    const pq = p * b[THIRD_ORDINATES[at + 3]] + q * b[THIRD_ORDINATES[at + 4]] + z * middle;
    const pz = p * b[THIRD_ORDINATES[at + 5]] + q * middle + z * b[THIRD_ORDINATES[at + 7]];
    const qz = p * middle + q * b[THIRD_ORDINATES[at + 6]] + z * b[THIRD_ORDINATES[at + 8]];
    const atZ = p * pz + q * qz + z * zz;
    const up = p * pp + q * pq + z * pz - atZ;
    const uq = p * pq + q * qq + z * qz - atZ;
    const upp = 6 * (pp - 2 * pz + zz);
    const uqq = 6 * (qq - 2 * qz + zz);
    const upq = 6 * (pq - pz - qz + zz);
    const px = gradients[4 * third];
    const py = gradients[4 * third + 1];
    const qx = gradients[4 * third + 2];
    const qy = gradients[4 * third + 3];
    jet[0] = atZ + p * up + q * uq;
    jet[1] = 3 * (up * px + uq * qx);
    jet[2] = 3 * (up * py + uq * qy);
    jet[3] = upp * px * px + 2 * upq * px * qx + uqq * qx * qx;
    jet[4] = upp * px * py + upq * (px * qy + py * qx) + uqq * qx * qy;
    jet[5] = upp * py * py + 2 * upq * py * qy + uqq * qy * qy;
    return jet;
  }

  /** Writes uxx, uxy and uyy at P, Q and Z of each third in turn: 27 numbers. */
  hessians(ordinates: Float64Array, into: Float64Array, start: number): void {
    for (let node = 0, at = start; node < 9; node++) {
      const jet = this.evaluate(ordinates, (node / 3) | 0, node % 3 === 0 ? 1 : 0, node % 3 === 1 ? 1 : 0);
      for (let c = 3; c < 6; c++) into[at++] = jet[c];
    }
  }

  /** With the slopes of the edges taken at the middles of their chords. */
  #onChords(b: Float64Array): Float64Array {
    const { ring } = this.sixths;
    const { normals } = this;
    const { spacing } = this.cubic.split;
    const local = this.#local;
    for (let i = 0; i < 3; i++) {
      const previous = (i + 2) % 3;
      const gx = local[3 * i + 1] / (3 * spacing);
      const gy = local[3 * i + 2] / (3 * spacing);
      const inner = local[3 * i] - gx * ring[4 * i] - gy * ring[4 * i + 1];
      b[i] = local[3 * i];
      b[3 + i] = inner + gx * ring[4 * i + 4] + gy * ring[4 * i + 5];
      b[6 + previous] = inner + gx * ring[4 * previous] + gy * ring[4 * previous + 1];
      b[9 + i] = inner;
    }
    for (let i = 0, at = 0; i < 3; i++, at += 4) {
      const next = (i + 1) % 3;
      const ex = ring[at + 4] - ring[at];
      const ey = ring[at + 5] - ring[at + 1];
      // The derivative along the step from the middle of the edge to the centroid, from its two components.
      const across = -((ring[at + 2] * normals[2 * i] + ring[at + 3] * normals[2 * i + 1]) * local[9 + i]) / spacing;
      const along =
        (-(ring[at + 2] * ex + ring[at + 3] * ey) / (ex * ex + ey * ey)) *
        0.75 *
        (b[next] + b[6 + i] - b[3 + i] - b[i]);
      const ends = b[9 + i] + b[9 + next] - (b[i] + b[3 + i] + b[6 + i] + b[next]) / 2;
      b[12 + i] = (b[3 + i] + b[6 + i]) / 2 + (2 / 3) * (across + along) - ends / 2;
    }
    for (let i = 0; i < 3; i++) b[15 + i] = (b[9 + i] + b[12 + i] + b[12 + ((i + 2) % 3)]) / 3;
    b[18] = (b[15] + b[16] + b[17]) / 3;
    return b;
  }
}
