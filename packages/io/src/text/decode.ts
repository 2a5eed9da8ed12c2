import { InputError } from '@undula/base';
import { fileLimits, requireSize } from '../limits.js';

const SAVE_AS_UTF8 = 'Save the file as UTF-8 text.';

/** Windows-1252 from 0x80 to 0x9f, where it differs from Latin-1. Some versions of Node decode these wrongly. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** What Western text in Windows-1252 never holds: unassigned bytes, long runs of high bytes, or UTF-8 sequences. */
const NOT_WESTERN = /[\x81\x8d\x8f\x90\x9d]|[\x80-\xff]{4}|[\xc2\xc3\xce\xcf][\x80-\xbf]|\xe2[\x80-\xbf]{2}/;

export type WideEncoding = 'utf-16le' | 'utf-16be' | 'utf-32';

/** The encoding of text with two or four bytes to a character, from its byte-order mark or from its zero bytes. */
export function wideEncoding(bytes: Uint8Array): WideEncoding | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? 'utf-32' : 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return 'utf-32';
  const pairs = Math.min(bytes.length >> 1, 256);
  let [low, high] = [0, 0];
  for (let i = 0; i < pairs; i++) {
    const [first, second] = [bytes[2 * i], bytes[2 * i + 1]];
    if (first === 0 && second === 0) return undefined;
    if (second === 0) low++;
    if (first === 0) high++;
  }
  if (2 * Math.max(low, high) <= pairs) return undefined;
  return low > high ? 'utf-16le' : 'utf-16be';
}

function strictDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function lineAt(text: string, index: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < index; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

function decodeLegacy(bytes: Uint8Array, file: string | undefined): string {
  const latin1 = new TextDecoder('utf-16le').decode(Uint16Array.from(bytes));
  if (!latin1.startsWith('\xef\xbb\xbf') && !NOT_WESTERN.test(latin1)) {
    return latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  }
  const lossy = new TextDecoder().decode(bytes);
  throw new InputError('unknown-encoding', 'The text is neither UTF-8 nor Western European (Windows-1252).', {
    location: { file, line: lineAt(lossy, lossy.indexOf('\ufffd')) },
    fix: SAVE_AS_UTF8,
  });
}

function decodeWide(bytes: Uint8Array, encoding: WideEncoding, file: string | undefined): string {
  const text = encoding === 'utf-32' ? undefined : strictDecode(bytes, encoding);
  if (text !== undefined) return text;
  const reason = encoding === 'utf-32' ? 'The text is in UTF-32.' : 'The text is in UTF-16, but damaged or cut short.';
  throw new InputError('unknown-encoding', reason, { location: { file }, fix: SAVE_AS_UTF8 });
}

/**
 * The text of a file, without its byte-order mark: UTF-8, UTF-16 with or without a mark, or Windows-1252.
 *
 * The last is a guess, made only where the high bytes are scattered as accents are. It is harmless because digits and
 * syntax are the same in every code page: a wrong guess can misspell a name, but cannot change a number.
 */
export function decodeText(bytes: Uint8Array, file?: string): string {
  requireSize('The text', bytes.length, fileLimits.textBytes, { file });
  const wide = wideEncoding(bytes);
  if (wide === undefined && bytes.includes(0)) {
    const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b;
    throw new InputError('not-text', `This is ${isZip ? 'a workbook or a ZIP archive' : 'a binary file'}, not text.`, {
      location: { file, offset: bytes.indexOf(0) },
      fix: SAVE_AS_UTF8,
    });
  }
  const text = wide ? decodeWide(bytes, wide, file) : (strictDecode(bytes, 'utf-8') ?? decodeLegacy(bytes, file));
  return text.replace(/^\ufeff+/, '');
}
