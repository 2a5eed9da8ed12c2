import { type FileLocation, InputError } from '@undula/base';
import { fileLimits } from '../../limits.js';
import { decodeText } from '../../text/decode.js';
import { fourDigits, roundDecimal } from './decimal.js';

const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const LOWER_CASE = 0x20;
const LONGEST_LINE = 4096;

const utf8 = new TextDecoder();

/** Part of a file, short and printable, to show in a message. */
export function excerpt(text: string): string {
  return `"${text.slice(0, 40).replace(/\p{C}/gu, '?')}${text.length > 40 ? '…' : ''}"`;
}

/** The fix for characters that come with text pasted from a page or a terminal. */
export function pastedTextFix(text: string): string | undefined {
  if (/[\u00a0\u2007\u202f]/.test(text)) return 'The text has non-breaking spaces: replace them with plain ones.';
  if (/[\u2212\u2013]/.test(text)) return 'The text has typographic minus signs: replace them with "-".';
  return text.includes('\x1b[') ? "The text has a terminal's colour codes: remove them." : undefined;
}

/** A cursor over the bytes of a file. It reads words and numbers without making strings, and its errors give the place. */
export class Scanner {
  position = 0;
  /** The part of the file being read, as a message names it. */
  section = 'the header';
  /** Places in a binary file are given as offsets, since its lines mean nothing. */
  binary = false;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly file: string | undefined;

