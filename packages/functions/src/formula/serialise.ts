import { InputError } from '@undula/base';
import { Graph } from './graph.js';
import { KERNELS } from './kernels.js';
import { isCylinder, isLeaf, type Node } from './nodes.js';

/** A formula as plain data, for `JSON.stringify` or a message to a worker. */
export interface FormulaJSON {
  readonly text: string;
  /** Operation, arguments and parameters. The parameters are text, because JSON has no infinity. */
  readonly nodes: readonly (readonly [string, readonly number[], readonly string[]])[];
}

const BINARY = [
  'add',
  'subtract',
  'multiply',
  'divide',
  'pow',
  'atan2',
  'less',
  'lessEqual',
  'equal',
  'and',
  'or',
  'ray',
];

function fitsOperation({ op, args, numbers }: Node): boolean {
  if (op === 'dot') return args.length === 2 * numbers.length;
  if (numbers.length !== (op === 'constant' ? 2 : op === 'ray' || op === 'scaledBessel' ? 1 : 0)) return false;
  if (isLeaf(op)) return args.length === 0;
  if (op === 'hypot') return args.length > 0;
  return (
    Object.hasOwn(KERNELS, op) && args.length === (op === 'select' ? 3 : BINARY.includes(op) || isCylinder(op) ? 2 : 1)
  );
}

function notAFormula(): InputError {
  return new InputError('invalid-argument', 'These data are not a stored formula.', {
    fix: 'Give the result of toJSON(), or use parseFormula for text.',
  });
}

export function encode(text: string, nodes: readonly Node[]): FormulaJSON {
  return { text, nodes: nodes.map(({ op, args, numbers }) => [op, [...args], numbers.map(String)]) };
}

export function decode(json: FormulaJSON): Node[] {
  if (typeof json?.text !== 'string' || !Array.isArray(json.nodes) || json.nodes.length === 0) throw notAFormula();
  const nodes = json.nodes.map((entry, position): Node => {
    if (!Array.isArray(entry) || !Array.isArray(entry[1]) || !Array.isArray(entry[2])) throw notAFormula();
    const node: Node = { op: entry[0], args: entry[1], numbers: entry[2].map(Number) };
    const ordered = node.args.every((arg) => Number.isInteger(arg) && arg >= 0 && arg < position);
    if (!ordered || !fitsOperation(node)) throw notAFormula();
    return node;
  });
  const graph = new Graph();
  return graph.extract(graph.insert(nodes));
}
