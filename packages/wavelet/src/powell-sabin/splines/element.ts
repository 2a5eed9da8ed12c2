/** Counter-clockwise triangles, each with the points at which it is cut into six. */
export interface SplitTriangles {
  readonly vertices: Float64Array;
  readonly triangles: Int32Array;
  /** The length h in a vertex's three coefficients (u, h ∂u/∂x, h ∂u/∂y). */
  readonly spacing: number;
  /**
   * Five numbers for each triangle: the first two barycentric coordinates of its inner point, and where its edges are
   * cut, as fractions. Null where all are cut by their medians.
   */
  readonly cuts: Float64Array | null;
}

/**
 * The 19 Bézier ordinates are, in threes: at vertex i; after it and before the next one, on their edge; between it and
 * the inner point; at the cut of edge i; between that and the inner point. The last is at the inner point.
 * A piece with the corners P, Q and the inner point Z lists its own in the order P, Q, Z, PQ, QZ, ZP.
 */
// biome-ignore format: one piece in each row
export const PIECE_ORDINATES: Int8Array = Int8Array.of(
  0, 12, 18, 3, 15, 9,
  12, 1, 18, 6, 10, 15,
  1, 13, 18, 4, 16, 10,
  13, 2, 18, 7, 11, 16,
  2, 14, 18, 5, 17, 11,
  14, 0, 18, 8, 9, 17,
);

/** The six quadratic pieces of one triangle at a time (Powell and Sabin 1977). */
export class Element {
  /** The inner point. */
  x = 0;
  y = 0;
  /** Vertices and cuts in turn, relative to the inner point; the first comes again. Piece k spans k and k + 1. */
  readonly ring: Float64Array = new Float64Array(14);
  readonly areas: Float64Array = new Float64Array(6);
  /** Set by `fit`: u, ux, uy, uxx, uxy and uyy of each piece, at the inner point. */
  readonly jets: Float64Array = new Float64Array(36);
  readonly #fractions = new Float64Array(3).fill(0.5);
  readonly #weights = new Float64Array(3).fill(1 / 3);
  readonly #ordinates = new Float64Array(19);
  readonly #unit = new Float64Array(9);
  #cell = 0;

  constructor(readonly mesh: SplitTriangles) {}

  moveTo(cell: number): this {
    const { vertices, triangles, cuts } = this.mesh;
    const { ring, areas } = this;
    const weights = this.#weights;
    const fractions = this.#fractions;
    this.#cell = cell;
    if (cuts) {
      weights[0] = cuts[5 * cell];
      weights[1] = cuts[5 * cell + 1];
      weights[2] = 1 - weights[0] - weights[1];
      for (let i = 0; i < 3; i++) fractions[i] = cuts[5 * cell + 2 + i];
    }
    const first = 2 * triangles[3 * cell];
    for (let axis = 0; axis < 2; axis++) {
      const origin = vertices[first + axis];
      const second = vertices[2 * triangles[3 * cell + 1] + axis] - origin;
      const third = vertices[2 * triangles[3 * cell + 2] + axis] - origin;
      const inner = weights[1] * second + weights[2] * third;
      if (axis === 0) this.x = origin + inner;
      else this.y = origin + inner;
      ring[axis] = ring[12 + axis] = -inner;
      ring[4 + axis] = second - inner;
      ring[8 + axis] = third - inner;
      for (let i = 0, at = axis; i < 3; i++, at += 4)
        ring[at + 2] = ring[at] + fractions[i] * (ring[at + 4] - ring[at]);
    }
    for (let k = 0; k < 6; k++) areas[k] = (ring[2 * k] * ring[2 * k + 3] - ring[2 * k + 1] * ring[2 * k + 2]) / 2;
    return this;
  }

  /** The piece whose sector holds a point, given relative to the inner point. */
  pieceAt(x: number, y: number): number {
    const { ring } = this;
    for (let k = 0; k < 5; k++)
      if (ring[2 * k] * y >= ring[2 * k + 1] * x && ring[2 * k + 2] * y <= ring[2 * k + 3] * x) return k;
    return 5;
  }

  /** Sets `jets` from the coefficients of all vertices of the mesh. */
  fit(coefficients: Float64Array): Float64Array {
    const { triangles } = this.mesh;
    for (let i = 0; i < 3; i++)
      for (let c = 0; c < 3; c++) this.#unit[3 * i + c] = coefficients[3 * triangles[3 * this.#cell + i] + c];
    this.#toJets(this.#unit, this.jets, 0);
    return this.jets;
  }

  /** The 36 jets of each of the nine basis functions in turn. */
  basis(into: Float64Array): Float64Array {
    this.#unit.fill(0);
    for (let j = 0; j < 9; j++) {
      this.#unit[j] = 1;
      this.#toJets(this.#unit, into, 36 * j);
      this.#unit[j] = 0;
    }
    return into;
  }

