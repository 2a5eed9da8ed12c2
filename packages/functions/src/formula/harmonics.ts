import type { Graph } from './graph.js';
import { type Node, ONE, ZERO } from './nodes.js';

/** Higher powers of the coordinates could overflow. */
const HIGHEST_HARMONIC = 20;

/** norm^power · rest */
export interface Factored {
  readonly norm: number;
  readonly power: number;
  readonly rest: number;
}

/** multiple · atan2(y, x) + phase, with a constant multiple */
interface Angle {
  readonly x: number;
  readonly y: number;
  readonly multiple: number;
  readonly phase: number;
}

/** Follows multiples of a polar angle through a formula, to write e^{inθ} as (x + iy)^n / hypot(x, y)^n. */
export class Harmonics {
  private readonly angles: (Angle | undefined)[] = [];

  constructor(private readonly graph: Graph) {}

  /** Takes every node of the formula in turn, with its arguments in the graph. */
  factor(node: Node, args: readonly number[], position: number): Factored | undefined {
    const { graph } = this;
    const { op } = node;
    this.angles[position] = this.angleOf(node, args);
    const angle = this.angles[node.args[0]];
    if (!angle || (op !== 'cos' && op !== 'sin' && op !== 'exp')) return undefined;
    const [re, im] = graph.nodes[angle.multiple].numbers;
    const [n, rest] = op === 'exp' ? [im, re] : [re, im];
    if (rest !== 0 || !Number.isInteger(n) || Math.abs(n) > HIGHEST_HARMONIC) return undefined;
    let [c, s] = [ONE, ZERO];
    for (let k = 0; k < Math.abs(n); k++) {
      const turn = Math.sign(n);
      [c, s] = [
        graph.dot([
          [1, c, angle.x],
          [-turn, s, angle.y],
        ]),
        graph.dot([
          [1, s, angle.x],
          [turn, c, angle.y],
        ]),
      ];
    }
    // f(nθ + φ) = f(φ) cos nθ + g sin nθ
    const f = graph.apply(op, angle.phase);
    const g =
      op === 'exp'
        ? graph.apply('multiply', graph.constant(0, 1), f)
        : graph.apply(op === 'cos' ? 'sin' : 'cos', angle.phase);
    const polynomial = graph.dot([
      [1, f, c],
      [op === 'cos' ? -1 : 1, g, s],
    ]);
    return { norm: graph.apply('hypot', angle.x, angle.y), power: -Math.abs(n), rest: polynomial };
  }

  private angleOf({ op, args: positions }: Node, args: readonly number[]): Angle | undefined {
    const { graph } = this;
    if (op === 'theta') return { x: graph.leaf('x'), y: graph.leaf('y'), multiple: ONE, phase: ZERO };
    if (op === 'atan2' && args.every((id) => graph.real[id]))
      return { x: args[1], y: args[0], multiple: ONE, phase: ZERO };
    const side = positions.findIndex((position) => this.angles[position]);
    const angle = this.angles[positions[side]];
    const scales = op === 'negate' || (op === 'multiply' && angle && graph.isConstant(args[1 - side]));
    if (!angle || !(scales || op === 'add' || op === 'subtract')) return undefined;
    const multiple = graph.make(
      op,
      scales ? args.with(side, angle.multiple) : [ZERO, ZERO].with(side, angle.multiple),
      [],
    );
    return { ...angle, multiple, phase: graph.make(op, args.with(side, angle.phase), []) };
  }
}
