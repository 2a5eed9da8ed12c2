// Sums and products of data. Formulas stay formulas, so derived data can be differentiated and sent to workers.
import { type Complex, complexAdd, complexDivide, complexMultiply, complexSqrt } from '@undula/base';
import { type Coordinate, parseFormula } from '@undula/functions';
import { Datum } from './datum.js';

type Operand = Datum | number | Complex;

const operations = { '+': complexAdd, '*': complexMultiply, '/': complexDivide };

const toDatum = (value: Operand): Datum => (value instanceof Datum ? value : Datum.fromConstant(value));

function combine(operator: keyof typeof operations, left: Operand, right: Operand): Datum {
  const [a, b] = [toDatum(left), toDatum(right)];
  if (a.formula && b.formula) {
    const formula = parseFormula(`a ${operator} b`, { constants: { a: a.formula, b: b.formula } });
    return Datum.fromFormula(formula, a.path.length > 0 ? a.path : b.path);
  }
  return Datum.fromEvaluator(
    (points) => {
      const [u, v] = [a.evaluateUnchecked(points), b.evaluateUnchecked(points)];
      const re = new Float64Array(points.count);
      const im = u.im || v.im ? new Float64Array(points.count) : null;
      for (let i = 0; i < points.count; i++) {
        const value = operations[operator]({ re: u.re[i], im: u.im?.[i] ?? 0 }, { re: v.re[i], im: v.im?.[i] ?? 0 });
        re[i] = value.re;
        if (im) im[i] = value.im;
      }
      return { re, im };
    },
    a.formula ? b.path : a.path,
  );
}

export function sum(terms: readonly Operand[]): Datum {
  return terms.map(toDatum).reduce((total, term) => combine('+', total, term));
}

export function product(...factors: readonly Operand[]): Datum {
  return factors.map(toDatum).reduce((total, factor) => combine('*', total, factor));
}

export function quotient(numerator: Operand, denominator: Operand): Datum {
  return combine('/', numerator, denominator);
}

export function squareRoot(value: Datum): Datum {
  if (value.formula) return Datum.fromFormula(parseFormula('sqrt(a)', { constants: { a: value.formula } }), value.path);
  return Datum.fromEvaluator((points) => {
    const { re, im } = value.evaluateUnchecked(points);
    const roots = Array.from(re, (real, i) => complexSqrt({ re: real, im: im?.[i] ?? 0 }));
    return { re: Float64Array.from(roots, (root) => root.re), im: Float64Array.from(roots, (root) => root.im) };
  }, value.path);
}

export function spaceAxes(dimension: number): Coordinate[] {
  return (['x', 'y', 'z'] as const).slice(0, dimension);
}

export function normalComponents(dimension: number): Datum[] {
  return spaceAxes(dimension).map((axis) => Datum.fromFormula(parseFormula(`n${axis}`)));
}

/** The terms of `vector · n`. */
export function normalTerms(vector: readonly Datum[]): Datum[] {
  return normalComponents(vector.length).map((normal, i) => product(vector[i], normal));
}

export function gradient(u: Datum, dimension: number): Datum[] {
  return spaceAxes(dimension).map((axis) => u.derivative(axis));
}

/** The terms of the divergence. In a ball of `radialDimension` dimensions, x is the radius. */
export function divergenceTerms(vector: readonly Datum[], radialDimension: number = 1): Datum[] {
  const terms = spaceAxes(vector.length).map((axis, i) => vector[i].derivative(axis));
  if (radialDimension === 1) return terms;
  return [...terms, quotient(product(vector[0], radialDimension - 1), Datum.fromFormula(parseFormula('x')))];
}
