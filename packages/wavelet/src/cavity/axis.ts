// Continuous piecewise polynomials on a line, in the Lagrange basis on Gauss-Lobatto nodes.
import { gaussLegendre, gaussLobatto } from '@undula/functions';

/** Writes P_0(t) to P_degree(t). */
export function legendre(degree: number, t: number, out: Float64Array): void {
  out[0] = 1;
  if (degree > 0) out[1] = t;
  for (let n = 1; n < degree; n++) out[n + 1] = ((2 * n + 1) * t * out[n] - n * out[n - 1]) / (n + 1);
}

/** The Lagrange functions of one degree on [−1, 1]. Matrices are listed row by row, one row per function. */
export class Element {
  readonly size: number;
  readonly nodes: Float64Array;
  /** The Legendre coefficients of the functions, and of their derivatives. */
  readonly coefficients: Float64Array;
  readonly slopeCoefficients: Float64Array;
  readonly mass: Float64Array;
  readonly stiffness: Float64Array;
  readonly #work: Float64Array;

  constructor(readonly degree: number) {
    const size = degree + 1;
    const { points, weights } = gaussLobatto(size);
    this.size = size;
    this.nodes = points;
    this.#work = new Float64Array(size);
    const [values, slopes] = [new Float64Array(size * size), new Float64Array(size * size)];
    for (let a = 0; a < size; a++) {
      legendre(degree, points[a], this.#work);
      for (let n = 0; n < size; n++) values[a * size + n] = weights[a] * this.#work[n] * (n < degree ? n + 0.5 : n / 2);
      for (let n = 0; n < size; n++)
        for (let m = n + 1; m < size; m += 2)
          slopes[a * size + n] += (2 * n + 1) * weights[a] * this.#work[m] * (m < degree ? m + 0.5 : m / 2);
    }
    const gram = (c: Float64Array): Float64Array =>
      c.map((_, at) => {
        const [a, b] = [Math.floor(at / size), at % size];
        let sum = 0;
        for (let n = 0; n < size; n++) sum += (c[a * size + n] * c[b * size + n]) / (n + 0.5);
        return sum;
      });
    this.coefficients = values;
    this.slopeCoefficients = slopes;
    this.mass = gram(values);
    this.stiffness = gram(slopes);
  }

  /** Writes the values, or the derivatives, of all functions at t. */
  evaluate(t: number, out: Float64Array, slope: boolean = false): void {
    const { size } = this;
    const [work, coefficients] = [this.#work, slope ? this.slopeCoefficients : this.coefficients];
    legendre(this.degree, t, work);
    for (let a = 0; a < size; a++) {
      let sum = 0;
      for (let n = 0; n < size; n++) sum += coefficients[a * size + n] * work[n];
      out[a] = sum;
    }
  }
}

/** A Gauss rule on [−1, 1], with the values and derivatives of an element's functions, point by point. */
export interface Rule {
  readonly count: number;
  readonly points: Float64Array;
  readonly weights: Float64Array;
  readonly values: Float64Array;
  readonly slopes: Float64Array;
}

const elements = new Map<number, Element>();
const rules = new Map<number, Rule>();

export function elementOf(degree: number): Element {
  const element = elements.get(degree) ?? new Element(degree);
  elements.set(degree, element);
  return element;
}

export function ruleOf(degree: number, count: number): Rule {
  const known = rules.get(count * 64 + degree);
  if (known) return known;
  const { points, weights } = gaussLegendre(count);
  const element = elementOf(degree);
  const [values, slopes] = [false, true].map((slope) => {
    const table = new Float64Array(count * element.size);
    for (let q = 0; q < count; q++) element.evaluate(points[q], table.subarray(q * element.size), slope);
    return table;
  });
  const rule = { count, points, weights, values, slopes };
  rules.set(count * 64 + degree, rule);
  return rule;
}

export class Axis {
  readonly cells: number;
  /** The first node of each cell, and then the last node. */
  readonly offsets: Int32Array;
  /** The number of nodes. */
  readonly size: number;
  readonly maxDegree: number;

  constructor(
    readonly lines: Float64Array,
    readonly degrees: readonly number[],
  ) {
    this.cells = degrees.length;
    this.offsets = new Int32Array(this.cells + 1);
    for (let c = 0; c < this.cells; c++) this.offsets[c + 1] = this.offsets[c] + degrees[c];
    this.size = this.offsets[this.cells] + 1;
    this.maxDegree = degrees.reduce((most, degree) => Math.max(most, degree), 1);
  }

  static uniform(lines: Float64Array, degree: number): Axis {
    return new Axis(lines, new Array<number>(lines.length - 1).fill(degree));
  }

  get length(): number {
    return this.lines[this.cells] - this.lines[0];
  }

  width(cell: number): number {
    return this.lines[cell + 1] - this.lines[cell];
  }

  /** The point at t in [−1, 1] of a cell. */
  position(cell: number, t: number): number {
    return this.lines[cell] + (this.width(cell) * (t + 1)) / 2;
  }

  /** For each cell, the first of the run of equal cells that it lies in. */
  runs(): Int32Array {
    const runs = new Int32Array(this.cells);
    for (let c = 1; c < this.cells; c++) {
      const first = runs[c - 1];
      const isEqual =
        this.degrees[c] === this.degrees[first] && Math.abs(this.width(c) / this.width(first) - 1) < 1e-11;
      runs[c] = isEqual ? first : c;
    }
    return runs;
  }
}