  /** Adds a functional, given by its values on the 19 Bernstein functions, to a vector. Overwrites `moments`. */
  addFunctional(moments: Float64Array, vector: Float64Array): void {
    const { ring, mesh } = this;
    const half = 0.5 / mesh.spacing;
    for (let i = 0; i < 3; i++) {
      const t = this.#fractions[i];
      moments[3 + i] += (1 - t) * moments[12 + i];
      moments[6 + i] += t * moments[12 + i];
      moments[9 + i] += (1 - t) * moments[15 + i] + this.#weights[i] * moments[18];
      moments[9 + ((i + 1) % 3)] += t * moments[15 + i];
    }
    for (let i = 0; i < 3; i++) {
      const previous = (i + 2) % 3;
      const after = moments[3 + i];
      const before = moments[6 + previous];
      const sum = after + before + moments[9 + i];
      const at = 3 * mesh.triangles[3 * this.#cell + i];
      vector[at] += moments[i] + sum;
      for (let axis = 0; axis < 2; axis++) {
        vector[at + 1 + axis] +=
          half * (after * ring[4 * i + 2 + axis] + before * ring[4 * previous + 2 + axis] - sum * ring[4 * i + axis]);
      }
    }
  }

  #toJets(local: Float64Array, jets: Float64Array, start: number): void {
    const { ring, areas } = this;
    const b = this.#ordinates;
    const half = 0.5 / this.mesh.spacing;
    b[18] = 0;
    // The ordinates around a vertex lie in its tangent plane.
    for (let i = 0; i < 3; i++) {
      const previous = (i + 2) % 3;
      const gx = half * local[3 * i + 1];
      const gy = half * local[3 * i + 2];
      const inner = local[3 * i] - gx * ring[4 * i] - gy * ring[4 * i + 1];
      b[i] = local[3 * i];
      b[3 + i] = inner + gx * ring[4 * i + 2] + gy * ring[4 * i + 3];
      b[6 + previous] = inner + gx * ring[4 * previous + 2] + gy * ring[4 * previous + 3];
      b[9 + i] = inner;
      b[18] += this.#weights[i] * inner;
    }
    for (let i = 0; i < 3; i++) {
      const t = this.#fractions[i];
      b[12 + i] = b[3 + i] + t * (b[6 + i] - b[3 + i]);
      b[15 + i] = b[9 + i] + t * (b[9 + ((i + 1) % 3)] - b[9 + i]);
    }
    const z = b[18];
    for (let k = 0, at = start; k < 6; k++, at += 6) {
      // The gradients of the barycentric coordinates of P and Q.
      const scale = 0.5 / areas[k];
      const px = scale * ring[2 * k + 3];
      const py = -scale * ring[2 * k + 2];
      const qx = -scale * ring[2 * k + 1];
      const qy = scale * ring[2 * k];
      const q = 2 * (b[PIECE_ORDINATES[6 * k + 4]] - z);
      const p = 2 * (b[PIECE_ORDINATES[6 * k + 5]] - z);
      const pp = 2 * (b[PIECE_ORDINATES[6 * k]] - z - p);
      const qq = 2 * (b[PIECE_ORDINATES[6 * k + 1]] - z - q);
      const pq = 2 * (b[PIECE_ORDINATES[6 * k + 3]] - z) - p - q;
      jets[at] = z;
      jets[at + 1] = p * px + q * qx;
      jets[at + 2] = p * py + q * qy;
      jets[at + 3] = pp * px * px + 2 * pq * px * qx + qq * qx * qx;
      jets[at + 4] = pp * px * py + pq * (px * qy + py * qx) + qq * qx * qy;
      jets[at + 5] = pp * py * py + 2 * pq * py * qy + qq * qy * qy;
    }
  }
}

/** Writes u, ux, uy, uxx, uxy and uyy of the quadratic whose jet starts at `at`, at the offset (x, y). */
export function shiftJet(jets: Float64Array, at: number, x: number, y: number, into: Float64Array, to: number): void {
  const ux = jets[at + 1] + jets[at + 3] * x + jets[at + 4] * y;
  const uy = jets[at + 2] + jets[at + 4] * x + jets[at + 5] * y;
  into[to] = jets[at] + ((jets[at + 1] + ux) * x + (jets[at + 2] + uy) * y) / 2;
  into[to + 1] = ux;
  into[to + 2] = uy;
  for (let c = 3; c < 6; c++) into[to + c] = jets[at + c];
}

/** Adds `weight` times the Bernstein functions of piece k, at the barycentric coordinates p and q of P and Q. */
export function addBernstein(moments: Float64Array, k: number, p: number, q: number, weight: number): void {
  const z = 1 - p - q;
  moments[PIECE_ORDINATES[6 * k]] += weight * p * p;
  moments[PIECE_ORDINATES[6 * k + 1]] += weight * q * q;
  moments[18] += weight * z * z;
  moments[PIECE_ORDINATES[6 * k + 3]] += 2 * weight * p * q;
  moments[PIECE_ORDINATES[6 * k + 4]] += 2 * weight * q * z;
  moments[PIECE_ORDINATES[6 * k + 5]] += 2 * weight * z * p;
}

/** For each point, the given range of u, ux, uy, uxx, uxy and uyy. NaN where the cell is -1. */
export function evaluateSpline(
  mesh: SplitTriangles,
  coefficients: Float64Array,
  coordinates: Float64Array,
  cells: Int32Array,
  [first, end]: readonly [number, number] = [0, 6],
): Float64Array {
  const element = new Element(mesh);
  const width = end - first;
  const values = new Float64Array(width * cells.length);
  const jet = new Float64Array(6);
  for (let i = 0; i < cells.length; i++) {
    if (cells[i] < 0) jet.fill(NaN);
    else {
      if (i === 0 || cells[i] !== cells[i - 1]) element.moveTo(cells[i]).fit(coefficients);
      const x = coordinates[2 * i] - element.x;
      const y = coordinates[2 * i + 1] - element.y;
      shiftJet(element.jets, 6 * element.pieceAt(x, y), x, y, jet, 0);
    }
    for (let c = 0; c < width; c++) values[width * i + c] = jet[first + c];
  }
  return values;
}
