import { InputError } from '@undula/base';
import { adviceForName, adviceForOperand, adviceForSymbol, DECIMAL_COMMA } from './advice.js';
import type { Graph } from './graph.js';
import { checkConstantName, FUNCTIONS, GREEK_NAMES, type LibraryFunction, NUMBERS } from './library.js';
import { isVariable, type Operation } from './nodes.js';
import { errorAt, quote, type Token, tokenise } from './tokens.js';

const DEEPEST_NESTING = 256;

const CHOICE = 1;
const COMPARISON = 4;
const PREFIX = 7;
const POWER = 8;

/** How tightly each operator binds, and what it does; `>` and `>=` swap their operands, and `!=` is negated. */
const INFIX = new Map<string, readonly [number, Operation]>([
  ['?', [CHOICE, 'select']],
  ['||', [2, 'or']],
  ['&&', [3, 'and']],
  ['<', [COMPARISON, 'less']],
  ['>', [COMPARISON, 'less']],
  ['<=', [COMPARISON, 'lessEqual']],
  ['>=', [COMPARISON, 'lessEqual']],
  ['==', [COMPARISON, 'equal']],
  ['!=', [COMPARISON, 'equal']],
  ['+', [5, 'add']],
  ['-', [5, 'subtract']],
  ['*', [6, 'multiply']],
  ['/', [6, 'divide']],
  ['^', [POWER, 'pow']],
]);

/** The user's constants. */
export interface Scope {
  names(): string[];
  /** The node of a constant, if there is one of this name. */
  find(name: string): number | undefined;
}

