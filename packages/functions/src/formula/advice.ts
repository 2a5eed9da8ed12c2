// What to write instead, for the mistakes that people bring from paper and from other languages.
import { nearestName, suggestName } from '@undula/base';
import { FUNCTIONS, GREEK_NAMES, NUMBERS } from './library.js';
import { VARIABLES } from './nodes.js';
import { quote, type Token } from './tokens.js';

function table(rows: readonly (readonly [string, string])[]): ReadonlyMap<string, string> {
  return new Map(rows.flatMap(([keys, advice]) => keys.split(' ').map((key) => [key, advice] as const)));
}

const FOR_SYMBOLS = table([
  ['=', 'Write only the right-hand side of a definition, or compare with "==".'],
  ['[ ] { }', 'Group with round brackets.'],
  ['|', 'Write abs(x) for |x|, and "||" for "or".'],
  ['& and', 'Write "&&" for "and".'],
  ['or', 'Write "||" for "or".'],
  ['~= <>', 'Write "!=" for "not equal".'],
  ['%', 'Write mod(a, b) for a remainder.'],
  ['√', 'Write sqrt(x).'],
  ['°', 'Angles are in radians: multiply degrees by pi/180.'],
  ['.', 'Leave out the dot: operators act on each point, and a number has one decimal point.'],
  ['\\ $', 'Write plain text, such as sin(pi*x)/2, without LaTeX.'],
  [';', 'Separate arguments with commas, and write one formula only.'],
  ['" \' “ ” ‘ ’', 'Leave out the quotation mark.'],
  ['if else :', 'Write a choice as condition ? a : b.'],
  [')', 'Remove it, or add what is missing before it.'],
  ['!', '"!" means "not" and comes before a condition; there is no factorial.'],
]);

const FOR_NAMES = table([
  ['ln', 'Write "log", which is the natural logarithm.'],
  ['j J I im_unit', 'The imaginary unit is "i".'],
  ['real', 'Write "re".'],
  ['imag', 'Write "im".'],
  ['angle phase', 'Write "arg".'],
  ['jv jn j0 j1 J0 J1', 'Write besselj(order, x).'],
  ['yv yn Y0 Y1', 'Write bessely(order, x).'],
  ['besselh hankel H0 H1', 'Write hankel1(order, x) or hankel2(order, x).'],
  ['airy Ai', 'Write airyai(x).'],
  ['if where ifelse conditional piecewise heaviside', 'Write a choice as condition ? a : b.'],
  ['not', 'Write "!" for "not".'],
]);

export const DECIMAL_COMMA = 'Write decimals with a point, as in 1.5; a comma only separates arguments.';

export function adviceForSymbol(symbol: string): string | undefined {
  return symbol === ',' ? DECIMAL_COMMA : FOR_SYMBOLS.get(symbol);
}

/** For a token that follows a complete operand, where an operator belongs. */
export function adviceForOperand(previous: Token, token: Token): string {
  if (previous.kind === 'number') {
    if (/^[ijJ]$/.test(token.text)) return `Write an imaginary number as ${previous.text}*i.`;
    if (/^[dD]\d*$/.test(token.text)) return 'Write a power of ten as in 1e-6, and "*" in a product.';
    if (token.kind === 'number')
      return 'Write a number without spaces and with one decimal point, and "*" in a product.';
  }
  const product = previous.kind === 'superscript' ? '' : `, as in ${quote(`${previous.text}*${token.text}`)}`;
  return `Write "*" in a product${previous.text === ')' || token.text === '(' ? '' : product}.`;
}

export function adviceForName(name: string, called: boolean, constants: readonly string[]): string {
  const values = [...constants, ...VARIABLES, ...NUMBERS.keys()];
  const known = called ? [...FUNCTIONS.keys()] : values;
  const recased = known.find((other) => other.toLowerCase() === name.toLowerCase());
  if (recased !== undefined) return `Did you mean "${recased}"? Capitals count.`;
  const usual = FOR_NAMES.get(name);
  if (usual !== undefined) return usual;
  if (called && FUNCTIONS.has(name.replace(/^arc/, 'a'))) return `Write "a${name.slice(3)}".`;
  const factors = [...values, ...GREEK_NAMES.keys()];
  const seconds = new Set(called ? known : factors);
  const first = factors.find((other) => name.startsWith(other) && seconds.has(name.slice(other.length)));
  if (first !== undefined) return `If it is a product, write ${first}*${name.slice(first.length)}.`;
  if (!called) return `${suggestName(name, values)} Other names must be given as constants.`;
  const nearest = nearestName(name, known);
  return nearest === undefined ? `The functions are: ${known.sort().join(', ')}.` : `Did you mean "${nearest}"?`;
}
