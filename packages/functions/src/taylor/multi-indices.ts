import { InputError, requireMemory } from '@undula/base';
import { requireInteger } from '../arguments.js';

/** How many monomials in n variables have a degree below `degree`. */
function countBelow(n: number, degree: number): number {
  let count = 1;
  for (let k = 1; k <= n; k++) count = (count * (degree + k - 1)) / k;
  return count;
}

function withDegree(n: number, degree: number): number[][] {
  if (n === 1) return [[degree]];
  return Array.from({ length: degree + 1 }, (_, rest) =>
    withDegree(n - 1, rest).map((tail) => [degree - rest, ...tail]),
  ).flat();
}

const tables = new Map<string, MultiIndices>();

/**
 * The monomials up to a total degree, by degree and then with earlier variables first: 1, x, y, x², xy, y², ...
 * The table of a lower order is the start of that of a higher one.
 */
export class MultiIndices {
  readonly size: number;
  /** The exponents of each monomial. */
  readonly exponents: readonly (readonly number[])[];
  /** The total degree of each monomial. */
  readonly degrees: Int32Array;
  private readonly knownFactors: Int32Array[] = [];

  private constructor(
    readonly variableCount: number,
    readonly order: number,
  ) {
    this.exponents = Array.from({ length: order + 1 }, (_, degree) => withDegree(variableCount, degree)).flat();
    this.size = this.exponents.length;
    this.degrees = Int32Array.from(this.exponents, (powers) => powers.reduce((a, b) => a + b));
  }

  /** The shared table for one to four variables. */
  static of(variableCount: number, order: number): MultiIndices {
    requireInteger('The number of variables of a Taylor series', variableCount, 1, 4);
    requireInteger('The order of a Taylor series', order, 0, 10_000);
    const key = `${variableCount} ${order}`;
    const known = tables.get(key);
    if (known) return known;
    const products = countBelow(2 * variableCount, order + 1);
    requireMemory(
      `Taylor arithmetic of order ${order} in ${variableCount} variables`,
      200 * products,
      'Lower the order.',
    );
    const table = new MultiIndices(variableCount, order);
    tables.set(key, table);
    return table;
  }

  /** The position of a monomial, or -1 if an exponent is negative or the degree is above the order. */
  indexOf(exponents: ArrayLike<number>): number {
    if (exponents.length !== this.variableCount) {
      throw new InputError('invalid-argument', `A monomial has ${exponents.length} exponents.`, {
        fix: `Give one for each of the ${this.variableCount} variables.`,
      });
    }
    let index = 0;
    let degree = 0;
    for (let k = 1; k <= exponents.length; k++) {
      const exponent = exponents[exponents.length - k];
      if (exponent < 0) return -1;
      degree += exponent;
      index += countBelow(k, degree);
    }
    return degree > this.order ? -1 : index;
  }

  /** Every ordered pair of monomials whose product is the one at `index`, interleaved. The first is 0, `index`. */
  factors(index: number): Int32Array {
    return (this.knownFactors[index] ??= this.findFactors(this.exponents[index]));
  }

  private findFactors(whole: readonly number[]): Int32Array {
    const pairs = new Int32Array(whole.reduce((count, power) => count * (power + 1), 2));
    const part = whole.map(() => 0);
    for (let at = 0; at < pairs.length; at += 2) {
      // Counting the parts upward counts their complements downward.
      pairs[at] = pairs[pairs.length - 1 - at] = this.indexOf(part);
      for (let k = 0; k < part.length && ++part[k] > whole[k]; k++) part[k] = 0;
    }
    return pairs;
  }
}
