import { Graph, type Term } from './graph.js';
import {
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
} from './nodes.js';
import { smoothAtCenters } from './radial.js';
import { slope, varyingOrderError } from './slopes.js';

/** 1 or -1: the slope of |u|, taken from the right at 0. */
export function slopeOfAbs(graph: Graph, u: number): number {
  return graph.apply('select', graph.apply('less', u, ZERO), graph.constant(-1), ONE);
}

/** The terms of the product rule for a `dot` node. */
function productRule(weights: readonly number[], args: readonly number[], slopes: readonly number[]): Term[] {
  return slopes.map((d, k) => [weights[k >> 1], d, args[k ^ 1]]);
}

class Differentiator {
  private readonly graph = new Graph();

  constructor(private readonly variable: Coordinate) {}

  differentiate(nodes: readonly Node[]): Node[] {
    const values: number[] = [];
    const slopes: number[] = [];
    for (const node of nodes) {
      const args = node.args.map((position) => values[position]);
      const v = this.graph.copy(node, args);
      values.push(v);
      slopes.push(
        this.slopeOf(
          node,
          v,
          args,
          node.args.map((position) => slopes[position]),
        ),
      );
    }
    return this.graph.extract(slopes[slopes.length - 1]);
  }

  private slopeOf({ op, numbers }: Node, v: number, args: number[], slopes: number[]): number {
    const { graph, variable } = this;
    if (!isLeaf(op)) return slopes.every((d) => d === ZERO) ? ZERO : this.chainRule(op, numbers, v, args, slopes);
    if (op === variable) return ONE;
    if (variable === 't') return ZERO;
    if (op === 'r') return this.norm(v, [graph.leaf(variable)], [ONE]);
    if (op === 'rSquared') return graph.dot([[2, ONE, graph.leaf(variable)]]);
    if (op !== 'theta') return ZERO;
    return this.angle(
      [graph.leaf('y'), graph.leaf('x')],
      ['y', 'x'].map((name) => (name === variable ? ONE : ZERO)),
    );
  }

  /** At its zero a norm has a one-sided slope along each axis, which gives a smooth function of it the right gradient. */
  private norm(v: number, args: number[], slopes: number[]): number {
    const { graph } = this;
    const regular = graph.apply('divide', graph.dot(args.map((a, k) => [1, a, slopes[k]])), v);
    const ray = graph.make('ray', [graph.make('hypot', slopes, []), v], [COORDINATES.indexOf(this.variable)]);
    return graph.apply('select', v, regular, ray);
  }

  private angle([y, x]: number[], [dy, dx]: number[]): number {
    const { graph } = this;
    return graph.apply(
      'divide',
      graph.dot([
        [1, x, dy],
        [-1, y, dx],
      ]),
      graph.dot([
        [1, x, x],
        [1, y, y],
      ]),
    );
  }

  private chainRule(op: Operation, numbers: readonly number[], v: number, args: number[], slopes: number[]): number {
    const { graph } = this;
    const [a, b] = args;
    const [da, db] = slopes;
    if (isStep(op)) return ZERO;
    if (isAnalytic(op)) return graph.apply('multiply', slope(graph, op, a, v), da);
    if (isCylinder(op)) {
      if (da !== ZERO) throw varyingOrderError(op);
      const [below, above] = [-1, 1].map((step) => graph.apply(op, graph.apply('add', a, graph.constant(step)), b));
      return graph.dot([
        [1 / 2, below, db],
        [-1 / 2, above, db],
      ]);
    }
    switch (op) {
      case 'multiply':
        return graph.dot(productRule([1], args, slopes));
      case 'dot':
        return graph.dot(productRule(numbers, args, slopes));
      case 'divide':
        return graph.apply(
          'divide',
          graph.dot([
            [1, ONE, da],
            [-1, v, db],
          ]),
          b,
        );
      case 'pow': {
        const inBase = graph.apply('multiply', b, graph.apply('pow', a, graph.apply('subtract', b, ONE)));
        const inExponent = graph.apply(
          'select',
          graph.apply('abs', v),
          graph.apply('multiply', v, graph.apply('log', a)),
          ZERO,
        );
        return graph.dot([
          [1, inBase, da],
          [1, inExponent, db],
        ]);
      }
      case 'abs':
        return graph.apply('multiply', slopeOfAbs(graph, a), da);
      case 'hypot':
        return this.norm(v, args, slopes);
      case 'atan2':
        return this.angle(args, slopes);
      case 'select':
        return graph.apply(op, a, db, slopes[2]);
      case 'scaledBessel':
        return graph.dot([[-1 / (4 * (numbers[0] + 1)), graph.make(op, args, [numbers[0] + 1]), da]]);
      case 'ray':
        return COORDINATES[numbers[0]] === this.variable && da === ZERO ? ZERO : graph.constant(NaN);
      default:
        return graph.make(op, slopes, numbers);
    }
  }
}

export function differentiate(nodes: readonly Node[], variable: Coordinate): Node[] {
  return new Differentiator(variable).differentiate(smoothAtCenters(nodes));
}
