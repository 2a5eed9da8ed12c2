import { KERNELS } from './kernels.js';
import { isAlwaysReal, isLeaf, keepsReal, type Leaf, type Node, ONE, type Operation, ZERO } from './nodes.js';
import { createRegisters, type Register } from './register.js';
import { simplify } from './simplify.js';

/** A weight and two nodes, to be multiplied. */
export type Term = readonly [number, number, number];

/** Rules written against this serve for nodes and for Taylor series of nodes. */
export interface Algebra<T> {
  constant(value: number): T;
  apply(op: Operation, ...args: T[]): T;
}

const foldingRegisters: Register[] = [];

/** Marks the nodes that the results depend on. */
export function neededNodes(nodes: readonly Node[], results: readonly number[]): Uint8Array {
  const needed = new Uint8Array(nodes.length);
  for (const id of results) needed[id] = 1;
  for (let id = nodes.length - 1; id >= 0; id--) if (needed[id]) for (const arg of nodes[id].args) needed[arg] = 1;
  return needed;
}

/** Builds expressions, named by their positions. Equal subexpressions are stored once, and constants are folded. */
export class Graph implements Algebra<number> {
  readonly nodes: Node[] = [];
  /** Whether a node is real at every point. */
  readonly real: boolean[] = [];
  private readonly positions = new Map<string, number>();

  constructor() {
    this.constant(0);
    this.constant(1);
  }

  constant(re: number, im: number = 0): number {
    return this.store('constant', [], [re + 0, im + 0], im === 0);
  }

  leaf(name: Exclude<Leaf, 'constant'>): number {
    return this.store(name, [], [], true);
  }

  isConstant(id: number): boolean {
    return this.nodes[id].op === 'constant';
  }

  /** The value of a real constant. */
  numberAt(id: number): number | undefined {
    return this.isConstant(id) && this.real[id] ? this.nodes[id].numbers[0] : undefined;
  }

  apply(op: Operation, ...args: number[]): number {
    return this.make(op, args, []);
  }

  make(op: Operation, args: readonly number[], numbers: readonly number[]): number {
    // The moduli are taken first, because the kernels of these two read real parts only.
    if ((op === 'abs' || op === 'hypot') && !args.every((id) => this.real[id])) {
      const parts = args.flatMap((id) => [this.apply('re', id), this.apply('im', id)]);
      return this.make('hypot', parts, []);
    }
    if (op === 'hypot' && args.length === 1) return this.apply('abs', args[0]);
    if (args.every((id) => this.isConstant(id))) return this.fold(op, args, numbers);
    const simpler = simplify(this, op, args);
    if (simpler !== undefined) return simpler;
    const ordered = op === 'add' || op === 'multiply' || op === 'hypot' ? args.toSorted((a, b) => a - b) : args;
    const closed = keepsReal(op) || (op === 'besselj' && Number.isInteger(this.numberAt(args[0])));
    return this.store(op, ordered, numbers, isAlwaysReal(op) || (closed && args.every((id) => this.real[id])));
  }

  /** The sum of the terms, as one node. */
  dot(terms: Iterable<Term>): number {
    const args: number[] = [];
    const weights: number[] = [];
    const seen = new Map<number, number>();
    for (const [weight, left, right] of terms) {
      if (weight === 0 || left === ZERO || right === ZERO) continue;
      const [a, b] = [left, right].map((id) => (this.numberAt(id) === undefined ? id : ONE));
      const key = Math.min(a, b) * this.nodes.length + Math.max(a, b);
      const at = seen.get(key) ?? weights.length;
      if (at === weights.length) {
        seen.set(key, at);
        args.push(Math.min(a, b), Math.max(a, b));
        weights.push(0);
      }
      weights[at] += weight * (this.numberAt(left) ?? 1) * (this.numberAt(right) ?? 1);
    }
    if (weights.length === 1 && weights[0] === 1) return this.apply('multiply', args[0], args[1]);
    if (weights.length === 1 && args[0] === ONE) return this.apply('multiply', this.constant(weights[0]), args[1]);
    return this.make('dot', args, weights);
  }

  /** Adds a node like this one, on other arguments. */
  copy({ op, numbers }: Node, args: readonly number[]): number {
    if (op === 'constant') return this.constant(numbers[0], numbers[1]);
    return isLeaf(op) ? this.leaf(op) : this.make(op, args, numbers);
  }

  /** Adds a whole formula, and returns its result. `replace` may put something else in place of a node. */
  insert(
    nodes: readonly Node[],
    replace?: (node: Node, args: number[], position: number) => number | undefined,
  ): number {
    const ids: number[] = [];
    for (const node of nodes) {
      const args = node.args.map((arg) => ids[arg]);
      ids.push(replace?.(node, args, ids.length) ?? this.copy(node, args));
    }
    return ids[ids.length - 1];
  }

  /** The formula that has this result. */
  extract(result: number): Node[] {
    const needed = neededNodes(this.nodes, [result]);
    const positions = new Int32Array(result + 1);
    const nodes: Node[] = [];
    for (let id = 0; id <= result; id++) {
      if (!needed[id]) continue;
      positions[id] = nodes.length;
      nodes.push({ ...this.nodes[id], args: this.nodes[id].args.map((arg) => positions[arg]) });
    }
    return nodes;
  }

  private store(op: Node['op'], args: readonly number[], numbers: readonly number[], real: boolean): number {
    const key = `${op} ${args} ${numbers}`;
    const known = this.positions.get(key);
    if (known !== undefined) return known;
    this.positions.set(key, this.nodes.length);
    this.real.push(real);
    return this.nodes.push({ op, args, numbers }) - 1;
  }

  private fold(op: Operation, args: readonly number[], numbers: readonly number[]): number {
    while (foldingRegisters.length <= args.length) foldingRegisters.push(...createRegisters(8, 1));
    const inputs = args.map((id, k) => {
      const register = foldingRegisters[k + 1];
      [register.re[0], register.im[0]] = this.nodes[id].numbers;
      register.complex = !this.real[id];
      return register;
    });
    const [out] = foldingRegisters;
    KERNELS[op](out, inputs, 1, numbers);
    return this.constant(out.re[0], out.complex ? out.im[0] : 0);
  }
}
