// Monomials in an element's scaled space and time, with time as the last variable.
import { MultiIndices } from '@undula/functions';

/** Each monomial but the first is an earlier one, its parent, times one variable. */
export class MonomialTable {
  readonly indices: MultiIndices;
  readonly size: number;
  /** `lowered[axis][m]` has one power less of that variable; `size` where there is none. */
  readonly lowered: Int32Array[];
  readonly powers: Int32Array[];
  private readonly parent: Int32Array;
  private readonly axis: Int32Array;

  constructor(variables: number, degree: number) {
    const indices = MultiIndices.of(variables, degree);
    const { exponents, size } = indices;
    this.indices = indices;
    this.size = size;
    this.powers = Array.from({ length: variables }, (_, axis) => Int32Array.from(exponents, (e) => e[axis]));
    this.lowered = this.powers.map((_, axis) =>
      Int32Array.from(exponents, (e) => (e[axis] > 0 ? indices.indexOf(e.with(axis, e[axis] - 1)) : size)),
    );
    this.axis = Int32Array.from(exponents, (e) => Math.max(0, e.findIndex(Boolean)));
    this.parent = this.axis.map((axis, m) => this.lowered[axis][m]);
  }

  /** The first `count` monomials at a point. */
  evaluate(point: Float64Array, out: Float64Array, count: number): void {
    const { parent, axis } = this;
    out[0] = 1;
    for (let m = 1; m < count; m++) out[m] = out[parent[m]] * point[axis[m]];
  }
}

/** The number of monomials up to a degree. */
export function monomialCount(variables: number, degree: number): number {
  let count = 1;
  for (let k = 1; k <= variables; k++) count = (count * (degree + k)) / k;
  return degree < 0 ? 0 : count;
}

function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

const known = new Map<string, Polynomials>();

/** Polynomials up to a total degree in n + 1 variables, and their products. Lower degrees come first in every table. */
export class Polynomials {
  /** Monomials up to the degree, in space and time and in space alone. */
  readonly size: number;
  readonly spaceSize: number;
  /** The same up to twice the degree, and at least one more than the degree. */
  readonly all: MonomialTable;
  readonly space: MonomialTable;
  /** The spatial factor of each monomial of `all`, and its power of time. */
  readonly spacePart: Int32Array;
  readonly timePower: Int32Array;
  /** `withTime[k][m]` is the spatial monomial m times the k-th power of time, or -1. */
  readonly withTime: Int32Array[];
  /** `raised[axis][m]` is the spatial monomial m times that variable, or -1. */
  readonly raised: Int32Array[];
  /** The product of the monomials a and b is `product[a * size + b]`. */
  readonly product: Int32Array;
  /** |α|! / α! for each monomial of `all`. */
  readonly multinomials: Float64Array;
  /** Monomial m is `factors[i]` times `cofactors[i]`, in `binomials[i]` ways, for i from `factorStart[m]` on. */
  readonly factorStart: Int32Array;
  readonly factors: Int32Array;
  readonly cofactors: Int32Array;
  readonly binomials: Float64Array;

  private constructor(
    readonly dimension: number,
    readonly degree: number,
  ) {
    const n = dimension;
    const highest = Math.max(2 * degree, degree + 1);
    this.size = monomialCount(n + 1, degree);
    this.spaceSize = monomialCount(n, degree);
    this.all = new MonomialTable(n + 1, highest);
    this.space = new MonomialTable(n, highest);
    const [all, space, size] = [this.all.indices, this.space.indices, this.size];
    this.spacePart = Int32Array.from(all.exponents, (e) => space.indexOf(e.slice(0, n)));
    this.timePower = this.all.powers[n];
    this.withTime = Array.from({ length: highest + 1 }, (_, k) =>
      Int32Array.from(space.exponents, (e) => all.indexOf([...e, k])),
    );
    this.raised = this.space.powers.map((_, axis) =>
      Int32Array.from(space.exponents, (e) => space.indexOf(e.with(axis, e[axis] + 1))),
    );
    this.product = new Int32Array(size * size);
    const sum = new Int32Array(n + 1);
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < size; b++) {
        for (let axis = 0; axis <= n; axis++) sum[axis] = all.exponents[a][axis] + all.exponents[b][axis];
        this.product[a * size + b] = all.indexOf(sum);
      }
    }
    const factorials = all.exponents.map((e) => e.reduce((result, power) => result * factorial(power), 1));
    this.multinomials = Float64Array.from(factorials, (value, m) => factorial(all.degrees[m]) / value);
    const [factors, cofactors, binomials]: number[][] = [[], [], []];
    this.factorStart = new Int32Array(size + 1);
    for (let m = 0; m < size; m++) {
      const pairs = all.factors(m);
      for (let i = 0; i < pairs.length; i += 2) {
        factors.push(pairs[i]);
        cofactors.push(pairs[i + 1]);
        binomials.push(Math.round(factorials[m] / (factorials[pairs[i]] * factorials[pairs[i + 1]])));
      }
      this.factorStart[m + 1] = factors.length;
    }
    this.factors = Int32Array.from(factors);
    this.cofactors = Int32Array.from(cofactors);
    this.binomials = Float64Array.from(binomials);
  }

  static of(dimension: number, degree: number): Polynomials {
    const key = `${dimension} ${degree}`;
    const polynomials = known.get(key) ?? new Polynomials(dimension, degree);
    known.set(key, polynomials);
    return polynomials;
  }
}

/** Rewrites polynomials in the variables Y = origin + stretch · X as polynomials in X. */
export class ChangeOfVariables {
  readonly origin = new Float64Array(4);
  readonly stretch = new Float64Array(4);
  /** Y^m is the sum of `weights[i]` X^factors[i] over the factors of m. */
  readonly weights: Float64Array;
  private readonly originPowers: Float64Array;
  private readonly stretchPowers: Float64Array;

  constructor(private readonly polynomials: Polynomials) {
    this.weights = new Float64Array(polynomials.factors.length);
    this.originPowers = new Float64Array(polynomials.size);
    this.stretchPowers = new Float64Array(polynomials.size);
  }

  /** Call it after setting `origin` and `stretch`. */
  update(): void {
    const { weights, originPowers, stretchPowers } = this;
    const { all, size, factors, cofactors, binomials } = this.polynomials;
    all.evaluate(this.origin, originPowers, size);
    all.evaluate(this.stretch, stretchPowers, size);
    for (let i = 0; i < weights.length; i++)
      weights[i] = binomials[i] * stretchPowers[factors[i]] * originPowers[cofactors[i]];
  }

  /** For `count` polynomials in a row. */
  apply(source: Float64Array, out: Float64Array, count: number): void {
    const { weights } = this;
    const { size, factorStart, factors } = this.polynomials;
    out.fill(0);
    for (let at = 0; at < count * size; at += size) {
      for (let m = 0; m < size; m++) {
        const value = source[at + m];
        for (let i = factorStart[m], end = factorStart[m + 1]; i < end; i++) out[at + factors[i]] += weights[i] * value;
      }
    }
  }
}
