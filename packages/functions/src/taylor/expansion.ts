import { inCoordinates } from '../formula/coordinates.js';
import { slopeOfAbs } from '../formula/derivative.js';
import { type Algebra, Graph } from '../formula/graph.js';
import {
  type AnalyticFunction,
  COORDINATES,
  type Coordinate,
  isAnalytic,
  isCylinder,
  isLeaf,
  isStep,
  type Node,
  ONE,
  type Operation,
  ZERO,
} from '../formula/nodes.js';
import { Program } from '../formula/program.js';
import { smoothAtCenters } from '../formula/radial.js';
import { slope, varyingOrderError } from '../formula/slopes.js';
import type { MultiIndices } from './multi-indices.js';
import { Recurrences, type Series } from './recurrences.js';
import { airyCoefficients, cylinderCoefficients, scaledBesselCoefficients } from './special-coefficients.js';

/** The partner g of each function f, and the signs in f' = ±g and g' = ±f. */
const COUPLED = {
  sin: ['cos', 1, -1],
  cos: ['sin', -1, 1],
  sinh: ['cosh', 1, 1],
  cosh: ['sinh', 1, 1],
} as const;

function isFixed(series: Series): boolean {
  return series.every((id, index) => index === 0 || id === ZERO);
}

/** Turns each node of a formula into the nodes of its Taylor coefficients. */
class Expansion implements Algebra<Series> {
  private readonly graph = new Graph();
  private readonly rules: Recurrences;

  constructor(
    private readonly variables: readonly Coordinate[],
    private readonly indices: MultiIndices,
  ) {
    this.rules = new Recurrences(this.graph, indices);
  }

  compile(nodes: readonly Node[]): Program {
    const all: Series[] = [];
    for (const node of nodes) {
      const { op, args, numbers } = node;
      if (isLeaf(op)) {
        const linear = 1 + this.variables.findIndex((name) => name === op);
        all.push(this.rules.build(this.graph.copy(node, []), (index) => (index === linear ? ONE : ZERO)));
      } else {
        all.push(
          this.make(
            op,
            args.map((position) => all[position]),
            numbers,
          ),
        );
      }
    }
    return new Program(this.graph.nodes, all[all.length - 1]);
  }

  constant(value: number): Series {
    return this.rules.build(this.graph.constant(value));
  }

  apply(op: Operation, ...args: Series[]): Series {
    return this.make(op, args, []);
  }

  private make(op: Operation, args: readonly Series[], numbers: readonly number[]): Series {
    const { graph, rules } = this;
    const { order } = this.indices;
    const termwise = (index: number): number =>
      graph.make(
        op,
        args.map((series) => series[index]),
        numbers,
      );
    const value = termwise(0);
    const [a, b] = args;
    if (isStep(op) || args.every(isFixed)) return rules.build(value);
    if (isAnalytic(op)) return this.analytic(op, a, value);
    if (isCylinder(op)) {
      if (!isFixed(a)) throw varyingOrderError(op);
      return rules.compose(cylinderCoefficients(graph, op, a[0], b[0], order), b);
    }
    switch (op) {
      case 'multiply':
        return rules.dot([1], args);
      case 'dot':
        return rules.dot(numbers, args);
      case 'divide':
        return rules.quotient(a, b);
      case 'pow':
        if (isFixed(b)) return rules.power(a, b[0], value);
        return this.analytic('exp', this.apply('multiply', b, this.apply('log', a)), value);
      case 'abs':
        return rules.build(value, (index) => graph.apply('multiply', slopeOfAbs(graph, a[0]), a[index]));
      case 'hypot':
        return this.norm(args, value);
      case 'atan2': {
        const square = rules.dot([1, 1], [a, a, b, b]);
        const [y, x] = args.map((series) => rules.quotient(series, square));
        return rules.build(value, (index) => graph.dot([...rules.chain(index, a, x), ...rules.chain(index, b, y, -1)]));
      }
      case 'select':
        return rules.build(value, (index) => graph.apply(op, a[0], b[index], args[2][index]));
      case 'scaledBessel':
        return rules.compose(scaledBesselCoefficients(graph, numbers[0], a[0], order), a);
      case 'ray': {
        const straight = this.variables.join() === COORDINATES[numbers[0]] && isFixed(a);
        return rules.build(value, () => (straight ? ZERO : graph.constant(NaN)));
      }
      default:
        return rules.build(value, termwise);
    }
  }

  private analytic(f: AnalyticFunction, u: Series, value: number): Series {
    const { graph, rules } = this;
    switch (f) {
      case 'exp':
        return rules.build(value, (index, v) => graph.dot(rules.chain(index, u, v)));
      case 'sqrt':
        return rules.root(u, value);
      case 'cbrt':
        return rules.power(u, graph.constant(1 / 3), value);
      case 'sin':
      case 'cos':
      case 'sinh':
      case 'cosh': {
        const [partner, sign, partnerSign] = COUPLED[f];
        return rules.coupled(u, value, graph.apply(partner, u[0]), sign, partnerSign);
      }
      case 'tan':
      case 'tanh':
        return rules.tangent(u, value, slope(graph, f, u[0], value), f === 'tan' ? 1 : -1);
      case 'airyai':
      case 'airyaiprime':
      case 'airybi':
      case 'airybiprime': {
        const kind = f.startsWith('airyai') ? 'airyai' : 'airybi';
        return rules.compose(airyCoefficients(graph, kind, f !== kind, u[0], this.indices.order), u);
      }
      default: {
        // The slopes of the remaining functions do not use the function itself.
        const derivative = slope<Series>(this, f, u, []);
        return rules.build(value, (index) => graph.dot(rules.chain(index, u, derivative)));
      }
    }
  }

  /** At its zero a norm has one-sided slopes, and in a single variable a whole one-sided series. */
  private norm(args: readonly Series[], value: number): Series {
    const { graph, rules, indices } = this;
    const lengthAt = (index: number): number =>
      graph.make(
        'hypot',
        args.map((series) => series[index]),
        [],
      );
    const root = (parts: readonly Series[], first: number): Series =>
      rules.root(
        rules.dot(
          parts.map(() => 1),
          parts.flatMap((series) => [series, series]),
        ),
        first,
      );
    const regular = root(args, value);
    const oneSided =
      indices.variableCount === 1
        ? root(
            args.map((series) => series.slice(1)),
            lengthAt(1),
          )
        : [];
    return rules.build(value, (index) => {
      if (regular[index] === ZERO && indices.variableCount > 1) return ZERO;
      const atZero = indices.degrees[index] === 1 ? lengthAt(index) : (oneSided[index - 1] ?? graph.constant(NaN));
      return graph.apply('select', value, regular[index], atZero);
    });
  }
}

/** A program whose results are the Taylor coefficients of a formula, at points of this dimension. */
export function compileTaylor(
  nodes: readonly Node[],
  dimension: number,
  variables: readonly Coordinate[],
  indices: MultiIndices,
): Program {
  const present = COORDINATES.map((name, axis) => axis < dimension || variables.includes(name));
  return new Expansion(variables, indices).compile(inCoordinates(smoothAtCenters(nodes), present));
}
