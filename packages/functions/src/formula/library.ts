// The names of the formula language.
import { InputError } from '@undula/base';
import type { Graph } from './graph.js';
import { ANALYTIC_FUNCTIONS, CYLINDER_FUNCTIONS, ONE, type Operation, VARIABLES, ZERO } from './nodes.js';

export interface LibraryFunction {
  /** As a call writes them. A last one of "..." allows any number more. */
  readonly parameters: readonly string[];
  readonly build: (graph: Graph, args: number[]) => number;
}

function direct(op: Operation, ...parameters: string[]): [string, LibraryFunction] {
  return [op, { parameters, build: (graph, args) => graph.make(op, args, []) }];
}

function unary(name: string, build: (graph: Graph, u: number) => number): [string, LibraryFunction] {
  return [name, { parameters: ['x'], build: (graph, [u]) => build(graph, u) }];
}

function reciprocal(name: string, op: Operation): [string, LibraryFunction] {
  return unary(name, (graph, u) => graph.apply('divide', ONE, graph.apply(op, u)));
}

function extreme(name: 'min' | 'max'): [string, LibraryFunction] {
  const build = (graph: Graph, args: number[]): number =>
    args.reduce((a, b) => graph.apply('select', graph.make('lessEqual', name === 'min' ? [a, b] : [b, a], []), a, b));
  return [name, { parameters: ['a', 'b', '...'], build }];
}

function sign(graph: Graph, u: number): number {
  if (graph.real[u]) return graph.apply('sign', u);
  const size = graph.apply('abs', u);
  return graph.apply('select', size, graph.apply('divide', u, size), ZERO);
}

/** For a real u, written so that nothing overflows in the tails, where the derivatives would be NaN. */
function sech(graph: Graph, u: number): number {
  if (!graph.real[u]) return graph.apply('divide', ONE, graph.apply('cosh', u));
  const decay = graph.apply('exp', graph.apply('negate', graph.apply('abs', u)));
  return graph.apply(
    'divide',
    decay,
    graph.dot([
      [1 / 2, ONE, ONE],
      [1 / 2, decay, decay],
    ]),
  );
}

function round(graph: Graph, u: number): number {
  const size = graph.apply('floor', graph.apply('add', graph.apply('abs', u), graph.constant(0.5)));
  return graph.apply('multiply', graph.apply('sign', u), size);
}

function mod(graph: Graph, [a, b]: number[]): number {
  return graph.apply('subtract', a, graph.apply('multiply', b, graph.apply('floor', graph.apply('divide', a, b))));
}

export const FUNCTIONS: ReadonlyMap<string, LibraryFunction> = new Map([
  ...[...ANALYTIC_FUNCTIONS, ...(['abs', 're', 'im', 'conj', 'floor'] as const)].map((op) => direct(op, 'x')),
  ...CYLINDER_FUNCTIONS.map((op) => direct(op, 'order', 'x')),
  direct('hypot', 'a', 'b', '...'),
  direct('atan2', 'y', 'x'),
  direct('pow', 'base', 'exponent'),
  extreme('min'),
  extreme('max'),
  reciprocal('sec', 'cos'),
  reciprocal('csc', 'sin'),
  reciprocal('cot', 'tan'),
  reciprocal('csch', 'sinh'),
  reciprocal('coth', 'tanh'),
  unary('sech', sech),
  unary('arg', (graph, u) => graph.apply('atan2', graph.apply('im', u), graph.apply('re', u))),
  unary('ceil', (graph, u) => graph.apply('negate', graph.apply('floor', graph.apply('negate', u)))),
  unary('sign', sign),
  unary('round', round),
  ['mod', { parameters: ['a', 'b'], build: mod }],
]);

export const NUMBERS: ReadonlyMap<string, readonly [number, number]> = new Map([
  ['pi', [Math.PI, 0]],
  ['e', [Math.E, 0]],
  ['i', [0, 1]],
]);

export const GREEK_NAMES: ReadonlyMap<string, string> = new Map([
  ['π', 'pi'],
  ['𝜋', 'pi'],
  ['θ', 'theta'],
  ['ϑ', 'theta'],
  ['𝜃', 'theta'],
]);

/** Letters of any alphabet, then also digits, subscripts and accents. Superscripts are powers. */
export const NAME_PATTERN = String.raw`[\p{L}_][\p{L}\p{M}_0-9₀-₉]*`;

/** The names that mean something in every formula, which a constant cannot take. */
export const RESERVED_NAMES: ReadonlySet<string> = new Set([
  ...VARIABLES,
  ...NUMBERS.keys(),
  ...GREEK_NAMES.keys(),
  ...FUNCTIONS.keys(),
]);

/** Throws an `InputError` unless formulas can refer to a constant by this name. */
export function checkConstantName(name: string): void {
  if (RESERVED_NAMES.has(name)) {
    throw new InputError('reserved-name', `"${name}" already has a meaning in formulas.`, {
      fix: `Give the constant another name, such as "${name}_0".`,
    });
  }
  if (!new RegExp(`^${NAME_PATTERN}$`, 'u').test(name)) {
    throw new InputError('invalid-name', `A formula cannot refer to the name ${JSON.stringify(name)}.`, {
      fix: 'Start with a letter, and use only letters, digits and "_".',
    });
  }
}