/** A Pratt parser that builds nodes as it reads. Only nesting recurses: a long sum is a loop. */
export class Parser {
  private readonly tokens: Token[];
  private position = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly graph: Graph,
    private readonly scope: Scope,
  ) {
    this.tokens = tokenise(text);
  }

  parse(): number {
    if (this.next.kind === 'end') {
      throw new InputError('formula-syntax', 'The formula is empty.', { fix: 'Write a number or a formula.' });
    }
    const equals = this.tokens.find((token) => token.text === '=');
    if (equals) throw this.unexpected(equals);
    const result = this.expression(CHOICE);
    if (this.position < this.tokens.length - 1) throw this.misplaced();
    return result;
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private accept(symbol: string): boolean {
    const found = this.next.text === symbol;
    if (found) this.position++;
    return found;
  }

  private fail(token: Token, problem: string, fix: string | undefined, code: string = 'formula-syntax'): InputError {
    return errorAt(this.text, token, code, problem, fix);
  }

  private unexpected(token: Token): InputError {
    const point = token.text.codePointAt(0) ?? 0;
    const shown = token.kind === 'superscript' ? 'superscript' : quote(token.text);
    const code = point < 32 || point > 126 ? ` (U+${point.toString(16).toUpperCase().padStart(4, '0')})` : '';
    const usual = INFIX.has(token.text) ? 'Put a number, a name or a bracket before it.' : 'Remove it.';
    return this.fail(token, `Unexpected ${shown}${code}`, adviceForSymbol(token.text) ?? usual);
  }

  /** The error for a token that cannot follow a complete operand. */
  private misplaced(): InputError {
    const token = this.next;
    if (adviceForSymbol(token.text) || (token.kind === 'symbol' && token.text !== '(')) return this.unexpected(token);
    const fix = adviceForOperand(this.tokens[this.position - 1], token);
    return this.fail(token, `An operator is missing before ${quote(token.text)}`, fix);
  }

  private close(opening: Token, symbol: string): void {
    if (this.accept(symbol)) return;
    if (this.next.kind !== 'end' && this.next.text !== ')') throw this.misplaced();
    const fix = symbol === ')' ? 'Add the closing bracket.' : adviceForSymbol(symbol);
    throw this.fail(opening, `This "${opening.text}" has no "${symbol}"`, fix);
  }

  /** Reads operators that bind at least as tightly as `weakest`. */
  private expression(weakest: number): number {
    if (++this.depth > DEEPEST_NESTING) {
      const problem = `The formula is nested more than ${DEEPEST_NESTING} levels deep`;
      throw this.fail(this.next, problem, 'Use fewer brackets, or write it as a sum.', 'formula-too-large');
    }
    let left = this.operand();
    for (let last = 0; ;) {
      const token = this.next;
      const [strength, op] = INFIX.get(token.kind === 'superscript' ? '^' : token.text) ?? [0, 'add'];
      if (strength < weakest) break;
      if (strength === COMPARISON && last === COMPARISON) {
        throw this.fail(token, 'Comparisons cannot be chained', 'Write a < x && x < b.');
      }
      this.position++;
      left = this.infix(token, strength, op, left);
      last = strength;
    }
    this.depth--;
    return left;
  }

  private infix(token: Token, strength: number, op: Operation, left: number): number {
    const { graph } = this;
    if (token.kind === 'superscript') return graph.apply(op, left, graph.constant(Number(token.text)));
    const right = this.expression(strength === POWER || strength === CHOICE ? strength : strength + 1);
    if (op === 'select') {
      this.close(token, ':');
      return graph.apply(op, left, right, this.expression(CHOICE));
    }
    const result = token.text[0] === '>' ? graph.apply(op, right, left) : graph.apply(op, left, right);
    return token.text === '!=' ? graph.apply('not', result) : result;
  }

  private operand(): number {
    const token = this.next;
    if (token.kind === 'end') throw this.fail(token, 'An operand is missing', 'Complete the formula.');
    this.position++;
    if (token.kind === 'name') return this.name(token);
    if (token.kind === 'number') {
      if (Number(token.text) < Infinity) return this.graph.constant(Number(token.text));
      throw this.fail(token, 'This number is too large', 'Numbers must be below 1.8e308.');
    }
    if (token.text === '+') return this.expression(PREFIX);
    if (token.text === '-') return this.graph.apply('negate', this.expression(PREFIX));
    if (token.text === '!') return this.graph.apply('not', this.expression(PREFIX));
    if (token.text !== '(') throw this.unexpected(token);
    const inside = this.expression(CHOICE);
    this.close(token, ')');
    return inside;
  }

  /** Runs `action`, and adds the token's place to any input error that it throws. */
  private at<T>(token: Token, action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw error instanceof InputError ? this.fail(token, error.reason.slice(0, -1), error.fix, error.code) : error;
    }
  }

  private name(token: Token): number {
    const own = this.scope.find(token.text);
    if (own !== undefined) {
      this.at(token, () => checkConstantName(token.text));
      return own;
    }
    const name = GREEK_NAMES.get(token.text) ?? token.text;
    if (isVariable(name)) return this.graph.leaf(name);
    const number = NUMBERS.get(name);
    if (number) return this.graph.constant(...number);
    const known = FUNCTIONS.get(name);
    if (known) return this.call(token, known);
    const member = this.next.text === '.' ? this.tokens[this.position + 1] : undefined;
    const called = this.next.text === '(';
    const fix =
      member?.kind === 'name'
        ? `Leave out the prefix: write ${quote(member.text.toLowerCase())}.`
        : adviceForName(name, called, this.scope.names());
    throw this.fail(token, `Unknown ${called ? 'function' : 'name'} ${quote(name)}`, fix, 'unknown-name');
  }

  private call(token: Token, { parameters, build }: LibraryFunction): number {
    const usage = `${token.text}(${parameters.join(', ')})`;
    const opening = this.next;
    if (!this.accept('(')) {
      const power = opening.kind === 'superscript' || opening.text === '^' ? ', and any power after it' : '';
      throw this.fail(token, `The function "${token.text}" needs brackets`, `Write ${usage}${power}.`);
    }
    const first = this.position;
    const args: number[] = [];
    if (this.next.text !== ')') {
      do args.push(this.expression(CHOICE));
      while (this.accept(','));
    }
    this.close(opening, ')');
    const open = parameters.includes('...');
    const least = parameters.length - Number(open);
    if (args.length === least || (open && args.length > least)) return this.at(token, () => build(this.graph, args));
    const wanted = `${open ? 'at least ' : ''}${least} argument${least > 1 ? 's' : ''}`;
    const comma = args.length > least && /\d,\d/.test(this.text.slice(this.tokens[first].start, this.next.start));
    const fix = `Write ${usage}.${comma ? ` ${DECIMAL_COMMA}` : ''}`;
    throw this.fail(token, `"${token.text}" takes ${wanted}, not ${args.length}`, fix, 'argument-count');
  }
}
