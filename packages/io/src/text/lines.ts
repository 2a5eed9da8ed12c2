import { decodeText } from './decode.js';

/** The fence of a block that was copied from a Markdown page. Its lines stay, empty, so that the others keep their numbers. */
function withoutFence(text: string): string {
  const body = /^\s*```/.test(text) ? text.trimEnd() : '';
  return body.endsWith('\n```') ? body.slice(0, -3).replace(/```.*/, '') : text;
}

/** Text without a byte-order mark or an end-of-file mark, whose lines all end in `\n`. */
export function plainText(source: string | Uint8Array, file: string | undefined): string {
  const text = typeof source === 'string' ? source.replace(/^\ufeff+/, '') : decodeText(source, file);
  return withoutFence((text.endsWith('\x1a') ? text.slice(0, -1) : text).replace(/\r\r\n|\r\n?/g, '\n'));
}

export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
  let [line, start] = [1, 0];
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
    line++;
    start = at + 1;
  }
  return { line, column: offset - start + 1 };
}
