import { InputError } from '@undula/base';
import { requireOrder } from '../special/orders.js';
import type { Graph } from './graph.js';
import { isCylinder, ONE, type Operation, ZERO } from './nodes.js';

/** Whole powers up to this one become products, which are fast, stay real and are smooth at 0. */
const HIGHEST_PRODUCT = 1024;

function wholePower(graph: Graph, base: number, n: number): number {
  if (n < 0) return graph.apply('divide', ONE, wholePower(graph, base, -n));
  if (n === 0) return ONE;
  const half = wholePower(graph, base, n >> 1);
  const square = graph.apply('multiply', half, half);
  return n & 1 ? graph.apply('multiply', square, base) : square;
}

function power(graph: Graph, base: number, exponent: number): number | undefined {
  if (graph.numberAt(base) === Math.E) return graph.apply('exp', exponent);
  const p = graph.numberAt(exponent) ?? NaN;
  if (Number.isInteger(p) && Math.abs(p) <= HIGHEST_PRODUCT) return wholePower(graph, base, p);
  return p === 0.5 ? graph.apply('sqrt', base) : undefined;
}

/** a, b, ... if the node is a² + b² + ... of a few real terms. */
function squaredTerms(graph: Graph, id: number, depth: number): number[] | undefined {
  const { op, args } = graph.nodes[id];
  if (op === 'multiply' && args[0] === args[1] && graph.real[id]) return [args[0]];
  if (op !== 'add' || depth === 0) return undefined;
  const [left, right] = args.map((arg) => squaredTerms(graph, arg, depth - 1));
  return left && right && [...left, ...right];
}

function cylinder(graph: Graph, op: Operation, order: number, argument: number): number | undefined {
  if (!graph.isConstant(order)) return undefined;
  const n = graph.numberAt(order);
  if (n === undefined) {
    throw new InputError('invalid-argument', `The order of ${op} is complex.`, { fix: 'Give a real order first.' });
  }
  requireOrder(n);
  if (!(n < 0 && Number.isInteger(n))) return undefined;
  const mirrored = graph.apply(op, graph.constant(-n), argument);
  return n % 2 === 0 ? mirrored : graph.apply('negate', mirrored);
}

/** A simpler node that equals the operation on these arguments, if there is one. They are not all constant. */
export function simplify(graph: Graph, op: Operation, args: readonly number[]): number | undefined {
  const [a, b, c] = args;
  const inner = graph.nodes[a];
  switch (op) {
    case 'add':
      return a === ZERO ? b : b === ZERO ? a : undefined;
    case 'subtract':
      return b === ZERO ? a : a === ZERO ? graph.apply('negate', b) : undefined;
    case 'multiply':
      return a === ZERO || b === ZERO ? ZERO : a === ONE ? b : b === ONE ? a : undefined;
    case 'divide':
      return a === ZERO || b === ONE ? a : undefined;
    case 'negate':
      return inner.op === 'negate' ? inner.args[0] : undefined;
    case 'pow':
      return power(graph, a, b);
    case 'sqrt': {
      const terms = squaredTerms(graph, a, 3);
      return terms && graph.make('hypot', terms, []);
    }
    case 'hypot':
      return args.includes(ZERO)
        ? graph.make(
            op,
            args.filter((id) => id !== ZERO),
            [],
          )
        : undefined;
    case 're':
    case 'conj':
      return graph.real[a] ? a : undefined;
    case 'im':
      return graph.real[a] ? ZERO : undefined;
    case 'select':
      if (b === c || graph.numberAt(a)) return b;
      return a === ZERO ? c : inner.op === 'not' ? graph.apply(op, inner.args[0], c, b) : undefined;
    default:
      return isCylinder(op) ? cylinder(graph, op, a, b) : undefined;
  }
}
