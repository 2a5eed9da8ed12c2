// A module as printable text, in which a common byte is one character. It compresses about as well as the bytes do, which
// hexadecimal (16% larger) and base64 (40%) do not. src/kernels/module.ts reads it, and describes the characters.
import { markedHex } from './multiply-add.mjs';

/** The import of `env.memory`, as a module spells it. The flags of that memory follow. */
const MEMORY_IMPORT = '03656e76066d656d6f727902';
const MARKS = { '*': ' ', '+': '!', '?': '"' };

function encodeByte(byte) {
  const shifted = (byte + 3) & 255;
  return shifted < 87 ? String.fromCharCode(40 + shifted) : String.fromCharCode(35 + (byte >> 6), 40 + (byte & 63));
}

export function encodeModule(module) {
  return markedHex(module)
    .replace(`${MEMORY_IMPORT}01`, `${MEMORY_IMPORT}?`)
    .replace(/[*+?]|../g, (piece) => MARKS[piece] ?? encodeByte(parseInt(piece, 16)));
}
