// One text serves engines with and without a fused multiply-add. Each `a b c madd` is written as `a b * c +` amid
// hexadecimal bytes, and the loader (src/kernels/module.ts) puts three bytes in the place of each sign.
import binaryen from 'assemblyscript/binaryen';

const MULTIPLY_ADD = { name: '(f64x2.relaxed_madd', code: 'fd8702' };
/** An instruction of three bytes that no kernel uses. It holds the place after the second factor. */
const PLACEHOLDER = { name: '(f32x4.sqrt', code: 'fde301' };

/** The end of the first parenthesis that opens at or after `start`. */
function endOfExpression(text, start) {
  let at = text.indexOf('(', start) + 1;
  for (let depth = 1; depth > 0; at++) depth += text[at] === '(' ? 1 : text[at] === ')' ? -1 : 0;
  return at;
}

function withPlaceholders(text) {
  for (let at = text.lastIndexOf(MULTIPLY_ADD.name); at > 0; at = text.lastIndexOf(MULTIPLY_ADD.name, at - 1)) {
    const start = endOfExpression(text, at + 1);
    const end = endOfExpression(text, start);
    text = `${text.slice(0, start)}${PLACEHOLDER.name}${text.slice(start, end)})${text.slice(end)}`;
  }
  return text;
}

export function markedHex(module) {
  const text = module.emitText();
  const marked = binaryen.parseText(withPlaceholders(text));
  marked.setFeatures(module.getFeatures());
  let hex = marked.emitBinary().toHex();
  const expected = text.split(MULTIPLY_ADD.name).length;
  for (const [sign, { code }] of Object.entries({ '*': PLACEHOLDER, '+': MULTIPLY_ADD })) {
    const pieces = hex.split(code);
    if (pieces.length !== expected) throw new Error(`The bytes ${code} occur by chance. Change the kernel slightly.`);
    hex = pieces.join(sign);
  }
  return hex;
}