  constructor(bytes: Uint8Array, file: string | undefined) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.file = file;
  }

  location(): FileLocation {
    const { bytes, file } = this;
    const offset = Math.min(this.position, bytes.length);
    if (this.binary) return { file, offset };
    let line = 1;
    for (let i = 0; i < Math.min(offset, bytes.length - 1); i++) {
      if (bytes[i] === LINE_FEED || (bytes[i] === RETURN && bytes[i + 1] !== LINE_FEED)) line++;
    }
    return { file, line };
  }

  error(code: string, reason: string, fix?: string): InputError {
    return new InputError(code, reason, { location: this.location(), fix });
  }

  /** `fault` continues the sentence "In the section, ...". */
  malformed(fault: string, fix: string = 'Write the file again from its source.'): InputError {
    return this.error('malformed-mesh-file', `In ${this.section}, ${fault}.`, fix);
  }

  truncated(): InputError {
    this.position = this.bytes.length;
    const fix = 'It was probably cut short: copy it or write it again.';
    return this.error('truncated-file', `The file ends in the middle of ${this.section}.`, fix);
  }

  /** The error for the next word, which is not the `expected` one. */
  unexpected(expected: string, fix?: string): InputError {
    if (this.atEnd()) return this.truncated();
    const found = this.peek();
    if (/^[-+]?\d*,\d/.test(found)) fix = 'Write numbers with a decimal point, and only spaces between them.';
    else if (/^(\$|<\/)/.test(found)) fix ??= 'The section holds fewer entries than it declares.';
    return this.malformed(`expected ${expected} but found ${excerpt(found)}`, pastedTextFix(found) ?? fix);
  }

  /** Refuses a declared count that is past the limit, or that the rest of the file is too short to hold. */
  checkCount(count: number, what: string, bytesEach: number): number {
    if (count < 0) throw this.malformed(`the number of ${what} is ${count}`);
    const declared = `In ${this.section}, the file declares ${count} ${what}`;
    if (count > fileLimits.meshEntities) {
      throw this.error('too-large', `${declared}, and the limit is ${fileLimits.meshEntities}.`);
    }
    if (count * bytesEach > this.bytes.length - this.position) {
      const fix = 'It was cut short, or the count is wrong: copy it or write it again.';
      throw this.error('truncated-file', `${declared}, but ends too soon to hold them.`, fix);
    }
    return count;
  }

  /** Moves past white space and returns the new position. */
  skipSpace(): number {
    const { bytes } = this;
    let at = this.position;
    while (at < bytes.length && bytes[at] <= SPACE) at++;
    this.position = at;
    return at;
  }

  atEnd(): boolean {
    return this.skipSpace() >= this.bytes.length;
  }

  /** The next run of characters without white space; empty at the end of the file. */
  word(): string {
    const { bytes } = this;
    const start = this.skipSpace();
    while (bytes[this.position] > SPACE && this.position - start < LONGEST_LINE) this.position++;
    return utf8.decode(bytes.subarray(start, this.position));
  }

  skipWord(): void {
    if (this.atEnd()) throw this.truncated();
    while (this.bytes[this.position] > SPACE) this.position++;
  }

  peek(): string {
    const start = this.skipSpace();
    const word = this.word();
    this.position = start;
    return word;
  }

  expect(word: string, fix?: string): void {
    if (this.peek().toLowerCase() !== word.toLowerCase()) throw this.unexpected(word, fix);
    this.word();
  }

  /** Where a format gives each entry a line, this finds a wrong entry on its own line rather than much later. */
  expectLineEnd(): void {
    const { bytes } = this;
    for (let at = this.position; at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN; at++) {
      if (bytes[at] > SPACE) throw this.malformed('this line has too many numbers, or the one before it too few');
    }
  }

  /** Moves past the end of the line, and returns the bytes before it. */
  skipLine(): Uint8Array {
    const { bytes, position: start } = this;
    let end = start;
    while (end < bytes.length && bytes[end] !== LINE_FEED && bytes[end] !== RETURN) end++;
    this.position = Math.min(bytes.length, end + (bytes[end] === RETURN && bytes[end + 1] === LINE_FEED ? 2 : 1));
    return bytes.subarray(start, end);
  }

  /** The rest of the line, trimmed. */
  line(): string {
    const start = this.position;
    return this.text(start, start + Math.min(this.skipLine().length, LONGEST_LINE)).trim();
  }

  /** Names are decoded one by one, because the rest of the file may be binary. */
  text(start: number, end: number): string {
    try {
      return decodeText(this.bytes.subarray(start, end));
    } catch (error) {
      this.position = start;
      throw error instanceof InputError ? this.malformed('some text is not in UTF-8', 'Save names as UTF-8.') : error;
    }
  }

  /** Moves to the next occurrence of some ASCII text. */
  seek(text: string): void {
    const { bytes } = this;
    const first = text.charCodeAt(0);
    for (let at = bytes.indexOf(first, this.position); at >= 0; at = bytes.indexOf(first, at + 1)) {
      let matched = 1;
      while (matched < text.length && bytes[at + matched] === text.charCodeAt(matched)) matched++;
      if (matched < text.length) continue;
      this.position = at;
      return;
    }
    throw this.truncated();
  }

  integer(): number {
    const { bytes } = this;
    const { length } = bytes;
    let at = this.skipSpace();
    const negative = at < length && bytes[at] === MINUS;
    if (negative) at++;
    const first = at;
    let value = 0;
    for (; at < length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) break;
      value = 10 * value + digit;
    }
    if (at === first || at - first > 15 || !this.endsWord(at)) return this.unusualInteger();
    this.position = at;
    return negative ? 0 - value : value;
  }

  /** A finite number, rounded exactly as `Number` rounds its text. */
  real(): number {
    const { bytes } = this;
    const { length } = bytes;
    let at = this.skipSpace();
    const negative = at < length && bytes[at] === MINUS;
    if (negative) at++;
    const first = at;
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let point = -1;
    for (; at < length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        if (head < 1e14) head = 10 * head + digit;
        else {
          tail = 10 * tail + digit;
          tailDigits++;
        }
      } else if (digit === POINT - ZERO && point < 0) {
        point = at;
        for (
          let four = 0;
          head < 1e11 && at + 4 < length && (four = fourDigits(this.view.getInt32(at + 1, true))) >= 0;
          at += 4
        ) {
          head = 1e4 * head + four;
        }
      } else break;
    }
    if (at - first === (point < 0 ? 0 : 1)) return this.unusualReal();
    let exponent = point < 0 ? 0 : point + 1 - at;
    if (at + 2 < length && (bytes[at] | LOWER_CASE) === 0x65) {
      const sign = bytes[++at];
      if (sign === MINUS || sign === PLUS) at++;
      const digits = at;
      let power = 0;
      for (; at < length && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) power = 10 * power + bytes[at] - ZERO;
      if (at === digits) return this.unusualReal();
      exponent += sign === MINUS ? -power : power;
    }
    const value = roundDecimal(head, tail, tailDigits, exponent);
    if (Number.isNaN(value) || !this.endsWord(at)) return this.unusualReal();
    this.position = at;
    return negative ? -value : value;
  }

  /** In XML a tag may follow a number directly. */
  private endsWord(at: number): boolean {
    return at >= this.bytes.length || this.bytes[at] <= SPACE || this.bytes[at] === 0x3c;
  }

  /** The slow path: very long or very small numbers, a plus sign, Fortran's `1D0`, and everything that is no number. */
  private unusualReal(expected: string = 'a number'): number {
    let end = this.position;
    while (!this.endsWord(end) && end - this.position < LONGEST_LINE) end++;
    const text = utf8.decode(this.bytes.subarray(this.position, end));
    const value = /^[-+.\d][-+.\dde]*$/i.test(text) ? Number(text.replace(/d/i, 'e')) : NaN;
    if (!Number.isFinite(value) || !this.endsWord(end)) throw this.unexpected(expected);
    this.position = end;
    return value;
  }

  private unusualInteger(): number {
    const start = this.position;
    const value = this.unusualReal('a whole number');
    if (Number.isSafeInteger(value)) return value;
    this.position = start;
    throw this.unexpected('a whole number');
  }
}
