// A norm N, such as r, has no derivative at its zero, but an even function of N has. This pass writes such functions in
// N², so that their derivatives are exact at the zero and free of cancellation near it. With the polar angle, so are
// those of J_n(kr) cos(nθ) and the like.
import { gamma } from '../special/gamma.js';
import { inCoordinates } from './coordinates.js';
import { Graph } from './graph.js';
import { type Factored, Harmonics } from './harmonics.js';
import { type Node, ONE, ZERO } from './nodes.js';

/** Higher orders could overflow (z/2)^n, and vanish so fast at 0 that nothing is gained. */
const HIGHEST_BESSEL_ORDER = 20;

function isNorm({ op }: Node): boolean {
  return op === 'r' || op === 'hypot';
}

class EvenRewriter {
  private readonly graph = new Graph();
  private readonly harmonics = new Harmonics(this.graph);
  private readonly factored: (Factored | undefined)[] = [];
  private readonly rough: boolean[] = [];

  rewrite(nodes: readonly Node[]): Node[] {
    const result = this.graph.insert(nodes, (node, args, position) => {
      if (node.op === 'select') return this.withoutGuard(args);
      const form = this.harmonics.factor(node, args, position) ?? this.factor(node, args);
      if (form && !isNorm(this.graph.nodes[form.norm])) return undefined;
      if (form?.power !== 0) this.factored[position] = form;
      return form && form.power >= 0 && form.power % 2 === 0
        ? this.evenPower(form.norm, form.power, form.rest)
        : undefined;
    });
    return this.graph.extract(result);
  }

  private evenPower(norm: number, power: number, rest: number): number {
    const { graph } = this;
    const { op, args } = graph.nodes[norm];
    const square = op === 'r' ? graph.leaf('rSquared') : graph.dot(args.map((id) => [1, id, id]));
    return graph.apply('multiply', graph.apply('pow', square, graph.constant(power / 2)), rest);
  }

  /** `args` are the node's arguments as rewritten. */
  private factor(node: Node, args: number[]): Factored | undefined {
    const { graph } = this;
    const { op } = node;
    if (isNorm(node)) return { norm: graph.copy(node, args), power: 1, rest: ONE };
    const forms = node.args.map((position) => this.factored[position]);
    const norm = forms.find(Boolean)?.norm;
    if (norm === undefined) return undefined;
    const [a, b] = forms.map((form, k) => (form?.norm === norm ? form : { norm, power: 0, rest: args[k] }));
    switch (op) {
      case 'negate':
        return { ...a, rest: graph.apply(op, a.rest) };
      case 'multiply':
      case 'divide':
        return { norm, power: a.power + (op === 'divide' ? -b.power : b.power), rest: graph.apply(op, a.rest, b.rest) };
      case 'add':
      case 'subtract': {
        const power = Math.min(a.power, b.power);
        if (power === 0 || (a.power - b.power) % 2 !== 0) return undefined;
        const [left, right] = [a, b].map((form) => this.evenPower(norm, form.power - power, form.rest));
        return { norm, power, rest: graph.apply(op, left, right) };
      }
      case 'cos':
      case 'cosh':
        return this.bessel(a, -1 / 2, op === 'cosh', 0, 1);
      case 'sin':
      case 'sinh':
        return this.bessel(a, 1 / 2, op === 'sinh', 1, 1);
      case 'besselj': {
        const n = graph.numberAt(args[0]) ?? NaN;
        if (!Number.isInteger(n) || n > HIGHEST_BESSEL_ORDER) return undefined;
        return this.bessel(b, n, false, n, 2 ** -n / gamma(n + 1));
      }
      default:
        return undefined;
    }
  }

  /** scale · u^n · S_order(u), or S_order(iu) if `modified`, for an odd u. S is the scaled Bessel function. */
  private bessel(
    { norm, power, rest }: Factored,
    order: number,
    modified: boolean,
    n: number,
    scale: number,
  ): Factored | undefined {
    if (power % 2 !== 1) return undefined;
    const { graph } = this;
    const square = this.evenPower(norm, 2 * power, graph.dot([[modified ? -1 : 1, rest, rest]]));
    const even = graph.make('scaledBessel', [square], [order]);
    return { norm, power: n * power, rest: graph.dot([[scale, graph.apply('pow', rest, graph.constant(n)), even]]) };
  }

  /** In `r == 0 ? 1 : sin(r)/r`, the derivatives at 0 are those of the general branch, once that is smooth. */
  private withoutGuard([condition, yes, no]: number[]): number | undefined {
    const { nodes } = this.graph;
    for (let id = this.rough.length; id < nodes.length; id++) {
      this.rough[id] = isNorm(nodes[id]) || nodes[id].op === 'theta' || nodes[id].args.some((arg) => this.rough[arg]);
    }
    const { op, args } = nodes[condition];
    if (!args.includes(ZERO) || !args.some((id) => isNorm(nodes[id]))) return undefined;
    const general = op === 'equal' ? no : op === 'less' && args[0] === ZERO ? yes : undefined;
    return general === undefined || this.rough[general] ? undefined : general;
  }
}

export function smoothAtCenters(nodes: readonly Node[]): readonly Node[] {
  if (!nodes.some(isNorm)) return nodes;
  const has = (...ops: Node['op'][]): boolean => nodes.some(({ op }) => ops.includes(op));
  const general = new EvenRewriter().rewrite(nodes);
  if (!has('planar') && !(has('r') && has('theta', 'atan2'))) return general;
  // Only in the plane is r the radius that belongs to theta.
  const graph = new Graph();
  const inPlane = graph.insert(new EvenRewriter().rewrite(inCoordinates(nodes, [true, true, false])));
  const inSpace = graph.insert(general, ({ op }) => (op === 'planar' ? ZERO : undefined));
  return graph.extract(graph.apply('select', graph.leaf('planar'), inPlane, inSpace));
}
