import { type Complex, complex, InputError, toComplex } from '@undula/base';
import type { Points, Values } from '../points.js';
import { inCoordinates } from './coordinates.js';
import { differentiate } from './derivative.js';
import { Graph } from './graph.js';
import { COORDINATES, type Coordinate, isVariable, type Node, type Variable } from './nodes.js';
import { Parser } from './parser.js';
import { Program } from './program.js';
import { decode, encode, type FormulaJSON } from './serialise.js';

const LONGEST_FORMULA = 100_000;

/** The options of `parseFormula`. */
export interface FormulaOptions {
  /** A formula given as a constant is substituted for its name. */
  readonly constants?: Readonly<Record<string, number | Complex | Formula>>;
}

export function requireCoordinates(names: readonly Coordinate[]): void {
  if (names.every((name, k) => COORDINATES.includes(name) && names.indexOf(name) === k)) return;
  throw new InputError('invalid-argument', `A formula cannot be differentiated in "${names.join(', ')}".`, {
    fix: 'Choose from x, y, z and t, each at most once.',
  });
}

/** A function of position, time and the normal. `parseFormula` makes one. */
export class Formula {
  readonly text: string;
  /** The variables that the value depends on. */
  readonly variables: ReadonlySet<Variable>;
  /** The value, when there are no variables. */
  readonly constant: Complex | undefined;
  private readonly programs = new Map<number, Program>();
  private readonly derivatives = new Map<Coordinate, Formula>();

  /** @internal */
  readonly nodes: readonly Node[];

  /** @internal */
  constructor(text: string, nodes: readonly Node[]) {
    this.text = text;
    this.nodes = nodes;
    this.variables = new Set(nodes.map(({ op }) => (op === 'rSquared' ? 'r' : op)).filter(isVariable));
    const { op, numbers } = nodes[nodes.length - 1];
    this.constant = op === 'constant' ? complex(numbers[0], numbers[1]) : undefined;
  }

  static fromJSON(json: FormulaJSON): Formula {
    const nodes = decode(json);
    return new Formula(json.text, nodes);
  }

  toJSON(): FormulaJSON {
    return encode(this.text, this.nodes);
  }

  /** The values at all points. Missing coordinates and a missing time are 0. NaN is returned like any other value. */
  evaluate(points: Points): Values {
    const { dimension } = points;
    let program = this.programs.get(dimension);
    if (!program) {
      const nodes = inCoordinates(
        this.nodes,
        COORDINATES.map((_, axis) => axis < dimension),
      );
      program = new Program(nodes, [nodes.length - 1]);
      this.programs.set(dimension, program);
    }
    return program.run(points);
  }

  /** The partial derivative, with the normal held fixed. At a kink it is one-sided; at a jump, that of the branch taken. */
  derivative(variable: Coordinate): Formula {
    requireCoordinates([variable]);
    let derivative = this.derivatives.get(variable);
    if (!derivative) {
      derivative = new Formula(`d(${this.text})/d${variable}`, differentiate(this.nodes, variable));
      this.derivatives.set(variable, derivative);
    }
    return derivative;
  }
}

function insertConstant(graph: Graph, name: string, value: number | Complex | Formula): number {
  if (value instanceof Formula) return graph.insert(value.nodes);
  const { re, im } = toComplex(value) ?? {};
  if (typeof re === 'number' && typeof im === 'number') return graph.constant(re, im);
  throw new InputError('invalid-argument', `The constant "${name}" has no numerical value.`, {
    fix: 'Give a number, a complex number or a parsed formula.',
  });
}

/** Reads a formula. The text is never run as code. Throws an `InputError` that shows the place of any mistake. */
export function parseFormula(text: string, { constants = {} }: FormulaOptions = {}): Formula {
  if (typeof text !== 'string') {
    throw new InputError('invalid-argument', 'The formula is not text.', {
      fix: 'Give a string, such as "sin(pi*x)".',
    });
  }
  if (text.length > LONGEST_FORMULA) {
    const reason = `The formula has ${text.length} characters, and the limit is ${LONGEST_FORMULA}.`;
    throw new InputError('formula-too-large', reason, { fix: 'Shorten it, or give the datum as a callback.' });
  }
  const graph = new Graph();
  const inserted = new Map<string, number>();
  const find = (name: string): number | undefined => {
    if (!inserted.has(name) && Object.hasOwn(constants, name))
      inserted.set(name, insertConstant(graph, name, constants[name]));
    return inserted.get(name);
  };
  const result = new Parser(text, graph, { find, names: () => Object.keys(constants) }).parse();
  return new Formula(text, graph.extract(result));
}
