// Taylor arithmetic on series whose coefficients are nodes. It runs once, to write a program for all points; coefficients
// that are always zero cost nothing there. The recurrences are those of Neidinger (2013), with the total degree in place
// of a single exponent.
import type { Graph, Term } from '../formula/graph.js';
import { ONE, ZERO } from '../formula/nodes.js';
import type { MultiIndices } from './multi-indices.js';

/** One node for each monomial. */
export type Series = readonly number[];

export class Recurrences {
  constructor(
    private readonly graph: Graph,
    private readonly indices: MultiIndices,
  ) {}

  /** The series that starts with `value`. `next` gives each later coefficient from the earlier ones. */
  build(value: number, next: (index: number, known: Series) => number = () => ZERO): Series {
    const series = [value];
    for (let index = 1; index < this.indices.size; index++) series.push(next(index, series));
    return series;
  }

  /** The terms weight(|β|, |α|) a_β b_γ over β + γ = α. Those with a coefficient that is not yet known are left out. */
  terms(index: number, a: Series, b: Series, weight: (part: number, whole: number) => number): Term[] {
    const { degrees } = this.indices;
    const pairs = this.indices.factors(index);
    const terms: Term[] = [];
    for (let k = 0; k < pairs.length; k += 2) {
      const left = a[pairs[k]] ?? ZERO;
      const right = b[pairs[k + 1]] ?? ZERO;
      if (left !== ZERO && right !== ZERO) terms.push([weight(degrees[pairs[k]], degrees[index]), left, right]);
    }
    return terms;
  }

  /** Σ weights[j] factors[2j] factors[2j + 1] */
  dot(weights: readonly number[], factors: readonly Series[]): Series {
    const coefficient = (index: number): number =>
      this.graph.dot(
        weights.flatMap((weight, j) => this.terms(index, factors[2 * j], factors[2 * j + 1], () => weight)),
      );
    return this.build(coefficient(0), coefficient);
  }

  quotient(a: Series, b: Series): Series {
    const { graph } = this;
    return this.build(graph.apply('divide', a[0], b[0]), (index, v) =>
      graph.apply('divide', graph.dot([[1, ONE, a[index]], ...this.terms(index, b, v, () => -1)]), b[0]),
    );
  }

  /** The terms of the coefficient of v, where dv = sign · slope · du. */
  chain(index: number, u: Series, slope: Series, sign: number = 1): Term[] {
    return this.terms(index, u, slope, (part, whole) => (sign * part) / whole);
  }

  /** f(u), where f' = fSign · g and g' = gSign · f. */
  coupled(u: Series, f: number, g: number, fSign: number, gSign: number): Series {
    const partner = [g];
    return this.build(f, (index, v) => {
      partner.push(this.graph.dot(this.chain(index, u, v, gSign)));
      return this.graph.dot(this.chain(index, u, partner, fSign));
    });
  }

  /** f(u), where f' = 1 + sign · f². */
  tangent(u: Series, value: number, firstSlope: number, sign: number): Series {
    const slope = [firstSlope];
    return this.build(value, (index, v) => {
      const coefficient = this.graph.dot(this.chain(index, u, slope));
      slope.push(this.graph.dot([[2 * sign, value, coefficient], ...this.terms(index, v, v, () => sign)]));
      return coefficient;
    });
  }

  /** √u, on the branch of `value`. */
  root(u: Series, value: number): Series {
    const { graph } = this;
    return this.build(value, (index, v) =>
      graph.apply('divide', graph.dot([[1 / 2, ONE, u[index]], ...this.terms(index, v, v, () => -1 / 2)]), value),
    );
  }

  /** u^p on the branch of `value`, from u dv = p v du. Where u is 0, so are the coefficients of degree below p. */
  power(u: Series, p: number, value: number): Series {
    const { graph, indices } = this;
    // This is NaN unless u has finite slopes, without which those coefficients need not vanish.
    const slopes = graph.dot(u.slice(1, indices.variableCount + 1).map((id) => [1, ONE, id]));
    const zero = graph.apply('subtract', slopes, slopes);
    return this.build(value, (index, v) => {
      const scaled = graph.dot(this.chain(index, u, v));
      const sum = graph.dot([[1, p, scaled], ...this.terms(index, u, v, (part, whole) => part / whole - 1)]);
      if (sum === ZERO) return ZERO;
      const below = graph.apply('less', graph.constant(indices.degrees[index]), graph.apply('re', p));
      const regular = graph.apply('divide', sum, u[0]);
      return graph.apply('select', graph.apply('abs', u[0]), regular, graph.apply('select', below, zero, regular));
    });
  }

  /** Σ outer[k] (u - u₀)^k */
  compose(outer: readonly number[], u: Series): Series {
    const increment = u.with(0, ZERO);
    const powers: Series[] = [increment];
    while (powers.length < this.indices.order) powers.push(this.dot([1], [powers[powers.length - 1], increment]));
    return this.build(outer[0], (index) => this.graph.dot(powers.map((power, k) => [1, outer[k + 1], power[index]])));
  }
}
