// JSON with comments and trailing commas. A library for it takes longer to import than a small problem to solve.
import { InputError } from '@undula/base';
import { fileLimits } from '../limits.js';
import { lineAndColumn } from '../text/lines.js';
import { quote } from '../text/quote.js';
import { listTree, MapTree, type Place, type Tree, tooDeep } from './tree.js';

const SPACE = /[\s\u200b]+|(?:\/\/|#)[^\n]*/y;
const WORD = /[^\s,:[\]{}"“”]+?(?=[\s,:[\]{}"“”]|\/[/*]|$)/y;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const LITERALS: ReadonlyMap<string, unknown> = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);
/** Word processors turn straight quotes into curly ones. */
const CLOSING_QUOTES: Readonly<Record<string, string>> = { '"': '"', '“': '”“', '„': '“”', '”': '”' };

class JsonReader {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly file: string | undefined,
  ) {}

  document(): Tree {
    if (this.peek() === '') return { value: null, place: { locate: this.here() } };
    const tree = this.value(0);
    if (this.peek() !== '') throw this.expected('the end of the file', 'Look for a bracket that closes too early.');
    return tree;
  }

  private here(): Place['locate'] {
    const { text, file, at } = this;
    return () => ({ file, ...lineAndColumn(text, at) });
  }

  private error(reason: string, fix: string, locate: Place['locate'] = this.here()): InputError {
    return new InputError('syntax', reason, { location: locate(), fix });
  }

  private expected(what: string, fix: string): InputError {
    const rest = this.text.slice(this.at, this.at + 20).split('\n')[0];
    if (rest === '') return this.error(`The file ends where ${what} should follow.`, 'Close every bracket.');
    return this.error(`Expected ${what}, but found ${quote(rest)}.`, fix);
  }

  /** Skips spaces and comments, and gives the next character. */
  private peek(): string {
    for (;;) {
      SPACE.lastIndex = this.at;
      if (SPACE.test(this.text)) this.at = SPACE.lastIndex;
      else if (this.text.startsWith('/*', this.at)) {
        const end = this.text.indexOf('*/', this.at + 2);
        if (end < 0) throw this.error('This comment is never closed.', 'End it with */.');
        this.at = end + 2;
      } else return this.text.charAt(this.at);
    }
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  private value(depth: number): Tree {
    const next = this.peek();
    const locate = this.here();
    if (depth > fileLimits.nestingDepth) throw tooDeep(locate());
    if (this.take('[')) {
      const items: Tree[] = [];
      this.items(']', () => items.push(this.value(depth + 1)));
      return listTree(items, locate);
    }
    if (this.take('{')) {
      const map = new MapTree(locate);
      this.items('}', () => this.entry(map, depth + 1));
      return map;
    }
    return { value: CLOSING_QUOTES[next] ? this.string() : this.word(), place: { locate } };
  }

  private items(closing: string, readItem: () => void): void {
    while (!this.take(closing)) {
      readItem();
      if (this.take(',') || this.peek() === closing) continue;
      throw this.expected(`"," or "${closing}"`, 'Look for a missing comma or bracket, or a formula without quotes.');
    }
  }

  private entry(map: MapTree, depth: number): void {
    const next = this.peek();
    if (!CLOSING_QUOTES[next]) {
      const fix = /\d/.test(next) ? 'Write decimals with a point.' : 'Put each key in double quotes.';
      throw this.expected('a key', fix);
    }
    const locate = this.here();
    const key = this.string();
    if (!this.take(':')) throw this.expected('":"', 'Put a colon between the key and its value.');
    map.add(key, locate, this.value(depth));
  }

  private string(): string {
    const { text, at } = this;
    const closing = CLOSING_QUOTES[text[at]];
    let end = at + 1;
    while (end < text.length && text[end] !== '\n' && !closing.includes(text[end])) end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length || text[end] === '\n') throw this.error('This text is never closed.', 'End it with ".');
    try {
      const value = JSON.parse(`"${text.slice(at + 1, end).replaceAll('\t', '\\t')}"`) as string;
      this.at = end + 1;
      return value;
    } catch {
      throw this.error(
        'This text has a backslash or a character that JSON does not allow.',
        'In a path, write / for \\.',
      );
    }
  }

  private word(): unknown {
    WORD.lastIndex = this.at;
    const word = (WORD.exec(this.text)?.[0] ?? '').replaceAll(/[\u2212\u2013]/g, '-');
    const known = LITERALS.has(word) || NUMBER.test(word) || word.includes('π');
    const fix = /^(NaN|-?Infinity)$/.test(word) ? 'Give a finite number.' : 'Put names and formulas in double quotes.';
    if (!known) throw this.expected('a value', fix);
    this.at += word.length;
    return LITERALS.has(word) ? LITERALS.get(word) : NUMBER.test(word) ? Number(word) : word;
  }
}

export function readJson(text: string, file: string | undefined): Tree {
  return new JsonReader(text, file).document();
}
