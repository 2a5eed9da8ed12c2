// Polynomials on the thirds of the triangle (0, 0), (1, 0), (0, 1), whose coordinates are ξ and η.
// Third i has the corners P and Q, which are vertex i and the next, and the centroid Z.

export const CORNERS: readonly (readonly [number, number])[] = [
  [0, 0],
  [1, 0],
  [0, 1],
];

/** For each third, the gradients of the barycentric coordinates p and q. Both vanish at Z. */
// biome-ignore format: one third in each row
const GRADIENTS = Float64Array.of(
  -1, -2, 1, -1,
  2, 1, 1, 2,
  -1, 1, -2, -1,
);

/** The third whose sector holds a point. */
export function thirdAt(xi: number, eta: number): number {
  const first = 1 - xi - eta;
  return eta <= xi && eta <= first ? 0 : first <= xi ? 1 : 2;
}

/** The point with the barycentric coordinates p and q in a third. */
export function pointOfThird(third: number, p: number, q: number): [number, number] {
  const [a, b] = [CORNERS[third], CORNERS[(third + 1) % 3]];
  const z = (1 - p - q) / 3;
  return [p * a[0] + q * b[0] + z, p * a[1] + q * b[1] + z];
}

/** Bézier ordinates are listed by the sum r of the powers of p and q, and then by that of q. */
export class BernsteinPolynomials {
  /** The ordinates of one third. */
  readonly count: number;
  readonly #work: Float64Array;

  constructor(readonly degree: number) {
    this.count = ((degree + 1) * (degree + 2)) / 2;
    this.#work = new Float64Array(this.count);
  }

  /** The ordinates on all thirds of a + b ξ + c η. */
  linear(a: number, b: number, c: number): Float64Array {
    const { degree } = this;
    const ordinates: number[] = [];
    for (let third = 0; third < 3; third++) {
      for (let r = 0; r <= degree; r++) {
        for (let j = 0; j <= r; j++) {
          const [xi, eta] = pointOfThird(third, (r - j) / degree, j / degree);
          ordinates.push(a + b * xi + c * eta);
        }
      }
    }
    return Float64Array.from(ordinates);
  }

  /** Functionals of the ordinates of all thirds, which vanish where the function is C1 between them. */
  joins(): Float64Array[] {
    const { degree, count } = this;
    const rows: Float64Array[] = [];
    const add = (...terms: [third: number, r: number, j: number, factor: number][]): void => {
      const row = new Float64Array(3 * count);
      for (const [third, r, j, factor] of terms) row[third * count + (r * (r + 1)) / 2 + j] = factor;
      rows.push(row);
    };
    for (const [own, previous] of [0, 1, 2].map((third) => [third, (third + 2) % 3])) {
      for (let r = 0; r <= degree; r++) {
        add([own, r, 0, 1], [previous, r, r, -1]);
        if (r < degree) add([own, r + 1, 1, 1], [own, r + 1, 0, 1], [previous, r + 1, r, 1], [own, r, 0, -3]);
      }
    }
    return rows;
  }

  /** Writes u, uξ, uη, uξξ, uξη and uηη of the function whose three thirds begin at `start`, by de Casteljau's algorithm. */
  jet(
    ordinates: Float64Array,
    start: number,
    third: number,
    xi: number,
    eta: number,
    into: Float64Array,
    to: number,
  ): void {
    const { degree, count } = this;
    const b = this.#work;
    const px = GRADIENTS[4 * third];
    const py = GRADIENTS[4 * third + 1];
    const qx = GRADIENTS[4 * third + 2];
    const qy = GRADIENTS[4 * third + 3];
    const p = px * (xi - 1 / 3) + py * (eta - 1 / 3);
    const q = qx * (xi - 1 / 3) + qy * (eta - 1 / 3);
    const z = 1 - p - q;
    for (let k = 0, at = start + third * count; k < count; k++) b[k] = ordinates[at + k];
    for (let left = degree; left > 2; left--)
      for (let r = 0, k = 0; r < left; r++)
        for (let j = 0; j <= r; j++, k++) b[k] = z * b[k] + p * b[k + r + 1] + q * b[k + r + 2];
    const atZ = z * b[0] + p * b[1] + q * b[2];
    const up = z * b[1] + p * b[3] + q * b[4] - atZ;
    const uq = z * b[2] + p * b[4] + q * b[5] - atZ;
    const factor = degree * (degree - 1);
    const upp = factor * (b[3] - 2 * b[1] + b[0]);
    const upq = factor * (b[4] - b[1] - b[2] + b[0]);
    const uqq = factor * (b[5] - 2 * b[2] + b[0]);
    into[to] = atZ + p * up + q * uq;
    into[to + 1] = degree * (up * px + uq * qx);
    into[to + 2] = degree * (up * py + uq * qy);
    into[to + 3] = upp * px * px + 2 * upq * px * qx + uqq * qx * qx;
    into[to + 4] = upp * px * py + upq * (px * qy + py * qx) + uqq * qx * qy;
    into[to + 5] = upp * py * py + 2 * upq * py * qy + uqq * qy * qy;
  }
}
