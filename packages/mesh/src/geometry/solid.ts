import { unitRule } from './gauss.js';
import { clearBox, widenBox } from './scale.js';

/** A kind of 3D cell. Faces are counter-clockwise seen from outside. */
export interface SolidKind {
  readonly corners: readonly (readonly number[])[];
  readonly faces: readonly (readonly number[])[];
  /** The pairs of corners to swap for the mirror image, which exchanges the first two axes. */
  readonly mirror: readonly (readonly number[])[];
}

// biome-ignore format: a table
export const TETRAHEDRON: SolidKind = {
  corners: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]],
  faces: [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]],
  mirror: [[1, 2]],
};

// biome-ignore format: a table
export const HEXAHEDRON: SolidKind = {
  corners: [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]],
  faces: [[0, 3, 2, 1], [0, 1, 5, 4], [0, 4, 7, 3], [1, 2, 6, 5], [2, 3, 7, 6], [4, 5, 6, 7]],
  mirror: [[1, 3], [5, 7]],
};

export function solidKind(vertexCount: number): SolidKind {
  return vertexCount === 4 ? TETRAHEDRON : HEXAHEDRON;
}

const lattices = /* @__PURE__ */ new Map<number, number[][]>();

/** The indices (i, j, k) of the equispaced nodes of a cell, i fastest. */
export function lattice(kind: SolidKind, order: number): number[][] {
  const key = kind === TETRAHEDRON ? -order : order;
  let nodes = lattices.get(key);
  if (!nodes) {
    nodes = [];
    for (let k = 0; k <= order; k++) {
      for (let j = 0; j <= order; j++) {
        for (let i = 0; i <= order; i++) if (kind === HEXAHEDRON || i + j + k <= order) nodes.push([i, j, k]);
      }
    }
    lattices.set(key, nodes);
  }
  return nodes;
}

/** The order of a cell with this many nodes, or 0 if there is none. */
export function latticeOrder(kind: SolidKind, nodeCount: number): number {
  const count = (p: number): number => (kind === HEXAHEDRON ? (p + 1) ** 3 : ((p + 1) * (p + 2) * (p + 3)) / 6);
  let order = 1;
  while (count(order) < nodeCount) order++;
  return count(order) === nodeCount && order <= MOST_SOLID_ORDER ? order : 0;
}

/** Six times the signed volume of the tetrahedron on four of these interleaved points. */
export function tripleProduct(points: ArrayLike<number>, a: number, b: number, c: number, d: number): number {
  for (let axis = 0; axis < 3; axis++) {
    const origin = points[3 * a + axis];
    edges[3 + axis] = points[3 * b + axis] - origin;
    edges[6 + axis] = points[3 * c + axis] - origin;
    edges[9 + axis] = points[3 * d + axis] - origin;
  }
  return jacobian(edges);
}

/** The determinant of the derivatives that `Solid.at` writes. */
export function jacobian(m: Float64Array): number {
  return (
    m[3] * (m[7] * m[11] - m[8] * m[10]) - m[4] * (m[6] * m[11] - m[8] * m[9]) + m[5] * (m[6] * m[10] - m[7] * m[9])
  );
}

const MOST_SOLID_ORDER = 15;
const STRIDE = 16;
const edges = /* @__PURE__ */ new Float64Array(12);
const mapped = /* @__PURE__ */ new Float64Array(12);
const values = /* @__PURE__ */ new Float64Array(64);
const rates = /* @__PURE__ */ new Float64Array(64);

/** The one-dimensional factors of the Lagrange basis at t, and their derivatives, into row `row` of the tables. */
function fillFactors(row: number, t: number, order: number, simplex: boolean): void {
  for (let i = 0; i <= order; i++) {
    let value = 1;
    let rate = 0;
    for (let j = 0; j <= (simplex ? i : order); j++) {
      if (j === i) continue;
      rate = (rate * (order * t - j) + value * order) / (i - j);
      value *= (order * t - j) / (i - j);
    }
    values[STRIDE * row + i] = value;
    rates[STRIDE * row + i] = rate;
  }
}

/** A tetrahedron or hexahedron as the Lagrange map of its reference cell. */
export class Solid {
  readonly order: number;
  private readonly indices: number[][];

  /** `nodes` are in lattice order. */
  constructor(
    readonly kind: SolidKind,
    readonly nodes: Float64Array,
  ) {
    this.order = latticeOrder(kind, nodes.length / 3);
    this.indices = lattice(kind, this.order);
  }

  static straight(points: ArrayLike<number>, corners: ArrayLike<number>): Solid {
    const nodes = new Float64Array(3 * corners.length);
    for (let i = 0; i < corners.length; i++) {
      const corner = corners[corners.length === 8 && i & 2 ? i ^ 1 : i];
      for (let axis = 0; axis < 3; axis++) nodes[3 * i + axis] = points[3 * corner + axis];
    }
    return new Solid(solidKind(corners.length), nodes);
  }

