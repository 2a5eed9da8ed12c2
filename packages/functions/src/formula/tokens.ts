import { InputError } from '@undula/base';
import { NAME_PATTERN } from './library.js';

export interface Token {
  readonly kind: 'number' | 'name' | 'superscript' | 'symbol' | 'end';
  /** With pasted look-alikes replaced by their ASCII forms. */
  readonly text: string;
  /** Where it starts in the formula, from 0. */
  readonly start: number;
}

/** Each stands for the ASCII character, and has the same length, so that places in the text are kept. */
const LOOK_ALIKES: readonly (readonly [RegExp, string])[] = [
  [/[\u2010-\u2015\u2212\ufe63\uff0d]/g, '-'],
  [/[×·⋅∙•∗]/g, '*'],
  [/[÷∕⁄]/g, '/'],
  [/\u02c6/g, '^'],
  [/[\s\u00ad\u200b-\u200f\u2060-\u2061]/g, ' '],
];
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['**', '^'],
  ['≤', '<='],
  ['≥', '>='],
  ['≠', '!='],
]);
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻';
const KINDS = ['number', 'name', 'superscript', 'symbol'] as const;
const PATTERNS = [
  String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`,
  NAME_PATTERN,
  `[⁺⁻]?[${SUPERSCRIPTS.slice(0, 10)}]+`,
  String.raw`\*\*|[<>=!~]=|<>|&&|\|\||[^ ]`,
];

function spell(kind: Token['kind'], text: string): string {
  if (kind === 'superscript') return [...text].map((digit) => '0123456789+-'[SUPERSCRIPTS.indexOf(digit)]).join('');
  return SYNONYMS.get(text) ?? text;
}

/** Any text splits into tokens: a character that means nothing is a symbol, which the parser refuses. */
export function tokenise(text: string): Token[] {
  const plain = LOOK_ALIKES.reduce((result, [pattern, ascii]) => result.replace(pattern, ascii), text);
  const pattern = new RegExp(PATTERNS.map((part) => `(${part})`).join('|'), 'gu');
  const tokens = Array.from(plain.matchAll(pattern), (match): Token => {
    const kind = KINDS[match.slice(1).findIndex((group) => group !== undefined)];
    return { kind, text: spell(kind, match[0]), start: match.index };
  });
  tokens.push({ kind: 'end', text: '', start: text.length });
  return tokens;
}

/** Short, and free of control characters. */
export function quote(text: string): string {
  const short = text.length > 70 ? `${text.slice(0, 70)}…` : text;
  return `"${short.replace(/[\p{Cc}\p{Cf}]/gu, ' ')}"`;
}

/** An error that shows its place in the formula. `problem` is a sentence without its full stop. */
export function errorAt(
  text: string,
  token: Token,
  code: string,
  problem: string,
  fix: string | undefined,
): InputError {
  const from = text.length > 70 && token.start > 40 ? token.start - 35 : 0;
  const place = token.kind === 'end' ? 'the end' : `character ${token.start + 1}`;
  const excerpt = quote(from > 0 ? `…${text.slice(from)}` : text);
  return new InputError(code, `${problem}, at ${place} of ${excerpt}.`, { fix });
}
