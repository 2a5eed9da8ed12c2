// C1 piecewise polynomials on a triangle that is cut into three at its centroid: the element of Clough and Tocher
// (1965), raised to any degree as by Douglas, Dupont, Percell and Scott (1979). The space is affine invariant.
import { gaussJacobi, type QuadratureRule } from '@undula/functions';
import { dot } from '../../../multilevel/vectors.js';
import { BernsteinPolynomials, CORNERS, pointOfThird } from './bernstein.js';
import { invertInPlace } from './dense.js';

/** Entries of the tables below this are zero but for rounding. */
const ROUNDING = 1e-11;

/** A Gauss rule on (0, 1) for the weight (1 − s)^a s^b. */
function unitRule(count: number, a: number, b: number): QuadratureRule {
  const { points, weights } = count === 0 ? { points: [], weights: [] } : gaussJacobi(count, a, b);
  return {
    points: Float64Array.from(points, (x) => (1 + x) / 2),
    weights: Float64Array.from(weights, (weight) => weight / 2 ** (a + b + 1)),
  };
}

/** Adds the part of each row that is orthogonal to `span`, unless it is nil. Returns those added. */
function extend(span: Float64Array[], rows: readonly Float64Array[], least: number): Float64Array[] {
  const before = span.length;
  for (const row of rows) {
    const rest = row.slice();
    for (let pass = 0; pass < 2; pass++) {
      for (const unit of span) {
        const part = dot(unit, rest);
        for (let i = 0; i < rest.length; i++) rest[i] -= part * unit[i];
      }
    }
    const length = Math.sqrt(dot(rest, rest));
    if (length > least) span.push(rest.map((value) => value / length));
  }
  return span.slice(before);
}

/**
 * The coefficients are u, uξ and uη at each vertex; on each edge u at `valueNodes` and the derivative along the median
 * at `slopeNodes`; and those of the functions that vanish on the edges with their gradients.
 */
export class ReferenceElement {
  readonly size: number;
  readonly polynomials: BernsteinPolynomials;
  /** With the ends, they are the nodes of Gauss rules. So data that hold only there keep the order on a curved edge. */
  readonly valueNodes: Float64Array;
  readonly slopeNodes: Float64Array;
  /** The coefficients of one edge, and of the vertices and edges together. */
  readonly perEdge: number;
  readonly outer: number;
  /** Of each basis function in turn. */
  readonly ordinates: Float64Array;
  /** The coefficients of 1, ξ and η. */
  readonly linear: readonly Float64Array[];
  /** A third is integrated at the points Z + t (P + s (Q − P) − Z), with s running fastest. */
  readonly along: QuadratureRule;
  readonly outward: QuadratureRule;
  /** Of those points, in the coordinates p and q. */
  readonly weights: Float64Array;
  /** `jetsAt` the points of each third's rule, and at those of the outer coefficients. */
  readonly ruleJets: readonly Float64Array[];
  readonly nodeJets: readonly Float64Array[];

  constructor(readonly degree: number) {
    const polynomials = (this.polynomials = new BernsteinPolynomials(degree));
    this.valueNodes = unitRule(degree - 3, 2, 2).points;
    this.slopeNodes = unitRule(degree - 2, 1, 1).points;
    this.perEdge = 2 * degree - 5;
    this.outer = 9 + 3 * this.perEdge;
    const count = 3 * polynomials.count;
    const span: Float64Array[] = [];
    const joins = extend(span, polynomials.joins(), 1e-7);
    const outer = this.#outerFunctionals();
    extend(span, outer, 0);
    const units = Array.from({ length: count }, (_, k) => new Float64Array(count).fill(1, k, k + 1));
    const functionals = [...outer, ...[0.5, 0.25, 0.05].flatMap((least) => extend(span, units, least))];
    const size = (this.size = functionals.length);
    const inverse = invertInPlace(Float64Array.from([...functionals, ...joins].flatMap((row) => [...row])), count);
    this.ordinates = new Float64Array(size * count).map(
      (_, at) => inverse[(at % count) * count + Math.floor(at / count)],
    );
    this.linear = [polynomials.linear(1, 0, 0), polynomials.linear(0, 1, 0), polynomials.linear(0, 0, 1)].map(
      (ordinates) => Float64Array.from(functionals, (row) => dot(row, ordinates)),
    );
    // Enough to interpolate a basis function, and the product of two Hessians.
    const points = Math.max(degree + 1, 2 * degree - 3);
    this.along = unitRule(points, 0, 0);
    this.outward = unitRule(points, 0, 1);
    this.weights = Float64Array.from(
      [...this.outward.weights].flatMap((a) => [...this.along.weights].map((b) => a * b)),
    );
    this.ruleJets = [0, 1, 2].map((third) =>
      this.jetsAt(
        third,
        [...this.outward.points].flatMap((t) =>
          [...this.along.points].flatMap((s) => pointOfThird(third, t - t * s, t * s)),
        ),
      ),
    );
    this.nodeJets = this.#nodes().map(([third, s]) =>
      this.jetsAt(third, pointOfThird(third, 1 - s, s)).map((value) => (Math.abs(value) < ROUNDING ? 0 : value)),
    );
  }

  /** For each of the interleaved points and each basis function, the six entries of the jet on a third. */
  jetsAt(third: number, points: ArrayLike<number>): Float64Array {
    const { size, polynomials, ordinates } = this;
    const jets = new Float64Array(3 * size * points.length);
    for (let k = 0, to = 0; k < points.length; k += 2)
      for (let j = 0; j < size; j++, to += 6)
        polynomials.jet(ordinates, 3 * j * polynomials.count, third, points[k], points[k + 1], jets, to);
    return jets;
  }

  /** The third, and the place along its edge, of each outer coefficient. */
  #nodes(): [third: number, s: number][] {
    const onEdge = [...this.valueNodes, ...this.slopeNodes];
    return [[0, 0, 0], onEdge].flatMap((places) =>
      [0, 1, 2].flatMap((i) => places.map((s): [number, number] => [i, s])),
    );
  }

  /** The value and the two derivatives at a point of a third, as functionals of the ordinates of all thirds. */
  #jetFunctionals(third: number, [xi, eta]: readonly number[]): Float64Array[] {
    const { polynomials } = this;
    const [unit, ...rows] = [0, 0, 0, 0].map(() => new Float64Array(3 * polynomials.count));
    const jet = new Float64Array(6);
    for (let k = third * polynomials.count; k < (third + 1) * polynomials.count; k++) {
      unit[k] = 1;
      polynomials.jet(unit, 0, third, xi, eta, jet, 0);
      unit[k] = 0;
      for (let c = 0; c < 3; c++) rows[c][k] = jet[c];
    }
    return rows;
  }

  #outerFunctionals(): Float64Array[] {
    return this.#nodes().map(([third, s], j) => {
      const rows = this.#jetFunctionals(third, pointOfThird(third, 1 - s, s));
      if (j < 9) return rows[j % 3];
      if ((j - 9) % this.perEdge < this.valueNodes.length) return rows[0];
      const [x, y] = CORNERS[(third + 2) % 3].map((value) => value - 1 / 3);
      return rows[1].map((value, k) => x * value + y * rows[2][k]);
    });
  }
}

const elements = new Map<number, ReferenceElement>();

export function referenceElement(degree: number): ReferenceElement {
  const element = elements.get(degree) ?? new ReferenceElement(degree);
  elements.set(degree, element);
  return element;
}