  /** Writes the position, then its derivatives by u, v and w. */
  at(u: number, v: number, w: number, out: Float64Array): void {
    const { order, nodes, indices } = this;
    const simplex = this.kind === TETRAHEDRON;
    fillFactors(0, u, order, simplex);
    fillFactors(1, v, order, simplex);
    fillFactors(2, w, order, simplex);
    if (simplex) fillFactors(3, 1 - u - v - w, order, true);
    out.fill(0);
    for (let node = 1; node < indices.length; node++) {
      const index = indices[node];
      const a = values[index[0]];
      const b = values[STRIDE + index[1]];
      const c = values[2 * STRIDE + index[2]];
      const last = 3 * STRIDE + order - index[0] - index[1] - index[2];
      const d = simplex ? values[last] : 1;
      const shared = simplex ? a * b * c * rates[last] : 0;
      const byU = rates[index[0]] * b * c * d - shared;
      const byV = a * rates[STRIDE + index[1]] * c * d - shared;
      const byW = a * b * rates[2 * STRIDE + index[2]] * d - shared;
      for (let axis = 0; axis < 3; axis++) {
        const x = nodes[3 * node + axis] - nodes[axis];
        out[axis] += a * b * c * d * x;
        out[3 + axis] += byU * x;
        out[6 + axis] += byV * x;
        out[9 + axis] += byW * x;
      }
    }
    for (let axis = 0; axis < 3; axis++) out[axis] += nodes[axis];
  }

  /** The positions of the lattice of this order, after `place` has moved it within the reference cell. */
  sample(order: number, place: (reference: number[]) => number[] = (reference) => reference): Float64Array {
    const indices = lattice(this.kind, order);
    const points = new Float64Array(3 * indices.length);
    indices.forEach((index, i) => {
      const [u, v, w] = place(index.map((value) => value / order));
      this.at(u, v, w, mapped);
      points.set(mapped.subarray(0, 3), 3 * i);
    });
    return points;
  }

  /** Visits n³ Gauss points. The weights are negative where the map is mirrored. */
  integrate(n: number, visit: (point: Float64Array, weight: number) => void): void {
    const simplex = this.kind === TETRAHEDRON;
    const [first, second, third] = [unitRule(n), unitRule(n, simplex ? 1 : 0), unitRule(n, simplex ? 2 : 0)];
    for (let k = 0; k < n; k++) {
      const outer = simplex ? 1 - third.points[k] : 1;
      for (let j = 0; j < n; j++) {
        const inner = simplex ? outer * (1 - second.points[j]) : 1;
        const weight = third.weights[k] * second.weights[j] * outer * inner;
        for (let i = 0; i < n; i++) {
          this.at(first.points[i] * inner, second.points[j] * outer, third.points[k], mapped);
          visit(mapped, weight * first.weights[i] * jacobian(mapped));
        }
      }
    }
  }

  /** Widens the box at `at` to hold the cell, with room for what a curved cell does between the samples. */
  widen(box: Float64Array, at: number): void {
    const own = new Float64Array(6);
    clearBox(own, 3);
    const points = this.sample(2 * this.order);
    for (let i = 0; i < points.length; i += 3) widenBox(own, 3, 0, points, i);
    const room = 0.05 * Math.max(own[3] - own[0], own[4] - own[1], own[5] - own[2]);
    const roomy = own.map((value, i) => (i < 3 ? value - room : value + room));
    widenBox(box, 3, at, roomy, 0);
    widenBox(box, 3, at, roomy, 3);
  }

  /** Moves reference coordinates to within `slack` of the reference cell, and says whether they had to move. */
  private confine(reference: number[], slack: number): boolean {
    let moved = false;
    for (let axis = 0; axis < 3; axis++) {
      const value = Math.max(-slack, Math.min(1 + slack, reference[axis]));
      moved ||= value !== reference[axis];
      reference[axis] = value;
    }
    const sum = reference[0] + reference[1] + reference[2];
    if (this.kind === HEXAHEDRON || sum <= 1 + slack) return moved;
    for (let axis = 0; axis < 3; axis++) reference[axis] *= (1 + slack) / sum;
    return true;
  }

  /** 0 for a point inside; otherwise its distance to a point of the cell, which is small if it is near. By Newton's method. */
  gap(x: number, y: number, z: number): number {
    const start = this.kind === TETRAHEDRON ? 0.25 : 0.5;
    const reference = [start, start, start];
    let converged = false;
    for (let step = 0, escapes = 0; step < 30 && !converged && escapes < 4; step++) {
      this.at(reference[0], reference[1], reference[2], mapped);
      const determinant = jacobian(mapped);
      let change = 0;
      for (let axis = 0; axis < 3; axis++) {
        edges.set(mapped);
        edges[3 + 3 * axis] = x - mapped[0];
        edges[4 + 3 * axis] = y - mapped[1];
        edges[5 + 3 * axis] = z - mapped[2];
        const delta = jacobian(edges) / determinant;
        reference[axis] += delta;
        change += Math.abs(delta);
      }
      if (this.confine(reference, 0.05)) escapes++;
      else converged = change < 1e-9;
    }
    if (!this.confine(reference, 0) && converged) return 0;
    this.at(reference[0], reference[1], reference[2], mapped);
    return Math.hypot(x - mapped[0], y - mapped[1], z - mapped[2]);
  }
}
